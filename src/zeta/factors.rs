//! The L-polynomial's factors over Z, and the simple abelian varieties that they stand for.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::WeilShape;
use super::circle::{real_factors, trace_polynomial};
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
    let square = BigInt::from(shape.field.order().pow(shape.weight() as u32));
    let (mut rest, mut factors): (Vec<BigInt>, _) =
        (polynomial.iter().rev().cloned().collect(), Vec::new());
    for (factor, _) in real_factors(&square) {
        let mut multiplicity = 0;
        while let Some(quotient) = exact_quotient(&rest, &factor) {
            (rest, multiplicity) = (quotient, multiplicity + 1);
        }
        factors.extend((multiplicity > 0).then_some((factor, multiplicity)));
    }
    let layers = squarefree_layers(&trace_polynomial(rest, &square)?);
    for (multiplicity, layer) in (1..).zip(&layers) {
        let part = layers
            .get(multiplicity)
            .map_or_else(|| Some(layer.clone()), |next| exact_quotient(layer, next));
        let part = part.filter(|part| part.len() <= LARGEST_DEGREE + 1)?;
        let traces = irreducible_factors(&part, &(square.sqrt() * 2 + 2))?;
        factors.extend(
            traces
                .iter()
                .map(|trace| (with_traces(trace, &square), multiplicity)),
        );
    }
    factors.iter_mut().for_each(|(factor, _)| factor.reverse());
    factors.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
    Some(factors)
}

/// x^m·R(x + Q/x).
fn with_traces(trace: &[BigInt], square: &BigInt) -> Vec<BigInt> {
    let quadratic = [square.clone(), BigInt::ZERO, BigInt::one()];
    trace
        .iter()
        .rev()
        .enumerate()
        .skip(1)
        .fold(vec![BigInt::one()], |value, (i, c)| {
            let mut value = mul(&value, &quadratic);
            value[i] += c;
            value
        })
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
    let (field, n) = (&shape.field, shape.field.degree());
    if factor.len() == 2 || factor.len() == 3 && factor[2] < BigInt::ZERO {
        return Some(2);
    }
    if multiplicity.gcd(&n) == 1 {
        return Some(1);
    }
    let (ring, p) = (
        Ring::new(&Field::prime(field.p.clone()), 1),
        BigInt::from(field.p.clone()),
    );
    let sides = newton_slopes(shape, factor);
    let (mut start, mut least, mut most) = (0, 1, 1);
    for &([rise, run], length) in &sides {
        let (ramification, height) = (run / run.gcd(&n), valuation(&factor[start], &p) as usize);
        let residue = |k: usize| match &factor[start + k] {
            zero if zero.is_zero() => ring.zero(),
            c => ring.big_int(&(c / p.pow((height + k * rise * n / run) as u32))),
        };
        let residual =
            Poly::from_coefficients(&ring, (0..=length).step_by(ramification).map(residue));
        for (prime, repeats) in residual.factor() {
            let order = |degree: usize| run / run.gcd(&degree);
            let degree = ramification * prime.degree();
            // If π is √q times a root of unity, a repeated factor comes from ramification, and is a single place.
            most = most.lcm(&order(if sides.len() == 1 {
                degree * repeats
            } else {
                degree
            }));
            least = least.lcm(&order(degree * repeats));
        }
        start += length;
    }
    (least == most.gcd(&multiplicity)).then_some(least)
}
