//! The series of p²·ψ, where ψ is the left inverse of Frobenius (section 4.4).
//!
//! With F = f^σ(x^p, y^p, z^p), the first K terms of 1/f^p = Σ (F − f^p)^k/F^(k+1) add up to
//! Σ (−1)^(s−1)·C(K, s)·f^(p(s−1))/F^s over 1 ≤ s ≤ K. So the term of pole order s in the image of b·Ω/f² is read off
//! the coefficients of the one polynomial f^(ps−2), whatever the monomial b.

use num_bigint::BigInt;

use super::layers::{dimension, exponents};
use crate::algebra::exact::ExactPolynomial;
use crate::algebra::{Matrix, power_by_squaring};
use crate::arith::{Ring, floor_log, pieces};

/// K for `digits` digits: term k is divisible by p^k, and its reduction loses 4⌊log_p k⌋ (Proposition 4.4.1).
pub fn terms_needed(digits: u32, p: u64) -> usize {
    let falls_short = |&k: &u64| k < u64::from(digits + 4 * floor_log(k, p));
    (1..u64::from(digits) + 128)
        .rev()
        .find(falls_short)
        .map_or(2, |k| k as usize + 1)
}

/// A polynomial of some degree in x and y, as that many rows and one more, each as long.
#[derive(Clone)]
struct Square {
    side: usize,
    words: Vec<u32>,
}

impl Square {
    fn mul(&self, other: &Self, ring: &Ring) -> Self {
        let (side, width) = (self.side + other.side - 1, ring.width());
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
    pub fn new(f: &ExactPolynomial, ring: &Ring, p: u64, terms: usize) -> Self {
        let side = f.degree() as usize + 1;
        let mut square = Matrix::zero(ring, side, side);
        f.terms.iter().for_each(|(monomial, c)| {
            square.set(monomial[1] as usize, monomial[0] as usize, &c.to_ring(ring))
        });
        let words = (1..ring.degree())
            .fold(square, |square, _| square.frobenius())
            .words()
            .to_vec();
        Self {
            ring: ring.clone(),
            twisted: Square { side, words },
            p: p as usize,
            terms,
        }
    }

    /// The numerators of pole order `order` in the images of the forms with these `monomials`.
    pub fn numerators(&self, monomials: &[[usize; 2]], order: usize) -> Matrix {
        let (ring, p, degree) = (&self.ring, self.p, order * (self.twisted.side - 1) - 3);
        let power = power_by_squaring(&self.twisted, p * order - 2, |a, b| a.mul(b, ring))
            .unwrap_or_else(|| Square {
                side: 1,
                words: ring.one().into_vec(),
            });
        let (power, mut numerators) = (
            Matrix::new(ring, power.side, power.side, power.words),
            Matrix::zero(ring, monomials.len(), dimension(degree)),
        );
        for (row, monomial) in monomials.iter().enumerate() {
            for (place, image) in exponents(degree).enumerate() {
                let source = |v: usize| {
                    (p * image[v] + p - 1)
                        .checked_sub(monomial[v])
                        .filter(|&e| e < power.rows())
                };
                if let (Some(i), Some(j)) = (source(0), source(1)) {
                    numerators.set(row, place, &power[(j, i)]);
                }
            }
        }
        let binomial: BigInt = num_integer::binomial(self.terms.into(), order.into());
        numerators.scale(&ring.big_int(&if order % 2 == 1 { binomial } else { -binomial }))
    }
}
