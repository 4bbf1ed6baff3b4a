//! The series s·C·Φ(0)·σ(C)⁻¹, for a denominator s that makes it a polynomial.
//!
//! s·C is the long series. Φ(0)·σ(C)⁻¹ is a series in t^p, and so a short one.

use std::ops::Range;

use super::bounds::Budget;
use super::equation::Connection;
use super::estimate;
use super::numerator::entry_series;
use crate::algebra::{Matrix, Poly, PolyMatrix};
use crate::arith::Ring;
use crate::error::{Error, Result};
use crate::observer::Observer;

/// Classes of exponents modulo p that are multiplied by the short series together.
const PHASES: usize = 16;

/// A block of the Frobenius structure: from the bundle with the connection `source` to the one with `target`.
pub struct Expansion<'a> {
    pub source: &'a Connection,
    /// Twisted by the denominator s.
    pub target: Connection,
    /// Φ(0), times a power of p that makes Φ integral.
    pub initial: Matrix,
    pub budget: Budget,
}

impl Expansion<'_> {
    /// The polynomial s·Φ, scaled as `initial` is.
    pub fn polynomial(&self, observer: &mut Observer) -> Result<PolyMatrix> {
        let ring = self
            .initial
            .ring()
            .with_precision(self.budget.initial_digits());
        let size = self.source.size();
        let [short_span, long_span] = estimate::polynomial_spans(&self.budget);

        let mut words = Vec::new();
        for term in self.short_series(&ring, &mut observer.during(short_span))? {
            words.extend(term.words());
        }
        let short = PolyMatrix::from_fn(&ring, size, size, |i, j| {
            entry_series(&ring, &words, size * size, i * size + j)
        });
        let phases = self.long_series(&ring, &mut observer.during(long_span))?;

        let polynomial = self.product(phases, &short, &mut observer.during(estimate::PRODUCT))?;
        if polynomial.len() > self.budget.terms {
            return Err(unending());
        }
        Ok(polynomial)
    }

    /// The coefficients of the short series.
    fn short_series(&self, ring: &Ring, observer: &mut Observer) -> Result<Vec<Matrix>> {
        let initial = self.initial.convert(ring);
        let len = self.budget.len().div_ceil(self.budget.p);
        let mut terms = Vec::new();
        self.source
            .dual()
            .solve(self.budget.short_shift, len, observer, |_, term| {
                let twisted = ring.frobenius(&ring.convert(self.initial.ring(), term));
                terms.push(&initial * &initial.with_words(twisted));
            })?;
        Ok(terms)
    }

    /// The transposed coefficients of the long series, by phase: their exponent modulo p.
    fn long_series(&self, ring: &Ring, observer: &mut Observer) -> Result<Vec<Vec<u32>>> {
        let p = self.budget.p;
        let len = self.budget.len();
        let phase_words = len.div_ceil(p) * self.source.size().pow(2) * ring.width();
        let mut phases: Vec<Vec<u32>> = (0..p).map(|_| Vec::with_capacity(phase_words)).collect();
        self.target
            .solve(self.budget.long_shift, len, observer, |i, term| {
                phases[i % p].extend(ring.convert(self.initial.ring(), term));
            })?;
        Ok(phases)
    }

    /// The long series times the short one. Each phase is freed once it is used.
    fn product(
        &self,
        mut phases: Vec<Vec<u32>>,
        short: &PolyMatrix,
        observer: &mut Observer,
    ) -> Result<PolyMatrix> {
        let ring = short.ring();
        let result = ring.with_precision(self.budget.digits);
        let width = result.width();
        let p = self.budget.p;
        let len = self.budget.len();
        let size = self.source.size();
        let area = size * size;

        let mut entries: Vec<Vec<u32>> = vec![vec![0; len * width]; area];
        for first in (0..p).step_by(PHASES) {
            let batch: Vec<Vec<u32>> = phases[first..p.min(first + PHASES)]
                .iter_mut()
                .map(std::mem::take)
                .collect();
            let stacked = PolyMatrix::from_fn(ring, batch.len() * size, size, |i, j| {
                entry_series(ring, &batch[i / size], area, j * size + i % size)
            });
            let product = stacked.mul_range(short, 0..len.div_ceil(p));
            for (k, entry) in product.entries().iter().enumerate() {
                let phase = first + k / area;
                let words =
                    self.unscaled(ring, entry.padded((len - phase).div_ceil(p)), &result)?;
                let targets = entries[k % area]
                    .chunks_exact_mut(width)
                    .skip(phase)
                    .step_by(p);
                for (target, coefficient) in targets.zip(words.chunks_exact(width)) {
                    target.copy_from_slice(coefficient);
                }
            }
            observer.done(first, p);
        }
        Ok(PolyMatrix::from_fn(&result, size, size, |i, j| {
            Poly::new(&result, std::mem::take(&mut entries[i * size + j]))
        }))
    }

    /// The share of some columns of C in the value of `polynomial` at a point of the working ring, which `value` takes
    /// the sum of. The long series is never held.
    pub fn value_share(
        &self,
        columns: Range<usize>,
        point: &[u32],
        observer: &mut Observer,
    ) -> Result<Vec<u32>> {
        let ring = self.initial.ring();
        let p = self.budget.p;
        let len = self.budget.len();
        let size = self.source.size();
        let [short_span, long_span] = estimate::value_spans(&self.budget);

        let mut short = self.short_series(ring, &mut observer.during(short_span))?;
        let point_to_p = ring.pow(point, &p.into());
        let mut power = ring.one();
        for term in &mut short {
            *term = term
                .block(columns.clone(), 0..size)
                .scale(&power)
                .transposed();
            power = ring.mul(&power, &point_to_p);
        }

        // The product's terms below t^K add up to Σ_j (the long series' terms below t^(K − pj))·(the j-th short one).
        let mut values = [self.budget.terms, len].map(|end| (end, Matrix::zero(ring, size, size)));
        let mut long_sum = Matrix::zero(ring, columns.len(), size);
        let mut power = ring.one();
        let mut add_term = |i: usize, term: &[u32]| {
            if ring.is_one(point) {
                ring.add_assign(long_sum.words_mut(), term);
            } else {
                ring.add_scaled(long_sum.words_mut(), term, &power);
                power = ring.mul(&power, point);
            }
            for (end, value) in &mut values {
                if let Some(gap) = end.checked_sub(i + 1)
                    && gap.is_multiple_of(p)
                {
                    *value += &(&short[gap / p] * &long_sum);
                }
            }
        };
        self.target.solve_columns(
            columns,
            self.budget.long_shift,
            len,
            &mut observer.during(long_span),
            &mut add_term,
        )?;

        let [(_, proved), (_, with_spare_terms)] = values;
        Ok([
            proved.transposed().words(),
            with_spare_terms.transposed().words(),
        ]
        .concat())
    }

    /// The length of a `value_share`.
    pub fn share_words(&self) -> usize {
        2 * self.initial.words().len()
    }

    /// The value, from the sum of all its shares. The spare terms must not have changed it.
    pub fn value(&self, sums: Vec<u32>) -> Result<Matrix> {
        let ring = self.initial.ring();
        let result = ring.with_precision(self.budget.digits);
        let mut value = self.unscaled(ring, sums, &result)?;
        let with_spare_terms = value.split_off(value.len() / 2);
        if with_spare_terms != value {
            return Err(unending());
        }
        let size = self.source.size();
        Ok(Matrix::new(&result, size, size, value))
    }

    /// Takes out the powers of p that the two series were multiplied by.
    fn unscaled(&self, ring: &Ring, mut words: Vec<u32>, result: &Ring) -> Result<Vec<u32>> {
        if !ring.divide_by_p_power(&mut words, self.budget.long_shift + self.budget.short_shift) {
            return Err(Error::internal(
                "the series of Frobenius has larger denominators than were proved",
            ));
        }
        Ok(result.convert(ring, &words))
    }
}

fn unending() -> Error {
    Error::internal(
        "the series of Frobenius, times its denominator, does not end at the proved degree",
    )
}
