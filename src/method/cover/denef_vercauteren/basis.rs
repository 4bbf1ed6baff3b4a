//! H¹ of the projective curve: the combinations of the x^i·dx/z that have no residues at infinity.

use super::bounds::Bounds;
use super::lift::Lift;
use crate::algebra::{Matrix, Poly};
use crate::error::{Error, Result};
use crate::zeta::FrobeniusMatrix;

pub struct Basis {
    /// The x^i·dx/z with i below this span the cohomology of the affine curve.
    pub affine_dimension: usize,
    /// With two points at infinity, the i = g for which x^i·dx/z has simple poles there.
    pub logarithmic_form: Option<usize>,
    /// The other i.
    pub exponents: Vec<usize>,
}

impl Basis {
    pub fn new(lift: &Lift, genus: usize) -> Self {
        let affine_dimension = lift.discriminant.degree() - 1;
        let logarithmic_form = if affine_dimension > 2 * genus {
            Some(genus)
        } else {
            None
        };
        Self {
            affine_dimension,
            logarithmic_form,
            exponents: (0..affine_dimension)
                .filter(|&i| Some(i) != logarithmic_form)
                .collect(),
        }
    }

    /// From p^shift times Frobenius on the affine curve to Frobenius on this basis.
    pub fn restrict(
        &self,
        lift: &Lift,
        mut affine: Matrix,
        bounds: &Bounds,
    ) -> Result<FrobeniusMatrix> {
        if let Some(g) = self.logarithmic_form {
            let residues = residues_at_infinity(lift)
                .ok_or_else(|| Error::internal("h has no unit at its top"))?;
            let logarithmic_image = affine.block(0..self.affine_dimension, g..g + 1);
            affine -= &(logarithmic_image * &residues.frobenius());
            if lift.ring().valuation((&residues * &affine).words()) < bounds.digits + bounds.shift {
                return Err(Error::internal(
                    "Frobenius gave a residue at infinity to a form that had none",
                ));
            }
        }
        let scaled = affine
            .select_rows(&self.exponents)
            .select_columns(&self.exponents);
        Ok(FrobeniusMatrix::new(&scaled, bounds.shift, bounds.digits))
    }
}

/// With two points at infinity, the residues there of x^i·dx/z for i ≤ 2g, over that of x^g·dx/z, as a row.
///
/// They are the coefficients of (1 + 4u)^(−1/2)/h in 1/x, for u = f/h², scaled to begin with 1.
fn residues_at_infinity(lift: &Lift) -> Option<Matrix> {
    let ring = lift.ring();
    let len = lift.h.degree();
    let h_inverse = lift.h.reversed(len + 1).inverse_series(len)?;
    let u = lift
        .f
        .reversed(2 * len + 1)
        .mul_low(&h_inverse.pow_series(2, len), len);

    // 1 + 4u is a constant times 1 − 4v, and (1 − 4v)^(−1/2) = Σ C(2k, k)·v^k.
    let constant = ring.add(&ring.one(), &ring.mul_int(&u.coefficient(0), 4));
    let v = u
        .slice(1..len)
        .shifted(1)
        .scale(&ring.neg(&ring.inverse(&constant)?));
    let mut root = Poly::zero(ring);
    for k in (0..len).rev() {
        let binomial = ring.big_int(&num_integer::binomial((2 * k).into(), k.into()));
        root = root.mul_low(&v, len) + &Poly::constant(ring, &binomial);
    }

    let residues = root
        .mul_low(&h_inverse, len)
        .scale(&lift.h.leading())
        .shifted(len - 1);
    Some(Matrix::new(
        ring,
        1,
        2 * len - 1,
        residues.padded(2 * len - 1),
    ))
}
