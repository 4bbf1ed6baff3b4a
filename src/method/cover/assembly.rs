//! From the images of the blocks' forms to the matrix on the smooth projective curve.

use super::blocks::{Block, Blocks};
use super::eigenspace::Eigenspace;
use super::steps;
use crate::algebra::Matrix;
use crate::arith::Ring;
use crate::error::{Error, Result};
use crate::method::shared::Outcome;
use crate::method::shared::columns::{announce_basis, announce_columns};
use crate::observer::Observer;
use crate::zeta::FrobeniusMatrix;

/// The layout of the matrix.
pub struct Assembly<'a> {
    blocks: &'a Blocks<'a>,
    /// Z_q/p^(`digits` + `shift`).
    ring: Ring,
    shift: u32,
    digits: u32,
    basis: Vec<String>,
}

impl<'a> Assembly<'a> {
    /// For images that come as p^`shift` times the truth, with `digits` + `shift` digits right.
    pub fn new(blocks: &'a Blocks, ring: &Ring, shift: u32, digits: u32) -> Self {
        Self {
            blocks,
            ring: ring.with_precision(digits + shift),
            shift,
            digits,
            basis: steps::basis_names(blocks),
        }
    }

    pub fn basis(&self) -> &[String] {
        &self.basis
    }

    pub fn announce_basis(&self, observer: &mut Observer) {
        announce_basis(observer, &self.basis, self.digits);
    }

    /// Column `index`, from the coordinates of its image in the x^i·dx/w of `target`. The image must have no residue.
    pub fn column(
        &self,
        index: usize,
        target: &Eigenspace,
        image: &[u32],
        observer: &mut Observer,
    ) -> Result<Vec<u32>> {
        let ring = &self.ring;
        if let Some(residues) = &target.residues {
            let residue = target.ring.dot(residues, image);
            if target.ring.valuation(&residue) < ring.precision() {
                return Err(Error::internal(
                    "Frobenius gave a residue at infinity to a form that had none",
                ));
            }
        }
        let image = Matrix::new(
            ring,
            target.block.degree() - 1,
            1,
            ring.convert(&target.ring, image),
        );
        let first_row = self.blocks.offset(&target.block);
        let mut column = Matrix::zero(ring, self.basis.len(), 1);
        for (row, i) in (first_row..).zip(target.block.basis()) {
            column.set(row, 0, &image[(i, 0)]);
        }
        announce_columns(observer, index, &column, self.shift, self.digits);
        Ok(column.words().to_vec())
    }

    /// From all the columns, end to end.
    pub fn finish(self, columns: Vec<u32>) -> Outcome {
        let size = self.basis.len();
        let scaled = Matrix::new(&self.ring, size, size, columns).transposed();
        let frobenius = FrobeniusMatrix::new(&scaled, self.shift, self.digits);
        let mut outcome =
            Outcome::matrix(frobenius, self.basis).with_notes(steps::basis_notes(self.blocks));
        let has_residues = |block: &Block| block.logarithmic_form().is_some();
        if self.blocks.blocks.iter().any(has_residues) {
            outcome.checks.push(steps::RESIDUE_CHECK.into());
        }
        outcome
    }
}
