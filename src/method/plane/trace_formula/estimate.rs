//! The cost of the powers of F and of the matrices A_s.

use super::bounds::Bounds;
use super::polygon::NewtonPolygon;
use crate::method::shared::{Cost, RingCosts};
use crate::variety::Curve;

/// The time of the terms up to s grows as this power of s.
pub const TIME_EXPONENT: i32 = 5;

/// Measured: one pass over one entry of a matrix.
const ENTRY_SECONDS: f64 = 5e-9;
/// The passes over each matrix beside the one for each trace.
const SETUP_PASSES: usize = 4;
const HELD_MATRICES: f64 = 5.0;

/// `last` is for the largest extension.
pub fn cost(curve: &Curve, p: u64, polygon: &NewtonPolygon, last: Bounds) -> Cost {
    let costs = RingCosts::new(&curve.field, last.digits);
    let products_for_norm = 2.0 * (curve.field.degree() as f64).log2();
    let products_for_powers = (curve.genus - 1) as f64 / 2.0;
    let term = |s: usize| {
        let size = polygon.approximate_count(s);
        let power = costs.product(polygon.box_area() * (s as f64 * p as f64).powi(2));
        let products =
            costs.matrix_product(size, size, size) * (products_for_powers + products_for_norm);
        let passes =
            Cost::seconds(size * size * (curve.genus + SETUP_PASSES) as f64 * ENTRY_SECONDS);
        (power + (products + passes)).holding(HELD_MATRICES * size * size * costs.element_bytes())
    };
    let first_power = term(1);
    (1..=last.top()).map(term).sum::<Cost>() + first_power
}
