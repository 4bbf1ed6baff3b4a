//! Matrices over a `Ring`.

mod annihilator;
mod characteristic;
mod elimination;
mod exchange;
mod pivot;
mod saturation;
mod smith;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::{AddAssign, Index, IndexMut, Mul, Range, SubAssign};

use super::operators::derive_operators;
use crate::arith::Ring;

/// A matrix: its entries as a flat array, row by row. `matrix[(i, j)]` is an element.
#[derive(Clone)]
pub struct Matrix {
    ring: Ring,
    rows: usize,
    columns: usize,
    words: Vec<u32>,
}

impl Matrix {
    pub fn new(ring: &Ring, rows: usize, columns: usize, words: Vec<u32>) -> Self {
        assert_eq!(words.len(), rows * columns * ring.width());
        Self {
            ring: ring.clone(),
            rows,
            columns,
            words,
        }
    }

    pub fn zero(ring: &Ring, rows: usize, columns: usize) -> Self {
        Self::new(ring, rows, columns, vec![0; rows * columns * ring.width()])
    }

    pub fn identity(ring: &Ring, size: usize) -> Self {
        let mut identity = Self::zero(ring, size, size);
        for i in 0..size {
            identity[(i, i)][0] = 1;
        }
        identity
    }

    pub fn from_fn<E: AsRef<[u32]>>(
        ring: &Ring,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> E,
    ) -> Self {
        let mut words = Vec::with_capacity(rows * columns * ring.width());
        for i in 0..rows {
            for j in 0..columns {
                words.extend_from_slice(entry(i, j).as_ref());
            }
        }
        Self::new(ring, rows, columns, words)
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The array of entries.
    pub fn words(&self) -> &[u32] {
        &self.words
    }

    pub fn words_mut(&mut self) -> &mut [u32] {
        &mut self.words
    }

    pub fn row(&self, i: usize) -> &[u32] {
        let len = self.columns * self.ring.width();
        &self.words[i * len..][..len]
    }

    pub fn row_mut(&mut self, i: usize) -> &mut [u32] {
        let len = self.columns * self.ring.width();
        &mut self.words[i * len..][..len]
    }

    pub fn column(&self, j: usize) -> Vec<u32> {
        self.block(0..self.rows, j..j + 1).words
    }

    pub fn set(&mut self, i: usize, j: usize, value: &[u32]) {
        self[(i, j)].copy_from_slice(value);
    }

    pub fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        Self::from_fn(&self.ring, rows.len(), columns.len(), |i, j| {
            &self[(rows.start + i, columns.start + j)]
        })
    }

    /// With the columns of `other` after its own.
    pub fn beside(&self, other: &Self) -> Self {
        let entry = |i, j: usize| {
            if j < self.columns {
                &self[(i, j)]
            } else {
                &other[(i, j - self.columns)]
            }
        };
        Self::from_fn(&self.ring, self.rows, self.columns + other.columns, entry)
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(&self.ring, self.columns, self.rows, |i, j| &self[(j, i)])
    }

    pub fn swap_rows(&mut self, a: usize, b: usize) {
        let len = self.columns * self.ring.width();
        if let Ok([a, b]) = self
            .words
            .get_disjoint_mut([a * len..(a + 1) * len, b * len..(b + 1) * len])
        {
            a.swap_with_slice(b);
        }
    }

    pub fn swap_columns(&mut self, a: usize, b: usize) {
        let width = self.ring.width();
        for i in 0..self.rows {
            let row = self.row_mut(i);
            for word in 0..width {
                row.swap(a * width + word, b * width + word);
            }
        }
    }

    /// The matrix of the same shape with `words` for entries.
    pub fn with_words(&self, words: Vec<u32>) -> Self {
        Self::new(&self.ring, self.rows, self.columns, words)
    }

    pub fn scale(&self, factor: &[u32]) -> Self {
        self.with_words(self.ring.scale(&self.words, factor))
    }

    /// σ applied to the entries.
    pub fn frobenius(&self) -> Self {
        self.with_words(self.ring.frobenius(&self.words))
    }

    /// Over the same Z_q at another precision: reduced, or lifted by least residues.
    pub fn convert(&self, ring: &Ring) -> Self {
        Self::new(
            ring,
            self.rows,
            self.columns,
            ring.convert(&self.ring, &self.words),
        )
    }

    /// A·σ(A)⋯σ^(n−1)(A): the n-th power of the semilinear map whose columns are those of A.
    pub fn norm(&self) -> Self {
        Self::norms(&self.ring, std::slice::from_ref(self)).remove(0)
    }

    /// The norm of each block. Together they share the powers of σ.
    pub fn norms(ring: &Ring, blocks: &[Self]) -> Vec<Self> {
        let mut words = Vec::new();
        let mut places = Vec::new();
        for block in blocks {
            places.push(words.len()..words.len() + block.words.len());
            words.extend_from_slice(&block.words);
        }
        let blockwise_product = |a: &[u32], b: &[u32]| {
            let mut product = Vec::with_capacity(a.len());
            for (block, place) in blocks.iter().zip(&places) {
                let shape = (block.rows, block.rows, block.rows);
                product.extend(ring.matrix_product(shape, &a[place.clone()], &b[place.clone()]));
            }
            product
        };
        let norms = ring.twisted_power(&words, blockwise_product);
        blocks
            .iter()
            .zip(places)
            .map(|(block, place)| block.with_words(norms[place].to_vec()))
            .collect()
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = [u32];

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &[u32] {
        debug_assert!(j < self.columns);
        &self.words[(i * self.columns + j) * self.ring.width()..][..self.ring.width()]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut [u32] {
        debug_assert!(j < self.columns);
        &mut self.words[(i * self.columns + j) * self.ring.width()..][..self.ring.width()]
    }
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        (self.rows, self.columns, &self.words) == (other.rows, other.columns, &other.words)
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let row = |i| {
            (0..self.columns)
                .map(|j| self.ring.format(&self[(i, j)]))
                .collect::<Vec<_>>()
        };
        f.debug_list().entries((0..self.rows).map(row)).finish()
    }
}

impl AddAssign<&Self> for Matrix {
    fn add_assign(&mut self, other: &Self) {
        debug_assert_eq!((self.rows, self.columns), (other.rows, other.columns));
        self.ring.add_assign(&mut self.words, &other.words);
    }
}

impl SubAssign<&Self> for Matrix {
    fn sub_assign(&mut self, other: &Self) {
        debug_assert_eq!((self.rows, self.columns), (other.rows, other.columns));
        self.ring.sub_assign(&mut self.words, &other.words);
    }
}

impl Mul for &Matrix {
    type Output = Matrix;

    fn mul(self, other: Self) -> Matrix {
        debug_assert_eq!(
            (self.columns, self.ring.precision()),
            (other.rows, other.ring.precision())
        );
        let words = self.ring.matrix_product(
            (self.rows, self.columns, other.columns),
            &self.words,
            &other.words,
        );
        Matrix::new(&self.ring, self.rows, other.columns, words)
    }
}

derive_operators!(Matrix);
