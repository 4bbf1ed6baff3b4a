//! Z/M on flat arrays of residues: the kernels' front, with the cut-offs between them.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigUint;

use super::kernel::{
    Backend, Buffer, Convolution, FoldTable, Forward, Inverse, LIMB_BITS, LIMB_MASK, MOST_LANES,
    MatrixProduct, Pack, Pointwise, Reduce, ResidueSystem, RightFactor, Shape, SumOfProducts,
    scalar_dot, specialise_limbs,
};
use super::limbs::to_limbs;
use super::primes::transform_tables;

/// Z/M for M ≥ 2. A residue is `limbs()` words, and is always reduced.
#[derive(Debug)]
pub struct Modulus {
    value: BigUint,
    value_limbs: Vec<u32>,
    /// log2(M), rounded up slightly.
    bits: f64,
    table: FoldTable,
    backend: Backend,
    /// The systems made so far, by length and the bits that they were asked to hold.
    systems: Mutex<Vec<((usize, u64), MaybeSystem)>>,
}

/// `None` if there are too few primes for it.
type MaybeSystem = Option<Arc<ResidueSystem>>;

impl Modulus {
    pub fn new(value: BigUint, backend: Backend) -> Self {
        let table = FoldTable::positional(&value, 0);
        let bits = super::log2(&value) + 1e-6;
        Self {
            value_limbs: to_limbs(&value, table.limbs()),
            value,
            bits,
            table,
            backend,
            systems: Mutex::default(),
        }
    }

    pub fn value(&self) -> &BigUint {
        &self.value
    }

    #[inline]
    pub fn limbs(&self) -> usize {
        self.value_limbs.len()
    }

    /// Adds `other` to the start of `target`.
    #[inline]
    pub fn add_assign(&self, target: &mut [u32], other: &[u32]) {
        let target = &mut target[..other.len()];
        if let [m] = self.value_limbs[..] {
            return target
                .iter_mut()
                .zip(other)
                .for_each(|(a, b)| *a = (*a + b).min((*a + b).wrapping_sub(m)));
        }
        specialise_limbs!(self.limbs(), |limbs| for (a, b) in target
            .chunks_exact_mut(limbs)
            .zip(other.chunks_exact(limbs))
        {
            let m = &self.value_limbs[..limbs];
            let borrow = carry_through(a, |u| b[u] as i32 - m[u] as i32);
            carry_through(a, |u| m[u] as i32 & borrow);
        })
    }

    /// Subtracts `other` from the start of `target`.
    #[inline]
    pub fn sub_assign(&self, target: &mut [u32], other: &[u32]) {
        let target = &mut target[..other.len()];
        if let [m] = self.value_limbs[..] {
            return target
                .iter_mut()
                .zip(other)
                .for_each(|(a, &b)| *a = a.wrapping_sub(b).min(*a + m - b));
        }
        specialise_limbs!(self.limbs(), |limbs| for (a, b) in target
            .chunks_exact_mut(limbs)
            .zip(other.chunks_exact(limbs))
        {
            let m = &self.value_limbs[..limbs];
            let borrow = carry_through(a, |u| -(b[u] as i32));
            carry_through(a, |u| m[u] as i32 & borrow);
        })
    }

    /// Writes Σ a·b over the `pairs` of residues to the start of `target`.
    #[inline]
    pub fn dot<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a [u32], &'a [u32])> + Clone,
        target: &mut [u32],
    ) {
        if let [m] = self.value_limbs[..] {
            let m = u64::from(m);
            let add = |sum: u64, (a, b): (&[u32], &[u32])| if sum >> 63 == 0 { sum } else { sum % m } + u64::from(a[0]) * u64::from(b[0]);
            target[0] = (pairs.fold(0, add) % m) as u32;
        } else {
            scalar_dot(&self.table, pairs, target);
        }
    }

    /// The products term by term of two arrays of one length.
    pub fn pointwise(&self, a: &[u32], b: &[u32]) -> Vec<u32> {
        let mut target = vec![0; a.len()];
        self.backend.run(Pointwise {
            table: &self.table,
            a,
            b: &b[..a.len()],
            target: &mut target,
        });
        target
    }

    /// The residues of integers that have `source_limbs` limbs each.
    pub fn reduce(&self, source: &[u32], source_limbs: usize) -> Vec<u32> {
        let longer = (source_limbs > self.table.digits())
            .then(|| FoldTable::positional(&self.value, source_limbs));
        let mut target = vec![0; source.len() / source_limbs * self.limbs()];
        self.backend.run(Reduce {
            table: longer.as_ref().unwrap_or(&self.table),
            source,
            source_limbs,
            target: &mut target,
        });
        target
    }

    /// A non-empty matrix, laid out as the right factor of many products.
    pub fn pack(&self, matrix: &[u32], columns: usize) -> Buffer {
        self.backend.run(Pack {
            limbs: self.limbs(),
            columns,
            matrix,
        })
    }

    /// The products of as many pairs of matrices of this shape as `left` holds.
    pub fn matrix_product(&self, shape: Shape, left: &[u32], right: RightFactor) -> Vec<u32> {
        if left.is_empty() || shape.columns == 0 {
            return vec![0; shape.rows * shape.columns * self.limbs()];
        }
        let mut target = vec![0; left.len() / shape.inner * shape.columns];
        self.backend.run(MatrixProduct {
            table: &self.table,
            shape,
            left,
            right,
            target: &mut target,
        });
        target
    }

    /// The coefficients of `a`·`b` with index in `range`.
    pub fn convolve(&self, a: &[u32], b: &[u32], range: Range<usize>) -> Vec<u32> {
        let limbs = self.limbs();
        let [a, b] = [a, b].map(|factor| &factor[..factor.len().min(range.end * limbs)]);
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let (short_len, long_len) = (short.len() / limbs, long.len() / limbs);
        if short_len == 0 || range.is_empty() || range.start + 1 >= short_len + long_len {
            return vec![0; range.len() * limbs];
        }
        if short_len.min(range.len()) <= self.schoolbook_limit() {
            let mut target = vec![0; range.len() * limbs];
            self.backend.run(Convolution {
                table: &self.table,
                a: short,
                b: long,
                first: range.start,
                target: &mut target,
            });
            return target;
        }
        let mut target = match self
            .plan(short_len, long_len, &range)
            .and_then(|len| self.system(len, short_len))
        {
            Some(system) => self.convolve_in_windows(
                &system,
                short,
                long,
                range.start..range.end.min(short_len + long_len - 1),
            ),
            None => self.convolve_in_halves(short, long, range.clone()),
        };
        target.resize(range.len() * limbs, 0);
        target
    }

    /// The longest short factor for which the schoolbook product beats transforms (measured).
    fn schoolbook_limit(&self) -> usize {
        (160 / self.limbs()).max(12)
    }

    /// The cheapest transform length for `convolve_in_windows`.
    fn plan(&self, short_len: usize, long_len: usize, range: &Range<usize>) -> Option<usize> {
        let end = range.end.min(short_len + long_len - 1);
        let whole = end
            .max(short_len + long_len - 1 - range.start)
            .next_power_of_two();
        let cost = |&len: &usize| {
            let windows = if len == whole {
                1
            } else {
                (end - range.start).div_ceil(len + 1 - short_len)
            };
            (2 * windows as u64 + 1) * len as u64 * u64::from(len.ilog2() + 4)
        };
        std::iter::successors(Some(whole), |len| Some(len / 2))
            .take_while(|&len| len >= short_len)
            .min_by_key(cost)
    }

    /// Overlap-save: each window of `long` gives the coefficients that the wrap-around does not reach.
    fn convolve_in_windows(
        &self,
        system: &ResidueSystem,
        short: &[u32],
        long: &[u32],
        range: Range<usize>,
    ) -> Vec<u32> {
        let limbs = self.limbs();
        let (overlap, long_len) = (short.len() / limbs - 1, long.len() / limbs);
        let fixed = self.forward(system, short);
        let (mut target, mut start) = (Vec::new(), range.start);
        while start < range.end {
            let offset = start.saturating_sub(overlap);
            let wraps_harmlessly = long_len + overlap <= start + system.len;
            let clean = if wraps_harmlessly {
                system.len
            } else {
                system.len + (start - offset) - overlap
            };
            let end = range.end.min(offset + clean);
            let window = &long[offset * limbs..long_len.min(end) * limbs];
            let own = (!std::ptr::eq(window, short)).then(|| self.forward(system, window));
            let part = self.inverse(
                system,
                &[(&fixed, own.as_ref().unwrap_or(&fixed))],
                start - offset..end - offset,
            );
            if target.is_empty() {
                target = part
            } else {
                target.extend(part)
            }
            start = end;
        }
        target
    }

    /// For products too long for the primes at hand.
    fn convolve_in_halves(&self, short: &[u32], long: &[u32], range: Range<usize>) -> Vec<u32> {
        let limbs = self.limbs();
        let half = long.len() / limbs / 2;
        let mut target = self.convolve(short, &long[..half * limbs], range.clone());
        let start = range.start.max(half);
        let high = self.convolve(short, &long[half * limbs..], start - half..range.end - half);
        self.add_assign(&mut target[(start - range.start) * limbs..], &high);
        target
    }

    /// Cyclic products of length at least `len`, whose coefficients are sums of up to `terms` products of residues.
    pub fn system(&self, len: usize, terms: usize) -> Option<Arc<ResidueSystem>> {
        let len = len.next_power_of_two().max(2 * MOST_LANES);
        let key = (
            len,
            (2.0 * self.bits + (terms.max(1) as f64).log2() + 1.01).ceil() as u64,
        );
        let mut systems = self.systems.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, system)) = systems.iter().find(|(known, _)| *known == key) {
            return system.clone();
        }
        let system = transform_tables(len, key.1 as f64)
            .map(|tables| Arc::new(ResidueSystem::new(&self.value, len, tables)));
        systems.push((key, system.clone()));
        system
    }

    pub fn forward(&self, system: &ResidueSystem, polynomial: &[u32]) -> Buffer {
        self.backend.run(Forward { system, polynomial })
    }

    /// The coefficients with index in `range` of the sum of the cyclic products of the `pairs` of spectra.
    pub fn inverse(
        &self,
        system: &ResidueSystem,
        pairs: &[(&[u32], &[u32])],
        range: Range<usize>,
    ) -> Vec<u32> {
        let products = self.backend.run(SumOfProducts { system, pairs });
        self.backend.run(Inverse {
            system,
            products,
            range,
        })
    }
}

/// Adds `term(u)` to each limb u, and returns the signed carry out of the last.
#[inline(always)]
fn carry_through(residue: &mut [u32], term: impl Fn(usize) -> i32) -> i32 {
    residue.iter_mut().enumerate().fold(0, |carry, (u, limb)| {
        let sum = *limb as i32 + term(u) + carry;
        *limb = sum as u32 & LIMB_MASK;
        sum >> LIMB_BITS
    })
}
