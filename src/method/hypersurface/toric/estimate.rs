//! The cost of controlled reduction.

use super::bounds::Bounds;
use super::cone::Cone;
use super::coordinates::Form;
use crate::algebra::monomials::{Grading, monomial_count, weighted_count};
use crate::arith::{Field, log2, split_valuation};
use crate::method::shared::{Cost, RingCosts};
use crate::zeta::WeilShape;

/// The vectors that go down a path, on average: so many for each term of the series, up to a limit (measured on quartic
/// surfaces, plane curves and the mirror quintic).
const VECTORS_PER_TERM: f64 = 0.9;
const MOST_VECTORS: f64 = 3.6;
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
const LEAST_RUN: f64 = 4e-3;
/// The share of its box that a polytope fills, at a guess.
const BOX_SHARE: f64 = 0.1;
/// The elimination holds its matrix this many times over.
const COPIES: f64 = 4.0;
/// Seconds to try one change of coordinates, for each term of a dense equation.
const CHANGE_PER_TERM: f64 = 15e-6;
/// The search for coordinates starts this many times more often than it expects to, and within these limits.
const PERSISTENCE: f64 = 4.0;
const LEAST_STARTS: f64 = 16.0;
const MOST_STARTS: f64 = 400.0;
/// Nobody is likely to start a run of this many seconds, so its plan need not be refined.
pub const HOPELESS_SECONDS: f64 = 3600.0;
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

    pub fn of_cone(cone: &Cone) -> Self {
        let of_degree_one = cone.cosets.iter().map(|coset| coset.monomials[1].len());
        Self {
            dimension: cone.polytope.dimension(),
            volume: (cone.volume() * cone.cosets.len()) as f64,
            cosets: cone.cosets.len() as f64,
            points: of_degree_one.sum::<usize>() as f64,
            terms: cone.polytope.terms.len() as f64,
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

/// The gap of the basis to expect: in even dimension the primitive lattice has the degree for its discriminant.
pub fn gap(form: &Form, p: u64) -> u32 {
    let is_even = form.weights.len().is_multiple_of(2);
    let (valuation, _) = split_valuation(form.degree().into(), p);
    if is_even && form.is_projective() {
        valuation
    } else {
        0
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
    let vectors = MOST_VECTORS.min(VECTORS_PER_TERM * bounds.terms as f64);
    let steps = vectors * bounds.p as f64 + STEPS_PER_MATRIX;
    let path = step * steps + Cost::seconds(PATH_OVERHEAD + LOOKUP * directions);
    let nodes = sizes.nodes(shape, bounds);
    let blocks = directions * sizes.cosets * sizes.dimension as f64 * products.bytes;

    let recovery = costs.characteristic_polynomial(shape.degree() as f64);
    (listing + elimination + path * nodes + recovery).holding(tables + blocks + NODE_BYTES * nodes)
}

/// To find the facets, which is mostly to find the terms that lie between two others.
pub fn hull_seconds(terms: usize) -> f64 {
    LOOKUP * (terms * terms) as f64
}

/// To list the monomials of a cone and of its faces, for a box of so many points round it.
pub fn listing_seconds(box_size: f64) -> f64 {
    LISTING * BOX_SHARE * box_size
}

/// Of the Jacobian ring of one coset, modulo p.
pub fn elimination(cone: &Cone, field: &Field) -> Cost {
    let layers = cone.cosets[0].monomials.iter().map(Vec::len);
    let top = layers.max().unwrap_or(0) as f64;
    let costs = RingCosts::new(field, 1);
    let products = costs.matrix_product(top, top, top);
    products.holding(COPIES * top * top * costs.element_bytes())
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
