//! From congruences to integers, by the Weil bounds and the functional equation.

use num_bigint::{BigInt, BigUint};
use num_integer::{Integer, binomial};
use num_traits::{One, Signed, Zero};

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
        let (modulus, [a, b]) = (
            &self.modulus * factor.abs(),
            [&self.low, &self.high].map(|end| end * factor),
        );
        Self {
            residue: (&self.residue * factor).mod_floor(&modulus),
            modulus,
            low: a.clone().min(b.clone()),
            high: a.max(b),
        }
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
    let signs = shape.sign.map_or(vec![1, -1], |sign| vec![sign]);
    let mut fitting: Vec<_> = signs
        .into_iter()
        .filter_map(|sign| mirrored(shape, congruences, &lower, sign))
        .collect();
    let estimates = fitting.pop().ok_or_else(misfit)?;
    if !fitting.is_empty() {
        let upper =
            (lower.len()..=degree).map(|k| binomial_estimate(shape, &congruences[k - 1], k));
        return Ok(Recovery::Partial(
            lower.iter().cloned().chain(upper).collect(),
        ));
    }
    let Some(polynomial) = estimates.iter().map(Estimate::value).collect() else {
        return Ok(Recovery::Partial(estimates));
    };
    let spare_below = lower[1..].iter().map(|e| {
        (&e.modulus / (&e.high - &e.low + 1u32))
            .bits()
            .saturating_sub(1)
    });
    let spare_above = (0..degree.div_ceil(2)).map(|k| {
        (BigInt::from(congruences[degree - k - 1].modulus.clone()) / shape.mirror_factor(k))
            .bits()
            .saturating_sub(1)
    });
    Ok(Recovery::Exact {
        polynomial,
        spare_bits: spare_below.chain(spare_above).sum(),
    })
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
    let (mut known, mut sums) = (vec![one()], Vec::<BigInt>::new());
    for (k, congruence) in (1..=shape.degree() / 2).zip(congruences) {
        let mut estimate = binomial_estimate(shape, congruence, k);
        if known.len() == k {
            let centre = -sums
                .iter()
                .zip(known[1..].iter().rev())
                .map(|(s, a)| s * a)
                .sum::<BigInt>();
            let radius = shape.bound(&shape.degree().into(), k);
            estimate.low = estimate.low.max((&centre - &radius).div_ceil(&k.into()));
            estimate.high = estimate.high.min((&centre + &radius).div_floor(&k.into()));
            if let Some(value) = estimate.value() {
                sums.push(centre - &value * k);
                known.push(value);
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
    let (degree, mut estimates) = (shape.degree(), lower.to_vec());
    if degree.is_multiple_of(2) && sign < 0 {
        let middle = &mut estimates[degree / 2];
        if !middle.residue.is_zero() || middle.low.is_positive() || middle.high.is_negative() {
            return None;
        }
        (middle.low, middle.high) = (BigInt::ZERO, BigInt::ZERO);
    }
    for k in (0..degree.div_ceil(2)).rev() {
        let (image, direct) = (
            lower[k].times(&(shape.mirror_factor(k) * sign)),
            &congruences[degree - k - 1],
        );
        let modulus = BigInt::from(direct.modulus.clone());
        let (value, modulus) = image.value().map_or(
            (
                image.residue.clone(),
                image.modulus.clone().min(modulus.clone()),
            ),
            |value| (value, modulus),
        );
        if !(value - BigInt::from(direct.residue.clone())).is_multiple_of(&modulus) {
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
        .sign
        .map_or(vec![1, -1], |sign| vec![sign])
        .into_iter()
        .map(complete)
        .filter(fits)
        .collect()
}
