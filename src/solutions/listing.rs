//! The solutions one by one, when they are few.

use super::locus::Locus;
use crate::algebra::exact::Constant;
use crate::algebra::multivariate::{Effort, Multivariate, closed_points};
use crate::arith::Element;
use crate::variety::count::{Log, SmallField, ZERO, addition_seconds, elements};

/// The points over F_q of an affine locus at which `nonzero` does not vanish, if they can be found in this time.
pub fn points(locus: &Locus, nonzero: &Multivariate, seconds: f64) -> Option<Vec<Vec<String>>> {
    let field = locus.ring().field();
    let candidates = u64::try_from(field.order())
        .map_or(f64::INFINITY, |q| (q as f64).powi(locus.variables() as i32));
    let operations =
        locus.equations().first().map_or(1, Multivariate::len) * (1 + locus.variables());
    let trial_seconds = candidates * operations as f64 * addition_seconds(0.0);
    let mut points = if trial_seconds <= seconds {
        by_trial(locus, nonzero)
    } else {
        of_finite_set(locus, nonzero, &Effort::new(seconds))?
    };
    let key = |c: &Constant| {
        (
            c.numerator.len(),
            c.numerator.iter().rev().cloned().collect::<Vec<_>>(),
        )
    };
    points.sort_by_cached_key(|point| point.iter().map(key).collect::<Vec<_>>());
    Some(
        points
            .iter()
            .map(|point| point.iter().map(|c| c.to_text(&field.generator)).collect())
            .collect(),
    )
}

fn by_trial(locus: &Locus, nonzero: &Multivariate) -> Vec<Vec<Constant>> {
    let field = locus.ring().field();
    let small = SmallField::new(field, 1);
    let elements: Vec<Constant> = elements(field).collect();
    let values: Vec<Log> = elements
        .iter()
        .map(|element| small.constant(element))
        .collect();
    let lifts: Vec<_> = [nonzero]
        .into_iter()
        .chain(locus.equations())
        .map(Multivariate::to_exact)
        .collect();
    let polynomials: Vec<_> = lifts.iter().map(|lift| small.terms(lift)).collect();
    let vanishes = |terms: &Vec<(&[u32], Log)>, point: &[usize]| {
        let term = |&(exponents, c): &(&[u32], Log)| {
            exponents.iter().zip(point).fold(c, |product, (&e, &i)| {
                small.mul(product, small.pow(values[i], e))
            })
        };
        terms
            .iter()
            .map(term)
            .fold(ZERO, |sum, term| small.add(sum, term))
            == ZERO
    };
    let mut found = Vec::new();
    let mut point = vec![0; locus.variables()];
    loop {
        if polynomials[1..].iter().all(|terms| vanishes(terms, &point))
            && !vanishes(&polynomials[0], &point)
        {
            found.push(point.iter().map(|&i| elements[i].clone()).collect());
        }
        let Some(place) = point.iter().rposition(|&i| i + 1 < values.len()) else {
            return found;
        };
        point[place] += 1;
        point[place + 1..].fill(0);
    }
}

fn of_finite_set(
    locus: &Locus,
    nonzero: &Multivariate,
    effort: &Effort,
) -> Option<Vec<Vec<Constant>>> {
    if locus.equations().len() < locus.variables() {
        return None;
    }
    let mut points = closed_points(locus.equations(), effort).ok()??;
    let value = |coordinates: &[Element]| {
        coordinates
            .iter()
            .enumerate()
            .fold(nonzero.clone(), |rest, (v, value)| rest.at(v, value))
    };
    points.retain(|point| point.degree() == 1 && !value(&point.coordinates).is_zero());
    Some(
        points
            .iter()
            .map(|point| {
                point
                    .coordinates
                    .iter()
                    .map(|c| Constant::from_ring(locus.ring(), c))
                    .collect()
            })
            .collect(),
    )
}
