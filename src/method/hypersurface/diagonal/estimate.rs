//! The cost of the gamma function and of the Jacobi sums.

use super::bounds;
use super::equation::DiagonalEquation;
use crate::arith::log2;
use crate::method::shared::{Cost, Obstacle};
use crate::observer::Span;

const MOST_TUPLES: f64 = 2e5;
const LARGEST_LEVEL: u64 = 100_000;
const LARGEST_PRIME_BITS: f64 = 40.0;

/// Measured seconds for a product of residues: once, and for each pair of their limbs.
const PRODUCT_SECONDS: f64 = 4e-8;
const LIMB_PAIR_SECONDS: f64 = 1.5e-9;
const LIMB_BITS: f64 = 28.0;
/// A linear factor of a block costs this many products of residues, and a tuple this many for each variable.
const PRODUCTS_PER_FACTOR: f64 = 8.0;
const PRODUCTS_PER_CHARACTER: f64 = 6.0;

pub const GAMMA_SPAN: Span = Span::new(0.0, 0.8);
pub const SUMS_SPAN: Span = Span::new(0.8, 1.0);

impl DiagonalEquation {
    pub fn cost(&self) -> Result<Cost, Obstacle> {
        let field = self.ring.field();
        let prime_bits = log2(&field.p);
        let tuples = self
            .exponents
            .iter()
            .map(|&n| n as f64)
            .product::<f64>()
            .min(f64::MAX);
        if self.tuple_count() > MOST_TUPLES
            || tuples >= u64::MAX as f64
            || self.level() > LARGEST_LEVEL
        {
            return Err("the equation has too many Jacobi sums".into());
        }
        if prime_bits > LARGEST_PRIME_BITS {
            return Err(format!(
                "the prime is too large for it, past 2^{LARGEST_PRIME_BITS}"
            ));
        }
        let digits = f64::from(bounds::digits(self));
        let bits = digits * prime_bits;
        let product = PRODUCT_SECONDS + LIMB_PAIR_SECONDS * (bits / LIMB_BITS).powi(2);
        let n = field.degree() as f64;
        let blocks = prime_bits.exp2() * PRODUCTS_PER_FACTOR;
        let runs = bits * digits * (digits + self.level() as f64 / 2.0);
        let characters =
            self.tuple_count() * self.exponents.len() as f64 * n * PRODUCTS_PER_CHARACTER;
        let lifts = self.exponents.len() as f64 * (bits + self.level() as f64) * n * n * n;
        Ok(Cost {
            seconds: (blocks + runs + characters + lifts) * product,
            bytes: bits * digits * bits / 4.0,
        })
    }
}
