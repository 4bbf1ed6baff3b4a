//! A Weierstrass equation for the Jacobian of a cyclic cover of genus 1, for p > 3.
//!
//! As a product of binary forms, with Z for the point at infinity, f has one of four patterns of exponents modulo r
//! once Y is replaced by 1/Y if need be: (1, 1, 1, 1) for r = 2, (1, 1, 1) for r = 3, (1, 1, 2) for r = 4, and
//! (1, 2, 3) for r = 6.

use crate::algebra::Poly;
use crate::arith::Element;
use crate::variety::CyclicCover;

/// a and b in y² = x³ + ax + b.
pub fn weierstrass_coefficients(cover: &CyclicCover) -> [Element; 2] {
    let (r, ring) = (cover.degree as i64, cover.reduction.parts[0].0.ring());
    let mut orders: Vec<(Poly, usize, i64)> = cover
        .reduction
        .parts
        .iter()
        .map(|(f, e)| (f.clone(), f.degree(), *e))
        .collect();
    orders.push((Poly::one(ring), 1, cover.order_at_infinity()));
    let sign = if orders
        .iter()
        .map(|(_, degree, e)| *degree as i64 * e.rem_euclid(r))
        .sum::<i64>()
        > r
    {
        -1
    } else {
        1
    };
    let form = |exponent: i64| {
        let factors: Vec<_> = orders
            .iter()
            .filter(|(.., e)| (sign * e).rem_euclid(r) == exponent)
            .map(|(f, ..)| f.clone())
            .collect();
        Poly::product(ring, &factors)
    };
    let constant = &cover.reduction.constant;
    let constant = if sign < 0 {
        ring.inverse(constant).expect("f is not zero")
    } else {
        constant.clone()
    };
    // The coefficient of X^i in c times the form of exponent 1, and sums of products of elements.
    let main = form(1).scale(&constant);
    let [c0, c1, c2, c3, c4] = [0, 1, 2, 3, 4].map(|i| main.coefficient(i));
    let sum = |terms: &[(i64, &[&Element])]| {
        let term = |(factor, elements): &(i64, &[&Element])| {
            elements
                .iter()
                .fold(ring.int(*factor), |product, x| ring.mul(&product, x))
        };
        terms
            .iter()
            .fold(ring.zero(), |sum, entry| ring.add(&sum, &term(entry)))
    };
    let linear = |exponent| [0, 1].map(|i| form(exponent).coefficient(i));
    match r {
        // The invariants I and J of a binary quartic give y² = x³ − 27·I·x − 27·J.
        2 => {
            let i = sum(&[(12, &[&c4, &c0]), (-3, &[&c3, &c1]), (1, &[&c2, &c2])]);
            let j = sum(&[
                (72, &[&c4, &c2, &c0]),
                (9, &[&c3, &c2, &c1]),
                (-27, &[&c4, &c1, &c1]),
                (-27, &[&c0, &c3, &c3]),
                (-2, &[&c2, &c2, &c2]),
            ]);
            [ring.mul_int(&i, -27), ring.mul_int(&j, -27)]
        }
        // y² = x³ + 16·Δ, for the discriminant Δ of the binary cubic.
        3 => {
            let terms: [(i64, &[&Element]); 5] = [
                (1, &[&c2, &c2, &c1, &c1]),
                (-4, &[&c3, &c1, &c1, &c1]),
                (-4, &[&c2, &c2, &c2, &c0]),
                (-27, &[&c3, &c3, &c0, &c0]),
                (18, &[&c3, &c2, &c1, &c0]),
            ];
            [ring.zero(), ring.mul_int(&sum(&terms), 16)]
        }
        // With the double root at infinity, Y⁴ = Au² + Bu + C is v² = 4A·Y⁴ + Δ, a quartic with I = 48AΔ and J = 0.
        4 => {
            let [l0, l1] = linear(2);
            let leading = sum(&[
                (1, &[&c2, &l0, &l0]),
                (-1, &[&c1, &l0, &l1]),
                (1, &[&c0, &l1, &l1]),
            ]);
            let discriminant = sum(&[(1, &[&c1, &c1]), (-4, &[&c2, &c0])]);
            [sum(&[(-27 * 48, &[&leading, &discriminant])]), ring.zero()]
        }
        // With l₃ = λ·l₂ + μ·l₁ and l₁ = 1, Y⁶ = u²(λu + μ)³ is s² = λt³ + μ. So b = λ²μ, here times a sixth power.
        _ => {
            let (l1, l2, l3) = ([c0, c1], linear(2), linear(3));
            let bracket = |a: &[Element; 2], b: &[Element; 2]| {
                sum(&[(1, &[&a[0], &b[1]]), (-1, &[&a[1], &b[0]])])
            };
            let (b12, b13, b32) = (bracket(&l1, &l2), bracket(&l1, &l3), bracket(&l3, &l2));
            [
                ring.zero(),
                sum(&[(1, &[&b13, &b13, &b32, &b12, &b12, &b12])]),
            ]
        }
    }
}
