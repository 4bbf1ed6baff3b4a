//! Frobenius on the form dx/z, by Newton's iteration for an inverse square root.
//!
//! With x → x², z goes to z·R for some R in Z_q[x, 1/H]†, whose square is Δ^σ(x²)/Δ. So x^i·dx/z goes to
//! 2x^(2i+1)·Δ·w·dx/z, where w = 1/(Δ·R) is an inverse square root of the polynomial Δ·Δ^σ(x²).

use super::lift::{Growth, Lift};
use crate::algebra::{Divisor, Poly};
use crate::error::{Error, Result};
use crate::observer::Observer;

/// `numerator`/H^`pole_order`.
pub struct Fraction {
    pub numerator: Poly,
    pub pole_order: usize,
}

/// Division by a power of H, which is a shift for H = x.
pub fn divide_by_power(poly: &Poly, radical: &Poly, exponent: usize) -> (Poly, Poly) {
    if radical.degree() <= 1 {
        let cut = exponent * radical.degree();
        return (poly.slice(cut..poly.len()), poly.slice(0..cut));
    }
    let power = radical.pow(exponent);
    Divisor::with_reach(&power, poly.len().saturating_sub(power.degree()).max(1)).div_rem(poly)
}

fn times_power(poly: &Poly, radical: &Poly, exponent: usize) -> Poly {
    if radical.degree() <= 1 {
        poly.shifted(exponent * radical.degree())
    } else {
        poly * &radical.pow(exponent)
    }
}

/// w modulo 4. That y goes to y² modulo 2 fixes its sign: w ≡ (h^σ(x²) + 2f)/h⁵.
pub fn first_digits(lift: &Lift, growth: &Growth) -> Fraction {
    let cofactor = lift.radical.pow(growth.multiplicity).quotient(&lift.h);
    let ring = lift.h.ring().with_precision(2);
    let numerator = (lift.h.frobenius().inflated(2) + &lift.f.scale_int(2)).convert(&ring);
    Fraction {
        numerator: numerator * &cofactor.convert(&ring).pow(5),
        pole_order: 5 * growth.multiplicity,
    }
}

/// w modulo 2^`digits`, for `digits` ≥ 2 and below the precision of the lift.
pub fn inverse_root(
    lift: &Lift,
    growth: &Growth,
    digits: u32,
    observer: &mut Observer,
) -> Result<Fraction> {
    let (full, square) = (
        lift.h.ring(),
        lift.discriminant.frobenius().inflated(2) * &lift.discriminant,
    );
    // A step takes k digits to 2k − 1.
    let mut precisions: Vec<u32> = std::iter::successors(Some(digits), |&k| Some(k / 2 + 1))
        .take_while(|&k| k > 2)
        .collect();
    precisions.reverse();
    let mut w = first_digits(lift, growth);
    for precision in precisions {
        let (known, pole_order) = (w.numerator.ring().precision(), growth.pole_order(precision));
        let [wide, ring, narrow] =
            [precision + 1, precision, precision - known].map(|k| full.with_precision(k));
        let numerator = w.numerator.convert(&wide);
        let one = times_power(
            &Poly::one(&wide),
            &lift.radical.convert(&wide),
            2 * w.pole_order,
        );
        let mut defect = (one - &(&numerator * &numerator * &square.convert(&wide)))
            .words()
            .to_vec();
        let converges = wide.divide_by_p_power(&mut defect, known + 1);
        let correction =
            Poly::new(&narrow, narrow.convert(&wide, &defect)) * &w.numerator.convert(&narrow);
        let (correction, rest) = divide_by_power(
            &correction,
            &lift.radical.convert(&narrow),
            3 * w.pole_order - pole_order,
        );
        if !converges || !rest.is_zero() {
            return Err(Error::internal(
                "the series of Frobenius converges more slowly than its bound",
            ));
        }
        let correction = Poly::new(
            &ring,
            ring.times_p_power(correction.convert(&ring).words(), known),
        );
        let kept = times_power(
            &w.numerator.convert(&ring),
            &lift.radical.convert(&ring),
            pole_order - w.pole_order,
        );
        w = Fraction {
            numerator: kept + &correction,
            pole_order,
        };
        observer.progress((f64::from(precision) / f64::from(digits)).powi(2));
    }
    Ok(w)
}
