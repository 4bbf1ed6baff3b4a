//! Frobenius on the polynomial forms of the surface, reduced at the bad fibres and then at infinity.

use super::bounds::Bounds;
use super::estimate::batch_size;
use super::gauss_manin::GaussManin;
use super::infinity::{InfinityReduction, Term};
use super::poles::PoleReduction;
use crate::algebra::{Matrix, Poly, PolyMatrix};
use crate::error::Result;
use crate::observer::Observer;

/// For each of the `forms`, a row with p^(δ + loss) times its image in the light terms, to the digits of the matrix.
///
/// `on_fibres` is the numerator of p^δ·Φ.
pub fn images(
    forms: &[Term],
    on_fibres: &PolyMatrix,
    connection: &GaussManin,
    bounds: &Bounds,
    observer: &mut Observer,
) -> Result<Matrix> {
    let ring = connection
        .radical
        .ring()
        .with_precision(bounds.working_digits());
    let connection = connection.convert(&ring);
    let poles = PoleReduction::new(bounds, &connection)?;
    let infinity = InfinityReduction::new(bounds, &connection)?;
    // Frobenius on dt adds a factor p.
    let scaled =
        |entry: &Poly| Poly::new(&ring, ring.times_p_power(entry.words(), bounds.loss + 1));
    let on_fibres = on_fibres.convert(&ring).map(scaled);

    let batches = forms.chunks(batch_size(ring.field(), bounds));
    let count = batches.len();
    let mut words = Vec::new();
    for (index, batch) in batches.enumerate() {
        let with_simple_poles =
            poles.images(&on_fibres, batch, &mut observer.nth_part(index, count))?;
        let rows = infinity.coordinates(&mut infinity.load(&with_simple_poles))?;
        words.extend_from_slice(rows.words());
    }
    let images = Matrix::new(&ring, forms.len(), infinity.light_terms().len(), words);
    Ok(images.convert(&ring.with_precision(bounds.scaled_digits())))
}
