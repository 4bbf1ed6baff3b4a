//! Matrices over a `Ring`.

mod annihilator;
mod characteristic;
mod elimination;
mod saturation;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::{AddAssign, Index, IndexMut, Mul, Range, SubAssign};

use super::operators::derive_operators;
use crate::arith::{Element, Ring};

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
        (0..size).for_each(|i| identity[(i, i)][0] = 1);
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
            (0..columns).for_each(|j| words.extend_from_slice(entry(i, j).as_ref()));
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
            j.checked_sub(self.columns)
                .map_or_else(|| &self[(i, j)], |j| &other[(i, j)])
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
            (0..width).for_each(|u| row.swap(a * width + u, b * width + u));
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
        let places = || {
            let ends = blocks.iter().scan(0, |end, block| {
                Some(std::mem::replace(end, *end + block.words.len())..*end)
            });
            ends.zip(blocks)
        };
        let product = |a: &[u32], b: &[u32]| {
            let each = |(place, block): (Range<usize>, &Self)| {
                ring.matrix_product(
                    (block.rows, block.rows, block.rows),
                    &a[place.clone()],
                    &b[place],
                )
            };
            places().flat_map(each).collect()
        };
        let words = ring.twisted_power(
            &blocks
                .iter()
                .flat_map(Self::words)
                .copied()
                .collect::<Vec<_>>(),
            product,
        );
        places()
            .map(|(place, block)| block.with_words(words[place].to_vec()))
            .collect()
    }

    /// Subtracts the product of a column vector and a row vector from the block whose corner is at (`top`, `left`).
    fn subtract_outer_product(&mut self, top: usize, left: usize, column: &[u32], row: &[u32]) {
        let (ring, width) = (self.ring.clone(), self.ring.width());
        let used: Vec<(usize, &[u32])> = (top..)
            .zip(column.chunks_exact(width))
            .filter(|(_, x)| !ring.is_zero(x))
            .collect();
        let factors: Vec<u32> = used.iter().flat_map(|(_, x)| *x).copied().collect();
        let update = ring.matrix_product((used.len(), 1, row.len() / width), &factors, row);
        for ((i, _), update) in used.iter().zip(update.chunks_exact(row.len().max(1))) {
            ring.sub_assign(&mut self.row_mut(*i)[left * width..], update);
        }
    }

    /// Some q with q·`pivot` = x for each x of `array`, where none has smaller valuation than `pivot`, which is not zero.
    fn quotients(&self, mut array: Vec<u32>, pivot: &[u32]) -> Vec<u32> {
        let (ring, valuation, mut unit) = (
            &self.ring,
            self.ring.valuation(pivot),
            Element::from_slice(pivot),
        );
        assert!(
            ring.divide_by_p_power(&mut unit, valuation)
                && ring.divide_by_p_power(&mut array, valuation)
        );
        ring.scale(
            &array,
            &ring
                .inverse(&unit)
                .expect("a pivot is a unit times a power of p"),
        )
    }

    /// The place and valuation of a non-zero entry of least valuation in a block.
    fn least_valuation(
        &self,
        rows: Range<usize>,
        columns: Range<usize>,
    ) -> Option<(usize, usize, u32)> {
        let mut best = (0, 0, self.ring.precision());
        for (i, j) in columns.flat_map(|j| rows.clone().map(move |i| (i, j))) {
            match self.ring.valuation(&self[(i, j)]) {
                0 => return Some((i, j, 0)),
                valuation if valuation < best.2 => best = (i, j, valuation),
                _ => {}
            }
        }
        (best.2 < self.ring.precision()).then_some(best)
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
