//! The exact test that every inverse root lies on the circle of radius √Q, for Q = q^w.
//!
//! A root α is on it exactly when u = α + Q/α is real with u² ≤ 4Q. The u are the roots of an integer polynomial of
//! half the degree, which Descartes' rule of signs isolates.

use std::f64::consts::PI;

use num_bigint::{BigInt, Sign};
use num_traits::{One, Signed, Zero};

use super::WeilShape;
use crate::algebra::integer_poly::{exact_quotient, mul, squarefree_layers, translated};
use crate::arith::log2;

/// Bisections of an isolating interval, for the angles.
const REFINEMENTS: usize = 32;

/// The approximate arguments of the inverse roots, rising, or `None` if one of them is off the circle.
pub fn angles_on_weil_circle(shape: &WeilShape, polynomial: &[BigInt]) -> Option<Vec<f64>> {
    let square = BigInt::from(shape.field.order().pow(shape.weight() as u32));
    let mut rest: Vec<BigInt> = polynomial.iter().rev().cloned().collect();
    let mut angles = Vec::new();
    for (factor, arguments) in real_factors(&square) {
        while let Some(quotient) = exact_quotient(&rest, &factor) {
            rest = quotient;
            angles.extend(&arguments);
        }
    }

    let limit = &square * 4u32;
    let bits = limit.bits().div_ceil(2) as usize;
    let to_cosine = (bits as f64 - log2(limit.magnitude()) / 2.0).exp2();
    let (mut previous, mut roots) = (Vec::new(), Vec::new());
    for layer in squarefree_layers(&trace_polynomial(rest, &square)?) {
        if layer != previous {
            roots = real_roots(&layer, bits);
            if roots.len() + 1 != layer.len() || !squares_at_most(&layer, &limit) {
                return None;
            }
            previous = layer;
        }
        angles.extend(
            roots
                .iter()
                .map(|root| (root * to_cosine).clamp(-1.0, 1.0).acos())
                .flat_map(|angle| [angle, -angle]),
        );
    }
    angles.sort_by(f64::total_cmp);
    Some(angles)
}

/// The irreducible factors of x² − Q, with the arguments of their roots.
pub fn real_factors(square: &BigInt) -> Vec<(Vec<BigInt>, Vec<f64>)> {
    match square.sqrt() {
        radius if &radius * &radius == *square => {
            vec![
                (vec![-&radius, BigInt::one()], vec![0.0]),
                (vec![radius, BigInt::one()], vec![PI]),
            ]
        }
        _ => vec![(vec![-square, BigInt::ZERO, BigInt::one()], vec![0.0, PI])],
    }
}

/// R with P(x) = x^m·R(x + Q/x), if there is one.
pub fn trace_polynomial(mut poly: Vec<BigInt>, square: &BigInt) -> Option<Vec<BigInt>> {
    let half = (poly.len() - 1) / 2;
    let mut trace = vec![BigInt::ZERO; half + 1];
    for k in (0..=half).rev() {
        trace[k] = poly[half + k].clone();
        let mut term = trace[k].clone();
        for i in 0..=k {
            poly[half + k - 2 * i] -= &term;
            term = term * square * (k - i) / (i + 1);
        }
    }
    poly.iter().all(Zero::is_zero).then_some(trace)
}

/// For a monic polynomial with real roots only: whether their squares are all at most `limit`.
fn squares_at_most(poly: &[BigInt], limit: &BigInt) -> bool {
    let reflected: Vec<_> = poly
        .iter()
        .enumerate()
        .map(|(i, c)| {
            if (poly.len() - i) % 2 == 1 {
                c.clone()
            } else {
                -c
            }
        })
        .collect();
    let of_squares: Vec<_> = mul(poly, &reflected).into_iter().step_by(2).collect();
    !translated(&of_squares, limit)
        .iter()
        .any(Signed::is_negative)
}

/// The roots of a square-free polynomial strictly between ±2^`bits`, divided by 2^`bits`: an exact count of rough values.
fn real_roots(poly: &[BigInt], bits: usize) -> Vec<f64> {
    let one = BigInt::one();
    let stretch = |poly: &[BigInt], bits: usize| {
        poly.iter()
            .enumerate()
            .map(|(i, c)| c << (i * bits))
            .collect::<Vec<_>>()
    };
    // Each entry is a polynomial on (0, 1), with the start and length of the interval that it stands for.
    let mut pending = vec![(
        stretch(&translated(&stretch(poly, bits), &-&one), 1),
        -1.0,
        2.0,
    )];
    let mut roots = Vec::new();
    while let Some((poly, start, len)) = pending.pop() {
        let test = translated(&poly.iter().rev().cloned().collect::<Vec<_>>(), &one);
        let signs: Vec<Sign> = test
            .iter()
            .map(BigInt::sign)
            .filter(|&sign| sign != Sign::NoSign)
            .collect();
        match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
            0 => {}
            1 => roots.push(start + len * bisect(&poly)),
            _ => {
                let left: Vec<_> = poly
                    .iter()
                    .enumerate()
                    .map(|(i, c)| c << (poly.len() - 1 - i))
                    .collect();
                let right = translated(&left, &one);
                if right[0].is_zero() {
                    roots.push(start + len / 2.0);
                }
                pending.extend([
                    (left, start, len / 2.0),
                    (right, start + len / 2.0, len / 2.0),
                ]);
            }
        }
    }
    roots
}

/// The only root in (0, 1), roughly: in floating point, which is accurate once the root is isolated.
fn bisect(poly: &[BigInt]) -> f64 {
    let scale = poly.iter().map(BigInt::bits).max().unwrap_or(0) as f64;
    let to_float = |c: &BigInt| {
        if c.is_zero() {
            0.0
        } else {
            (log2(c.magnitude()) - scale)
                .exp2()
                .copysign(if c.is_negative() { -1.0 } else { 1.0 })
        }
    };
    let floats: Vec<f64> = poly
        .iter()
        .skip_while(|c| c.is_zero())
        .map(to_float)
        .collect();
    let (mut low, mut len) = (0.0, 1.0);
    for _ in 0..REFINEMENTS {
        len /= 2.0;
        if floats
            .iter()
            .rev()
            .fold(0.0, |value, c| value * (low + len) + c)
            .is_sign_negative()
            == floats[0].is_sign_negative()
        {
            low += len;
        }
    }
    low
}
