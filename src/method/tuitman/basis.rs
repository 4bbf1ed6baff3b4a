//! H¹ of the projective curve: the normal forms with no residue (Theorems 3.6 and 3.11).

use super::finite::FiniteReduction;
use super::model::Model;
use crate::algebra::Matrix;
use crate::arith::floor_log;
use crate::error::{Error, Result};

pub struct Basis {
    /// In reduced echelon form: each row has the coefficients of the x^a·b_i·dx/r, at i·ρ + a.
    pub forms: Matrix,
    pivots: Vec<usize>,
    /// The digits to which the model and the forms are known.
    pub digits: u32,
}

impl Basis {
    pub fn new(model: &Model, finite: &FiniteReduction) -> Result<Self> {
        let (ring, shape, rho) = (model.ring(), model.shape(), model.branch_locus.degree());
        let (size, expansions) = (shape.rank * rho, model.expansions(ring, shape.top_weight + 1)?);
        // Proposition 3.12: the residues above infinity are one coefficient of the expansion.
        let residue = |row: usize, j: usize| {
            let index = (row % rho + model.weights[row / rho] + 1).checked_sub(rho);
            index.map_or_else(|| ring.zero(), |index| expansions[(row / rho, j)].coefficient(index))
        };
        let at_infinity = Matrix::from_fn(ring, size, shape.rank, residue);
        let not_normal =
            Matrix::from_fn(ring, size, shape.rank - 1, |row, i| ring.int((row + 1 == (i + 2) * rho).into()));
        // A tame cover is rigid, and one whose poles are simple modulo p^N is within ⌊log_p D⌋ digits of it.
        let inexact = finite.loss + floor_log(shape.rank as u64, shape.p) + floor_log(shape.top_weight as u64, shape.p);
        let coarse = ring.with_precision(ring.precision().saturating_sub(inexact).max(1));
        let (mut forms, loss) =
            not_normal.beside(&finite.residues()).beside(&at_infinity).convert(&coarse).left_kernel();
        let pivots = forms.echelonise(size);
        // Too few digits can also show as too many forms.
        let digits =
            if forms.rows() > 2 * shape.genus && coarse.precision() < 64 { 0 } else { coarse.precision() - loss };
        Ok(Self { forms, pivots, digits })
    }

    /// The coordinates of normal forms, as rows, after checking that they have no residue modulo p^`digits`.
    pub fn coordinates(&self, normal_forms: &Matrix, digits: u32) -> Result<Matrix> {
        let ring = normal_forms.ring().with_precision(digits);
        let forms = normal_forms.convert(&ring);
        let coordinates = Matrix::from_fn(&ring, forms.rows(), self.pivots.len(), |i, j| &forms[(i, self.pivots[j])]);
        if &coordinates * &self.forms.convert(&ring) != forms {
            return Err(Error::internal("Frobenius gave a residue to a form that had none"));
        }
        Ok(coordinates)
    }
}
