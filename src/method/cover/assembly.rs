//! From the images of the blocks' forms to the matrix on the smooth projective curve.

use super::{Block, Blocks, Eigenspace};
use crate::Event;
use crate::algebra::Matrix;
use crate::arith::Ring;
use crate::error::{Error, Result};
use crate::method::shared::plan::announce_column;
use crate::method::shared::{Outcome, Yield};
use crate::observer::Observer;
use crate::zeta::FrobeniusMatrix;

/// The longest factor that the name of a form spells out.
const LONGEST_FACTOR_TEXT: usize = 30;

/// The layout of the matrix.
pub struct Assembly<'a> {
    blocks: &'a Blocks<'a>,
    ring: Ring,
    shift: u32,
    digits: u32,
    basis: Vec<String>,
}

impl<'a> Assembly<'a> {
    /// For images that come as p^`shift` times the truth, with `digits` + `shift` digits right.
    pub fn new(
        blocks: &'a Blocks,
        ring: &Ring,
        shift: u32,
        digits: u32,
        observer: &mut Observer,
    ) -> Self {
        let basis: Vec<String> = blocks
            .blocks
            .iter()
            .flat_map(|block| block.basis().map(|i| form_name(blocks, block, i)))
            .collect();
        observer.send(Event::Matrix {
            basis: basis.clone(),
            precision: digits,
        });
        Self {
            blocks,
            ring: ring.with_precision(digits + shift),
            shift,
            digits,
            basis,
        }
    }

    pub fn basis(&self) -> &[String] {
        &self.basis
    }

    /// The column of basis form `index` of the block at `place`, from its image in the x^i·dx/w of `target`, which has `residues`.
    pub fn column(
        &self,
        (place, index): (usize, usize),
        target: &Eigenspace,
        residues: Option<&[u32]>,
        image: &[u32],
        observer: &mut Observer,
    ) -> Result<Vec<u32>> {
        let ring = &self.ring;
        if residues.is_some_and(|residues| {
            target.ring.valuation(&target.ring.dot(residues, image)) < ring.precision()
        }) {
            return Err(Error::internal(
                "Frobenius gave a residue at infinity to a form that had none",
            ));
        }
        let image = Matrix::new(
            ring,
            target.block.degree() - 1,
            1,
            ring.convert(&target.ring, image),
        );
        let top = self
            .blocks
            .offset(self.blocks.image_of(&self.blocks.blocks[place]));
        let mut column = Matrix::zero(ring, self.basis.len(), 1);
        target
            .block
            .basis()
            .enumerate()
            .for_each(|(row, i)| column.set(top + row, 0, &image[(i, 0)]));
        announce_column(
            observer,
            self.blocks.offset(place) + index,
            &column,
            self.shift,
            self.digits,
        );
        Ok(column.words().to_vec())
    }

    /// From all the columns, end to end.
    pub fn finish(self, columns: Vec<u32>) -> Outcome {
        let scaled =
            Matrix::new(&self.ring, self.basis.len(), self.basis.len(), columns).transposed();
        let has_residues =
            |block: &Block| block.logarithmic_form().is_some() && block.basis().next().is_some();
        let (cover, mut notes) = (self.blocks.cover, Vec::new());
        if self.basis.iter().any(|name| name.contains('ρ')) {
            notes.push("In the basis, each ρ is the constant that leaves its form with no residue at infinity.".into());
        }
        for (part, (f, _)) in cover.reduction.parts.iter().enumerate() {
            if self
                .basis
                .iter()
                .any(|name| name.contains(&format!("f_{} ", part + 1)))
            {
                notes.push(format!(
                    "In the basis, f_{} = {}.",
                    part + 1,
                    f.format(&cover.variables[0])
                ));
            }
        }
        let checks = Vec::from_iter(
            self.blocks
                .blocks
                .iter()
                .any(has_residues)
                .then(|| "Frobenius keeps the forms with no residue at infinity".into()),
        );
        Outcome {
            checks,
            notes,
            ..Yield::Matrix(
                FrobeniusMatrix::new(&scaled, self.shift, self.digits),
                self.basis,
            )
            .into()
        }
    }
}

/// x^i·dx/w, less a multiple of the logarithmic form if it has a residue; halved for r = 2, as is the custom.
fn form_name(blocks: &Blocks, block: &Block, i: usize) -> String {
    let (cover, x) = (blocks.cover, &blocks.cover.variables[0]);
    let power = |base: &str, exponent: i64| match exponent {
        0 => String::new(),
        1 => format!("{base} "),
        2.. => format!("{base}^{exponent} "),
        _ => format!("{base}^({exponent}) "),
    };
    let mut name = match block.logarithmic_form() {
        Some(first) if i > first => {
            format!(
                "({}- {}) ",
                power(x, i as i64),
                format!("ρ {}", power(x, first as i64)).trim_end()
            )
        }
        _ => power(x, i as i64),
    };
    for (part, (f, e)) in cover.reduction.parts.iter().enumerate() {
        let exponent = (block.j as i64 * e).div_euclid(block.r as i64);
        if exponent != 0 {
            let text = f.format(x);
            name += &power(
                &if text.len() > LONGEST_FACTOR_TEXT {
                    format!("f_{} ", part + 1)
                } else {
                    format!("({text})")
                },
                exponent,
            );
        }
    }
    let half = if block.r == 2 { "2" } else { "" };
    format!(
        "{name}d{x}/{half}{}",
        power(&cover.root_text(), block.j as i64).trim_end()
    )
}
