//! The maximal order, by Zassenhaus's Round 2: an order that is not maximal at π is smaller than the ring of
//! multipliers of its radical at π.
//!
//! Modulo p^N the same steps run as over Q_q, with saturated kernels, and each gives up the digits that it cannot
//! vouch for. Every division by π is checked, so what comes out is an order modulo its own power of p.

use super::lattice::Lattice;
use super::{LinePoint, Order};
use crate::algebra::{Matrix, Poly};

/// Why an order over Z_q has no maximal order that reduces to the one over F_q.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LiftFault {
    /// Roots of the discriminant that differ over Z_q meet modulo p.
    RootsMeet,
    /// The curve is more singular modulo p than over Z_q.
    GenusDrops,
    /// The weights of a basis differ over Z_q and modulo p.
    WeightsJump,
}

impl Order {
    /// Over F_q, the order made maximal at `point`, where its discriminant has a root of this multiplicity.
    pub fn maximal_at(&self, point: &LinePoint, multiplicity: usize) -> Self {
        let (mut order, prime) = self.chart(point);
        // An index of degree k takes 2k from the order of the discriminant.
        let room = multiplicity * prime.degree();
        while 2 * (self.total_weight() - order.total_weight() + prime.degree()) <= room {
            let larger = order.enlarged(&prime, &order.nilpotents(&prime));
            match larger.expect("over a field, Round 2 has no obstacle") {
                Some(larger) => order = larger,
                None => break,
            }
        }
        order.out_of_chart(point)
    }

    /// Undoes `chart`.
    fn out_of_chart(self, point: &LinePoint) -> Self {
        match point {
            LinePoint::Finite(_) => self,
            LinePoint::Infinity => self.reversed(),
        }
    }

    /// Over Z_q, the order with its total weight lowered by `index` at the lift of `point`, at a precision that may be less.
    ///
    /// `discriminant` is that of `first`, the order that this one grew from, and has a root of this `multiplicity` there.
    pub fn lifted_maximal_at(
        &self,
        first: &Self,
        discriminant: &Poly,
        (point, multiplicity): &(LinePoint, usize),
        index: usize,
    ) -> Result<Self, LiftFault> {
        let (mut order, _) = self.chart(point);
        let prime = match point {
            LinePoint::Finite(prime) => discriminant.lift_repeated_factor(prime, *multiplicity),
            LinePoint::Infinity => {
                let x = Poly::monomial(&self.ring().with_precision(1), 1);
                let at_infinity = discriminant.reversed(2 * first.total_weight() + 1);
                at_infinity.lift_repeated_factor(&x, *multiplicity)
            }
        };
        while self.total_weight() - order.total_weight() < index {
            let prime = prime.as_ref().ok_or(LiftFault::RootsMeet)?;
            order = order.lifted_round(prime)?;
        }
        Ok(order.out_of_chart(point))
    }

    /// One step of Round 2 over Z_q, where the radical is the kernel of the trace form. It must enlarge the order.
    fn lifted_round(&self, prime: &Poly) -> Result<Self, LiftFault> {
        let precision = self.ring().precision().min(prime.ring().precision());
        let ring = self.ring().with_precision(precision);
        let trace_form = self.trace_form().convert(&ring);
        let (radical, loss) = trace_form
            .expanded(&prime.convert(&ring), prime.degree())
            .left_kernel();
        let ring = ring.with_precision(precision - loss);
        self.convert(&ring)
            .enlarged(&prime.convert(&ring), &radical.convert(&ring))?
            .ok_or(LiftFault::GenusDrops)
    }

    /// The multipliers of the ideal with these rows modulo π, or `None` if that is this order.
    fn enlarged(&self, prime: &Poly, radical: &Matrix) -> Result<Option<Self>, LiftFault> {
        let ideal = Lattice::new(radical, prime, &self.weights).ok_or(LiftFault::GenusDrops)?;
        let action = ideal
            .action(&self.table, prime)
            .ok_or(LiftFault::GenusDrops)?;
        let action = action.reshaped(self.rank()).expanded(prime, prime.degree());
        let (multipliers, loss) = (radical * &action).left_kernel();
        if multipliers.rows() == 0 {
            return Ok(None);
        }
        let ring = self.ring().with_precision(self.ring().precision() - loss);
        let order = self.convert(&ring);
        let prime = prime.convert(&ring);
        let rows = (multipliers * radical).convert(&ring);
        let lattice = Lattice::new(&rows, &prime, &self.weights).ok_or(LiftFault::GenusDrops)?;

        // The new basis is T/π.
        let weights = lattice
            .weights_over_prime(&self.weights, &prime)
            .ok_or(LiftFault::WeightsJump)?;
        let table = lattice
            .table_over_prime(&order.table, &prime)
            .ok_or(LiftFault::GenusDrops)?;
        Ok(Some(Self {
            weights,
            table,
            equation_basis: &order.equation_basis * &lattice.cofactor,
            ..order
        }))
    }
}
