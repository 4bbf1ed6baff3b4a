//! The expansions of the classical modular forms in z = e^(2πiτ), each modulo z^`len`.

use crate::algebra::Poly;
use crate::arith::Ring;

/// η² without its factor z^(1/12): the square of ∏(1 − zⁿ), by Euler's pentagonal numbers.
pub fn eta_squared(ring: &Ring, len: usize) -> Poly {
    let mut coefficients = vec![0; len];
    for k in 0..=len.isqrt() {
        for exponent in [(3 * k * k - k) / 2, (3 * k * k + k) / 2] {
            if exponent < len {
                coefficients[exponent] = if k % 2 == 0 { 1 } else { -1 };
            }
        }
    }
    Poly::from_ints(ring, &coefficients).pow_series(2, len)
}

pub fn e4(ring: &Ring, len: usize) -> Poly {
    eisenstein(ring, 240, 3, len)
}

pub fn e6(ring: &Ring, len: usize) -> Poly {
    eisenstein(ring, -504, 5, len)
}

/// z·j, where j = E₄³/η²⁴.
pub fn z_times_j(ring: &Ring, len: usize) -> Poly {
    let inverse = reciprocal(&eta_squared(ring, len).pow_series(12, len), len);
    e4(ring, len).pow_series(3, len).mul_low(&inverse, len)
}

/// For a series that starts with 1.
pub fn reciprocal(series: &Poly, len: usize) -> Poly {
    series
        .inverse_series(len)
        .expect("the series starts with 1")
}

/// 1 + `factor`·Σ d^`power`·z^(dm), over positive d and m.
fn eisenstein(ring: &Ring, factor: i64, power: u32, len: usize) -> Poly {
    let mut sums = vec![0; len];
    for d in 1..len {
        for sum in sums[d..].iter_mut().step_by(d) {
            *sum += (d as i64).pow(power);
        }
    }
    Poly::from_ints(ring, &sums).scale_int(factor) + &Poly::one(ring)
}
