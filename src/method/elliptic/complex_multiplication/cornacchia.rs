//! The elements of norm q in Z\[i\] and Z\[ω\] that can be the Frobenius of an ordinary curve.

use num_bigint::BigInt;

use crate::arith::{Field, Ring};

/// The traces of u·πⁿ, for the units u and a prime π of norm p in Q(√−d). For d = 1 or 3, and a p that splits.
pub fn traces(field: &Field, d: u32) -> Vec<BigInt> {
    let [a, b] = prime_as_norm(field, d);
    let mut x = BigInt::from(1);
    let mut y = BigInt::ZERO;
    for _ in 0..field.degree() {
        (x, y) = (&x * &a - &y * &b * d, &x * &b + &y * &a);
    }
    let up_to_sign = match d {
        1 => vec![x * 2, y * 2],
        _ => vec![&x * 2, &x + &y * 3, &x - &y * 3],
    };
    up_to_sign
        .into_iter()
        .flat_map(|t: BigInt| [-&t, t])
        .collect()
}

/// The a and b with a² + d·b² = p: Euclid's algorithm on p and √−d stops at a.
fn prime_as_norm(field: &Field, d: u32) -> [BigInt; 2] {
    let p = &field.p;
    let ring = Ring::new(&Field::prime(p.clone()), 1);
    let roots = ring.quadratic_roots(&ring.zero(), &ring.int(-i64::from(d)));
    let mut previous = p.clone();
    let mut a = ring.coordinates(&roots[0]).remove(0);
    while &a * &a > *p {
        (a, previous) = (previous % &a, a);
    }
    let b = ((p - &a * &a) / d).sqrt();
    [a.into(), b.into()]
}
