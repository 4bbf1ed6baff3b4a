//! Polynomials in x and y, as polynomials in y over those in x.

use std::ops::{AddAssign, Mul, SubAssign};

use super::exact::{Constant, ExactPolynomial};
use super::operators::derive_operators;
use super::{Poly, PolyMatrix};
use crate::arith::{Element, Ring};

#[derive(Clone, Debug)]
pub struct Bivariate {
    ring: Ring,
    /// The coefficients of 1, y, y², …, with no trailing zero.
    rows: Vec<Poly>,
}

impl Bivariate {
    pub fn new(ring: &Ring, rows: Vec<Poly>) -> Self {
        let mut bivariate = Self {
            ring: ring.clone(),
            rows,
        };
        bivariate.trim();
        bivariate
    }

    /// From a polynomial whose first two variables are x and y; 1 is put for any others.
    pub fn from_exact(ring: &Ring, polynomial: &ExactPolynomial) -> Self {
        let by_y = polynomial.select(&[0, 1]).coefficients_in(1);
        Self::new(ring, by_y.iter().map(|row| row.to_poly(0, ring)).collect())
    }

    /// The lift by least non-negative residues.
    pub fn to_exact(&self) -> ExactPolynomial {
        let mut lift = ExactPolynomial::default();
        for (j, row) in (0..).zip(&self.rows) {
            for (i, c) in (0..).zip(row.coefficients()) {
                lift.add_term(vec![i, j], Constant::from_ring(&self.ring, c));
            }
        }
        lift
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn rows(&self) -> &[Poly] {
        &self.rows
    }

    /// The coefficient of y^`j`, for any j.
    pub fn row(&self, j: usize) -> Poly {
        self.rows
            .get(j)
            .cloned()
            .unwrap_or_else(|| Poly::zero(&self.ring))
    }

    pub fn is_zero(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn degree_in_x(&self) -> usize {
        self.rows.iter().map(Poly::degree).max().unwrap_or(0)
    }

    pub fn degree_in_y(&self) -> usize {
        self.rows.len().saturating_sub(1)
    }

    /// With `change`, which keeps the ring, applied to each coefficient of a power of y.
    pub fn map(&self, change: impl FnMut(&Poly) -> Poly) -> Self {
        Self::new(&self.ring, self.rows.iter().map(change).collect())
    }

    pub fn convert(&self, ring: &Ring) -> Self {
        Self::new(
            ring,
            self.rows.iter().map(|row| row.convert(ring)).collect(),
        )
    }

    /// With x and y exchanged.
    pub fn swapped(&self) -> Self {
        let column =
            |i| Poly::from_coefficients(&self.ring, self.rows.iter().map(|row| row.coefficient(i)));
        Self::new(&self.ring, (0..=self.degree_in_x()).map(column).collect())
    }

    pub fn derivative_in_x(&self) -> Self {
        self.map(Poly::derivative)
    }

    pub fn derivative_in_y(&self) -> Self {
        let rows = (0..)
            .zip(&self.rows)
            .skip(1)
            .map(|(j, row)| row.scale_int(j));
        Self::new(&self.ring, rows.collect())
    }

    /// The polynomial in y that putting a value for x leaves.
    pub fn at_x(&self, x: &[u32]) -> Poly {
        Poly::from_coefficients(&self.ring, self.rows.iter().map(|row| row.evaluate(x)))
    }

    pub fn evaluate(&self, x: &[u32], y: &[u32]) -> Element {
        self.at_x(x).evaluate(y)
    }

    /// The monic gcd of the coefficients of the powers of y, over F_q.
    pub fn content(&self) -> Poly {
        self.rows.iter().fold(Poly::zero(&self.ring), |gcd, row| {
            if gcd.is_one() { gcd } else { gcd.gcd(row) }
        })
    }

    /// Divided by the content and scaled to a leading coefficient 1, over F_q.
    pub fn primitive_part(&self) -> Self {
        let divisor = self
            .content()
            .scale(&self.row(self.degree_in_y()).leading());
        self.map(|row| row.quotient(&divisor))
    }

    /// The quotient and remainder in y of c^k·`self`, for the leading coefficient c of `divisor` and k steps of division.
    pub fn pseudo_div_rem(&self, divisor: &Self) -> (Self, Self) {
        let degree = divisor.degree_in_y();
        let leading = divisor.row(degree);
        let mut remainder = self.rows.clone();
        let mut quotient = Vec::<Poly>::new();
        while remainder.len() > degree {
            let top = remainder.swap_remove(remainder.len() - 1);
            if !leading.is_one() {
                for row in remainder.iter_mut().chain(&mut quotient) {
                    *row = &*row * &leading;
                }
            }
            let start = remainder.len() - degree;
            for (row, other) in remainder[start..].iter_mut().zip(&divisor.rows) {
                *row -= &(&top * other);
            }
            quotient.insert(0, top);
        }
        (
            Self::new(&self.ring, quotient),
            Self::new(&self.ring, remainder),
        )
    }

    /// The primitive gcd over F_q(x), by primitive remainders; `self` is not zero.
    pub fn gcd(&self, other: &Self) -> Self {
        let mut a = self.clone();
        let mut b = other.clone();
        while !b.is_zero() {
            let divisor = b.primitive_part();
            let (_, remainder) = a.pseudo_div_rem(&divisor);
            a = divisor;
            b = remainder;
        }
        a.primitive_part()
    }

    /// The resultant with respect to y, as the determinant of Sylvester's matrix. It needs no division.
    pub fn resultant(&self, other: &Self) -> Poly {
        let m = self.degree_in_y();
        let n = other.degree_in_y();
        let entry = |i: usize, j: usize| {
            let (poly, top) = if i < n { (self, m + i) } else { (other, i) };
            top.checked_sub(j)
                .map_or_else(|| Poly::zero(&self.ring), |k| poly.row(k))
        };
        PolyMatrix::from_fn(&self.ring, m + n, m + n, entry).determinant()
    }

    fn combine(&mut self, other: &Self, operation: impl Fn(&mut Poly, &Poly)) {
        let len = self.rows.len().max(other.rows.len());
        self.rows.resize(len, Poly::zero(&self.ring));
        for (a, b) in self.rows.iter_mut().zip(&other.rows) {
            operation(a, b);
        }
        self.trim();
    }

    fn trim(&mut self) {
        while self.rows.last().is_some_and(Poly::is_zero) {
            self.rows.pop();
        }
    }

    /// With x^`stride` for y, where `stride` exceeds the degree in x.
    fn packed(&self, stride: usize) -> Poly {
        let words: Vec<u32> = self
            .rows
            .iter()
            .flat_map(|row| row.padded(stride))
            .collect();
        Poly::new(&self.ring, words)
    }
}

impl AddAssign<&Self> for Bivariate {
    fn add_assign(&mut self, other: &Self) {
        self.combine(other, |a, b| *a += b);
    }
}

impl SubAssign<&Self> for Bivariate {
    fn sub_assign(&mut self, other: &Self) {
        self.combine(other, |a, b| *a -= b);
    }
}

/// By Kronecker's substitution of a power of x for y.
impl Mul for &Bivariate {
    type Output = Bivariate;

    fn mul(self, other: Self) -> Bivariate {
        let ring = &self.ring;
        let stride = self.degree_in_x() + other.degree_in_x() + 1;
        let product = self.packed(stride) * &other.packed(stride);
        let rows = product.words().chunks(stride * ring.width());
        Bivariate::new(ring, rows.map(|row| Poly::new(ring, row)).collect())
    }
}

derive_operators!(Bivariate);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::sample_fields;

    fn random(ring: &Ring, rng: &mut fastrand::Rng, rows: usize) -> Bivariate {
        Bivariate::new(
            ring,
            (0..rows)
                .map(|_| Poly::new(ring, ring.random(rng, 4)))
                .chain([Poly::one(ring)])
                .collect(),
        )
    }

    #[test]
    fn resultant_specialises_and_gcd_finds_a_common_factor() {
        let mut rng = fastrand::Rng::with_seed(1);
        for ring in sample_fields().iter().map(|field| Ring::new(field, 1)) {
            let [a, b, c] = [3, 2, 1].map(|rows| random(&ring, &mut rng, rows));
            let resultant = a.resultant(&b);
            let x = ring.random(&mut rng, 1);
            assert_eq!(resultant.evaluate(&x), a.at_x(&x).resultant(&b.at_x(&x)));
            assert_eq!(
                (&a * &c).gcd(&(&b * &c)).rows() == c.rows(),
                !resultant.is_zero()
            );
        }
    }
}
