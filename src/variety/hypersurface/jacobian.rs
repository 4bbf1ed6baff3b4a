//! The Jacobian ideal of a homogeneous polynomial over F_q, one degree at a time.

use num_integer::Integer;

use crate::algebra::Matrix;
use crate::algebra::exact::ExactPolynomial;
use crate::algebra::monomials::{
    Classes, Grading, Monomial, monomial_product, weighted_count, weighted_degree,
    weighted_monomials,
};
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
pub fn is_smooth(field: &Field, polynomial: &ExactPolynomial) -> Option<bool> {
    let variables = polynomial.terms.keys().next()?.len();
    is_quasi_smooth(field, polynomial, &vec![1; variables])
}

/// Whether a form in two or more weighted variables and its derivatives vanish together at the origin at most.
///
/// They do exactly when they generate everything from Macaulay's degree on. A multiple of the weights has a power of
/// each variable, so one such degree decides. `None` if the test is too large.
pub fn is_quasi_smooth(
    field: &Field,
    polynomial: &ExactPolynomial,
    weights: &[u32],
) -> Option<bool> {
    let degree = weighted_degree(weights, polynomial.terms.keys().next()?);
    let monomials = || polynomial.terms.keys();
    if monomials().any(|monomial| monomial.iter().sum::<u32>() == 1) {
        return Some(true);
    }
    let is_tame = |n: u32| num_bigint::BigUint::from(n) % &field.p != num_bigint::BigUint::ZERO;
    let is_power = |monomial: &Monomial| monomial.iter().filter(|&&e| e > 0).count() == 1;
    if is_tame(degree) && monomials().all(is_power) {
        return Some(polynomial.terms.len() == weights.len());
    }
    let socle = (weights.len() as u32 * degree).saturating_sub(2 * weights.iter().sum::<u32>());
    let excess = if is_tame(degree) {
        0
    } else {
        *weights.iter().max()?
    };
    let period = weights.iter().fold(1, |period, weight| weight.lcm(&period));
    let macaulay_degree = (socle + excess + 1).next_multiple_of(period);
    weighted_ideal_contains(field, polynomial, weights, macaulay_degree, |_| true)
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
    let variables = polynomial.terms.keys().next()?.len();
    weighted_ideal_contains(field, polynomial, &vec![1; variables], degree, wanted)
}

fn weighted_ideal_contains(
    field: &Field,
    polynomial: &ExactPolynomial,
    weights: &[u32],
    degree: u32,
    wanted: impl Fn(&Monomial) -> bool,
) -> Option<bool> {
    let ring = Ring::new(field, 1);
    let variables = weights.len();
    let own_degree = weighted_degree(weights, polynomial.terms.keys().next()?);
    if weighted_count(weights, degree) > MOST_MONOMIALS {
        return None;
    }
    let mut targets = weighted_monomials(weights, degree);
    targets.retain(wanted);
    let classes = Grading::new(variables, polynomial.terms.keys()).sort(targets);
    let sizes = classes.members.iter().map(Vec::len);
    let steps: f64 = sizes.clone().map(|size| (size as f64).powi(3)).sum();
    if steps * (field.degree() * ring.width()) as f64 > MOST_STEPS {
        return None;
    }

    let mut generators: Vec<Terms> = (0..variables)
        .map(|v| terms_in(&ring, &polynomial.derivative(v, field)))
        .collect();
    // Otherwise Euler's formula puts the polynomial in the ideal of its derivatives.
    if ring.is_zero(&ring.int(own_degree.into())) {
        generators.push(terms_in(&ring, polynomial));
    }
    let blocks = macaulay_rows(&ring, &generators, weights, degree, &classes);
    for (words, columns) in blocks.into_iter().zip(sizes) {
        let rows = words.len() / (columns * ring.width());
        if Matrix::new(&ring, rows, columns, words).rank() < columns {
            return Some(false);
        }
    }
    Some(true)
}

/// For each class of monomials, the rows of Macaulay's matrix: the multiples in this degree of the generators.
fn macaulay_rows(
    ring: &Ring,
    generators: &[Terms],
    weights: &[u32],
    degree: u32,
    classes: &Classes,
) -> Vec<Vec<u32>> {
    let mut rows = vec![Vec::new(); classes.members.len()];
    for generator in generators {
        let Some((leading, _)) = generator.first() else {
            continue;
        };
        let Some(rest) = degree.checked_sub(weighted_degree(weights, leading)) else {
            continue;
        };
        for factor in weighted_monomials(weights, rest) {
            // A multiple lies in one class, and gets its row there when its first term is met.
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
    rows
}
