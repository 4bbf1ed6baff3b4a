//! Gaussian elimination over F_q and Z_q/p^N, with no loss of precision.

use super::Matrix;
use crate::arith::Element;

/// `left`·A·`right` = diag(p^v) for the `valuations` v, which rise and are N for a zero; both factors are invertible.
pub struct SmithForm {
    pub left: Matrix,
    pub valuations: Vec<u32>,
    pub right: Matrix,
}

impl Matrix {
    /// Gauss–Jordan elimination with unit pivots in the first `columns` columns; returns the pivots' columns.
    ///
    /// Over F_q this is the reduced echelon form. Over Z_q the rows past the pivots end divisible by p there.
    pub fn echelonise(&mut self, columns: usize) -> Vec<usize> {
        let (ring, mut pivots) = (self.ring.clone(), Vec::new());
        for j in 0..columns {
            let rank = pivots.len();
            let Some((i, inverse)) =
                (rank..self.rows).find_map(|i| Some((i, ring.inverse(&self[(i, j)])?)))
            else {
                continue;
            };
            self.swap_rows(i, rank);
            let first = self
                .row(rank)
                .iter()
                .position(|&word| word != 0)
                .unwrap_or(0)
                / ring.width();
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
        pivots
            .iter()
            .enumerate()
            .for_each(|(i, &j)| solution.row_mut(j).copy_from_slice(right_side(i)));
        (pivots.len()..self.rows)
            .all(|i| self.ring.is_zero(right_side(i)))
            .then_some(solution)
    }

    /// A basis of the solutions of A·v = 0, as rows, if A has the same rank modulo p^N as modulo p.
    pub fn kernel(&self) -> Option<Self> {
        let (ring, mut reduced) = (&self.ring, self.clone());
        let pivots = reduced.echelonise(self.columns);
        let free: Vec<usize> = (0..self.columns)
            .filter(|j| pivots.binary_search(j).is_err())
            .collect();
        let entry = |k: usize, j: usize| match pivots.binary_search(&j) {
            Ok(i) => ring.neg(&reduced[(i, free[k])]),
            Err(_) => ring.int(i64::from(j == free[k])),
        };
        (pivots.len()..self.rows)
            .all(|i| ring.is_zero(reduced.row(i)))
            .then(|| Self::from_fn(ring, free.len(), self.columns, entry))
    }

    /// A basis over Q_q of the solutions of v·A = 0, as rows that are independent modulo p, and its loss.
    ///
    /// The rows solve the equations modulo p^N. If no elementary divisor is mistaken for zero, they are within
    /// p^(N − loss) of true solutions.
    pub fn left_kernel(&self) -> (Self, u32) {
        let (ring, rows, columns, width) = (&self.ring, self.rows, self.columns, self.ring.width());
        let (mut system, mut rank, mut loss) = (self.beside(&Self::identity(ring, rows)), 0, 0);
        while let Some((.., valuation)) = system.least_valuation(rank..rows, 0..columns) {
            loss = valuation;
            for j in 0..columns {
                let Some((i, ..)) = system
                    .least_valuation(rank..rows, j..j + 1)
                    .filter(|found| found.2 == valuation)
                else {
                    continue;
                };
                system.swap_rows(i, rank);
                let first = system
                    .row(rank)
                    .iter()
                    .position(|&word| word != 0)
                    .unwrap_or(0)
                    / width;
                let factors = system.quotients(
                    system.block(rank + 1..rows, j..j + 1).words,
                    &system[(rank, j)],
                );
                let row = system.row(rank)[first * width..].to_vec();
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

    /// The valuations of the elementary divisors, rising; N stands for N or more.
    pub fn elementary_valuations(&self) -> Vec<u32> {
        self.clone().diagonalise(self.rows, self.columns)
    }

    pub fn smith_form(&self) -> SmithForm {
        let (ring, rows, columns) = (&self.ring, self.rows, self.columns);
        // The row operations accumulate to the right of A, and the column operations below it.
        let top = self.beside(&Self::identity(ring, rows));
        let bottom = Self::identity(ring, columns).beside(&Self::zero(ring, columns, rows));
        let mut bordered = Self::new(
            ring,
            rows + columns,
            rows + columns,
            [top.words, bottom.words].concat(),
        );
        let valuations = bordered.diagonalise(rows, columns);
        SmithForm {
            left: bordered.block(0..rows, columns..columns + rows),
            valuations,
            right: bordered.block(rows..rows + columns, 0..columns),
        }
    }

    /// Brings the top left block to Smith form, by operations on whole rows and columns.
    fn diagonalise(&mut self, rows: usize, columns: usize) -> Vec<u32> {
        let (ring, width) = (self.ring.clone(), self.ring.width());
        let mut valuations = Vec::new();
        for k in 0..rows.min(columns) {
            // The valuations never fall, so an entry with the last one will do.
            let last = valuations.last().copied().unwrap_or(0);
            let easy = (k..columns).find_map(|j| {
                self.least_valuation(k..rows, j..j + 1)
                    .filter(|found| found.2 == last)
            });
            let Some((i, j, valuation)) =
                easy.or_else(|| self.least_valuation(k..rows, k..columns))
            else {
                break;
            };
            self.swap_rows(k, i);
            self.swap_columns(k, j);
            let power = ring.times_p_power(&ring.one(), valuation);
            let row = ring.scale(
                &self.row(k)[k * width..],
                &self.quotients(power.clone(), &self[(k, k)]),
            );
            self.row_mut(k)[k * width..].copy_from_slice(&row);
            let below = self.quotients(self.block(k + 1..rows, k..k + 1).words, &power);
            self.subtract_outer_product(k + 1, k, &below, &row);
            let after = self.quotients(row[width..(columns - k) * width].to_vec(), &power);
            self.subtract_outer_product(0, k + 1, &self.column(k), &after);
            valuations.push(valuation);
        }
        valuations.resize(rows.min(columns), ring.precision());
        valuations
    }
}
