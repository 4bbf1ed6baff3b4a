//! Sparse polynomials in several variables over Q\[a\]/(m).

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_bigint::BigUint;

use super::Constant;
use crate::algebra::monomials::monomial_product;
use crate::arith::Field;

/// A sparse polynomial in several variables: each exponent vector with its non-zero coefficient.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ExactPolynomial {
    pub terms: BTreeMap<Vec<u32>, Constant>,
}

/// The sum of the terms.
impl FromIterator<(Vec<u32>, Constant)> for ExactPolynomial {
    fn from_iter<I: IntoIterator<Item = (Vec<u32>, Constant)>>(terms: I) -> Self {
        let mut sum = Self::default();
        for (exponents, c) in terms {
            sum.add_term(exponents, c);
        }
        sum
    }
}

impl ExactPolynomial {
    pub fn constant(value: Constant, variable_count: usize) -> Self {
        Self::from_iter([(vec![0; variable_count], value)])
    }

    pub fn variable(index: usize, variable_count: usize) -> Self {
        let mut exponents = vec![0; variable_count];
        if let Some(exponent) = exponents.get_mut(index) {
            *exponent = 1;
        }
        Self::from_iter([(exponents, Constant::integer(1))])
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<Constant> {
        if self.degree() > 0 {
            return None;
        }
        let only_term = self.terms.values().next().cloned();
        Some(only_term.unwrap_or_else(|| Constant::integer(0)))
    }

    /// The total degree; 0 for zero.
    pub fn degree(&self) -> u32 {
        self.terms
            .keys()
            .map(|exponents| exponents.iter().sum())
            .max()
            .unwrap_or(0)
    }

    /// The degree in one variable; 0 for zero.
    pub fn degree_in(&self, variable: usize) -> u32 {
        self.terms
            .keys()
            .map(|exponents| exponents[variable])
            .max()
            .unwrap_or(0)
    }

    pub fn add_term(&mut self, exponents: Vec<u32>, coefficient: Constant) {
        if coefficient.is_zero() {
            return;
        }
        match self.terms.entry(exponents) {
            Entry::Vacant(entry) => {
                entry.insert(coefficient);
            }
            Entry::Occupied(mut entry) => {
                let sum = entry.get().add(&coefficient);
                if sum.is_zero() {
                    entry.remove();
                } else {
                    entry.insert(sum);
                }
            }
        }
    }

    pub fn neg(&self) -> Self {
        self.terms
            .iter()
            .map(|(exponents, c)| (exponents.clone(), c.neg()))
            .collect()
    }

    pub fn add(&self, other: &Self) -> Self {
        self.terms
            .iter()
            .chain(&other.terms)
            .map(|(exponents, c)| (exponents.clone(), c.clone()))
            .collect()
    }

    pub fn mul(&self, other: &Self, field: &Field) -> Self {
        let mut product = Self::default();
        for (left, c) in &self.terms {
            for (right, d) in &other.terms {
                product.add_term(monomial_product(left, right), c.mul(d, field));
            }
        }
        product
    }

    pub fn scale(&self, factor: &Constant, field: &Field) -> Self {
        self.terms
            .iter()
            .map(|(exponents, c)| (exponents.clone(), c.mul(factor, field)))
            .collect()
    }

    pub fn derivative(&self, variable: usize, field: &Field) -> Self {
        let mut derivative = Self::default();
        for (exponents, c) in &self.terms {
            let power = exponents[variable];
            if power > 0 {
                let mut lowered = exponents.clone();
                lowered[variable] -= 1;
                derivative.add_term(lowered, c.mul(&Constant::integer(power), field));
            }
        }
        derivative
    }

    /// The coefficients of 1, v, v², … for the variable v, whose place they keep with exponent 0.
    pub fn coefficients_in(&self, variable: usize) -> Vec<Self> {
        let mut coefficients = vec![Self::default(); self.degree_in(variable) as usize + 1];
        for (exponents, c) in &self.terms {
            let mut rest = exponents.clone();
            let power = std::mem::take(&mut rest[variable]);
            coefficients[power as usize].add_term(rest, c.clone());
        }
        coefficients
    }

    /// Puts `value`, a polynomial in the same variables, for one variable.
    pub fn substitute(&self, variable: usize, value: &Self, field: &Field) -> Self {
        self.coefficients_in(variable)
            .iter()
            .rev()
            .fold(Self::default(), |sum, c| sum.mul(value, field).add(c))
    }

    /// The polynomial in the variables at `places`, in that order, with 1 put for the others.
    pub fn select(&self, places: &[usize]) -> Self {
        self.terms
            .iter()
            .map(|(exponents, c)| (places.iter().map(|&i| exponents[i]).collect(), c.clone()))
            .collect()
    }

    /// The least non-negative lift of the reduction. Every denominator is prime to p.
    pub fn modulo(&self, p: &BigUint) -> Self {
        self.terms
            .iter()
            .map(|(exponents, c)| (exponents.clone(), c.modulo(p)))
            .collect()
    }
}
