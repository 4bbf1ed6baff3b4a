//! A set of dimension 1 that several equations define, by a birational projection to the plane.

use super::components::by_factors;
use super::cutter::{Cut, Cutter};
use crate::algebra::Poly;
use crate::algebra::multivariate::{Basis, Bounded, Multivariate, Order};
use crate::solutions::locus::{Locus, Space};

const MOST_PROJECTIONS: usize = 40;
/// Each so many projections, the degree of the next ones rises: a small field has too few linear ones.
const PROJECTIONS_PER_DEGREE: usize = 6;

pub fn projection(cutter: &Cutter, locus: &Locus) -> Cut {
    if locus.equations().len() < 2 || locus.ideal(&cutter.effort)?.dimension != Some(1) {
        return Ok(None);
    }
    let mut rng = fastrand::Rng::with_seed(locus.size() as u64);
    for attempt in 0..MOST_PROJECTIONS {
        if let Some(class) = onto_last_two(
            cutter,
            &in_other_coordinates(cutter, locus, attempt, &mut rng)?,
        )? {
            return Ok(Some(class));
        }
    }
    Ok(None)
}

/// The same set, in coordinates whose last two are u and v. The first attempt takes those of the user's plane.
fn in_other_coordinates(
    cutter: &Cutter,
    locus: &Locus,
    attempt: usize,
    rng: &mut fastrand::Rng,
) -> Bounded<Locus> {
    let count = locus.variables();
    let [u, v] = [count - 2, count - 1];
    let mut places: Vec<usize> = (2..count).chain([0, 1]).collect();
    if attempt == 0 {
        return Ok(locus.select(&places));
    }
    let moves_u = attempt > 1;
    if moves_u {
        rng.shuffle(&mut places);
    }
    let zero = locus.zero();
    let ring = locus.ring();
    let mut new_u = zero.variable(u);
    let mut new_v = zero.variable(v);
    for z in (0..u).map(|z| zero.variable(z)) {
        let slope = Poly::new(ring, ring.random(rng, 1 + attempt / PROJECTIONS_PER_DEGREE));
        new_v += &(&z * &zero.univariate(u, &slope));
        if moves_u {
            new_u += &z.scale(&ring.random(rng, 1));
        }
    }
    let effort = &cutter.effort;
    let moved = |equation: &Multivariate| {
        equation
            .select(&places)
            .substitute(u, &new_u, effort)?
            .substitute(v, &new_v, effort)
    };
    Ok(locus.with_equations(
        locus
            .equations()
            .iter()
            .map(moved)
            .collect::<Bounded<Vec<_>>>()?,
    ))
}

/// Eliminates all variables but u and v. `None` if the projection is not birational.
///
/// Let the image be the irreducible curve F = 0, and let the ideal hold a(u, v)·z + (lower variables) for each other
/// variable z. Then the projection is an isomorphism wherever, for each z, some such a does not vanish.
fn onto_last_two(cutter: &Cutter, locus: &Locus) -> Cut {
    let effort = &cutter.effort;
    let u = locus.variables() - 2;
    let plane = [u, u + 1];
    let basis = Basis::new(locus.equations(), Order { eliminated: u }, effort)?;
    let members: Vec<_> = basis.members().collect();
    let image: Vec<&Multivariate> = members
        .iter()
        .filter(|(lead, _)| lead[..u].iter().all(|&e| e == 0))
        .map(|(_, member)| member)
        .collect();
    if let Some(class) = by_factors(cutter, locus, image[0])? {
        return Ok(Some(class));
    }
    let values_of_u = |equations: &[&Multivariate]| -> Bounded<Poly> {
        let in_plane: Vec<Multivariate> = equations
            .iter()
            .map(|equation| equation.select(&plane))
            .collect();
        let points = Basis::new(&in_plane, Order::GRADED, effort)?;
        if points.dimension(effort)?.is_none() {
            return Ok(Poly::one(locus.ring()));
        }
        Ok(points
            .minimal_polynomial(&in_plane[0].variable(0), effort)?
            .0
            .radical())
    };
    let in_u = |values: &Poly| locus.zero().univariate(u, values);
    let f = match image[..] {
        [f] if f.support().len() == 2 => f,
        [f] => return Ok(Some(cutter.cut(&locus.and(&[f])))),
        _ => {
            return Ok(Some(
                cutter.cut(&locus.and(&[&in_u(&values_of_u(&image)?)])),
            ));
        }
    };

    let mut special = Poly::one(locus.ring());
    for z in 0..u {
        let is_linear_in_z = |lead: &[u32]| lead[z] == 1 && lead[..u].iter().sum::<u32>() == 1;
        let denominators: Vec<Multivariate> = members
            .iter()
            .filter(|(lead, _)| is_linear_in_z(lead))
            .map(|(_, member)| member.coefficient(z, 1))
            .collect();
        if denominators.is_empty() {
            return Ok(None);
        }
        special = (special * &values_of_u(&denominators.iter().chain([f]).collect::<Vec<_>>())?)
            .radical();
    }
    let special = in_u(&special);
    let plane_curve = Locus::of(Space::Affine, f.select(&plane));
    Ok(Some(
        cutter.cut_avoiding(&plane_curve, &special.select(&plane))
            + cutter.cut(&locus.and(&[&special])),
    ))
}
