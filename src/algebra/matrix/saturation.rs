//! The saturation of a lattice of row vectors: the integral vectors of the space that they span.

use super::Matrix;

pub struct Saturation {
    /// A basis in reduced echelon form.
    pub basis: Matrix,
    /// The column of each row's 1. These columns of the original generate the lattice of all its columns.
    pub pivots: Vec<usize>,
    /// The digits that division cost.
    pub loss: u32,
}

impl Matrix {
    /// For a p-adic matrix whose first `columns` columns have this rank; the other columns follow the row operations.
    ///
    /// `None` if the precision is too low to show the rank, or if a denominator arises in the other columns.
    pub fn saturation(&self, columns: usize, rank: usize) -> Option<Saturation> {
        let ring = &self.ring;
        let row_words = self.columns * ring.width();
        let mut rest = self.clone();
        let mut basis = Self::zero(ring, 0, self.columns);
        let mut pivots = Vec::new();
        let mut loss = 0;
        while pivots.len() < rank {
            let valuation = (0..rest.rows)
                .map(|i| ring.valuation(&rest.row(i)[..columns * ring.width()]))
                .min()?;
            loss += valuation;
            if loss >= ring.precision() || !ring.divide_by_p_power(&mut rest.words, valuation) {
                return None;
            }
            let found = rest.echelonise(columns);
            let words = rest.words.drain(..found.len() * row_words).collect();
            let new = Self::new(ring, found.len(), self.columns, words);
            rest.rows -= found.len();
            basis = basis.reduced_by(&new, &found);
            basis.words.extend(new.words);
            basis.rows += found.len();
            pivots.extend(found);
        }
        (pivots.len() == rank).then_some(Saturation {
            basis,
            pivots,
            loss,
        })
    }

    /// Less the combinations of the rows of a reduced `echelon` form that clear the columns of its `pivots`.
    pub fn reduced_by(&self, echelon: &Self, pivots: &[usize]) -> Self {
        self - &(self.select_columns(pivots) * echelon)
    }

    pub fn select_columns(&self, columns: &[usize]) -> Self {
        Self::from_fn(&self.ring, self.rows, columns.len(), |i, j| {
            &self[(i, columns[j])]
        })
    }

    pub fn select_rows(&self, rows: &[usize]) -> Self {
        Self::new(
            &self.ring,
            rows.len(),
            self.columns,
            rows.iter().flat_map(|&i| self.row(i)).copied().collect(),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Field, Ring};

    #[test]
    fn a_hidden_factor_is_divided_out() {
        let ring = Ring::new(&Field::prime(5u32), 6);
        let matrix =
            |rows: &[[i64; 3]]| Matrix::from_fn(&ring, rows.len(), 3, |i, j| ring.int(rows[i][j]));
        let given = matrix(&[[1, 2, 3], [1, 27, 53], [2, 29, 56]]);
        let Saturation {
            basis,
            pivots,
            loss,
        } = given.saturation(3, 2).unwrap();
        assert_eq!(
            (basis, pivots, loss),
            (matrix(&[[1, 0, -1], [0, 1, 2]]), vec![0, 1], 2)
        );
        assert!(given.saturation(3, 3).is_none());
    }
}
