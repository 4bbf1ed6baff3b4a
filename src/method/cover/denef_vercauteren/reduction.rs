//! Reduction of the forms A·dx/z to the span of the x^i·dx/z, by the relations d(B·z) = (B′·Δ + B·Δ′/2)·dx/z.
//!
//! Each relation is divided by 2 or more. The caller scales its forms so that every such division is exact.

use super::expansion::{Expansion, digits};
use super::lift::Lift;
use crate::algebra::{Matrix, Poly, Radix};
use crate::arith::{LinearMap, Ring, pieces, split_valuation};
use crate::error::{Error, Result};
use crate::observer::Observer;

/// Removes the poles on H, and leaves polynomials.
pub fn lower_poles(
    lift: &Lift,
    mut forms: Vec<Expansion>,
    observer: &mut Observer,
) -> Result<Vec<Poly>> {
    let ring = lift.ring();
    let degree = lift.radical.degree();
    if degree == 0 {
        return Ok(forms.into_iter().map(|form| form.polynomial).collect());
    }
    // A relation changes so many digits after the one that it clears.
    let reach = (lift.discriminant.degree() - 1).div_ceil(degree);
    let relations = pole_relations(lift, reach)?;
    let digit_words = degree * ring.width();
    let len = reach * digit_words;

    let order = forms[0].digits.len() / digit_words;
    for form in &mut forms {
        form.digits.resize((order + reach) * digit_words, 0);
    }
    for place in 0..order {
        let k = (order - place) as i64;
        let mut leading = Vec::new();
        for form in &forms {
            leading.extend_from_slice(&form.digits[place * digit_words..][..digit_words]);
        }
        let both = relations.apply(&leading);
        let mut exact = pieces(&both, 2 * len, 0..len, len);
        let t_1 = pieces(&both, 2 * len, len..2 * len, len);
        ring.sub_assign(&mut exact, &ring.mul_int(&t_1, k));
        let exact = divide(ring, exact, 2 - 4 * k)?;
        for (form, exact) in forms.iter_mut().zip(exact.chunks_exact(len)) {
            ring.sub_assign(&mut form.digits[(place + 1) * digit_words..], exact);
        }
        observer.done(place, order);
    }

    // The last relations spill over into the polynomial part.
    let whole = |form: Expansion| {
        let spilled = form.digits[order * digit_words..].chunks(digit_words);
        let spilled = spilled.map(|digit| Poly::new(ring, digit)).collect();
        form.polynomial + &Radix::assemble(spilled, &lift.radical)
    };
    Ok(forms.into_iter().map(whole).collect())
}

/// From the digit of H^(−k) to T_0 and T_1, where (T_0 − k·T_1)/(2(1 − 2k)) has the later digits of its relation.
///
/// For B = b/H^k the relation is 2(1 − 2k)·b·H′·f/H^(k+1) to leading order, and H′·f/H is a unit modulo H.
fn pole_relations(lift: &Lift, reach: usize) -> Result<LinearMap> {
    let Lift {
        f,
        radical,
        discriminant,
        ..
    } = lift;
    let reciprocal = (radical.derivative() * &f.quotient(radical))
        .inverse_modulo(radical)
        .ok_or_else(|| Error::internal("the model is singular at a root of h"))?;
    let slope = radical.derivative() * &discriminant.quotient(radical);
    let half_derivative = lift.half_derivative();
    let mut rows = Vec::new();
    for i in 0..radical.degree() {
        let b = reciprocal.shifted(i).remainder(radical);
        let t_0 = b.derivative() * discriminant + &(&b * &half_derivative);
        let t_1 = b * &slope;
        rows.extend(digits(&t_0.quotient(radical), radical, reach));
        rows.extend(digits(&t_1.quotient(radical), radical, reach));
    }
    Ok(LinearMap::new(
        lift.ring(),
        &rows,
        2 * reach * radical.degree(),
    ))
}

/// Lowers each polynomial to degree deg Δ − 2, by the relations for B = x^k, and gives the results as columns.
pub fn lower_degrees(lift: &Lift, forms: &[Poly], observer: &mut Observer) -> Result<Matrix> {
    let ring = lift.ring();
    let width = ring.width();
    let degree = lift.discriminant.degree();
    // The leading coefficient of Δ is a unit if its degree is even, and otherwise 4 times one.
    let (unit, factor) = if degree.is_multiple_of(2) {
        (lift.discriminant.leading(), 1)
    } else {
        (lift.f.leading(), 4)
    };
    let reciprocal = ring
        .inverse(&unit)
        .ok_or_else(|| Error::internal("the model is singular at infinity"))?;
    let discriminant = lift.discriminant.scale(&reciprocal);
    let half_derivative = lift.half_derivative().shifted(1).scale(&reciprocal);

    // One spare place in front takes the term x^(k−1)·k·Δ(0) of k = 0.
    let len = forms.iter().map(Poly::len).fold(degree, usize::max);
    let mut forms: Vec<_> = forms
        .iter()
        .map(|form| form.shifted(1).padded(len + 1))
        .collect();
    for k in (0..=len - degree).rev() {
        let mut tops = Vec::new();
        for form in &forms {
            tops.extend_from_slice(&form[(k + degree) * width..][..width]);
        }
        let multiples = divide(ring, tops, (factor * (2 * k + degree) / 2) as i64)?;
        let relation = (discriminant.scale_int(k as i64) + &half_derivative).padded(degree);
        let exact = ring.matrix_product((forms.len(), 1, degree), &multiples, &relation);
        for (form, exact) in forms.iter_mut().zip(exact.chunks_exact(degree * width)) {
            ring.sub_assign(&mut form[k * width..], exact);
        }
        observer.left(k, len);
    }
    Ok(Matrix::from_fn(ring, degree - 1, forms.len(), |i, j| {
        &forms[j][(i + 1) * width..][..width]
    }))
}

/// An array divided by an integer that divides it.
fn divide(ring: &Ring, mut array: Vec<u32>, divisor: i64) -> Result<Vec<u32>> {
    let (valuation, unit) = split_valuation(divisor, 2);
    if !ring.divide_by_p_power(&mut array, valuation) {
        return Err(Error::internal(
            "a reduction lost more digits than its bound",
        ));
    }
    let base = ring.base();
    Ok(base.scale(&array, &base.inverse(&base.int(unit)).expect("it is odd")))
}
