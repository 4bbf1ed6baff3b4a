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
    /// Absent if the coordinates in the a^i·w^j are those of `ring`.
    isomorphism: Option<Isomorphism>,
}

/// The matrices over Z/p^N between the coordinates in the a^i·w^j and those in the powers of a primitive element.
#[derive(Clone)]
struct Isomorphism {
    to_primitive: Matrix,
    from_primitive: Matrix,
}

impl Unramified {
    pub fn new(factor: &Poly) -> Self {
        let ground = factor.ring();
        let factor = factor.clone();
        if factor.degree() == 1 {
            return Self {
                ring: ground.clone(),
                root: ground.neg(&factor.coefficient(0)),
                factor,
                isomorphism: None,
            };
        }
        if ground.degree() == 1 {
            let ring = ring_with_modulus(ground, factor.words());
            return Self {
                root: ring.generator(),
                ring,
                factor,
                isomorphism: None,
            };
        }
        let (minimal, isomorphism) = primitive_element(&factor);
        Self {
            ring: ring_with_modulus(ground, &minimal),
            root: Element::from_slice(isomorphism.to_primitive.row(ground.degree())),
            factor,
            isomorphism: Some(isomorphism),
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
        match &self.isomorphism {
            Some(isomorphism) => change_coordinates(&coefficients, &isomorphism.to_primitive),
            None => coefficients,
        }
    }

    pub fn embed_poly(&self, poly: &Poly) -> Poly {
        Poly::new(&self.ring, self.embed(poly.words()))
    }

    /// For each element of an array, its coefficients of 1, w, w², … in Z_q.
    pub fn coefficients(&self, array: &[u32]) -> Vec<u32> {
        match &self.isomorphism {
            Some(isomorphism) => change_coordinates(array, &isomorphism.from_primitive),
            None => array.to_vec(),
        }
    }

    /// The trace to Z_q of each element of an array.
    pub fn trace(&self, array: &[u32]) -> Vec<u32> {
        // The power sums of the roots of g are the coefficients of g'/g at infinity.
        let degree = self.degree();
        let ground = self.ground();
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
}

/// Z/p^N with a root of `monic` adjoined, which is an array over the base of `ground`.
fn ring_with_modulus(ground: &Ring, monic: &[u32]) -> Ring {
    let modulus = ground
        .base()
        .coordinates(monic)
        .into_iter()
        .map(BigInt::from)
        .collect();
    let field = Field {
        modulus,
        ..ground.field().clone()
    };
    Ring::new(&field, ground.precision())
}

/// The minimal polynomial over Z/p^N of an element that generates Z_q\[w\]/(`factor`), and the change to its powers.
///
/// It is w if that will do, and otherwise random.
fn primitive_element(factor: &Poly) -> (Vec<u32>, Isomorphism) {
    let ground = factor.ring();
    let base = ground.base();
    let degree = factor.degree();
    let size = degree * ground.degree();
    let divisor = Divisor::new(factor);
    let mut rng = fastrand::Rng::with_seed(0);
    let mut primitive = Poly::monomial(ground, 1);
    loop {
        let powers = std::iter::successors(Some(Poly::one(ground)), |power| {
            Some(divisor.mul(power, &primitive))
        });
        let words = powers
            .take(size + 1)
            .flat_map(|x| x.padded(degree))
            .collect();
        let powers = Matrix::new(base, size + 1, size, words);
        let from_primitive = powers.block(0..size, 0..size);
        if let Some(to_primitive) = from_primitive.inverse() {
            let tail = &powers.block(size..size + 1, 0..size) * &to_primitive;
            let minimal = [base.neg(tail.words()), base.one()].concat();
            return (
                minimal,
                Isomorphism {
                    to_primitive,
                    from_primitive,
                },
            );
        }
        primitive = Poly::new(ground, ground.random(&mut rng, degree));
    }
}

/// Each row of `array` times a square matrix.
fn change_coordinates(array: &[u32], matrix: &Matrix) -> Vec<u32> {
    let size = matrix.rows();
    let rows = array.len() / (size * matrix.ring().width());
    matrix
        .ring()
        .matrix_product((rows, size, size), array, matrix.words())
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
            let ring = Ring::new(&field, 4);
            let residues = Ring::new(&field, 1);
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
