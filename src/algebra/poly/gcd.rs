//! Euclid's algorithm over F_q, and the inverses that lift from it to Z_q.

use super::{Divisor, Poly};
use crate::arith::{Element, newton_precisions};

/// Modulo a prime of up to this many bits, an inverse takes only words.
const QUICK_INVERSE_BITS: u64 = 32;

impl Poly {
    /// The monic greatest common divisor, over F_q; zero if both are.
    pub fn gcd(&self, other: &Self) -> Self {
        debug_assert_eq!(self.ring.precision(), 1);
        let mut a = self.clone();
        let mut b = other.clone();
        while !b.is_zero() {
            let remainder = a.scaled_remainder(&b);
            a = b;
            b = remainder;
        }
        a.monic().unwrap_or(a)
    }

    /// The remainder times some unit. Where inverses are slow, Euclid's usual step of one degree takes none.
    fn scaled_remainder(&self, divisor: &Self) -> Self {
        let ring = &self.ring;
        if ring.p().bits() <= QUICK_INVERSE_BITS || self.len() != divisor.len() + 1 {
            return self.remainder(divisor);
        }
        let n = divisor.degree();
        let [a1, a0] = [n + 1, n].map(|i| self.coefficient(i));
        let b0 = divisor.leading();
        let shifted = divisor.shifted(1);
        let factors = [
            ring.mul(&b0, &b0),
            ring.neg(&ring.mul(&a1, &b0)),
            ring.sub(&ring.mul(&a1, &shifted.coefficient(n)), &ring.mul(&a0, &b0)),
        ];
        let rows = [self, &shifted, divisor].map(|poly| poly.padded(n));
        Self::new(
            ring,
            ring.matrix_product((1, 3, n), &factors.concat(), &rows.concat()),
        )
    }

    /// The monic gcd g, and u with u·`self` ≡ g modulo `other`, over F_q.
    pub fn bezout(&self, other: &Self) -> (Self, Self) {
        debug_assert_eq!(self.ring.precision(), 1);
        // Throughout, a ≡ u·`self` and b ≡ v·`self`.
        let mut a = self.clone();
        let mut u = Self::one(&self.ring);
        let mut b = other.clone();
        let mut v = Self::zero(&self.ring);
        while !b.is_zero() {
            let (quotient, remainder) = a.div_rem(&b);
            let next = u - &(quotient * &v);
            a = b;
            u = v;
            b = remainder;
            v = next;
        }
        let inverse = self
            .ring
            .inverse(&a.leading())
            .unwrap_or_else(|| self.ring.zero());
        (a.scale(&inverse), u.scale(&inverse))
    }

    /// The resultant for the true degrees, over F_q.
    pub fn resultant(&self, other: &Self) -> Element {
        let ring = &self.ring;
        let mut a = self.clone();
        let mut b = other.clone();
        let mut result = ring.one();
        while b.len() > 1 && !a.is_zero() {
            let remainder = a.remainder(&b);
            let fall = a.degree() - remainder.degree();
            result = ring.mul(&result, &ring.pow(&b.leading(), &fall.into()));
            if a.degree() * b.degree() % 2 == 1 {
                result = ring.neg(&result);
            }
            a = b;
            b = remainder;
        }
        if a.is_zero() || b.is_zero() {
            ring.zero()
        } else {
            ring.mul(&result, &ring.pow(&b.leading(), &a.degree().into()))
        }
    }

    /// The inverse modulo a polynomial with unit leading coefficient, if the two are coprime modulo p.
    pub fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        let residue_field = self.ring.with_precision(1);
        let divisor = Divisor::new(modulus);
        let reduced = divisor.reduce(self);
        let (gcd, inverse) = reduced
            .convert(&residue_field)
            .bezout(&modulus.convert(&residue_field));
        if !gcd.is_one() {
            return None;
        }
        let two = Self::from_ints(&self.ring, &[2]);
        let mut inverse = inverse.convert(&self.ring);
        for _ in newton_precisions(self.ring.precision()) {
            let correction = &two - &divisor.mul(&inverse, &reduced);
            inverse = divisor.mul(&inverse, &correction);
        }
        Some(inverse)
    }
}
