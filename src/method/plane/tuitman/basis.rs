//! H¹ of the projective curve: the normal forms with no residue (Theorems 3.6 and 3.11).

use std::ops::Range;

use super::finite::FiniteReduction;
use super::model::Model;
use crate::algebra::Matrix;
use crate::arith::floor_log;
use crate::error::{Error, Result};

pub struct Basis {
    /// In reduced echelon form: each row has the coefficients of the x^a·b_i·dx/r, at i·ρ + a.
    pub forms: Matrix,
    /// 1 if a form is known by its entries other than that of b_0 = 1, and otherwise 0. The line has no forms without
    /// residues, so this holds whenever p does not divide D.
    pub skipped_entries: usize,
    /// The columns of `forms` that are read, and those among them that are independent modulo p.
    read: Range<usize>,
    pivots: Vec<usize>,
    /// The digits to which the model and the forms are known.
    pub digits: u32,
}

impl Basis {
    pub fn new(model: &Model, finite: &FiniteReduction) -> Result<Self> {
        let (ring, shape, rho) = (model.ring(), model.shape(), model.branch_locus.degree());
        let (size, expansions) = (
            shape.rank * rho,
            model.expansions(ring, shape.top_weight + 1)?,
        );
        // Proposition 3.12: the residues above infinity are one coefficient of the expansion.
        let residue = |row: usize, j: usize| {
            let index = (row % rho + model.weights[row / rho] + 1).checked_sub(rho);
            index.map_or_else(
                || ring.zero(),
                |index| expansions[(row / rho, j)].coefficient(index),
            )
        };
        let at_infinity = Matrix::from_fn(ring, size, shape.rank, residue);
        let not_normal = Matrix::from_fn(ring, size, shape.rank - 1, |row, i| {
            ring.int((row + 1 == (i + 2) * rho).into())
        });
        // A tame cover is rigid, and one whose poles are simple modulo p^N is within ⌊log_p D⌋ digits of it.
        let inexact = finite.loss
            + floor_log(shape.rank as u64, shape.p)
            + floor_log(shape.top_weight as u64, shape.p);
        let coarse = ring.with_precision(ring.precision().saturating_sub(inexact).max(1));
        let (mut forms, loss) = not_normal
            .beside(&finite.residues())
            .beside(&at_infinity)
            .convert(&coarse)
            .left_kernel();
        let all = forms.echelonise(size);
        let others = forms
            .block(0..forms.rows(), rho..size)
            .echelonise(size - rho);
        let (skipped_entries, pivots) = if others.len() == forms.rows() {
            (1, others)
        } else {
            (0, all)
        };
        // Too few digits can also show as too many forms.
        let digits = if forms.rows() > 2 * shape.genus && coarse.precision() < 64 {
            0
        } else {
            coarse.precision() - loss
        };
        Ok(Self {
            forms,
            skipped_entries,
            read: skipped_entries * rho..size,
            pivots,
            digits,
        })
    }

    /// The coordinates of normal forms, which lack the skipped entries, if they have no residue modulo p^`digits`.
    pub fn coordinates(&self, normal_forms: &Matrix, digits: u32) -> Result<Matrix> {
        let ring = normal_forms.ring().with_precision(digits);
        let forms = normal_forms.convert(&ring);
        let basis = self
            .forms
            .block(0..self.forms.rows(), self.read.clone())
            .convert(&ring);
        let inverse = basis.select_columns(&self.pivots).inverse();
        let coordinates = inverse.map(|inverse| forms.select_columns(&self.pivots) * &inverse);
        let fitting = coordinates.filter(|coordinates| coordinates * &basis == forms);
        fitting.ok_or_else(|| Error::internal("Frobenius gave a residue to a form that had none"))
    }
}
