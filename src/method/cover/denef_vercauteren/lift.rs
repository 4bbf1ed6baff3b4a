//! The lift of an Artin–Schreier model to Z_q.

use crate::algebra::Poly;
use crate::arith::Ring;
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
        let field = model.h.ring();
        let mut radical = Poly::one(ring);
        let mut h = Poly::constant(ring, &ring.convert(field, &model.h.leading()));
        for (part, multiplicity) in model.h.squarefree_parts() {
            let part = part.convert(ring);
            h = h * &part.pow(multiplicity);
            radical = radical * &part;
        }
        let f = model.f.quotient(&radical.convert(field)).convert(ring) * &radical;
        let discriminant = &h * &h + &f.scale_int(4);
        Self {
            h,
            f,
            radical,
            discriminant,
        }
    }

    pub fn ring(&self) -> &Ring {
        self.h.ring()
    }

    /// Δ′/2.
    pub fn half_derivative(&self) -> Poly {
        &self.h * &self.h.derivative() + &self.f.derivative().scale_int(2)
    }
}
