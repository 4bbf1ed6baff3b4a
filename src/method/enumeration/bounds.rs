//! How many counts fix the L-polynomial.

use crate::zeta::WeilShape;

/// Newton's identities give a coefficient for each count, and the functional equation mirrors the first half.
pub fn least_extensions(shape: &WeilShape) -> usize {
    shape.degree() / 2
}

/// An unknown sign usually shows in the middle coefficient, or in the one after it.
pub fn expected_extensions(shape: &WeilShape) -> usize {
    match shape.sign {
        Some(_) => least_extensions(shape),
        None => shape.degree().div_ceil(2),
    }
}
