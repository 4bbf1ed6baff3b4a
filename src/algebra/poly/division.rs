//! Division with remainder by a polynomial whose leading coefficient is a unit.

use num_bigint::BigUint;

use super::Poly;

/// Up to this length of quotient, long division beats a series inverse (measured).
const SHORT_QUOTIENT: usize = 12;
/// A long quotient is found at least this many coefficients at a time, however short the divisor.
const LEAST_REACH: usize = 256;

impl Poly {
    /// The quotient and the remainder.
    ///
    /// # Panics
    /// If the leading coefficient of `divisor` is not a unit.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let ring = &self.ring;
        let width = ring.width();
        let quotient_len = self.len().saturating_sub(divisor.degree());
        if quotient_len > SHORT_QUOTIENT {
            let reach = quotient_len.min(divisor.len().max(LEAST_REACH));
            return Divisor::with_reach(divisor, reach).div_rem(self);
        }
        let inverse = ring
            .inverse(&divisor.leading())
            .expect("the divisor's leading coefficient is a unit");
        let mut quotient = vec![0; quotient_len * width];
        let mut remainder = self.words.clone();
        for (i, target) in quotient.chunks_exact_mut(width).enumerate().rev() {
            let top = (i + divisor.degree()) * width;
            target.copy_from_slice(&ring.mul(&remainder[top..], &inverse));
            remainder.truncate(top);
            ring.add_scaled(
                &mut remainder[i * width..],
                &divisor.words[..divisor.degree() * width],
                &ring.neg(target),
            );
        }
        (Self::new(ring, quotient), Self::new(ring, remainder))
    }

    pub fn quotient(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).0
    }

    pub fn remainder(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).1
    }

    /// The quotient, if the remainder is zero.
    pub fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        let (quotient, remainder) = self.div_rem(divisor);
        remainder.is_zero().then_some(quotient)
    }
}

/// A polynomial prepared for many divisions.
#[derive(Clone, Debug)]
pub struct Divisor {
    poly: Poly,
    /// The coefficients of quotient that one step finds.
    reach: usize,
    /// The quotient of x^(degree + reach − 1) by `poly`.
    reciprocal: Poly,
}

impl Divisor {
    /// # Panics
    /// If the leading coefficient is not a unit.
    pub fn new(poly: &Poly) -> Self {
        Self::with_reach(poly, poly.len())
    }

    /// For quotients of about `reach` coefficients; longer ones take several steps.
    pub fn with_reach(poly: &Poly, reach: usize) -> Self {
        let inverse = poly
            .reversed(poly.len())
            .inverse_series(reach)
            .expect("the divisor's leading coefficient is a unit");
        Self {
            poly: poly.clone(),
            reach,
            reciprocal: inverse.reversed(reach),
        }
    }

    pub fn poly(&self) -> &Poly {
        &self.poly
    }

    pub fn div_rem(&self, dividend: &Poly) -> (Poly, Poly) {
        let ring = &dividend.ring;
        let width = ring.width();
        let degree = self.poly.degree();
        let mut remainder = dividend.words.clone();
        let mut quotient = vec![0; dividend.len().saturating_sub(degree) * width];
        for (step, target) in quotient.chunks_mut(self.reach * width).enumerate().rev() {
            let start = step * self.reach * width;
            let len = target.len() / width;
            let top = remainder.split_off(start + degree * width);
            let reciprocal = &self.reciprocal.words[(self.reach - len) * width..];
            target.copy_from_slice(&ring.convolve_range(&top, reciprocal, len - 1..2 * len - 1));
            let multiple = ring.convolve_range(target, &self.poly.words, 0..degree);
            ring.sub_assign(&mut remainder[start..], &multiple);
        }
        (Poly::new(ring, quotient), Poly::new(ring, remainder))
    }

    pub fn reduce(&self, dividend: &Poly) -> Poly {
        self.div_rem(dividend).1
    }

    /// a·b, reduced.
    pub fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.reduce(&(a * b))
    }

    /// `base`^`exponent`, reduced.
    pub fn pow(&self, base: &Poly, exponent: &BigUint) -> Poly {
        let mut power = self.reduce(&Poly::one(&base.ring));
        for bit in (0..exponent.bits()).rev() {
            power = self.mul(&power, &power);
            if exponent.bit(bit) {
                power = self.mul(&power, base);
            }
        }
        power
    }
}
