//! The primes and the precision for which the reduction loses one digit. `docs/methods/harvey.md` has the proof.

use crate::method::cover::blocks::{Block, Blocks};

/// One step in every p divides by p, and these losses do not add up.
pub fn working_digits(digits: u32) -> u32 {
    digits + 1
}

/// Above this, no denominator of the reduction is divisible by p².
pub fn least_prime(blocks: &Blocks, digits: u32) -> u64 {
    let of_block =
        |block: &Block| block.r * block.degree() as u64 * u64::from(digits + extra_pole(block));
    blocks.blocks.iter().map(of_block).max().unwrap_or(0)
}

/// ε: the forms that Frobenius is applied to are x^i·dx/(s^ε·w), for i < d − 1.
///
/// If the cover is unramified at infinity, ε = 1 keeps their images free of poles there, where a step would divide by 0.
pub fn extra_pole(block: &Block) -> u32 {
    if block.logarithmic_form().is_some() {
        1
    } else {
        0
    }
}
