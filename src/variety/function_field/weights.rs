//! The growth of the forms at t = ∞, where x grows as a fractional power of t.

use num_integer::Integer;

use crate::algebra::{Bivariate, Poly};

/// The orders of growth at infinity, in powers of t.
#[derive(Clone, Debug)]
pub struct Weights {
    /// x grows as t^(u/v), for \[u, v\] in lowest terms.
    pub of_x: [usize; 2],
    /// The i for which x^i·dx/y, corrected to have no residue, is in the basis of a fibre's cohomology.
    pub exponents: Vec<usize>,
    /// The weights of those forms, times `unit`.
    pub of_forms: Vec<i64>,
    pub unit: i64,
}

impl Weights {
    /// For y² = `twist`·`monic`.
    pub(super) fn new(twist: &Poly, monic: &Bivariate) -> Self {
        let degree = monic.degree_in_y();
        let ratios = (0..degree).map(|i| [monic.row(i).degree(), degree - i]);
        let [u, v] = ratios
            .max_by(|[a, b], [c, d]| (a * d).cmp(&(c * b)))
            .unwrap_or([0, 1]);
        let [u, v] = [u, v].map(|term| term / u.gcd(&v));
        let exponents: Vec<usize> = (0..degree - 1).filter(|i| 2 * (i + 1) != degree).collect();
        let weight = |&i: &usize| {
            u as i64 * (2 * (i as i64 + 1) - degree as i64) - (v * twist.degree()) as i64
        };
        let common = exponents
            .iter()
            .map(weight)
            .fold(2 * v as i64, |common, weight| common.gcd(&weight));
        let of_forms = exponents.iter().map(|i| weight(i) / common).collect();
        Self {
            of_x: [u, v],
            exponents,
            of_forms,
            unit: 2 * v as i64 / common,
        }
    }

    /// The number of t^k·x^i·dx·dt/y with no pole on the surface.
    pub fn holomorphic_forms(&self) -> usize {
        self.of_forms[..self.of_forms.len() / 2]
            .iter()
            .map(|weight| ((-weight - 1) / self.unit).max(0) as usize)
            .sum()
    }

    /// ⌊`multiple` times the weight of x⌋.
    pub fn degree_bound(&self, multiple: usize) -> usize {
        let [u, v] = self.of_x;
        multiple * u / v
    }
}
