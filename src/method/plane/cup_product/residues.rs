//! The residues Res η·∫ω that make up a cup product (Theorem 2.6 and section 7).

use std::ops::RangeInclusive;

use super::bounds::Bounds;
use super::end::End;
use super::estimate;
use super::series::Expansion;
use crate::algebra::Matrix;
use crate::arith::{Ring, split_valuation};
use crate::observer::Observer;

/// The integrals at one end of the multiples of dx/f_y by some monomials, without their logarithms.
pub struct Integrals<'a> {
    end: &'a End<'a>,
    monomials: &'a [[usize; 2]],
    /// The exponents of t that are kept.
    exponents: RangeInclusive<i64>,
    /// The coefficients of each integral from the last down, times p^shift.
    reversed: Vec<Vec<u32>>,
}

impl<'a> Integrals<'a> {
    pub fn new(
        end: &'a End,
        expansion: &Expansion,
        monomials: &'a [[usize; 2]],
        exponents: RangeInclusive<i64>,
        bounds: &Bounds,
    ) -> Self {
        let ring = &end.extension.ring;
        let (first, last) = exponents.clone().into_inner();
        let len = (last - first + 1) as usize;
        let factors = scaled_reciprocals(ring.base(), exponents.clone().rev(), bounds);
        let mut reversed = vec![Vec::new(); monomials.len()];
        expansion.multiples(monomials, |place, form| {
            let coefficients = form.terms(first - 1, last - 1).reversed(len).padded(len);
            reversed[place] = ring.scale_runs(&coefficients, &factors);
        });
        Self {
            end,
            monomials,
            exponents,
            reversed,
        }
    }

    /// Entry (i, j) is p^shift·Res η_j·∫ω_i, summed over the conjugates of the end, for the multiples η_j of `other`.
    pub fn residues(&self, other: &Expansion, observer: &mut Observer) -> Matrix {
        let extension = &self.end.extension;
        let size = self.monomials.len();
        let mut residues = Matrix::zero(&extension.ring, size, size);
        let mut done = 0;
        other.multiples(self.monomials, |j, form| {
            let terms = form.terms(-self.exponents.end() - 1, -self.exponents.start() - 1);
            for (i, integral) in self.reversed.iter().enumerate() {
                residues.set(i, j, &extension.ring.dot(terms.words(), integral));
            }
            done += 1;
            estimate::residues_done(done, size, observer);
        });
        Matrix::new(
            extension.ground(),
            size,
            size,
            extension.trace(residues.words()),
        )
    }
}

/// The array of the p^shift/m, with 0 in place of the logarithm's m = 0.
fn scaled_reciprocals(
    base: &Ring,
    exponents: impl Iterator<Item = i64>,
    bounds: &Bounds,
) -> Vec<u32> {
    let mut units = Vec::new();
    let mut powers = Vec::new();
    for m in exponents {
        if m == 0 {
            units.extend(base.one());
            powers.extend(base.zero());
        } else {
            let (valuation, unit) = split_valuation(m, bounds.p);
            units.extend(base.int(unit));
            powers.extend(base.int(bounds.p.pow(bounds.shift - valuation) as i64));
        }
    }
    base.pointwise(
        &base.inverses(&units).expect("the units are prime to p"),
        &powers,
    )
    .to_vec()
}
