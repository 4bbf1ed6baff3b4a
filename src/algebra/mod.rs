//! Polynomials, series and matrices.

pub mod exact;
