//! A fixed matrix, prepared for many products.

use super::kernel::{Buffer, RightFactor, Shape};
use super::{Ring, Spectrum, Transform};

/// Above this many words in an element of Z_q, entries are kept as spectra (measured).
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
        let (width, n, modulus) = (ring.width(), ring.degree(), &ring.0.modulus);
        let inputs = matrix.len() / (outputs * width);
        let transform = if n > 4 && width > EXPANDED_WIDTH {
            Transform::new(ring, 1, inputs)
        } else {
            None
        };
        let entries = match (transform, &ring.0.extension) {
            (Some(transform), _) => {
                let spectra = matrix
                    .chunks_exact(width)
                    .map(|x| (!ring.is_zero(x)).then(|| transform.forward(x)))
                    .collect();
                Entries::Transformed(transform, spectra)
            }
            (None, None) => Entries::Expanded(modulus.pack(matrix, outputs)),
            (None, Some(extension)) => {
                let row_len = outputs * width;
                let (mut expanded, mut multiple) = (vec![0; n * matrix.len()], matrix.to_vec());
                for e in 0..n {
                    if e > 0 {
                        multiple = extension.times_generator(modulus, &multiple);
                    }
                    for (i, row) in multiple.chunks_exact(row_len).enumerate() {
                        expanded[(i * n + e) * row_len..][..row_len].copy_from_slice(row);
                    }
                }
                Entries::Expanded(modulus.pack(&expanded, outputs * n))
            }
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
        let (width, n) = (self.ring.width(), self.ring.degree());
        match &self.entries {
            Entries::Expanded(packed) => {
                let shape = Shape {
                    rows: vectors.len() / (self.inputs * width),
                    inner: self.inputs * n,
                    columns: self.outputs * n,
                };
                self.ring
                    .0
                    .modulus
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
