//! The methods for curves of genus 1, which find the order of a group.

mod abscissas;
pub mod canonical_lift;
pub mod complex_multiplication;
pub mod group_order;
mod model;
mod modular_forms;
pub mod sea;
mod trace;
