//! The precision of the canonical lift.

use crate::arith::{Field, log2};

/// The modular polynomial has (p + 2)² terms, and is made from series of p² terms.
pub const LARGEST_PRIME: u32 = 13;
/// The bits of a residue that takes one limb.
const BLOCK_BITS: f64 = 27.0;

/// The least N with p^N > 4√q, which fixes a trace within Hasse's bound.
pub fn trace_digits(field: &Field) -> u32 {
    let bound = field.order() * 16u32;
    let mut digits = field.degree() as u32 / 2;
    while field.p.pow(2 * digits) <= bound {
        digits += 1;
    }
    digits
}

/// The slope is divided by p, which costs a digit, and for p = 2 the square root costs another.
pub fn working_digits(field: &Field) -> u32 {
    trace_digits(field) + 2
}

/// The digits that one step of the lift adds.
pub fn block_digits(field: &Field) -> u32 {
    (BLOCK_BITS / log2(&field.p) - 0.01) as u32
}
