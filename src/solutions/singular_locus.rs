//! The singular points of a projective hypersurface.

use num_bigint::BigInt;
use num_integer::binomial;

use crate::algebra::multivariate::{Bounded, ClosedPoint, Effort, Multivariate, closed_points};

/// The values of a coordinate that are tried, where there are infinitely many points to choose from.
const TRIED_VALUES: i64 = 3;

/// Whether a vertex of the coordinates is a singular point.
pub fn has_singular_vertex(form: &Multivariate) -> bool {
    (0..form.variables()).any(|variable| form.degree_in(variable) + 1 < form.degree())
}

/// The polynomial and its first derivatives.
pub fn with_derivatives(polynomial: &Multivariate) -> Vec<Multivariate> {
    let derivatives = (0..polynomial.variables()).map(|variable| polynomial.derivative(variable));
    derivatives.chain([polynomial.clone()]).collect()
}

/// The equations on the points whose last non-zero coordinate is at `place`, and is 1.
pub fn in_cell(equations: &[Multivariate], place: usize) -> Vec<Multivariate> {
    let zero = equations[0].int(0);
    let later = (place + 1..zero.variables()).map(|variable| zero.variable(variable));
    equations
        .iter()
        .cloned()
        .chain(later)
        .chain([zero.variable(place) - &zero.int(1)])
        .collect()
}

/// A point of at least this multiplicity, of the least degree that is found.
pub fn point_of_multiplicity(
    form: &Multivariate,
    multiplicity: u32,
    effort: &Effort,
) -> Bounded<Option<ClosedPoint>> {
    let equations = hasse_derivatives(form, multiplicity - 1, effort)?;
    let mut points = Vec::new();
    for place in 0..form.variables() {
        points.extend(some_point(&in_cell(&equations, place), 0, effort)?);
        if points.last().is_some_and(|point| point.degree() == 1) {
            break;
        }
    }
    Ok(points.into_iter().min_by_key(ClosedPoint::degree))
}

/// The coefficients of the Taylor expansion up to this order. Unlike derivatives, they serve in every characteristic.
fn hasse_derivatives(
    form: &Multivariate,
    order: u32,
    effort: &Effort,
) -> Bounded<Vec<Multivariate>> {
    let ring = form.ring();
    let mut found = vec![(0, form.clone())];
    for variable in 0..form.variables() {
        for (used, polynomial) in found.clone() {
            for step in 1..=(order - used).min(polynomial.degree_in(variable)) {
                effort.spend_on_terms(ring, 4 * polynomial.len())?;
                let terms = polynomial
                    .terms()
                    .filter(|(monomial, _)| monomial[variable] >= step)
                    .map(|(monomial, c)| {
                        let mut lowered = monomial.clone();
                        lowered[variable] -= step;
                        (
                            lowered,
                            ring.mul(
                                c,
                                &ring.big_int(&binomial(
                                    BigInt::from(monomial[variable]),
                                    step.into(),
                                )),
                            ),
                        )
                    });
                found.push((used + step, polynomial.with_terms(terms)));
            }
        }
    }
    Ok(found
        .into_iter()
        .map(|(_, polynomial)| polynomial)
        .collect())
}

/// A point of low degree. If there are infinitely many, the variables from `first_free` on are given small values.
fn some_point(
    equations: &[Multivariate],
    first_free: usize,
    effort: &Effort,
) -> Bounded<Option<ClosedPoint>> {
    if let Some(points) = closed_points(equations, effort)? {
        return Ok(points.into_iter().min_by_key(ClosedPoint::degree));
    }
    let zero = equations[0].int(0);
    for variable in first_free..zero.variables() {
        for value in 0..TRIED_VALUES {
            let slice = [equations, &[zero.variable(variable) - &zero.int(value)]].concat();
            if let Some(point) = some_point(&slice, variable + 1, effort)? {
                return Ok(Some(point));
            }
        }
    }
    Ok(None)
}
