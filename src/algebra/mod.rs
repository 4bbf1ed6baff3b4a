//! Polynomials, series and matrices.

pub mod exact;
pub mod integer_poly;
mod matrix;
pub mod monomials;
mod operators;
mod poly;
mod poly_matrix;
pub mod recurrence;

pub use matrix::Matrix;
pub use operators::power_by_squaring;
pub use poly::{Divisor, Poly, Radix, is_irreducible_modulus};
pub use poly_matrix::PolyMatrix;
