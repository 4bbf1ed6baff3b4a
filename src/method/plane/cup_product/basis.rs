//! A basis of the integral de Rham cohomology, and its cup products M₁ (section 8; step 2 of Algorithm 8.1).
//!
//! If H¹(O(k·H)) = 0, every class of H¹_dR(C/Z_q) is that of a form whose polar part at each missing point is the
//! derivative of an integral Laurent polynomial with its poles in k·H. The cup product is perfect on H¹_dR(C/Z_q),
//! so any 2g such forms whose cup products have a unit determinant are a basis.

use super::end::End;
use super::model::Model;
use super::residues::Integrals;
use super::series::Window;
use crate::algebra::Matrix;
use crate::arith::{Ring, split_valuation};
use crate::error::{Error, Result};

pub struct Basis {
    /// The forms are combinations of these monomials, times dx/f_y.
    pub monomials: Vec<[usize; 2]>,
    /// One column for each form.
    pub forms: Matrix,
    /// The cup products of the monomial forms, times p^shift.
    pub monomial_pairing: Matrix,
}

impl Basis {
    /// p^`shift` is to clear the denominators of the integrals, and `ring` to have more digits than that.
    pub fn integral(
        model: &Model,
        ends: &[End],
        ring: &Ring,
        genus: usize,
        (p, shift): (u64, u32),
    ) -> Result<Self> {
        let (monomials, fault) = (model.numerators(), || {
            Error::internal("the forms of the second kind are too few")
        });
        let size = monomials.len();
        let mut pairing = Matrix::zero(ring, size, size);
        // Each m with the coefficients of t^(−m−1)·dt in the monomial forms, one row for each coordinate over Z_q.
        let mut polar_parts = Vec::new();
        for end in ends {
            let pole = ((model.nonspecial() + 1) * end.point.scale) as i64;
            let (point, form) = end.expand(Window {
                growth: 0,
                span: 2 * pole + 2,
            })?;
            pairing += &Integrals::new(end, (&point, &form), &monomials, [pole, pole], (p, shift))
                .residues(&point, &form, |_| {});
            let mut forms = vec![form.clone(); size];
            point.multiples(&form, &monomials, |place, multiple| {
                forms[place] = multiple.clone()
            });
            for m in (0..pole).filter(|&m| (m as u64).is_multiple_of(p)) {
                let words: Vec<u32> = forms
                    .iter()
                    .flat_map(|form| form.terms(-m - 1, -m - 1).padded(1))
                    .collect();
                let coordinates = Matrix::new(
                    ring,
                    size,
                    end.extension.degree(),
                    end.extension.coefficients(&words),
                );
                polar_parts.push((m, coordinates.transposed()));
            }
        }

        let residues: Vec<u32> = polar_parts
            .iter()
            .filter(|(m, _)| *m == 0)
            .flat_map(|(_, rows)| rows.words())
            .copied()
            .collect();
        let residues = Matrix::new(ring, residues.len() / (size * ring.width()), size, residues);
        let mut forms = residues.kernel().ok_or_else(fault)?.transposed();
        for (m, rows) in polar_parts.iter().filter(|(m, _)| *m > 0) {
            for digit in 0..split_valuation(*m, p).0 {
                forms = &forms * &kernel_lattice(&digit_of(&(rows * &forms), digit)?, ring);
            }
        }
        // The independent columns of an alternating matrix meet the same rows in an invertible block.
        let chosen = digit_of(&(&forms.transposed() * &pairing * &forms), shift)?
            .echelonise(forms.columns());
        if chosen.len() != 2 * genus {
            return Err(fault());
        }
        let is_used = |&i: &usize| chosen.iter().any(|&j| !ring.is_zero(&forms[(i, j)]));
        let used: Vec<usize> = (0..size)
            .filter(|i| model.has_kedlaya_basis() || is_used(i))
            .collect();
        Ok(Self {
            monomials: used.iter().map(|&i| monomials[i]).collect(),
            forms: Matrix::from_fn(ring, used.len(), chosen.len(), |i, j| {
                &forms[(used[i], chosen[j])]
            }),
            monomial_pairing: Matrix::from_fn(ring, used.len(), used.len(), |i, j| {
                &pairing[(used[i], used[j])]
            }),
        })
    }
}

/// `matrix`/p^`exponent`, modulo p^`precision`.
pub fn divided(matrix: &Matrix, exponent: u32, precision: u32) -> Result<Matrix> {
    let (ring, mut quotient) = (matrix.ring(), matrix.clone());
    let exact = ring.divide_by_p_power(quotient.words_mut(), exponent);
    exact
        .then(|| quotient.convert(&ring.with_precision(precision)))
        .ok_or_else(|| Error::internal("a cup product of integral forms is not integral"))
}

fn digit_of(matrix: &Matrix, exponent: u32) -> Result<Matrix> {
    divided(matrix, exponent, 1)
}

/// As columns, a basis of the vectors over `ring` that a matrix over F_q kills modulo p.
fn kernel_lattice(conditions: &Matrix, ring: &Ring) -> Matrix {
    let (size, mut reduced) = (conditions.columns(), conditions.clone());
    let (pivots, mut lattice) = (reduced.echelonise(size), Matrix::identity(ring, size));
    let reduced = reduced.convert(ring);
    for (row, &pivot) in pivots.iter().enumerate() {
        lattice
            .row_mut(pivot)
            .copy_from_slice(&ring.neg(reduced.row(row)));
        lattice.set(pivot, pivot, &ring.times_p_power(&ring.one(), 1));
    }
    lattice
}
