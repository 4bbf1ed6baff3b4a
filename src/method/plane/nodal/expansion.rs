//! The series of p²·ψ, where ψ is the left inverse of Frobenius (section 4.4).
//!
//! With F = f^σ(x^p, y^p, z^p), the first K terms of 1/f^p = Σ (F − f^p)^k/F^(k+1) add up to
//! Σ (−1)^(s−1)·C(K, s)·f^(p(s−1))/F^s over 1 ≤ s ≤ K. So the term of pole order s in the image of b·Ω/f² is read off
//! the coefficients of the one polynomial f^(ps−2), whatever the monomial b.

use num_bigint::BigInt;

use super::bounds::Bounds;
use super::layers::{dimension, exponents};
use crate::algebra::exact::ExactPolynomial;
use crate::algebra::{Matrix, power_by_squaring};
use crate::arith::{Ring, pieces};

/// A polynomial of some degree in x and y, as that many rows and one more, each as long.
#[derive(Clone)]
struct Square {
    side: usize,
    words: Vec<u32>,
}

impl Square {
    fn mul(&self, other: &Self, ring: &Ring) -> Self {
        let side = self.side + other.side - 1;
        let width = ring.width();
        let spread = |square: &Self| {
            let mut words = pieces(
                &square.words,
                square.side * width,
                0..square.side * width,
                side * width,
            );
            words.truncate(((square.side - 1) * side + 1) * width);
            words
        };
        let left = spread(self);
        let mut words = if std::ptr::eq(self, other) {
            ring.convolve(&left, &left)
        } else {
            ring.convolve(&left, &spread(other))
        };
        words.resize(side * side * width, 0);
        Self { side, words }
    }
}

pub struct Expansion {
    ring: Ring,
    /// σ⁻¹(f), with z = 1.
    twisted: Square,
    p: usize,
    terms: usize,
}

impl Expansion {
    pub fn new(f: &ExactPolynomial, ring: &Ring, bounds: &Bounds) -> Self {
        let side = bounds.degree + 1;
        let mut square = Matrix::zero(ring, side, side);
        for (monomial, c) in &f.terms {
            square.set(monomial[1] as usize, monomial[0] as usize, &c.to_ring(ring));
        }
        for _ in 1..ring.degree() {
            square = square.frobenius();
        }
        let twisted = Square {
            side,
            words: square.words().to_vec(),
        };
        Self {
            ring: ring.clone(),
            twisted,
            p: bounds.p as usize,
            terms: bounds.terms,
        }
    }

    /// The numerators of pole order `order` in the images of the forms with these `monomials`.
    pub fn numerators(&self, monomials: &[[usize; 2]], order: usize) -> Matrix {
        let ring = &self.ring;
        let p = self.p;
        let degree = order * (self.twisted.side - 1) - 3;
        let power = self.power(p * order - 2);
        // The exponent in that power which ψ takes to `image`, once it is multiplied by a monomial with `own`.
        let source = |image: usize, own: usize| {
            (p * image + p - 1)
                .checked_sub(own)
                .filter(|&e| e < power.rows())
        };

        let mut numerators = Matrix::zero(ring, monomials.len(), dimension(degree));
        for (row, &[own_x, own_y]) in monomials.iter().enumerate() {
            for (place, [image_x, image_y]) in exponents(degree).enumerate() {
                if let (Some(i), Some(j)) = (source(image_x, own_x), source(image_y, own_y)) {
                    numerators.set(row, place, &power[(j, i)]);
                }
            }
        }
        let binomial: BigInt = num_integer::binomial(self.terms.into(), order.into());
        let signed = if order % 2 == 1 { binomial } else { -binomial };
        numerators.scale(&ring.big_int(&signed))
    }

    /// A power of σ⁻¹(f), with the coefficient of x^i·y^j at (j, i).
    fn power(&self, exponent: usize) -> Matrix {
        match power_by_squaring(&self.twisted, exponent, |a, b| a.mul(b, &self.ring)) {
            Some(power) => Matrix::new(&self.ring, power.side, power.side, power.words),
            None => Matrix::identity(&self.ring, 1),
        }
    }
}
