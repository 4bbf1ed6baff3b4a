//! The AVX2 backend: 8 lanes, widened as the even lanes and the odd ones.

use std::arch::x86_64::*;

use super::{Kernel, LIMB_BITS, Lanes};

#[target_feature(enable = "avx2")]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx2>()
}

/// Private, so that its operations run only under `run`: that is the safety argument of each block below.
#[derive(Clone, Copy)]
struct Avx2(__m256i);

impl Lanes for Avx2 {
    const WIDTH: usize = 8;
    type Wide = [__m256i; 2];

    #[inline(always)]
    fn splat(value: u32) -> Self {
        unsafe { Self(_mm256_set1_epi32(value as i32)) }
    }
    #[inline(always)]
    unsafe fn read(source: *const u32) -> Self {
        unsafe { Self(_mm256_loadu_si256(source.cast())) }
    }
    #[inline(always)]
    fn store(self, target: &mut [u32]) {
        unsafe { _mm256_storeu_si256(target[..8].as_mut_ptr().cast(), self.0) }
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        unsafe { Self(_mm256_add_epi32(self.0, other.0)) }
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        unsafe { Self(_mm256_sub_epi32(self.0, other.0)) }
    }
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        unsafe { Self(_mm256_and_si256(self.0, other.0)) }
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        unsafe { Self(_mm256_min_epu32(self.0, other.0)) }
    }
    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        unsafe { Self(_mm256_mullo_epi32(self.0, other.0)) }
    }
    #[inline(always)]
    fn overflow(self) -> Self {
        unsafe { Self(_mm256_srli_epi32::<{ LIMB_BITS as i32 }>(self.0)) }
    }
    #[inline(always)]
    fn zip(self, other: Self) -> (Self, Self) {
        unsafe {
            let low = _mm256_unpacklo_epi32(self.0, other.0);
            let high = _mm256_unpackhi_epi32(self.0, other.0);
            (
                Self(_mm256_permute2x128_si256::<0x20>(low, high)),
                Self(_mm256_permute2x128_si256::<0x31>(low, high)),
            )
        }
    }
    #[inline(always)]
    fn unzip(self, other: Self) -> (Self, Self) {
        unsafe {
            let low = _mm256_castsi256_ps(_mm256_permute2x128_si256::<0x20>(self.0, other.0));
            let high = _mm256_castsi256_ps(_mm256_permute2x128_si256::<0x31>(self.0, other.0));
            let even = _mm256_shuffle_ps::<0x88>(low, high);
            let odd = _mm256_shuffle_ps::<0xdd>(low, high);
            (
                Self(_mm256_castps_si256(even)),
                Self(_mm256_castps_si256(odd)),
            )
        }
    }
    #[inline(always)]
    fn repeat(self, period: usize) -> Self {
        let lanes = Self::load(&[0, 1, 2, 3, 4, 5, 6, 7]).and(Self::splat(period as u32 - 1));
        unsafe { Self(_mm256_permutevar8x32_epi32(self.0, lanes.0)) }
    }
    #[inline(always)]
    fn widen(self) -> Self::Wide {
        unsafe {
            [
                _mm256_and_si256(self.0, _mm256_set1_epi64x(0xffff_ffff)),
                _mm256_srli_epi64::<32>(self.0),
            ]
        }
    }
    #[inline(always)]
    fn mul_wide(self, other: Self) -> Self::Wide {
        unsafe {
            let odd = _mm256_shuffle_epi32::<0xf5>(self.0);
            let other_odd = _mm256_shuffle_epi32::<0xf5>(other.0);
            [
                _mm256_mul_epu32(self.0, other.0),
                _mm256_mul_epu32(odd, other_odd),
            ]
        }
    }
    #[inline(always)]
    fn wide_add(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        unsafe { [_mm256_add_epi64(a[0], b[0]), _mm256_add_epi64(a[1], b[1])] }
    }
    #[inline(always)]
    fn wide_overflow(a: Self::Wide) -> Self::Wide {
        unsafe {
            [
                _mm256_srli_epi64::<{ LIMB_BITS as i32 }>(a[0]),
                _mm256_srli_epi64::<{ LIMB_BITS as i32 }>(a[1]),
            ]
        }
    }
    #[inline(always)]
    fn low_half(a: Self::Wide) -> Self {
        unsafe {
            Self(_mm256_blend_epi32::<0xaa>(
                a[0],
                _mm256_shuffle_epi32::<0xa0>(a[1]),
            ))
        }
    }
    #[inline(always)]
    fn high_half(a: Self::Wide) -> Self {
        unsafe {
            Self(_mm256_blend_epi32::<0xaa>(
                _mm256_shuffle_epi32::<0xf5>(a[0]),
                a[1],
            ))
        }
    }
}
