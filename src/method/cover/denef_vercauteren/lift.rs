//! The lift of an Artin–Schreier model to Z_q, and the bounds that its poles give.

use crate::algebra::Poly;
use crate::arith::{Ring, floor_log};
use crate::variety::ArtinSchreierModel;

/// y² + h·y = f over Z_q, where h keeps its multiplicities and its radical H divides f.
pub struct Lift {
    pub h: Poly,
    pub f: Poly,
    /// H.
    pub radical: Poly,
    /// Δ = h² + 4f, which is the square of z = 2y + h.
    pub discriminant: Poly,
}

impl Lift {
    pub fn new(model: &ArtinSchreierModel, ring: &Ring) -> Self {
        let (field, parts) = (model.h.ring(), model.h.squarefree_parts());
        let product = |power: fn(usize) -> usize| {
            Poly::product(
                ring,
                &parts
                    .iter()
                    .map(|(g, e)| g.convert(ring).pow(power(*e)))
                    .collect::<Vec<_>>(),
            )
        };
        let (radical, h) = (
            product(|_| 1),
            product(|e| e).scale(&ring.convert(field, &model.h.leading())),
        );
        let f = model.f.quotient(&radical.convert(field)).convert(ring) * &radical;
        Self {
            discriminant: &h * &h + &f.scale_int(4),
            h,
            f,
            radical,
        }
    }
}

/// How the poles of Frobenius deepen with its digits. The manual's page for the method has the proofs.
#[derive(Clone, Copy)]
pub struct Growth {
    pub genus: usize,
    /// The degree of H.
    pub branch_degree: usize,
    /// μ, the greatest multiplicity in h.
    pub multiplicity: usize,
    /// The degree that each digit adds at infinity.
    pub at_infinity: usize,
}

impl Growth {
    pub fn new(model: &ArtinSchreierModel) -> Self {
        let parts = model.h.squarefree_parts();
        Self {
            genus: model.genus(),
            branch_degree: parts.iter().map(|(g, _)| g.degree()).sum(),
            multiplicity: parts.iter().map(|&(_, e)| e).max().unwrap_or(0),
            at_infinity: 2 * model.f.degree().saturating_sub(2 * model.h.degree()),
        }
    }

    /// The power of H that clears the denominator of the series w modulo 2^`digits`.
    pub fn pole_order(&self, digits: u32) -> usize {
        // H = x divides its own image under Frobenius, which saves 2.
        let per_digit = 4 * self.multiplicity - if self.branch_degree == 1 { 2 } else { 0 };
        3 * self.multiplicity + per_digit * (digits as usize - 1)
    }

    /// A bound for the degree at infinity of the images of the basis, modulo 2^`digits`.
    pub fn degree(&self, digits: u32) -> usize {
        6 * self.genus + 3 + self.at_infinity * (digits as usize - 1)
    }

    /// λ: the integral of a form has denominators within 2^λ, if it has the poles of `digits` + λ + 1 digits of w.
    pub fn integration_loss(&self, digits: u32) -> u32 {
        let pole = |digits| 2 * self.pole_order(digits).max(self.degree(digits) + 1) as u64;
        (0..)
            .find(|&loss| floor_log(pole(digits + loss + 1), 2) <= loss)
            .unwrap_or(0)
    }
}
