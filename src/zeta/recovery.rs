//! From congruences to integers, by the Weil bounds and the functional equation.

use num_bigint::{BigInt, BigUint};
use num_integer::{Integer, binomial};
use num_traits::{One, Signed, Zero};

use super::power_sums::Prefix;
use super::{Congruence, WeilShape, angles_on_weil_circle};
use crate::error::{Error, Result};

/// What is proved of one coefficient: it is `residue` modulo `modulus`, and between `low` and `high` inclusive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Estimate {
    pub residue: BigInt,
    pub modulus: BigInt,
    pub low: BigInt,
    pub high: BigInt,
}

impl Estimate {
    fn new(congruence: &Congruence, low: BigInt, high: BigInt) -> Self {
        Self {
            residue: congruence.residue.clone().into(),
            modulus: congruence.modulus.clone().into(),
            low,
            high,
        }
    }

    fn least(&self) -> BigInt {
        &self.low + (&self.residue - &self.low).mod_floor(&self.modulus)
    }

    pub fn candidates(&self) -> BigInt {
        ((&self.high - self.least()).div_floor(&self.modulus) + 1u32).max(BigInt::ZERO)
    }

    pub fn value(&self) -> Option<BigInt> {
        self.candidates().is_one().then(|| self.least())
    }

    fn times(&self, factor: &BigInt) -> Self {
        let modulus = &self.modulus * factor.abs();
        let [a, b] = [&self.low, &self.high].map(|end| end * factor);
        Self {
            residue: (&self.residue * factor).mod_floor(&modulus),
            modulus,
            low: a.clone().min(b.clone()),
            high: a.max(b),
        }
    }

    /// Whether the estimate and the congruence can both hold, as far as their residues tell.
    fn agrees_with(&self, congruence: &Congruence) -> bool {
        if let Some(value) = self.value() {
            return congruence.holds_for(&value);
        }
        let modulus = BigInt::from(congruence.modulus.clone()).min(self.modulus.clone());
        let difference = &self.residue - BigInt::from(congruence.residue.clone());
        difference.is_multiple_of(&modulus)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Recovery {
    /// The only polynomial that fits, and by how many bits the congruences overdetermine it.
    Exact {
        polynomial: Vec<BigInt>,
        spare_bits: u64,
    },
    /// An estimate of each coefficient, the constant term included.
    Partial(Vec<Estimate>),
}

/// Recovers a_0, …, a_b from the congruences of a_1, …, a_b. If the shape has no sign, it is determined.
pub fn recover(shape: &WeilShape, congruences: &[Congruence]) -> Result<Recovery> {
    let degree = shape.degree();
    let misfit = || {
        Error::internal(
            "no polynomial with the Weil bounds and the functional equation fits the matrix",
        )
    };
    let lower = lower_half(shape, congruences);
    if congruences.len() != degree || lower.iter().any(|estimate| estimate.candidates().is_zero()) {
        return Err(misfit());
    }
    let mut fitting: Vec<_> = shape
        .possible_signs()
        .into_iter()
        .filter_map(|sign| mirrored(shape, congruences, &lower, sign))
        .collect();
    let estimates = fitting.pop().ok_or_else(misfit)?;
    let sign_is_open = !fitting.is_empty();
    if sign_is_open {
        let upper =
            (lower.len()..=degree).map(|k| binomial_estimate(shape, &congruences[k - 1], k));
        return Ok(Recovery::Partial(
            lower.iter().cloned().chain(upper).collect(),
        ));
    }
    let Some(polynomial) = estimates.iter().map(Estimate::value).collect() else {
        return Ok(Recovery::Partial(estimates));
    };
    let spare_bits = spare_bits(shape, congruences, &lower);
    Ok(Recovery::Exact {
        polynomial,
        spare_bits,
    })
}

/// By how many bits the moduli exceed what fixes the lower half, and what the functional equation makes of it.
fn spare_bits(shape: &WeilShape, congruences: &[Congruence], lower: &[Estimate]) -> u64 {
    let degree = shape.degree();
    let floor_log2 = |ratio: BigInt| ratio.bits().saturating_sub(1);
    let mut bits = 0;
    for estimate in &lower[1..] {
        let width = &estimate.high - &estimate.low + 1u32;
        bits += floor_log2(&estimate.modulus / width);
    }
    for k in 0..degree.div_ceil(2) {
        let modulus = BigInt::from(congruences[degree - k - 1].modulus.clone());
        bits += floor_log2(modulus / shape.mirror_factor(k));
    }
    bits
}

/// a_0, …, a_⌊b/2⌋. While the earlier ones are known, k·a_k + Σ s_i·a_(k−i) = −s_k bounds the next.
fn lower_half(shape: &WeilShape, congruences: &[Congruence]) -> Vec<Estimate> {
    let one = BigInt::one;
    let mut estimates = vec![Estimate {
        residue: one(),
        modulus: shape.field.p.clone().into(),
        low: one(),
        high: one(),
    }];
    let mut known = Prefix::new();
    for (k, congruence) in (1..=shape.degree() / 2).zip(congruences) {
        let mut estimate = binomial_estimate(shape, congruence, k);
        if known.next_index() == k {
            let centre = known.centre();
            let (low, high) = known.range(&centre, &shape.power_sum_bound(k));
            estimate.low = estimate.low.max(low);
            estimate.high = estimate.high.min(high);
            if let Some(value) = estimate.value() {
                known.push(&centre, value);
            }
        }
        estimates.push(estimate);
    }
    estimates
}

/// By |a_k| ≤ C(b, k)·q^(kw/2) alone.
fn binomial_estimate(shape: &WeilShape, congruence: &Congruence, k: usize) -> Estimate {
    let bound = shape.bound(&binomial(BigUint::from(shape.degree()), k.into()), k);
    Estimate::new(congruence, -&bound, bound)
}

/// All coefficients by the functional equation with this sign, or `None` if that contradicts a congruence.
fn mirrored(
    shape: &WeilShape,
    congruences: &[Congruence],
    lower: &[Estimate],
    sign: i8,
) -> Option<Vec<Estimate>> {
    let degree = shape.degree();
    let mut estimates = lower.to_vec();
    if degree.is_multiple_of(2) && sign < 0 {
        let middle = &mut estimates[degree / 2];
        if !middle.residue.is_zero() || middle.low.is_positive() || middle.high.is_negative() {
            return None;
        }
        middle.low = BigInt::ZERO;
        middle.high = BigInt::ZERO;
    }
    for k in (0..degree.div_ceil(2)).rev() {
        let image = lower[k].times(&(shape.mirror_factor(k) * sign));
        if !image.agrees_with(&congruences[degree - k - 1]) {
            return None;
        }
        estimates.push(image);
    }
    Some(estimates)
}

/// The polynomials, one for each sign that is possible, that start with `known` and have their roots on the circle.
///
/// `known` reaches at least a_⌊b/2⌋.
pub fn complete_by_symmetry(shape: &WeilShape, known: &[BigInt]) -> Vec<Vec<BigInt>> {
    let degree = shape.degree();
    let complete = |sign: i8| {
        let coefficient = |k: usize| {
            if 2 * k < degree {
                known[k].clone()
            } else {
                &known[degree - k] * shape.mirror_factor(degree - k) * sign
            }
        };
        (0..=degree).map(coefficient).collect::<Vec<_>>()
    };
    let fits = |polynomial: &Vec<BigInt>| {
        polynomial.starts_with(known) && angles_on_weil_circle(shape, polynomial).is_some()
    };
    shape
        .possible_signs()
        .into_iter()
        .map(complete)
        .filter(fits)
        .collect()
}
