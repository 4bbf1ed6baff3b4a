//! Frobenius on the forms x^i·dx/z, by Newton's iteration for an inverse square root.
//!
//! With x → x², z goes to z·R for some R in Z_q[x, 1/H]†, whose square is Δ^σ(x²)/Δ. So x^i·dx/z goes to
//! 2x^(2i+1)·Δ·w·dx/z, where w = 1/(Δ·R) is an inverse square root of the polynomial Δ·Δ^σ(x²).

use super::bounds::{Bounds, Growth};
use super::expansion::{Expansion, Fraction, divide_by_power, times_power};
use super::lift::Lift;
use crate::algebra::Poly;
use crate::error::{Error, Result};
use crate::observer::Observer;

/// The digits of w that Newton's iteration starts from.
const FIRST_DIGITS: u32 = 2;

/// w modulo 4. That y goes to y² modulo 2 fixes its sign: w ≡ (h^σ(x²) + 2f)/h⁵.
pub fn first_digits(lift: &Lift, growth: &Growth) -> Fraction {
    let ring = lift.ring().with_precision(FIRST_DIGITS);
    let cofactor = lift.radical.pow(growth.multiplicity).quotient(&lift.h);
    let numerator = (lift.h.frobenius().inflated(2) + &lift.f.scale_int(2)).convert(&ring);
    Fraction {
        numerator: numerator * &cofactor.convert(&ring).pow(5),
        pole_order: 5 * growth.multiplicity,
    }
}

/// w, to the digits that the bounds ask of the series.
pub fn inverse_root(lift: &Lift, bounds: &Bounds, observer: &mut Observer) -> Result<Fraction> {
    // A step takes k digits to 2k − 1.
    let mut precisions = Vec::new();
    let mut digits = bounds.series_digits;
    while digits > FIRST_DIGITS {
        precisions.push(digits);
        digits = digits / 2 + 1;
    }

    let square = lift.discriminant.frobenius().inflated(2) * &lift.discriminant;
    let mut w = first_digits(lift, &bounds.growth);
    for &digits in precisions.iter().rev() {
        w = newton_step(lift, &square, &w, digits, bounds.growth.pole_order(digits))?;
        observer.done_at_power(digits as usize, bounds.series_digits as usize, 2);
    }
    Ok(w)
}

/// w + w·(1 − `square`·w²)/2 modulo 2^`digits`, where it has a pole of at most this order.
fn newton_step(
    lift: &Lift,
    square: &Poly,
    w: &Fraction,
    digits: u32,
    pole_order: usize,
) -> Result<Fraction> {
    let too_slow =
        || Error::internal("the series of Frobenius converges more slowly than its bound");
    let known = w.numerator.ring().precision();

    // The defect takes one more digit, since it is halved.
    let wide = lift.ring().with_precision(digits + 1);
    let numerator = w.numerator.convert(&wide);
    let one = times_power(
        &Poly::one(&wide),
        &lift.radical.convert(&wide),
        2 * w.pole_order,
    );
    let mut defect = (one - &(&numerator * &numerator * &square.convert(&wide)))
        .words()
        .to_vec();
    if !wide.divide_by_p_power(&mut defect, known + 1) {
        return Err(too_slow());
    }

    // The correction has the new digits only.
    let narrow = lift.ring().with_precision(digits - known);
    let correction =
        Poly::new(&narrow, narrow.convert(&wide, &defect)) * &w.numerator.convert(&narrow);
    let (correction, rest) = divide_by_power(
        &correction,
        &lift.radical.convert(&narrow),
        3 * w.pole_order - pole_order,
    );
    if !rest.is_zero() {
        return Err(too_slow());
    }

    let ring = lift.ring().with_precision(digits);
    let correction = Poly::new(
        &ring,
        ring.times_p_power(correction.convert(&ring).words(), known),
    );
    let kept = times_power(
        &w.numerator.convert(&ring),
        &lift.radical.convert(&ring),
        pole_order - w.pole_order,
    );
    Ok(Fraction {
        numerator: kept + &correction,
        pole_order,
    })
}

/// 2^`shift` times the images of the x^i·dx/z for i < `count`, over dx/z.
pub fn images(lift: &Lift, w: &Fraction, count: usize, shift: u32) -> Vec<Expansion> {
    let ring = lift.ring();
    let factor = Poly::new(
        ring,
        ring.times_p_power(lift.discriminant.words(), shift + 1),
    )
    .shifted(1);
    let first = Fraction {
        numerator: w.numerator.convert(ring) * &factor,
        pole_order: w.pole_order,
    };
    let mut images = vec![Expansion::new(&first, &lift.radical)];
    for i in 1..count {
        images.push(images[i - 1].times_x(&lift.radical).times_x(&lift.radical));
    }
    images
}
