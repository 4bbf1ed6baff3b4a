//! The fibre at t = ∞, where x grows as a fractional power of t.

use num_integer::Integer;

use super::places::refuse_square;
use super::{Model, Place, unsupported};
use crate::algebra::Poly;
use crate::error::Result;

/// The orders of growth at infinity, in powers of t.
#[derive(Clone, Debug)]
pub struct Weights {
    /// x grows as t^(u/v), for \[u, v\] in lowest terms.
    pub of_x: [usize; 2],
    /// The i for which x^i·dx/y, corrected to have no residue, is in the basis of a fibre's cohomology.
    pub exponents: Vec<usize>,
    /// The weights of those forms, times `unit`.
    pub of_forms: Vec<i64>,
    pub unit: i64,
}

impl Weights {
    pub(super) fn new(model: &Model) -> Self {
        let degree = model.degree();
        let ratios = (0..degree).map(|i| [model.monic.row(i).degree(), degree - i]);
        let [u, v] = ratios.max_by(|[a, b], [c, d]| (a * d).cmp(&(c * b))).unwrap_or([0, 1]);
        let (u, v) = (u / u.gcd(&v), v / u.gcd(&v));
        let exponents: Vec<usize> = (0..degree - 1).filter(|i| 2 * (i + 1) != degree).collect();
        let weight = |&i: &usize| u as i64 * (2 * (i as i64 + 1) - degree as i64) - (v * model.twist.degree()) as i64;
        let common = exponents.iter().map(weight).fold(2 * v as i64, |common, weight| common.gcd(&weight));
        let of_forms = exponents.iter().map(|i| weight(i) / common).collect();
        Self { of_x: [u, v], exponents, of_forms, unit: 2 * v as i64 / common }
    }

    /// The number of t^k·x^i·dx·dt/y with no pole on the surface.
    pub fn holomorphic_forms(&self) -> usize {
        self.of_forms[..self.of_forms.len() / 2].iter().map(|weight| ((-weight - 1) / self.unit).max(0) as usize).sum()
    }

    /// ⌊`multiple` times the weight of x⌋.
    pub fn degree_bound(&self, multiple: usize) -> usize {
        multiple * self.of_x[0] / self.of_x[1]
    }
}

/// The place, and the h for which H¹ of Y² = h(X) is the invariant part of the fibre's cohomology.
///
/// Over t^(1/2v) the fibre becomes y² = F(x), for the leading form F = x^e·H(x^v). If F has only nodes, the
/// invariant part is the cohomology of the quotient of that curve, where X = x^v/t^u.
pub fn place(model: &Model) -> Result<(Place, Poly)> {
    let (ring, degree, weights) = (model.twist.ring(), model.degree(), model.weights());
    let [u, v] = weights.of_x;
    let leading = |i: usize| {
        if (degree - i).is_multiple_of(v) {
            model.monic.row(i).coefficient(weights.degree_bound(degree - i))
        } else {
            ring.zero()
        }
    };
    let form = Poly::from_coefficients(ring, (0..=degree).map(leading));
    let refuse = |fault| {
        unsupported(format!("Its fibre at infinity {fault}, and its factor of the L-function is not known here."))
    };
    if model.genus() > 0 && form.squarefree_parts().iter().any(|(_, e)| *e > 2) {
        return Err(refuse(if model.genus() == 1 {
            "may be wildly ramified"
        } else {
            "has a singularity worse than a node"
        }));
    }
    let twice_weight = |i: usize| (u * (2 * i + 2 * v * degree - degree)) as i64 - (v * model.twist.degree()) as i64;
    let lowest = form.order().unwrap_or(0);
    // The forms x^i·dx/(x·y) of integral weight have i in one class modulo v.
    let quotient = (1..=v).find(|&i| twice_weight(i) % (2 * v as i64) == 0 && model.genus() > 0).map(|i| {
        let power = if v == 1 || (lowest, i) == (2, 1) { lowest } else { (lowest + 2 * v - 2 * i) / v % 2 };
        let inner = Poly::from_coefficients(ring, (lowest..=degree).step_by(v).map(leading));
        inner.shifted(power).scale(&model.twist.leading())
    });
    let fibre = quotient.unwrap_or_else(|| Poly::zero(ring));
    let mut invariants = 0;
    if !fibre.is_zero() {
        refuse_square(&fibre.squarefree_parts()).map_err(refuse)?;
        invariants = fibre.radical().degree().saturating_sub(2 - fibre.degree() % 2);
    }

    let integral = u.div_ceil(v);
    let order = integral * degree * (degree - 1) - model.discriminant.degree();
    let twisted = (model.twist.degree() + degree * integral) % 2 == 1;
    let place = if model.is_short_weierstrass() {
        let node = ring.mul_int(&ring.mul(&ring.mul(&leading(0), &leading(1)), &model.twist.leading()), -2);
        Place::elliptic(ring, None, order, twisted, v > 1, &node)
    } else {
        let conductor = 2 * model.genus() - invariants;
        let mut place = Place { conductor, ..Place::general(model, None, order, twisted, v > 1, conductor) };
        if v > 1 {
            place.kind = if invariants == 0 { "additive" } else { "partly additive" }.into();
        }
        place
    };
    Ok((place, fibre))
}
