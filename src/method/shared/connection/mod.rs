//! The Frobenius structure of a connection, from its value at t = 0 (Pancratz and Tuitman, section 5).
//!
//! If C′ + M·C = 0 and C(0) = 1, then Φ = C·Φ(0)·σ(C)⁻¹, where σ(t) = t^p. The methods `deformation` and `fibration`
//! know a denominator that makes Φ a polynomial modulo p^N, and ask here for that polynomial or for one value of it.

mod bounds;
mod equation;
pub mod estimate;
mod expansion;
mod numerator;
mod relaxed;
mod solver;

pub use bounds::Budget;
pub use equation::Connection;
pub use expansion::Expansion;
pub use numerator::{entry_series, value_at};
