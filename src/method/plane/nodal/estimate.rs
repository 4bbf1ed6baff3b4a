//! The cost of Burko's algorithm 5.2.

use super::bounds::Bounds;
use super::chart::Line;
use crate::arith::Field;
use crate::method::shared::{Cost, RingCosts};
use crate::observer::Observer;

/// Measured: the lift and the lattice.
const SETUP: Cost = Cost::seconds(1e-3);
/// Measured: one pass over one byte of the numerators, and the passes of a step beside the d of its sweep.
const BYTE_SECONDS: f64 = 0.5e-9;
const PASSES: f64 = 8.0;
/// The copies that are held of the numerators with the deepest pole, and of a table.
const HELD_NUMERATORS: f64 = 14.0;
const HELD_TABLES: f64 = 10.0;

pub fn cost(field: &Field, bounds: &Bounds, line: &Line) -> Cost {
    let costs = RingCosts::new(field, bounds.working);
    let p = bounds.p as f64;
    let d = bounds.degree as f64;
    let rank = bounds.rank as f64;
    let terms = bounds.terms as f64;
    // The monomials of degree 3d, and those of the deepest pole's numerator.
    let low = 4.5 * d * d;
    let top = (terms * d).powi(2) / 2.0;
    // The work of pole order s grows as s², so all orders take this multiple of the deepest one's.
    let all_orders = terms / 3.0 + 0.5;

    let tables = costs.matrix_product(low, 1.0, 3.0 * low) * (1.5 * low);
    let powers = costs.product(2.0 * p * p * top) * (2.0 * all_orders);
    let passes = Cost::seconds(rank * top * costs.element_bytes() * (PASSES + d) * BYTE_SECONDS);
    let sweep =
        costs.matrix_product(rank * top / (2.0 * d), 2.0 * d, 1.5 * d * d + 4.0 * d) + passes;
    let decompositions = costs.matrix_product(rank + field.degree() as f64, low, 2.0 * low) * terms;
    let held = (HELD_NUMERATORS * rank * top + HELD_TABLES * low * low) * costs.element_bytes();
    let over_own_field =
        (SETUP + tables + powers + sweep * all_orders + decompositions).holding(held);
    over_own_field * line.degree().pow(2) as f64
}

/// Says that so many pole orders are left to lower. Their work grows as the cube of their number.
pub fn orders_left(count: usize, bounds: &Bounds, observer: &mut Observer) {
    observer.progress(1.0 - (count as f64 / bounds.terms as f64).powi(3));
}
