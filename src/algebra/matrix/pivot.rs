//! The steps that every elimination shares: finding a pivot, dividing by it, and clearing with it.

use std::ops::Range;

use super::Matrix;
use crate::arith::Element;

/// A non-zero entry.
#[derive(Clone, Copy)]
pub(super) struct Pivot {
    pub row: usize,
    pub column: usize,
    pub valuation: u32,
}

impl Matrix {
    /// The first entry of least valuation in a block, column by column, unless the block is zero.
    pub(super) fn least_valuation(
        &self,
        rows: Range<usize>,
        columns: Range<usize>,
    ) -> Option<Pivot> {
        let mut best = None;
        let mut least = self.ring.precision();
        for column in columns {
            for row in rows.clone() {
                let valuation = self.ring.valuation(&self[(row, column)]);
                if valuation < least {
                    least = valuation;
                    best = Some(Pivot {
                        row,
                        column,
                        valuation,
                    });
                }
                if valuation == 0 {
                    return best;
                }
            }
        }
        best
    }

    /// An entry of least valuation in part of a column, if that valuation is this one.
    pub(super) fn pivot_of_valuation(
        &self,
        rows: Range<usize>,
        column: usize,
        valuation: u32,
    ) -> Option<Pivot> {
        self.least_valuation(rows, column..column + 1)
            .filter(|pivot| pivot.valuation == valuation)
    }

    /// For a row that is not zero.
    pub(super) fn first_nonzero_column(&self, row: usize) -> usize {
        let word = self.row(row).iter().position(|&word| word != 0);
        word.expect("the row holds a pivot") / self.ring.width()
    }

    /// Some q with q·`pivot` = x for each x of `array`, where none has smaller valuation than `pivot`, which is not zero.
    pub(super) fn quotients(&self, mut array: Vec<u32>, pivot: &[u32]) -> Vec<u32> {
        let ring = &self.ring;
        let valuation = ring.valuation(pivot);
        let mut unit = Element::from_slice(pivot);
        let exact = ring.divide_by_p_power(&mut unit, valuation)
            && ring.divide_by_p_power(&mut array, valuation);
        assert!(exact);
        let inverse = ring
            .inverse(&unit)
            .expect("a pivot is a unit times a power of p");
        ring.scale(&array, &inverse)
    }

    /// Subtracts the product of a column vector and a row vector from the block whose corner is at (`top`, `left`).
    pub(super) fn subtract_outer_product(
        &mut self,
        top: usize,
        left: usize,
        column: &[u32],
        row: &[u32],
    ) {
        let ring = self.ring.clone();
        let width = ring.width();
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
}
