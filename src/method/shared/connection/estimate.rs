//! The cost of solving a connection of rank `size`, whose recurrence goes back `reach` terms.

use super::bounds::Budget;
use super::relaxed::{leaf_len, level_lengths};
use crate::arith::Field;
use crate::method::shared::cost::{Cost, RingCosts};
use crate::observer::Span;

/// A longer series is priced as a multiple of one of this length.
pub const LONGEST_PRICED: f64 = 1e9;

/// Measured: the pointwise product of two spectra, for each byte of one.
const SPECTRUM_SECONDS_PER_BYTE: f64 = 5e-11;
/// Measured: so many pointwise products of spectra take as long as one transform.
const PRODUCTS_PER_TRANSFORM: f64 = 10.0;
/// The share of the time of `Expansion::polynomial` that passes before the product of the two series.
const SOLVING_SHARE: f64 = 0.9;
pub(super) const PRODUCT: Span = Span::new(SOLVING_SHARE, 1.0);

/// The spans of the short series and of the long one, where no product follows.
pub(super) fn value_spans(budget: &Budget) -> [Span; 2] {
    Span::split_at(short_share(budget))
}

/// The same, where the `PRODUCT` follows.
pub(super) fn polynomial_spans(budget: &Budget) -> [Span; 2] {
    let short = short_share(budget);
    [Span::new(0.0, short), Span::new(short, SOLVING_SHARE)]
}

fn short_share(budget: &Budget) -> f64 {
    1.0 / (budget.p + 1) as f64
}

/// The cost of one term of a solution.
pub fn term_cost(costs: RingCosts, size: usize, reach: usize) -> Cost {
    let leaf = leaf_len(size, reach);
    let size = size as f64;
    let near_terms = leaf.map_or(reach, |leaf| leaf / 2) as f64;
    let near = costs.matrix_product(size, size * near_terms, 2.0 * size);
    let division = costs.matrix_product(1.0, 1.0, 3.0 * size * size) * 2.0;
    let level = |half: usize| {
        let transform = costs.transform(2.0 * half as f64);
        let per_entry =
            3.0 * transform.seconds + size * transform.bytes * SPECTRUM_SECONDS_PER_BYTE;
        let seconds = size * size * per_entry / half as f64;
        // Each level but the last serves every other run of terms.
        let seconds = if half < reach { seconds / 2.0 } else { seconds };
        Cost::seconds(seconds).holding(3.0 * size * size * transform.bytes)
    };
    near + division + level_lengths(leaf, reach).map(level).sum()
}

/// The cost of `Expansion::value`.
pub fn value_cost(budget: &Budget, field: &Field, size: usize, reach: usize) -> Cost {
    let costs = RingCosts::new(field, budget.working);
    let long = budget.len() as f64;
    let short = long / budget.p as f64;
    let solutions = term_cost(costs, size, reach) * (long + short);
    let size = size as f64;
    let products = costs.square_product(size) * (3.0 * short);
    (solutions + products).holding(short * size * size * costs.element_bytes())
}

/// The cost of `Expansion::polynomial`.
pub fn polynomial_cost(budget: &Budget, field: &Field, size: usize, reach: usize) -> Cost {
    let costs = RingCosts::new(field, budget.initial_digits());
    let entries = (size * size) as f64;
    let len = budget.len() as f64;
    let p = budget.p as f64;
    let transform = costs.transform(2.0 * len / p);
    let product = transform * (entries * p * (2.0 + size as f64 / PRODUCTS_PER_TRANSFORM));
    let held = entries * (1.5 * len * costs.element_bytes() + transform.bytes);
    (value_cost(budget, field, size, reach) + product).holding(held)
}
