//! Polynomials over Z, as their coefficients from the constant term up, with no trailing zero.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

pub fn mul(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let mut product = vec![BigInt::ZERO; (a.len() + b.len()).saturating_sub(1)];
    for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
        product[i..]
            .iter_mut()
            .zip(b)
            .for_each(|(sum, y)| *sum += x * y);
    }
    product
}

/// a/b, if that is a polynomial over Z; b is not zero.
pub fn exact_quotient(a: &[BigInt], b: &[BigInt]) -> Option<Vec<BigInt>> {
    let (mut remainder, mut quotient) = (
        a.to_vec(),
        vec![BigInt::ZERO; (a.len() + 1).checked_sub(b.len())?],
    );
    for (i, digit) in quotient.iter_mut().enumerate().rev() {
        *digit = &remainder[i + b.len() - 1] / &b[b.len() - 1];
        remainder[i..]
            .iter_mut()
            .zip(b)
            .for_each(|(r, y)| *r -= &*digit * y);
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
    let mut bits = a.iter().map(BigInt::bits).max().unwrap_or(0) + 8;
    loop {
        let value = |poly: &[BigInt]| {
            poly.iter()
                .rev()
                .fold(BigInt::ZERO, |value, c| (value << bits) + c)
        };
        let (mut rest, mut digits, half) = (
            value(a).gcd(&value(b)),
            Vec::new(),
            BigInt::one() << (bits - 1),
        );
        while !rest.is_zero() {
            let higher = (&rest + &half) >> bits;
            digits.push(rest - (&higher << bits));
            rest = higher;
        }
        let content = digits.last().map_or_else(BigInt::one, Signed::abs);
        let candidate: Vec<_> = digits.iter().map(|digit| digit / &content).collect();
        if digits.iter().all(|digit| digit.is_multiple_of(&content))
            && [a, b]
                .iter()
                .all(|f| exact_quotient(f, &candidate).is_some())
        {
            return candidate;
        }
        bits *= 2;
    }
}

/// The square-free monic f_1, f_2, … whose product is the monic `a`: f_k has the roots of multiplicity k or more.
pub fn squarefree_layers(a: &[BigInt]) -> Vec<Vec<BigInt>> {
    let (mut layers, mut rest) = (Vec::new(), a.to_vec());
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
