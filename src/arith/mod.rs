//! Z/p^N, Z_q, F_q, transforms and the vector kernels.

mod field;

pub use field::Field;
