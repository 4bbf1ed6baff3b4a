//! Counting points by enumeration.
//!
//! This is the independent check of every answer, so it has its own field arithmetic and shares none with the methods.

pub mod cubic;
mod listing;
mod roots;
mod small_field;

use std::collections::BTreeMap;

pub use listing::{affine_points, elements};
use roots::RootCounter;
pub use small_field::{Log, SmallField, ZERO};

use crate::algebra::exact::ExactPolynomial;
use crate::arith::{Field, log2};
use crate::observer::Observer;

/// Seconds for one addition in a `SmallField` of 2^`bits` elements, whose table may outgrow the cache (measured).
pub fn addition_seconds(bits: f64) -> f64 {
    if bits > 19.0 { 9e-9 } else { 2.5e-9 }
}

/// Counts the zeros of one polynomial in projective space, over the extensions of its field.
pub struct PointCounter<'a> {
    field: &'a Field,
    /// Homogeneous, with the variable whose roots are cheapest to count last.
    polynomial: ExactPolynomial,
    variables: usize,
}

impl<'a> PointCounter<'a> {
    /// `polynomial` is homogeneous modulo p, and not zero.
    pub fn new(field: &'a Field, polynomial: &ExactPolynomial) -> Self {
        let polynomial = polynomial.modulo(&field.p);
        let variables = polynomial.terms.keys().next().map_or(1, Vec::len);
        let mut order: Vec<usize> = (0..variables).collect();
        order.sort_by_key(|&v| {
            std::cmp::Reverse(roots::general_degree(
                polynomial.terms.keys().map(|exponents| exponents[v]),
            ))
        });
        Self {
            field,
            polynomial: polynomial.select(&order),
            variables,
        }
    }

    /// The estimated time of `count`, or `None` if the field is too large for its tables.
    pub fn seconds(&self, extension: usize) -> Option<f64> {
        let bits = log2(&self.field.p) * (self.field.degree() * extension) as f64;
        let size = bits.exp2();
        let degree = roots::general_degree(
            self.polynomial
                .terms
                .keys()
                .map(|exponents| exponents[self.variables - 1]),
        ) as f64;
        let per_line = self.polynomial.terms.len() as f64
            + 4.0
            + (degree * size).min(1.6 * degree * degree * (bits + 1.0));
        let lines = size.powi(self.variables as i32 - 2) / extension as f64;
        let additions = lines * per_line + size * (4 + self.field.degree() * extension / 2) as f64;
        (size <= f64::from(SmallField::LARGEST)).then(|| additions * addition_seconds(bits))
    }

    /// The number of points over F_(q^`extension`), for which `seconds` has an estimate.
    pub fn count(&self, extension: usize, observer: &mut Observer) -> u128 {
        let small = SmallField::new(self.field, extension);
        let terms: Vec<(&[u32], Log)> = self
            .polynomial
            .terms
            .iter()
            .map(|(e, c)| (e.as_slice(), small.constant(c)))
            .collect();
        // The points whose first non-zero coordinate is `first`, and is 1.
        let stratum = |first: usize| {
            let kept = terms
                .iter()
                .filter(|(exponents, _)| exponents[..first].iter().all(|&e| e == 0));
            let affine = kept
                .map(|&(exponents, coefficient)| (&exponents[first + 1..], coefficient))
                .collect();
            count_affine(
                &small,
                affine,
                self.variables - 1 - first,
                &mut observer.part(first.min(1) as f64, 1.0),
            )
        };
        (0..self.variables).map(stratum).sum()
    }
}

/// For each term of a polynomial: the exponent of its first variable, and the term that it joins once that is put in.
type Substitution = Vec<(u32, usize)>;

/// The zeros of a polynomial with distinct terms in `dimension` variables.
fn count_affine(
    field: &SmallField,
    terms: Vec<(&[u32], Log)>,
    dimension: usize,
    observer: &mut Observer,
) -> u128 {
    if dimension == 0 {
        return terms.is_empty().into();
    }
    let (mut monomials, coefficients): (Vec<&[u32]>, Vec<Log>) = terms.into_iter().unzip();
    let (mut substitutions, mut stages) = (Vec::<Substitution>::new(), vec![coefficients]);
    for _ in 1..dimension {
        let mut places = BTreeMap::new();
        let mut next = Vec::new();
        let mut place = |rest| {
            *places
                .entry(rest)
                .or_insert_with(|| (next.push(rest), next.len() - 1).1)
        };
        substitutions.push(
            monomials
                .iter()
                .map(|exponents| (exponents[0], place(&exponents[1..])))
                .collect(),
        );
        stages.push(vec![ZERO; next.len()]);
        monomials = next;
    }
    let mut roots = RootCounter::new(
        field,
        monomials
            .iter()
            .map(|exponents| exponents[0] as usize)
            .collect(),
    );
    if dimension == 1 {
        return roots.count(&stages[0]).into();
    }
    // Conjugate values of the first variable have equally many zeros above them.
    let mut total = 0;
    for (x, conjugates) in field.orbits() {
        total +=
            u128::from(conjugates) * count_above(field, x, &substitutions, &mut stages, &mut roots);
        observer.progress(
            1.0 - (1.0 - f64::from(x.wrapping_add(1)) / f64::from(field.size()))
                .powi(conjugates as i32),
        );
    }
    total
}

/// The zeros with `x` for the first variable, of the polynomial with coefficients `stages[0]`.
fn count_above(
    field: &SmallField,
    x: Log,
    substitutions: &[Substitution],
    stages: &mut [Vec<Log>],
    roots: &mut RootCounter,
) -> u128 {
    let (source, later) = stages.split_at_mut(1);
    later[0].fill(ZERO);
    for (&coefficient, &(exponent, place)) in source[0].iter().zip(&substitutions[0]) {
        later[0][place] = field.add(
            later[0][place],
            field.mul(coefficient, field.pow(x, exponent)),
        );
    }
    if substitutions.len() == 1 {
        return roots.count(&later[0]).into();
    }
    field
        .elements()
        .map(|y| count_above(field, y, &substitutions[1..], later, roots))
        .sum()
}
