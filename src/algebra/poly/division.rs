//! Division with remainder by a polynomial whose leading coefficient is a unit.

use num_bigint::BigUint;

use super::Poly;

/// Up to this length of quotient, long division beats a series inverse (measured).
const SHORT_QUOTIENT: usize = 12;

impl Poly {
    /// The quotient and the remainder.
    ///
    /// # Panics
    /// If the leading coefficient of `divisor` is not a unit.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (ring, width) = (&self.ring, self.ring.width());
        let quotient_len = self.len().saturating_sub(divisor.degree());
        if quotient_len > SHORT_QUOTIENT {
            return Divisor::with_reach(divisor, quotient_len.min(divisor.len().max(256)))
                .div_rem(self);
        }
        let inverse = ring
            .inverse(&divisor.leading())
            .expect("the divisor's leading coefficient is a unit");
        let (mut quotient, mut remainder) = (vec![0; quotient_len * width], self.words.clone());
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
        let (ring, width, degree) = (&dividend.ring, dividend.ring.width(), self.poly.degree());
        let mut remainder = dividend.words.clone();
        let mut quotient = vec![0; dividend.len().saturating_sub(degree) * width];
        for (step, target) in quotient.chunks_mut(self.reach * width).enumerate().rev() {
            let (start, len) = (step * self.reach * width, target.len() / width);
            let top = remainder.split_off(start + degree * width);
            target.copy_from_slice(&ring.convolve_range(
                &top,
                &self.reciprocal.words[(self.reach - len) * width..],
                len - 1..2 * len - 1,
            ));
            ring.sub_assign(
                &mut remainder[start..],
                &ring.convolve_range(target, &self.poly.words, 0..degree),
            );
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
        (0..exponent.bits())
            .rev()
            .fold(self.reduce(&Poly::one(&base.ring)), |power, bit| {
                let square = self.mul(&power, &power);
                if exponent.bit(bit) {
                    self.mul(&square, base)
                } else {
                    square
                }
            })
    }
}
