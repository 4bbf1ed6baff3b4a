//! The power series solution of r·X′ + G·X = 0, by a relaxed product.
//!
//! Its coefficients obey X_i = U_i/i + V_i, with U_i = Σ (j·r_j − G_(j−1))·X_(i−j) and V_i = −Σ r_j·X_(i−j) over j ≥ 1.
//! Once h terms are known, for h a power of 2, one transform adds their share to the sums of the next h.
//! The result is that of the term-by-term recurrence, so it loses no further precision.

use std::ops::Range;

use super::equation::Connection;
use super::relaxed::{Level, leaf_len, level_lengths, near_map};
use crate::algebra::{Poly, PolyMatrix};
use crate::arith::{LinearMap, Ring, pieces};
use crate::error::{Error, Result};
use crate::method::shared::denominators::valuations_and_reciprocals;
use crate::observer::Observer;

/// Indices whose reciprocals are found together.
const RECIPROCALS: usize = 256;

impl Connection {
    /// Hands `sink` the transposes of X_0, …, X_(`len` − 1), where X_0 = p^`shift` clears all their denominators.
    ///
    /// The series that they make solves the equation exactly modulo the ring's p^N.
    pub fn solve(
        &self,
        shift: u32,
        len: usize,
        observer: &mut Observer,
        mut sink: impl FnMut(usize, &[u32]),
    ) -> Result<()> {
        self.solve_columns(0..self.size(), shift, len, observer, &mut sink)
    }

    /// As `solve`, for some columns of the solution: `sink` gets those rows of the transposes.
    pub fn solve_columns(
        &self,
        columns: Range<usize>,
        shift: u32,
        len: usize,
        observer: &mut Observer,
        sink: &mut dyn FnMut(usize, &[u32]),
    ) -> Result<()> {
        let ring = self.denominator.ring();
        let base = ring.base();
        let mut state = State::new(ring, &self.kernel(), columns.len(), len)?;

        let diagonal = ring.times_p_power(&ring.one(), shift);
        for (row, column) in columns.enumerate() {
            state.terms[row * state.row_words + column * ring.width()..][..ring.width()]
                .copy_from_slice(&diagonal);
        }
        sink(0, &state.terms[..state.term_words]);

        for first in (1..len).step_by(RECIPROCALS) {
            let indices = first..len.min(first + RECIPROCALS);
            let (valuations, reciprocals) =
                valuations_and_reciprocals(base, indices.clone().map(|i| i as i64));
            for ((i, valuation), reciprocal) in indices
                .zip(valuations)
                .zip(reciprocals.chunks_exact(base.width()))
            {
                state.complete_sums(i);
                sink(i, &state.next_term(i, valuation, reciprocal)?);
                observer.done(i, len);
            }
        }
        Ok(())
    }

    /// The matrix of polynomials that takes a row of the transposed series to the rows of U and V, side by side.
    fn kernel(&self) -> PolyMatrix {
        let r = &self.denominator;
        let size = self.size();
        let slope = r.derivative();
        let minus_tail = r.slice(0..1) - r;
        PolyMatrix::from_fn(r.ring(), size, 2 * size, |i, j| {
            if j == i {
                (&slope - &self.numerator[(j, i)]).shifted(1)
            } else if j < size {
                (-&self.numerator[(j, i)]).shifted(1)
            } else if j == size + i {
                minus_tail.clone()
            } else {
                Poly::zero(r.ring())
            }
        })
    }
}

/// The latest terms, and what is known so far of the next sums. Both are indexed modulo `span`.
struct State<'a> {
    ring: &'a Ring,
    row_words: usize,
    term_words: usize,
    /// How far back the recurrence goes, and the next power of 2.
    reach: usize,
    span: usize,
    leaf: Option<usize>,
    /// The `near_map` of the last 1, 2, … terms.
    near: Vec<LinearMap>,
    levels: Vec<Level>,
    terms: Vec<u32>,
    /// U and V, side by side in each row.
    sums: Vec<u32>,
    /// Room for the input of a near map.
    window: Vec<u32>,
}

impl<'a> State<'a> {
    /// For `len` terms of so many `rows`.
    fn new(ring: &'a Ring, kernel: &PolyMatrix, rows: usize, len: usize) -> Result<Self> {
        let row_words = kernel.rows() * ring.width();
        let term_words = rows * row_words;
        let reach = kernel.len().saturating_sub(1).clamp(1, len.max(1));
        let span = reach.next_power_of_two();
        let leaf = leaf_len(kernel.rows(), reach);
        let most_near_terms = leaf.map_or(reach, |leaf| leaf - 1);
        Ok(Self {
            ring,
            row_words,
            term_words,
            reach,
            span,
            leaf,
            near: (1..=most_near_terms)
                .map(|count| near_map(kernel, count))
                .collect(),
            levels: level_lengths(leaf, reach)
                .map(|half| Level::new(kernel, half))
                .collect::<Result<_>>()?,
            terms: vec![0; span * term_words],
            sums: vec![0; span * 2 * term_words],
            window: Vec::new(),
        })
    }

    /// Adds to U_i and V_i the shares that they still lack.
    fn complete_sums(&mut self, i: usize) {
        let start = i % self.span * 2 * self.term_words;
        match self.leaf {
            None => {
                let share = self.near_share(i, self.reach.min(i));
                self.sums[start..][..share.len()].copy_from_slice(&share);
            }
            Some(leaf) if i.is_multiple_of(leaf) => {
                let half = self.span.min(1 << i.trailing_zeros());
                let known = &self.terms[(i - half) % self.span * self.term_words..]
                    [..half * self.term_words];
                let share = self.levels[(half / leaf).ilog2() as usize].share(known);
                self.ring.add_assign(&mut self.sums[start..], &share);
            }
            Some(leaf) => {
                let share = self.near_share(i, i % leaf);
                self.ring.add_assign(&mut self.sums[start..], &share);
            }
        }
    }

    /// The share of the last `count` terms in U_i and V_i.
    fn near_share(&mut self, i: usize, count: usize) -> Vec<u32> {
        self.window.clear();
        for row_start in (0..self.term_words).step_by(self.row_words) {
            for j in 1..=count {
                let term_start = (i - j) % self.span * self.term_words;
                self.window
                    .extend(&self.terms[term_start + row_start..][..self.row_words]);
            }
        }
        self.near[count - 1].apply(&self.window)
    }

    /// X_i = U_i/i + V_i, where i has this valuation and its unit part this reciprocal.
    fn next_term(&mut self, i: usize, valuation: u32, reciprocal: &[u32]) -> Result<Vec<u32>> {
        let ring = self.ring;
        let row = self.row_words;
        let place = i % self.span;
        let sums = &mut self.sums[place * 2 * self.term_words..][..2 * self.term_words];
        let mut u = pieces(sums, 2 * row, 0..row, row);
        if valuation > 0 && !ring.divide_by_p_power(&mut u, valuation) {
            return Err(Error::internal(
                "the solution of the differential equation outgrew its proved bound",
            ));
        }
        let mut term = ring.base().scale(&u, reciprocal);
        ring.add_assign(&mut term, &pieces(sums, 2 * row, row..2 * row, row));
        sums.fill(0);
        self.terms[place * self.term_words..][..self.term_words].copy_from_slice(&term);
        Ok(term)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::sample_fields;
    use crate::method::shared::connection::entry_series;

    #[test]
    fn the_series_solves_the_equation() {
        const LEN: usize = 140;
        let mut rng = fastrand::Rng::with_seed(3);
        let shapes = [(2, 70), (3, 5), (9, 30)].into_iter().cycle();
        for (field, (size, reach)) in sample_fields().iter().zip(shapes) {
            let ring = Ring::new(field, 150);
            let mut random = || Poly::new(&ring, ring.random(&mut rng, reach));
            let denominator = random().shifted(1) + &Poly::one(&ring);
            let numerator = PolyMatrix::from_fn(&ring, size, size, |_, _| random());
            let connection = Connection {
                numerator,
                denominator,
            };

            // The denominators of any such series divide i!.
            let mut words = Vec::new();
            Observer::unwatched(|observer| {
                connection.solve(LEN as u32, LEN, observer, |_, term| words.extend(term))
            })
            .unwrap();
            let series = PolyMatrix::from_fn(&ring, size, size, |i, j| {
                entry_series(&ring, &words, size * size, j * size + i)
            });

            let residual = series.map(|x| x.derivative() * &connection.denominator)
                + &(&connection.numerator * &series);
            assert!(series.len() > 1);
            assert!(
                residual
                    .entries()
                    .iter()
                    .all(|x| x.slice(0..LEN - 1).is_zero())
            );
        }
    }
}
