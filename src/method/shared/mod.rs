//! What methods for different kinds of variety have in common.

pub mod connection;
pub mod cost;
pub mod denominators;
pub mod glimpse;
pub mod plan;
#[cfg(test)]
pub mod trials;

pub use cost::Cost;
pub use plan::{Job, Outcome, Plan, Precision, Yield};
