//! Matrices of polynomials, multiplied with one transform for each entry.

use std::ops::{AddAssign, Index, IndexMut, Mul, Range, SubAssign};

use super::operators::derive_operators;
use super::{Matrix, Poly};
use crate::arith::{Ring, Spectrum, Transform};

/// The most memory that the spectra of a right factor take at one time.
const SPECTRA_BYTES: usize = 1 << 27;

/// A matrix of polynomials, row by row.
#[derive(Clone, Debug)]
pub struct PolyMatrix {
    ring: Ring,
    rows: usize,
    columns: usize,
    entries: Vec<Poly>,
}

impl PolyMatrix {
    pub fn from_fn(ring: &Ring, rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> Poly) -> Self {
        Self {
            ring: ring.clone(),
            rows,
            columns,
            entries: (0..rows * columns).map(|k| entry(k / columns, k % columns)).collect(),
        }
    }

    pub fn zero(ring: &Ring, rows: usize, columns: usize) -> Self {
        Self::from_fn(ring, rows, columns, |_, _| Poly::zero(ring))
    }

    pub fn identity(ring: &Ring, size: usize) -> Self {
        Self::from_fn(ring, size, size, |i, j| Poly::from_ints(ring, &[i64::from(i == j)]))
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
        Matrix::from_fn(&self.ring, self.rows, self.columns, |i, j| self[(i, j)].coefficient(index))
    }

    /// With `change`, which keeps the ring, applied to each entry.
    pub fn map(&self, mut change: impl FnMut(&Poly) -> Poly) -> Self {
        Self::from_fn(&self.ring, self.rows, self.columns, |i, j| change(&self[(i, j)]))
    }

    /// Over the same Z_q at another precision: reduced, or lifted by least residues.
    pub fn convert(&self, ring: &Ring) -> Self {
        Self::from_fn(ring, self.rows, self.columns, |i, j| self[(i, j)].convert(ring))
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(&self.ring, self.columns, self.rows, |i, j| self[(j, i)].clone())
    }

    /// The coefficients of the product with index in `range`.
    pub fn mul_range(&self, other: &Self, range: Range<usize>) -> Self {
        debug_assert_eq!(self.columns, other.rows);
        let (ring, left_len, right_len) = (&self.ring, self.len().min(range.end), other.len().min(range.end));
        let mut product = Self::zero(ring, self.rows, other.columns);
        let full_len = (left_len + right_len).saturating_sub(1);
        let range = range.start..range.end.min(full_len);
        if range.is_empty() || left_len.min(right_len) == 0 {
            return product;
        }
        let transform =
            Transform::new(ring, range.end.max(full_len - range.start), left_len.min(right_len) * self.columns);
        let Some(transform) = transform else {
            let entry = |i, j| {
                (0..self.columns)
                    .fold(Poly::zero(ring), |sum, k| sum + &self[(i, k)].mul_range(&other[(k, j)], range.clone()))
            };
            return Self::from_fn(ring, self.rows, other.columns, entry);
        };
        let forward = |poly: &Poly| {
            (!poly.is_zero()).then(|| transform.forward(&poly.words()[..poly.len().min(range.end) * ring.width()]))
        };
        let batch = (SPECTRA_BYTES / transform.spectrum_bytes() / other.rows).max(1);
        for first in (0..other.columns).step_by(batch) {
            let columns = first..other.columns.min(first + batch);
            let right: Vec<Vec<Option<Spectrum>>> =
                columns.clone().map(|j| (0..other.rows).map(|k| forward(&other[(k, j)])).collect()).collect();
            for i in 0..self.rows {
                let left: Vec<_> = self.row(i).iter().map(forward).collect();
                for (j, column) in columns.clone().zip(&right) {
                    let pairs = left.iter().zip(column).filter_map(|(a, b)| a.as_ref().zip(b.as_ref()));
                    product[(i, j)] = Poly::new(ring, transform.sum_of_products(pairs, range.clone()));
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
        self.entries.iter_mut().zip(&other.entries).for_each(|(a, b)| *a += b);
    }
}

impl SubAssign<&Self> for PolyMatrix {
    fn sub_assign(&mut self, other: &Self) {
        self.entries.iter_mut().zip(&other.entries).for_each(|(a, b)| *a -= b);
    }
}

impl Mul for &PolyMatrix {
    type Output = PolyMatrix;

    fn mul(self, other: Self) -> PolyMatrix {
        self.mul_range(other, 0..usize::MAX)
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
            let (a, b) = (PolyMatrix::from_fn(&ring, 2, 3, &mut random), PolyMatrix::from_fn(&ring, 3, 4, &mut random));
            let entry = |i, j| (0..3).fold(Poly::zero(&ring), |sum, k| sum + &(&a[(i, k)] * &b[(k, j)]));
            let expected = PolyMatrix::from_fn(&ring, 2, 4, entry);
            assert_eq!(&a * &b, expected);
            assert_eq!(a.mul_range(&b, 20..31), expected.map(|entry| entry.slice(20..31)));
        }
    }
}
