//! The field F_q\[x\]/(π) as a `Ring` of its own.

use super::{Divisor, Poly, Unramified};
use crate::arith::{Element, Ring};

pub struct ResidueField {
    pub ring: Ring,
    prime: Divisor,
    extension: Unramified,
}

impl ResidueField {
    /// `prime` is monic and irreducible over F_q.
    pub fn new(prime: &Poly) -> Self {
        let extension = Unramified::new(prime);
        Self {
            ring: extension.ring.clone(),
            prime: Divisor::new(prime),
            extension,
        }
    }

    /// The class of a polynomial.
    pub fn reduce(&self, poly: &Poly) -> Element {
        self.extension
            .elements(self.prime.reduce(poly).padded(self.extension.degree()))
            .into()
    }

    /// The class of x, a root of π.
    pub fn root(&self) -> Element {
        self.extension.root.clone()
    }

    /// A polynomial over F_q, as one over this field.
    pub fn embed(&self, poly: &Poly) -> Poly {
        self.extension.embed_poly(poly)
    }

    /// The polynomial of least degree in a class.
    pub fn lift(&self, element: &[u32]) -> Poly {
        Poly::new(
            self.extension.ground(),
            self.extension.coefficients(element),
        )
    }

    /// A polynomial in another variable, with each coefficient reduced.
    pub fn reduce_all(&self, coefficients: &[Poly]) -> Poly {
        Poly::from_coefficients(&self.ring, coefficients.iter().map(|c| self.reduce(c)))
    }
}
