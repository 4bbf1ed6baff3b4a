//! The divisions of a reduction in cohomology: by the terms of an arithmetic progression, p-part first.

use crate::arith::{Ring, split_valuation};
use crate::error::{Error, Result};

/// Division by (`first` + k·`step`)/`step`, for k = 0, 1, ….
pub struct Denominators {
    ring: Ring,
    valuations: Vec<u32>,
    /// `step` over the unit parts, in Z/p^N.
    factors: Vec<u32>,
}

impl Denominators {
    /// `first` is positive, `step` is prime to p, and p is a word.
    pub fn new(ring: &Ring, first: u64, step: u64, count: usize) -> Self {
        let base = ring.base();
        let terms = (0..count as u64).map(|k| (first + step * k) as i64);
        let (valuations, reciprocals) = valuations_and_reciprocals(base, terms);
        Self {
            ring: base.clone(),
            valuations,
            factors: base.scale(&reciprocals, &base.int(step as i64)),
        }
    }

    pub fn has_p_part(&self, k: usize) -> bool {
        self.valuations[k] > 0
    }

    /// Divides by the power of p in the k-th term, which the caller's bound says is possible.
    pub fn divide_by_p_part(&self, array: &mut [u32], k: usize) -> Result<()> {
        if self.has_p_part(k) && !self.ring.divide_by_p_power(array, self.valuations[k]) {
            return Err(Error::internal(
                "a reduction met a larger denominator than its bound allows",
            ));
        }
        Ok(())
    }

    pub fn divide_by_unit_part(&self, array: &[u32], k: usize) -> Vec<u32> {
        let width = self.ring.width();
        self.ring.scale(array, &self.factors[k * width..][..width])
    }

    /// Some q whose product with the k-th term is `array`, which is spoilt.
    pub fn divide(&self, array: &mut [u32], k: usize) -> Result<Vec<u32>> {
        self.divide_by_p_part(array, k)?;
        Ok(self.divide_by_unit_part(array, k))
    }
}

/// The valuation of each non-zero integer, and an array over `base` = Z/p^N of the reciprocals of their unit parts.
pub fn valuations_and_reciprocals(
    base: &Ring,
    integers: impl Iterator<Item = i64>,
) -> (Vec<u32>, Vec<u32>) {
    let mut valuations = Vec::new();
    let mut units = Vec::new();
    let word_prime = u64::try_from(base.p()).ok();
    for integer in integers {
        let (valuation, unit) = match word_prime {
            Some(p) => split_valuation(integer, p),
            None => (0, integer),
        };
        valuations.push(valuation);
        units.extend_from_slice(&base.int(unit));
    }
    let reciprocals = base.inverses(&units).expect("they are prime to p");
    (valuations, reciprocals)
}
