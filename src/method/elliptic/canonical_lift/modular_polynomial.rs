//! The classical modular polynomial Φ_p(X, Y) modulo a power of p, from the expansion of j.
//!
//! At Y = j(τ) its roots are j(pτ) and the j((τ + b)/p). Their power sums are polynomials in j, known by their polar parts.

use crate::algebra::Poly;
use crate::arith::{Element, Ring};
use crate::method::elliptic::modular_forms::z_times_j;

/// It is symmetric in X and Y.
pub struct ModularPolynomial {
    /// Over Z/p^N, the coefficient of each power of X.
    rows: Vec<Poly>,
}

impl ModularPolynomial {
    pub fn new(base: &Ring, p: u32) -> Self {
        let p = p as usize;
        // Newton's identities divide once by p.
        let ring = &base.with_precision(base.precision() + 1);
        let powers = powers_of_j(ring, p * (p + 1));
        let sums: Vec<Poly> = (1..=p + 1)
            .map(|k| in_terms_of_j(power_sum(&powers[k], k, p), &powers))
            .collect();

        let mut coefficients = vec![Poly::one(ring)];
        for k in 1..=p + 1 {
            let mut total = Poly::zero(ring);
            for (sum, coefficient) in sums.iter().zip(coefficients.iter().rev()) {
                total -= &sum.mul_low(coefficient, p + 2);
            }
            coefficients.push(divided(&total, k));
        }
        let rows = coefficients.iter().rev().map(|row| row.convert(base));
        Self {
            rows: rows.collect(),
        }
    }

    /// Φ(X, `y`), over any precision of Z_q up to its own.
    pub fn at(&self, ring: &Ring, y: &Element) -> Poly {
        let size = self.rows.len();
        let rows = self
            .rows
            .iter()
            .map(|row| row.convert(ring.base()).padded(size));
        let matrix: Vec<u32> = rows.flatten().collect();
        let shape = (size, size, ring.degree());
        Poly::new(
            ring,
            ring.base()
                .matrix_product(shape, &matrix, &ring.powers(y, size)),
        )
    }

    /// ∂Φ/∂X at (`x`, `y`).
    pub fn slope(&self, ring: &Ring, x: &Element, y: &Element) -> Element {
        self.at(ring, y).derivative().evaluate(x)
    }
}

/// The polar parts of j^k for k up to `top`, as polynomials in 1/z.
fn powers_of_j(ring: &Ring, top: usize) -> Vec<Poly> {
    let series = z_times_j(ring, top + 1);
    let powers = std::iter::successors(Some(Poly::one(ring)), |power| {
        Some(power.mul_low(&series, top + 1))
    });
    (0..=top)
        .zip(powers)
        .map(|(k, power)| power.reversed(k + 1))
        .collect()
}

/// From the polar part of j^k to that of the sum of the k-th powers of the roots.
fn power_sum(power: &Poly, k: usize, p: usize) -> Poly {
    let kept = (0..=k).step_by(p).map(|i| power.coefficient(i));
    power.inflated(p) + &Poly::from_coefficients(power.ring(), kept).scale_int(p as i64)
}

fn in_terms_of_j(mut polar_part: Poly, powers: &[Poly]) -> Poly {
    let mut polynomial = Poly::zero(polar_part.ring());
    while !polar_part.is_zero() {
        let degree = polar_part.degree();
        polynomial += &polar_part.slice(degree..degree + 1).shifted(degree);
        polar_part -= &powers[degree].scale(&polar_part.leading());
    }
    polynomial
}

/// By k, which is p or prime to it.
fn divided(poly: &Poly, k: usize) -> Poly {
    let ring = poly.ring();
    if let Some(inverse) = ring.inverse(&ring.int(k as i64)) {
        return poly.scale(&inverse);
    }
    let mut words = poly.words().to_vec();
    let is_exact = ring.divide_by_p_power(&mut words, 1);
    debug_assert!(is_exact, "the modular polynomial has integer coefficients");
    Poly::new(ring, words)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Field;

    #[test]
    fn level_two_is_the_classical_polynomial() {
        let ring = Ring::new(&Field::prime(2u32), 70);
        let rows: [&[i64]; 4] = [
            &[-157_464_000_000_000, 8_748_000_000, -162_000, 1],
            &[8_748_000_000, 40_773_375, 1488],
            &[-162_000, 1488, -1],
            &[1],
        ];
        assert_eq!(
            ModularPolynomial::new(&ring, 2).rows,
            rows.map(|row| Poly::from_ints(&ring, row))
        );
    }
}
