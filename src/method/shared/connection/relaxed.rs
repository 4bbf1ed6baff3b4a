//! The shares of earlier terms in the sums of a recurrence: directly for the nearest, and by transforms for the rest.
//!
//! The kernel is the matrix of polynomials whose j-th coefficient takes a term to its share in the sums j places on.

use crate::algebra::PolyMatrix;
use crate::arith::{LinearMap, Spectrum, Transform, pieces};
use crate::error::{Error, Result};

/// Measured: the terms that are best summed without transforms, up to a small rank and above it.
const SMALL_RANK: usize = 8;
const SMALL_RANK_LEAF: usize = 16;
const LARGE_RANK_LEAF: usize = 8;
/// Measured: transforms pay once the recurrence reaches back over more than so many leaves.
const LEAST_LEAVES: usize = 3;

/// The length of a run of terms that are summed without transforms; `None` if all are.
pub fn leaf_len(size: usize, reach: usize) -> Option<usize> {
    let leaf = if size <= SMALL_RANK {
        SMALL_RANK_LEAF
    } else {
        LARGE_RANK_LEAF
    };
    if reach > LEAST_LEAVES * leaf {
        Some(leaf)
    } else {
        None
    }
}

/// The `half` of each level: the powers of 2 from the leaf to the first that covers the reach.
pub fn level_lengths(leaf: Option<usize>, reach: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(leaf, |half| Some(2 * half)).take_while(move |&half| half < 2 * reach)
}

/// From a row of each of the last `count` terms, latest first, to their share of the next sums.
pub fn near_map(kernel: &PolyMatrix, count: usize) -> LinearMap {
    let mut stacked = Vec::new();
    for j in 1..=count {
        stacked.extend(kernel.coefficient(j).words());
    }
    LinearMap::new(kernel.ring(), &stacked, kernel.columns())
}

/// The first 2·`half` coefficients of the kernel, transformed.
pub struct Level {
    half: usize,
    width: usize,
    transform: Transform,
    /// For each column, its non-zero entries with their rows.
    columns: Vec<Vec<(usize, Spectrum)>>,
}

impl Level {
    pub fn new(kernel: &PolyMatrix, half: usize) -> Result<Self> {
        let transform =
            Transform::new(kernel.ring(), 2 * half, half * kernel.rows()).ok_or_else(|| {
                Error::limit("The differential equation is too large. Try a smaller precision.")
            })?;
        let mut columns = Vec::new();
        for j in 0..kernel.columns() {
            let mut column = Vec::new();
            for i in 0..kernel.rows() {
                let entry = kernel[(i, j)].slice(0..2 * half);
                if !entry.is_zero() {
                    column.push((i, transform.forward(entry.words())));
                }
            }
            columns.push(column);
        }
        Ok(Self {
            half,
            width: kernel.ring().width(),
            transform,
            columns,
        })
    }

    /// What `half` consecutive terms add to the sums of the next `half`.
    pub fn share(&self, terms: &[u32]) -> Vec<u32> {
        let width = self.width;
        let size = self.columns.len() / 2;
        let term_words = terms.len() / self.half;
        let spectrum = |k: usize| {
            self.transform.forward(&pieces(
                terms,
                term_words,
                k * width..(k + 1) * width,
                width,
            ))
        };
        let mut sums = vec![0; 2 * terms.len()];
        for row in 0..term_words / (size * width) {
            let spectra: Vec<Spectrum> = (row * size..(row + 1) * size).map(spectrum).collect();
            for (j, column) in self.columns.iter().enumerate() {
                let pairs = column.iter().map(|(k, entry)| (&spectra[*k], entry));
                let series = self
                    .transform
                    .sum_of_products(pairs, self.half..2 * self.half);
                let targets = sums[(2 * row * size + j) * width..].chunks_mut(2 * term_words);
                for (target, source) in targets.zip(series.chunks_exact(width)) {
                    // The runs are a few words long, for which a loop is quicker than a call.
                    for (word, &value) in target.iter_mut().zip(source) {
                        *word = value;
                    }
                }
            }
        }
        sums
    }
}
