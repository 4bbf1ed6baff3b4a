//! From a root of the modular equation to the isogenous curve, and to the points of the kernel (Elkies).

use super::modular_equation::{JET, ModularEquation, divided, exponential, reciprocals};
use crate::algebra::Poly;
use crate::arith::Element;
use crate::variety::elliptic::Weierstrass;

/// The quotient y² = x³ + ax + b by a subgroup, as Vélu normalises it.
struct Quotient {
    a: Element,
    b: Element,
    /// Of the x of the ℓ − 1 points of the subgroup.
    sum: Element,
}

/// The monic polynomial of degree (ℓ − 1)/2 whose roots are the x of the subgroup that `root` stands for.
pub fn kernel_polynomial(curve: &Weierstrass, equation: &ModularEquation, root: &Element) -> Poly {
    let ring = &curve.ring;
    let degree = equation.l as usize / 2;
    let reciprocals = reciprocals(ring, equation.l as usize + 2);
    let quotient = quotient(equation, root);
    let expansion = expansion_at_infinity(curve, &quotient, degree, &reciprocals);
    let mut sums = power_sums(curve, equation.l, &quotient, &expansion, &reciprocals);

    // Each x is counted twice.
    sums[0] = ring.zero();
    let reciprocals = &reciprocals[..(degree + 1) * ring.width()];
    let terms = Poly::new(ring, ring.pointwise(&sums[..=degree].concat(), reciprocals));
    let logarithm = divided(&terms, -2);
    exponential(&logarithm, reciprocals).reversed(degree + 1)
}

/// By Ramanujan's equations, for σ = ℓ·E₂(ℓτ) − E₂(τ) and F = ℓ²·E₄(ℓτ):
/// σ = 12·Z′/Z, F = σ² + E₄ − 12σ′, and ℓ³·E₆(ℓτ) = σF − 3F′.
fn quotient(equation: &ModularEquation, root: &Element) -> Quotient {
    let l = i64::from(equation.l);
    let z = equation.root_jet(root);
    let inverse = z.inverse_series(JET).expect("η has no zero");
    let sigma = z.derivative().mul_low(&inverse, JET).scale_int(12);
    let f = sigma.pow(2) + &equation.e4 - &sigma.derivative().scale_int(12);
    let e6 = &sigma * &f - &f.derivative().scale_int(3);
    Quotient {
        a: f.scale_int(-3 * l * l).coefficient(0),
        b: e6.scale_int(2 * l * l * l).coefficient(0),
        sum: sigma.scale_int(-l).coefficient(0),
    }
}

/// h₀ = 0, h₁, …, where the isogeny takes x to x + Σ h_k/x^k, by its differential equation
/// (Bostan, Morain, Salvy and Schost, *Fast algorithms for computing isogenies between elliptic curves*).
fn expansion_at_infinity(
    curve: &Weierstrass,
    quotient: &Quotient,
    len: usize,
    reciprocals: &[u32],
) -> Vec<Element> {
    let Weierstrass {
        ring, a4: a, a6: b, ..
    } = curve;
    let over = |x: &[u32], k: usize| ring.mul(x, &reciprocals[k * ring.width()..][..ring.width()]);
    let mut h = vec![
        ring.zero(),
        over(&ring.sub(a, &quotient.a), 5),
        over(&ring.sub(b, &quotient.b), 7),
    ];
    for k in 3..len {
        let falling: Vec<u32> = h.iter().rev().flatten().copied().collect();
        let convolution = over(&ring.dot(&h.concat(), &falling), k - 2);
        let n = k as i64;
        let sum = ring.sum_of_terms(&[
            (3, &[&convolution]),
            (3 - 2 * n, &[a, &h[k - 2]]),
            (6 - 2 * n, &[b, &h[k - 3]]),
        ]);
        h.push(over(&sum, 2 * k + 3));
    }
    h
}

/// Those of the x of the subgroup. By Vélu's formula, h_k = (2k + 1)·p_(k+1) + (2k − 1)·a·p_(k−1) + (2k − 2)·b·p_(k−2).
fn power_sums(
    curve: &Weierstrass,
    l: u32,
    quotient: &Quotient,
    h: &[Element],
    reciprocals: &[u32],
) -> Vec<Element> {
    let Weierstrass {
        ring, a4: a, a6: b, ..
    } = curve;
    let mut sums = vec![ring.int(i64::from(l) - 1), quotient.sum.clone()];
    for (k, h_k) in h.iter().enumerate().skip(1) {
        let n = k as i64;
        let rest = ring.sum_of_terms(&[
            (1 - 2 * n, &[a, &sums[k - 1]]),
            (2 - 2 * n, &[b, &sums[k.saturating_sub(2)]]),
        ]);
        let reciprocal = &reciprocals[(2 * k + 1) * ring.width()..][..ring.width()];
        sums.push(ring.mul(&ring.add(h_k, &rest), reciprocal));
    }
    sums
}
