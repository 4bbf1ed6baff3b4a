//! The proved bounds on the denominators and poles of Frobenius. docs/methods/deformation.md derives them.

use super::pencil::Pencil;
use crate::arith::floor_log;
use crate::method::shared::connection::Budget;

/// More than the digits that each dimension can lose in a reduction, for any pole order that fits a word.
const MOST_LOSS_PER_DIMENSION: u64 = 66;

#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    p: u64,
    /// δ: p to this power clears the denominators of Frobenius (Definition 3.18 and Corollary 3.19).
    pub shift: u32,
    /// The digits of Frobenius that are wanted.
    pub digits: u32,
    /// The digits that Φ and its inverse lose together.
    growth: u32,
    /// Modulo p^`digits`, Frobenius of a basis form needs no higher pole along the hypersurface.
    highest_pole: u64,
    /// The least and greatest pole order in the basis.
    least_order: u64,
    greatest_order: u64,
    /// The digits to which the denominators must clear a reduction, for the bound on the poles to hold.
    pub denominator_digits: u32,
}

/// v_p(m!).
fn factorial_valuation(mut m: u64, p: u64) -> u64 {
    let mut valuation = 0;
    while m > 0 {
        m /= p;
        valuation += m;
    }
    valuation
}

/// The terms of the sum over r that give `digits` digits of the diagonal fibre (Proposition 4.10).
pub fn gamma_terms(p: u64, digits: u32) -> usize {
    let digits = u64::from(digits + floor_log(u64::from(digits) + 3, p) + 5);
    (digits + digits.div_ceil(p - 1)) as usize + 1
}

/// δ for hypersurfaces in projective n-space.
pub fn lattice_gap(p: u64, n: u64) -> u32 {
    reduction_loss(p, n, n)
}

/// The digits lost in reducing a pole of order m to the basis (Abbott, Kedlaya and Roe, Proposition 3.4.6).
fn reduction_loss(p: u64, n: u64, m: u64) -> u32 {
    factorial_valuation(n - 1, p) as u32
        + (1..=n)
            .map(|j| floor_log(m.saturating_sub(j), p))
            .sum::<u32>()
}

impl Bounds {
    pub fn new(pencil: &Pencil, p: u64, digits: u32) -> Self {
        let n = pencil.variables() as u64 - 1;
        let shift = lattice_gap(p, n);
        let greatest_order = u64::from(*pencil.orders().end());
        // Term i of Frobenius on a form of the top order has this pole, and p^(n − 1 + i) for a factor (Theorem 6.4).
        let pole = |i: u64| p.saturating_mul(greatest_order + i);
        let plain_loss = |i: u64| factorial_valuation(pole(i) - 1, p);
        let loss = |i: u64| plain_loss(i).min(reduction_loss(p, n, pole(i)).into());
        let matters = |&i: &u64| n - 1 + i < u64::from(digits) + loss(i);
        let last = (0..u64::from(digits) + MOST_LOSS_PER_DIMENSION * n)
            .rfind(matters)
            .unwrap_or(0);
        let excess = (0..=last)
            .map(|i| plain_loss(i).saturating_sub(n - 1 + i))
            .max()
            .unwrap_or(0);
        Self {
            p,
            shift,
            digits,
            growth: 2 * shift + n as u32 - 1,
            highest_pole: pole(last),
            least_order: u64::from(*pencil.orders().start()),
            greatest_order,
            denominator_digits: digits + excess as u32,
        }
    }

    /// The power of the discriminant in the denominator: one for each reduction above the basis.
    pub fn discriminant_power(&self) -> u64 {
        self.highest_pole - self.greatest_order
    }

    /// The length of the numerator of Frobenius, for annihilators of these degrees above the basis and in all on it.
    pub fn terms(&self, above_basis: usize, on_basis: usize) -> f64 {
        let from_reductions = above_basis as f64 * self.discriminant_power() as f64;
        let degree = from_reductions + (on_basis as u64 + self.greatest_order) as f64;
        (degree - self.p as f64 * self.least_order as f64).max(0.0) + 1.0
    }

    pub fn budget(&self, terms: usize) -> Budget {
        Budget::new(self.p, terms, self.digits + self.shift, self.growth)
    }
}
