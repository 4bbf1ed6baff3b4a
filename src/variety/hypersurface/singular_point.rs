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
    let ring = Ring::new(field, 1);
    let variables = polynomial.terms.keys().next()?.len();
    let terms = terms_in(&ring, polynomial);
    let effort_per_point = terms.len() * variables * (field.degree() * ring.width());
    let mut effort = EFFORT.checked_sub(effort_per_point)?;
    let mut equations = vec![terms];
    for v in 0..variables {
        equations.push(terms_in(&ring, &polynomial.derivative(v, field)));
    }

    let values = small_values(&ring);
    let mut powers = Vec::new();
    // A point is a list of places in `values`. Points come by the last of `values` that they use.
    for (last, value) in values.iter().enumerate() {
        powers.push(ring.powers(&value.element, polynomial.degree() as usize + 1));
        let mut point = vec![0; variables];
        while let Some(place) = point.iter().position(|&i| i < last) {
            point[..place].fill(0);
            point[place] += 1;
            let is_new = point.contains(&last);
            let starts_with_one = point.iter().find(|&&i| i > 0) == Some(&1);
            if !is_new || !starts_with_one {
                effort = effort.checked_sub(1)?;
                continue;
            }
            effort = effort.checked_sub(effort_per_point)?;
            let vanishes = |terms: &Terms| ring.is_zero(&evaluate(&ring, terms, &point, &powers));
            if equations.iter().all(vanishes) {
                return Some(point.iter().map(|&i| values[i].text.clone()).collect());
            }
        }
    }
    None
}

/// The value at a point whose coordinate v has the powers `powers[point[v]]`.
fn evaluate(ring: &Ring, terms: &Terms, point: &[usize], powers: &[Vec<u32>]) -> Element {
    let mut sum = ring.zero();
    for (monomial, c) in terms {
        let mut term = c.clone();
        for (&exponent, &place) in monomial.iter().zip(point) {
            let power = &powers[place][exponent as usize * ring.width()..][..ring.width()];
            term = ring.mul(&term, power);
        }
        sum = ring.add(&sum, &term);
    }
    sum
}

/// A coordinate to try, and how it is written.
struct Value {
    element: Element,
    text: String,
}

/// 0, 1, −1, 2, …, in turn with the powers of the generator; each once.
fn small_values(ring: &Ring) -> Vec<Value> {
    let integer = |i: i64| Value {
        element: ring.int(i),
        text: i.to_string(),
    };
    let mut values = vec![integer(0)];
    let mut power = ring.one();
    for i in 1..VALUES as i64 / 2 {
        power = ring.mul(&power, &ring.generator());
        let of_generator = Value {
            element: power.clone(),
            text: ring.format(&power),
        };
        for next in [integer(i), integer(-i), of_generator] {
            if values.iter().all(|value| value.element != next.element) {
                values.push(next);
            }
        }
    }
    values.truncate(VALUES);
    values
}
