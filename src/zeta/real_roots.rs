//! The real roots of an integer polynomial, isolated exactly by Descartes' rule of signs and bisection.

use num_bigint::{BigInt, Sign};
use num_traits::{One, Signed, Zero};

use crate::algebra::integer_poly::translated;
use crate::arith::log2;

/// Bisections of an isolating interval, in floating point.
const REFINEMENTS: usize = 32;

/// An interval, with the polynomial in the coordinate that runs from 0 to 1 across it.
struct Interval {
    poly: Vec<BigInt>,
    start: f64,
    len: f64,
}

/// The roots of a square-free polynomial strictly between ±2^`bits`, divided by 2^`bits`: an exact count of rough values.
pub fn real_roots(poly: &[BigInt], bits: usize) -> Vec<f64> {
    let one = BigInt::one();
    let from_minus_one = translated(&stretched(poly, bits), &-&one);
    let mut pending = vec![Interval {
        poly: stretched(&from_minus_one, 1),
        start: -1.0,
        len: 2.0,
    }];
    let mut roots = Vec::new();
    while let Some(Interval { poly, start, len }) = pending.pop() {
        match descartes_bound(&poly) {
            0 => {}
            1 => roots.push(start + len * bisect(&poly)),
            _ => {
                let len = len / 2.0;
                let middle = start + len;
                let left = left_half(&poly);
                let right = translated(&left, &one);
                if right[0].is_zero() {
                    roots.push(middle);
                }
                pending.push(Interval {
                    poly: left,
                    start,
                    len,
                });
                pending.push(Interval {
                    poly: right,
                    start: middle,
                    len,
                });
            }
        }
    }
    roots
}

/// poly(2^`bits`·x).
fn stretched(poly: &[BigInt], bits: usize) -> Vec<BigInt> {
    poly.iter()
        .enumerate()
        .map(|(i, c)| c << (i * bits))
        .collect()
}

/// poly(x/2), without denominators.
fn left_half(poly: &[BigInt]) -> Vec<BigInt> {
    let degree = poly.len() - 1;
    poly.iter()
        .enumerate()
        .map(|(i, c)| c << (degree - i))
        .collect()
}

/// A bound on the number of roots in (0, 1), which is exact if it is 0 or 1.
fn descartes_bound(poly: &[BigInt]) -> usize {
    let reversed: Vec<BigInt> = poly.iter().rev().cloned().collect();
    let signs: Vec<Sign> = translated(&reversed, &BigInt::one())
        .iter()
        .map(BigInt::sign)
        .filter(|&sign| sign != Sign::NoSign)
        .collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// The only root in (0, 1), roughly: in floating point, which is accurate once the root is isolated.
fn bisect(poly: &[BigInt]) -> f64 {
    let scale = poly.iter().map(BigInt::bits).max().unwrap_or(0) as f64;
    let to_float = |c: &BigInt| {
        if c.is_zero() {
            0.0
        } else {
            let size = (log2(c.magnitude()) - scale).exp2();
            if c.is_negative() { -size } else { size }
        }
    };
    let floats: Vec<f64> = poly
        .iter()
        .skip_while(|c| c.is_zero())
        .map(to_float)
        .collect();
    let value_at = |x: f64| floats.iter().rev().fold(0.0, |value, c| value * x + c);
    let mut low = 0.0;
    let mut len = 1.0;
    for _ in 0..REFINEMENTS {
        len /= 2.0;
        if value_at(low + len).is_sign_negative() == floats[0].is_sign_negative() {
            low += len;
        }
    }
    low
}
