//! Surfaces in P³ whose only singularities are rational double points.
//!
//! An isolated double point is rational exactly when blowing up leads only to isolated double points (Artin; Lipman).
//! The resolution then has the Betti numbers of a smooth surface of the same degree, and the surface itself has one
//! class less for each exceptional curve. It satisfies Poincaré duality with rational coefficients, so its primitive
//! cohomology is pure, with a functional equation.

use num_bigint::BigInt;

use super::class::Solution;
use super::enumeration;
use super::locus::Locus;
use super::singular_locus::{in_cell, with_derivatives};
use super::zeta_function::Zeta;
use crate::algebra::multivariate::{
    Basis, Bounded, ClosedPoint, Effort, Multivariate, Order, closed_points, total_degree,
};
use crate::error::{Error, Result};
use crate::observer::Observer;
use crate::zeta::{WeilShape, complete_by_symmetry, from_power_sums};

/// Over the algebraic closure.
pub struct Resolution {
    pub points: usize,
    /// The exceptional curves above them.
    pub curves: usize,
}

/// The rank of the primitive cohomology of a smooth surface of this degree.
pub fn smooth_rank(degree: u32) -> usize {
    let d = degree as usize;
    (d - 1).pow(4).div_ceil(d)
}

/// `None` unless every singular point of the surface `form` = 0 is a rational double point.
pub fn resolve(form: &Multivariate, effort: &Effort) -> Bounded<Option<Resolution>> {
    let equations = with_derivatives(form);
    let mut resolution = Resolution {
        points: 0,
        curves: 0,
    };
    for place in 0..form.variables() {
        let Some(points) = closed_points(&in_cell(&equations, place), effort)? else {
            return Ok(None);
        };
        let affine: Vec<usize> = (0..form.variables())
            .filter(|&variable| variable != place)
            .collect();
        for point in points {
            let Some(curves) =
                exceptional_curves(&centred(form, &point, &affine, effort)?, effort)?
            else {
                return Ok(None);
            };
            resolution.points += point.degree();
            resolution.curves += point.degree() * curves;
        }
    }
    Ok(Some(resolution))
}

/// The polynomial in the variables at `places`, with the point for its origin. Any other coordinate of the point is 1.
fn centred(
    polynomial: &Multivariate,
    point: &ClosedPoint,
    places: &[usize],
    effort: &Effort,
) -> Bounded<Multivariate> {
    let mut moved = point.embed(&polynomial.select(places));
    for (variable, &place) in places.iter().enumerate() {
        let image = moved.variable(variable) + &moved.constant(point.coordinates[place].clone());
        moved = moved.substitute(variable, &image, effort)?;
    }
    Ok(moved)
}

/// The curves of the minimal resolution of f = 0 at the origin, which is an isolated singular point.
fn exceptional_curves(f: &Multivariate, effort: &Effort) -> Bounded<Option<usize>> {
    let tangent_cone = f.homogeneous_part(2);
    if tangent_cone.is_zero() {
        return Ok(None);
    }
    // The exceptional divisor is that conic: smooth, two lines, or a double line.
    let mut curves = match Basis::new(&with_derivatives(&tangent_cone), Order::GRADED, effort)?
        .dimension(effort)?
    {
        Some(0) => return Ok(Some(1)),
        Some(1) => 2,
        _ => 1,
    };
    for place in 0..3 {
        // In this chart of the blow-up, the variable at `place` cuts out the divisor, and the others are ratios.
        let transform = f.map_monomials(3, |monomial| {
            let mut image = monomial.clone();
            image[place] = total_degree(monomial) - 2;
            image
        });
        let mut singular = with_derivatives(&transform);
        singular.extend((place..3).map(|variable| f.variable(variable)));
        let Some(points) = closed_points(&singular, effort)? else {
            return Ok(None);
        };
        for point in points {
            let Some(above) =
                exceptional_curves(&centred(&transform, &point, &[0, 1, 2], effort)?, effort)?
            else {
                return Ok(None);
            };
            curves += point.degree() * above;
        }
    }
    Ok(Some(curves))
}

/// The time of the counts that usually fix a polynomial of this degree and its sign.
pub fn counting_seconds(surface: &Locus, rank: usize) -> Option<f64> {
    (1..=rank.div_ceil(2))
        .map(|k| enumeration::seconds(surface, k))
        .sum()
}

/// Counts over F_q, F_q², … until one polynomial is left. `None` if a count would take more than `most_seconds`.
pub fn solve(
    surface: &Locus,
    rank: usize,
    most_seconds: f64,
    observer: &mut Observer,
) -> Result<Option<Solution>> {
    let field = surface.ring().field();
    let q = BigInt::from(field.order());
    let d = surface.equations()[0].degree() as usize;
    let geometric_genus = (d - 1) * (d - 2) * (d - 3) / 6;
    let shape = WeilShape::new(
        field,
        vec![geometric_genus, rank - 2 * geometric_genus, geometric_genus],
    );
    let mut sums: Vec<BigInt> = Vec::new();
    loop {
        if sums.len() >= rank / 2 {
            let candidates = from_power_sums(&sums)
                .map(|known| complete_by_symmetry(&shape, &known))
                .unwrap_or_default();
            match &candidates[..] {
                [] => {
                    return Err(Error::internal(
                        "no Weil polynomial has the counted points of a singular surface",
                    ));
                }
                [only] => {
                    let zeta = Zeta::of_variety(&q, 2, only);
                    return Ok(Some(Solution {
                        zeta,
                        method: "enumeration".into(),
                        frobenius: None,
                        counted: sums.len(),
                    }));
                }
                _ => {}
            }
        }
        let k = sums.len() + 1;
        if enumeration::seconds(surface, k).is_none_or(|seconds| seconds > most_seconds) {
            return Ok(None);
        }
        let size = q.pow(k as u32);
        sums.push(enumeration::count(surface, k, observer) - (&size * &size + &size + 1));
    }
}
