//! What the L-polynomial says of the variety: its Newton polygon, and the eigenvalues that cycles can explain.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::WeilShape;
use crate::algebra::integer_poly::exact_quotient;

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
        let (run, rise) = (
            (pair[1].0 - pair[0].0) as usize,
            (pair[1].1 - pair[0].1) as usize,
        );
        let (scaled, common) = (
            run * shape.field.degree(),
            rise.gcd(&(run * shape.field.degree())),
        );
        ([rise / common, scaled / common], run)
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
    let (q, degree) = (BigInt::from(shape.field.order()), polynomial.len() - 1);
    // A multiple of the polynomial whose roots are the inverse roots divided by q.
    let mut rest: Vec<BigInt> = polynomial
        .iter()
        .rev()
        .zip(0..)
        .map(|(a, k)| a * q.pow(k))
        .collect();
    let content = rest.iter().fold(BigInt::ZERO, |content, a| a.gcd(&content));
    rest.iter_mut().for_each(|a| *a /= &content);
    // φ(m) > m/7 below 10^19.
    for order in 1..=7 * degree {
        let primes = prime_factors(order);
        if primes
            .iter()
            .fold(order, |totient, p| totient / p * (p - 1))
            >= rest.len()
        {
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
    let (mut number, mut primes) = (whole, Vec::new());
    for divisor in 2..=whole {
        primes.extend(number.is_multiple_of(divisor).then_some(divisor));
        while number.is_multiple_of(divisor) {
            number /= divisor;
        }
    }
    primes
}

/// Φ_m, from Φ_(kp)(x) = Φ_k(x^p)/Φ_k(x) for p ∤ k.
fn cyclotomic(order: usize, primes: &[usize]) -> Vec<BigInt> {
    let inflated = |poly: &[BigInt], power: usize| {
        let mut result = vec![BigInt::ZERO; (poly.len() - 1) * power + 1];
        result
            .iter_mut()
            .step_by(power)
            .zip(poly)
            .for_each(|(target, c)| target.clone_from(c));
        result
    };
    let next = |poly: Vec<BigInt>, &p: &usize| {
        exact_quotient(&inflated(&poly, p), &poly).expect("Φ_k divides it")
    };
    inflated(
        &primes
            .iter()
            .fold(vec![-BigInt::one(), BigInt::one()], next),
        order / primes.iter().product::<usize>(),
    )
}
