//! The matrices P and Δ that certify smoothness, and give the direction in which Frobenius is corrected (section 3).

use super::model::{Model, gradient};
use crate::algebra::{Matrix, Poly};
use crate::arith::Ring;
use crate::error::{Error, Result};

/// P_1·f_x + P_2·f_y = 1 + Δ·f over F_q: equation (3.1).
pub struct Certificate {
    pub p: [Vec<Poly>; 2],
    pub delta: Vec<Poly>,
    /// δ: the weights of P_1 and P_2 exceed those of x and y by at most this.
    pub excess: usize,
}

impl Certificate {
    /// The certificate of least excess, by linear algebra.
    pub fn find(model: &Model, field: &Ring) -> Result<Self> {
        // Riemann–Roch gives the first bound unless the line at infinity is a wild tangent; Bézout gives the second.
        let f = model.lift(field);
        [2 * model.nonspecial(), model.degree * model.degree]
            .into_iter()
            .find_map(|bound| Self::within(model, &f, bound))
            .ok_or_else(|| Error::internal("the affine model is not smooth"))
    }

    fn within(model: &Model, f: &[Poly], bound: usize) -> Option<Self> {
        let (field, [f_x, f_y]) = (f[0].ring(), gradient(f));
        let (generators, allowance) = ([f, &f_x, &f_y], [0, model.weights[0], model.weights[1]]);
        let mut unknowns: Vec<(usize, [usize; 2])> = (0..3)
            .flat_map(|k| {
                model
                    .monomials(bound + allowance[k])
                    .into_iter()
                    .map(move |m| (k, m))
            })
            .collect();
        let excess = |&(k, m): &(usize, [usize; 2])| {
            if k == 0 {
                0
            } else {
                model.weight(m).saturating_sub(allowance[k])
            }
        };
        unknowns.sort_by_key(excess);

        let equations = model.monomials(bound + model.degree);
        let entry = |row: usize, column: usize| {
            let ([i, j], (k, [a, b])) = (equations[row], unknowns[column]);
            let coefficient = || {
                Some(
                    generators[k]
                        .get(j.checked_sub(b)?)?
                        .coefficient(i.checked_sub(a)?),
                )
            };
            coefficient().unwrap_or_else(|| field.zero())
        };
        let one = Matrix::from_fn(field, equations.len(), 1, |row, _| {
            field.int(i64::from(row == 0))
        });
        let solution =
            Matrix::from_fn(field, equations.len(), unknowns.len(), entry).solve(&one)?;

        let (mut polynomials, mut greatest) = ([Vec::new(), Vec::new(), Vec::new()], 0);
        for (row, unknown) in unknowns
            .iter()
            .enumerate()
            .filter(|(row, _)| !field.is_zero(solution.row(*row)))
        {
            let (polynomial, [i, j]) = (&mut polynomials[unknown.0], unknown.1);
            polynomial.resize(polynomial.len().max(j + 1), Poly::zero(field));
            polynomial[j] += &Poly::constant(field, solution.row(row)).shifted(i);
            greatest = excess(unknown);
        }
        let [delta, p_1, p_2] = polynomials;
        Some(Self {
            p: [p_1, p_2],
            delta: delta.iter().map(|row| -row).collect(),
            excess: greatest,
        })
    }
}
