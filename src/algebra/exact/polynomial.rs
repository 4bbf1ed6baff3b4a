//! Sparse polynomials in several variables over Q\[a\]/(m).

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_bigint::BigUint;

use super::Constant;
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
        terms
            .into_iter()
            .for_each(|(exponents, c)| sum.add_term(exponents, c));
        sum
    }
}

impl ExactPolynomial {
    pub fn constant(value: Constant, variable_count: usize) -> Self {
        Self::from_iter([(vec![0; variable_count], value)])
    }

    pub fn variable(index: usize, variable_count: usize) -> Self {
        Self::from_iter([(
            (0..variable_count).map(|i| u32::from(i == index)).collect(),
            Constant::integer(1),
        )])
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<Constant> {
        (self.degree() == 0).then(|| {
            self.terms
                .values()
                .next()
                .cloned()
                .unwrap_or_else(|| Constant::integer(0))
        })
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
        match self.terms.entry(exponents) {
            _ if coefficient.is_zero() => {}
            Entry::Vacant(entry) => drop(entry.insert(coefficient)),
            Entry::Occupied(mut entry) => match entry.get().add(&coefficient) {
                sum if sum.is_zero() => drop(entry.remove()),
                sum => *entry.get_mut() = sum,
            },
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
        let pairs = self
            .terms
            .iter()
            .flat_map(|left| other.terms.iter().map(move |right| (left, right)));
        pairs
            .map(|((e, c), (f, d))| {
                (
                    e.iter().zip(f).map(|(e, f)| e + f).collect(),
                    c.mul(d, field),
                )
            })
            .collect()
    }

    pub fn scale(&self, factor: &Constant, field: &Field) -> Self {
        self.terms
            .iter()
            .map(|(exponents, c)| (exponents.clone(), c.mul(factor, field)))
            .collect()
    }

    pub fn derivative(&self, variable: usize, field: &Field) -> Self {
        let lower = |(exponents, c): (&Vec<u32>, &Constant)| {
            let mut lowered = exponents.clone();
            lowered[variable] = exponents[variable].checked_sub(1)?;
            Some((
                lowered,
                c.mul(&Constant::integer(exponents[variable]), field),
            ))
        };
        self.terms.iter().filter_map(lower).collect()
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
