//! Reduction of the forms A·dx/z to the span of the x^i·dx/z, by the relations d(B·z) = (B′·Δ + B·Δ′/2)·dx/z.
//!
//! Each relation is divided by 2 or more. The caller scales its forms so that every such division is exact.

use super::lift::Lift;
use super::series::{Fraction, divide_by_power};
use crate::algebra::{Matrix, Poly, Radix};
use crate::arith::{LinearMap, Ring, pieces, split_valuation};
use crate::error::{Error, Result};
use crate::observer::Observer;

/// A function with poles on H: `polynomial` + Σ digit_k·H^(k − m), for m digits of degree below that of H.
#[derive(Clone)]
pub struct Expansion {
    digits: Vec<u32>,
    polynomial: Poly,
}

impl Expansion {
    pub fn new(fraction: &Fraction, radical: &Poly) -> Self {
        let (polynomial, polar) =
            divide_by_power(&fraction.numerator, radical, fraction.pole_order);
        Self {
            digits: digits(&polar, radical, fraction.pole_order),
            polynomial,
        }
    }

    pub fn times_x(&self, radical: &Poly) -> Self {
        let (ring, polynomial) = (radical.ring(), self.polynomial.shifted(1));
        let (width, run) = (ring.width(), radical.degree() * ring.width());
        if self.digits.is_empty() {
            return Self {
                digits: Vec::new(),
                polynomial,
            };
        }
        // Moving every coefficient up one place also carries the top of each digit into the next.
        let mut digits = [&ring.zero()[..], &self.digits].concat();
        let carry = Poly::new(ring, digits.split_off(self.digits.len()));
        if radical.degree() > 1 {
            let (tops, lower) = (
                pieces(&self.digits, run, run - width..run, width),
                &radical.words()[..run],
            );
            ring.sub_assign(
                &mut digits,
                &LinearMap::new(ring, lower, radical.degree()).apply(&tops),
            );
        }
        Self {
            digits,
            polynomial: polynomial + &carry,
        }
    }
}

fn digits(poly: &Poly, radical: &Poly, count: usize) -> Vec<u32> {
    match radical.degree() {
        degree @ (0 | 1) => poly.padded(count * degree),
        _ => Radix::new(radical, count).digits(poly, count),
    }
}

/// An array divided by an integer that divides it.
fn divide(ring: &Ring, mut array: Vec<u32>, divisor: i64) -> Result<Vec<u32>> {
    let (valuation, unit) = split_valuation(divisor, 2);
    let inverse = ring
        .base()
        .inverse(&ring.base().int(unit))
        .filter(|_| ring.divide_by_p_power(&mut array, valuation));
    let inverse =
        inverse.ok_or_else(|| Error::internal("a reduction lost more digits than its bound"))?;
    Ok(ring.base().scale(&array, &inverse))
}

/// Δ′/2.
fn half_derivative(lift: &Lift) -> Poly {
    &lift.h * &lift.h.derivative() + &lift.f.derivative().scale_int(2)
}

/// Removes the poles on H, and leaves polynomials.
///
/// For B = b/H^k the relation is 2(1 − 2k)·b·H′·f/H^(k+1) to leading order, and H′·f/H is a unit modulo H.
pub fn lower_poles(
    lift: &Lift,
    forms: Vec<Expansion>,
    observer: &mut Observer,
) -> Result<Vec<Poly>> {
    let (ring, radical, delta) = (lift.h.ring(), &lift.radical, &lift.discriminant);
    let (degree, run) = (radical.degree(), radical.degree() * ring.width());
    if degree == 0 {
        return Ok(forms.into_iter().map(|form| form.polynomial).collect());
    }
    let (slope, half) = (
        radical.derivative() * &delta.quotient(radical),
        half_derivative(lift),
    );
    let unit = (radical.derivative() * &lift.f.quotient(radical)).inverse_modulo(radical);
    let unit = unit.ok_or_else(|| Error::internal("the model is singular at a root of h"))?;
    // From a digit to the later digits of its relation, which are T_0 − k·T_1 over 2(1 − 2k).
    let reach = (delta.degree() - 1).div_ceil(degree);
    let relation = |i| {
        let b = unit.shifted(i).remainder(radical);
        [b.derivative() * delta + &(&b * &half), b * &slope]
            .map(|t| digits(&t.quotient(radical), radical, reach))
    };
    let relations = LinearMap::new(
        ring,
        &(0..degree).flat_map(relation).flatten().collect::<Vec<_>>(),
        2 * reach * degree,
    );

    let order = forms[0].digits.len() / run;
    let (mut polar, polynomials): (Vec<_>, Vec<_>) =
        forms.into_iter().map(|f| (f.digits, f.polynomial)).unzip();
    polar
        .iter_mut()
        .for_each(|digits| digits.resize((order + reach) * run, 0));
    for (place, k) in (1..=order as i64).rev().enumerate() {
        let leading: Vec<u32> = polar
            .iter()
            .flat_map(|digits| &digits[place * run..][..run])
            .copied()
            .collect();
        let (both, len) = (relations.apply(&leading), reach * run);
        let mut relation = pieces(&both, 2 * len, 0..len, len);
        ring.sub_assign(
            &mut relation,
            &ring.mul_int(&pieces(&both, 2 * len, len..2 * len, len), k),
        );
        for (digits, relation) in polar
            .iter_mut()
            .zip(divide(ring, relation, 2 - 4 * k)?.chunks_exact(len))
        {
            ring.sub_assign(&mut digits[(place + 1) * run..], relation);
        }
        observer.progress(place as f64 / order as f64);
    }
    let spilled = |digits: &[u32]| {
        Radix::assemble(
            digits.chunks(run).map(|d| Poly::new(ring, d)).collect(),
            radical,
        )
    };
    Ok(polar
        .iter()
        .zip(polynomials)
        .map(|(digits, polynomial)| polynomial + &spilled(&digits[order * run..]))
        .collect())
}

/// Lowers each polynomial to degree deg Δ − 2, by the relations for B = x^k, and gives the results as columns.
pub fn lower_degrees(lift: &Lift, forms: &[Poly], observer: &mut Observer) -> Result<Matrix> {
    let (ring, degree, width) = (
        lift.h.ring(),
        lift.discriminant.degree(),
        lift.h.ring().width(),
    );
    // The leading coefficient of Δ is a unit if its degree is even, and otherwise 4 times one.
    let (unit, factor) = if degree % 2 == 0 {
        (lift.discriminant.leading(), 1)
    } else {
        (lift.f.leading(), 4)
    };
    let inverse = ring
        .inverse(&unit)
        .ok_or_else(|| Error::internal("the model is singular at infinity"))?;
    let [delta, half] = [lift.discriminant.clone(), half_derivative(lift).shifted(1)]
        .map(|poly| poly.scale(&inverse));
    let len = forms.iter().map(Poly::len).fold(degree, usize::max);
    // One spare place in front takes the term x^(k−1)·k·Δ(0) of k = 0.
    let mut forms: Vec<_> = forms
        .iter()
        .map(|form| form.shifted(1).padded(len + 1))
        .collect();
    for k in (0..=len - degree).rev() {
        let tops: Vec<u32> = forms
            .iter()
            .flat_map(|form| &form[(k + degree) * width..][..width])
            .copied()
            .collect();
        let multiples = divide(ring, tops, (factor * (2 * k + degree) / 2) as i64)?;
        let relation = (delta.scale_int(k as i64) + &half).padded(degree);
        let exact = ring.matrix_product((forms.len(), 1, degree), &multiples, &relation);
        for (form, exact) in forms.iter_mut().zip(exact.chunks_exact(degree * width)) {
            ring.sub_assign(&mut form[k * width..], exact);
        }
        observer.progress(1.0 - k as f64 / len as f64);
    }
    Ok(Matrix::from_fn(ring, degree - 1, forms.len(), |i, j| {
        &forms[j][(i + 1) * width..][..width]
    }))
}

/// With two points at infinity, the residues there of x^i·dx/z for i ≤ 2g, over that of x^g·dx/z.
pub fn residues_at_infinity(lift: &Lift) -> Option<Matrix> {
    // They are the coefficients of (1 + 4u)^(−1/2)/h in 1/x, for u = f/h², scaled to begin with 1.
    let (ring, len) = (lift.h.ring(), lift.h.degree());
    let inverse = lift.h.reversed(len + 1).inverse_series(len)?;
    let u = lift
        .f
        .reversed(2 * len + 1)
        .mul_low(&inverse.pow_series(2, len), len);
    let scale = ring.inverse(&ring.add(&ring.one(), &ring.mul_int(&u.coefficient(0), 4)))?;
    let step = u.slice(1..len).shifted(1).scale(&ring.neg(&scale));
    let central = |k: usize| ring.big_int(&num_integer::binomial((2 * k).into(), k.into()));
    let root = (0..len).rev().fold(Poly::zero(ring), |sum, k| {
        sum.mul_low(&step, len) + &Poly::constant(ring, &central(k))
    });
    let residues = root
        .mul_low(&inverse, len)
        .scale(&lift.h.leading())
        .shifted(len - 1);
    Some(Matrix::new(
        ring,
        1,
        2 * len - 1,
        residues.padded(2 * len - 1),
    ))
}
