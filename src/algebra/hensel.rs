//! Hensel's lemma: from factors over F_q to factors over Z_q.

use super::{Matrix, Poly};
use crate::arith::newton_precisions;

impl Poly {
    /// The monic factor that reduces to `factor`, a monic factor modulo p that is coprime to its cofactor.
    pub fn lift_factor(&self, factor: &Self) -> Option<Self> {
        let mut lift = factor.convert(self.ring());
        for _ in newton_precisions(self.ring().precision()) {
            let (cofactor, remainder) = self.div_rem(&lift);
            lift += &(remainder * &cofactor.inverse_modulo(&lift)?).remainder(&lift);
        }
        Some(lift)
    }

    /// The monic π that reduces to `factor` and has π^`multiplicity` dividing `self`, at a precision that may be less.
    ///
    /// `factor` is square-free, with exactly that multiplicity modulo p. `None` if its roots split over Z_q.
    pub fn lift_repeated_factor(&self, factor: &Self, multiplicity: usize) -> Option<Self> {
        let ring = self.ring();
        let power = self.lift_factor(&factor.pow(multiplicity))?;
        if multiplicity == 1 {
            return Some(power);
        }
        // P = π^k solves P'·π = k·π'·P, which is linear in π.
        let slope = power.derivative();
        let len = power.degree() + factor.degree();
        let row = |i: usize| {
            slope.shifted(i)
                - &power
                    .shifted(i.saturating_sub(1))
                    .scale_int((multiplicity * i) as i64)
        };
        let rows = (0..factor.len()).flat_map(|i| row(i).padded(len)).collect();
        let (kernel, loss) = Matrix::new(ring, factor.len(), len, rows).left_kernel();
        let coarse = ring.with_precision(ring.precision() - loss);
        let root = Self::new(ring, kernel.words()).convert(&coarse).monic()?;
        (kernel.rows() == 1 && root.pow(multiplicity) == power.convert(&coarse)).then_some(root)
    }
}
