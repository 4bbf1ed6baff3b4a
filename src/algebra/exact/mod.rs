//! Polynomials in characteristic zero: an equation's lift, as it was typed.

use std::collections::BTreeMap;

use num_bigint::BigInt;

/// An element of Q\[a\]/(m), for the lifted modulus m of a `Field`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constant {
    /// The coefficients of 1, a, a², …: at most n, with no trailing zero.
    pub numerator: Vec<BigInt>,
    /// Positive, and prime to p once the input has been accepted.
    pub denominator: BigInt,
}

/// A sparse polynomial in several variables: each exponent vector with its non-zero coefficient.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ExactPolynomial {
    pub terms: BTreeMap<Vec<u32>, Constant>,
}
