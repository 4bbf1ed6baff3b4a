//! The schoolbook product of polynomials over Z/M, with consecutive coefficients of the product in the lanes.

use super::accumulator::Accumulator;
use super::fold::scatter;
use super::{FoldTable, Kernel, Lanes, specialise_limbs};

/// Fills `target` with the coefficients of `a`·`b` from index `first` on. Neither factor is empty.
pub struct Convolution<'a> {
    pub table: &'a FoldTable,
    pub a: &'a [u32],
    pub b: &'a [u32],
    pub first: usize,
    pub target: &'a mut [u32],
}

impl Kernel for Convolution<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        specialise_limbs!(self.table.limbs(), |limbs| self.multiply::<V>(limbs))
    }
}

impl Convolution<'_> {
    #[inline(always)]
    fn multiply<V: Lanes>(self, limbs: usize) {
        let w = V::WIDTH;
        let a_len = self.a.len() / limbs;
        let b_len = self.b.len() / limbs;
        // By limb: a reversed, and b between two vectors of zeros.
        let plane_len = b_len + 2 * w;
        let mut planes = vec![0; (a_len + plane_len) * limbs];
        let (a_planes, b_planes) = planes.split_at_mut(a_len * limbs);
        for u in 0..limbs {
            for (word, residue) in a_planes[u * a_len..]
                .iter_mut()
                .zip(self.a.chunks_exact(limbs).rev())
            {
                *word = residue[u];
            }
            for (word, residue) in b_planes[u * plane_len + w..]
                .iter_mut()
                .zip(self.b.chunks_exact(limbs))
            {
                *word = residue[u];
            }
        }

        let mut scratch = self.table.scratch::<V>();
        for (block, target) in self.target.chunks_mut(limbs * w).enumerate() {
            // The coefficients of a with index in low..high meet b in this block.
            let start = self.first + block * w;
            let high = a_len.min(start + w);
            let low = (start + 1).saturating_sub(b_len);
            if low >= high {
                target.fill(0);
                continue;
            }
            let mut sum = Accumulator::<V>::new();
            for c in 0..2 * limbs - 1 {
                for u in c.saturating_sub(limbs - 1)..c.min(limbs - 1) + 1 {
                    let scalars = &a_planes[(u + 1) * a_len - high..(u + 1) * a_len - low];
                    let vectors = &b_planes[(c - u) * plane_len + w + start + 1 - high..];
                    sum.add_dot(scalars, vectors, 1);
                }
                sum.take_limb().store(&mut scratch[c * w..]);
            }
            let residues = self.table.fold_product(limbs, sum, &mut scratch);
            scatter::<V>(limbs, residues, target);
        }
    }
}
