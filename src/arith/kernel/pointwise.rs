//! Products of two arrays of residues, term by term.

use super::accumulator::Accumulator;
use super::fold::{gather, scatter};
use super::{Buffer, FoldTable, Kernel, Lanes, specialise_limbs};

/// The three arrays have one length.
pub struct Pointwise<'a> {
    pub table: &'a FoldTable,
    pub a: &'a [u32],
    pub b: &'a [u32],
    pub target: &'a mut [u32],
}

impl Kernel for Pointwise<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let w = V::WIDTH;
        let mut scratch = self.table.scratch::<V>();
        let mut planes = Buffer::zeros(2 * self.table.limbs() * w);
        specialise_limbs!(self.table.limbs(), |limbs| {
            let (a_planes, b_planes) = planes.split_at_mut(limbs * w);
            for (block, target) in self.target.chunks_mut(limbs * w).enumerate() {
                gather::<V>(limbs, &self.a[block * limbs * w..], a_planes, |u| u * w);
                gather::<V>(limbs, &self.b[block * limbs * w..], b_planes, |u| u * w);
                let mut sum = Accumulator::<V>::new();
                for c in 0..2 * limbs - 1 {
                    for u in c.saturating_sub(limbs - 1)..c.min(limbs - 1) + 1 {
                        let a = V::load(&a_planes[u * w..]);
                        let b = V::load(&b_planes[(c - u) * w..]);
                        sum.add_product(a, b);
                    }
                    sum.take_limb().store(&mut scratch[c * w..]);
                }
                let residues = self.table.fold_product(limbs, sum, &mut scratch);
                scatter::<V>(limbs, residues, target);
            }
        })
    }
}
