//! A search for a singular point with small coordinates.

use super::{Terms, terms_in};
use crate::algebra::exact::ExactPolynomial;
use crate::arith::{Element, Field, Ring};

/// The most words of coefficients that the search multiplies.
const EFFORT: usize = 1 << 20;
/// The most values of a coordinate.
const VALUES: usize = 64;

/// The coordinates of a singular point over F_q, if one is found among the first few.
pub fn search(field: &Field, polynomial: &ExactPolynomial) -> Option<Vec<String>> {
    let (ring, variables) = (Ring::new(field, 1), polynomial.terms.keys().next()?.len());
    let terms = terms_in(&ring, polynomial);
    let step = terms.len() * variables * (field.degree() * ring.width());
    let mut effort = EFFORT.checked_sub(step)?;
    let mut equations: Vec<Terms> = (0..variables)
        .map(|v| terms_in(&ring, &polynomial.derivative(v, field)))
        .collect();
    equations.insert(0, terms);

    let values = small_values(&ring);
    let mut powers = Vec::new();
    // Points come by the last of `values` that they use.
    for (last, (value, _)) in values.iter().enumerate() {
        powers.push(ring.powers(value, polynomial.degree() as usize + 1));
        let mut point = vec![0; variables];
        while let Some(place) = point.iter().position(|&i| i < last) {
            point[..place].fill(0);
            point[place] += 1;
            if !point.contains(&last) || point.iter().find(|&&i| i > 0) != Some(&1) {
                effort = effort.checked_sub(1)?;
                continue;
            }
            effort = effort.checked_sub(step)?;
            let term = |(monomial, c): &(Vec<u32>, Element)| {
                let power = |(&e, &i): (&u32, &usize)| {
                    &powers[i][e as usize * ring.width()..][..ring.width()]
                };
                monomial
                    .iter()
                    .zip(&point)
                    .map(power)
                    .fold(c.clone(), |product, x| ring.mul(&product, x))
            };
            let value = |terms: &Terms| {
                terms
                    .iter()
                    .map(term)
                    .fold(ring.zero(), |sum, x| ring.add(&sum, &x))
            };
            if equations.iter().all(|terms| ring.is_zero(&value(terms))) {
                return Some(point.iter().map(|&i| values[i].1.clone()).collect());
            }
        }
    }
    None
}

/// 0, 1, −1, 2, …, in turn with the powers of the generator; each once, and with its text.
fn small_values(ring: &Ring) -> Vec<(Element, String)> {
    let (mut values, mut power) = (vec![(ring.zero(), "0".to_owned())], ring.one());
    for i in 1..VALUES as i64 / 2 {
        power = ring.mul(&power, &ring.generator());
        for next in [
            (ring.int(i), i.to_string()),
            (ring.int(-i), (-i).to_string()),
            (power.clone(), ring.format(&power)),
        ] {
            if values.iter().all(|(value, _)| *value != next.0) {
                values.push(next);
            }
        }
    }
    values.truncate(VALUES);
    values
}
