//! The power series solution of r·X′ + G·X = 0, by a relaxed product.
//!
//! Its coefficients obey X_i = U_i/i + V_i, with U_i = Σ (j·r_j − G_(j−1))·X_(i−j) and V_i = −Σ r_j·X_(i−j) over j ≥ 1.
//! Once h terms are known, for h a power of 2, one transform adds their share to the sums of the next h.
//! The result is that of the term-by-term recurrence, so it loses no further precision.

use std::ops::Range;

use super::Connection;
use crate::algebra::PolyMatrix;
use crate::arith::{LinearMap, Ring, Spectrum, Transform, pieces, split_valuation};
use crate::error::{Error, Result};
use crate::method::shared::cost::{Cost, RingCosts};
use crate::observer::Observer;

/// Indices whose reciprocals are found together.
const RECIPROCALS: usize = 256;

/// The terms that are summed without transforms: all, if the recurrence is short (measured).
fn leaf_len(size: usize, reach: usize) -> Option<usize> {
    let leaf = if size > 8 { 8 } else { 16 };
    (reach > 3 * leaf).then_some(leaf)
}

/// The cost of one term, for a recurrence that reaches back so far.
pub fn term_cost(costs: RingCosts, size: usize, reach: usize) -> Cost {
    let (leaf, b) = (leaf_len(size, reach), size as f64);
    let direct = costs.matrix_product(b, b * leaf.map_or(reach, |leaf| leaf / 2) as f64, 2.0 * b)
        + costs.matrix_product(1.0, 1.0, 3.0 * b * b) * 2.0;
    let halves =
        std::iter::successors(leaf, |half| Some(2 * half)).take_while(|&half| half < 2 * reach);
    let level = |half: usize| {
        let transform = costs.transform(2.0 * half as f64);
        let seconds = b * b * (3.0 * transform.seconds + b * transform.bytes * 5e-11) / half as f64;
        Cost::seconds(if half < reach { seconds / 2.0 } else { seconds })
            .holding(3.0 * b * b * transform.bytes)
    };
    direct + halves.map(level).sum()
}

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
        let (ring, size) = (self.denominator.ring(), self.size());
        let (kernel, row) = (self.kernel(), size * ring.width());
        let (reach, area) = (
            kernel.len().saturating_sub(1).clamp(1, len.max(1)),
            columns.len() * row,
        );
        let (leaf, span) = (leaf_len(size, reach), reach.next_power_of_two());
        let near: Vec<_> = (1..=leaf.map_or(reach, |leaf| leaf - 1))
            .map(|count| near_map(&kernel, count))
            .collect();
        let halves =
            std::iter::successors(leaf, |half| Some(2 * half)).take_while(|&half| half <= span);
        let levels = halves
            .map(|half| Level::new(&kernel, half))
            .collect::<Result<Vec<_>>>()?;

        // Both are indexed modulo `span`. A term of `sums` has U and V side by side in each row.
        let (mut terms, mut sums) = (vec![0; span * area], vec![0; span * 2 * area]);
        let first = ring.times_p_power(&ring.one(), shift);
        columns.clone().enumerate().for_each(|(i, j)| {
            terms[i * row + j * ring.width()..][..ring.width()].copy_from_slice(&first)
        });
        sink(0, &terms[..area]);
        let (mut window, mut reciprocals) = (Vec::new(), Vec::new().into_iter());
        for i in 1..len {
            let (place, count) = (i % span, leaf.map_or(reach.min(i), |leaf| i % leaf));
            if let (0, Some(leaf)) = (count, leaf) {
                let half = span.min(1 << i.trailing_zeros());
                let known = &terms[(i - half) % span * area..][..half * area];
                ring.add_assign(
                    &mut sums[place * 2 * area..],
                    &levels[(half / leaf).ilog2() as usize].share(known),
                );
            }
            let sum = &mut sums[place * 2 * area..][..2 * area];
            if count > 0 {
                window.clear();
                for column in 0..columns.len() {
                    (1..=count).for_each(|j| {
                        window.extend(&terms[(i - j) % span * area + column * row..][..row])
                    });
                }
                let share = near[count - 1].apply(&window);
                if leaf.is_some() {
                    ring.add_assign(sum, &share)
                } else {
                    sum.copy_from_slice(&share)
                }
            }
            if reciprocals.len() == 0 {
                reciprocals = split_reciprocals(ring, i..len.min(i + RECIPROCALS)).into_iter();
            }
            let (valuation, reciprocal) = reciprocals.next().unwrap_or_default();
            let mut numerator = pieces(sum, 2 * row, 0..row, row);
            if valuation > 0 && !ring.divide_by_p_power(&mut numerator, valuation) {
                return Err(Error::internal(
                    "the solution of the differential equation outgrew its proved bound",
                ));
            }
            let mut term = ring.base().scale(&numerator, &reciprocal);
            ring.add_assign(&mut term, &pieces(sum, 2 * row, row..2 * row, row));
            sum.fill(0);
            terms[place * area..][..area].copy_from_slice(&term);
            sink(i, &term);
            observer.progress(i as f64 / len as f64);
        }
        Ok(())
    }

    /// The matrix of polynomials that takes a row of the transposed series to the rows of U and V, side by side.
    fn kernel(&self) -> PolyMatrix {
        let (r, size) = (&self.denominator, self.size());
        let (slope, tail) = (r.derivative(), r.slice(0..1) - r);
        PolyMatrix::from_fn(r.ring(), size, 2 * size, |i, j| match j.checked_sub(size) {
            None if i == j => (&slope - &self.numerator[(j, i)]).shifted(1),
            None => (-&self.numerator[(j, i)]).shifted(1),
            Some(j) => tail.slice(0..if i == j { tail.len() } else { 0 }),
        })
    }
}

/// From a row of each of the last `count` terms, latest first, to their share of the next sums.
fn near_map(kernel: &PolyMatrix, count: usize) -> LinearMap {
    let stacked: Vec<u32> = (1..=count)
        .flat_map(|j| kernel.coefficient(j).words().to_vec())
        .collect();
    LinearMap::new(kernel.ring(), &stacked, kernel.columns())
}

/// For each index, its valuation and the reciprocal of the rest, in Z/p^N.
fn split_reciprocals(ring: &Ring, indices: Range<usize>) -> Vec<(u32, crate::arith::Element)> {
    let (base, p) = (ring.base(), u64::try_from(ring.p()).unwrap_or(u64::MAX));
    let (valuations, units): (Vec<u32>, Vec<i64>) =
        indices.map(|i| split_valuation(i as i64, p)).unzip();
    let units: Vec<u32> = units.into_iter().flat_map(|unit| base.int(unit)).collect();
    let reciprocals = base.inverses(&units).expect("they are prime to p");
    valuations
        .into_iter()
        .zip(reciprocals.chunks_exact(base.width()).map(Into::into))
        .collect()
}

/// The first 2·`half` coefficients of the kernel, transformed.
struct Level {
    half: usize,
    width: usize,
    transform: Transform,
    /// For each column, its non-zero entries with their rows.
    columns: Vec<Vec<(usize, Spectrum)>>,
}

impl Level {
    fn new(kernel: &PolyMatrix, half: usize) -> Result<Self> {
        let transform =
            Transform::new(kernel.ring(), 2 * half, half * kernel.rows()).ok_or_else(|| {
                Error::limit("The differential equation is too large. Try a smaller precision.")
            })?;
        let column = |j| {
            let entries = (0..kernel.rows()).map(|i| (i, kernel[(i, j)].slice(0..2 * half)));
            entries
                .filter(|(_, entry)| !entry.is_zero())
                .map(|(i, entry)| (i, transform.forward(entry.words())))
                .collect()
        };
        let columns = (0..kernel.columns()).map(column).collect();
        Ok(Self {
            half,
            width: kernel.ring().width(),
            transform,
            columns,
        })
    }

    /// What `half` consecutive terms add to the sums of the next `half`.
    fn share(&self, terms: &[u32]) -> Vec<u32> {
        let (width, size, area) = (self.width, self.columns.len() / 2, terms.len() / self.half);
        let mut sums = vec![0; 2 * terms.len()];
        for row in 0..area / (size * width) {
            let entry = |k: usize| {
                self.transform
                    .forward(&pieces(terms, area, k * width..(k + 1) * width, width))
            };
            let spectra: Vec<Spectrum> = (row * size..(row + 1) * size).map(entry).collect();
            for (j, column) in self.columns.iter().enumerate() {
                let pairs = column.iter().map(|(k, spectrum)| (&spectra[*k], spectrum));
                let series = self
                    .transform
                    .sum_of_products(pairs, self.half..2 * self.half);
                let targets = sums[(2 * row * size + j) * width..].chunks_mut(2 * area);
                for (target, source) in targets.zip(series.chunks_exact(width)) {
                    target.iter_mut().zip(source).for_each(|(a, b)| *a = *b);
                }
            }
        }
        sums
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Poly;
    use crate::arith::sample_fields;

    #[test]
    fn the_series_solves_the_equation() {
        let mut rng = fastrand::Rng::with_seed(3);
        for (field, (size, reach)) in sample_fields()
            .iter()
            .zip([(2, 70), (3, 5), (9, 30)].into_iter().cycle())
        {
            let (ring, len) = (Ring::new(field, 150), 140);
            let mut random = || Poly::new(&ring, ring.random(&mut rng, reach));
            let denominator = random().shifted(1) + &Poly::one(&ring);
            let connection = Connection {
                numerator: PolyMatrix::from_fn(&ring, size, size, |_, _| random()),
                denominator,
            };
            let mut words = Vec::new();
            // The denominators of any such series divide i!.
            connection
                .solve(
                    len as u32,
                    len,
                    &mut Observer::new(&mut |_| {}),
                    |_, term| words.extend(term),
                )
                .unwrap();
            let width = ring.width();
            let entry = |k: usize| {
                Poly::new(
                    &ring,
                    pieces(
                        &words,
                        size * size * width,
                        k * width..(k + 1) * width,
                        width,
                    ),
                )
            };
            let series = PolyMatrix::from_fn(&ring, size, size, |i, j| entry(j * size + i));
            let residual = series.map(|x| x.derivative() * &connection.denominator)
                + &(&connection.numerator * &series);
            assert!(
                series.len() > 1
                    && residual
                        .entries()
                        .iter()
                        .all(|x| x.slice(0..len - 1).is_zero())
            );
        }
    }
}
