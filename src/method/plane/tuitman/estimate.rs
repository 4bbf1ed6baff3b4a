//! The cost of Tuitman's algorithm.

use super::bounds::{Bounds, Shape};
use crate::arith::Field;
use crate::method::shared::connection::estimate::term_cost;
use crate::method::shared::{Cost, RingCosts};
use crate::observer::Span;
use crate::variety::Curve;

/// In characteristic 2 few maps are tame. The estimate is raised by this factor, so that `auto` tries others first.
const CHARACTERISTIC_2_PENALTY: f64 = 30.0;
/// Measured: the integral bases, modulo p and lifted, for each unit of (D·deg)²·n. Singular points make them dearer.
const SMOOTH_SEARCH_SECONDS: f64 = 1.5e-5;
const SINGULAR_SEARCH_SECONDS: f64 = 5e-5;
/// Measured: the inversion for each term of a primitive, in products.
const PRODUCTS_PER_INVERSION: f64 = 40.0;
/// Measured: the divisions in one step of the reduction, for each form.
const STEP_SECONDS_PER_FORM: f64 = 4e-7;
/// For each step: two tables of divisors and the work of inverting one, in bytes and in elements of Z/p^N.
const DIVISOR_BYTES: f64 = 20.0;
const DIVISOR_RESIDUES: f64 = 6.0;

/// The columns are reduced in about this many batches, with at least so many forms and about so many entries in each.
const BATCHES: usize = 4;
const LEAST_FORMS: usize = 3;
const LEAST_ENTRIES: usize = 18;

/// With the search for a lift, whose shape is expected to be that of `bounds`.
pub fn cost(curve: &Curve, bounds: &Bounds) -> Cost {
    let unit = if curve.singular_points.is_empty() {
        SMOOTH_SEARCH_SECONDS
    } else {
        SINGULAR_SEARCH_SECONDS
    };
    let search = Cost::seconds(
        unit * ((bounds.shape.rank * curve.degree()).pow(2) * curve.field.degree()) as f64,
    );
    let cost = cost_on_model(&curve.field, bounds) + search;
    if bounds.shape.p == 2 {
        cost * CHARACTERISTIC_2_PENALTY
    } else {
        cost
    }
}

/// The spans of the lift of Frobenius and of the reduction.
pub fn spans(field: &Field, bounds: &Bounds) -> [Span; 2] {
    Span::split_at(frobenius_cost(field, bounds).seconds / cost_on_model(field, bounds).seconds)
}

/// The forms that are reduced together. Large batches are quicker, and small ones show the columns sooner.
pub fn batch_size(shape: &Shape) -> usize {
    (2 * shape.genus)
        .div_ceil(BATCHES)
        .max(LEAST_FORMS)
        .max(LEAST_ENTRIES / shape.rank)
}

/// Once the model is found.
pub fn cost_on_model(field: &Field, bounds: &Bounds) -> Cost {
    let working = RingCosts::new(field, bounds.working_digits());
    let model = RingCosts::new(field, bounds.model_digits());
    let d = bounds.shape.rank as f64;
    let rho = bounds.shape.branch_points as f64;
    let forms = 2.0 * bounds.shape.genus as f64;
    let size = d * rho;
    let steps = bounds.shape.p as f64 * f64::from(bounds.terms);

    let eliminations = model.matrix_product(size * size, 1.0, size) * 2.0;
    let tables = model.matrix_product(size, size, size) * 4.0;
    let connection = model.product(4.0 * rho) * (4.0 * d * d * d);
    let step = working.matrix_product(forms, size - rho, size - rho) * 3.0
        + Cost::seconds(forms * STEP_SECONDS_PER_FORM);
    let held = steps
        * (DIVISOR_BYTES + DIVISOR_RESIDUES * working.element_bytes() / field.degree() as f64);
    let images = (frobenius_cost(field, bounds) + step * steps).holding(held);
    eliminations + tables + connection + images + working.characteristic_polynomial(forms)
}

fn frobenius_cost(field: &Field, bounds: &Bounds) -> Cost {
    let Shape {
        p,
        genus,
        rank,
        branch_points,
        ..
    } = bounds.shape;
    let series = RingCosts::new(field, bounds.series_digits());
    let working = RingCosts::new(field, bounds.working_digits());
    let forms = 2.0 * genus as f64;
    let entries = (rank - 1) as f64;
    let short = bounds.primitive_len() as f64;
    let tail = bounds.tail_len() as f64;

    let constants = term_cost(series, rank - 1, branch_points) * bounds.series_len() as f64;
    let expansions = term_cost(series, rank, branch_points) * short;
    let expanded_forms = working.transform(2.0 * short) * (entries * (entries + 2.0 * forms));
    let integrated_term = working.matrix_product(entries, entries, forms)
        + working.single_product() * PRODUCTS_PER_INVERSION;
    let primitives = expanded_forms + integrated_term * short;
    let tails = working.matrix_product(entries, entries * short, forms) * tail;
    let held = entries * entries * short * tail.min(p as f64) * working.element_bytes();
    (constants + expansions + primitives + tails).holding(held)
}
