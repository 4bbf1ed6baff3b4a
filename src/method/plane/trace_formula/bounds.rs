//! The digits and the terms of the trace formula (Harvey, Theorem 3.1). It has no division, so no digit is lost.

use num_bigint::BigInt;

use crate::zeta::WeilShape;

/// For the count over one extension.
#[derive(Clone, Copy)]
pub struct Bounds {
    /// r.
    pub extension: usize,
    /// λ: p^λ exceeds the length 4g·q^(r/2) of Weil's interval.
    pub digits: u32,
    /// τ, the least with τ·(p − 1)·n·r ≥ λ.
    pub terms: u32,
}

impl Bounds {
    pub fn new(shape: &WeilShape, extension: usize, p: u64) -> Self {
        let length = weil_radius(shape, extension) * 2u32;
        let mut digits = 1;
        while shape.field.p.pow(digits) <= *length.magnitude() {
            digits += 1;
        }
        let digits_per_term = (p - 1).saturating_mul((extension * shape.field.degree()) as u64);
        let terms = u64::from(digits).div_ceil(digits_per_term) as u32;
        Self {
            extension,
            digits,
            terms,
        }
    }

    /// The greatest s.
    pub fn top(self) -> usize {
        (self.digits + self.terms - 1) as usize
    }
}

/// ⌊2g·q^(r/2)⌋, which bounds the r-th power sum.
pub fn weil_radius(shape: &WeilShape, r: usize) -> BigInt {
    shape.bound(&shape.degree().into(), r)
}
