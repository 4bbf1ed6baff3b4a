//! Between big integers and 28-bit limbs.

use num_bigint::BigUint;

pub const LIMB_BITS: u32 = 28;
pub const LIMB_MASK: u32 = (1 << LIMB_BITS) - 1;

/// The lowest `count` limbs of `value`.
pub fn to_limbs(value: &BigUint, count: usize) -> Vec<u32> {
    let mut words = value.iter_u32_digits();
    // The bits that have been read and not yet written, and their number.
    let mut pending = 0u64;
    let mut bits = 0;
    let mut limbs = Vec::with_capacity(count);
    for _ in 0..count {
        if bits < LIMB_BITS {
            pending |= u64::from(words.next().unwrap_or(0)) << bits;
            bits += u32::BITS;
        }
        limbs.push(pending as u32 & LIMB_MASK);
        pending >>= LIMB_BITS;
        bits -= LIMB_BITS;
    }
    limbs
}

pub fn from_limbs(limbs: &[u32]) -> BigUint {
    let mut words = Vec::with_capacity(limbs.len());
    let mut pending = 0u64;
    let mut bits = 0;
    for &limb in limbs {
        pending |= u64::from(limb) << bits;
        bits += LIMB_BITS;
        if bits >= u32::BITS {
            words.push(pending as u32);
            pending >>= u32::BITS;
            bits -= u32::BITS;
        }
    }
    words.push(pending as u32);
    BigUint::new(words)
}

/// Divides in place by `divisor`, which is below 2^36, and returns the remainder.
pub fn divide_limbs(limbs: &mut [u32], divisor: u64) -> u64 {
    let mut remainder = 0;
    for limb in limbs.iter_mut().rev() {
        let dividend = remainder << LIMB_BITS | u64::from(*limb);
        *limb = (dividend / divisor) as u32;
        remainder = dividend % divisor;
    }
    remainder
}
