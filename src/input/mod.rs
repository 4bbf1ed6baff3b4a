//! From text to a field and a polynomial.

use crate::variety::Equation;

/// A request, read and found within the limits.
#[derive(Clone, Debug)]
pub struct Problem {
    pub equation: Equation,
    /// The equation as understood; it parses back to the same thing.
    pub echo: String,
    pub precision: Option<u32>,
    /// The method's name in lower case, or `None` for `auto`.
    pub method: Option<String>,
    /// Sentences on how the text was read.
    pub notes: Vec<String>,
}
