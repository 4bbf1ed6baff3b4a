//! Polynomials over Z, as their coefficients from the constant term up, with no trailing zero.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// The bits by which the first point of evaluation in `gcd` exceeds the coefficients.
const SPARE_BITS: u64 = 8;

pub fn mul(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let mut product = vec![BigInt::ZERO; (a.len() + b.len()).saturating_sub(1)];
    for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
        for (sum, y) in product[i..].iter_mut().zip(b) {
            *sum += x * y;
        }
    }
    product
}

/// a/b, if that is a polynomial over Z; b is not zero.
pub fn exact_quotient(a: &[BigInt], b: &[BigInt]) -> Option<Vec<BigInt>> {
    let mut quotient = vec![BigInt::ZERO; (a.len() + 1).checked_sub(b.len())?];
    let mut remainder = a.to_vec();
    for (i, digit) in quotient.iter_mut().enumerate().rev() {
        *digit = &remainder[i + b.len() - 1] / &b[b.len() - 1];
        for (r, y) in remainder[i..].iter_mut().zip(b) {
            *r -= &*digit * y;
        }
    }
    remainder.iter().all(Zero::is_zero).then_some(quotient)
}

pub fn derivative(a: &[BigInt]) -> Vec<BigInt> {
    a.iter().enumerate().skip(1).map(|(i, c)| c * i).collect()
}

/// a(x + `shift`).
pub fn translated(a: &[BigInt], shift: &BigInt) -> Vec<BigInt> {
    let mut result = a.to_vec();
    for first in 0..a.len() {
        for i in (first + 1..a.len()).rev() {
            let (low, high) = result.split_at_mut(i);
            if shift.is_one() {
                low[i - 1] += &high[0]
            } else {
                low[i - 1] += &high[0] * shift
            }
        }
    }
    result
}

/// The gcd of a monic `a` and a non-zero `b`, from the gcd of their values at a large point ξ.
///
/// Once ξ ≥ 2·|a| + 2, a candidate that divides both is the gcd (Char, Geddes and Gonnet).
pub fn gcd(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let mut bits = a.iter().map(BigInt::bits).max().unwrap_or(0) + SPARE_BITS;
    loop {
        let value = value_at_power_of_two(a, bits).gcd(&value_at_power_of_two(b, bits));
        let digits = balanced_digits(value, bits);
        let content = digits.last().map_or_else(BigInt::one, Signed::abs);
        let candidate: Vec<_> = digits.iter().map(|digit| digit / &content).collect();
        let is_integral = digits.iter().all(|digit| digit.is_multiple_of(&content));
        let divides = |poly| exact_quotient(poly, &candidate).is_some();
        if is_integral && divides(a) && divides(b) {
            return candidate;
        }
        bits *= 2;
    }
}

/// `poly`(2^`bits`).
fn value_at_power_of_two(poly: &[BigInt], bits: u64) -> BigInt {
    poly.iter()
        .rev()
        .fold(BigInt::ZERO, |value, c| (value << bits) + c)
}

/// The digits of least size in base 2^`bits`, lowest first.
fn balanced_digits(mut rest: BigInt, bits: u64) -> Vec<BigInt> {
    let half = BigInt::one() << (bits - 1);
    let mut digits = Vec::new();
    while !rest.is_zero() {
        let higher = (&rest + &half) >> bits;
        digits.push(rest - (&higher << bits));
        rest = higher;
    }
    digits
}

/// The square-free monic f_1, f_2, … whose product is the monic `a`: f_k has the roots of multiplicity k or more.
pub fn squarefree_layers(a: &[BigInt]) -> Vec<Vec<BigInt>> {
    let mut layers = Vec::new();
    let mut rest = a.to_vec();
    while rest.len() > 1 {
        // A layer divides the one before, which is much shorter than `rest` when the multiplicities are high.
        let layer = match layers.last() {
            Some(last) => gcd(Vec::as_slice(last), &rest),
            None => exact_quotient(&rest, &gcd(&rest, &derivative(&rest))).expect("a gcd divides"),
        };
        rest = exact_quotient(&rest, &layer).expect("a gcd divides");
        layers.push(layer);
    }
    layers
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn layers_follow_the_multiplicities() {
        let [a, b, c] = [&[-7, 1][..], &[1000003, -12, 1], &[5, 0, 0, 1]]
            .map(|f| f.iter().map(|&c| BigInt::from(c)).collect::<Vec<_>>());
        let product = [&a, &b, &b, &b, &c, &c]
            .iter()
            .fold(vec![BigInt::one()], |product, f| mul(&product, f));
        assert_eq!(
            squarefree_layers(&product),
            [mul(&mul(&a, &b), &c), mul(&b, &c), b]
        );
    }
}
