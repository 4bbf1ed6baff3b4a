//! Gaussian elimination over F_q and Z_q/p^N, with no loss of precision.

use super::Matrix;
use crate::arith::Element;

impl Matrix {
    /// Gauss–Jordan elimination with unit pivots in the first `columns` columns; returns the pivots' columns.
    ///
    /// Over F_q this is the reduced echelon form. Over Z_q the rows past the pivots end divisible by p there.
    pub fn echelonise(&mut self, columns: usize) -> Vec<usize> {
        let ring = self.ring.clone();
        let mut pivots = Vec::new();
        for j in 0..columns {
            let rank = pivots.len();
            let Some((i, inverse)) =
                (rank..self.rows).find_map(|i| Some((i, ring.inverse(&self[(i, j)])?)))
            else {
                continue;
            };
            self.swap_rows(i, rank);
            let first = self.first_nonzero_column(rank);
            let row = ring.scale(&self.row(rank)[first * ring.width()..], &inverse);
            self.subtract_outer_product(0, first, &self.column(j), &row);
            self.row_mut(rank)[first * ring.width()..].copy_from_slice(&row);
            pivots.push(j);
        }
        pivots
    }

    /// The rank modulo p.
    pub fn rank(&self) -> usize {
        self.clone().echelonise(self.columns).len()
    }

    /// The inverse of a square matrix, if it is invertible modulo p.
    pub fn inverse(&self) -> Option<Self> {
        self.solve(&Self::identity(&self.ring, self.rows))
    }

    /// Some X with A·X = `target`, if there is one; over Z_q, one that uses only columns independent modulo p.
    pub fn solve(&self, target: &Self) -> Option<Self> {
        let mut system = self.beside(target);
        let pivots = system.echelonise(self.columns);
        let mut solution = Self::zero(&self.ring, self.columns, target.columns);
        let right_side = |i| &system.row(i)[self.columns * self.ring.width()..];
        for (i, &j) in pivots.iter().enumerate() {
            solution.row_mut(j).copy_from_slice(right_side(i));
        }
        let is_consistent = (pivots.len()..self.rows).all(|i| self.ring.is_zero(right_side(i)));
        is_consistent.then_some(solution)
    }

    /// A basis of the solutions of A·v = 0, as rows, if A has the same rank modulo p^N as modulo p.
    pub fn kernel(&self) -> Option<Self> {
        let ring = &self.ring;
        let mut reduced = self.clone();
        let pivots = reduced.echelonise(self.columns);
        if !(pivots.len()..self.rows).all(|i| ring.is_zero(reduced.row(i))) {
            return None;
        }
        let free: Vec<usize> = (0..self.columns)
            .filter(|j| pivots.binary_search(j).is_err())
            .collect();
        let entry = |k: usize, j: usize| match pivots.binary_search(&j) {
            Ok(i) => ring.neg(&reduced[(i, free[k])]),
            Err(_) => ring.int(i64::from(j == free[k])),
        };
        Some(Self::from_fn(ring, free.len(), self.columns, entry))
    }

    /// A basis over Q_q of the solutions of v·A = 0, as rows that are independent modulo p, and its loss.
    ///
    /// The rows solve the equations modulo p^N. If no elementary divisor is mistaken for zero, they are within
    /// p^(N − loss) of true solutions.
    pub fn left_kernel(&self) -> (Self, u32) {
        let Self { rows, columns, .. } = *self;
        let mut system = self.beside(&Self::identity(&self.ring, rows));
        let mut rank = 0;
        let mut loss = 0;
        while let Some(least) = system.least_valuation(rank..rows, 0..columns) {
            loss = least.valuation;
            for j in 0..columns {
                let Some(pivot) = system.pivot_of_valuation(rank..rows, j, least.valuation) else {
                    continue;
                };
                system.swap_rows(pivot.row, rank);
                let first = system.first_nonzero_column(rank);
                let below = system.block(rank + 1..rows, j..j + 1).words;
                let factors = system.quotients(below, &system[(rank, j)]);
                let row = system.row(rank)[first * self.ring.width()..].to_vec();
                rank += 1;
                system.subtract_outer_product(rank, first, &factors, &row);
            }
        }
        (system.block(rank..rows, columns..columns + rows), loss)
    }

    pub fn determinant(&self) -> Element {
        let constant = self.characteristic_polynomial().coefficient(0);
        if self.rows % 2 == 1 {
            self.ring.neg(&constant)
        } else {
            constant
        }
    }
}
