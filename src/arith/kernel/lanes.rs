//! What a backend provides, and the portable twin of the vector backends.

use std::array::from_fn;

use super::{LIMB_BITS, LIMB_MASK};

/// A vector of `WIDTH` 32-bit lanes. Arithmetic wraps.
pub trait Lanes: Copy {
    const WIDTH: usize;
    /// As many 64-bit lanes, in an order of the backend's choosing.
    type Wide: Copy;

    fn splat(value: u32) -> Self;
    /// # Safety
    /// `source` points to `WIDTH` words.
    unsafe fn read(source: *const u32) -> Self;
    /// Writes the first `WIDTH` words of `target`.
    fn store(self, target: &mut [u32]);
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn mul_low(self, other: Self) -> Self;
    /// The bits above a limb.
    fn overflow(self) -> Self;
    /// The lanes of the two vectors, taken in turn.
    fn zip(self, other: Self) -> (Self, Self);
    /// The inverse of `zip`.
    fn unzip(self, other: Self) -> (Self, Self);
    /// The first `period` lanes over and over, for a power of two `period`.
    fn repeat(self, period: usize) -> Self;

    fn widen(self) -> Self::Wide;
    fn mul_wide(self, other: Self) -> Self::Wide;
    fn wide_add(a: Self::Wide, b: Self::Wide) -> Self::Wide;
    /// The bits above a limb.
    fn wide_overflow(a: Self::Wide) -> Self::Wide;
    fn low_half(a: Self::Wide) -> Self;
    fn high_half(a: Self::Wide) -> Self;

    /// Reads the first `WIDTH` words of `source`.
    #[inline(always)]
    fn load(source: &[u32]) -> Self {
        // SAFETY: the slicing checks the length.
        unsafe { Self::read(source[..Self::WIDTH].as_ptr()) }
    }

    /// The lowest limb.
    #[inline(always)]
    fn low_limb(a: Self::Wide) -> Self {
        Self::low_half(a).and(Self::splat(LIMB_MASK))
    }

    /// Subtracts `bound` from the lanes that reach it.
    #[inline(always)]
    fn reduce_once(self, bound: Self) -> Self {
        self.min(self.sub(bound))
    }
}

/// Plain Rust. With one lane it is the scalar arithmetic.
#[derive(Clone, Copy)]
pub struct Portable<const W: usize>([u32; W]);

macro_rules! lanewise {
    ($($name:ident => $operation:expr),*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            Self(from_fn(|i| $operation(self.0[i], other.0[i])))
        }
    )*};
}

impl<const W: usize> Lanes for Portable<W> {
    const WIDTH: usize = W;
    type Wide = [u64; W];

    lanewise!(add => u32::wrapping_add, sub => u32::wrapping_sub, mul_low => u32::wrapping_mul);
    lanewise!(and => std::ops::BitAnd::bitand, min => Ord::min);

    #[inline(always)]
    fn splat(value: u32) -> Self {
        Self([value; W])
    }
    #[inline(always)]
    unsafe fn read(source: *const u32) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { source.cast::<[u32; W]>().read() })
    }
    #[inline(always)]
    fn store(self, target: &mut [u32]) {
        target[..W].copy_from_slice(&self.0);
    }
    #[inline(always)]
    fn overflow(self) -> Self {
        Self(from_fn(|i| self.0[i] >> LIMB_BITS))
    }
    #[inline(always)]
    fn zip(self, other: Self) -> (Self, Self) {
        let lane = |i: usize| [self, other][i % 2].0[i / 2];
        (Self(from_fn(lane)), Self(from_fn(|i| lane(W + i))))
    }
    #[inline(always)]
    fn unzip(self, other: Self) -> (Self, Self) {
        let lane = |i: usize| [self, other][i / W].0[i % W];
        (
            Self(from_fn(|i| lane(2 * i))),
            Self(from_fn(|i| lane(2 * i + 1))),
        )
    }
    #[inline(always)]
    fn repeat(self, period: usize) -> Self {
        Self(from_fn(|i| self.0[i % period]))
    }
    #[inline(always)]
    fn widen(self) -> [u64; W] {
        from_fn(|i| u64::from(self.0[i]))
    }
    #[inline(always)]
    fn mul_wide(self, other: Self) -> [u64; W] {
        from_fn(|i| u64::from(self.0[i]) * u64::from(other.0[i]))
    }
    #[inline(always)]
    fn wide_add(a: [u64; W], b: [u64; W]) -> [u64; W] {
        from_fn(|i| a[i] + b[i])
    }
    #[inline(always)]
    fn wide_overflow(a: [u64; W]) -> [u64; W] {
        from_fn(|i| a[i] >> LIMB_BITS)
    }
    #[inline(always)]
    fn low_half(a: [u64; W]) -> Self {
        Self(from_fn(|i| a[i] as u32))
    }
    #[inline(always)]
    fn high_half(a: [u64; W]) -> Self {
        Self(from_fn(|i| (a[i] >> 32) as u32))
    }
}
