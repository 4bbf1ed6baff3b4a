//! The methods for a curve that is given by any plane model.

pub mod cup_product;
pub mod nodal;
pub mod rational;
pub mod trace_formula;
pub mod tuitman;
