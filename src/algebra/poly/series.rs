//! Polynomials as power series, modulo a power of x.

use std::ops::Range;

use super::Poly;
use crate::algebra::power_by_squaring;

impl Poly {
    /// The product modulo x^`len`.
    pub fn mul_low(&self, other: &Self, len: usize) -> Self {
        self.mul_range(other, 0..len)
    }

    /// The polynomial made of the product's coefficients with index in `range`.
    pub fn mul_range(&self, other: &Self, range: Range<usize>) -> Self {
        let end = range.end.min((self.len() + other.len()).saturating_sub(1));
        let range = range.start.min(end)..end;
        Self::new(
            &self.ring,
            self.ring.convolve_range(&self.words, &other.words, range),
        )
    }

    /// The inverse modulo x^`len`, if the constant term is a unit.
    pub fn inverse_series(&self, len: usize) -> Option<Self> {
        if len <= 1 {
            let inverse = self.ring.inverse(&self.coefficient(0))?;
            return Some(Self::constant(&self.ring, &inverse).slice(0..len));
        }
        let half = len.div_ceil(2);
        let inverse = self.inverse_series(half)?;
        let correction = self
            .mul_range(&inverse, half..len)
            .mul_low(&inverse, len - half);
        Some(inverse - &correction.shifted(half))
    }

    /// The series z ≡ 1 with z^`root`·`self` = 1 modulo x^`len`, where the constant term is 1 and p ∤ `root`.
    pub fn inverse_root_series(&self, root: usize, len: usize) -> Self {
        let one = Self::one(&self.ring);
        if len <= 1 {
            return one.slice(0..len);
        }
        let guess = self.inverse_root_series(root, len.div_ceil(2));
        let defect = one - &guess.pow_series(root, len).mul_low(self, len);
        let reciprocal = self
            .ring
            .inverse(&self.ring.int(root as i64))
            .expect("the root is prime to p");
        guess.mul_low(&defect, len).scale(&reciprocal) + &guess
    }

    /// The power modulo x^`len`.
    pub fn pow_series(&self, exponent: usize, len: usize) -> Self {
        power_by_squaring(self, exponent, |a, b| a.mul_low(b, len))
            .unwrap_or_else(|| Self::one(&self.ring))
            .slice(0..len)
    }
}
