//! The Frobenius structure of a connection, from its value at t = 0 (Pancratz and Tuitman, section 5).
//!
//! If C′ + M·C = 0 and C(0) = 1, then Φ = C·Φ(0)·σ(C)⁻¹, where σ(t) = t^p. The methods `deformation` and `fibration`
//! know a denominator that makes Φ a polynomial modulo p^N, and ask here for that polynomial or for one value of it.

mod expansion;
mod numerator;
mod solver;

pub use expansion::{Budget, Expansion};
pub use numerator::value_at;
pub use solver::term_cost;

use crate::algebra::{Poly, PolyMatrix};

/// The matrix M = `numerator`/`denominator` of ∇ = d/dt + M. The denominator has constant term 1.
#[derive(Clone)]
pub struct Connection {
    pub numerator: PolyMatrix,
    pub denominator: Poly,
}

impl Connection {
    pub fn size(&self) -> usize {
        self.numerator.rows()
    }

    /// The connection whose solution is the transposed inverse of this one's.
    pub fn dual(&self) -> Self {
        Self {
            numerator: self.numerator.transposed().map(|entry| -entry),
            denominator: self.denominator.clone(),
        }
    }

    /// The connection whose solution is s times this one's, where s′/s = `slope`/`denominator`.
    pub fn twisted(&self, slope: &Poly) -> Self {
        let mut twisted = self.clone();
        (0..self.size()).for_each(|i| twisted.numerator[(i, i)] -= slope);
        twisted
    }
}
