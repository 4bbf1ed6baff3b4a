//! The precision, the number of terms, and the cost. `docs/methods/tuitman.md` has the proofs.

use crate::arith::{Field, floor_log, split_valuation};
use crate::method::shared::connection::term_cost;
use crate::method::shared::cost::RingCosts;
use crate::method::shared::{Cost, Job};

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
        let (p, weight) = (self.p, self.top_weight as u64);
        let finite = floor_log(
            (p * u64::from(k + 1) - 1).saturating_mul(self.rank as u64),
            p,
        ) + floor_log(2 * weight, p);
        finite.max(floor_log(p * (weight - 1), p)) + self.low_weight_loss()
    }
}

impl Bounds {
    pub fn new(job: &Job, shape: Shape) -> Self {
        let digits =
            job.digits(floor_log(shape.top_weight as u64, shape.p) + shape.low_weight_loss());
        // From k = 1 on, k − loss(k) never falls.
        let shift = shape
            .loss(0)
            .saturating_sub(1)
            .max(shape.loss(1).saturating_sub(2));
        let terms = (digits..)
            .find(|&k| k + 1 >= digits + shape.loss(k))
            .unwrap_or(u32::MAX);
        let bounds = Self {
            shape,
            digits,
            shift,
            terms,
        };
        Self {
            shift: shift.max(floor_log(bounds.primitive_len() as u64, shape.p)),
            ..bounds
        }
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

    fn lift_cost(&self, field: &Field) -> Cost {
        let [series, working] =
            [self.series_digits(), self.working_digits()].map(|n| RingCosts::new(field, n));
        let (rank, columns) = (self.shape.rank - 1, 2.0 * self.shape.genus as f64);
        let [d, short, tail] =
            [rank, self.primitive_len(), self.tail_len()].map(|count| count as f64);
        let solutions = term_cost(series, rank, self.shape.branch_points)
            * self.series_len() as f64
            + term_cost(series, rank + 1, self.shape.branch_points) * short;
        let primitives = working.transform(2.0 * short) * (d * (d + 2.0 * columns))
            + (working.matrix_product(d, d, columns) + working.single_product() * 40.0) * short;
        let held = d * d * short * tail.min(self.shape.p as f64) * working.element_bytes();
        (solutions + primitives + working.matrix_product(d, d * short, columns) * tail)
            .holding(held)
    }

    pub fn lift_share(&self, field: &Field) -> f64 {
        self.lift_cost(field).seconds / self.cost(field).seconds
    }

    pub fn cost(&self, field: &Field) -> Cost {
        let [working, model] =
            [self.working_digits(), self.model_digits()].map(|n| RingCosts::new(field, n));
        let (d, rho, columns) = (
            self.shape.rank as f64,
            self.shape.branch_points as f64,
            2.0 * self.shape.genus as f64,
        );
        let (size, order) = (d * rho, self.shape.p as f64 * f64::from(self.terms));
        let setup = model.matrix_product(size * size, 1.0, size) * 2.0
            + model.matrix_product(size, size, size) * 4.0
            + model.product(4.0 * rho) * (4.0 * d * d * d);
        let step = working.matrix_product(columns, size - rho, size - rho) * 3.0
            + Cost::seconds(columns * 4e-7);
        // Two tables of divisors, and the work of inverting one.
        let held = order * (20.0 + 6.0 * working.element_bytes() / field.degree() as f64);
        setup
            + (self.lift_cost(field) + step * order).holding(held)
            + working.characteristic_polynomial(columns)
    }
}
