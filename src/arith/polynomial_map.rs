//! A square matrix of polynomials in t, prepared for taking vectors through its values at t = 0, 1, 2, ….

use std::ops::Range;

use super::Ring;
use super::kernel::{Buffer, Source};
use super::limbs::LIMB_BITS;
use super::linear_map::expand;

/// Where the entries of a matrix A(t) may be non-zero. A vector v goes to the sum of v_entry·t^power·row over the rows.
#[derive(Debug)]
pub struct Stacking {
    /// Over Z/p^N.
    sources: Vec<Source>,
    heights: Vec<usize>,
}

impl Stacking {
    /// `sources` has one item for each row. Column j is zero below its first `heights[j]` rows, and these do not rise.
    pub fn new(ring: &Ring, sources: &[Source], heights: &[usize]) -> Self {
        debug_assert!(heights.is_sorted_by(|a, b| a >= b));
        let n = ring.degree();
        let coordinates = |&Source { entry, power }| {
            (entry * n..(entry + 1) * n).map(move |entry| Source { entry, power })
        };
        let repeated = |&height| std::iter::repeat_n(height * n, n);
        Self {
            sources: sources.iter().flat_map(coordinates).collect(),
            heights: heights.iter().flat_map(repeated).collect(),
        }
    }
}

/// The maps from row vectors v to v·A(t).
pub struct PolynomialMap<'a> {
    ring: &'a Ring,
    stacking: &'a Stacking,
    packed: Buffer,
}

impl<'a> PolynomialMap<'a> {
    /// Every t is below this.
    pub const MOST_STEPS: u64 = 1 << LIMB_BITS;

    /// `rows` are the stacked coefficients, row by row.
    pub fn new(ring: &'a Ring, stacking: &'a Stacking, rows: &[u32]) -> Self {
        let columns = stacking.heights.len() / ring.degree();
        Self {
            ring,
            stacking,
            packed: expand(ring, rows, columns),
        }
    }

    /// Multiplies any number of vectors, stored one after another, by A(t) for each t of `steps` in turn.
    pub fn iterate(&self, vectors: &mut [u32], steps: Range<u32>) {
        assert!(u64::from(steps.end) <= Self::MOST_STEPS);
        let Stacking { sources, heights } = self.stacking;
        let modulus = self.ring.modulus();
        modulus.iterate(&self.packed, sources, heights, steps, vectors);
    }
}
