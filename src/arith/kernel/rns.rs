//! Between polynomials over Z/M and their transforms modulo several word primes.
//!
//! A spectrum is one transform for each prime, end to end. The way back is the explicit Chinese remainder theorem:
//! x = Σ c_i·P/p_i − t·P, where c_i = x·(P/p_i)⁻¹ mod p_i and, for 0 ≤ x < P/2, t = ⌊Σ c_i/p_i + 1/4⌋.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::accumulator::Accumulator;
use super::fold::gather;
use super::ntt::{WordPrime, shoup_mul};
use super::{Buffer, FoldTable, Kernel, LIMB_BITS, Lanes, Twiddles, specialise_limbs};

/// Limbs whose weighted sum reduces to less than 2p.
const LIMBS_PER_REDUCTION: usize = 16;
/// Products of values whose sum reduces to less than 3p.
const PRODUCTS_PER_REDUCTION: usize = 8;

/// The constants for one modulus M, one length and one set of primes, each above 2^28.
#[derive(Debug)]
pub struct ResidueSystem {
    pub len: usize,
    twiddles: Vec<Arc<Twiddles>>,
    /// For each prime, 2^(28u + 32) for each limb u.
    limb_weights: Vec<u32>,
    /// For each prime, 2^32/(len·P/p_i), prepared.
    scales: Vec<[u32; 2]>,
    /// ⌊2^56/p_i⌋.
    reciprocals: Vec<u32>,
    /// The weights P/p_i and −P.
    table: FoldTable,
}

impl ResidueSystem {
    pub fn new(modulus: &BigUint, len: usize, twiddles: Vec<Arc<Twiddles>>) -> Self {
        let product: BigUint = twiddles.iter().map(|t| BigUint::from(t.prime.p)).product();
        let mut weights = Vec::new();
        let mut scales = Vec::new();
        for prime in twiddles.iter().map(|t| t.prime) {
            let cofactor = &product / prime.p;
            let denominator = prime.mul((&cofactor % prime.p).to_u32().unwrap_or(0), len as u32);
            let inverse = prime.pow(denominator, prime.p - 2);
            scales.push(prime.prepare(prime.mul(inverse, prime.pow(2, 32))));
            weights.push(cofactor % modulus);
        }
        weights.push((modulus - product % modulus) % modulus);
        let table = FoldTable::new(modulus, &weights);
        let mut limb_weights = Vec::new();
        for prime in twiddles.iter().map(|t| t.prime) {
            let mut weight = prime.pow(2, 32);
            for _ in 0..table.limbs() {
                limb_weights.push(weight);
                weight = prime.mul(weight, 1 << LIMB_BITS);
            }
        }
        let reciprocals = twiddles
            .iter()
            .map(|t| ((1u64 << (2 * LIMB_BITS)) / u64::from(t.prime.p)) as u32)
            .collect();
        Self {
            len,
            limb_weights,
            twiddles,
            scales,
            reciprocals,
            table,
        }
    }

    pub fn primes(&self) -> usize {
        self.twiddles.len()
    }
}

/// The spectrum of a polynomial with at most `system.len` coefficients.
pub struct Forward<'a> {
    pub system: &'a ResidueSystem,
    pub polynomial: &'a [u32],
}

impl Kernel for Forward<'_> {
    type Output = Buffer;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Buffer {
        let Self { system, polynomial } = self;
        let mut spectrum = Buffer::zeros(system.primes() * system.len);
        specialise_limbs!(system.table.limbs(), |limbs| {
            assert!(polynomial.len() <= system.len * limbs);
            let mut planes = Buffer::zeros(limbs * V::WIDTH);
            for (block, source) in polynomial.chunks(limbs * V::WIDTH).enumerate() {
                gather::<V>(limbs, source, &mut planes, |u| u * V::WIDTH);
                let weights = system.limb_weights.chunks_exact(limbs);
                for (i, (twiddles, weights)) in system.twiddles.iter().zip(weights).enumerate() {
                    let residue = residue_of_limbs::<V>(twiddles.prime, weights, &planes);
                    residue.store(&mut spectrum[i * system.len + block * V::WIDTH..]);
                }
            }
        });
        for (twiddles, data) in system
            .twiddles
            .iter()
            .zip(spectrum.chunks_exact_mut(system.len))
        {
            twiddles.forward::<V>(data);
        }
        spectrum
    }
}

/// The integers with these limb vectors, modulo `prime` and below 4p.
#[inline(always)]
fn residue_of_limbs<V: Lanes>(prime: WordPrime, weights: &[u32], planes: &[u32]) -> V {
    let mut residue = V::splat(0);
    for (run, weights) in weights.chunks(LIMBS_PER_REDUCTION).enumerate() {
        let mut sum = V::splat(0).widen();
        for (u, &weight) in (run * LIMBS_PER_REDUCTION..).zip(weights) {
            let limb = V::load(&planes[u * V::WIDTH..]);
            sum = V::wide_add(sum, limb.mul_wide(V::splat(weight)));
        }
        residue = residue
            .reduce_once(V::splat(2 * prime.p))
            .add(prime.montgomery_reduce(sum));
    }
    residue
}

/// Σ a·b over pairs of spectra, divided by 2^32: input for `Inverse`.
pub struct SumOfProducts<'a> {
    pub system: &'a ResidueSystem,
    pub pairs: &'a [(&'a [u32], &'a [u32])],
}

impl Kernel for SumOfProducts<'_> {
    type Output = Buffer;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Buffer {
        let Self { system, pairs } = self;
        let mut total = Buffer::zeros(system.primes() * system.len);
        assert!(
            pairs
                .iter()
                .all(|(a, b)| a.len() == total.len() && b.len() == total.len())
        );
        for (i, (twiddles, data)) in system
            .twiddles
            .iter()
            .zip(total.chunks_exact_mut(system.len))
            .enumerate()
        {
            let prime = twiddles.prime;
            let twice = V::splat(2 * prime.p);
            for run in pairs.chunks(PRODUCTS_PER_REDUCTION) {
                for (block, target) in data.chunks_exact_mut(V::WIDTH).enumerate() {
                    let at = i * system.len + block * V::WIDTH;
                    let mut sum = V::splat(0).widen();
                    for (a, b) in run {
                        // SAFETY: both are as long as `total`, which has a vector at `at`.
                        let (a, b) =
                            unsafe { (V::read(a.as_ptr().add(at)), V::read(b.as_ptr().add(at))) };
                        sum = V::wide_add(sum, a.mul_wide(b));
                    }
                    prime
                        .montgomery_reduce::<V>(sum)
                        .reduce_once(twice)
                        .add(V::load(target))
                        .reduce_once(twice)
                        .store(target);
                }
            }
        }
        total
    }
}

/// The coefficients with index in `range` of the cyclic product that `SumOfProducts` made.
pub struct Inverse<'a> {
    pub system: &'a ResidueSystem,
    pub products: Buffer,
    pub range: Range<usize>,
}

impl Kernel for Inverse<'_> {
    type Output = Vec<u32>;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Vec<u32> {
        let Self {
            system,
            mut products,
            range,
        } = self;
        let w = V::WIDTH;
        let len = system.len;
        assert!(range.end <= len);
        for (twiddles, data) in system.twiddles.iter().zip(products.chunks_exact_mut(len)) {
            twiddles.transposed::<V>(data);
        }
        let mut scratch = system.table.scratch::<V>();
        let mut target = vec![0; range.len() * system.table.limbs()];
        // Coefficient i stands at place len − i, which for i = 0 is the first of one more block.
        let blocks = (len + 1 - range.end) / w..=(len - range.start) / w;
        specialise_limbs!(system.table.limbs(), |limbs| for block in blocks {
            for (i, (twiddles, &[factor, quotient])) in
                system.twiddles.iter().zip(&system.scales).enumerate()
            {
                let p = V::splat(twiddles.prime.p);
                let value = V::load(&products[i * len + ((block * w) & (len - 1))..]);
                shoup_mul(value, [V::splat(factor), V::splat(quotient)], p)
                    .reduce_once(p)
                    .store(&mut scratch[i * w..]);
            }
            // t, in fixed point with two limbs of fraction, in which 1/4 is 2^54.
            let mut sum = Accumulator::<V>::new();
            sum.add(V::splat(1 << 27).mul_wide(V::splat(1 << 27)));
            sum.add_dot(&system.reciprocals, &scratch, w);
            sum.take_limb();
            sum.take_limb();
            sum.take_limb().store(&mut scratch[system.primes() * w..]);
            let planes = system.table.fold::<V>(limbs, &mut scratch);
            for lane in 0..w {
                // A place outside the range wraps to a large index.
                let index = (len - range.start).wrapping_sub(block * w + lane);
                if index < range.len() {
                    for (u, limb) in target[index * limbs..][..limbs].iter_mut().enumerate() {
                        *limb = planes[u * w + lane];
                    }
                }
            }
        });
        target
    }
}
