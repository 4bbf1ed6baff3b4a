//! The solutions of any equations: their numbers always, and their zeta function where it can be proved.
//!
//! `cutting` writes the set as a signed sum of pieces, which is a `Class`. `solving` finds the zeta function of each
//! piece, by the engine's methods or by Jacobi sums, and `counts` enumerates the pieces that have none.

mod class;
mod counts;
mod cutting;
mod decomposition;
mod describing;
mod double_points;
mod enumeration;
mod listing;
mod locus;
mod quadratic_form;
mod set;
mod singular_locus;
mod solving;
mod system;
mod tally;
mod zeta_function;

pub use class::{Estimate, Solution};

pub use describing::pieces_step;
pub use set::{Allowance, Found, SolutionSet, Way};
pub use system::System;
pub use tally::SLICES;
pub use zeta_function::{Factor, Zeta};
