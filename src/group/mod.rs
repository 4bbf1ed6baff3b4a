//! The group of points of a Jacobian of genus 1 or 2, once its order is known.
//!
//! It is the product of its Sylow subgroups. Most are cyclic for plain reasons, and the others are found from random points.

mod elliptic;
mod genus_two;
mod law;
mod structure;
mod sylow;

pub use elliptic::{embedding_degree, logarithms, order_of_point};
pub use genus_two::GenusTwo;
pub use structure::{Structure, doubtful_primes};
