//! What methods for different kinds of variety have in common.

pub mod columns;
pub mod connection;
pub mod cost;
pub mod denominators;
pub mod glimpse;
mod job;
mod outcome;
mod plan;
#[cfg(test)]
pub mod trials;

pub use cost::{Cost, RingCosts};
pub use job::{Job, Obstacle, Precision};
pub use outcome::{Note, Outcome, Subject, Yield};
pub use plan::{Offer, Plan, declined};
