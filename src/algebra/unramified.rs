//! An unramified extension of Z_q, as a `Ring` of its own.

use num_bigint::BigInt;

use super::{Divisor, Matrix, Poly};
use crate::arith::{Element, Field, Ring, pieces};

/// Z_q\[w\]/(g), for a monic g that is irreducible modulo p. Its ring is known only to the precision of g.
#[derive(Clone)]
pub struct Unramified {
    pub ring: Ring,
    /// The class of w.
    pub root: Element,
    factor: Poly,
    /// Over Z/p^N, from the coordinates in the a^i·w^j to those of `ring`, and back; absent if they are the same.
    isomorphism: Option<[Matrix; 2]>,
}

impl Unramified {
    pub fn new(factor: &Poly) -> Self {
        let (ground, degree, factor) = (factor.ring(), factor.degree(), factor.clone());
        if degree == 1 {
            return Self {
                ring: ground.clone(),
                root: ground.neg(&factor.coefficient(0)),
                factor,
                isomorphism: None,
            };
        }
        let with_modulus = |monic: &[u32]| {
            let modulus = ground
                .base()
                .coordinates(monic)
                .into_iter()
                .map(BigInt::from)
                .collect();
            Ring::new(
                &Field {
                    modulus,
                    ..ground.field().clone()
                },
                ground.precision(),
            )
        };
        if ground.degree() == 1 {
            let ring = with_modulus(factor.words());
            return Self {
                root: ring.generator(),
                ring,
                factor,
                isomorphism: None,
            };
        }
        let (base, size, divisor) = (
            ground.base(),
            degree * ground.degree(),
            Divisor::new(&factor),
        );
        let (w, mut rng) = (Poly::monomial(ground, 1), fastrand::Rng::with_seed(0));
        let mut primitive = w.clone();
        loop {
            let powers = std::iter::successors(Some(Poly::one(ground)), |power| {
                Some(divisor.mul(power, &primitive))
            });
            let powers = Matrix::new(
                base,
                size + 1,
                size,
                powers
                    .take(size + 1)
                    .flat_map(|x| x.padded(degree))
                    .collect(),
            );
            let back = powers.block(0..size, 0..size);
            if let Some(forth) = back.inverse() {
                let tail = &powers.block(size..size + 1, 0..size) * &forth;
                let ring = with_modulus(&[base.neg(tail.words()), base.one()].concat());
                let root = Element::from_slice(forth.row(ground.degree()));
                return Self {
                    ring,
                    root,
                    factor,
                    isomorphism: Some([forth, back]),
                };
            }
            primitive = Poly::new(ground, ground.random(&mut rng, degree));
        }
    }

    /// Z_q.
    pub fn ground(&self) -> &Ring {
        self.factor.ring()
    }

    /// The degree over Z_q.
    pub fn degree(&self) -> usize {
        self.factor.degree()
    }

    /// An array over Z_q, as one over the extension.
    pub fn embed(&self, array: &[u32]) -> Vec<u32> {
        let width = self.factor.ring().width();
        self.elements(pieces(array, width, 0..width, self.ring.width()))
    }

    /// The inverse of `coefficients`.
    pub fn elements(&self, coefficients: Vec<u32>) -> Vec<u32> {
        self.change_coordinates(0, coefficients)
    }

    pub fn embed_poly(&self, poly: &Poly) -> Poly {
        Poly::new(&self.ring, self.embed(poly.words()))
    }

    /// For each element of an array, its coefficients of 1, w, w², … in Z_q.
    pub fn coefficients(&self, array: &[u32]) -> Vec<u32> {
        self.change_coordinates(1, array.to_vec())
    }

    /// The trace to Z_q of each element of an array.
    pub fn trace(&self, array: &[u32]) -> Vec<u32> {
        // The power sums of the roots of g are the coefficients of g'/g at infinity.
        let (degree, ground) = (self.degree(), self.factor.ring());
        let reciprocal = self
            .factor
            .reversed(degree + 1)
            .inverse_series(degree)
            .expect("g is monic");
        let sums = self
            .factor
            .derivative()
            .reversed(degree)
            .mul_low(&reciprocal, degree)
            .padded(degree);
        ground.matrix_product(
            (array.len() / self.ring.width(), degree, 1),
            &self.coefficients(array),
            &sums,
        )
    }

    fn change_coordinates(&self, direction: usize, array: Vec<u32>) -> Vec<u32> {
        let Some(matrices) = &self.isomorphism else {
            return array;
        };
        let (size, matrix) = (self.ring.degree(), &matrices[direction]);
        matrix.ring().matrix_product(
            (array.len() / self.ring.width(), size, size),
            &array,
            matrix.words(),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::sample_fields;

    #[test]
    fn the_embedding_keeps_products_and_the_root_has_its_trace() {
        let mut rng = fastrand::Rng::with_seed(1);
        for field in sample_fields()
            .into_iter()
            .filter(|field| field.degree() <= 5)
        {
            let (ring, residues) = (Ring::new(&field, 4), Ring::new(&field, 1));
            for degree in 1..=4 {
                let draw = || {
                    Poly::new(&ring, ring.random(&mut rng, degree)) + &Poly::monomial(&ring, degree)
                };
                let factor = std::iter::repeat_with(draw)
                    .find(|g| g.convert(&residues).is_irreducible())
                    .unwrap();
                let extension = Unramified::new(&factor);
                let [a, b] = [0, 1].map(|_| ring.random(&mut rng, 1));
                let product = extension
                    .ring
                    .mul(&extension.embed(&a), &extension.embed(&b));
                assert_eq!(product[..], extension.embed(&ring.mul(&a, &b)));
                assert!(
                    extension
                        .ring
                        .is_zero(&extension.embed_poly(&factor).evaluate(&extension.root))
                );
                assert_eq!(
                    extension.trace(&extension.root),
                    ring.neg(&factor.coefficient(degree - 1))[..]
                );
            }
        }
    }
}
