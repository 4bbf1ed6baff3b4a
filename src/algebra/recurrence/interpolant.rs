//! From the values of polynomials at 0, …, k to their values elsewhere, by one middle product each.
//!
//! Lagrange's formula is P(z) = Δ(z)·Σ w_i·P(i)/(z − i), with Δ(z) = ∏ (z − i) and w_i = (−1)^(k−i)/(i!·(k − i)!).

use super::fractions::Fractions;
use crate::arith::{Ring, Spectrum, Transform};

/// Entries and points that are transposed together, to stay in the cache.
const TILE: usize = 8;

/// Values that are each to be multiplied by a scalar. A quotient of two entries does not need it, so it waits.
#[derive(Default)]
pub struct Scaled {
    pub values: Fractions,
    pub scales: Vec<u32>,
}

pub struct Interpolant {
    ring: Ring,
    /// k.
    degree: usize,
    transform: Transform,
    /// Of the w_i·P(i), for each residue of the numerator.
    numerators: Vec<Spectrum>,
    denominator: Spectrum,
}

impl Scaled {
    /// `ring` is Z/p^N, with p above the number of values.
    pub fn interpolant(&self, ring: &Ring) -> Interpolant {
        let width = ring.width();
        let points = self.scales.len() / width;
        let weights = ring.pointwise(&lagrange_weights(ring, points), &self.scales);
        let transform = Transform::new(ring, 2 * points, points)
            .expect("the blocks are short enough for a transform");
        let entries = self.values.numerators.len() / self.scales.len();
        let mut numerators = Vec::new();
        for first in (0..entries).step_by(TILE) {
            let mut columns = vec![Vec::with_capacity(points * width); TILE.min(entries - first)];
            for value in self.values.numerators.chunks_exact(entries * width) {
                let tile = value[first * width..].chunks_exact(width);
                for (column, x) in columns.iter_mut().zip(tile) {
                    column.extend(x.iter().copied());
                }
            }
            for column in &columns {
                numerators.push(transform.forward(&ring.pointwise(column, &weights)));
            }
        }
        let denominator = transform.forward(&ring.pointwise(&self.values.denominators, &weights));
        Interpolant {
            ring: ring.clone(),
            degree: points - 1,
            transform,
            numerators,
            denominator,
        }
    }
}

/// The w_i for k + 1 = `points`, as an array.
fn lagrange_weights(ring: &Ring, points: usize) -> Vec<u32> {
    let integers: Vec<u32> = (1..points as i64).flat_map(|i| ring.int(i)).collect();
    let factorials = ring.running_products(&integers);
    let inverses = ring
        .inverses(&factorials)
        .expect("p is above the number of values");
    let signed: Vec<u32> = inverses
        .chunks_exact(ring.width())
        .enumerate()
        .rev()
        .flat_map(|(i, x)| if i % 2 == 1 { ring.neg(x) } else { x.into() })
        .collect();
    ring.pointwise(&inverses, &signed)
}

impl Interpolant {
    /// The most values that one call yields: more than k.
    pub fn window(&self) -> usize {
        self.transform.capacity() - self.degree
    }

    /// The values at `start`, `start` + 1, …, none of which is one of 0, …, k modulo p.
    pub fn values_from(&self, start: &[u32], count: usize) -> Scaled {
        let ring = &self.ring;
        let width = ring.width();
        let k = self.degree;
        let one = ring.one();
        let differences = std::iter::successors(Some(ring.sub(start, &ring.int(k as i64))), |z| {
            Some(ring.add(z, &one))
        });
        let differences: Vec<u32> = differences.take(k + count).flatten().collect();
        // With the running products of the differences and their inverses, each Δ(z) and each 1/(z − i) is one product.
        let products = ring.running_products(&differences);
        let inverses = ring
            .inverses(&products)
            .expect("the points are distinct modulo p");
        let kernel = self
            .transform
            .forward(&ring.pointwise(&products[..differences.len()], &inverses[width..]));
        let scales = ring.pointwise(&products[(k + 1) * width..], &inverses[..count * width]);

        let shift = |spectrum| {
            self.transform
                .sum_of_products([(spectrum, &kernel)], k..k + count)
        };
        let entries = self.numerators.len();
        let mut numerators = vec![0; count * entries * width];
        for (tile, spectra) in self.numerators.chunks(TILE).enumerate() {
            let columns: Vec<Vec<u32>> = spectra.iter().map(shift).collect();
            for (point, value) in numerators.chunks_exact_mut(entries * width).enumerate() {
                let targets = value[tile * TILE * width..].chunks_exact_mut(width);
                for (target, column) in targets.zip(&columns) {
                    // A loop: a call to copy so few words would cost more.
                    for (limb, x) in target.iter_mut().zip(&column[point * width..]) {
                        *limb = *x;
                    }
                }
            }
        }
        Scaled {
            values: Fractions {
                numerators,
                denominators: shift(&self.denominator),
            },
            scales,
        }
    }
}
