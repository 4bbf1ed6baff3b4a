//! Long products of matrices that depend linearly on an index, in time about the square root of their length.
//!
//! This is the baby-step giant-step method of Bostan, Gaudry and Schost (Linear recurrences with polynomial
//! coefficients, section 6). The product of m consecutive factors is a polynomial of degree m in the first index, and
//! is only ever known by its values.

mod interpolant;

use std::ops::Range;

use super::Matrix;
use crate::arith::{Element, Ring, pieces};
use crate::observer::Observer;

/// The first block length. Doubling it keeps 2m + 1 just under a power of two.
const FIRST_BLOCK: u64 = 15;
/// Below this many factors, multiplying them all is faster (measured).
const LEAST_FOR_BLOCKS: u64 = 900;
/// The most memory for the spectra of one interpolant. Past it the blocks stop growing, and the time grows instead.
const SPECTRA_BYTES: f64 = 3e8;

/// The factors (A + t·B)/(a + t·b), for square matrices A and B over Z_q and scalars a and b in Z/p^N.
pub struct Recurrence {
    /// A and B.
    pub numerator: [Matrix; 2],
    /// a and b.
    pub denominator: [Element; 2],
}

/// A list of matrices, each over a denominator of its own.
#[derive(Clone, Default)]
struct Fractions {
    numerators: Vec<u32>,
    denominators: Vec<u32>,
}

/// The block length for a product of `len` factors, with a matrix of `residues` residues modulo a number of `bits` bits.
///
/// Building blocks of length m costs as much as 4m values, and using them takes len/m − m more.
pub fn block_length(len: u64, residues: f64, bits: f64) -> Option<u64> {
    let affordable = SPECTRA_BYTES / (residues + 1.0) / (9.0 * (2.0 * bits + 20.0) / 29.0);
    let doublings = ((len as f64 / 3.0).sqrt().min(affordable / 1.5) / FIRST_BLOCK as f64)
        .log2()
        .round()
        .max(0.0);
    (len >= LEAST_FOR_BLOCKS).then_some(FIRST_BLOCK << doublings as u32)
}

impl Recurrence {
    /// The numerator and the denominator of the factor with index t.
    pub fn factor(&self, t: i64) -> (Matrix, Element) {
        let (ring, [a, b]) = (self.ring(), &self.denominator);
        (
            self.numerator[1].scale(&ring.int(t)) + &self.numerator[0],
            ring.base().add(a, &ring.base().mul_int(b, t)),
        )
    }

    /// For each of the rising, disjoint `intervals`, the product of its factors from left to right.
    ///
    /// The gaps between intervals should be short. `None` if a denominator in an interval is not a unit.
    pub fn products(
        &self,
        intervals: &[Range<u64>],
        observer: &mut Observer,
    ) -> Option<Vec<Matrix>> {
        let (ring, size) = (self.ring(), self.numerator[0].rows());
        let divide = |product: Fractions| {
            let inverse = ring.base().inverse(&product.denominators)?;
            Some(Matrix::new(
                ring,
                size,
                size,
                ring.base().scale(&product.numerators, &inverse),
            ))
        };
        self.fraction_products(intervals, observer)
            .into_iter()
            .map(divide)
            .collect()
    }

    fn ring(&self) -> &Ring {
        self.numerator[0].ring()
    }

    fn fraction_products(
        &self,
        intervals: &[Range<u64>],
        observer: &mut Observer,
    ) -> Vec<Fractions> {
        let (Some(first), Some(last)) = (intervals.first(), intervals.last()) else {
            return Vec::new();
        };
        let (ring, origin, len) = (self.ring(), first.start, last.end - first.start);
        let residues = (self.numerator[0].rows().pow(2) * ring.degree()) as f64;
        // Shifting values divides by integers up to 3m, and up to len/m.
        let block = block_length(len, residues, ring.characteristic().bits() as f64)
            .filter(|m| *ring.p() > (3 * m + len / m).into());
        let Some(m) = block else {
            return intervals
                .iter()
                .map(|interval| self.plain_product(interval.clone()))
                .collect();
        };

        let split = (3.3 * m as f64 / (3.0 * m as f64 + (len / m) as f64)).min(0.9);
        let known = self.block_values(origin, m, &mut observer.part(0.0, split));
        let whole_blocks = |interval: &Range<u64>| {
            (interval.start - origin).div_ceil(m)..(interval.end - origin) / m
        };
        let mut middles = vec![self.plain_product(0..0); intervals.len()];
        let mut absorb = |values: &Fractions, indices: Range<u64>| {
            for (middle, wanted) in middles.iter_mut().zip(intervals.iter().map(whole_blocks)) {
                let (start, end) = (wanted.start.max(indices.start), wanted.end.min(indices.end));
                if start < end {
                    let part = self.part(
                        values,
                        (start - indices.start) as usize..(end - indices.start) as usize,
                    );
                    *middle = self.multiply(middle, &self.fold(part));
                }
            }
        };
        absorb(&known.values, 0..m + 1);
        if len / m > m + 1 {
            let (interpolant, mut observer) =
                (known.interpolant(ring.base()), observer.part(split, 1.0));
            for start in (m + 1..len / m).step_by(interpolant.window()) {
                let count = (len / m - start).min(interpolant.window() as u64);
                absorb(
                    &interpolant
                        .values_from(&ring.base().int(start as i64), count as usize)
                        .values,
                    start..start + count,
                );
                observer.progress((start + count - m) as f64 / (len / m - m) as f64);
            }
        }

        let mut complete = |(interval, middle): (&Range<u64>, Fractions)| {
            let blocks = whole_blocks(interval);
            let inner_start = (origin + blocks.start * m).min(interval.end);
            let ends = [
                interval.start..inner_start,
                (origin + blocks.end * m).max(inner_start)..interval.end,
            ];
            let [head, tail] = ends.map(|end| {
                self.fraction_products(&[end], &mut observer.part(1.0, 1.0))
                    .remove(0)
            });
            self.multiply(&self.multiply(&head, &middle), &tail)
        };
        intervals.iter().zip(middles).map(&mut complete).collect()
    }

    /// P_m(`origin` + i·m) for i = 0, …, m, where P_k(t) is the product of k factors from t on.
    ///
    /// From k + 1 values of P_k come 2k + 1 of P_2k(t) = P_k(t)·P_k(t + k), by shifting them to i + k + 1 and to i + k/m.
    fn block_values(&self, origin: u64, m: u64, observer: &mut Observer) -> interpolant::Scaled {
        let base = self.ring().base();
        let factors = |step: u64| self.factors(origin + step, m, FIRST_BLOCK as usize + 1);
        let first = (0..FIRST_BLOCK)
            .map(factors)
            .reduce(|a, b| self.multiply(&a, &b))
            .unwrap_or_default();
        let mut known = interpolant::Scaled {
            values: first,
            scales: base.one().repeat(FIRST_BLOCK as usize + 1),
        };
        let mut k = FIRST_BLOCK as usize;
        while (k as u64) < m {
            let interpolant = known.interpolant(base);
            let offset = base
                .inverse(&base.int((m / k as u64) as i64))
                .expect("p is odd");
            let mut doubled = interpolant::Scaled::default();
            for (start, count) in [(0, k + 1), (k + 1, k)] {
                let left = if start == 0 {
                    std::mem::take(&mut known)
                } else {
                    interpolant.values_from(&base.int(start as i64), count)
                };
                let right =
                    interpolant.values_from(&base.add(&offset, &base.int(start as i64)), count);
                let product = self.multiply(&left.values, &right.values);
                doubled.values.numerators.extend(product.numerators);
                doubled.values.denominators.extend(product.denominators);
                doubled
                    .scales
                    .extend(base.pointwise(&left.scales, &right.scales));
                observer.progress((k + start + count) as f64 / m as f64 * 2.0 / 3.0);
            }
            (known, k) = (doubled, 2 * k);
        }
        known
    }

    /// `count` factors, with indices `step` apart.
    fn factors(&self, first: u64, step: u64, count: usize) -> Fractions {
        let (ring, base) = (self.ring(), self.ring().base());
        let progression = |start: &[u32], slope: &[u32]| {
            let (difference, mut terms) = (base.mul_int(slope, step as i64), start.repeat(count));
            for i in 1..count {
                let (previous, rest) = terms[(i - 1) * start.len()..].split_at_mut(start.len());
                rest[..start.len()].copy_from_slice(previous);
                ring.add_assign(rest, &difference);
            }
            terms
        };
        let (numerator, denominator) = self.factor(first as i64);
        Fractions {
            numerators: progression(numerator.words(), self.numerator[1].words()),
            denominators: progression(&denominator, &self.denominator[1]),
        }
    }

    fn plain_product(&self, interval: Range<u64>) -> Fractions {
        let ring = self.ring();
        let one = Fractions {
            numerators: Matrix::identity(ring, self.numerator[0].rows())
                .words()
                .to_vec(),
            denominators: ring.base().one().into_vec(),
        };
        let batch = |start: u64| {
            self.fold(self.factors(start, 1, (interval.end - start).min(128) as usize))
        };
        interval
            .clone()
            .step_by(128)
            .map(batch)
            .reduce(|a, b| self.multiply(&a, &b))
            .unwrap_or(one)
    }

    fn part(&self, list: &Fractions, range: Range<usize>) -> Fractions {
        let cut = |array: &[u32], len: usize| array[range.start * len..range.end * len].to_vec();
        Fractions {
            numerators: cut(&list.numerators, self.numerator[0].words().len()),
            denominators: cut(&list.denominators, self.denominator[0].len()),
        }
    }

    /// Term by term.
    fn multiply(&self, left: &Fractions, right: &Fractions) -> Fractions {
        let (ring, size) = (self.ring(), self.numerator[0].rows());
        Fractions {
            numerators: ring.matrix_product(
                (size, size, size),
                &left.numerators,
                &right.numerators,
            ),
            denominators: ring
                .base()
                .pointwise(&left.denominators, &right.denominators),
        }
    }

    /// The product of a non-empty list, by halving it.
    fn fold(&self, mut list: Fractions) -> Fractions {
        let (matrix, scalar) = (self.numerator[0].words().len(), self.denominator[0].len());
        while list.denominators.len() > scalar {
            let every_other = |i: usize| Fractions {
                numerators: pieces(
                    &list.numerators,
                    2 * matrix,
                    i * matrix..(i + 1) * matrix,
                    matrix,
                ),
                denominators: pieces(
                    &list.denominators,
                    2 * scalar,
                    i * scalar..(i + 1) * scalar,
                    scalar,
                ),
            };
            let mut halved = self.multiply(&every_other(0), &every_other(1));
            halved
                .numerators
                .extend(&list.numerators[2 * halved.numerators.len()..]);
            halved
                .denominators
                .extend(&list.denominators[2 * halved.denominators.len()..]);
            list = halved;
        }
        list
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Field;

    #[test]
    fn products_match_one_factor_at_a_time() {
        let mut rng = fastrand::Rng::with_seed(1);
        let extension = Field {
            modulus: vec![1.into(), 0.into(), 1.into()],
            ..Field::prime(100003u32)
        };
        for (field, size) in [
            (Field::prime(100003u32), 3),
            (extension, 2),
            (Field::prime(4294967311u64), 1),
        ] {
            let ring = Ring::new(&field, 2);
            let numerator = [(); 2]
                .map(|()| Matrix::new(&ring, size, size, ring.random(&mut rng, size * size)));
            let recurrence = Recurrence {
                numerator,
                denominator: [ring.base().int(5), ring.base().int(2)],
            };
            let intervals = [7..9000, 9003..9010, 9010..9010, 9020..30000];
            let products = recurrence
                .products(&intervals, &mut Observer::new(&mut |_| {}))
                .unwrap();
            for (interval, product) in intervals.into_iter().zip(products) {
                let factors = interval.map(|t| recurrence.factor(t as i64));
                let (numerator, denominator) = factors.fold(
                    (Matrix::identity(&ring, size), ring.base().one()),
                    |a, b| (a.0 * &b.0, ring.base().mul(&a.1, &b.1)),
                );
                assert_eq!(product.scale(&ring.embed(&denominator)), numerator);
            }
        }
    }
}
