//! What a polynomial defines.

mod equation;

pub use equation::{Ambient, Equation, Family};
