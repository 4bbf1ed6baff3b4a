//! The distinct-degree factorisation over F_q: the factors of degree d are those shared with x^(q^d) − x.

use std::collections::VecDeque;

use num_bigint::BigUint;

use super::{Divisor, Poly};
use crate::arith::LinearMap;

/// Degrees that the distinct-degree search tries with one gcd.
const DEGREES_PER_GCD: usize = 8;
/// The most words in a row of the matrix of the q-th power map.
const WIDEST_MATRIX: usize = 2048;

/// Yields each degree of a factor, rising, after the product of the factors of that degree.
pub struct DistinctDegrees {
    map: PowerMap,
    /// The degrees that have been tried, and x to the power q^`degree`.
    degree: usize,
    power: Poly,
    /// The product of the factors of higher degree.
    rest: Poly,
    found: VecDeque<(Poly, usize)>,
}

impl DistinctDegrees {
    /// For a monic square-free polynomial.
    pub fn new(poly: &Poly) -> Self {
        Self {
            map: PowerMap::new(poly),
            degree: 0,
            power: Poly::monomial(&poly.ring, 1),
            rest: poly.clone(),
            found: VecDeque::new(),
        }
    }

    fn try_more_degrees(&mut self) {
        let x = Poly::monomial(&self.rest.ring, 1);
        let mut differences = Vec::new();
        let mut product = Poly::one(&x.ring);
        for _ in 0..(self.degree + 1).min(DEGREES_PER_GCD) {
            self.power = self.map.apply(&self.power);
            let difference = &self.power - &x;
            product = self.map.divisor.mul(&product, &difference);
            differences.push(difference);
        }
        let mut common = product.gcd(&self.rest);
        for difference in differences {
            self.degree += 1;
            let part = common.gcd(&difference);
            if !part.is_one() {
                common = common.quotient(&part);
                self.rest = self.rest.quotient(&part);
                self.found.push_back((part, self.degree));
            }
        }
    }
}

impl Iterator for DistinctDegrees {
    type Item = (Poly, usize);

    fn next(&mut self) -> Option<Self::Item> {
        while self.found.is_empty() && self.rest.degree() >= 2 * (self.degree + 1) {
            self.try_more_degrees();
        }
        if let Some(part) = self.found.pop_front() {
            return Some(part);
        }
        // What is left has no room for two factors.
        let degree = self.rest.degree();
        if degree == 0 {
            return None;
        }
        let one = Poly::one(&self.rest.ring);
        Some((std::mem::replace(&mut self.rest, one), degree))
    }
}

/// The q-th power map modulo a polynomial: by squaring at first, and as a matrix once that has paid for itself.
struct PowerMap {
    divisor: Divisor,
    q: BigUint,
    /// The products that squaring has taken so far.
    products: u64,
    matrix: Option<LinearMap>,
}

impl PowerMap {
    fn new(modulus: &Poly) -> Self {
        Self {
            divisor: Divisor::new(modulus),
            q: modulus.ring.field().order(),
            products: 0,
            matrix: None,
        }
    }

    fn apply(&mut self, poly: &Poly) -> Poly {
        if self.matrix.is_none() && self.matrix_pays() {
            self.matrix = Some(self.make_matrix());
        }
        self.products += self.q.bits();
        match &self.matrix {
            Some(matrix) => {
                let degree = self.divisor.poly().degree();
                Poly::new(&poly.ring, matrix.apply(&poly.padded(degree)))
            }
            None => self.divisor.pow(poly, &self.q),
        }
    }

    /// The matrix costs a product for each row. For q ≤ 3 a power is as cheap as a product by it.
    fn matrix_pays(&self) -> bool {
        let modulus = self.divisor.poly();
        self.q.bits() > 2
            && self.products > modulus.degree() as u64
            && modulus.degree() * modulus.ring.width() <= WIDEST_MATRIX
    }

    fn make_matrix(&self) -> LinearMap {
        let ring = &self.divisor.poly().ring;
        let degree = self.divisor.poly().degree();
        let image = self.divisor.pow(&Poly::monomial(ring, 1), &self.q);
        let rows = std::iter::successors(Some(Poly::one(ring)), |row| {
            Some(self.divisor.mul(row, &image))
        });
        let rows: Vec<u32> = rows
            .take(degree)
            .flat_map(|row| row.padded(degree))
            .collect();
        LinearMap::new(ring, &rows, degree)
    }
}
