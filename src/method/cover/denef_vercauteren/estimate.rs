//! The cost of the series and its reduction.

use super::bounds::Bounds;
use crate::arith::Field;
use crate::method::shared::{Cost, RingCosts};
use crate::observer::Span;

pub const SERIES: Span = Span::new(0.0, 0.4);
pub const POLES: Span = Span::new(0.5, 0.8);
pub const DEGREES: Span = Span::new(0.8, 1.0);

/// Measured: the model and the tables, and one reduction step beside its matrix product.
const SETUP: Cost = Cost::seconds(5e-4);
const STEP_OVERHEAD: Cost = Cost::seconds(5e-6);
/// Measured: the long products of Newton's iteration, where dividing by H is a shift and where it is not.
const PRODUCTS_WITH_SHIFTS: f64 = 4.0;
const PRODUCTS_WITH_DIVISIONS: f64 = 8.0;
/// Measured: those of the expansion in base H, for each doubling of its length.
const PRODUCTS_PER_DOUBLING: f64 = 1.5;
/// The copies of each image that are held at one time.
const HELD_COPIES: f64 = 3.0;

pub fn cost(field: &Field, bounds: &Bounds) -> Cost {
    let growth = &bounds.growth;
    let costs = RingCosts::new(field, bounds.working);
    let forms = 2.0 * growth.genus as f64 + 1.0;
    let order = growth.pole_order(bounds.series_digits) as f64;
    let degree = growth.degree(bounds.series_digits) as f64;
    let len = order * growth.branch_degree as f64 + degree;

    let products = if growth.branch_degree > 1 {
        PRODUCTS_WITH_DIVISIONS + PRODUCTS_PER_DOUBLING * order.log2()
    } else {
        PRODUCTS_WITH_SHIFTS
    };
    let series = costs.product(len) * products;
    let pole_step =
        costs.matrix_product(forms, growth.branch_degree as f64, 2.0 * forms) + STEP_OVERHEAD;
    let degree_step = costs.matrix_product(forms + 1.0, 1.0, forms) + STEP_OVERHEAD;
    (series
        + pole_step * order
        + degree_step * degree
        + costs.characteristic_polynomial(forms)
        + SETUP)
        .holding(HELD_COPIES * forms * len * costs.element_bytes())
}
