//! A monic polynomial of least degree that kills some square matrices.

use super::Matrix;
use crate::algebra::Poly;
use crate::arith::{LinearMap, Ring, log2};

/// Random choices lose information with a chance of about 2 to minus this, which costs a second attempt.
const CONFIDENCE_BITS: f64 = 8.0;

impl Matrix {
    /// A monic μ of least degree with μ(A) = 0 modulo p^N for each A of `blocks`.
    ///
    /// Its roots modulo p are eigenvalues. It is found from random vectors, and then proved by evaluation.
    pub fn annihilator(ring: &Ring, blocks: &[Self]) -> Poly {
        let size: usize = blocks.iter().map(Self::rows).sum();
        if size == 0 {
            return Poly::one(ring);
        }
        let spare = (CONFIDENCE_BITS / log2(&ring.field().order())).ceil() as usize;
        let mut rng = fastrand::Rng::with_seed(0);
        let mut bound = blocks.iter().map(Self::rows).max().unwrap_or(0);
        loop {
            let powers = projected_powers(ring, blocks, bound, spare, &mut rng);
            let Some(poly) = powers.first_dependence() else {
                bound = size.min(2 * bound);
                continue;
            };
            let is_killed = |block: &Self| ring.is_zero(block.substituted_in(&poly).words());
            if blocks.iter().all(is_killed) {
                return poly;
            }
        }
    }

    /// For columns v, Av, A²v, …: the relation that expresses the first one possible by the earlier ones.
    fn first_dependence(&self) -> Option<Poly> {
        let ring = &self.ring;
        let degree = self
            .elementary_valuations()
            .iter()
            .filter(|&&valuation| valuation < ring.precision())
            .count();
        if degree == 0 {
            return Some(Poly::one(ring));
        }
        if degree == self.columns {
            return None;
        }
        let smith = self.block(0..self.rows, 0..degree).smith_form();
        let mut target =
            (&smith.left * &self.block(0..self.rows, degree..degree + 1)).block(0..degree, 0..1);
        for (i, &valuation) in smith.valuations.iter().enumerate() {
            if !ring.divide_by_p_power(&mut target[(i, 0)], valuation) {
                return None;
            }
        }
        Some(Poly::monomial(ring, degree) - &Poly::new(ring, (&smith.right * &target).words))
    }

    /// `poly`(A), by the method of Paterson and Stockmeyer.
    pub fn substituted_in(&self, poly: &Poly) -> Self {
        let ring = &self.ring;
        let size = self.rows;
        let step = poly.len().isqrt().max(1);
        let mut babies = Vec::new();
        let mut giant = Self::identity(ring, size);
        for _ in 0..step {
            babies.extend_from_slice(&giant.words);
            giant = &giant * self;
        }
        let runs = poly.len().div_ceil(step);
        let sums = ring.matrix_product(
            (runs, step, size * size),
            &poly.padded(runs * step),
            &babies,
        );
        let sums = sums
            .chunks_exact(self.words.len().max(1))
            .rev()
            .map(|sum| self.with_words(sum.to_vec()));
        sums.reduce(|higher, lower| &higher * &giant + &lower)
            .unwrap_or_else(|| Self::zero(ring, size, size))
    }
}

/// Column j holds random linear forms in the j-th powers of the blocks, for j up to `bound`.
fn projected_powers(
    ring: &Ring,
    blocks: &[Matrix],
    bound: usize,
    spare: usize,
    rng: &mut fastrand::Rng,
) -> Matrix {
    let forms = bound + 1 + spare;
    let mut sum = Matrix::zero(ring, bound + 1, forms);
    for block in blocks.iter().filter(|block| block.rows > 0) {
        let count = spare * block.rows;
        let step = LinearMap::new(ring, &block.words, block.rows);
        let images = std::iter::successors(Some(ring.random(rng, count)), |vectors| {
            Some(step.apply(vectors))
        });
        let words = images.take(bound + 1).flatten().collect();
        let krylov = Matrix::new(ring, bound + 1, count, words);
        let projection = Matrix::new(ring, count, forms, ring.random(rng, count * forms));
        sum += &(krylov * &projection);
    }
    sum.transposed()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::sample_fields;

    #[test]
    fn repeated_blocks_count_once() {
        let mut rng = fastrand::Rng::with_seed(2);
        for ring in sample_fields().iter().map(|field| Ring::new(field, 30)) {
            let [a, b] = [5, 3]
                .map(|size| Matrix::new(&ring, size, size, ring.random(&mut rng, size * size)));
            let found = Matrix::annihilator(&ring, &[a.clone(), b.clone(), a.transposed()]);
            let expected = a.characteristic_polynomial() * &b.characteristic_polynomial();
            let coarse = ring.with_precision(10);
            assert_eq!(found.convert(&coarse), expected.convert(&coarse));
        }
    }
}
