//! The precision and the number of terms (section 4.5). `docs/methods/tuitman.md` has the proofs.

use crate::arith::{floor_log, split_valuation};
use crate::method::shared::Job;
use crate::variety::Curve;

/// The digits that the first lift has to spare. Small primes divide the integers that the set-up divides by.
const SMALL_PRIME_MARGIN: u32 = 8;
const LARGE_PRIME_MARGIN: u32 = 1;

/// The numbers that size a cover of the line.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub p: u64,
    pub genus: usize,
    /// D.
    pub rank: usize,
    /// ρ = deg r.
    pub branch_points: usize,
    /// The greatest weight δ of the integral basis.
    pub top_weight: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub shape: Shape,
    /// The digits of the matrix.
    pub digits: u32,
    /// A bound on its denominators, and on those of the primitives at infinity.
    pub shift: u32,
    /// K: the image of a form is needed modulo p^(K+1).
    pub terms: u32,
}

impl Shape {
    /// That of a general map of this degree: it has simple branch points, and weights as even as the curve allows.
    pub fn generic(curve: &Curve, p: u64, rank: usize) -> Self {
        let total_weight = curve.genus + rank - 1;
        let mut top_weight = total_weight.div_ceil(rank - 1);
        if curve.singular_points.is_empty() {
            top_weight = top_weight.max(curve.degree() - 1);
        }
        Self {
            p,
            genus: curve.genus,
            rank,
            branch_points: 2 * total_weight,
            top_weight,
        }
    }

    /// A tame cover is rigid, and one whose poles are simple modulo p^N is within so many digits of it.
    pub fn rigidity_loss(&self) -> u32 {
        floor_log(self.rank as u64, self.p) + floor_log(self.top_weight as u64, self.p)
    }

    /// The digits lost in the steps at infinity of weight below δ, where the denominators may multiply.
    fn low_weight_loss(&self) -> u32 {
        (1..self.top_weight as u64)
            .map(|m| split_valuation(m as i64, self.p).0)
            .sum()
    }

    /// The digits that reduction can lose on the part of Frobenius that is divisible by p^(k+1).
    ///
    /// That part has poles of order below p(k + 1) in r (Proposition 2.16), which cost ⌊log_p(ℓ·e)⌋ digits
    /// (Proposition 3.7) and leave a pole of order up to 2δ at infinity. Its own pole there has order up to p(δ − 1).
    /// A pole of order m at infinity costs ⌊log_p m⌋ (Proposition 3.8).
    pub fn loss(&self, k: u32) -> u32 {
        let p = self.p;
        let delta = self.top_weight as u64;
        let order = p * u64::from(k + 1) - 1;
        let finite = floor_log(order.saturating_mul(self.rank as u64), p) + floor_log(2 * delta, p);
        let at_infinity = floor_log(p * (delta - 1), p);
        finite.max(at_infinity) + self.low_weight_loss()
    }
}

impl Bounds {
    pub fn new(job: &Job, shape: Shape) -> Self {
        let lattice_loss = floor_log(shape.top_weight as u64, shape.p) + shape.low_weight_loss();
        let digits = job.digits(lattice_loss);
        let mut terms = digits;
        while terms + 1 < digits + shape.loss(terms) {
            terms += 1;
        }
        // From k = 1 on, k − loss(k) never falls, so two terms decide the denominators of the matrix.
        let first_term = shape.loss(0).saturating_sub(1);
        let second_term = shape.loss(1).saturating_sub(2);
        let mut bounds = Self {
            shape,
            digits,
            shift: first_term.max(second_term),
            terms,
        };
        bounds.shift = bounds
            .shift
            .max(floor_log(bounds.primitive_len() as u64, shape.p));
        bounds
    }

    /// The digits of p^`shift` times the matrix.
    pub fn scaled_digits(&self) -> u32 {
        self.digits + self.shift
    }

    /// L, the greatest ℓ in the image of a form, modulo p^(K+1).
    pub fn pole_order(&self) -> usize {
        self.shape.p as usize * self.terms as usize - 1
    }

    /// The terms of a tail, by weight: those that make the numerator, and ρ more as a check.
    pub fn tail_len(&self) -> usize {
        2 * self.shape.branch_points + self.shape.top_weight - 1
    }

    /// The terms of a primitive at infinity that reach the tail.
    pub fn primitive_len(&self) -> usize {
        let Shape {
            p,
            branch_points,
            top_weight,
            ..
        } = self.shape;
        self.terms as usize * branch_points + top_weight - 1
            + (branch_points as u64).div_ceil(p) as usize
    }

    /// The terms of r^L times the image of a primitive, to the end of its tail.
    pub fn series_len(&self) -> u64 {
        let Shape {
            p,
            branch_points,
            top_weight,
            ..
        } = self.shape;
        p.saturating_mul(u64::from(self.terms) * branch_points as u64 + top_weight as u64 - 1)
            .saturating_add(branch_points as u64)
    }

    /// The precision of the differential equation, whose solution loses ⌊log_p(len)⌋ digits.
    pub fn series_digits(&self) -> u32 {
        self.working_digits() + floor_log(self.series_len(), self.shape.p)
    }

    /// The precision of the images and their reduction.
    pub fn working_digits(&self) -> u32 {
        self.terms + 1 + self.shift
    }

    /// The precision that the model and the basis need.
    pub fn model_digits(&self) -> u32 {
        self.series_digits().max(self.working_digits() + self.shift)
    }

    /// The precision at which the curve is first lifted.
    pub fn first_lift_digits(&self) -> u32 {
        let is_small_prime = self.shape.p <= self.shape.rank.pow(2) as u64;
        self.model_digits()
            + if is_small_prime {
                SMALL_PRIME_MARGIN
            } else {
                LARGE_PRIME_MARGIN
            }
    }
}
