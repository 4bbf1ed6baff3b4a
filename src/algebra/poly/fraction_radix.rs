//! From a series in 1/x to its expansion Σ A_k/s^k, by a scaled remainder tree (Bernstein).
//!
//! With d = deg s, the first h digits depend on the first h·d terms alone, and the others are the digits of the
//! fractional part of s^h times the series. So halving costs one middle product and no division.

use super::Poly;
use crate::arith::{LinearMap, Ring, Spectrum, Transform};

/// The least transform length; shorter blocks go through a matrix (measured).
const LEAF_RESIDUES: usize = 128;
/// The same for a long series of single words, which repays building a larger matrix.
const LONG_LEAF_RESIDUES: usize = 256;
const LONG_SERIES: usize = 100_000;

pub struct FractionRadix {
    ring: Ring,
    /// The terms in a leaf, a multiple of d.
    leaf_len: usize,
    leaf: LinearMap,
    /// For h = 1, 2, 4, … leaves: the reversed power of s that spans them.
    levels: Vec<(Transform, Spectrum)>,
}

impl FractionRadix {
    /// For a monic `base` and up to `digits` digits; `None` if that is too long for a transform.
    pub fn new(base: &Poly, digits: usize) -> Option<Self> {
        let (ring, d) = (base.ring(), base.degree());
        let slots = d * (2 * ring.degree() - 1);
        // Some digits to a leaf, so that twice as many terms nearly fill a transform.
        let least = if ring.width() == 1 && digits * d > LONG_SERIES { LONG_LEAF_RESIDUES } else { LEAF_RESIDUES };
        let leaf_digits = ((4 * slots).max(least).next_power_of_two() / slots).min(digits);
        let leaf_len = leaf_digits * d;
        let powers: Vec<Poly> =
            std::iter::successors(Some(Poly::one(ring)), |power| Some(power * base)).take(leaf_digits + 1).collect();
        // Digit k of x^(−i) is the polynomial part of s^k/x^i, less s times that of s^(k−1)/x^i.
        let mut rows = Vec::new();
        for i in 1..=leaf_len {
            for pair in powers.windows(2) {
                rows.extend((pair[1].slice(i..i + d) - &pair[0].slice(i..i + d).mul_low(base, d)).padded(d));
            }
        }

        let (mut levels, mut power) = (Vec::new(), powers[leaf_digits].reversed(leaf_len + 1));
        while leaf_len << levels.len() < digits * d {
            let half = leaf_len << levels.len();
            if !levels.is_empty() {
                power = &power * &power;
            }
            let transform = Transform::new(ring, 2 * half, half + 1)?;
            let spectrum = transform.forward(power.words());
            levels.push((transform, spectrum));
        }
        Some(Self { ring: ring.clone(), leaf_len, leaf: LinearMap::new(ring, &rows, leaf_len), levels })
    }

    /// From the coefficients of x^(−1), x^(−2), …, d for each digit, to A_1, A_2, …, each with its constant term first.
    pub fn digits(&self, mut series: Vec<u32>) -> Vec<u32> {
        let (width, len) = (self.ring.width(), series.len());
        for (level, (transform, power)) in self.levels.iter().enumerate().rev() {
            let half = self.leaf_len << level;
            for block in series.chunks_mut(2 * half * width).filter(|block| block.len() > half * width) {
                let deeper = transform.sum_of_products([(&transform.forward(block), power)], half..block.len() / width);
                block[half * width..].copy_from_slice(&deeper);
            }
        }
        series.resize(len.next_multiple_of(self.leaf_len * width), 0);
        let mut digits = self.leaf.apply(&series);
        digits.truncate(len);
        digits
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Radix;
    use crate::arith::sample_fields;

    #[test]
    fn digits_are_those_of_the_numerator() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (field, (d, count)) in sample_fields().iter().zip([(1, 700), (7, 100), (40, 3), (5, 33), (3, 1), (2, 50)]) {
            let ring = Ring::new(field, 9);
            let base = Poly::new(&ring, ring.random(&mut rng, d)) + &Poly::monomial(&ring, d);
            let (len, numerator) = (d * count, Poly::new(&ring, ring.random(&mut rng, d * count)));
            let series =
                numerator.reversed(len).mul_low(&base.pow(count).reversed(len + 1).inverse_series(len).unwrap(), len);
            let expected: Vec<u32> = Radix::new(&base, count)
                .digits(&numerator, count)
                .rchunks(d * ring.width())
                .flatten()
                .copied()
                .collect();
            assert_eq!(FractionRadix::new(&base, count).unwrap().digits(series.padded(len)), expected);
        }
    }
}
