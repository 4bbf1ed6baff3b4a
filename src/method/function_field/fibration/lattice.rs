//! The lattice on which Frobenius is computed (compare Lauder, sections 4.3 and 6.3).
//!
//! The polynomial forms t^k·e_i·dt span the classes with no residue at the finite bad fibres. The L-function belongs to
//! those with none at infinity either. The lattice consists of the classes of that space which have an integral
//! representative with simple finite poles and the least possible pole at infinity.

use super::bounds::Bounds;
use super::infinity::{InfinityReduction, Term};
use crate::algebra::{Matrix, Poly, PolyMatrix};
use crate::error::{Error, Result};
use crate::variety::FunctionFieldCurve;

/// Rows in reduced echelon form, in the light terms.
struct Echelon {
    rows: Matrix,
    pivots: Vec<usize>,
}

impl Echelon {
    /// Some forms, less the combinations of the rows that clear the pivots.
    fn reduce(&self, forms: &Matrix) -> Matrix {
        forms.reduced_by(&self.rows.convert(forms.ring()), &self.pivots)
    }
}

pub struct Lattice {
    /// The polynomial forms that Frobenius is applied to, by rising weight.
    pub forms: Vec<Term>,
    /// Each basis vector as a combination of `forms`, times p^slack.
    combinations: Matrix,
    exact_forms: Echelon,
    basis: Echelon,
    /// The light term that each basis vector has and no other.
    pub leading_terms: Vec<Term>,
}

/// The polynomial forms that span the cohomology, times p^`form_loss`, reduced at infinity.
struct Candidates {
    forms: Vec<Term>,
    /// A row for each, in the light terms.
    coordinates: Matrix,
    /// A column for each, with its terms of weight 0.
    at_infinity: Matrix,
}

impl Candidates {
    fn new(bounds: &Bounds, infinity: &InfinityReduction, radical: &Poly) -> Result<Self> {
        let ring = radical.ring();
        let weights = &bounds.weights;
        let weight =
            |form: &Term| (form.power as i64 + 1) * weights.unit + weights.of_forms[form.component];
        let mut forms = Term::up_to(weights.of_forms.len(), weight, bounds.heaviest_form());
        forms.sort_by_key(weight);

        let scaled = Poly::new(
            ring,
            ring.times_p_power(radical.words(), bounds.form_loss()),
        );
        let numerators =
            PolyMatrix::from_fn(ring, forms.len(), weights.of_forms.len(), |row, i| {
                if forms[row].component == i {
                    scaled.shifted(forms[row].power)
                } else {
                    Poly::zero(ring)
                }
            });
        let mut loaded = infinity.load(&numerators);
        let coordinates = infinity.coordinates(&mut loaded)?;
        let at_infinity = infinity.residues(loaded)?;
        Ok(Self {
            forms,
            coordinates,
            at_infinity,
        })
    }
}

impl Lattice {
    /// `None` if the precision or the slack of the bounds is too small.
    pub fn new(
        curve: &FunctionFieldCurve,
        bounds: &Bounds,
        infinity: &InfinityReduction,
        radical: &Poly,
    ) -> Result<Option<Self>> {
        let candidates = Candidates::new(bounds, infinity, radical)?;
        let exact_forms = infinity.coordinates(&mut infinity.load(&infinity.light_relations()))?;
        Ok(Self::among(
            &candidates,
            &exact_forms,
            curve,
            bounds,
            infinity,
        ))
    }

    fn among(
        candidates: &Candidates,
        exact_forms: &Matrix,
        curve: &FunctionFieldCurve,
        bounds: &Bounds,
        infinity: &InfinityReduction,
    ) -> Option<Self> {
        let ring = exact_forms.ring();
        let terms = infinity.light_terms();
        let rank = curve.shape().degree();
        let residues = 2 * curve.genus() - curve.infinity.conductor;

        // The first candidates that are independent modulo exact forms.
        let exact = exact_forms.saturation(terms.len(), exact_forms.rows())?;
        let coordinates = candidates
            .coordinates
            .reduced_by(&exact.basis, &exact.pivots);
        let mut chosen = coordinates
            .transposed()
            .saturation(candidates.forms.len(), rank + residues)?
            .pivots;
        chosen.sort_unstable();

        // Their combinations with no residue at infinity. A residue counts modulo the image of N.
        let weights = &bounds.weights;
        let integral: Vec<usize> = (0..weights.of_forms.len())
            .filter(|&i| weights.of_forms[i] % weights.unit == 0)
            .collect();
        let nilpotent = infinity
            .nilpotent
            .select_rows(&integral)
            .select_columns(&integral);
        let image = nilpotent
            .transposed()
            .saturation(integral.len(), integral.len().checked_sub(residues)?)?;
        let at_infinity = candidates
            .at_infinity
            .select_rows(&integral)
            .select_columns(&chosen);
        let conditions =
            (image.basis.kernel()? * &at_infinity).saturation(chosen.len(), residues)?;
        let kernel = conditions.basis.kernel()?;

        // The saturation of those in the light terms. The combinations follow the row operations.
        let combinations = kernel
            .with_words(ring.times_p_power(kernel.words(), bounds.form_loss() + bounds.slack));
        let forms = kernel * &coordinates.select_rows(&chosen);
        let saturated = forms.beside(&combinations).saturation(terms.len(), rank)?;

        let loss =
            2 * bounds.form_loss() + exact.loss + image.loss + conditions.loss + saturated.loss;
        if ring.precision() < bounds.scaled_digits() + loss {
            return None;
        }
        Some(Self {
            forms: chosen
                .iter()
                .map(|&index| candidates.forms[index])
                .collect(),
            combinations: saturated
                .basis
                .block(0..rank, terms.len()..terms.len() + chosen.len()),
            leading_terms: saturated.pivots.iter().map(|&index| terms[index]).collect(),
            exact_forms: Echelon {
                rows: exact.basis,
                pivots: exact.pivots,
            },
            basis: Echelon {
                rows: saturated.basis.block(0..rank, 0..terms.len()),
                pivots: saturated.pivots,
            },
        })
    }

    /// The matrix of Frobenius, times a further p^slack, from the images of `forms` as rows in the light terms.
    pub fn frobenius(&self, images: &Matrix) -> Result<Matrix> {
        let ring = images.ring();
        let images = self.combinations.convert(ring).frobenius() * images;
        let images = self.exact_forms.reduce(&images);
        if !ring.is_zero(self.basis.reduce(&images).words()) {
            return Err(Error::internal(
                "Frobenius gave a residue to a form that had none",
            ));
        }
        Ok(images.select_columns(&self.basis.pivots).transposed())
    }
}
