//! A Weierstrass equation for the Jacobian of a cyclic cover of genus 1, for p > 3.
//!
//! As a product of binary forms, with Z for the point at infinity, f has one of four patterns of exponents modulo r
//! once Y is replaced by 1/Y if need be: (1, 1, 1, 1) for r = 2, (1, 1, 1) for r = 3, (1, 1, 2) for r = 4, and
//! (1, 2, 3) for r = 6.

use super::weierstrass::Coefficients;
use crate::algebra::Poly;
use crate::arith::{Element, Ring};
use crate::variety::CyclicCover;

pub fn weierstrass_coefficients(cover: &CyclicCover) -> Coefficients {
    let forms = forms_by_exponent(cover);
    match cover.degree {
        2 => of_quartic(&forms[1]),
        3 => of_cubic(&forms[1]),
        4 => of_fourth_root(&forms[1], &forms[2]),
        _ => of_sixth_root(&forms[1], &forms[2], &forms[3]),
    }
}

/// For each e < r, the product of the factors with that exponent, at Z = 1. The constant goes with e = 1.
fn forms_by_exponent(cover: &CyclicCover) -> Vec<Poly> {
    let r = cover.degree as i64;
    let parts = &cover.reduction.parts;
    let ring = parts[0].0.ring();
    let finite_weight: i64 = parts
        .iter()
        .map(|(f, e)| f.degree() as i64 * e.rem_euclid(r))
        .sum();
    let inverts_y = finite_weight + cover.order_at_infinity().rem_euclid(r) > r;

    let mut forms = vec![Poly::one(ring); cover.degree];
    let constant = &cover.reduction.constant;
    forms[1] = if inverts_y {
        Poly::constant(ring, &ring.inverse(constant).expect("f is not zero"))
    } else {
        Poly::constant(ring, constant)
    };
    for (f, e) in parts {
        let exponent = if inverts_y { -e } else { *e };
        let form = &mut forms[exponent.rem_euclid(r) as usize];
        *form = &*form * f;
    }
    forms
}

/// The invariants I and J of a binary quartic give y² = x³ − 27·I·x − 27·J.
fn of_quartic(quartic: &Poly) -> Coefficients {
    let ring = quartic.ring();
    let [c0, c1, c2, c3, c4] = &coefficients(quartic);
    let i = sum(ring, &[(12, &[c4, c0]), (-3, &[c3, c1]), (1, &[c2, c2])]);
    let j = sum(
        ring,
        &[
            (72, &[c4, c2, c0]),
            (9, &[c3, c2, c1]),
            (-27, &[c4, c1, c1]),
            (-27, &[c0, c3, c3]),
            (-2, &[c2, c2, c2]),
        ],
    );
    Coefficients {
        a: ring.mul_int(&i, -27),
        b: ring.mul_int(&j, -27),
    }
}

/// y² = x³ + 16·Δ, for the discriminant Δ of the binary cubic.
fn of_cubic(cubic: &Poly) -> Coefficients {
    let ring = cubic.ring();
    let [c0, c1, c2, c3] = &coefficients(cubic);
    let discriminant = sum(
        ring,
        &[
            (1, &[c2, c2, c1, c1]),
            (-4, &[c3, c1, c1, c1]),
            (-4, &[c2, c2, c2, c0]),
            (-27, &[c3, c3, c0, c0]),
            (18, &[c3, c2, c1, c0]),
        ],
    );
    Coefficients {
        a: ring.zero(),
        b: ring.mul_int(&discriminant, 16),
    }
}

/// With the double root at infinity, Y⁴ = Au² + Bu + C is v² = 4A·Y⁴ + Δ, a quartic with I = 48AΔ and J = 0.
fn of_fourth_root(quadratic: &Poly, double: &Poly) -> Coefficients {
    let ring = quadratic.ring();
    let [c0, c1, c2] = &coefficients(quadratic);
    let [l0, l1] = &coefficients(double);
    let leading = sum(
        ring,
        &[(1, &[c2, l0, l0]), (-1, &[c1, l0, l1]), (1, &[c0, l1, l1])],
    );
    let discriminant = sum(ring, &[(1, &[c1, c1]), (-4, &[c2, c0])]);
    Coefficients {
        a: sum(ring, &[(-27 * 48, &[&leading, &discriminant])]),
        b: ring.zero(),
    }
}

/// With l₃ = λ·l₂ + μ·l₁ and l₁ = 1, Y⁶ = u²(λu + μ)³ is s² = λt³ + μ. So b = λ²μ, here times a sixth power.
fn of_sixth_root(l1: &Poly, l2: &Poly, l3: &Poly) -> Coefficients {
    let ring = l1.ring();
    let determinant = |first: &Poly, second: &Poly| {
        let [a0, a1] = &coefficients(first);
        let [b0, b1] = &coefficients(second);
        sum(ring, &[(1, &[a0, b1]), (-1, &[a1, b0])])
    };
    let d12 = &determinant(l1, l2);
    let d13 = &determinant(l1, l3);
    let d32 = &determinant(l3, l2);
    Coefficients {
        a: ring.zero(),
        b: sum(ring, &[(1, &[d13, d13, d32, d12, d12, d12])]),
    }
}

fn coefficients<const N: usize>(form: &Poly) -> [Element; N] {
    std::array::from_fn(|i| form.coefficient(i))
}

/// A sum of integers times products of elements.
fn sum(ring: &Ring, terms: &[(i64, &[&Element])]) -> Element {
    let mut sum = ring.zero();
    for (integer, factors) in terms {
        let term = factors.iter().fold(ring.int(*integer), |product, factor| {
            ring.mul(&product, factor)
        });
        sum = ring.add(&sum, &term);
    }
    sum
}
