//! Quadrics of any rank in any characteristic, alone or in a family over a line.
//!
//! A form of rank r in m variables has (q^(m−1) − 1)/(q − 1) projective zeros if r is odd. If r is even it has
//! χ·q^(m − r/2 − 1) more, where χ = 1 if the form is split and χ = −1 if not.

use super::cutter::{Cut, Cutter};
use super::fibres::{roots, sum_over_roots};
use crate::algebra::multivariate::{Bounded, Multivariate};
use crate::solutions::class::Class;
use crate::solutions::locus::{Locus, Space};
use crate::solutions::quadratic_form::Diagonalised;

/// One affine quadric.
pub fn affine(cutter: &Cutter, locus: &Locus) -> Cut {
    let Some(f) = locus.only_equation().filter(|f| f.degree() == 2) else {
        return Ok(None);
    };
    Ok(Some(
        constant(cutter, &f.homogenised())? - constant(cutter, &f.homogeneous_part(2))?,
    ))
}

pub fn projective(cutter: &Cutter, locus: &Locus) -> Cut {
    let form = locus.only_equation().filter(|form| form.degree() == 2);
    form.map(|form| constant(cutter, form)).transpose()
}

/// An affine hypersurface in three or more variables that is a quadric in all but one, t.
pub fn over_a_line(cutter: &Cutter, locus: &Locus) -> Cut {
    let Some(f) = locus.only_equation().filter(|f| f.variables() >= 3) else {
        return Ok(None);
    };
    let others = |t: usize| (0..f.variables()).filter(|&v| v != t).collect::<Vec<_>>();
    let Some(t) = (0..f.variables()).rfind(|&t| f.degree_in_all(&others(t)) <= 2) else {
        return Ok(None);
    };
    // The variables of the fibres, then one that makes them homogeneous, and t last.
    let count = f.variables() - 1;
    let closure = f
        .select(&[others(t), vec![t]].concat())
        .map_monomials(count + 2, |monomial| {
            let mut completed = monomial.clone();
            completed.insert(count, 2 - monomial[..count].iter().sum::<u32>());
            completed
        });
    let at_infinity = closure
        .coefficient(count, 0)
        .select(&(0..count).chain([count + 1]).collect::<Vec<_>>());
    Ok(Some(
        family(cutter, &closure)? - family(cutter, &at_infinity)?,
    ))
}

/// Two quadrics Q and R in P⁴ or beyond, by Σ #V(λQ + μR) = #Pⁿ + q·#V(Q, R) over the points (λ : μ) of the line.
pub fn pencil(cutter: &Cutter, locus: &Locus) -> Cut {
    let [first, second] = locus.equations() else {
        return Ok(None);
    };
    let count = locus.variables();
    if first.degree() != 2 || second.degree() != 2 || count < 5 {
        return Ok(None);
    }
    let finite_members = first.with_new_variable()
        + &(second.with_new_variable() * &first.with_new_variable().variable(count));
    let members = family(cutter, &finite_members)? + constant(cutter, second)?;
    Ok((members - Class::projective_space(count)).over_affine_line())
}

/// The projective zeros of a quadratic form, which may be zero.
fn constant(cutter: &Cutter, form: &Multivariate) -> Bounded<Class> {
    let form = Diagonalised::new(&form.with_new_variable(), &cutter.effort)?;
    let roots_of_invariant = roots(cutter, &form.splitting_equation().to_poly(0))?;
    Ok(over_base(&form, Class::point(), roots_of_invariant))
}

/// The projective zeros of a quadratic form in all variables but the last, t, over every t of the affine line.
fn family(cutter: &Cutter, form: &Multivariate) -> Bounded<Class> {
    let t = form.variables() - 1;
    let generic = Diagonalised::new(form, &cutter.effort)?;
    let fibre_variables: Vec<usize> = (0..t).collect();
    let special = sum_over_roots(cutter, &generic.special, |extension| {
        constant(
            cutter,
            &extension
                .embed(form)
                .at(t, &extension.root)
                .select(&fibre_variables),
        )
    })?;
    let base = Class::affine_space(1) - roots(cutter, &generic.special)?;
    let cover = match generic.rank % 2 {
        0 => {
            let equation = generic.splitting_equation();
            let special_values = equation.univariate(1, &generic.special);
            cutter.cut_avoiding(&Locus::of(Space::Affine, equation), &special_values)
        }
        _ => Class::default(),
    };
    Ok(over_base(&generic, base, cover) + special)
}

/// The sum of the formula over a `base` on which the rank is constant. `cover` has 1 + χ points above each of its points.
fn over_base(form: &Diagonalised, base: Class, cover: Class) -> Class {
    let main: Class = (0..form.variables - 1)
        .map(|i| base.clone().times_affine_space(i))
        .sum();
    match form.rank % 2 {
        0 => main + (cover - base).times_affine_space(form.variables - form.rank / 2 - 1),
        _ => main,
    }
}
