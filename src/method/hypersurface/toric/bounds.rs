//! The terms of the series and the working precision. docs/methods/toric.md proves the bounds.
//!
//! Let L be the span of the forms (m − 1)!·x^u/f^m. Cutting the series after N terms gives Φ·(1 + p^r·E) in place of
//! Frobenius Φ, where E keeps L: the error is *relative*, and r is the least valuation of a term that was left out.

use crate::arith::{PolynomialMap, floor_log};
use crate::method::shared::{Obstacle, Precision};
use crate::zeta::WeilShape;

/// Past this many terms beyond those that are looked at, the valuation of a term only rises.
const HORIZON: u64 = 600;

pub const LARGE_PRIME: &str = "its time is linear in p, and this prime is too large for it";

/// What is known of the hypersurface beforehand.
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    pub p: u64,
    /// n, the dimension of the torus.
    pub dimension: usize,
    /// Whether the toric variety is projective n-space.
    pub is_projective: bool,
}

/// The digits of Frobenius that are wanted.
#[derive(Clone, Copy, Debug)]
pub struct Accuracy {
    /// The matrix is computed modulo p to this power.
    pub absolute: u32,
    /// The r of a matrix without denominators. It is no more than `absolute`.
    pub relative: u32,
    /// Whether the user chose the digits. Otherwise a matrix that falls short is asked for again.
    pub is_chosen: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub p: u64,
    dimension: usize,
    /// The greatest pole order in the basis.
    pub top_order: usize,
    /// N.
    pub terms: usize,
    /// r in the basis.
    pub relative: u32,
    pub accuracy: Accuracy,
    /// The digits that the basis may be from spanning the primitive part of L.
    pub gap: u32,
    /// p to this power clears the denominators of the series.
    pub scale: u32,
}

/// v_p(m!).
pub fn factorial_valuation(m: u64, p: u64) -> u32 {
    let quotients = std::iter::successors(Some(m / p), |&m| (m > 0).then_some(m / p));
    quotients.sum::<u64>() as u32
}

impl Accuracy {
    /// With a relative error, a_k is right to r digits past the Hodge polygon, and so is the determinant with its sign.
    pub fn new(shape: &WeilShape, p: u64, precision: Precision) -> Self {
        let absolute = match precision {
            Precision::Chosen(digits) => {
                return Self {
                    absolute: digits,
                    relative: digits,
                    is_chosen: true,
                };
            }
            Precision::Proving(digits) => digits,
        };
        let mut polygon = 0;
        let mut relative = if p == 2 { 2 } else { 1 };
        for (k, slope) in (1..=shape.degree() / 2).zip(shape.slopes()) {
            polygon += slope * shape.field.degree() as u32;
            relative = relative.max(shape.digits_needed(k).saturating_sub(polygon));
        }
        let spare = absolute.saturating_sub(shape.least_precision());
        Self {
            absolute,
            relative: absolute.min(relative + spare),
            is_chosen: false,
        }
    }
}

impl Setting {
    /// Fails unless a bound is proved under which the series converges, and the steps can be numbered.
    pub fn new(p: u64, dimension: usize, is_projective: bool) -> Result<Self, Obstacle> {
        // No leg of a path is longer than p times the dimension.
        if p >= PolynomialMap::MOST_STEPS / dimension as u64 {
            return Err(LARGE_PRIME.into());
        }
        if p == 2 && !is_projective {
            return Err("in characteristic 2 it needs a projective space without weights".into());
        }
        Ok(Self {
            p,
            dimension,
            is_projective,
        })
    }

    /// The valuation of term k is at least k − v_p(k!), and in projective space at least k less the loss of a reduction.
    fn term_valuation(self, k: u64, top_order: u64) -> u32 {
        let by_factorial = k as u32 - factorial_valuation(k, self.p);
        if !self.is_projective {
            return by_factorial;
        }
        let less_loss = |k: u64| (k as u32).saturating_sub(self.reduction_loss(top_order + k));
        // The loss changes only just past a power of p, so the least value is at k or at the next such place.
        let next_power = self.p.pow(floor_log(top_order + k, self.p) + 1);
        let places = [k, next_power - top_order].into_iter();
        let near = places.flat_map(|place| place..=place + self.dimension as u64);
        by_factorial.max(near.map(less_loss).min().unwrap_or(0))
    }

    /// p to this power takes an interior form with a pole of order m into L (Abbott, Kedlaya and Roe, Proposition 3.4.6).
    fn reduction_loss(self, m: u64) -> u32 {
        let n = self.dimension as u64;
        let logarithms = (1..=n).map(|j| floor_log(m.saturating_sub(j), self.p));
        self.factorial_gap() + logarithms.sum::<u32>()
    }

    /// v_p((n − 1)!): p to this power takes a form with a pole of order n or less into L.
    fn factorial_gap(self) -> u32 {
        factorial_valuation(self.dimension as u64 - 1, self.p)
    }
}

impl Bounds {
    pub fn new(setting: Setting, top_order: usize, accuracy: Accuracy, gap: u32) -> Self {
        let Setting { p, dimension, .. } = setting;
        // Denominators are rare, and are read off the matrix. Only chosen digits must allow for them beforehand.
        let allowance = if accuracy.is_chosen {
            setting.factorial_gap() + gap
        } else {
            0
        };
        let relative = accuracy.relative + allowance;
        let wanted = relative + gap;
        let matters = |&k: &u64| setting.term_valuation(k, top_order as u64) < wanted;
        // From 2·wanted on, k − v_p(k!) ≥ k/2 is enough for an odd p.
        let horizon = 2 * u64::from(wanted) + if p == 2 { HORIZON } else { 0 };
        let terms = (0..horizon).rfind(matters).unwrap_or(0) as usize + 1;
        let highest_pole = p * (top_order + terms - 1) as u64;
        let denominator = factorial_valuation(highest_pole - 1, p);
        Self {
            p,
            dimension,
            top_order,
            terms,
            relative,
            accuracy,
            gap,
            scale: denominator.saturating_sub(dimension as u32 - 1),
        }
    }

    /// The power of p that the scaled series carries: Frobenius gives p^(n−1).
    pub fn numerator_power(&self) -> u32 {
        self.scale + self.dimension as u32 - 1
    }

    /// Reduction loses nothing. Passing to the basis divides by p^`gap`, with a matrix that is known to `gap` digits fewer.
    pub fn working(&self) -> u32 {
        self.accuracy.absolute + self.scale + 2 * self.gap
    }
}
