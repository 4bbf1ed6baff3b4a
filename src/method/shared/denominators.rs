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
        let (ring, p) = (ring.base(), u64::try_from(ring.p()).unwrap_or(u64::MAX));
        let (valuations, units): (Vec<u32>, Vec<i64>) = (0..count as u64)
            .map(|k| split_valuation((first + step * k) as i64, p))
            .unzip();
        let inverses = ring.inverses(
            &units
                .into_iter()
                .flat_map(|unit| ring.int(unit))
                .collect::<Vec<_>>(),
        );
        Self {
            ring: ring.clone(),
            valuations,
            factors: ring.scale(
                &inverses.expect("units are invertible"),
                &ring.int(step as i64),
            ),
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
        self.ring.scale(
            array,
            &self.factors[k * self.ring.width()..][..self.ring.width()],
        )
    }

    /// Some q whose product with the k-th term is `array`, which is spoilt.
    pub fn divide(&self, array: &mut [u32], k: usize) -> Result<Vec<u32>> {
        self.divide_by_p_part(array, k)?;
        Ok(self.divide_by_unit_part(array, k))
    }
}
