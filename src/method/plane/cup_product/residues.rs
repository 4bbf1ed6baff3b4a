//! The residues Res η·∫ω that make up a cup product (Theorem 2.6 and section 7).

use super::end::End;
use super::series::{Point, Series};
use crate::algebra::Matrix;
use crate::arith::split_valuation;

/// The integrals at one end of the multiples of dx/f_y by some monomials, without their logarithms.
pub struct Integrals<'a> {
    end: &'a End<'a>,
    monomials: &'a [[usize; 2]],
    /// The exponents of t that are kept.
    range: [i64; 2],
    /// The coefficients of each integral from the last down, times p^shift.
    reversed: Vec<Vec<u32>>,
}

impl<'a> Integrals<'a> {
    /// The terms from t^−`pole` to t^`last`, where p^`shift` clears the denominators.
    pub fn new(
        end: &'a End,
        (point, form): (&Point, &Series),
        monomials: &'a [[usize; 2]],
        [pole, last]: [i64; 2],
        (p, shift): (u64, u32),
    ) -> Self {
        let (ring, base, len) = (
            &end.extension.ring,
            end.extension.ring.base(),
            (last + pole + 1) as usize,
        );
        let parts = || {
            (-pole..=last)
                .rev()
                .map(|m| (m != 0).then(|| split_valuation(m, p)))
        };
        let units: Vec<u32> = parts()
            .flat_map(|part| base.int(part.map_or(1, |(_, unit)| unit)))
            .collect();
        let powers: Vec<u32> = parts()
            .flat_map(|part| {
                base.int(part.map_or(0, |(valuation, _)| p.pow(shift - valuation) as i64))
            })
            .collect();
        let factors = base.pointwise(
            &base.inverses(&units).expect("the units are prime to p"),
            &powers,
        );
        let mut reversed = vec![Vec::new(); monomials.len()];
        point.multiples(form, monomials, |place, multiple| {
            reversed[place] = ring.scale_runs(
                &multiple
                    .terms(-pole - 1, last - 1)
                    .reversed(len)
                    .padded(len),
                &factors,
            );
        });
        Self {
            end,
            monomials,
            range: [-pole, last],
            reversed,
        }
    }

    /// Entry (i, j) is p^shift·Res η_j·∫ω_i, summed over the conjugates of the end, where η_j is monomial j at `point`
    /// times `form`.
    pub fn residues(&self, point: &Point, form: &Series, mut done: impl FnMut(f64)) -> Matrix {
        let (ring, size, [first, last]) =
            (&self.end.extension.ring, self.monomials.len(), self.range);
        let (mut residues, mut count) = (Matrix::zero(ring, size, size), 0);
        point.multiples(form, self.monomials, |j, multiple| {
            let terms = multiple.terms(-last - 1, -first - 1);
            (0..size).for_each(|i| residues.set(i, j, &ring.dot(terms.words(), &self.reversed[i])));
            count += 1;
            done(f64::from(count) / size as f64);
        });
        Matrix::new(
            self.end.extension.ground(),
            size,
            size,
            self.end.extension.trace(residues.words()),
        )
    }
}
