//! The common zeros of several polynomials in affine space.

use std::cmp::Reverse;

use super::affine::{self, Slice};
use super::planes::Planes;
use super::{SmallField, line_seconds, roots};
use crate::algebra::exact::ExactPolynomial;
use crate::arith::Field;
use crate::observer::Observer;

pub struct AffineCounter {
    field: Field,
    /// Reduced modulo p, and with the variable whose roots are cheapest to count last.
    polynomials: Vec<ExactPolynomial>,
    variables: usize,
}

impl AffineCounter {
    /// `polynomials` are reduced modulo p.
    pub fn new(field: &Field, polynomials: &[ExactPolynomial], variables: usize) -> Self {
        let cost = |v: usize| match polynomials {
            [only] => roots::general_degree(only, v),
            several => several
                .iter()
                .map(|polynomial| polynomial.degree_in(v))
                .sum(),
        };
        let mut order: Vec<usize> = (0..variables).collect();
        order.sort_by_key(|&v| Reverse(cost(v)));
        Self {
            field: field.clone(),
            polynomials: polynomials
                .iter()
                .map(|polynomial| polynomial.select(&order))
                .collect(),
            variables,
        }
    }

    /// The estimated time of `count`, or `None` if the field is too large for its tables.
    pub fn seconds(&self, extension: usize) -> Option<f64> {
        if let Some(planes) = self.planes(extension) {
            return Some(planes.seconds());
        }
        let last = self.variables.saturating_sub(1);
        let degrees = self
            .polynomials
            .iter()
            .filter(|_| self.variables > 0)
            .map(|polynomial| f64::from(polynomial.degree_in(last)));
        let terms: usize = self
            .polynomials
            .iter()
            .map(|polynomial| self.terms_on_line(polynomial))
            .sum();
        let (gcd, degree) = match &self.polynomials[..] {
            [only] if self.variables > 0 => (0.0, roots::general_degree(only, last)),
            _ => (
                degrees.map(|degree| (degree + 1.0).powi(2)).take(2).sum(),
                0,
            ),
        };
        line_seconds(&self.field, extension, last, terms as f64 + gcd, degree)
    }

    /// The terms that are left when all variables but the last two have values.
    fn terms_on_line(&self, polynomial: &ExactPolynomial) -> usize {
        let first = self.variables.saturating_sub(2);
        polynomial
            .terms
            .keys()
            .map(|exponents| &exponents[first..])
            .collect::<std::collections::BTreeSet<_>>()
            .len()
    }

    /// The lanes serve over F_p where no formula counts the roots.
    fn planes(&self, extension: usize) -> Option<Planes<'_>> {
        let [only] = &self.polynomials[..] else {
            return None;
        };
        let has_formula =
            self.variables == 0 || roots::general_degree(only, self.variables - 1) == 0;
        Planes::new(&self.field, only, self.variables).filter(|_| extension == 1 && !has_formula)
    }

    /// A slice of the number of zeros over F_(q^`extension`), for which `seconds` has an estimate.
    pub fn count(&self, extension: usize, slice: &Slice, observer: &mut Observer) -> u128 {
        if let Some(planes) = self.planes(extension) {
            return planes.count(slice, observer);
        }
        let small = SmallField::new(&self.field, extension);
        let mut monomials = Vec::new();
        let mut coefficients = Vec::new();
        for (number, polynomial) in (0..).zip(&self.polynomials) {
            let label = if self.polynomials.len() > 1 {
                &[number][..]
            } else {
                &[]
            };
            for (exponents, coefficient) in small.terms(polynomial) {
                monomials.push([exponents, label].concat());
                coefficients.push(coefficient);
            }
        }
        let terms = monomials
            .iter()
            .map(Vec::as_slice)
            .zip(coefficients)
            .collect();
        affine::count_zeros(&small, terms, self.variables, slice, observer)
    }
}
