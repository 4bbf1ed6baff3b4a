//! Polynomials in characteristic zero: an equation's lift, as it was typed.

mod approximate;
mod constant;
mod polynomial;
mod print;

pub use constant::Constant;
pub use polynomial::ExactPolynomial;
