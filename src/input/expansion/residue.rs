//! Constants computed in F_q, where no exact lift is wanted. Denominators are prime to p.

use num_bigint::{BigInt, BigUint};

use crate::algebra::exact::Constant;
use crate::arith::{Field, Ring};

pub fn pow(base: &Constant, exponent: &BigUint, field: &Field) -> Constant {
    let ring = Ring::new(field, 1);
    lift(
        &ring,
        &ring.pow(&ring.element(&base.modulo(&field.p).numerator), exponent),
    )
}

/// `value` is not zero in F_q.
pub fn inverse(value: &Constant, field: &Field) -> Constant {
    let ring = Ring::new(field, 1);
    lift(
        &ring,
        &ring
            .inverse(&ring.element(&value.modulo(&field.p).numerator))
            .expect("F_q is a field"),
    )
}

fn lift(ring: &Ring, element: &[u32]) -> Constant {
    Constant::new(
        ring.coordinates(element)
            .into_iter()
            .map(BigInt::from)
            .collect(),
        1.into(),
    )
}
