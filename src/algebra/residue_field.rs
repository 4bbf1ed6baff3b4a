//! The field F_q\[x\]/(π) as a `Ring` of its own.

use num_bigint::BigInt;

use super::{Divisor, Matrix, Poly};
use crate::arith::{Element, Field, Ring};

pub struct ResidueField {
    pub ring: Ring,
    prime: Divisor,
    /// The powers of the new generator as rows over F_p, and the inverse; `None` if x or a is that generator.
    basis: Option<[Matrix; 2]>,
}

impl ResidueField {
    /// `prime` is monic and irreducible over F_q.
    pub fn new(prime: &Poly) -> Self {
        let (ground, degree, divisor) = (prime.ring(), prime.degree(), Divisor::new(prime));
        let (base, size) = (ground.base(), degree * ground.degree());
        let with_modulus = |monic: &[u32]| {
            let modulus = base.coordinates(monic).into_iter().map(BigInt::from).collect();
            Ring::new(&Field { modulus, ..ground.field().clone() }, 1)
        };
        if degree == 1 || ground.degree() == 1 {
            return Self {
                ring: if degree == 1 { ground.clone() } else { with_modulus(prime.words()) },
                prime: divisor,
                basis: None,
            };
        }
        let mut rng = fastrand::Rng::with_seed(0);
        loop {
            let generator = Poly::new(ground, ground.random(&mut rng, degree));
            let powers = std::iter::successors(Some(Poly::one(ground)), |power| Some(divisor.mul(power, &generator)));
            let mut rows: Vec<u32> = powers.take(size + 1).flat_map(|power| power.padded(degree)).collect();
            let next = Matrix::new(base, 1, size, rows.split_off(size * degree * ground.width()));
            let powers = Matrix::new(base, size, size, rows);
            if let Some(inverse) = powers.inverse() {
                let ring = with_modulus(&[base.neg((next * &inverse).words()), base.one()].concat());
                return Self { ring, prime: divisor, basis: Some([powers, inverse]) };
            }
        }
    }

    /// The class of a polynomial.
    pub fn reduce(&self, poly: &Poly) -> Element {
        self.change(self.prime.reduce(poly).padded(self.prime.poly().degree()), 1).into()
    }

    /// The polynomial of least degree in a class.
    pub fn lift(&self, element: &[u32]) -> Poly {
        Poly::new(self.prime.poly().ring(), self.change(element.to_vec(), 0))
    }

    /// A polynomial in another variable, with each coefficient reduced.
    pub fn reduce_all(&self, coefficients: &[Poly]) -> Poly {
        Poly::from_coefficients(&self.ring, coefficients.iter().map(|c| self.reduce(c)))
    }

    fn change(&self, words: Vec<u32>, direction: usize) -> Vec<u32> {
        let Some(matrix) = self.basis.as_ref().map(|pair| &pair[direction]) else { return words };
        matrix.ring().matrix_product((1, matrix.rows(), matrix.rows()), &words, matrix.words())
    }
}
