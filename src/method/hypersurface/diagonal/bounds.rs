//! The digits that fix the polynomial of an orbit of Jacobi sums.

use num_bigint::BigInt;
use num_integer::Integer;

use super::equation::{DiagonalEquation, GaloisOrbit};
use crate::arith::log2;

/// Bits beyond those that the bound needs. A wrong value would fill them, so they make a check.
pub const SPARE_BITS: u32 = 16;

/// A polynomial with d roots of absolute value q^(w/2) has coefficients of at most 2^d·q^(dw/2) (Weil).
pub fn coefficient_bound(equation: &DiagonalEquation, orbit: &GaloisOrbit) -> BigInt {
    let q = BigInt::from(equation.ring.field().order());
    q.pow((orbit.size() as u32 * orbit.weight()).div_ceil(2)) << orbit.size()
}

/// An orbit has at most φ(L) tuples, and a weight below the number of variables.
///
/// Gross and Koblitz's formula divides only by units, so no digit is lost.
pub fn digits(equation: &DiagonalEquation) -> u32 {
    let level = equation.level();
    let size = (1..=level).filter(|u| u.gcd(&level) == 1).count() as u32;
    let weight = equation.exponents.len() as u32 - if equation.is_homogeneous() { 2 } else { 1 };
    let field = equation.ring.field();
    let powers_of_q = (size * weight).div_ceil(2);
    powers_of_q * field.degree() as u32
        + (f64::from(size + 1 + SPARE_BITS) / log2(&field.p)).ceil() as u32
}
