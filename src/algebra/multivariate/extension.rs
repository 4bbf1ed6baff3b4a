//! Polynomials in several variables, taken to an extension of their field and back.

use super::effort::{Bounded, Effort};
use super::polynomial::Multivariate;
use crate::algebra::{Poly, ResidueField};
use crate::arith::{Element, Ring};

/// F_q\[x\]/(π), which is F_q itself if π is linear.
pub struct Extension {
    ground: Ring,
    degree: usize,
    /// `None` in degree 1.
    field: Option<ResidueField>,
    /// The class of x.
    pub root: Element,
}

impl Extension {
    /// `prime` is monic and irreducible.
    pub fn of_prime(prime: &Poly, effort: &Effort) -> Bounded<Self> {
        let ground = prime.ring().clone();
        let degree = prime.degree();
        if degree == 1 {
            let root = ground.neg(&prime.coefficient(0));
            return Ok(Self {
                ground,
                degree,
                field: None,
                root,
            });
        }
        /// Making a ring takes about as long as this many operations on terms.
        const TERMS_PER_RING: usize = 200;
        effort.spend_on_terms(&ground, TERMS_PER_RING)?;
        effort.spend_on_factoring(ground.base(), degree * ground.degree())?;
        let field = ResidueField::new(prime);
        Ok(Self {
            ground,
            degree,
            root: field.root(),
            field: Some(field),
        })
    }

    /// Some extension of this degree.
    pub fn of_degree(ground: &Ring, degree: usize, effort: &Effort) -> Bounded<Self> {
        let mut rng = fastrand::Rng::with_seed(degree as u64);
        loop {
            effort.spend_on_factoring(ground, degree)?;
            let candidate = Poly::new(ground, ground.random(&mut rng, degree))
                + &Poly::monomial(ground, degree);
            if candidate.is_irreducible() {
                return Self::of_prime(&candidate, effort);
            }
        }
    }

    pub fn ring(&self) -> &Ring {
        self.field
            .as_ref()
            .map_or(&self.ground, |field| &field.ring)
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn embed_element(&self, element: &[u32]) -> Element {
        match &self.field {
            Some(field) => field.reduce(&Poly::constant(&self.ground, element)),
            None => Element::from_slice(element),
        }
    }

    pub fn embed(&self, polynomial: &Multivariate) -> Multivariate {
        polynomial.map_coefficients(self.ring(), |c| self.embed_element(c))
    }

    /// The polynomial of least degree whose value at `root` is `element`.
    pub fn lift(&self, element: &[u32]) -> Poly {
        match &self.field {
            Some(field) => field.lift(element),
            None => Poly::constant(&self.ground, element),
        }
    }

    /// The same polynomial over F_q, if its coefficients lie there.
    pub fn descend(&self, polynomial: &Multivariate) -> Option<Multivariate> {
        let is_rational = polynomial.terms().all(|(_, c)| self.lift(c).degree() == 0);
        is_rational
            .then(|| polynomial.map_coefficients(&self.ground, |c| self.lift(c).coefficient(0)))
    }
}
