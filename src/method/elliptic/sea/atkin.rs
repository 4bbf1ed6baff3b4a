//! How Frobenius permutes the subgroups of order ℓ, and what that says of its trace (Schoof, section 6).

use super::estimate;
use super::residues::{Kind, Residues, modulo};
use crate::algebra::{Poly, QuotientRing};
use crate::arith::Element;

/// A root in F_q of `subgroups`, where `frobenius` is x^q modulo it.
pub fn fixed_subgroup(subgroups: &Poly, frobenius: &Poly) -> Option<Element> {
    let ring = subgroups.ring();
    let fixed = subgroups.gcd(&(frobenius - &Poly::monomial(ring, 1)));
    let mut roots = match fixed.degree() {
        0 => Vec::new(),
        2 => ring.quadratic_roots(&fixed.coefficient(1), &ring.neg(&fixed.coefficient(0))),
        _ => fixed.roots(),
    };
    roots.pop()
}

/// Where no subgroup is fixed: the traces of the matrices of determinant q that permute the lines with the same order.
///
/// The order is sought only as far as it would leave few traces.
pub fn residues(l: u32, algebra: &QuotientRing, frobenius: &Poly) -> Residues {
    let q = modulo(&frobenius.ring().field().order(), l);
    let has_eigenvalue = |t: u32| (0..l).any(|x| (x * x + q) % l == t * x % l);
    let mut traces: Vec<(u32, usize)> = (0..l)
        .filter(|&t| !has_eigenvalue(t))
        .map(|t| (t, projective_order(t, q, l)))
        .collect();

    let orders = || traces.iter().map(|&(_, order)| order);
    let traces_with = |order: usize| orders().filter(|&other| other == order).count();
    let greatest = orders().max().unwrap_or(0);
    let is_worth_trying =
        |&order: &usize| order < greatest && estimate::is_worth_knowing(l, traces_with(order));
    if let Some(limit) = orders().filter(is_worth_trying).max() {
        match order_up_to(limit, algebra, frobenius) {
            Some(found) => traces.retain(|&(_, order)| order == found),
            None => traces.retain(|&(_, order)| order > limit),
        }
    }
    Residues::new(l, Kind::Atkin, traces.into_iter().map(|(t, _)| t))
}

/// The least r for which F^r is a scalar, where F² = tF − q modulo ℓ: the first zero of a Lucas sequence.
fn projective_order(t: u32, q: u32, l: u32) -> usize {
    let next = |&(before, last): &(u32, u32)| Some((last, (t * last + (l - q) * before) % l));
    let terms = std::iter::successors(Some((0, 1)), next);
    1 + terms.take_while(|&(_, last)| last != 0).count()
}

/// The least r ≥ 2 with x^(q^r) = x, if it is at most `limit`.
fn order_up_to(limit: usize, algebra: &QuotientRing, frobenius: &Poly) -> Option<usize> {
    let degree = algebra.modulus().degree();
    let x = Poly::monomial(frobenius.ring(), 1).padded(degree);
    let map = algebra.substitution(frobenius);
    let mut image = frobenius.padded(degree);
    (2..=limit).find(|_| {
        image = map.apply(&image);
        image == x
    })
}
