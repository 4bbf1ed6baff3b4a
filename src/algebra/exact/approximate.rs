//! From exact values to Z_q/p^N, and back by least residues.

use super::{Constant, ExactPolynomial};
use crate::algebra::Poly;
use crate::arith::{Element, Ring};

impl Constant {
    /// The image in `ring`. The denominator is prime to p.
    pub fn to_ring(&self, ring: &Ring) -> Element {
        let inverse = ring
            .inverse(&ring.big_int(&self.denominator))
            .expect("denominators are prime to p");
        ring.mul(&ring.element(&self.numerator), &inverse)
    }

    /// The lift of an element by least non-negative residues.
    pub fn from_ring(ring: &Ring, element: &[u32]) -> Self {
        let coordinates = ring.coordinates(element).into_iter().map(Into::into);
        Self::new(coordinates.collect(), 1.into())
    }
}

impl ExactPolynomial {
    /// The image in `ring` of a polynomial in which only this variable occurs.
    pub fn to_poly(&self, variable: usize, ring: &Ring) -> Poly {
        let mut words = vec![0; (self.degree_in(variable) as usize + 1) * ring.width()];
        for (exponents, coefficient) in &self.terms {
            let start = exponents[variable] as usize * ring.width();
            ring.add_assign(&mut words[start..], &coefficient.to_ring(ring));
        }
        Poly::new(ring, words)
    }

    /// Without the terms that vanish modulo p; the others stay as typed.
    pub fn without_multiples_of(&self, p: &num_bigint::BigUint) -> Self {
        self.terms
            .iter()
            .filter(|(_, c)| !c.vanishes_modulo(p))
            .map(|(e, c)| (e.clone(), c.clone()))
            .collect()
    }

    /// With one more variable, last, that makes it homogeneous.
    pub fn homogenised(&self) -> Self {
        let degree = self.degree();
        let mut form = Self::default();
        for (exponents, c) in &self.terms {
            let missing = degree - exponents.iter().sum::<u32>();
            form.add_term([exponents, &[missing][..]].concat(), c.clone());
        }
        form
    }
}
