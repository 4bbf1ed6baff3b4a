//! Solving linear forms for some of their variables, by matrix products.

use super::Matrix;

impl Matrix {
    /// Row i says that a quantity g_i is a combination of variables, one for each column. Exchanges each g_i for one.
    ///
    /// Returns the column j_i of each: row i then gives the variable j_i, and column j_i stands for g_i.
    /// It is the first column that the earlier rows leave possible. `None` if the rows are dependent modulo p.
    pub fn exchange(&mut self) -> Option<Vec<usize>> {
        let mut pivots = Vec::new();
        let mut is_taken = vec![false; self.columns];
        self.exchange_by_halves(&mut is_taken, &mut pivots)?;
        Some(pivots)
    }

    fn exchange_by_halves(&mut self, is_taken: &mut [bool], pivots: &mut Vec<usize>) -> Option<()> {
        match self.rows {
            0 => return Some(()),
            1 => return self.exchange_row(is_taken, pivots),
            _ => {}
        }
        let first = pivots.len();
        let mut lower = self.split_off(self.rows / 2);
        self.exchange_by_halves(is_taken, pivots)?;
        lower.substitute(self, &pivots[first..]);
        lower.exchange_by_halves(is_taken, pivots)?;
        self.substitute(&lower, &pivots[first + self.rows..]);
        self.rows += lower.rows;
        self.words.extend(lower.words);
        Some(())
    }

    fn exchange_row(&mut self, is_taken: &mut [bool], pivots: &mut Vec<usize>) -> Option<()> {
        let ring = self.ring.clone();
        let (pivot, inverse) = (0..self.columns)
            .filter(|&j| !is_taken[j] && !ring.is_zero(&self[(0, j)]))
            .find_map(|j| Some((j, ring.inverse(&self[(0, j)])?)))?;
        self.words = ring.scale(&self.words, &ring.neg(&inverse));
        self.set(0, pivot, &inverse);
        is_taken[pivot] = true;
        pivots.push(pivot);
        Some(())
    }

    /// Removes the rows from `first` on, and returns them.
    fn split_off(&mut self, first: usize) -> Self {
        let words = self
            .words
            .split_off(first * self.columns * self.ring.width());
        let rest = Self::new(&self.ring, self.rows - first, self.columns, words);
        self.rows = first;
        rest
    }

    /// Puts the rows of `solved` for the variables `pivots`.
    fn substitute(&mut self, solved: &Self, pivots: &[usize]) {
        let ring = self.ring.clone();
        let factors = self.select_columns(pivots);
        let touched: Vec<usize> = (0..self.rows)
            .filter(|&i| !ring.is_zero(factors.row(i)))
            .collect();
        let updates = &factors.select_rows(&touched) * solved;
        for (k, &i) in touched.iter().enumerate() {
            for &j in pivots {
                self[(i, j)].fill(0);
            }
            ring.add_assign(self.row_mut(i), updates.row(k));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Field, Ring};

    #[test]
    fn exchanging_every_variable_inverts_a_matrix() {
        let ring = Ring::new(&Field::prime(3u32), 20);
        let mut rng = fastrand::Rng::with_seed(1);
        for size in 1..24 {
            let matrix = Matrix::new(&ring, size, size, ring.random(&mut rng, size * size));
            let mut solved = matrix.clone();
            let inverse = solved.exchange().map(|pivots| {
                let row_of = |j| pivots.iter().position(|&pivot| pivot == j).unwrap();
                Matrix::from_fn(&ring, size, size, |j, i| &solved[(row_of(j), pivots[i])])
            });
            assert_eq!(inverse, matrix.inverse());
        }
    }
}
