//! Products of matrices over Z/M, with the columns of the right factor in the lanes.
//!
//! A row of the left factor is laid out by rising limb and a block of the right one by falling limb,
//! so that each column of the long multiplication is one contiguous dot product.

use super::accumulator::Accumulator;
use super::fold::{gather, scatter};
use super::{Buffer, FoldTable, Kernel, Lanes, specialise_limbs};

/// A `rows` × `inner` matrix times an `inner` × `columns` one. All three are positive.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub rows: usize,
    pub inner: usize,
    pub columns: usize,
}

/// Lays out a right factor with `columns` columns, for use in many products.
pub struct Pack<'a> {
    pub limbs: usize,
    pub columns: usize,
    pub matrix: &'a [u32],
}

impl Kernel for Pack<'_> {
    type Output = Buffer;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Buffer {
        let block_len = self.matrix.len() / self.columns * V::WIDTH;
        let mut packed = Buffer::zeros(self.columns.div_ceil(V::WIDTH) * block_len);
        let inner = self.matrix.len() / (self.columns * self.limbs);
        for (b, block) in packed.chunks_mut(block_len).enumerate() {
            pack_block::<V>(
                self.limbs,
                inner,
                self.columns,
                &self.matrix[b * V::WIDTH * self.limbs..],
                block,
            );
        }
        packed
    }
}

/// `matrix` starts at the block's first column. Lanes past the last column get entries of later rows, harmlessly.
#[inline(always)]
fn pack_block<V: Lanes>(
    limbs: usize,
    inner: usize,
    columns: usize,
    matrix: &[u32],
    block: &mut [u32],
) {
    for k in 0..inner {
        gather::<V>(limbs, &matrix[k * columns * limbs..], block, |v| {
            ((limbs - 1 - v) * inner + k) * V::WIDTH
        });
    }
}

#[derive(Clone, Copy)]
pub enum RightFactor<'a> {
    /// One matrix, from `Pack`.
    Packed(&'a Buffer),
    /// As many matrices as the left factor and the target hold, each row by row.
    Plain(&'a [u32]),
}

/// One product of matrices, or several of one shape stored one after another.
pub struct MatrixProduct<'a> {
    pub table: &'a FoldTable,
    pub shape: Shape,
    pub left: &'a [u32],
    pub right: RightFactor<'a>,
    pub target: &'a mut [u32],
}

impl Kernel for MatrixProduct<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        specialise_limbs!(self.table.limbs(), |limbs| self.multiply::<V>(limbs))
    }
}

impl MatrixProduct<'_> {
    #[inline(always)]
    fn multiply<V: Lanes>(self, limbs: usize) {
        let Shape {
            rows,
            inner,
            columns,
        } = self.shape;
        let w = V::WIDTH;
        let row_len = inner * limbs;
        let mut scratch = self.table.scratch::<V>();
        let mut own_block = Buffer::zeros(match self.right {
            RightFactor::Plain(_) => row_len * w,
            RightFactor::Packed(_) => 0,
        });
        // With one limb, the left factor is already laid out by limb.
        let mut by_limb = vec![0; if limbs > 1 { rows * row_len } else { 0 }];

        let products = self
            .left
            .chunks_exact(rows * row_len)
            .zip(self.target.chunks_exact_mut(rows * columns * limbs));
        for (index, (left, target)) in products.enumerate() {
            for (row, source) in by_limb
                .chunks_exact_mut(row_len)
                .zip(left.chunks_exact(row_len))
            {
                for (k, residue) in source.chunks_exact(limbs).enumerate() {
                    for (u, &limb) in residue.iter().enumerate() {
                        row[u * inner + k] = limb;
                    }
                }
            }
            let left = if limbs > 1 { &by_limb } else { left };
            for b in 0..columns.div_ceil(w) {
                let block = match self.right {
                    RightFactor::Packed(packed) => &packed[b * row_len * w..][..row_len * w],
                    RightFactor::Plain(right) => {
                        let start = (index * inner * columns + b * w) * limbs;
                        pack_block::<V>(limbs, inner, columns, &right[start..], &mut own_block);
                        &own_block
                    }
                };
                for i in 0..rows {
                    let row = &left[i * row_len..][..row_len];
                    let mut sum = Accumulator::<V>::new();
                    for c in 0..2 * limbs - 1 {
                        let first = c.saturating_sub(limbs - 1);
                        let last = c.min(limbs - 1);
                        let scalars = &row[first * inner..(last + 1) * inner];
                        sum.add_dot(scalars, &block[(limbs - 1 - last) * inner * w..], w);
                        sum.take_limb().store(&mut scratch[c * w..]);
                    }
                    let residues = self.table.fold_product(limbs, sum, &mut scratch);
                    let rest_of_row = (i * columns + b * w) * limbs..(i + 1) * columns * limbs;
                    scatter::<V>(limbs, residues, &mut target[rest_of_row]);
                }
            }
        }
    }
}
