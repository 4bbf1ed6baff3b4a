//! The Jacobian ideal of a homogeneous polynomial over F_q, one degree at a time.

use crate::algebra::Matrix;
use crate::algebra::exact::ExactPolynomial;
use crate::algebra::monomials::{Grading, Monomial, monomial_count, monomial_product, monomials};
use crate::arith::{Element, Field, Ring};

/// The most monomials, and the most steps of elimination, that a test may take.
const MOST_MONOMIALS: f64 = 1e5;
const MOST_STEPS: f64 = 4e9;

/// A polynomial over a `Ring`: its non-zero terms.
pub type Terms = Vec<(Monomial, Element)>;

pub fn terms_in(ring: &Ring, polynomial: &ExactPolynomial) -> Terms {
    let terms = polynomial
        .terms
        .iter()
        .map(|(monomial, c)| (monomial.clone(), c.to_ring(ring)));
    terms.filter(|(_, c)| !ring.is_zero(c)).collect()
}

/// Whether `polynomial` = 0 is smooth over the algebraic closure, or `None` if the test is too large.
///
/// It is exactly when the polynomial and its derivatives generate everything from Macaulay's degree on.
pub fn is_smooth(field: &Field, polynomial: &ExactPolynomial) -> Option<bool> {
    let (degree, variables) = (polynomial.degree(), polynomial.terms.keys().next()?.len());
    if degree == 1 {
        return Some(true);
    }
    let tame = num_bigint::BigUint::from(degree) % &field.p != num_bigint::BigUint::ZERO;
    if polynomial
        .terms
        .keys()
        .all(|monomial| monomial.contains(&degree))
    {
        return Some(tame && polynomial.terms.len() == variables);
    }
    ideal_contains(
        field,
        polynomial,
        variables as u32 * (degree - 2) + if tame { 1 } else { 2 },
        |_| true,
    )
}

/// Whether the ideal of `polynomial` and its derivatives, with the monomials that are not `wanted`, spans this degree.
///
/// `None` if the test is too large.
pub fn ideal_contains(
    field: &Field,
    polynomial: &ExactPolynomial,
    degree: u32,
    wanted: impl Fn(&Monomial) -> bool,
) -> Option<bool> {
    let (ring, variables) = (Ring::new(field, 1), polynomial.terms.keys().next()?.len());
    (monomial_count(variables, degree) <= MOST_MONOMIALS).then_some(())?;
    let grading = Grading::new(variables, polynomial.terms.keys());
    let classes = grading.sort(
        monomials(variables, degree, degree)
            .into_iter()
            .filter(wanted)
            .collect(),
    );
    let steps: f64 = classes
        .members
        .iter()
        .map(|members| (members.len() as f64).powi(3))
        .sum();
    (steps * (field.degree() * ring.width()) as f64 <= MOST_STEPS).then_some(())?;

    let mut generators: Vec<Terms> = (0..variables)
        .map(|v| terms_in(&ring, &polynomial.derivative(v, field)))
        .collect();
    // Otherwise Euler's formula puts the polynomial in the ideal of its derivatives.
    if ring.is_zero(&ring.int(polynomial.degree().into())) {
        generators.push(terms_in(&ring, polynomial));
    }
    let mut rows = vec![Vec::new(); classes.members.len()];
    for generator in generators.iter().filter(|generator| !generator.is_empty()) {
        let Some(rest) = degree.checked_sub(generator[0].0.iter().sum()) else {
            continue;
        };
        for factor in monomials(variables, rest, rest) {
            let mut start = None;
            for (monomial, c) in generator {
                let Some(&(class, place)) =
                    classes.places.get(&monomial_product(monomial, &factor))
                else {
                    continue;
                };
                let words = &mut rows[class];
                let start = *start.get_or_insert(words.len());
                words.resize(start + classes.members[class].len() * ring.width(), 0);
                words[start + place * ring.width()..][..ring.width()].copy_from_slice(c);
            }
        }
    }
    Some(
        rows.into_iter()
            .zip(&classes.members)
            .all(|(words, members)| {
                Matrix::new(
                    &ring,
                    words.len() / (members.len() * ring.width()),
                    members.len(),
                    words,
                )
                .rank()
                    == members.len()
            }),
    )
}
