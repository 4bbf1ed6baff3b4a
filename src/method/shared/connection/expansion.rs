//! The series s·C·Φ(0)·σ(C)⁻¹, for a denominator s that makes it a polynomial, with the precisions that prove it.

use std::ops::Range;

use super::Connection;
use super::solver::term_cost;
use crate::algebra::{Matrix, Poly, PolyMatrix};
use crate::arith::{Field, Ring, floor_log, pieces};
use crate::error::{Error, Result};
use crate::method::shared::cost::{Cost, RingCosts};
use crate::observer::Observer;

/// Terms past the proved degree that are computed too, to see them vanish.
const SPARE_TERMS: usize = 16;
/// Classes of exponents modulo p that are multiplied by σ(C)⁻¹ together.
const PHASES: usize = 16;

/// The precisions of an expansion, for a connection with no p in its denominators.
///
/// Let Φ and Φ⁻¹ lose λ digits together. Then C and C⁻¹ lose λ·⌊log_p i⌋ at t^i, and an error in the equation grows
/// by (λ + 1)·⌊log_p i⌋: writing the solution as Φ·z leaves divisions by p only at the multiples of p, where the
/// equation is the conjugate one in t^p, divided by p. Compare Pancratz and Tuitman, Theorems 5.1 and 5.8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    p: usize,
    /// The polynomial has at most this many coefficients.
    pub terms: usize,
    /// The digits wanted of it, scaled as the initial matrix is.
    pub digits: u32,
    /// The digits of the connection, and the precision of the ring.
    pub working: u32,
    /// The powers of p that clear the denominators of C, and of the part of C⁻¹ that is used.
    shifts: [u32; 2],
}

impl Budget {
    /// `growth` is λ.
    pub fn new(p: u64, terms: usize, digits: u32, growth: u32) -> Self {
        let last = (terms + SPARE_TERMS - 1) as u64;
        let (long, short) = (floor_log(last, p), floor_log(last / p, p));
        let shifts = [growth * long, growth * short];
        let working = digits + shifts[0] + shifts[1] + (growth + 1) * long;
        Self {
            p: p.min(last + 1) as usize,
            terms,
            digits,
            working,
            shifts,
        }
    }

    fn len(&self) -> usize {
        self.terms + SPARE_TERMS
    }

    /// The digits of the product of the two series, and so those that the initial matrix needs.
    pub fn initial_digits(&self) -> u32 {
        self.digits + self.shifts[0] + self.shifts[1]
    }

    /// The cost of `Expansion::value`, for a recurrence that reaches back so far.
    pub fn value_cost(&self, field: &Field, size: usize, reach: usize) -> Cost {
        let (costs, len, b) = (
            RingCosts::new(field, self.working),
            self.len() as f64,
            size as f64,
        );
        let short = len / self.p as f64;
        let solution = term_cost(costs, size, reach) * (len + short);
        (solution + costs.square_product(b) * (3.0 * short))
            .holding(short * b * b * costs.element_bytes())
    }

    /// The cost of `Expansion::polynomial`.
    pub fn polynomial_cost(&self, field: &Field, size: usize, reach: usize) -> Cost {
        let (costs, area) = (
            RingCosts::new(field, self.initial_digits()),
            (size * size) as f64,
        );
        let transform = costs.transform(2.0 * self.len() as f64 / self.p as f64);
        let product = transform * (area * self.p as f64 * (2.0 + size as f64 / 10.0));
        let held = area * (1.5 * self.len() as f64 * costs.element_bytes() + transform.bytes);
        (self.value_cost(field, size, reach) + product).holding(held)
    }
}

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
        let (
            Budget {
                p, terms, digits, ..
            },
            len,
            size,
        ) = (self.budget, self.budget.len(), self.source.size());
        let (working, ring) = (self.initial.ring(), self.product_ring());
        let (width, area, short) = (ring.width(), size * size * ring.width(), len.div_ceil(p));
        let series = |words: &[u32], k: usize| {
            Poly::new(
                &ring,
                pieces(words, area, k * width..(k + 1) * width, width),
            )
        };
        let factor: Vec<u32> = self
            .short_factor(&ring, observer)?
            .iter()
            .flat_map(Matrix::words)
            .copied()
            .collect();
        let factor = PolyMatrix::from_fn(&ring, size, size, |i, j| series(&factor, i * size + j));
        let mut phases: Vec<Vec<u32>> = (0..p).map(|_| Vec::with_capacity(short * area)).collect();
        let keep = |i: usize, term: &[u32]| phases[i % p].extend(ring.convert(working, term));
        self.target.solve(
            self.budget.shifts[0],
            len,
            &mut observer.part(1.0 / (p + 1) as f64, 0.9),
            keep,
        )?;

        let result = ring.with_precision(digits);
        let mut entries = vec![vec![0; len * result.width()]; size * size];
        for first in (0..p).step_by(PHASES) {
            let batch: Vec<Vec<u32>> = phases[first..p.min(first + PHASES)]
                .iter_mut()
                .map(std::mem::take)
                .collect();
            let entry = |i: usize, j: usize| series(&batch[i / size], j * size + i % size);
            let product = PolyMatrix::from_fn(&ring, batch.len() * size, size, entry)
                .mul_range(&factor, 0..short);
            for (k, entry) in product.entries().iter().enumerate() {
                let phase = first + k / (size * size);
                let words =
                    self.unscaled(&ring, entry.padded((len - phase).div_ceil(p)), &result)?;
                let targets = entries[k % (size * size)]
                    .chunks_exact_mut(result.width())
                    .skip(phase)
                    .step_by(p);
                targets
                    .zip(words.chunks_exact(result.width()))
                    .for_each(|(target, c)| target.copy_from_slice(c));
            }
            observer.progress(0.9 + 0.1 * first as f64 / p as f64);
        }
        let entry = |i, j| {
            Poly::new(
                &result,
                std::mem::take(&mut entries[i * size + j] as &mut Vec<u32>),
            )
        };
        let polynomial = PolyMatrix::from_fn(&result, size, size, entry);
        if polynomial.len() <= terms {
            Ok(polynomial)
        } else {
            Err(unending())
        }
    }

    /// The share of some columns of C in the value of `polynomial` at a point of the working ring, which `value` takes
    /// the sum of. The long series is never held.
    pub fn value_share(
        &self,
        columns: Range<usize>,
        point: &[u32],
        observer: &mut Observer,
    ) -> Result<Vec<u32>> {
        let (Budget { p, terms, .. }, len, size) =
            (self.budget, self.budget.len(), self.source.size());
        let ring = self.initial.ring();
        let mut factor = self.short_factor(ring, observer)?;
        let (step, mut power) = (ring.pow(point, &p.into()), ring.one());
        for term in &mut factor {
            *term = term
                .block(columns.clone(), 0..size)
                .scale(&power)
                .transposed();
            power = ring.mul(&power, &step);
        }
        // The product's terms below t^K add up to Σ_j (the long series' terms below t^(K − pj))·(the j-th short one).
        let (mut sum, mut power) = (Matrix::zero(ring, columns.len(), size), ring.one());
        let mut values = [terms, len].map(|end| (end, Matrix::zero(ring, size, size)));
        let observer = &mut observer.part(1.0 / (p + 1) as f64, 1.0);
        self.target.solve_columns(
            columns,
            self.budget.shifts[0],
            len,
            observer,
            &mut |i, term| {
                if ring.is_one(point) {
                    ring.add_assign(sum.words_mut(), term);
                } else {
                    ring.add_scaled(sum.words_mut(), term, &power);
                    power = ring.mul(&power, point);
                }
                for (end, value) in values
                    .iter_mut()
                    .filter(|(end, _)| i < *end && (*end - 1 - i).is_multiple_of(p))
                {
                    *value += &(&factor[(*end - 1 - i) / p] * &sum);
                }
            },
        )?;
        Ok(values
            .iter()
            .flat_map(|(_, value)| value.transposed().words().to_vec())
            .collect())
    }

    /// The length of a `value_share`.
    pub fn share_words(&self) -> usize {
        2 * self.initial.words().len()
    }

    /// The value, from the sum of all its shares. It has the sums of the series with and without the spare terms.
    pub fn value(&self, sums: Vec<u32>) -> Result<Matrix> {
        let (ring, size) = (self.initial.ring(), self.source.size());
        let result = ring.with_precision(self.budget.digits);
        let mut value = self.unscaled(ring, sums, &result)?;
        if value.split_off(value.len() / 2) == value {
            Ok(Matrix::new(&result, size, size, value))
        } else {
            Err(unending())
        }
    }

    fn product_ring(&self) -> Ring {
        self.initial
            .ring()
            .with_precision(self.budget.initial_digits())
    }

    /// The coefficients of Φ(0)·σ(C)⁻¹, as a series in t^p.
    fn short_factor(&self, ring: &Ring, observer: &mut Observer) -> Result<Vec<Matrix>> {
        let (Budget { p, shifts, .. }, initial, mut factor) =
            (self.budget, self.initial.convert(ring), Vec::new());
        let keep = |_, term: &[u32]| {
            factor.push(
                &initial
                    * &initial.with_words(ring.frobenius(&ring.convert(self.initial.ring(), term))),
            );
        };
        let observer = &mut observer.part(0.0, 1.0 / (p + 1) as f64);
        self.source
            .dual()
            .solve(shifts[1], self.budget.len().div_ceil(p), observer, keep)?;
        Ok(factor)
    }

    /// Takes out the powers of p that the two series were multiplied by.
    fn unscaled(&self, ring: &Ring, mut words: Vec<u32>, result: &Ring) -> Result<Vec<u32>> {
        if !ring.divide_by_p_power(&mut words, self.budget.shifts.iter().sum()) {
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
