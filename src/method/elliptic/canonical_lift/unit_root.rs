//! From the canonical lift to the unit root of Frobenius, and to the trace up to its sign.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::bounds::trace_digits;
use super::lift::Lift;
use super::modular_polynomial::ModularPolynomial;
use crate::arith::Ring;
use crate::error::{Error, Result};

/// u², to one digit less than the ring has: the norm of −p·Φ_Y/Φ_X at (J, σJ).
pub fn squared(ring: &Ring, phi: &ModularPolynomial, lift: &Lift) -> Result<BigUint> {
    let mut in_x = phi.slope(ring, &lift.j, &lift.conjugate);
    let in_y = phi.slope(ring, &lift.conjugate, &lift.j);
    let is_divisible = ring.divide_by_p_power(&mut in_x, 1);
    let inverse = ring.inverse(&in_x).filter(|_| is_divisible);
    let inverse = inverse
        .ok_or_else(|| Error::internal("the slope of the modular curve is not p times a unit"))?;
    let norm = ring.norm(&ring.neg(&ring.mul(&in_y, &inverse)));
    let modulus = ring.characteristic() / ring.p();
    Ok(ring.base().coordinates(&norm).remove(0) % modulus)
}

/// The least residues of ±(u + q/u), or none if `square` is not one.
pub fn traces(ring: &Ring, square: &BigUint) -> Vec<BigInt> {
    let field = ring.field();
    let digits = trace_digits(field);
    let modulus = field.p.pow(digits);
    let Some(root) = square_root(square, &field.p, digits) else {
        return Vec::new();
    };
    let inverse = root.modinv(&modulus).expect("it is a unit");
    let trace = BigInt::from(root + field.order() * inverse);
    let modulus = BigInt::from(modulus);
    let half = &modulus / 2u32;
    let least = (trace + &half).mod_floor(&modulus) - half;
    vec![-&least, least]
}

/// A root of a unit modulo p^`digits`, found digit by digit. For p = 2, a digit of the root shows one place higher in the square.
fn square_root(square: &BigUint, p: &BigUint, digits: u32) -> Option<BigUint> {
    let lag = u32::from(!p.bit(0));
    let p_as_word = u32::try_from(p).ok()?;
    let mut root = BigUint::ZERO;
    for place in 0..digits {
        let unit = p.pow(place);
        let modulus = p.pow(place + 1 + lag);
        let mut choices = (0..p_as_word).map(|digit| &root + &unit * digit);
        root = choices.find(|root| root * root % &modulus == square % &modulus)?;
    }
    Some(root)
}
