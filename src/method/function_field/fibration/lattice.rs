//! The lattice on which Frobenius is computed (compare Lauder, sections 4.3 and 6.3).
//!
//! The polynomial forms t^k·e_i·dt span the classes with no residue at the finite bad fibres. The L-function belongs to
//! those with none at infinity either. The lattice consists of the classes of that space which have an integral
//! representative with simple finite poles and the least possible pole at infinity.

use super::bounds::Bounds;
use super::infinity::InfinityReduction;
use crate::algebra::{Matrix, Poly, PolyMatrix};
use crate::error::Result;

pub struct Lattice {
    /// The (k, i) of the polynomial forms that Frobenius is applied to, by rising weight.
    pub forms: Vec<(usize, usize)>,
    /// Each basis vector as a combination of `forms`, times p^`slack`.
    pub combinations: Matrix,
    /// The exact forms, and then the basis, as reduced echelon forms in the light terms, with their pivots.
    relations: (Matrix, Vec<usize>),
    basis: (Matrix, Vec<usize>),
    /// The term (a, i) that each basis vector has and no other.
    pub leading_terms: Vec<(usize, usize)>,
    /// The digits to which all this is right.
    pub digits: u32,
}

/// The digits that the lattice costs when its forms have the usual denominators.
pub fn expected_loss(bounds: &Bounds) -> u32 {
    5 * bounds.integration_loss(bounds.heaviest_form() as u64) + 1
}

impl Lattice {
    /// The lattice has rank `rank`, and the residues at infinity a space of dimension `residues`.
    ///
    /// `None` if the precision or the `slack` is too small.
    pub fn new(
        bounds: &Bounds,
        infinity: &InfinityReduction,
        radical: &Poly,
        [rank, residues]: [usize; 2],
        slack: u32,
    ) -> Result<Option<Self>> {
        let (ring, weights) = (radical.ring(), &bounds.weights);
        let weight = |&(k, i): &(usize, usize)| (k as i64 + 1) * weights.unit + weights.of_forms[i];
        let column = |i| {
            (0..)
                .map(move |k| (k, i))
                .take_while(|form| weight(form) <= bounds.heaviest_form())
        };
        let mut candidates: Vec<(usize, usize)> =
            (0..weights.of_forms.len()).flat_map(column).collect();
        candidates.sort_by_key(weight);

        let shift = bounds.integration_loss(bounds.heaviest_form() as u64);
        let scaled = Poly::new(ring, ring.times_p_power(radical.words(), shift));
        let numerator = |row: usize, j| {
            if candidates[row].1 == j {
                scaled.shifted(candidates[row].0)
            } else {
                Poly::zero(ring)
            }
        };
        let mut forms = infinity.load(&PolyMatrix::from_fn(
            ring,
            candidates.len(),
            weights.of_forms.len(),
            numerator,
        ));
        let (coordinates, terms) = (infinity.coordinates(&mut forms)?, infinity.light_terms());
        let (at_infinity, exact) = (
            infinity.residues(forms)?,
            infinity.coordinates(&mut infinity.load(&infinity.light_relations()))?,
        );
        let integral: Vec<usize> = (0..weights.of_forms.len())
            .filter(|&i| weights.of_forms[i] % weights.unit == 0)
            .collect();

        let build = || {
            let relations = exact.saturation(terms.len(), exact.rows())?;
            let coordinates = coordinates.reduced_by(&relations.basis, &relations.pivots);
            let mut chosen = coordinates
                .transposed()
                .saturation(candidates.len(), rank + residues)?
                .pivots;
            chosen.sort_unstable();

            // A residue counts modulo the image of N.
            let nilpotent = infinity
                .nilpotent
                .select_rows(&integral)
                .select_columns(&integral);
            let image = nilpotent
                .transposed()
                .saturation(integral.len(), integral.len().checked_sub(residues)?)?;
            let conditions =
                image.basis.kernel()? * &at_infinity.select_rows(&integral).select_columns(&chosen);
            let conditions = conditions.saturation(chosen.len(), residues)?;
            let kernel = conditions.basis.kernel()?;

            let followers = kernel.with_words(ring.times_p_power(kernel.words(), shift + slack));
            let basis = (kernel * &coordinates.select_rows(&chosen))
                .beside(&followers)
                .saturation(terms.len(), rank)?;
            let loss = 2 * shift + relations.loss + image.loss + conditions.loss + basis.loss;
            Some(Self {
                forms: chosen.iter().map(|&index| candidates[index]).collect(),
                combinations: basis
                    .basis
                    .block(0..rank, terms.len()..terms.len() + chosen.len()),
                relations: (relations.basis, relations.pivots),
                leading_terms: basis.pivots.iter().map(|&index| terms[index]).collect(),
                basis: (basis.basis.block(0..rank, 0..terms.len()), basis.pivots),
                digits: ring.precision().checked_sub(loss)?,
            })
        };
        Ok(build())
    }

    /// From the coordinates of the images of `forms` to those of the basis, as rows, and what is left over outside it.
    pub fn express(&self, images: &Matrix) -> (Matrix, Matrix) {
        let ring = images.ring();
        let images = self.combinations.convert(ring).frobenius() * images;
        let images = images.reduced_by(&self.relations.0.convert(ring), &self.relations.1);
        (
            images.select_columns(&self.basis.1),
            images.reduced_by(&self.basis.0.convert(ring), &self.basis.1),
        )
    }
}
