//! Between big integers and 28-bit limbs.

use num_bigint::BigUint;

use super::kernel::{LIMB_BITS, LIMB_MASK};

/// The lowest `count` limbs of `value`.
pub fn to_limbs(value: &BigUint, count: usize) -> Vec<u32> {
    let (mut words, mut pending, mut bits) = (value.iter_u32_digits(), 0u64, 0);
    let next_limb = |_| {
        if bits < LIMB_BITS {
            pending |= u64::from(words.next().unwrap_or(0)) << bits;
            bits += u32::BITS;
        }
        let limb = pending as u32 & LIMB_MASK;
        (pending, bits) = (pending >> LIMB_BITS, bits - LIMB_BITS);
        limb
    };
    (0..count).map(next_limb).collect()
}

pub fn from_limbs(limbs: &[u32]) -> BigUint {
    let (mut words, mut pending, mut bits) = (Vec::with_capacity(limbs.len()), 0u64, 0);
    for &limb in limbs {
        pending |= u64::from(limb) << bits;
        bits += LIMB_BITS;
        if bits >= u32::BITS {
            words.push(pending as u32);
            (pending, bits) = (pending >> u32::BITS, bits - u32::BITS);
        }
    }
    words.push(pending as u32);
    BigUint::new(words)
}

/// Divides in place by `divisor`, which is below 2^36, and returns the remainder.
pub fn divide_limbs(limbs: &mut [u32], divisor: u64) -> u64 {
    limbs.iter_mut().rev().fold(0, |remainder, limb| {
        let dividend = remainder << LIMB_BITS | u64::from(*limb);
        *limb = (dividend / divisor) as u32;
        dividend % divisor
    })
}
