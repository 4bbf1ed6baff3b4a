//! Factoring over F_q: square-free parts, distinct degrees, then Cantor and Zassenhaus.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::distinct_degree::DistinctDegrees;
use super::{Divisor, Poly};
use crate::arith::{Element, Field, Ring};

/// Whether a monic integer polynomial, constant term first, is irreducible modulo the prime `p`.
pub fn is_irreducible_modulus(p: &BigUint, modulus: &[BigInt]) -> bool {
    let ring = Ring::new(&Field::prime(p.clone()), 1);
    Poly::from_coefficients(&ring, modulus.iter().map(|c| ring.big_int(c))).is_irreducible()
}

impl Poly {
    pub fn is_squarefree(&self) -> bool {
        self.gcd(&self.derivative()).is_one()
    }

    /// The monic, square-free, coprime f_e of positive degree with `self` = c·∏ f_e^e, each with its e, by rising e.
    pub fn squarefree_parts(&self) -> Vec<(Self, usize)> {
        let Some(monic) = self.monic() else {
            return Vec::new();
        };
        let mut repeated = monic.gcd(&monic.derivative());
        let mut simple = monic.quotient(&repeated);
        let mut parts = Vec::new();
        for multiplicity in 1.. {
            if simple.is_one() {
                break;
            }
            let deeper = simple.gcd(&repeated);
            let part = simple.quotient(&deeper);
            if !part.is_one() {
                parts.push((part, multiplicity));
            }
            repeated = repeated.quotient(&deeper);
            simple = deeper;
        }
        // What is left is a p-th power.
        if !repeated.is_one() {
            let p = self.ring.p().to_usize().expect("p is at most the degree");
            for (part, e) in repeated.p_th_root().squarefree_parts() {
                parts.push((part, e * p));
            }
            parts.sort_by_key(|&(_, e)| e);
        }
        parts
    }

    /// The p-th root of a polynomial in x^p.
    pub fn p_th_root(&self) -> Self {
        let ring = &self.ring;
        let exponent = ring.field().order() / ring.p();
        // A p too large for an index leaves only the constant term.
        let step = ring.p().to_usize().unwrap_or(usize::MAX);
        let roots = self
            .coefficients()
            .step_by(step)
            .map(|c| ring.pow(c, &exponent));
        Self::from_coefficients(ring, roots)
    }

    /// The monic product of the distinct irreducible factors.
    pub fn radical(&self) -> Self {
        let parts: Vec<Self> = self
            .squarefree_parts()
            .into_iter()
            .map(|(part, _)| part)
            .collect();
        Self::product(&self.ring, &parts)
    }

    /// For a monic square-free polynomial, each degree of a factor with the product of the factors of that degree.
    pub fn distinct_degree_parts(&self) -> impl Iterator<Item = (Self, usize)> + use<> {
        DistinctDegrees::new(self)
    }

    /// The degrees of the distinct irreducible factors, rising.
    pub fn root_degrees(&self) -> Vec<usize> {
        self.radical()
            .distinct_degree_parts()
            .flat_map(|(part, degree)| vec![degree; part.degree() / degree])
            .collect()
    }

    pub fn is_irreducible(&self) -> bool {
        // The search meets the factor of least degree first, repeated or not.
        self.monic()
            .and_then(|monic| monic.distinct_degree_parts().next())
            .is_some_and(|(_, degree)| degree == self.degree())
    }

    /// The monic irreducible factors with their multiplicities, by rising degree.
    pub fn factor(&self) -> Vec<(Self, usize)> {
        let mut rng = fastrand::Rng::with_seed(0);
        let mut factors = Vec::new();
        for (part, multiplicity) in self.squarefree_parts() {
            for (product, degree) in part.distinct_degree_parts() {
                for factor in product.split_equal_degrees(degree, &mut rng) {
                    factors.push((factor, multiplicity));
                }
            }
        }
        factors.sort_by(|(a, _), (b, _)| (a.len(), &a.words).cmp(&(b.len(), &b.words)));
        factors
    }

    /// The distinct roots in F_q of a non-zero polynomial.
    pub fn roots(&self) -> Vec<Element> {
        let x = Self::monomial(&self.ring, 1);
        let x_to_q = Divisor::new(self).pow(&x, &self.ring.field().order());
        let linear = self.gcd(&(x_to_q - &x));
        let factors = linear.split_equal_degrees(1, &mut fastrand::Rng::with_seed(0));
        factors
            .iter()
            .map(|factor| self.ring.neg(&factor.coefficient(0)))
            .collect()
    }

    /// The factors of a monic product of distinct irreducible polynomials of this degree.
    fn split_equal_degrees(&self, degree: usize, rng: &mut fastrand::Rng) -> Vec<Self> {
        if self.is_one() {
            return Vec::new();
        }
        if self.degree() <= degree {
            return vec![self.clone()];
        }
        let ring = &self.ring;
        let divisor = Divisor::new(self);
        loop {
            let random = Self::new(ring, ring.random(rng, self.degree()));
            // Zero at about half of the factors: the trace to F_2, or the quadratic character less one.
            let splitter = if ring.p().bit(0) {
                divisor.pow(&random, &(ring.field().order().pow(degree as u32) >> 1))
                    - &Self::one(ring)
            } else {
                (1..degree * ring.degree()).fold(random.clone(), |trace, _| {
                    divisor.mul(&trace, &trace) + &random
                })
            };
            let part = self.gcd(&splitter);
            if part.degree() > 0 && part.degree() < self.degree() {
                let mut factors = self.quotient(&part).split_equal_degrees(degree, rng);
                factors.extend(part.split_equal_degrees(degree, rng));
                return factors;
            }
        }
    }
}
