//! A bound on the work of algorithms whose time cannot be foreseen.

use std::cell::Cell;

use crate::arith::Ring;

/// Seconds to multiply two terms and add the product to a polynomial, over a field of one word (measured).
const TERM_SECONDS: f64 = 1.2e-7;
/// The further seconds for each word of an element, and for each pair of its words (measured).
const WORD_SECONDS: f64 = 2e-8;
const WORD_PAIR_SECONDS: f64 = 6e-10;

/// The allowance is used up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

pub type Bounded<T> = Result<T, Exhausted>;

/// An allowance of time. It is counted in operations, so that the same request always gets equally far.
pub struct Effort {
    seconds_left: Cell<f64>,
}

impl Effort {
    pub fn new(seconds: f64) -> Self {
        Self {
            seconds_left: Cell::new(seconds),
        }
    }

    pub fn seconds_left(&self) -> f64 {
        self.seconds_left.get()
    }

    /// Pays for work before it is done. What is too dear is not charged.
    pub fn spend(&self, seconds: f64) -> Bounded<()> {
        let left = self.seconds_left() - seconds;
        if left < 0.0 {
            return Err(Exhausted);
        }
        self.seconds_left.set(left);
        Ok(())
    }

    /// Pays for this many operations on terms over `ring`.
    pub fn spend_on_terms(&self, ring: &Ring, count: usize) -> Bounded<()> {
        let words = ring.width() as f64;
        self.spend(
            count as f64 * (TERM_SECONDS + words * (WORD_SECONDS + words * WORD_PAIR_SECONDS)),
        )
    }

    /// Pays for factoring a polynomial in one variable, or for making the field that it defines.
    pub fn spend_on_factoring(&self, ring: &Ring, degree: usize) -> Bounded<()> {
        /// Products of whole polynomials cost this share of the same products taken term by term.
        const KERNEL_SHARE: usize = 8;
        let bits = ring.degree() * ring.p().bits() as usize;
        self.spend_on_terms(
            ring,
            degree
                .saturating_mul(degree + 2 * bits)
                .saturating_mul(4 + degree / 64 + bits / 64)
                / KERNEL_SHARE
                + degree * bits,
        )
    }

    /// What `work` gives with at most `share` of the allowance, so that a failure leaves the rest.
    pub fn with_share<T>(&self, share: f64, work: impl FnOnce() -> T) -> T {
        let reserve = (1.0 - share) * self.seconds_left();
        self.seconds_left.set(self.seconds_left() - reserve);
        let result = work();
        self.seconds_left.set(self.seconds_left() + reserve);
        result
    }
}
