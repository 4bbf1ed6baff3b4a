//! The AVX-512 backend: 16 lanes, widened as the even lanes and the odd ones.

use std::arch::x86_64::*;

use super::{Kernel, LIMB_BITS, Lanes};

#[target_feature(enable = "avx512f")]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx512>()
}

/// Private, so that its operations run only under `run`: that is the safety argument of each block below.
#[derive(Clone, Copy)]
struct Avx512(__m512i);

impl Lanes for Avx512 {
    const WIDTH: usize = 16;
    type Wide = [__m512i; 2];

    #[inline(always)]
    fn splat(value: u32) -> Self {
        unsafe { Self(_mm512_set1_epi32(value as i32)) }
    }
    #[inline(always)]
    unsafe fn read(source: *const u32) -> Self {
        unsafe { Self(_mm512_loadu_si512(source.cast())) }
    }
    #[inline(always)]
    fn store(self, target: &mut [u32]) {
        unsafe { _mm512_storeu_si512(target[..16].as_mut_ptr().cast(), self.0) }
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        unsafe { Self(_mm512_add_epi32(self.0, other.0)) }
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        unsafe { Self(_mm512_sub_epi32(self.0, other.0)) }
    }
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        unsafe { Self(_mm512_and_si512(self.0, other.0)) }
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        unsafe { Self(_mm512_min_epu32(self.0, other.0)) }
    }
    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        unsafe { Self(_mm512_mullo_epi32(self.0, other.0)) }
    }
    #[inline(always)]
    fn overflow(self) -> Self {
        unsafe { Self(_mm512_srli_epi32::<LIMB_BITS>(self.0)) }
    }
    #[inline(always)]
    fn zip(self, other: Self) -> (Self, Self) {
        (
            self.pick(
                other,
                &[0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23],
            ),
            self.pick(
                other,
                &[8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31],
            ),
        )
    }
    #[inline(always)]
    fn unzip(self, other: Self) -> (Self, Self) {
        (
            self.pick(
                other,
                &[0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30],
            ),
            self.pick(
                other,
                &[1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31],
            ),
        )
    }
    #[inline(always)]
    fn repeat(self, period: usize) -> Self {
        let lanes = Self::load(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15])
            .and(Self::splat(period as u32 - 1));
        unsafe { Self(_mm512_permutexvar_epi32(lanes.0, self.0)) }
    }
    #[inline(always)]
    fn widen(self) -> Self::Wide {
        unsafe {
            [
                _mm512_and_si512(self.0, _mm512_set1_epi64(0xffff_ffff)),
                _mm512_srli_epi64::<32>(self.0),
            ]
        }
    }
    #[inline(always)]
    fn mul_wide(self, other: Self) -> Self::Wide {
        unsafe {
            let odd = _mm512_shuffle_epi32::<0xf5>(self.0);
            let other_odd = _mm512_shuffle_epi32::<0xf5>(other.0);
            [
                _mm512_mul_epu32(self.0, other.0),
                _mm512_mul_epu32(odd, other_odd),
            ]
        }
    }
    #[inline(always)]
    fn wide_add(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        unsafe { [_mm512_add_epi64(a[0], b[0]), _mm512_add_epi64(a[1], b[1])] }
    }
    #[inline(always)]
    fn wide_overflow(a: Self::Wide) -> Self::Wide {
        unsafe {
            [
                _mm512_srli_epi64::<LIMB_BITS>(a[0]),
                _mm512_srli_epi64::<LIMB_BITS>(a[1]),
            ]
        }
    }
    #[inline(always)]
    fn low_half(a: Self::Wide) -> Self {
        unsafe { Self(_mm512_mask_shuffle_epi32::<0xa0>(a[0], 0xaaaa, a[1])) }
    }
    #[inline(always)]
    fn high_half(a: Self::Wide) -> Self {
        unsafe { Self(_mm512_mask_shuffle_epi32::<0xf5>(a[1], 0x5555, a[0])) }
    }
}

impl Avx512 {
    /// The given lanes out of the 32 of `self` and `other`.
    #[inline(always)]
    fn pick(self, other: Self, lanes: &[u32; 16]) -> Self {
        unsafe {
            Self(_mm512_permutex2var_epi32(
                self.0,
                Self::load(lanes).0,
                other.0,
            ))
        }
    }
}
