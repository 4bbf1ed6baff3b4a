//! Morita's p-adic gamma function: Γ(n) = (−1)ⁿ·∏ j over 0 < j < n with p ∤ j, extended by continuity.
//!
//! With n = p·h + r, the product is h whole blocks P(y) = ∏ (p·y + j) over 0 < j < p, at y = 0, …, h − 1, and the start
//! of one more. The coefficient of y^k in such a product is a multiple of p^k, so N terms of it serve modulo p^N.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::algebra::Poly;
use crate::arith::{Element, Ring};
use crate::observer::Observer;

/// Γ(j/`level`) for each 0 ≤ j < `level`, in `ring`, which is Z/p^N. The level is prime to p, and p is a word.
pub fn at_fractions(ring: &Ring, level: u64, observer: &mut Observer) -> Vec<Element> {
    let p = ring.p().to_u64().expect("the estimate allows only a word");
    let modulus = ring.characteristic();
    let inverse = BigUint::from(level)
        .modinv(modulus)
        .expect("the level is prime to p");
    let arguments: Vec<BigUint> = (0..level).map(|j| &inverse * j % modulus).collect();
    let remainder = |n: &BigUint| (n % p).to_u64().expect("it is below p");

    let mut stops: Vec<u64> = arguments.iter().map(remainder).chain([p]).collect();
    stops.sort_unstable();
    stops.dedup();
    let starts = starts_of_block(ring, &stops, observer);
    let runs = runs_of_blocks(&starts[stops.len() - 1], modulus.bits());

    let gamma = |n: &BigUint| {
        let blocks = n / p;
        let start = &starts[stops
            .binary_search(&remainder(n))
            .expect("each remainder is a stop")];
        let mut product = start.evaluate(&ring.big_int(&blocks.clone().into()));
        let mut done = BigInt::ZERO;
        for bit in (0..blocks.bits()).rev().filter(|&bit| blocks.bit(bit)) {
            product = ring.mul(&product, &runs[bit as usize].evaluate(&ring.big_int(&done)));
            done += BigInt::from(1) << bit;
        }
        if n.is_odd() {
            ring.neg(&product)
        } else {
            product
        }
    };
    arguments.iter().map(gamma).collect()
}

fn truncated(poly: Poly) -> Poly {
    poly.slice(0..poly.ring().precision() as usize)
}

/// ∏ (p·y + j) over 0 < j < r, for each r of the rising `stops`. The last is p.
fn starts_of_block(ring: &Ring, stops: &[u64], observer: &mut Observer) -> Vec<Poly> {
    let p = stops[stops.len() - 1];
    let mut product = Poly::one(ring);
    let mut next = 1;
    let mut starts = Vec::new();
    for &stop in stops {
        product = truncated(product * &linear_factors(ring, p, next..stop));
        next = stop.max(1);
        starts.push(product.clone());
        observer.progress(stop as f64 / p as f64);
    }
    starts
}

/// ∏ (p·y + j) over a range of j, by halves.
fn linear_factors(ring: &Ring, p: u64, range: std::ops::Range<u64>) -> Poly {
    match range.end.saturating_sub(range.start) {
        0 => Poly::one(ring),
        1 => Poly::from_ints(ring, &[range.start as i64, p as i64]),
        length => {
            let middle = range.start + length / 2;
            truncated(
                linear_factors(ring, p, range.start..middle)
                    * &linear_factors(ring, p, middle..range.end),
            )
        }
    }
}

/// Entry i is P(y)·P(y + 1)⋯P(y + 2^i − 1).
fn runs_of_blocks(block: &Poly, count: u64) -> Vec<Poly> {
    let ring = block.ring();
    let mut runs = vec![block.clone()];
    for i in 0..count as usize {
        let shift =
            Poly::constant(ring, &ring.big_int(&(BigInt::from(1) << i))) + &Poly::monomial(ring, 1);
        runs.push(truncated(runs[i].compose(&shift) * &runs[i]));
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Field;

    #[test]
    fn the_values_are_the_products_that_define_them() {
        for (p, digits, level) in [(2u64, 9, 15), (3, 6, 8), (5, 4, 12), (13, 3, 30)] {
            let ring = Ring::new(&Field::prime(p), digits);
            let modulus = p.pow(digits);
            let values = Observer::unwatched(|observer| at_fractions(&ring, level, observer));
            for (j, value) in (0..).zip(values) {
                let n = (0..modulus).find(|n| n * level % modulus == j).unwrap();
                let product = (1..n)
                    .filter(|i| i % p != 0)
                    .fold(1, |product, i| product * i % modulus)
                    as i64;
                assert_eq!(
                    value,
                    ring.int(if n % 2 == 1 { -product } else { product }),
                    "{j}/{level} at {p}"
                );
            }
        }
    }
}
