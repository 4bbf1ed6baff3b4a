//! Values of a matrix of long polynomials.

use crate::algebra::{Matrix, PolyMatrix};
use crate::arith::Ring;

/// The value at a point of `ring`, of polynomials over `ring` or over its base ring.
pub fn value_at(polynomial: &PolyMatrix, ring: &Ring, point: &[u32]) -> Matrix {
    let (own, (rows, columns)) = (polynomial.ring(), (polynomial.rows(), polynomial.columns()));
    // Runs of coefficients meet the first powers in one matrix product, and Horner's rule joins the runs.
    let run = (polynomial.len() * rows * columns)
        .isqrt()
        .clamp(1, polynomial.len().max(1));
    let powers = ring.powers(point, run + 1);
    let (babies, giant) = powers.split_at(run * ring.width());
    let mut value = vec![0; rows * columns * ring.width()];
    for first in (0..polynomial.len()).step_by(run).rev() {
        let runs: Vec<u32> = polynomial
            .entries()
            .iter()
            .flat_map(|f| f.slice(first..first + run).padded(run))
            .collect();
        let mut lower = own.matrix_product(
            (rows * columns, run, ring.degree() / own.degree()),
            &runs,
            babies,
        );
        ring.add_scaled(&mut lower, &value, giant);
        value = lower;
    }
    Matrix::new(ring, rows, columns, value)
}
