//! The characteristic polynomial, through a Hessenberg form.

use super::Matrix;
use crate::algebra::Poly;

impl Matrix {
    /// det(x − A) for a square A, exact modulo p^N.
    pub fn characteristic_polynomial(&self) -> Poly {
        let ring = &self.ring;
        let size = self.rows;
        let width = ring.width();
        let h = self.hessenberg_form();
        // Row k is the characteristic polynomial of the leading k × k block.
        let mut minors = Self::zero(ring, size + 1, size + 1);
        minors[(0, 0)][0] = 1;
        for k in 0..size {
            let mut weights = vec![0; (k + 1) * width];
            let mut subdiagonal = ring.one();
            for (i, weight) in weights.chunks_exact_mut(width).enumerate().rev() {
                weight.copy_from_slice(&ring.mul(&h[(i, k)], &subdiagonal));
                subdiagonal = ring.mul(&subdiagonal, &h[(i, i.saturating_sub(1))]);
            }
            let earlier = minors.block(0..k + 1, 0..k + 1).transposed();
            let previous = minors.row(k)[..(k + 1) * width].to_vec();
            let row = minors.row_mut(k + 1);
            row[width..][..previous.len()].copy_from_slice(&previous);
            ring.sub_assign(row, &earlier.times_vector(&weights));
        }
        Poly::new(ring, minors.row(size))
    }

    /// A·v.
    pub fn times_vector(&self, vector: &[u32]) -> Vec<u32> {
        // The kernels put the columns of the right factor in their lanes, and prepare it entry by entry over Z_q.
        if self.ring.degree() == 1 {
            self.ring.matrix_product(
                (1, self.columns, self.rows),
                vector,
                &self.transposed().words,
            )
        } else {
            self.ring
                .matrix_product((self.rows, self.columns, 1), &self.words, vector)
        }
    }

    /// A conjugate with zeros below the subdiagonal. Pivots have least valuation, so the change of basis is integral.
    fn hessenberg_form(&self) -> Self {
        let ring = &self.ring;
        let size = self.rows;
        let mut h = self.clone();
        for j in 0..size.saturating_sub(2) {
            let Some(pivot) = h.least_valuation(j + 1..size, j..j + 1) else {
                continue;
            };
            h.swap_rows(pivot.row, j + 1);
            h.swap_columns(pivot.row, j + 1);
            let factors = h.quotients(h.block(j + 2..size, j..j + 1).words, &h[(j + 1, j)]);
            if ring.is_zero(&factors) {
                continue;
            }
            let row = h.row(j + 1)[j * ring.width()..].to_vec();
            h.subtract_outer_product(j + 2, j, &factors, &row);
            let column = h.block(0..size, j + 2..size).times_vector(&factors);
            for (i, x) in column.chunks_exact(ring.width()).enumerate() {
                ring.add_assign(&mut h[(i, j + 1)], x);
            }
        }
        h
    }
}
