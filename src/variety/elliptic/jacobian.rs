//! A Weierstrass equation for the Jacobian of a double or cyclic cover of the line, of genus 1.
//!
//! As a product of binary forms, with Z for the point at infinity, f has one of four patterns of exponents modulo r
//! once Y is replaced by 1/Y if need be: (1, 1, 1, 1) for r = 2, (1, 1, 1) for r = 3, (1, 1, 2) for r = 4, and
//! (1, 2, 3) for r = 6.

use super::weierstrass::Weierstrass;
use crate::algebra::Poly;
use crate::arith::Element;
use crate::variety::cover::CyclicCover;

/// `None` for a cover of degree above 2, if p ≤ 3.
pub fn of_cover(cover: &CyclicCover) -> Option<Weierstrass> {
    let forms = forms_by_exponent(cover);
    let ring = forms[1].ring();
    match cover.degree {
        2 => Some(of_double_cover(&Poly::zero(ring), &forms[1])),
        _ if *ring.p() <= 3u32.into() => None,
        3 => Some(of_cubic(&forms[1])),
        4 => Some(of_fourth_root(&forms[1], &forms[2])),
        _ => Some(of_sixth_root(&forms[1], &forms[2], &forms[3])),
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

/// For y² + h·y = f, with deg h ≤ 2 and deg f ≤ 4, in any characteristic. A Weierstrass equation is its own Jacobian.
pub fn of_double_cover(h: &Poly, f: &Poly) -> Weierstrass {
    let ring = f.ring();
    let [h0, h1, h2] = &coefficients(h);
    let [f0, f1, f2, f3, f4] = &coefficients(f);
    Weierstrass {
        ring: ring.clone(),
        a1: h1.clone(),
        a2: ring.sum_of_terms(&[(1, &[f2]), (-1, &[h2, h0])]),
        a3: ring.sum_of_terms(&[(1, &[h2, f1]), (1, &[h0, f3])]),
        a4: ring.sum_of_terms(&[
            (1, &[f3, f1]),
            (-4, &[f4, f0]),
            (-1, &[h2, h2, f0]),
            (-1, &[h2, h0, f2]),
            (-1, &[h0, h0, f4]),
        ]),
        a6: ring.sum_of_terms(&[
            (1, &[f3, f3, f0]),
            (1, &[f4, f1, f1]),
            (-4, &[f4, f2, f0]),
            (-1, &[h2, h2, f2, f0]),
            (-1, &[h1, h1, f4, f0]),
            (-1, &[h0, h0, f4, f2]),
            (-1, &[h2, h0, f3, f1]),
            (1, &[h2, h1, f3, f0]),
            (1, &[h1, h0, f4, f1]),
        ]),
    }
}

/// y² = x³ + 16·Δ, for the discriminant Δ of the binary cubic.
fn of_cubic(cubic: &Poly) -> Weierstrass {
    let ring = cubic.ring();
    let [c0, c1, c2, c3] = &coefficients(cubic);
    let discriminant = ring.sum_of_terms(&[
        (1, &[c2, c2, c1, c1]),
        (-4, &[c3, c1, c1, c1]),
        (-4, &[c2, c2, c2, c0]),
        (-27, &[c3, c3, c0, c0]),
        (18, &[c3, c2, c1, c0]),
    ]);
    Weierstrass::short(ring, ring.zero(), ring.mul_int(&discriminant, 16))
}

/// With the double root at infinity, Y⁴ = Au² + Bu + C is v² = 4A·Y⁴ + Δ, a quartic with I = 48AΔ and J = 0.
fn of_fourth_root(quadratic: &Poly, double: &Poly) -> Weierstrass {
    let ring = quadratic.ring();
    let [c0, c1, c2] = &coefficients(quadratic);
    let [l0, l1] = &coefficients(double);
    let leading = ring.sum_of_terms(&[(1, &[c2, l0, l0]), (-1, &[c1, l0, l1]), (1, &[c0, l1, l1])]);
    let discriminant = ring.sum_of_terms(&[(1, &[c1, c1]), (-4, &[c2, c0])]);
    Weierstrass::short(
        ring,
        ring.sum_of_terms(&[(-27 * 48, &[&leading, &discriminant])]),
        ring.zero(),
    )
}

/// With l₃ = λ·l₂ + μ·l₁ and l₁ = 1, Y⁶ = u²(λu + μ)³ is s² = λt³ + μ. So b = λ²μ, here times a sixth power.
fn of_sixth_root(l1: &Poly, l2: &Poly, l3: &Poly) -> Weierstrass {
    let ring = l1.ring();
    let determinant = |first: &Poly, second: &Poly| {
        let [a0, a1] = &coefficients(first);
        let [b0, b1] = &coefficients(second);
        ring.sum_of_terms(&[(1, &[a0, b1]), (-1, &[a1, b0])])
    };
    let d12 = &determinant(l1, l2);
    let d13 = &determinant(l1, l3);
    let d32 = &determinant(l3, l2);
    Weierstrass::short(
        ring,
        ring.zero(),
        ring.sum_of_terms(&[(1, &[d13, d13, d32, d12, d12, d12])]),
    )
}

fn coefficients<const N: usize>(form: &Poly) -> [Element; N] {
    std::array::from_fn(|i| form.coefficient(i))
}
