//! The cost of the primes and of the search.

use crate::arith::{Field, log2};
use crate::method::elliptic::trace;
use crate::method::shared::{Cost, RingCosts};
use crate::observer::Span;

pub const PRIMES: Span = Span::new(0.0, 0.85);
pub const FURTHER_PRIMES: Span = Span::new(0.85, 0.92);
pub const MATCHING: Span = Span::new(0.92, 1.0);
/// The time so far grows as this power of the number of primes.
pub const GROWTH: i32 = 2;

/// Measured: all the work for an average ℓ, in transforms of length 2ℓ for each bit of q.
const TRANSFORMS_PER_BIT: f64 = 13.0;
/// Measured: the part of the first round that an average curve needs.
const SHARE_NEEDED: f64 = 0.8;
/// Measured: a step of the search in single products, over a prime field and over an extension.
const PRIME_FIELD_STEP: f64 = 2.0;
const EXTENSION_STEP: f64 = 8.0;
/// A prime is expected to save about three quarters of the search, so the search may cost this many primes.
const PRIMES_PER_SEARCH: f64 = 1.3;
/// Measured: the multiples of a point that prepare the search.
const MULTIPLES: usize = 8;
/// Atkin's residues are worth their cost if they are at most this power of ℓ in number, for ℓ up to this.
const USEFUL_EXPONENT: f64 = 0.62;
const LARGEST_ATKIN_PRIME: u32 = 300;

pub fn cost(field: &Field, primes: &[u32]) -> Cost {
    let largest = primes[primes.len() - 1];
    let all: Cost = primes.iter().map(|&l| prime(field, l)).sum();
    let search = prime(field, largest) * PRIMES_PER_SEARCH;
    eta_powers(field, primes) + all * SHARE_NEEDED + search + trace::cost(field, MULTIPLES)
}

fn eta_powers(field: &Field, primes: &[u32]) -> Cost {
    let costs = RingCosts::new(&Field::prime(field.p.clone()), 1);
    let largest = f64::from(primes[primes.len() - 1]);
    let kept: f64 = primes.iter().map(|&l| f64::from(l * l) / 24.0).sum();
    (costs.product(largest * largest / 6.0) * (largest / 2.0)).holding(kept * costs.element_bytes())
}

fn prime(field: &Field, l: u32) -> Cost {
    let costs = RingCosts::new(field, 1);
    let bits = field.degree() as f64 * log2(&field.p);
    let transforms = costs.transform(f64::from(2 * l + 2)) * (TRANSFORMS_PER_BIT * bits);
    transforms.holding(3.0 * f64::from(l * l) * costs.element_bytes())
}

/// log₂ of the size n of a search that costs as much as it would to go on from ℓ. It takes √(2n) steps.
pub fn search_bits_worth_a_prime(field: &Field, l: u32) -> f64 {
    let products = match field.degree() {
        1 => PRIME_FIELD_STEP,
        _ => EXTENSION_STEP,
    };
    let step = RingCosts::new(field, 1).single_product() * products;
    let steps = PRIMES_PER_SEARCH * prime(field, l).seconds / step.seconds;
    2.0 * steps.log2() - 1.0
}

/// Whether to look for an order of Frobenius that would leave so many residues.
pub fn is_worth_knowing(l: u32, residues: usize) -> bool {
    l <= LARGEST_ATKIN_PRIME && residues as f64 <= f64::from(l).powf(USEFUL_EXPONENT)
}
