//! Functions with poles on H: as fractions, and in base H. A radical H of degree 1 is x.

use crate::algebra::{Divisor, Poly, Radix};
use crate::arith::{LinearMap, pieces};

/// `numerator`/H^`pole_order`.
pub struct Fraction {
    pub numerator: Poly,
    pub pole_order: usize,
}

/// `polynomial` + Σ digit_k·H^(k − m), for m digits of degree below that of H.
pub struct Expansion {
    pub digits: Vec<u32>,
    pub polynomial: Poly,
}

impl Expansion {
    pub fn new(fraction: &Fraction, radical: &Poly) -> Self {
        let (polynomial, polar) =
            divide_by_power(&fraction.numerator, radical, fraction.pole_order);
        Self {
            digits: digits(&polar, radical, fraction.pole_order),
            polynomial,
        }
    }

    pub fn times_x(&self, radical: &Poly) -> Self {
        let polynomial = self.polynomial.shifted(1);
        if self.digits.is_empty() {
            return Self {
                digits: Vec::new(),
                polynomial,
            };
        }
        // Moving every coefficient up one place also carries the top of each digit into the next.
        let ring = radical.ring();
        let mut digits = [&ring.zero()[..], &self.digits].concat();
        let carry = Poly::new(ring, digits.split_off(self.digits.len()));
        if radical.degree() > 1 {
            let width = ring.width();
            let digit_words = radical.degree() * width;
            let tops = pieces(
                &self.digits,
                digit_words,
                digit_words - width..digit_words,
                width,
            );
            let times_lower_terms =
                LinearMap::new(ring, &radical.words()[..digit_words], radical.degree());
            ring.sub_assign(&mut digits, &times_lower_terms.apply(&tops));
        }
        Self {
            digits,
            polynomial: polynomial + &carry,
        }
    }
}

/// The lowest `count` digits of a polynomial in base H.
pub fn digits(poly: &Poly, radical: &Poly, count: usize) -> Vec<u32> {
    if radical.degree() <= 1 {
        poly.padded(count * radical.degree())
    } else {
        Radix::new(radical, count).digits(poly, count)
    }
}

/// The quotient and the remainder by a power of H.
pub fn divide_by_power(poly: &Poly, radical: &Poly, exponent: usize) -> (Poly, Poly) {
    if radical.degree() <= 1 {
        let cut = exponent * radical.degree();
        return (poly.slice(cut..poly.len()), poly.slice(0..cut));
    }
    let power = radical.pow(exponent);
    let quotient_len = poly.len().saturating_sub(power.degree()).max(1);
    Divisor::with_reach(&power, quotient_len).div_rem(poly)
}

pub fn times_power(poly: &Poly, radical: &Poly, exponent: usize) -> Poly {
    if radical.degree() <= 1 {
        poly.shifted(exponent * radical.degree())
    } else {
        poly * &radical.pow(exponent)
    }
}
