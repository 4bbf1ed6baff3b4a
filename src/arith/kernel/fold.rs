//! Reduction modulo M of Σ z_j·T_j, for word-sized digits z_j and fixed residues T_j.
//!
//! With θ_j = ⌊2^56·T_j/M⌋, the integer ⌊Σ z_j·θ_j / 2^56⌋ is the quotient by M or one less, while Σ z_j < 2^55.
//! So one subtraction finishes, and M, which may be even, needs one spare bit in its top limb.

use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

use super::accumulator::Accumulator;
use super::{Buffer, Kernel, LIMB_BITS, LIMB_MASK, Lanes, Portable, specialise_limbs};
use crate::arith::limbs::to_limbs;

/// The constants of one such reduction.
#[derive(Debug)]
pub struct FoldTable {
    limbs: usize,
    /// How many digits come first with T_j = 2^(28j), and are too small to matter to the quotient.
    plain: usize,
    /// How many digits follow them.
    weighted: usize,
    /// The low limbs of the θ_j, then their high limbs.
    fractions: Vec<u32>,
    /// For each limb: that limb of every T_j, of the complement, and of 2^28 times the complement.
    columns: Vec<u32>,
    /// 2^(28·limbs) − M.
    complement: Vec<u32>,
}

/// The limbs of a residue, with the spare bit.
fn limbs_for(modulus: &BigUint) -> usize {
    (modulus.bits() as usize + 1).div_ceil(LIMB_BITS as usize)
}
impl FoldTable {
    /// For digits with the given weights T_j, each below `modulus`.
    pub fn new(modulus: &BigUint, weights: &[BigUint]) -> Self {
        let limbs = limbs_for(modulus);
        let radix = BigUint::from(1u32) << (limbs * LIMB_BITS as usize);
        let complement = to_limbs(&(radix - modulus), limbs);
        let weighted = weights.len();
        let mut fractions = vec![0; 2 * weighted];
        let mut columns = vec![0; limbs * (weighted + 2)];
        for (j, weight) in weights.iter().enumerate() {
            let fraction = to_limbs(&((weight << (2 * LIMB_BITS)) / modulus), 2);
            fractions[j] = fraction[0];
            fractions[weighted + j] = fraction[1];
            for (column, limb) in columns
                .chunks_mut(weighted + 2)
                .zip(to_limbs(weight, limbs))
            {
                column[j] = limb;
            }
        }
        for (c, column) in columns.chunks_mut(weighted + 2).enumerate() {
            column[weighted] = complement[c];
            column[weighted + 1] = if c == 0 { 0 } else { complement[c - 1] };
        }
        Self {
            limbs,
            plain: 0,
            weighted,
            fractions,
            columns,
            complement,
        }
    }

    /// For the limbs of an integer: `digits` of them, or enough for a sum of products of residues if that is more.
    pub fn positional(modulus: &BigUint, digits: usize) -> Self {
        let limbs = limbs_for(modulus);
        let plain = limbs.saturating_sub(2);
        let first = BigUint::from(1u32) << (plain * LIMB_BITS as usize);
        let powers = std::iter::successors(Some(first % modulus), |power| {
            Some((power << LIMB_BITS) % modulus)
        });
        let weights: Vec<_> = powers.take(digits.max(2 * limbs + 1) - plain).collect();
        Self {
            plain,
            ..Self::new(modulus, &weights)
        }
    }

    /// The limbs of a residue.
    pub fn limbs(&self) -> usize {
        self.limbs
    }

    pub fn digits(&self) -> usize {
        self.plain + self.weighted
    }

    /// Room for the digits, the quotient and the result, as vectors.
    #[inline(always)]
    pub(super) fn scratch<V: Lanes>(&self) -> Buffer {
        Buffer::zeros((self.digits() + 2 + self.limbs) * V::WIDTH)
    }

    /// Reduces the digit vectors at the start of `scratch`, and returns the limb vectors of the residues.
    #[inline(always)]
    pub(super) fn fold<'a, V: Lanes>(&self, limbs: usize, scratch: &'a mut [u32]) -> &'a [u32] {
        self.fold_with_counts::<V>(limbs, self.plain, self.weighted, scratch)
    }

    /// `fold` for a sum of products: `scratch` has its first 2·limbs − 1 digits, and `rest` the others.
    #[inline(always)]
    pub(super) fn fold_product<'a, V: Lanes>(
        &self,
        limbs: usize,
        mut rest: Accumulator<V>,
        scratch: &'a mut [u32],
    ) -> &'a [u32] {
        debug_assert_eq!(self.digits(), 2 * limbs + 1);
        rest.take_limb()
            .store(&mut scratch[(2 * limbs - 1) * V::WIDTH..]);
        rest.take_limb().store(&mut scratch[2 * limbs * V::WIDTH..]);
        let plain = limbs.saturating_sub(2);
        self.fold_with_counts::<V>(limbs, plain, 2 * limbs + 1 - plain, scratch)
    }

    /// The counts are the table's own, passed in so that they can be constants.
    #[inline(always)]
    fn fold_with_counts<'a, V: Lanes>(
        &self,
        limbs: usize,
        plain: usize,
        weighted: usize,
        scratch: &'a mut [u32],
    ) -> &'a [u32] {
        let w = V::WIDTH;
        let (low, rest) = scratch.split_at_mut(plain * w);
        let (digits, result) = rest.split_at_mut((weighted + 2) * w);

        // The quotient: two limbs of Σ z_j·θ_j, above the two that are dropped. They join the digits.
        let mut quotient = Accumulator::<V>::new();
        for half in 0..2 {
            quotient.add_dot(&self.fractions[half * weighted..][..weighted], digits, w);
            quotient.take_limb();
        }
        quotient.take_limb().store(&mut digits[weighted * w..]);
        quotient
            .take_limb()
            .store(&mut digits[(weighted + 1) * w..]);

        // The remainder, modulo 2^(28·limbs): adding the quotient times the complement subtracts it times M.
        let mut sum = Accumulator::<V>::new();
        let mut reaches_modulus = V::splat(0);
        for c in 0..limbs {
            if c < plain {
                sum.add(V::load(&low[c * w..]).widen());
            }
            let column = &self.columns[c * (weighted + 2)..][..weighted + 2];
            sum.add_dot(column, digits, w);
            let limb = sum.take_limb();
            limb.store(&mut result[c * w..]);
            reaches_modulus = limb
                .add(V::splat(self.complement[c]))
                .add(reaches_modulus)
                .overflow();
        }

        // One more M comes off in the lanes where the quotient was one short.
        let mask = V::splat(0).sub(reaches_modulus);
        let mut carry = V::splat(0);
        for c in 0..limbs {
            let limb = V::load(&result[c * w..])
                .add(V::splat(self.complement[c]).and(mask))
                .add(carry);
            carry = limb.overflow();
            limb.and(V::splat(LIMB_MASK)).store(&mut result[c * w..]);
        }
        &result[..limbs * w]
    }
}

/// Copies up to a vector of residues from `source` into limb vectors: that of limb u starts at `planes[place(u)]`.
#[inline(always)]
pub(super) fn gather<V: Lanes>(
    limbs: usize,
    source: &[u32],
    planes: &mut [u32],
    place: impl Fn(usize) -> usize,
) {
    for u in 0..limbs {
        let plane = &mut planes[place(u)..][..V::WIDTH];
        if let Some(full) = source.get(..limbs * V::WIDTH) {
            for (lane, word) in plane.iter_mut().enumerate() {
                *word = full[lane * limbs + u];
            }
        } else {
            V::splat(0).store(plane);
            for (word, residue) in plane.iter_mut().zip(source.chunks_exact(limbs)) {
                *word = residue[u];
            }
        }
    }
}

/// Copies limb vectors to as many residues as `target` holds, up to a vector of them.
#[inline(always)]
pub(super) fn scatter<V: Lanes>(limbs: usize, planes: &[u32], target: &mut [u32]) {
    let planes = &planes[..limbs * V::WIDTH];
    if let Some(full) = target.get_mut(..limbs * V::WIDTH) {
        for lane in 0..V::WIDTH {
            for u in 0..limbs {
                full[lane * limbs + u] = planes[u * V::WIDTH + lane];
            }
        }
    } else {
        for (lane, residue) in target.chunks_exact_mut(limbs).enumerate() {
            for (u, limb) in residue.iter_mut().enumerate() {
                *limb = planes[u * V::WIDTH + lane];
            }
        }
    }
}

/// Reduces integers of `source_limbs` limbs each, with a positional table of at least as many digits.
pub struct Reduce<'a> {
    pub table: &'a FoldTable,
    pub source: &'a [u32],
    pub source_limbs: usize,
    pub target: &'a mut [u32],
}

impl Kernel for Reduce<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let limbs = self.table.limbs;
        let mut scratch = self.table.scratch::<V>();
        let blocks = self
            .source
            .chunks(self.source_limbs * V::WIDTH)
            .zip(self.target.chunks_mut(limbs * V::WIDTH));
        for (source, target) in blocks {
            gather::<V>(self.source_limbs, source, &mut scratch, |u| u * V::WIDTH);
            scatter::<V>(limbs, self.table.fold::<V>(limbs, &mut scratch), target);
        }
    }
}

/// Writes Σ a·b over the `pairs` of residues to `target`, with one reduction. `table` is the table for products.
#[inline]
pub fn scalar_dot<'a>(
    table: &FoldTable,
    pairs: impl Iterator<Item = (&'a [u32], &'a [u32])> + Clone,
    target: &mut [u32],
) {
    specialise_limbs!(table.limbs, |limbs| {
        let mut scratch: SmallVec<[u32; 32]> = smallvec![0; 3 * limbs + 3];
        let mut sum = Accumulator::<Portable<1>>::new();
        for c in 0..2 * limbs - 1 {
            for (a, b) in pairs.clone() {
                for u in c.saturating_sub(limbs - 1)..c.min(limbs - 1) + 1 {
                    sum.add_product(Lanes::splat(a[u]), Lanes::splat(b[c - u]));
                }
            }
            sum.take_limb().store(&mut scratch[c..]);
        }
        target[..limbs].copy_from_slice(table.fold_product(limbs, sum, &mut scratch));
    })
}
