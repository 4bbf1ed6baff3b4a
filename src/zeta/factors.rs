//! The L-polynomial's factors over Z, and the simple abelian varieties that they stand for.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::WeilShape;
use super::circle::{split_real_roots, trace_polynomial};
use super::invariants::{newton_slopes, valuation};
use crate::algebra::Poly;
use crate::algebra::integer_factor::irreducible_factors;
use crate::algebra::integer_poly::{exact_quotient, mul, squarefree_layers};
use crate::arith::{Field, Ring};

/// The largest degree of a square-free trace polynomial that is factored.
const LARGEST_DEGREE: usize = 300;

/// The irreducible factors of a Weil polynomial, with constant term 1 and their multiplicities, by rising degree.
///
/// A root α that is not real has degree 2 over Q(α + Q/α), so the other factors are those of the trace polynomial.
pub fn factors(shape: &WeilShape, polynomial: &[BigInt]) -> Option<Vec<(Vec<BigInt>, usize)>> {
    let square = shape.radius_squared();
    let (real, rest) = split_real_roots(polynomial, &square);
    let mut factors: Vec<_> = real
        .into_iter()
        .map(|factor| (factor.polynomial, factor.multiplicity))
        .collect();
    let bound_on_traces = square.sqrt() * 2 + 2;
    let layers = squarefree_layers(&trace_polynomial(rest, &square)?);
    for (multiplicity, layer) in (1..).zip(&layers) {
        // The product of the factors with exactly this multiplicity.
        let part = match layers.get(multiplicity) {
            Some(next) => exact_quotient(layer, next)?,
            None => layer.clone(),
        };
        if part.len() - 1 > LARGEST_DEGREE {
            return None;
        }
        for trace in irreducible_factors(&part, &bound_on_traces)? {
            factors.push((with_traces(&trace, &square), multiplicity));
        }
    }
    for (factor, _) in &mut factors {
        factor.reverse();
    }
    factors.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
    Some(factors)
}

/// x^m·R(x + Q/x), for a monic R of degree m.
fn with_traces(trace: &[BigInt], square: &BigInt) -> Vec<BigInt> {
    let quadratic = [square.clone(), BigInt::ZERO, BigInt::one()];
    let mut value = vec![BigInt::one()];
    for (i, c) in trace.iter().rev().enumerate().skip(1) {
        value = mul(&value, &quadratic);
        value[i] += c;
    }
    value
}

/// The e for which the e-th power of an irreducible `factor` belongs to a simple abelian variety (Honda and Tate).
///
/// It is the order of the invariants v(π)/v(q)·\[K_v : Q_p\] modulo 1, and of 1/2 at a real place, and it divides
/// `multiplicity`. The local degrees come from the residual polynomials (Ore); `None` if those leave e open.
pub fn honda_tate_exponent(
    shape: &WeilShape,
    factor: &[BigInt],
    multiplicity: usize,
) -> Option<usize> {
    let n = shape.field.degree();
    let has_real_roots = factor.len() == 2 || (factor.len() == 3 && factor[2] < BigInt::ZERO);
    if has_real_roots {
        return Some(2);
    }
    if multiplicity.gcd(&n) == 1 {
        return Some(1);
    }
    let ring = Ring::new(&Field::prime(shape.field.p.clone()), 1);
    let sides = newton_slopes(shape, factor);
    // e is a multiple of `least` and divides `most`.
    let mut least = 1;
    let mut most = 1;
    let mut start = 0;
    for &([rise, run], length) in &sides {
        let ramification = run / run.gcd(&n);
        let side = &factor[start..=start + length];
        let residual =
            residual_polynomial(&ring, side, ramification, ramification * rise * n / run);
        for (prime, repeats) in residual.factor() {
            let order = |degree: usize| run / run.gcd(&degree);
            let degree = ramification * prime.degree();
            // If π is √q times a root of unity, a repeated factor comes from ramification, and is a single place.
            let least_local_degree = if sides.len() == 1 {
                degree * repeats
            } else {
                degree
            };
            most = most.lcm(&order(least_local_degree));
            least = least.lcm(&order(degree * repeats));
        }
        start += length;
    }
    (least == most.gcd(&multiplicity)).then_some(least)
}

/// The polynomial over F_p that the coefficients along a side give, if the side climbs by `rise` in each `run` steps.
fn residual_polynomial(ring: &Ring, side: &[BigInt], run: usize, rise: usize) -> Poly {
    let p = BigInt::from(ring.p().clone());
    let height = valuation(&side[0], &p) as usize;
    let residue = |(k, c): (usize, &BigInt)| {
        if c.is_zero() {
            return ring.zero();
        }
        ring.big_int(&(c / p.pow((height + k * rise) as u32)))
    };
    Poly::from_coefficients(ring, side.iter().step_by(run).enumerate().map(residue))
}
