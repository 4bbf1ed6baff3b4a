//! The zeros of one polynomial over a prime field, a whole plane at a time on the vector lanes.

use num_traits::ToPrimitive;

use super::SmallField;
use super::affine::Slice;
use super::roots::RootCounter;
use crate::algebra::exact::ExactPolynomial;
use crate::arith::{Backend, Field, RootCount};
use crate::observer::Observer;

/// Measured seconds for a product in one lane, with its share of the reductions.
const PRODUCT_SECONDS: f64 = 1e-10;
/// Below this, a plane does not fill the lanes.
const LEAST_PRIME: u32 = 50;

/// A polynomial over F_p in two or more variables. The last two, y and z, are the coordinates of each plane.
pub struct Planes<'a> {
    field: &'a Field,
    p: u32,
    polynomial: &'a ExactPolynomial,
    /// The number of the other variables.
    outer: usize,
}

impl<'a> Planes<'a> {
    /// `None` unless the kernel takes this field and degree. `polynomial` is reduced modulo p.
    pub fn new(
        field: &'a Field,
        polynomial: &'a ExactPolynomial,
        variables: usize,
    ) -> Option<Self> {
        let p = field
            .p
            .to_u32()
            .filter(|&p| field.degree() == 1 && p >= LEAST_PRIME)?;
        let outer = variables.checked_sub(2)?;
        RootCount::fits(p, polynomial.degree_in(outer + 1) as usize).then_some(Self {
            field,
            p,
            polynomial,
            outer,
        })
    }

    pub fn seconds(&self) -> f64 {
        let p = f64::from(self.p);
        let d = f64::from(self.polynomial.degree_in(self.outer + 1));
        let coefficients = d * f64::from(self.polynomial.degree_in(self.outer) + 2);
        p.powi(self.outer as i32 + 1)
            * (2.0 * d * d * (p.log2() + d) + coefficients)
            * PRODUCT_SECONDS
    }

    pub fn count(&self, slice: &Slice, observer: &mut Observer) -> u128 {
        let small = SmallField::new(self.field, 1);
        let planes = u64::from(self.p).pow(self.outer as u32);
        let mut total = 0;
        for number in (0..planes).filter(|&number| slice.holds(number)) {
            total += u128::from(self.count_plane(&self.plane(number), &small));
            observer.progress(number as f64 / planes as f64);
        }
        total
    }

    /// The rows of the polynomial in y and z, where the other variables are the digits of `number` in base p.
    fn plane(&self, number: u64) -> Vec<Vec<u32>> {
        let p = u64::from(self.p);
        let values: Vec<u64> = std::iter::successors(Some(number), |rest| Some(rest / p))
            .map(|rest| rest % p)
            .take(self.outer)
            .collect();
        let mut rows: Vec<Vec<u32>> = Vec::new();
        for (exponents, c) in &self.polynomial.terms {
            let factors = values
                .iter()
                .zip(exponents)
                .flat_map(|(&value, &exponent)| std::iter::repeat_n(value, exponent as usize));
            let term = factors.fold(
                c.numerator[0].to_u64().expect("it is a residue"),
                |product, value| product * value % p,
            );
            let [i, j] = [exponents[self.outer], exponents[self.outer + 1]]
                .map(|exponent| exponent as usize);
            rows.resize(rows.len().max(j + 1), Vec::new());
            let row = &mut rows[j];
            row.resize(row.len().max(i + 1), 0);
            row[i] = ((u64::from(row[i]) + term) % p) as u32;
        }
        while rows.pop_if(|top| top.iter().all(|&c| c == 0)).is_some() {}
        rows
    }

    /// The lines on which the degree falls, or is below 2, are counted one by one.
    fn count_plane(&self, rows: &[Vec<u32>], small: &SmallField) -> u64 {
        let mut exceptions = Vec::new();
        let mut total = 0;
        if rows.len() > 2 {
            total += Backend::fastest().run(RootCount {
                p: self.p,
                rows,
                exceptions: &mut exceptions,
            });
        } else {
            exceptions.extend(0..self.p);
        }
        let mut roots = RootCounter::new(small, (0..rows.len()).collect());
        for y in exceptions {
            let value = |row: &Vec<u32>| row.iter().rev().fold(0, |sum, &c| (sum * y + c) % self.p);
            let line: Vec<_> = rows
                .iter()
                .map(|row| small.integer(&value(row).into()))
                .collect();
            total += u64::from(roots.count(&line));
        }
        total
    }
}
