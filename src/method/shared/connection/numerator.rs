//! Matrices of long polynomials: their entries from their coefficients, and their values.

use crate::algebra::{Matrix, Poly, PolyMatrix};
use crate::arith::{Ring, pieces};

/// The polynomial at one `place` of a series, from its coefficients of `area` entries each, end to end.
pub fn entry_series(ring: &Ring, coefficients: &[u32], area: usize, place: usize) -> Poly {
    let width = ring.width();
    Poly::new(
        ring,
        pieces(
            coefficients,
            area * width,
            place * width..(place + 1) * width,
            width,
        ),
    )
}

/// The value at a point of `ring`, of polynomials over `ring` or over its base ring.
///
/// Runs of coefficients meet the first powers of the point in one matrix product, and Horner's rule joins the runs.
pub fn value_at(polynomial: &PolyMatrix, ring: &Ring, point: &[u32]) -> Matrix {
    let own = polynomial.ring();
    let area = polynomial.rows() * polynomial.columns();
    let run = (polynomial.len() * area)
        .isqrt()
        .clamp(1, polynomial.len().max(1));
    let powers = ring.powers(point, run + 1);
    let (baby_steps, giant_step) = powers.split_at(run * ring.width());
    let mut value = vec![0; area * ring.width()];
    for first in (0..polynomial.len()).step_by(run).rev() {
        let mut runs = Vec::new();
        for entry in polynomial.entries() {
            runs.extend(entry.slice(first..first + run).padded(run));
        }
        let mut lower =
            own.matrix_product((area, run, ring.degree() / own.degree()), &runs, baby_steps);
        ring.add_scaled(&mut lower, &value, giant_step);
        value = lower;
    }
    Matrix::new(ring, polynomial.rows(), polynomial.columns(), value)
}
