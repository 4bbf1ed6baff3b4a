//! The cost of the fibration method.

use super::bounds::Bounds;
use crate::method::shared::cost::{Cost, RingCosts};
use crate::variety::FunctionFieldCurve;

/// The memory of one image of Frobenius.
pub fn image_bytes(curve: &FunctionFieldCurve, bounds: &Bounds, precision: u32) -> f64 {
    let len = bounds.terms()
        + 3.0 * bounds.p as f64 * (bounds.heaviest_form() / bounds.weights.unit) as f64;
    len * (2 * curve.genus()) as f64 * RingCosts::new(&curve.field, precision).element_bytes()
}

/// The costs of the lattice, of Frobenius on the fibres, and of the reduction.
pub fn cost(curve: &FunctionFieldCurve, bounds: &Bounds) -> [Cost; 3] {
    let (field, budget, size) = (&curve.field, bounds.budget(), 2 * curve.genus());
    let (p, forms, degree) = (
        bounds.p as f64,
        curve.shape().degree() as f64 + 2.0,
        bounds.bad_fibres as f64,
    );
    let heaviest = (bounds.heaviest_form() / bounds.weights.unit) as f64;
    let state = size as f64 * (heaviest + 1.0);
    let fine = RingCosts::new(field, budget.working);
    let lattice = Cost::seconds(1e-3)
        + fine
            .matrix_product(state * (state + forms), 1.0, state)
            .holding(6.0 * state * state * fine.element_bytes());

    let digits = f64::from(budget.initial_digits());
    let fibre = fine.product(2.0 * p * digits * size as f64 * 2.0) * (8.0 + 1.5 * size as f64)
        + fine.matrix_product(1.0, size as f64, 2.0 * size as f64)
            * (2.0 * p * digits * size as f64);
    let fibres = fibre
        + budget.polynomial_cost(field, size, heaviest as usize + 1)
            * (bounds.terms() / 1e9).max(1.0);

    let precision = bounds.fibre_digits + 2 * bounds.loss;
    let (costs, maps) = (
        RingCosts::new(field, precision),
        2.0 * bounds.exponents.len() as f64 + 1.0,
    );
    let len = bounds.terms() + p * heaviest;
    let expansion = costs.product(len) * (3.0 * (len / degree).log2());
    let shift =
        costs.matrix_product(len / degree, p.min(degree), 2.0 * degree) * (p / degree).ceil();
    let expansions = if shift.seconds < expansion.seconds {
        shift
    } else {
        expansion
    } * (forms * size as f64);
    let step = costs.matrix_product(forms + maps, state, state) + Cost::seconds(5e-6);
    let at_infinity = (costs.matrix_product(state, 1.0, forms / 2.0) + Cost::seconds(3e-6))
        * (2.0 * p * heaviest * size as f64);
    let held = (image_bytes(curve, bounds, precision) * forms).min(super::EXPANSION_BYTES)
        + 4.0 * image_bytes(curve, bounds, precision)
        + 2.0 * maps * state * state * costs.element_bytes();
    let reduction = (expansions + step * bounds.pole_order as f64 + at_infinity).holding(held);
    [
        lattice,
        fibres,
        reduction + costs.characteristic_polynomial(forms),
    ]
}
