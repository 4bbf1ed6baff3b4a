//! The Gauss–Manin connection of y² = D(t)·f(x, t), in the basis x^i·dx/y (Lauder, section 8.3).

use super::lift::Lift;
use crate::algebra::{Bivariate, Poly, PolyMatrix};
use crate::variety::jacobian_matrix;

/// G, for the connection G/s with s the lift's radical; `None` if it has a pole that is not simple.
///
/// The derivative of x^i·dx/y is −P·dx/2y³ with P = x^i·∂f/∂t, and if P = A·f + B·∂f/∂x then P·dx/y³ = (A + 2·∂B/∂x)·dx/y.
pub fn connection_numerator(lift: &Lift, exponents: &[usize]) -> Option<PolyMatrix> {
    let Lift {
        twist,
        monic: f,
        radical,
    } = lift;
    let (ring, degree, matrix) = (f.ring(), f.degree_in_y(), jacobian_matrix(f));
    let cofactor = |i: usize| {
        let minor = PolyMatrix::from_fn(ring, degree - 1, degree - 1, |a, b| {
            matrix[(a + usize::from(a >= i), b + 1)].clone()
        });
        minor
            .determinant()
            .scale_int(if i.is_multiple_of(2) { 1 } else { -1 })
    };
    // This times ∂f/∂x is Δ, modulo f.
    let inverse = Bivariate::new(ring, (0..degree).map(cofactor).collect());
    let discriminant = (0..degree).fold(Poly::zero(ring), |sum, i| {
        sum + &(inverse.row(i) * &matrix[(i, 0)])
    });
    let minus_half = ring.inverse(&ring.int(-2))?;
    let reduce = |i: usize| {
        let power = Bivariate::new(
            ring,
            (0..=i)
                .map(|j| Poly::from_ints(ring, &[(i == j).into()]))
                .collect(),
        );
        let numerator = power * &f.derivative_in_x();
        let b = (&numerator * &inverse).pseudo_div_rem(f).1;
        let a = (numerator.map(|row| row * &discriminant) - &(&b * &f.derivative_in_y()))
            .pseudo_div_rem(f)
            .0;
        a + &b.derivative_in_y().map(|row| row.scale_int(2))
    };
    let residues = residues_at_infinity(f);
    let logarithmic = (!residues.is_empty()).then(|| reduce(degree / 2 - 1));
    let twisting = twist.derivative() * &radical.exact_quotient(twist)?;
    let mut numerator = PolyMatrix::zero(ring, exponents.len(), exponents.len());
    for (column, &i) in exponents.iter().enumerate() {
        let mut image = reduce(i);
        if let (Some(logarithmic), Some(k)) = (&logarithmic, (i + 1).checked_sub(degree / 2)) {
            image -= &logarithmic.map(|row| row * &residues[k]);
        }
        for (row, &j) in exponents.iter().enumerate() {
            numerator[(row, column)] = (image.row(j) * radical).exact_quotient(&discriminant)?;
        }
        numerator[(column, column)] += &twisting;
    }
    Some(numerator.map(|entry| entry.scale(&minus_half)))
}

/// For an even degree n, the residues of x^(n/2 − 1 + k)·dx/√f at infinity: the coefficients of (f/x^n)^(−1/2) in 1/x.
fn residues_at_infinity(f: &Bivariate) -> Vec<Poly> {
    let (ring, degree) = (f.ring(), f.degree_in_y());
    if degree % 2 == 1 {
        return Vec::new();
    }
    let (len, minus_half) = (degree / 2, ring.inverse(&ring.int(-2)).unwrap_or_default());
    let reversed = Bivariate::new(ring, f.rows().iter().rev().take(len).cloned().collect());
    let mut root = vec![Poly::one(ring)];
    for k in 1..len {
        let known = Bivariate::new(ring, root.clone());
        root.push((&known * &known * &reversed).row(k).scale(&minus_half));
    }
    root
}
