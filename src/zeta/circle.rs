//! The exact test that every inverse root lies on the circle of radius √Q, for Q = q^w.
//!
//! A root α is on it exactly when u = α + Q/α is real with u² ≤ 4Q. The u are the roots of an integer polynomial of
//! half the degree, which Descartes' rule of signs isolates.

use std::f64::consts::PI;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::WeilShape;
use super::real_roots::real_roots;
use crate::algebra::integer_poly::{exact_quotient, mul, squarefree_layers, translated};
use crate::arith::log2;

/// The approximate arguments of the inverse roots, rising, or `None` if one of them is off the circle.
pub fn angles_on_weil_circle(shape: &WeilShape, polynomial: &[BigInt]) -> Option<Vec<f64>> {
    let square = shape.radius_squared();
    let (real, rest) = split_real_roots(polynomial, &square);
    let mut angles = Vec::new();
    for factor in real {
        angles.extend(factor.arguments.repeat(factor.multiplicity));
    }

    let limit = &square * 4u32;
    let bits = limit.bits().div_ceil(2) as usize;
    let to_cosine = (bits as f64 - log2(limit.magnitude()) / 2.0).exp2();
    let mut previous = Vec::new();
    let mut roots = Vec::new();
    for layer in squarefree_layers(&trace_polynomial(rest, &square)?) {
        if layer != previous {
            roots = real_roots(&layer, bits);
            let all_real = roots.len() + 1 == layer.len();
            if !all_real || !squares_at_most(&layer, &limit) {
                return None;
            }
            previous = layer;
        }
        for root in &roots {
            let angle = (root * to_cosine).clamp(-1.0, 1.0).acos();
            angles.extend([angle, -angle]);
        }
    }
    angles.sort_by(f64::total_cmp);
    Some(angles)
}

/// An irreducible factor of x² − Q, as it divides a polynomial.
pub struct RealFactor {
    pub polynomial: Vec<BigInt>,
    pub multiplicity: usize,
    /// Of its roots.
    arguments: &'static [f64],
}

/// The factors with the roots ±√Q of the reverse of an L-polynomial, and what is left of that reverse.
pub fn split_real_roots(
    l_polynomial: &[BigInt],
    square: &BigInt,
) -> (Vec<RealFactor>, Vec<BigInt>) {
    let radius = square.sqrt();
    let candidates: Vec<(Vec<BigInt>, &[f64])> = if &radius * &radius == *square {
        vec![
            (vec![-&radius, BigInt::one()], &[0.0]),
            (vec![radius, BigInt::one()], &[PI]),
        ]
    } else {
        vec![(vec![-square, BigInt::ZERO, BigInt::one()], &[0.0, PI])]
    };
    let mut rest: Vec<BigInt> = l_polynomial.iter().rev().cloned().collect();
    let mut factors = Vec::new();
    for (polynomial, arguments) in candidates {
        let mut multiplicity = 0;
        while let Some(quotient) = exact_quotient(&rest, &polynomial) {
            rest = quotient;
            multiplicity += 1;
        }
        if multiplicity > 0 {
            factors.push(RealFactor {
                polynomial,
                multiplicity,
                arguments,
            });
        }
    }
    (factors, rest)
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
    // ±poly(−x), again monic.
    let mut reflected = poly.to_vec();
    for c in reflected.iter_mut().rev().skip(1).step_by(2) {
        *c = -&*c;
    }
    let of_squares: Vec<_> = mul(poly, &reflected).into_iter().step_by(2).collect();
    !translated(&of_squares, limit)
        .iter()
        .any(Signed::is_negative)
}
