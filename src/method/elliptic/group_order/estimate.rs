//! The cost of the search, in products in F_q.

use crate::arith::{Field, log2};
use crate::method::shared::{Cost, RingCosts};
use crate::observer::Span;

pub const BABY_STEPS: Span = Span::new(0.0, 0.5);
pub const GIANT_STEPS: Span = Span::new(0.5, 1.0);

/// The baby steps and giant steps together, over q^(1/4).
const STEPS_PER_ROOT: f64 = 3.0;
/// Measured: one step of a batch, over a prime field and over an extension.
const PRIME_FIELD_STEP: f64 = 3.0;
const EXTENSION_STEP: f64 = 8.0;
/// Measured: all the scalar multiplications, for each bit of q.
const MULTIPLES_PER_BIT: f64 = 400.0;
const TABLE_BYTES_PER_STEP: f64 = 8.0;

pub fn cost(field: &Field) -> Cost {
    let bits = log2(&field.order());
    let steps = STEPS_PER_ROOT * (bits / 4.0).exp2();
    let step = if field.degree() == 1 {
        PRIME_FIELD_STEP
    } else {
        EXTENSION_STEP
    };
    let products = steps * step + MULTIPLES_PER_BIT * bits;
    (RingCosts::new(field, 1).single_product() * products).holding(TABLE_BYTES_PER_STEP * steps)
}
