//! The Jacobian ring in one coset: each monomial as a combination of a basis and of multiples of the θ_i.
//!
//! Here θ_i = Σ u_i·c_u·x^u for f = Σ c_u·x^u. The coordinate u_0 is the degree, so that θ_0 = f.

use std::collections::{BTreeMap, BTreeSet};

use super::cone::{Cone, Coset};
use crate::algebra::Matrix;
use crate::algebra::polytope::Point;
use crate::arith::{Element, Ring};

/// θ_`derivative` times the monomial at place `factor` of the degree below.
#[derive(Clone, Copy)]
pub struct Multiple {
    pub derivative: usize,
    pub factor: usize,
}

/// One degree of the ring.
pub struct Layer {
    pub basis: Vec<Point>,
    /// With the basis, these span the monomials freely.
    pub multiples: Vec<Multiple>,
    /// The monomials that are written out, in order: all of them, except in the degree above the whole basis.
    pub monomials: Vec<Point>,
    /// For each of these a row: its coefficients of the basis, and then of the multiples.
    pub coefficients: Matrix,
}

/// The layers from degree 0 to the first that has no basis, or `None` if f is degenerate.
pub fn layers(ring: &Ring, f: &[Element], cone: &Cone, coset: &Coset) -> Option<Vec<Layer>> {
    let terms = &cone.polytope.terms;
    let derivative = |i: usize| -> Vec<Element> {
        let term = |(u, c): (&Point, &Element)| ring.mul_int(c, u.0[i]);
        terms.iter().zip(f).map(term).collect()
    };
    let derivatives: Vec<_> = (0..=cone.polytope.dimension()).map(derivative).collect();

    let mut layers: Vec<Layer> = Vec::new();
    let mut below: &[Point] = &[];
    let mut multiples = Vec::new();
    for (degree, monomials) in coset.monomials.iter().enumerate() {
        let mut system = Matrix::zero(ring, multiples.len(), monomials.len());
        for (row, &Multiple { derivative, factor }) in multiples.iter().enumerate() {
            for (&term, c) in terms.iter().zip(&derivatives[derivative]) {
                system.set(row, place(monomials, below[factor] + term), c);
            }
        }
        let pivots = system.exchange()?;
        let wanted = match layers.last() {
            Some(top) if degree > coset.top_degree() => products(&top.basis, &cone.directions),
            _ => monomials.clone(),
        };
        let next = independent_multiples(derivatives.len(), monomials.len(), &multiples, &pivots);
        layers.push(Layer::new(monomials, multiples, &system, &pivots, wanted));
        multiples = next;
        below = monomials;
    }
    layers.last()?.basis.is_empty().then_some(layers)
}

/// The place of a monomial in an ordered list that has it.
pub fn place(monomials: &[Point], monomial: Point) -> usize {
    let place = monomials.binary_search(&monomial);
    place.expect("a product of monomials lies in the cone")
}

fn products(left: &[Point], right: &[Point]) -> Vec<Point> {
    let pairs = left.iter().flat_map(|&a| right.iter().map(move |&b| a + b));
    pairs.collect::<BTreeSet<_>>().into_iter().collect()
}

/// The multiples in the next degree, without Koszul's relations: θ_i times the monomials that the earlier θ leave.
///
/// They are independent exactly when the θ_i are a regular sequence, as they are for a nondegenerate f (Hochster).
fn independent_multiples(
    derivatives: usize,
    monomials: usize,
    multiples: &[Multiple],
    pivots: &[usize],
) -> Vec<Multiple> {
    let mut counts = vec![derivatives; monomials];
    for (multiple, &pivot) in multiples.iter().zip(pivots) {
        counts[pivot] = multiple.derivative + 1;
    }
    let mut next = Vec::new();
    for derivative in 0..derivatives {
        let factors = (0..monomials).filter(|&factor| derivative < counts[factor]);
        next.extend(factors.map(|factor| Multiple { derivative, factor }));
    }
    next
}

impl Layer {
    /// From the system of the `multiples`, solved for the monomials at `pivots`.
    fn new(
        monomials: &[Point],
        multiples: Vec<Multiple>,
        solved: &Matrix,
        pivots: &[usize],
        wanted: Vec<Point>,
    ) -> Self {
        let ring = solved.ring();
        let rows: BTreeMap<usize, usize> = pivots.iter().copied().zip(0..).collect();
        let free: Vec<usize> = (0..monomials.len())
            .filter(|j| !rows.contains_key(j))
            .collect();
        let columns = [&free, pivots].concat();
        let mut coefficients = Matrix::zero(ring, wanted.len(), columns.len());
        for (i, &monomial) in wanted.iter().enumerate() {
            let j = place(monomials, monomial);
            let Some(&row) = rows.get(&j) else {
                coefficients.set(i, free.partition_point(|&other| other < j), &ring.one());
                continue;
            };
            for (k, &column) in columns.iter().enumerate() {
                coefficients.set(i, k, &solved[(row, column)]);
            }
        }
        Self {
            basis: free.iter().map(|&j| monomials[j]).collect(),
            multiples,
            monomials: wanted,
            coefficients,
        }
    }
}
