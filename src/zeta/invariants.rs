//! What the L-polynomial says of the variety: its Newton polygon, and the eigenvalues that cycles can explain.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::WeilShape;
use crate::algebra::integer_poly::exact_quotient;

/// m < 7·φ(m) for every m below 10^19.
const ORDER_OVER_TOTIENT: usize = 7;

/// The slopes of the Newton polygon with v(q) = 1, rising: each as a fraction in lowest terms, with its multiplicity.
pub fn newton_slopes(shape: &WeilShape, polynomial: &[BigInt]) -> Vec<([usize; 2], usize)> {
    let p = BigInt::from(shape.field.p.clone());
    let mut corners: Vec<(i64, i64)> = Vec::new();
    for (k, a) in (0..).zip(polynomial).filter(|(_, a)| !a.is_zero()) {
        let height = valuation(a, &p);
        while let [.., (k0, h0), (k1, h1)] = corners[..]
            && (h1 - h0) * (k - k0) >= (height - h0) * (k1 - k0)
        {
            corners.pop();
        }
        corners.push((k, height));
    }
    let side = |pair: &[(i64, i64)]| {
        let (k0, h0) = pair[0];
        let (k1, h1) = pair[1];
        let length = (k1 - k0) as usize;
        let rise = (h1 - h0) as usize;
        let run = length * shape.field.degree();
        let common = rise.gcd(&run);
        ([rise / common, run / common], length)
    };
    corners.windows(2).map(side).collect()
}

/// v_p of a non-zero integer, by way of v_(p²).
pub fn valuation(value: &BigInt, p: &BigInt) -> i64 {
    fn split(value: &BigInt, base: &BigInt) -> (i64, BigInt) {
        if !value.is_multiple_of(base) {
            return (0, value.clone());
        }
        let (pairs, rest) = split(value, &(base * base));
        if rest.is_multiple_of(base) {
            (2 * pairs + 1, rest / base)
        } else {
            (2 * pairs, rest)
        }
    }
    split(value, p).0
}

/// How many inverse roots are q.
pub fn multiplicity_of_q(shape: &WeilShape, polynomial: &[BigInt]) -> usize {
    let factor = [BigInt::one(), -BigInt::from(shape.field.order())];
    std::iter::successors(exact_quotient(polynomial, &factor), |rest| {
        exact_quotient(rest, &factor)
    })
    .count()
}

/// How many inverse roots are q times a root of unity.
pub fn cyclotomic_degree(shape: &WeilShape, polynomial: &[BigInt]) -> usize {
    let q = BigInt::from(shape.field.order());
    let degree = polynomial.len() - 1;
    // A multiple of the polynomial whose roots are the inverse roots divided by q.
    let mut rest: Vec<BigInt> = polynomial
        .iter()
        .rev()
        .zip(0..)
        .map(|(a, k)| a * q.pow(k))
        .collect();
    let content = rest.iter().fold(BigInt::ZERO, |content, a| a.gcd(&content));
    for a in &mut rest {
        *a /= &content;
    }
    for order in 1..=ORDER_OVER_TOTIENT * degree {
        let primes = prime_factors(order);
        let totient = primes
            .iter()
            .fold(order, |totient, p| totient / p * (p - 1));
        if totient >= rest.len() {
            continue;
        }
        let factor = cyclotomic(order, &primes);
        while let Some(quotient) = exact_quotient(&rest, &factor) {
            rest = quotient;
        }
    }
    polynomial.len() - rest.len()
}

fn prime_factors(whole: usize) -> Vec<usize> {
    let mut number = whole;
    let mut primes = Vec::new();
    for divisor in 2..=whole {
        if number.is_multiple_of(divisor) {
            primes.push(divisor);
        }
        while number.is_multiple_of(divisor) {
            number /= divisor;
        }
    }
    primes
}

/// Φ_m, from Φ_(kp)(x) = Φ_k(x^p)/Φ_k(x) for p ∤ k.
fn cyclotomic(order: usize, primes: &[usize]) -> Vec<BigInt> {
    let mut poly = vec![-BigInt::one(), BigInt::one()];
    for &p in primes {
        poly = exact_quotient(&inflated(&poly, p), &poly).expect("Φ_k divides it");
    }
    let radical: usize = primes.iter().product();
    inflated(&poly, order / radical)
}

/// poly(x^`power`).
fn inflated(poly: &[BigInt], power: usize) -> Vec<BigInt> {
    let mut result = vec![BigInt::ZERO; (poly.len() - 1) * power + 1];
    for (i, c) in poly.iter().enumerate() {
        result[i * power].clone_from(c);
    }
    result
}
