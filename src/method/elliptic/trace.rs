//! From a few candidates for the trace t of Frobenius to the checked answer, by points of the curve and its twist.
//!
//! The curve has q + 1 − t points, and its twist q + 1 + t.

use num_bigint::BigInt;

use crate::arith::Field;
use crate::error::{Error, Result};
use crate::event::Step;
use crate::method::shared::{Cost, Outcome, RingCosts};
use crate::variety::elliptic::{Point, Weierstrass};

pub const CHECKING: &str = "Checking on points";
/// Points that may be tried before a method is taken to be faulty.
pub const MOST_POINTS: usize = 400;
/// Fresh points that check the answer, half of them on the twist.
const CHECKING_POINTS: usize = 4;
/// Measured: the products in F_q that find a random point and multiply it, for each bit of q.
const PRODUCTS_PER_BIT: f64 = 24.0;

/// Random points, of a curve and of its twist in turn.
pub struct Witnesses {
    curves: [Weierstrass; 2],
    q: BigInt,
    drawn: usize,
    rng: fastrand::Rng,
}

pub struct Witness<'a> {
    pub curve: &'a Weierstrass,
    pub point: Point,
    /// The order of `curve` is q + 1 + `sign`·t.
    pub sign: i32,
    q: &'a BigInt,
}

impl Witness<'_> {
    /// The point times the order that this trace would give its curve.
    pub fn times_order(&self, trace: &BigInt) -> Point {
        self.curve
            .multiple(&self.point, &(self.q + 1 + trace * self.sign))
    }

    pub fn allows(&self, trace: &BigInt) -> bool {
        self.times_order(trace).is_none()
    }
}

impl Witnesses {
    pub fn new(curve: &Weierstrass) -> Self {
        Self {
            curves: [curve.clone(), curve.twist()],
            q: curve.ring.field().order().into(),
            drawn: 0,
            rng: fastrand::Rng::with_seed(1),
        }
    }

    pub fn draw(&mut self) -> Witness<'_> {
        let side = self.drawn % 2;
        self.drawn += 1;
        let curve = &self.curves[side];
        Witness {
            curve,
            point: curve.random_point(&mut self.rng),
            sign: [-1, 1][side],
            q: &self.q,
        }
    }

    /// The one of `candidates` that points allow, once fresh points have confirmed it.
    pub fn single_out(&mut self, mut candidates: Vec<BigInt>) -> Result<BigInt> {
        candidates.retain(|trace| trace * trace <= &self.q * 4);
        candidates.sort();
        candidates.dedup();
        let mut confirmations = 0;
        for _ in 0..MOST_POINTS {
            if candidates.len() == 1 {
                confirmations += 1;
            }
            let witness = self.draw();
            candidates.retain(|trace| witness.allows(trace));
            match &candidates[..] {
                [] => break,
                [trace] if confirmations == CHECKING_POINTS => return Ok(trace.clone()),
                _ => {}
            }
        }
        Err(no_single_order())
    }
}

pub fn no_single_order() -> Error {
    Error::internal("the orders of random points fit no single group order")
}

/// The cost of singling out one of so many candidates.
pub fn cost(field: &Field, candidates: usize) -> Cost {
    let multiples = (candidates + CHECKING_POINTS) as f64;
    let products = multiples * PRODUCTS_PER_BIT * field.order().bits() as f64;
    RingCosts::new(field, 1).single_product() * products
}

pub fn step(field: &Field, trace: &BigInt) -> Step {
    let text = "The order of a group kills each of its points. Random points of the curve, which has q + 1 − t of them, and of its twist, which has q + 1 + t, leave a single candidate for t.";
    let order = BigInt::from(field.order()) + 1 - trace;
    let formulas = vec![format!("t = {trace}"), format!("N = {order}")];
    let source = "Cremona and Sutherland, On a theorem of Mestre and Schoof";
    Step::new("The order of the group", text, formulas, source)
}

/// For a trace that has been singled out.
pub fn outcome(field: &Field, trace: BigInt) -> Outcome {
    let check =
        format!("the orders of {CHECKING_POINTS} fresh random points of the curve and its twist");
    Outcome::polynomial(vec![1.into(), -trace, field.order().into()]).with_checks([check])
}
