//! Matrices of polynomials, multiplied with one transform for each entry.

use std::cmp::Ordering;
use std::ops::{AddAssign, Index, IndexMut, Mul, Range, SubAssign};

use super::operators::derive_operators;
use super::{Divisor, Matrix, Poly};
use crate::arith::{Ring, Spectrum, Transform, pieces};

/// The most memory that the spectra of a right factor take at one time.
const SPECTRA_BYTES: usize = 1 << 27;

const EVERY_COEFFICIENT: Range<usize> = 0..usize::MAX;

/// A matrix of polynomials, row by row.
#[derive(Clone, Debug)]
pub struct PolyMatrix {
    ring: Ring,
    rows: usize,
    columns: usize,
    entries: Vec<Poly>,
}

impl PolyMatrix {
    pub fn from_fn(
        ring: &Ring,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Poly,
    ) -> Self {
        Self {
            ring: ring.clone(),
            rows,
            columns,
            entries: (0..rows * columns)
                .map(|k| entry(k / columns, k % columns))
                .collect(),
        }
    }

    pub fn zero(ring: &Ring, rows: usize, columns: usize) -> Self {
        Self::from_fn(ring, rows, columns, |_, _| Poly::zero(ring))
    }

    pub fn identity(ring: &Ring, size: usize) -> Self {
        Self::from_fn(ring, size, size, |i, j| {
            Poly::from_ints(ring, &[i64::from(i == j)])
        })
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

    pub fn entries(&self) -> &[Poly] {
        &self.entries
    }

    pub fn row(&self, i: usize) -> &[Poly] {
        &self.entries[i * self.columns..][..self.columns]
    }

    /// The length of the longest entry.
    pub fn len(&self) -> usize {
        self.entries.iter().map(Poly::len).max().unwrap_or(0)
    }

    /// The matrix of the coefficients of x^`index`.
    pub fn coefficient(&self, index: usize) -> Matrix {
        Matrix::from_fn(&self.ring, self.rows, self.columns, |i, j| {
            self[(i, j)].coefficient(index)
        })
    }

    /// With `change`, which keeps the ring, applied to each entry.
    pub fn map(&self, mut change: impl FnMut(&Poly) -> Poly) -> Self {
        Self::from_fn(&self.ring, self.rows, self.columns, |i, j| {
            change(&self[(i, j)])
        })
    }

    /// Over the same Z_q at another precision: reduced, or lifted by least residues.
    pub fn convert(&self, ring: &Ring) -> Self {
        Self::from_fn(ring, self.rows, self.columns, |i, j| {
            self[(i, j)].convert(ring)
        })
    }

    pub fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        Self::from_fn(&self.ring, rows.len(), columns.len(), |i, j| {
            self[(rows.start + i, columns.start + j)].clone()
        })
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(&self.ring, self.columns, self.rows, |i, j| {
            self[(j, i)].clone()
        })
    }

    /// The same entries in the same order, in this many rows.
    pub fn reshaped(&self, rows: usize) -> Self {
        Self {
            rows,
            columns: self.entries.len() / rows,
            ..self.clone()
        }
    }

    /// Each entry divided by a monic polynomial, if none leaves a remainder.
    pub fn exact_quotient(&self, divisor: &Poly) -> Option<Self> {
        let divisor = Divisor::with_reach(divisor, self.len().max(1));
        let mut entries = Vec::with_capacity(self.entries.len());
        for entry in &self.entries {
            let (quotient, remainder) = divisor.div_rem(entry);
            if !remainder.is_zero() {
                return None;
            }
            entries.push(quotient);
        }
        Some(Self {
            ring: self.ring.clone(),
            entries,
            ..*self
        })
    }

    /// The matrix over Z_q of v → v·A modulo a monic `modulus`, for rows v with `len` coefficients in each entry.
    pub fn expanded(&self, modulus: &Poly, len: usize) -> Matrix {
        let ring = &self.ring;
        let degree = modulus.degree();
        let width = ring.width();
        let divisor = Divisor::with_reach(modulus, self.len().max(1));
        let tail = modulus.padded(degree);
        let mut residues: Vec<u32> = self
            .entries
            .iter()
            .flat_map(|entry| divisor.reduce(entry).padded(degree))
            .collect();
        let mut matrix = Matrix::zero(ring, self.rows * len, self.columns * degree);
        for a in 0..len {
            let rows = residues.chunks_exact(self.columns * degree * width);
            for (i, row) in rows.enumerate() {
                matrix.row_mut(i * len + a).copy_from_slice(row);
            }
            // Multiply each residue by x: shift it, and reduce the coefficient that falls off the top.
            let tops = pieces(&residues, tail.len(), tail.len() - width..tail.len(), width);
            residues = pieces(&residues, tail.len(), 0..tail.len() - width, tail.len());
            residues.rotate_right(width);
            let overflow = ring.matrix_product((self.entries.len(), 1, degree), &tops, &tail);
            ring.sub_assign(&mut residues, &overflow);
        }
        matrix
    }

    /// The determinant, with no division (Bird, A simple division-free algorithm for computing determinants).
    pub fn determinant(&self) -> Poly {
        let ring = &self.ring;
        let size = self.rows;
        if size == 0 {
            return Poly::one(ring);
        }
        let mut current = self.clone();
        for done in 1..size {
            let entry = |i: usize, j: usize| match j.cmp(&i) {
                Ordering::Greater => current[(i, j)].clone(),
                Ordering::Equal => {
                    (i + 1..current.rows).fold(Poly::zero(ring), |sum, k| sum - &current[(k, k)])
                }
                Ordering::Less => Poly::zero(ring),
            };
            // Each step makes one more row zero.
            current = Self::from_fn(ring, size - done, size, entry) * self;
        }
        let corner = &current[(0, 0)];
        if size.is_multiple_of(2) {
            -corner
        } else {
            corner.clone()
        }
    }

    /// The inverse modulo x^`len`, if the constant term is invertible.
    pub fn inverse_series(&self, len: usize) -> Option<Self> {
        if len <= 1 {
            let inverse = self.coefficient(0).inverse()?;
            return Some(Self::from_fn(&self.ring, self.rows, self.rows, |i, j| {
                Poly::constant(&self.ring, &inverse[(i, j)])
            }));
        }
        let half = len.div_ceil(2);
        let inverse = self.inverse_series(half)?;
        let correction = inverse.mul_range(&self.mul_range(&inverse, half..len), 0..len - half);
        Some(inverse - &correction.map(|poly| poly.shifted(half)))
    }

    /// The coefficients of the product with index in `range`.
    pub fn mul_range(&self, other: &Self, range: Range<usize>) -> Self {
        debug_assert_eq!(self.columns, other.rows);
        let left_len = self.len().min(range.end);
        let right_len = other.len().min(range.end);
        let shorter = left_len.min(right_len);
        let full_len = (left_len + right_len).saturating_sub(1);
        let range = range.start..range.end.min(full_len);
        if range.is_empty() || shorter == 0 {
            return Self::zero(&self.ring, self.rows, other.columns);
        }
        let cyclic_len = range.end.max(full_len - range.start);
        match Transform::new(&self.ring, cyclic_len, shorter * self.columns) {
            Some(transform) => self.mul_by_spectra(other, range, &transform),
            None => self.mul_by_entries(other, range),
        }
    }

    /// For products too long for a transform.
    fn mul_by_entries(&self, other: &Self, range: Range<usize>) -> Self {
        let ring = &self.ring;
        let entry = |i, j| {
            (0..self.columns).fold(Poly::zero(ring), |sum, k| {
                sum + &self[(i, k)].mul_range(&other[(k, j)], range.clone())
            })
        };
        Self::from_fn(ring, self.rows, other.columns, entry)
    }

    /// The columns of `other` are transformed in batches that fit in memory. A zero entry has no spectrum.
    fn mul_by_spectra(&self, other: &Self, range: Range<usize>, transform: &Transform) -> Self {
        let ring = &self.ring;
        let forward = |poly: &Poly| {
            if poly.is_zero() {
                return None;
            }
            let len = poly.len().min(range.end);
            Some(transform.forward(&poly.words()[..len * ring.width()]))
        };
        let mut product = Self::zero(ring, self.rows, other.columns);
        let batch = (SPECTRA_BYTES / transform.spectrum_bytes() / other.rows).max(1);
        for first in (0..other.columns).step_by(batch) {
            let columns = first..other.columns.min(first + batch);
            let right: Vec<Vec<Option<Spectrum>>> = columns
                .clone()
                .map(|j| (0..other.rows).map(|k| forward(&other[(k, j)])).collect())
                .collect();
            for i in 0..self.rows {
                let left: Vec<_> = self.row(i).iter().map(forward).collect();
                for (j, column) in columns.clone().zip(&right) {
                    let pairs = left
                        .iter()
                        .zip(column)
                        .filter_map(|(a, b)| a.as_ref().zip(b.as_ref()));
                    product[(i, j)] =
                        Poly::new(ring, transform.sum_of_products(pairs, range.clone()));
                }
            }
        }
        product
    }
}

impl Index<(usize, usize)> for PolyMatrix {
    type Output = Poly;

    fn index(&self, (i, j): (usize, usize)) -> &Poly {
        &self.row(i)[j]
    }
}

impl IndexMut<(usize, usize)> for PolyMatrix {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut Poly {
        &mut self.entries[i * self.columns..][..self.columns][j]
    }
}

impl PartialEq for PolyMatrix {
    fn eq(&self, other: &Self) -> bool {
        (self.rows, &self.entries) == (other.rows, &other.entries)
    }
}

impl AddAssign<&Self> for PolyMatrix {
    fn add_assign(&mut self, other: &Self) {
        for (a, b) in self.entries.iter_mut().zip(&other.entries) {
            *a += b;
        }
    }
}

impl SubAssign<&Self> for PolyMatrix {
    fn sub_assign(&mut self, other: &Self) {
        for (a, b) in self.entries.iter_mut().zip(&other.entries) {
            *a -= b;
        }
    }
}

impl Mul for &PolyMatrix {
    type Output = PolyMatrix;

    fn mul(self, other: Self) -> PolyMatrix {
        self.mul_range(other, EVERY_COEFFICIENT)
    }
}

derive_operators!(PolyMatrix);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::sample_fields;

    #[test]
    fn product_is_the_sum_of_products_of_entries() {
        let mut rng = fastrand::Rng::with_seed(1);
        for ring in sample_fields().iter().map(|field| Ring::new(field, 20)) {
            let mut random = |_, _| {
                let len = rng.usize(0..40);
                Poly::new(&ring, ring.random(&mut rng, len))
            };
            let a = PolyMatrix::from_fn(&ring, 2, 3, &mut random);
            let b = PolyMatrix::from_fn(&ring, 3, 4, &mut random);
            let entry =
                |i, j| (0..3).fold(Poly::zero(&ring), |sum, k| sum + &(&a[(i, k)] * &b[(k, j)]));
            let expected = PolyMatrix::from_fn(&ring, 2, 4, entry);
            assert_eq!(&a * &b, expected);
            assert_eq!(
                a.mul_range(&b, 20..31),
                expected.map(|entry| entry.slice(20..31))
            );
        }
    }
}
