//! The WebAssembly backend: 4 lanes, widened as the low pair and the high pair.

use std::arch::wasm32::*;

use super::{LIMB_BITS, Lanes};

#[derive(Clone, Copy)]
pub struct Simd128(v128);

/// The same vector, with its origin hidden. LLVM otherwise widens it early, in a load or a splat or before a loop, and
/// then emits the 64-bit multiply, which browsers emulate in eight instructions.
#[inline(always)]
fn opaque(vector: v128) -> v128 {
    // SAFETY: it comes from a reference.
    unsafe { std::ptr::read_volatile(&vector) }
}

impl Lanes for Simd128 {
    const WIDTH: usize = 4;
    type Wide = [v128; 2];

    #[inline(always)]
    fn splat(value: u32) -> Self {
        Self(u32x4_splat(value))
    }
    #[inline(always)]
    unsafe fn read(source: *const u32) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { v128_load(source.cast()) })
    }
    #[inline(always)]
    fn store(self, target: &mut [u32]) {
        // SAFETY: the slicing checks the length.
        unsafe { v128_store(target[..4].as_mut_ptr().cast(), self.0) }
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(u32x4_add(self.0, other.0))
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(u32x4_sub(self.0, other.0))
    }
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(u32x4_min(self.0, other.0))
    }
    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        Self(u32x4_mul(self.0, other.0))
    }
    #[inline(always)]
    fn overflow(self) -> Self {
        Self(u32x4_shr(self.0, LIMB_BITS))
    }
    #[inline(always)]
    fn zip(self, other: Self) -> (Self, Self) {
        (
            Self(u32x4_shuffle::<0, 4, 1, 5>(self.0, other.0)),
            Self(u32x4_shuffle::<2, 6, 3, 7>(self.0, other.0)),
        )
    }
    #[inline(always)]
    fn unzip(self, other: Self) -> (Self, Self) {
        (
            Self(u32x4_shuffle::<0, 2, 4, 6>(self.0, other.0)),
            Self(u32x4_shuffle::<1, 3, 5, 7>(self.0, other.0)),
        )
    }
    #[inline(always)]
    fn repeat(self, period: usize) -> Self {
        match period {
            1 => Self(u32x4_shuffle::<0, 0, 0, 0>(self.0, self.0)),
            2 => Self(u32x4_shuffle::<0, 1, 0, 1>(self.0, self.0)),
            _ => self,
        }
    }
    #[inline(always)]
    fn widen(self) -> Self::Wide {
        [
            u64x2_extend_low_u32x4(self.0),
            u64x2_extend_high_u32x4(self.0),
        ]
    }
    #[inline(always)]
    fn mul_wide(self, other: Self) -> Self::Wide {
        let other = opaque(other.0);
        [
            u64x2_extmul_low_u32x4(self.0, other),
            u64x2_extmul_high_u32x4(self.0, other),
        ]
    }
    #[inline(always)]
    fn wide_add(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        [u64x2_add(a[0], b[0]), u64x2_add(a[1], b[1])]
    }
    #[inline(always)]
    fn wide_overflow(a: Self::Wide) -> Self::Wide {
        [u64x2_shr(a[0], LIMB_BITS), u64x2_shr(a[1], LIMB_BITS)]
    }
    #[inline(always)]
    fn low_half(a: Self::Wide) -> Self {
        Self(u32x4_shuffle::<0, 2, 4, 6>(a[0], a[1]))
    }
    #[inline(always)]
    fn high_half(a: Self::Wide) -> Self {
        Self(u32x4_shuffle::<1, 3, 5, 7>(a[0], a[1]))
    }
}
