//! A vector taken through many matrices in turn: the values at t = 0, 1, 2, … of one polynomial in t.
//!
//! A step multiplies the vector by 1, t, t², …, gathers the entries that are needed into one row, and multiplies that
//! by the stacked coefficients of the polynomial. The vector stays in the lanes from the first step to the last.

use std::ops::Range;

use super::accumulator::Accumulator;
use super::fold::{gather, scatter};
use super::{Buffer, FoldTable, Kernel, Lanes, specialise_limbs};

/// What a row of the stacked coefficients is multiplied by: an entry of the vector, times a power of t.
#[derive(Clone, Copy, Debug)]
pub struct Source {
    pub entry: usize,
    pub power: usize,
}

pub struct Iteration<'a> {
    pub table: &'a FoldTable,
    /// The stacked coefficients, from `Pack`.
    pub matrix: &'a Buffer,
    /// One for each of their rows.
    pub sources: &'a [Source],
    /// For each column, a number of rows below which it is zero. These do not rise.
    pub heights: &'a [usize],
    /// The values of t, which fit a limb.
    pub steps: Range<u32>,
    /// Any number of vectors, one after another, which are replaced.
    pub vectors: &'a mut [u32],
}

impl Kernel for Iteration<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        specialise_limbs!(self.table.limbs(), |limbs| self.iterate::<V>(limbs))
    }
}

impl Iteration<'_> {
    #[inline(always)]
    fn iterate<V: Lanes>(self, limbs: usize) {
        let w = V::WIDTH;
        let inner = self.sources.len();
        // A block has the limb vectors of `w` entries, and a level the blocks of the vector times one power of t.
        let block_len = limbs * w;
        let blocks = self.heights.len().div_ceil(w);
        let level_len = blocks * block_len;
        let mut first_blocks = Vec::new();
        let mut places = Vec::with_capacity(inner);
        for &Source { entry, power } in self.sources {
            first_blocks.resize(first_blocks.len().max(power + 1), blocks);
            for first in &mut first_blocks[..=power] {
                *first = (entry / w).min(*first);
            }
            places.push(power * level_len + entry / w * block_len + entry % w);
        }
        let mut levels = Buffer::zeros(first_blocks.len() * level_len);
        let mut row = vec![0; limbs * inner];
        let mut scratch = self.table.scratch::<V>();

        for vector in self.vectors.chunks_exact_mut(self.heights.len() * limbs) {
            for (b, entries) in vector.chunks(block_len).enumerate() {
                gather::<V>(limbs, entries, &mut levels[b * block_len..], |u| u * w);
            }
            for t in self.steps.clone() {
                for (power, &first) in first_blocks.iter().enumerate().skip(1) {
                    for b in first..blocks {
                        let place = power * level_len + b * block_len;
                        let lower = &levels[place - level_len..][..block_len];
                        let product = times_limb::<V>(self.table, limbs, lower, t, &mut scratch);
                        copy_block::<V>(limbs, product, &mut levels[place..]);
                    }
                }
                for (u, plane) in row.chunks_exact_mut(inner).enumerate() {
                    let limb_planes = &levels[u * w..];
                    for (limb, &place) in plane.iter_mut().zip(&places) {
                        *limb = limb_planes[place];
                    }
                }
                for b in 0..blocks {
                    let columns = &self.matrix[b * inner * block_len..][..inner * block_len];
                    let height = self.heights[b * w];
                    let image = dot::<V>(self.table, limbs, &row, columns, height, &mut scratch);
                    copy_block::<V>(limbs, image, &mut levels[b * block_len..]);
                }
            }
            for (b, entries) in vector.chunks_mut(block_len).enumerate() {
                scatter::<V>(limbs, &levels[b * block_len..], entries);
            }
        }
    }
}

#[inline(always)]
fn copy_block<V: Lanes>(limbs: usize, block: &[u32], target: &mut [u32]) {
    for u in 0..limbs {
        V::load(&block[u * V::WIDTH..]).store(&mut target[u * V::WIDTH..]);
    }
}

/// A block of residues times a number that fits a limb.
#[inline(always)]
fn times_limb<'a, V: Lanes>(
    table: &FoldTable,
    limbs: usize,
    block: &[u32],
    factor: u32,
    scratch: &'a mut [u32],
) -> &'a [u32] {
    let mut product = Accumulator::<V>::new();
    for c in 0..2 * limbs - 1 {
        if c < limbs {
            product.add_product(V::load(&block[c * V::WIDTH..]), V::splat(factor));
        }
        product.take_limb().store(&mut scratch[c * V::WIDTH..]);
    }
    table.fold_product(limbs, product, scratch)
}

/// The first `height` entries of a row, laid out by rising limb, times a packed block of columns.
#[inline(always)]
fn dot<'a, V: Lanes>(
    table: &FoldTable,
    limbs: usize,
    row: &[u32],
    columns: &[u32],
    height: usize,
    scratch: &'a mut [u32],
) -> &'a [u32] {
    let w = V::WIDTH;
    let inner = row.len() / limbs;
    let mut sum = Accumulator::<V>::new();
    for c in 0..2 * limbs - 1 {
        for u in c.saturating_sub(limbs - 1)..c.min(limbs - 1) + 1 {
            let plane = &columns[(limbs - 1 - (c - u)) * inner * w..];
            sum.add_dot(&row[u * inner..][..height], plane, w);
        }
        sum.take_limb().store(&mut scratch[c * w..]);
    }
    table.fold_product(limbs, sum, scratch)
}
