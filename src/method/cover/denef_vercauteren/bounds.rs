//! The poles of Frobenius, and the precision. `docs/methods/denef-vercauteren.md` has the proofs.

use crate::arith::floor_log;
use crate::variety::ArtinSchreierModel;

/// How the poles of Frobenius deepen with its digits.
#[derive(Clone, Copy)]
pub struct Growth {
    pub genus: usize,
    /// The degree of H.
    pub branch_degree: usize,
    /// μ, the greatest multiplicity in h.
    pub multiplicity: usize,
    /// The degree that each digit adds at infinity.
    at_infinity: usize,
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

    /// The digits by which the basis is expected to miss a stable lattice, in positive genus.
    pub fn lattice_loss(&self) -> u32 {
        floor_log(2 * self.genus as u64 - 1, 2) + 2
    }

    /// The power of H that clears the denominator of the series w modulo 2^`digits`.
    pub fn pole_order(&self, digits: u32) -> usize {
        // H = x divides its own image under Frobenius, which saves 2.
        let saving = if self.branch_degree == 1 { 2 } else { 0 };
        3 * self.multiplicity + (4 * self.multiplicity - saving) * (digits as usize - 1)
    }

    /// A bound for the degree at infinity of the images of the basis, modulo 2^`digits`.
    pub fn degree(&self, digits: u32) -> usize {
        6 * self.genus + 3 + self.at_infinity * (digits as usize - 1)
    }

    /// λ: the integral of a form has denominators within 2^λ, if it has the poles of `digits` + λ + 1 digits of w.
    fn integration_loss(&self, digits: u32) -> u32 {
        let local_pole = |digits| 2 * self.pole_order(digits).max(self.degree(digits) + 1) as u64;
        let mut loss = 0;
        while floor_log(local_pole(digits + loss + 1), 2) > loss {
            loss += 1;
        }
        loss
    }
}

/// The digits of each part of the work, for an integration that loses λ.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub growth: Growth,
    /// Of the matrix.
    pub digits: u32,
    /// λ + 1, the digits that a reduction loses.
    pub loss: u32,
    /// Of the series w. The image of a form has a factor 2, which wins one digit back.
    pub series_digits: u32,
    /// The power of 2 that makes every relation integral.
    pub shift: u32,
    /// A division by 2 spoils one digit, and the rest of the reduction λ + 1 more.
    pub working: u32,
}

impl Bounds {
    pub fn new(growth: Growth, digits: u32) -> Self {
        let lambda = growth.integration_loss(digits);
        Self {
            growth,
            digits,
            loss: lambda + 1,
            series_digits: digits + lambda,
            shift: lambda + 2,
            working: digits + 2 * lambda + 4,
        }
    }
}
