//! The Gauss–Manin connection of y² = D(t)·f(x, t), in the basis x^i·dx/y (Lauder, section 8.3).

use super::lift::Lift;
use crate::algebra::{Bivariate, Poly, PolyMatrix};
use crate::arith::Ring;
use crate::variety::jacobian_matrix;

/// The connection G/s, which has simple poles.
pub struct GaussManin {
    /// G.
    pub numerator: PolyMatrix,
    /// s, the lift's radical.
    pub radical: Poly,
}

impl GaussManin {
    pub fn convert(&self, ring: &Ring) -> Self {
        Self {
            numerator: self.numerator.convert(ring),
            radical: self.radical.convert(ring),
        }
    }
}

/// On the forms with these `exponents` i, less their residues at infinity; `None` if it has a pole that is not simple.
pub fn connection(lift: &Lift, exponents: &[usize]) -> Option<GaussManin> {
    let Lift {
        twist,
        monic: f,
        radical,
    } = lift;
    let ring = f.ring();
    let bezout = Bezout::new(f);
    let residues = residues_at_infinity(f);
    let first_with_residue = f.degree_in_y() / 2 - 1;
    let logarithmic = if residues.is_empty() {
        None
    } else {
        Some(bezout.derivative(first_with_residue))
    };
    let twisting = twist.derivative() * &radical.exact_quotient(twist)?;

    let mut numerator = PolyMatrix::zero(ring, exponents.len(), exponents.len());
    for (column, &i) in exponents.iter().enumerate() {
        let mut image = bezout.derivative(i);
        if let Some(logarithmic) = &logarithmic
            && i >= first_with_residue
        {
            image -= &logarithmic.map(|row| row * &residues[i - first_with_residue]);
        }
        for (row, &j) in exponents.iter().enumerate() {
            numerator[(row, column)] =
                (image.row(j) * radical).exact_quotient(&bezout.discriminant)?;
        }
        numerator[(column, column)] += &twisting;
    }
    let minus_half = ring.inverse(&ring.int(-2))?;
    Some(GaussManin {
        numerator: numerator.map(|entry| entry.scale(&minus_half)),
        radical: radical.clone(),
    })
}

/// `cofactor`·∂f/∂x = Δ modulo f. As a `Bivariate`, f has t for its first variable and x for its second.
struct Bezout<'a> {
    f: &'a Bivariate,
    cofactor: Bivariate,
    /// Δ.
    discriminant: Poly,
}

impl<'a> Bezout<'a> {
    /// By the expansion of the determinant of ∂f/∂x modulo f along its first column.
    fn new(f: &'a Bivariate) -> Self {
        let ring = f.ring();
        let degree = f.degree_in_y();
        let matrix = jacobian_matrix(f);
        let mut rows = Vec::new();
        let mut discriminant = Poly::zero(ring);
        for i in 0..degree {
            let other_rows: Vec<usize> = (0..degree).filter(|&row| row != i).collect();
            let minor = PolyMatrix::from_fn(ring, degree - 1, degree - 1, |a, b| {
                matrix[(other_rows[a], b + 1)].clone()
            });
            let sign = if i.is_multiple_of(2) { 1 } else { -1 };
            let cofactor = minor.determinant().scale_int(sign);
            discriminant += &(&cofactor * &matrix[(i, 0)]);
            rows.push(cofactor);
        }
        Self {
            f,
            cofactor: Bivariate::new(ring, rows),
            discriminant,
        }
    }

    /// −2Δ times the derivative in t of x^i·dx/√f, over dx/√f.
    ///
    /// That derivative is −P·dx/2y³ with P = x^i·∂f/∂t, and if P = A·f + B·∂f/∂x then P·dx/y³ = (A + 2·∂B/∂x)·dx/y.
    fn derivative(&self, i: usize) -> Bivariate {
        let f = self.f;
        let mut x_to_i = vec![Poly::zero(f.ring()); i];
        x_to_i.push(Poly::one(f.ring()));
        let numerator = Bivariate::new(f.ring(), x_to_i) * &f.derivative_in_x();
        let (_, b) = (&numerator * &self.cofactor).pseudo_div_rem(f);
        let multiple_of_f =
            numerator.map(|row| row * &self.discriminant) - &(&b * &f.derivative_in_y());
        let (a, _) = multiple_of_f.pseudo_div_rem(f);
        a + &b.derivative_in_y().map(|row| row.scale_int(2))
    }
}

/// For an even degree n, the residues of x^(n/2 − 1 + k)·dx/√f at infinity: the coefficients of (f/x^n)^(−1/2) in 1/x.
fn residues_at_infinity(f: &Bivariate) -> Vec<Poly> {
    let ring = f.ring();
    let degree = f.degree_in_y();
    if degree % 2 == 1 {
        return Vec::new();
    }
    let len = degree / 2;
    let minus_half = ring.inverse(&ring.int(-2)).expect("p is odd");
    let reversed = Bivariate::new(ring, f.rows().iter().rev().take(len).cloned().collect());
    let mut root = vec![Poly::one(ring)];
    for k in 1..len {
        let known = Bivariate::new(ring, root.clone());
        root.push((&known * &known * &reversed).row(k).scale(&minus_half));
    }
    root
}
