//! The proved bounds on the poles of Frobenius and on the digits lost. docs/methods/fibration.md derives them.

use num_integer::Integer;

use crate::arith::floor_log;
use crate::method::shared::connection::Budget;
use crate::variety::{FunctionFieldCurve, Weights};

/// A rational number: a numerator, and a denominator that is prime to p.
pub type Exponent = [i64; 2];

#[derive(Clone, Debug)]
pub struct Bounds {
    pub p: u64,
    pub weights: Weights,
    /// The roots, with multiplicity, of a polynomial that kills the residue of the connection at every finite place.
    pub exponents: Vec<Exponent>,
    /// The number of finite bad fibres.
    pub bad_fibres: usize,
    /// δ: p to this power clears the denominators of Frobenius on a fibre, and of p times its inverse.
    pub shift: u32,
    /// The digits of Frobenius on the fibres, and its pole order at the bad ones to that precision.
    pub fibre_digits: u32,
    pub pole_order: u64,
    /// The most digits that reducing an image of Frobenius loses.
    pub loss: u32,
}

impl Bounds {
    /// For `digits` digits of the images of the polynomial forms.
    pub fn new(curve: &FunctionFieldCurve, p: u64, digits: u32) -> Self {
        let mut exponents = Vec::new();
        for place in &curve.places {
            // In twelfths: ±order at a cusp and otherwise 0, less a half for a twist.
            let (spread, centre) = (
                if place.nodes.is_none() {
                    place.order as i64
                } else {
                    0
                },
                -6 * i64::from(place.twisted),
            );
            let pair =
                [centre + spread, centre - spread].map(|e| [e / e.gcd(&12), 12 / e.gcd(&12)]);
            if !exponents.contains(&pair) {
                exponents.push(pair);
            }
        }
        let (bad_fibres, shift) = (
            curve.places.iter().map(|place| place.degree()).sum(),
            floor_log(2 * curve.genus() as u64 - 1, p),
        );
        let (weights, exponents) = (curve.model.weights(), exponents.concat());
        let mut bounds = Self {
            p,
            weights,
            exponents,
            bad_fibres,
            shift,
            fibre_digits: digits,
            pole_order: 0,
            loss: 0,
        };
        // The digit after the first k has a pole of order at most that for k + 1 digits. Frobenius on dt adds a factor p.
        let harmless =
            |bounds: &Self, k: u32| k + 1 >= digits + bounds.loss_at(bounds.pole_order_for(k + 1));
        bounds.fibre_digits = (1..digits + 400)
            .rfind(|&k| !harmless(&bounds, k))
            .unwrap_or(0)
            + 1;
        bounds.pole_order = bounds.pole_order_for(bounds.fibre_digits).max(1);
        bounds.loss = bounds.loss_at(bounds.pole_order);
        bounds
    }

    /// The digits that Frobenius on a fibre and its inverse lose together.
    fn growth(&self) -> u32 {
        2 * self.shift + 1
    }

    /// The pole order of Frobenius modulo p^`digits` (Kedlaya and Tuitman; Pancratz and Tuitman, Theorem 6.1).
    fn pole_order_for(&self, digits: u32) -> u64 {
        let twelfths = || {
            self.exponents
                .iter()
                .map(|[numerator, denominator]| numerator * (12 / denominator))
        };
        let spread = (twelfths().max().unwrap_or(0)
            - self.p as i64 * twelfths().min().unwrap_or(0))
        .div_euclid(12);
        let matters =
            |&i: &u32| i < digits + self.shift + self.growth() * floor_log(i.into(), self.p);
        let terms = (0..digits + self.shift + 16 * self.growth())
            .rfind(matters)
            .unwrap_or(0);
        self.p * u64::from(terms) + spread.max(0) as u64
    }

    /// The digits lost in integrating a local form up to this order, in a parameter where all exponents are integers.
    pub fn integration_loss(&self, order: u64) -> u32 {
        (self.growth() + 1) * floor_log(order, self.p)
    }

    /// The digits lost in reducing an image with poles of this order at the bad fibres.
    fn loss_at(&self, pole_order: u64) -> u32 {
        let ramification =
            self.exponents
                .iter()
                .fold(1, |lcm, [_, denominator]| lcm.lcm(denominator)) as u64;
        self.integration_loss((ramification * pole_order).max(self.p * self.heaviest_form() as u64))
    }

    /// The weight, in `weights.unit`s, up to which forms with simple poles are left as they are.
    pub fn floor(&self) -> i64 {
        self.weights.of_forms.iter().copied().fold(0, i64::max)
    }

    /// The weight up to which the polynomial forms t^k·x^i·dx·dt/y are needed to span the cohomology.
    pub fn heaviest_form(&self) -> i64 {
        self.floor() + (self.bad_fibres as i64 - 1) * self.weights.unit
    }

    /// The length of the numerator of Frobenius on the fibres. Its degree at infinity is that of Lauder's Theorem 8.4.
    pub fn terms(&self) -> f64 {
        let lightest = self.weights.of_forms.iter().copied().fold(0, i64::min);
        let at_infinity = ((self.p as f64 * self.floor() as f64 - lightest as f64)
            / self.weights.unit as f64)
            .floor();
        self.pole_order as f64 * self.bad_fibres as f64 + at_infinity + 1.0
    }

    pub fn budget(&self) -> Budget {
        Budget::new(
            self.p,
            self.terms().min(1e9) as usize,
            self.fibre_digits + self.shift,
            self.growth(),
        )
    }

    /// The most digits that one step of a reduction divides by.
    pub fn step_loss(&self) -> u32 {
        let valuation = |m: u64| {
            let factors = self
                .exponents
                .iter()
                .map(|[numerator, denominator]| m as i64 * denominator - numerator);
            factors
                .map(|factor| crate::arith::split_valuation(factor, self.p).0)
                .sum::<u32>()
        };
        (1..self.pole_order).map(valuation).fold(
            2 * floor_log(self.p * self.heaviest_form() as u64, self.p),
            u32::max,
        )
    }
}
