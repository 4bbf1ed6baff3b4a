//! A fixed matrix, prepared for many products.

use super::kernel::{Buffer, RightFactor, Shape};
use super::{Ring, Spectrum, Transform};

/// Above this degree, and this many words in an element of Z_q, entries are kept as spectra (measured).
const EXPANDED_DEGREE: usize = 4;
const EXPANDED_WIDTH: usize = 64;

/// The map from row vectors v to v·A.
#[derive(Debug)]
pub struct LinearMap {
    ring: Ring,
    inputs: usize,
    outputs: usize,
    entries: Entries,
}

#[derive(Debug)]
enum Entries {
    /// The matrix of the same map over Z/p^N.
    Expanded(Buffer),
    /// Row by row; `None` for a zero.
    Transformed(Transform, Vec<Option<Spectrum>>),
}

impl LinearMap {
    /// `matrix` is A row by row, with `outputs` columns, and not empty.
    pub fn new(ring: &Ring, matrix: &[u32], outputs: usize) -> Self {
        let inputs = matrix.len() / (outputs * ring.width());
        let is_large = ring.degree() > EXPANDED_DEGREE && ring.width() > EXPANDED_WIDTH;
        let entries = if is_large && let Some(transform) = Transform::new(ring, 1, inputs) {
            let spectrum = |x| {
                if ring.is_zero(x) {
                    None
                } else {
                    Some(transform.forward(x))
                }
            };
            let spectra = matrix.chunks_exact(ring.width()).map(spectrum).collect();
            Entries::Transformed(transform, spectra)
        } else {
            Entries::Expanded(expand(ring, matrix, outputs))
        };
        Self {
            ring: ring.clone(),
            inputs,
            outputs,
            entries,
        }
    }

    /// The images of any number of vectors, stored one after another.
    pub fn apply(&self, vectors: &[u32]) -> Vec<u32> {
        let width = self.ring.width();
        let n = self.ring.degree();
        match &self.entries {
            Entries::Expanded(packed) => {
                let shape = Shape {
                    rows: vectors.len() / (self.inputs * width),
                    inner: self.inputs * n,
                    columns: self.outputs * n,
                };
                self.ring
                    .modulus()
                    .matrix_product(shape, vectors, RightFactor::Packed(packed))
            }
            Entries::Transformed(transform, spectra) => {
                let mut images = Vec::with_capacity(vectors.len() / self.inputs * self.outputs);
                for vector in vectors.chunks_exact(self.inputs * width) {
                    let vector: Vec<_> = vector
                        .chunks_exact(width)
                        .map(|x| transform.forward(x))
                        .collect();
                    for j in 0..self.outputs {
                        let column = spectra[j..].iter().step_by(self.outputs);
                        let pairs = vector
                            .iter()
                            .zip(column)
                            .filter_map(|(x, entry)| Some((x, entry.as_ref()?)));
                        images.extend(transform.sum_of_products(pairs, 0..1));
                    }
                }
                images
            }
        }
    }
}

/// The matrix over Z/p^N, packed: its row i·n + e is a^e times row i.
pub(super) fn expand(ring: &Ring, matrix: &[u32], outputs: usize) -> Buffer {
    let modulus = ring.modulus();
    let Some(extension) = ring.extension() else {
        return modulus.pack(matrix, outputs);
    };
    let n = ring.degree();
    let row_len = outputs * ring.width();
    let mut expanded = vec![0; n * matrix.len()];
    let mut multiple = matrix.to_vec();
    for e in 0..n {
        if e > 0 {
            multiple = extension.times_generator(modulus, &multiple);
        }
        for (i, row) in multiple.chunks_exact(row_len).enumerate() {
            expanded[(i * n + e) * row_len..][..row_len].copy_from_slice(row);
        }
    }
    modulus.pack(&expanded, outputs * n)
}
