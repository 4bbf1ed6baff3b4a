//! Products of polynomials through their spectra, for factors that are used more than once.

use std::ops::Range;
use std::sync::Arc;

use super::Ring;
use super::kernel::{Buffer, ResidueSystem};

/// A polynomial, transformed.
#[derive(Debug)]
pub struct Spectrum(Buffer);

/// A transform of fixed length over a ring.
#[derive(Clone, Debug)]
pub struct Transform {
    ring: Ring,
    system: Arc<ResidueSystem>,
}

impl Transform {
    /// For sums of products with `len` coefficients, each a sum of at most `terms` products of elements.
    ///
    /// `None` if there are too few primes for that length and precision, which takes spectra of about 200 MB.
    pub fn new(ring: &Ring, len: usize, terms: usize) -> Option<Self> {
        let system = ring
            .modulus()
            .system(len * ring.slot(), terms * ring.degree())?;
        Some(Self {
            ring: ring.clone(),
            system,
        })
    }

    /// The coefficients that fit, at least as many as were asked for.
    pub fn capacity(&self) -> usize {
        self.system.len / self.ring.slot()
    }

    /// The size of one spectrum.
    pub fn spectrum_bytes(&self) -> usize {
        4 * self.system.len * self.system.primes()
    }

    /// `polynomial` has at most `capacity()` coefficients.
    pub fn forward(&self, polynomial: &[u32]) -> Spectrum {
        let spread = self.ring.spread(polynomial);
        Spectrum(self.ring.modulus().forward(&self.system, &spread))
    }

    /// The coefficients with index in `range` of Σ a·b.
    ///
    /// If the sum has k coefficients more than `capacity()`, the first k are spoilt and the others right.
    pub fn sum_of_products<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a Spectrum, &'a Spectrum)>,
        range: Range<usize>,
    ) -> Vec<u32> {
        let pairs: Vec<(&[u32], &[u32])> = pairs.into_iter().map(|(a, b)| (&*a.0, &*b.0)).collect();
        if pairs.is_empty() || range.is_empty() {
            return vec![0; range.len() * self.ring.width()];
        }
        let slot = self.ring.slot();
        let residues = range.start * slot..range.end * slot;
        let slots = self.ring.modulus().inverse(&self.system, &pairs, residues);
        self.ring.contract(slots)
    }
}
