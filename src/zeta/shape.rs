//! What is known of an L-polynomial beforehand, and the precision that follows from it.

use num_bigint::{BigInt, BigUint};

use crate::arith::{Field, log2};

/// The kind of an L-polynomial Σ a_k·T^k of degree b, whose inverse roots have absolute value q^(w/2).
#[derive(Clone, Debug)]
pub struct WeilShape {
    pub field: Field,
    /// The Hodge numbers: entry i is the multiplicity of the slope i, for i from 0 to the weight w.
    pub hodge: Vec<usize>,
    /// ε in the functional equation a_(b−k) = ε·q^(w(b−2k)/2)·a_k, if it is known.
    pub sign: Option<i8>,
}

impl WeilShape {
    /// In odd weight the cup product is alternating, so that the sign is 1.
    pub fn new(field: &Field, hodge: Vec<usize>) -> Self {
        Self {
            field: field.clone(),
            sign: hodge.len().is_multiple_of(2).then_some(1),
            hodge,
        }
    }

    pub fn degree(&self) -> usize {
        self.hodge.iter().sum()
    }

    pub fn weight(&self) -> usize {
        self.hodge.len() - 1
    }

    /// The slopes of the Hodge polygon, rising.
    pub fn slopes(&self) -> Vec<u32> {
        (0..)
            .zip(&self.hodge)
            .flat_map(|(slope, &count)| std::iter::repeat_n(slope, count))
            .collect()
    }

    /// The values that ε may have.
    pub fn possible_signs(&self) -> Vec<i8> {
        match self.sign {
            Some(sign) => vec![sign],
            None => vec![1, -1],
        }
    }

    /// Q = q^w, the square of the absolute value of each inverse root.
    pub fn radius_squared(&self) -> BigInt {
        self.field.order().pow(self.weight() as u32).into()
    }

    /// ⌊b·q^(kw/2)⌋, which bounds the k-th power sum.
    pub fn power_sum_bound(&self, k: usize) -> BigInt {
        self.bound(&self.degree().into(), k)
    }

    /// ⌊`factor`·q^(kw/2)⌋.
    pub fn bound(&self, factor: &BigUint, k: usize) -> BigInt {
        (factor * factor * self.field.order().pow((k * self.weight()) as u32))
            .sqrt()
            .into()
    }

    /// q^(w(b−2k)/2), for k ≤ b/2.
    pub fn mirror_factor(&self, k: usize) -> BigInt {
        self.field
            .order()
            .pow((self.weight() * (self.degree() - 2 * k) / 2) as u32)
            .into()
    }

    /// The digits of a_k that fix it, given the earlier coefficients.
    ///
    /// By Newton's identities k·a_k is a known integer less the k-th power sum, which is at most b·q^(kw/2) in size.
    pub fn digits_needed(&self, k: usize) -> u32 {
        let exponent = k * self.weight() * self.field.degree();
        let estimate = (2.0 * self.degree() as f64 / k as f64).log2() / log2(&self.field.p)
            + exponent as f64 / 2.0;
        // p^N > (2b/k)·p^(exponent/2), squared, and with the common power of p taken out.
        let suffices = |digits: &usize| {
            let excess = (2 * digits).checked_sub(exponent);
            excess.is_some_and(|excess| {
                self.field.p.pow(excess as u32) * k * k > BigUint::from(2 * self.degree()).pow(2)
            })
        };
        ((estimate as usize).saturating_sub(1)..)
            .find(suffices)
            .unwrap_or(0) as u32
    }

    /// The least precision that proves the polynomial, for a matrix on a lattice with these Hodge numbers.
    pub fn least_precision(&self) -> u32 {
        let slopes = self.slopes();
        let n = self.field.degree();
        let needed: Vec<u32> = (1..=self.degree() / 2)
            .map(|k| self.digits_needed(k))
            .collect();
        // The determinant gives the sign once it is known past its valuation: two digits past, for p = 2.
        let for_sign = match (self.sign, slopes.last()) {
            (None, Some(top)) if self.field.p.bit(0) => top + 1,
            (None, Some(top)) => top + 2,
            _ => 1,
        };
        let suffices = |&precision: &u32| {
            coefficient_digits(&slopes, precision, n)
                .zip(&needed)
                .all(|(has, &needs)| has >= needs)
        };
        let plenty = needed.iter().copied().fold(for_sign, u32::max);
        let candidates: Vec<u32> = (for_sign..=plenty).collect();
        candidates[candidates.partition_point(|precision| !suffices(precision))]
    }
}

/// The digits of a_1, a_2, … that follow from `precision` digits of an integral matrix with these elementary valuations.
///
/// With H_k the sum of the k least valuations, none counted above N, the k-th exterior power of the matrix is
/// divisible by p^(H_k) and right modulo p^(N + H_(k−1)); a_k is the trace of a product of n conjugates of it.
/// Compare Lauder, Theorem 5.1.
pub fn coefficient_digits(
    valuations: &[u32],
    precision: u32,
    n: usize,
) -> impl Iterator<Item = u32> {
    valuations.iter().scan(0, move |sum, &valuation| {
        let before = *sum;
        *sum += valuation.min(precision);
        Some(precision + before + (n as u32 - 1) * *sum)
    })
}
