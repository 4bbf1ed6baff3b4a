//! The matrices A_s, their traces, and the count on the torus (Harvey, Theorem 3.1).

use num_bigint::{BigInt, BigUint};
use num_integer::binomial;

use super::bounds::Bounds;
use super::estimate::TIME_EXPONENT;
use super::polygon::NewtonPolygon;
use crate::algebra::{Bivariate, Matrix, integer_poly, power_by_squaring};
use crate::arith::{Element, Ring};
use crate::observer::Observer;
use crate::variety::Curve;

/// For each r from 1 to the genus, the traces of the A_s^(nr) for s = 0, …, `top`.
pub fn of_powers(
    curve: &Curve,
    ring: &Ring,
    polygon: &NewtonPolygon,
    p: usize,
    top: usize,
    observer: &mut Observer,
) -> Vec<Vec<Element>> {
    let equation = Bivariate::from_exact(ring, &curve.projective.without_multiples_of(ring.p()));
    let first_power = power_by_squaring(&equation, p - 1, |a, b| a * b).expect("p is at least 2");
    let mut power = first_power.clone();
    let mut traces = vec![vec![ring.one()]; curve.genus];
    for s in 1..=top {
        if s > 1 {
            power = power * &first_power;
        }
        let operator = matrix(&power, &polygon.lattice_points(s), p).norm();
        // The trace of A^r is that of a product of the two powers nearest r/2.
        let mut low = Matrix::identity(ring, operator.rows());
        let mut high = operator.clone();
        for (r, traces) in (1..).zip(&mut traces) {
            if r % 2 == 0 {
                low = high.clone();
            } else if r > 1 {
                high = high * &operator;
            }
            traces.push(ring.dot(low.transposed().words(), high.words()));
        }
        observer.done_at_power(s, top, TIME_EXPONENT);
    }
    traces
}

/// A_s, from `power` = F^(s(p−1)): its entry for the lattice points u and v is the coefficient of x^(pv−u).
fn matrix(power: &Bivariate, points: &[[usize; 2]], p: usize) -> Matrix {
    let ring = power.ring();
    let coefficient = |u: [usize; 2], v: [usize; 2]| {
        let i = (p * v[0]).checked_sub(u[0])?;
        let j = (p * v[1]).checked_sub(u[1])?;
        Some(power.rows().get(j)?.coefficient(i))
    };
    Matrix::from_fn(ring, points.len(), points.len(), |row, column| {
        coefficient(points[row], points[column]).unwrap_or_else(|| ring.zero())
    })
}

/// (q^r − 1)²·Σ α_s·tr(A_s^(nr)), which is the number of zeros on the torus modulo p^λ.
pub fn points_on_torus(ring: &Ring, bounds: Bounds, traces: &[Element]) -> BigUint {
    let mut sum = ring.zero();
    for (alpha, trace) in weights(bounds).iter().zip(traces) {
        sum = ring.add(&sum, &ring.mul(&ring.big_int(alpha), trace));
    }
    let units = ring.field().order().pow(bounds.extension as u32) - 1u32;
    units.pow(2) * ring.coordinates(&sum).swap_remove(0)
}

/// The α_s: the coefficients of a polynomial that is 1 modulo z^τ and 0 modulo (1 − z)^λ.
fn weights(bounds: Bounds) -> Vec<BigInt> {
    let lambda = BigInt::from(bounds.digits);
    let sign = |i: u32| if i.is_multiple_of(2) { 1 } else { -1 };
    let power: Vec<BigInt> = (0..=bounds.digits)
        .map(|i| binomial(lambda.clone(), i.into()) * sign(i))
        .collect();
    let inverse: Vec<BigInt> = (0..bounds.terms)
        .map(|t| binomial(&lambda + t - 1, t.into()))
        .collect();
    integer_poly::mul(&power, &inverse)
}
