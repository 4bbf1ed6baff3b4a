//! The coefficients of a lift.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::algebra::integer_poly;
use crate::arith::Field;

/// An element of Q\[a\]/(m), for the lifted modulus m of a `Field`, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constant {
    /// The coefficients of 1, a, a², …: at most n, with no trailing zero.
    pub numerator: Vec<BigInt>,
    /// Positive, and prime to p once the input has been accepted.
    pub denominator: BigInt,
}

impl Constant {
    /// The quotient in lowest terms. `denominator` is not zero, and `numerator` has at most n entries.
    pub fn new(mut numerator: Vec<BigInt>, mut denominator: BigInt) -> Self {
        while numerator.last().is_some_and(Zero::is_zero) {
            numerator.pop();
        }
        if !denominator.is_one() {
            let gcd = numerator
                .iter()
                .fold(denominator.abs(), |g, c| g.gcd(&(c % &g)));
            let common = gcd * denominator.signum();
            for c in &mut numerator {
                *c /= &common;
            }
            denominator /= common;
        }
        Self {
            numerator,
            denominator,
        }
    }

    pub fn integer(value: impl Into<BigInt>) -> Self {
        Self::new(vec![value.into()], BigInt::one())
    }

    /// a.
    pub fn generator(field: &Field) -> Self {
        Self::new(
            reduce(vec![BigInt::zero(), BigInt::one()], field),
            BigInt::one(),
        )
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_empty()
    }

    /// Whether this lies in Q.
    pub fn is_rational(&self) -> bool {
        self.numerator.len() <= 1
    }

    /// Whether the denominator is prime to p.
    pub fn is_integral_at(&self, p: &BigUint) -> bool {
        !(self.denominator.magnitude() % p).is_zero()
    }

    /// Whether this is zero in F_q.
    pub fn vanishes_modulo(&self, p: &BigUint) -> bool {
        self.numerator.iter().all(|c| (c.magnitude() % p).is_zero())
    }

    /// The least non-negative lift of this element of F_q. The denominator is prime to p.
    pub fn modulo(&self, p: &BigUint) -> Self {
        let p = BigInt::from(p.clone());
        let inverse = self
            .denominator
            .modinv(&p)
            .expect("the denominator is prime to p");
        let residues = self.numerator.iter().map(|c| (c * &inverse).mod_floor(&p));
        Self::new(residues.collect(), BigInt::one())
    }

    /// The length of the longest integer.
    pub fn bits(&self) -> u64 {
        self.numerator
            .iter()
            .map(BigInt::bits)
            .fold(self.denominator.bits(), u64::max)
    }

    pub fn neg(&self) -> Self {
        Self {
            numerator: self.numerator.iter().map(|c| -c).collect(),
            denominator: self.denominator.clone(),
        }
    }

    pub fn add(&self, other: &Self) -> Self {
        let mut sum: Vec<BigInt> = self
            .numerator
            .iter()
            .map(|c| c * &other.denominator)
            .collect();
        sum.resize(sum.len().max(other.numerator.len()), BigInt::zero());
        for (total, c) in sum.iter_mut().zip(&other.numerator) {
            *total += c * &self.denominator;
        }
        Self::new(sum, &self.denominator * &other.denominator)
    }

    pub fn mul(&self, other: &Self, field: &Field) -> Self {
        let product = integer_poly::mul(&self.numerator, &other.numerator);
        Self::new(
            reduce(product, field),
            &self.denominator * &other.denominator,
        )
    }
}

/// The remainder of a polynomial over Z by the field's lifted modulus.
fn reduce(mut polynomial: Vec<BigInt>, field: &Field) -> Vec<BigInt> {
    let n = field.degree();
    while polynomial.len() > n {
        let top = polynomial.pop().expect("it is longer than n");
        let start = polynomial.len() - n;
        for (c, m) in polynomial[start..].iter_mut().zip(&field.modulus) {
            if !m.is_zero() {
                *c -= &top * m;
            }
        }
    }
    polynomial
}
