//! A connection on a bundle over the t-line.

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
        for i in 0..self.size() {
            twisted.numerator[(i, i)] -= slope;
        }
        twisted
    }

    /// The connection whose solution is this one's times a power of the denominator.
    pub fn twisted_by_denominator(&self, exponent: i64) -> Self {
        self.twisted(&self.denominator.derivative().scale_int(exponent))
    }
}
