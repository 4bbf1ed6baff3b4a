//! The cost of controlled reduction.

use super::bounds::Bounds;
use super::coordinates::Form;
use crate::algebra::monomials::{Grading, monomial_count, weighted_count};
use crate::arith::log2;
use crate::method::shared::{Cost, RingCosts};
use crate::zeta::WeilShape;

/// The vectors that go down a path, on average over the nodes (measured on quartic surfaces and plane curves).
const VECTORS_PER_NODE: f64 = 1.8;
/// Seconds for one step of one vector, besides its products, and for setting out on a path, besides its matrix.
const STEP_OVERHEAD: f64 = 60e-9;
const PATH_OVERHEAD: f64 = 8e-6;
/// Making the matrix of a path takes as long as this many steps.
const STEPS_PER_MATRIX: f64 = 12.0;
/// Seconds to find a node's neighbour in one direction, and the bytes of a node with its term of the series.
const LOOKUP: f64 = 150e-9;
const NODE_BYTES: f64 = 500.0;
/// Seconds for each monomial of the cone that is listed, and for the least run.
const LISTING: f64 = 1.5e-6;
const LEAST_RUN: f64 = 4e-4;
/// The elimination holds its matrix this many times over.
const COPIES: f64 = 4.0;
/// Seconds to try one change of coordinates, for each term of a dense equation.
const CHANGE_PER_TERM: f64 = 15e-6;
/// The search for coordinates starts this many times more often than it expects to, and within these limits.
const PERSISTENCE: f64 = 4.0;
const LEAST_STARTS: f64 = 16.0;
const MOST_STARTS: f64 = 400.0;
/// An equation with less than this share of all monomials is sparse.
const SPARSE_SHARE: f64 = 0.5;

/// What the cost depends on.
pub struct Sizes {
    pub dimension: usize,
    /// n! times the volume of the polytope.
    pub volume: f64,
    /// The index of the lattice of the terms.
    pub cosets: f64,
    /// The lattice points of the polytope.
    pub points: f64,
    pub terms: f64,
}

impl Sizes {
    /// Of a form that is nondegenerate as it stands.
    pub fn as_typed(form: &Form) -> Self {
        let count = form.weights.len();
        let order = Grading::new(count, form.polynomial.terms.keys()).order();
        Self {
            cosets: (order / f64::from(form.weights[count - 1])).max(1.0),
            terms: form.polynomial.terms.len() as f64,
            ..Self::after_change(form)
        }
    }

    /// Of a form once a change of coordinates has filled it.
    pub fn after_change(form: &Form) -> Self {
        let degree = form.degree();
        let sheets = |variable: usize| f64::from(degree / form.weights[variable]);
        let variables = 0..form.weights.len();
        let covering = variables.clone().filter(|&i| form.is_covering(i));
        let points = weighted_count(&form.weights, degree);
        Self {
            dimension: form.weights.len() - 1,
            volume: variables.map(sheets).product::<f64>() / f64::from(degree),
            cosets: covering.map(sheets).product(),
            points,
            terms: points,
        }
    }

    /// Whether a change of coordinates would cost so much that the plan must know if one is needed.
    pub fn is_sparse(&self, filled: &Self) -> bool {
        self.terms < SPARSE_SHARE * filled.terms || self.cosets > filled.cosets
    }

    /// The lattice points of k·Δ are about V·(k + a)^n/n!, and those inside V·(k − a)^n/n!. `sign` chooses.
    fn monomials(&self, degree: usize, sign: f64) -> f64 {
        let n = self.dimension as i32;
        let leading = self.volume / (1..=n).map(f64::from).product::<f64>();
        let offset = (self.points / leading).powf(1.0 / f64::from(n)) - 1.0;
        leading * (degree as f64 + sign * offset).max(0.0).powi(n)
    }

    /// The nodes of the forest.
    fn nodes(&self, shape: &WeilShape, bounds: &Bounds) -> f64 {
        let of_power = |j: usize| {
            let products = monomial_count(self.terms as usize, j as u32);
            products.min(self.monomials(j, 1.0) / self.cosets)
        };
        let of_degree = |degree: usize| {
            let orders = (1..=degree).zip(&shape.hodge);
            let reaching = orders.filter(|(order, _)| degree - order < bounds.terms);
            let terms = reaching.map(|(order, &forms)| forms as f64 * of_power(degree - order));
            let inside = self.monomials(degree, -1.0) / self.cosets.min(2.0);
            terms.sum::<f64>().min(inside.max(1.0))
        };
        (1..bounds.top_order + bounds.terms).map(of_degree).sum()
    }
}

/// The greatest pole order among the forms.
pub fn top_order(shape: &WeilShape) -> usize {
    let last = shape.hodge.iter().rposition(|&forms| forms > 0);
    last.map_or(1, |place| place + 1)
}

pub fn cost(sizes: &Sizes, shape: &WeilShape, bounds: &Bounds) -> Cost {
    let costs = RingCosts::new(&shape.field, bounds.working());
    let volume = (sizes.volume / sizes.cosets).max(1.0);
    let directions = (sizes.points / sizes.cosets).max(sizes.terms);

    let top = sizes.monomials(bounds.top_order + 1, 1.0) / sizes.cosets;
    let elimination = costs.matrix_product(top, top, top) * sizes.cosets;
    let listing = Cost::seconds(LEAST_RUN + LISTING * sizes.monomials(sizes.dimension + 2, 1.0));
    let tables = COPIES * top * top * costs.element_bytes();

    // A block's degree in the number of the step is 1 on average for a curve, and grows with the dimension.
    let stacked = volume * (1.0 + sizes.dimension as f64 / 2.5);
    let products = costs.matrix_product(1.0, stacked, volume);
    let step = products + Cost::seconds(STEP_OVERHEAD);
    let steps = VECTORS_PER_NODE * bounds.p as f64 + STEPS_PER_MATRIX;
    let path = step * steps + Cost::seconds(PATH_OVERHEAD + LOOKUP * directions);
    let nodes = sizes.nodes(shape, bounds);
    let blocks = directions * sizes.cosets * sizes.dimension as f64 * products.bytes;

    let recovery = costs.characteristic_polynomial(shape.degree() as f64);
    (listing + elimination + path * nodes + recovery).holding(tables + blocks + NODE_BYTES * nodes)
}

/// The changes that it takes to settle the last variable: each of its faces is singular once in q times.
fn expected_changes(form: &Form) -> f64 {
    let q = log2(&form.field.order()).exp2();
    let faces = ((form.weights.len() - 1) as f64).exp2();
    (1.0 - 1.0 / q).powf(-faces)
}

pub fn search_starts(form: &Form) -> usize {
    (PERSISTENCE * expected_changes(form)).clamp(LEAST_STARTS, MOST_STARTS) as usize
}

pub fn search_cost(form: &Form, sizes: &Sizes) -> Cost {
    Cost::seconds(CHANGE_PER_TERM * sizes.points * expected_changes(form))
}
