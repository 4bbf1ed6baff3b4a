//! Polynomials in several variables over F_q: factoring, Gröbner bases, and the points of an ideal.
//!
//! The time of these cannot be foreseen, so each takes an [`Effort`] and gives up when that is spent.

mod effort;
mod extension;
mod factor;
mod groebner;
mod lifting;
mod points;
mod polynomial;
#[cfg(test)]
mod tests;

pub use effort::{Bounded, Effort, Exhausted};
pub use extension::Extension;
pub use groebner::{Basis, Order};
pub use points::{ClosedPoint, closed_points};
pub use polynomial::{Multivariate, total_degree};
