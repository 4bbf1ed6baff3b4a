//! H¹ of the projective curve: the normal forms with no residue (Theorems 3.6 and 3.11).

use super::finite::FiniteReduction;
use super::model::{Entries, Model};
use crate::algebra::Matrix;
use crate::error::{Error, Result};

/// Below this precision, too many forms are taken for a sign of too few digits.
const DOUBTFUL_DIGITS: u32 = 64;

pub struct Basis {
    /// In reduced echelon form: each row has the coefficients of the x^a·b_i·dx/r, at i·ρ + a.
    pub forms: Matrix,
    /// Those that determine a form. The line has no forms without residues, so b_0 = 1 is left out whenever p ∤ D.
    pub entries: Entries,
    /// The first column of `forms` in those entries.
    first_column: usize,
    /// Counted from there, columns that are independent modulo p.
    pivots: Vec<usize>,
    /// The digits to which the model and the forms are known.
    pub digits: u32,
}

impl Basis {
    pub fn new(model: &Model, finite: &FiniteReduction) -> Result<Self> {
        let ring = model.ring();
        let shape = model.shape();
        let rho = model.branch_locus.degree();
        let size = shape.rank * rho;

        let conditions = abnormal_terms(model)
            .beside(&finite.residues())
            .beside(&residues_at_infinity(model)?);
        let trusted = ring
            .precision()
            .saturating_sub(finite.loss + shape.rigidity_loss())
            .max(1);
        let (mut forms, loss) = conditions
            .convert(&ring.with_precision(trusted))
            .left_kernel();

        let all_pivots = forms.echelonise(size);
        let later_pivots = forms
            .block(0..forms.rows(), rho..size)
            .echelonise(size - rho);
        let (entries, pivots) = if later_pivots.len() == forms.rows() {
            (Entries::AllButFirst, later_pivots)
        } else {
            (Entries::All, all_pivots)
        };
        let is_doubtful = forms.rows() > 2 * shape.genus && trusted < DOUBTFUL_DIGITS;
        Ok(Self {
            forms,
            entries,
            first_column: entries.first() * rho,
            pivots,
            digits: if is_doubtful { 0 } else { trusted - loss },
        })
    }

    /// The coordinates of normal forms, which have only the `entries`, if they have no residue modulo p^`digits`.
    pub fn coordinates(&self, normal_forms: &Matrix, digits: u32) -> Result<Matrix> {
        let has_residue = || Error::internal("Frobenius gave a residue to a form that had none");
        let ring = normal_forms.ring().with_precision(digits);
        let forms = normal_forms.convert(&ring);
        let basis = self
            .forms
            .block(
                0..self.forms.rows(),
                self.first_column..self.forms.columns(),
            )
            .convert(&ring);
        let inverse = basis
            .select_columns(&self.pivots)
            .inverse()
            .ok_or_else(has_residue)?;
        let coordinates = forms.select_columns(&self.pivots) * &inverse;
        if &coordinates * &basis != forms {
            return Err(has_residue());
        }
        Ok(coordinates)
    }
}

/// A column for each term that no normal form has: x^(ρ−1)·b_i·dx/r, for i > 0.
fn abnormal_terms(model: &Model) -> Matrix {
    let ring = model.ring();
    let rank = model.shape().rank;
    let rho = model.branch_locus.degree();
    let mut terms = Matrix::zero(ring, rank * rho, rank - 1);
    for i in 1..rank {
        terms.set(i * rho + rho - 1, i - 1, &ring.one());
    }
    terms
}

/// The residues above infinity of each x^a·b_i·dx/r, as rows: one coefficient of its expansion (Proposition 3.12).
fn residues_at_infinity(model: &Model) -> Result<Matrix> {
    let ring = model.ring();
    let shape = model.shape();
    let rho = model.branch_locus.degree();
    let expansions = model.expansions(ring, shape.top_weight + 1)?;
    Ok(Matrix::from_fn(
        ring,
        shape.rank * rho,
        shape.rank,
        |row, j| {
            let (i, a) = (row / rho, row % rho);
            match (a + model.weights[i] + 1).checked_sub(rho) {
                Some(index) => expansions[(i, j)].coefficient(index),
                None => ring.zero(),
            }
        },
    ))
}
