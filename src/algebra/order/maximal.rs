//! The maximal order, by Zassenhaus's Round 2: an order that is not maximal at π is smaller than the ring of
//! multipliers of its radical at π.
//!
//! Modulo p^N the same steps run as over Q_q, with saturated kernels, and each gives up the digits that it cannot
//! vouch for. Every division by π is checked, so what comes out is an order modulo its own power of p.

use super::{LinePoint, Order};
use crate::algebra::{Matrix, Poly, PolyMatrix};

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

/// A submodule L of O that contains πO.
struct Lattice {
    /// A basis T in Popov form: entry (i, i) is monic, and of higher degree than the others in its column.
    basis: PolyMatrix,
    /// π·T⁻¹.
    cofactor: PolyMatrix,
}

impl Lattice {
    /// From rows that are a basis of L/πO, independent modulo p. The pivots are the terms of highest weight.
    fn new(rows: &Matrix, prime: &Poly, weights: &[usize]) -> Option<Self> {
        let (ring, rank, degree) = (rows.ring(), weights.len(), prime.degree());
        let mut terms: Vec<usize> = (0..rank * degree).collect();
        terms
            .sort_by_key(|&term| std::cmp::Reverse((term % degree + weights[term / degree], term)));
        let mut echelon =
            Matrix::from_fn(ring, rows.rows(), terms.len(), |i, j| &rows[(i, terms[j])]);
        let pivots = echelon.echelonise(terms.len());
        let mut places = vec![0; terms.len()];
        terms
            .iter()
            .enumerate()
            .for_each(|(place, &term)| places[term] = place);
        let entry =
            |i: usize, j: usize| match pivots.iter().rposition(|&pivot| terms[pivot] / degree == i)
            {
                Some(row) => Poly::from_coefficients(
                    ring,
                    (0..degree).map(|a| echelon[(row, places[j * degree + a])].into()),
                ),
                None if i == j => prime.clone(),
                None => Poly::zero(ring),
            };
        let basis = PolyMatrix::from_fn(ring, rank, rank, entry);

        let (mut rest, mut cofactor) = (
            PolyMatrix::identity(ring, rank).map(|one| one * prime),
            PolyMatrix::zero(ring, rank, rank),
        );
        for excess in (0..=degree).rev() {
            let top = |i, j| {
                Poly::constant(
                    ring,
                    &rest[(i, j)].coefficient(basis[(j, j)].degree() + excess),
                )
            };
            let tops = PolyMatrix::from_fn(ring, rank, rank, top);
            rest -= &(&tops * &basis).map(|poly| poly.shifted(excess));
            cofactor += &tops.map(|poly| poly.shifted(excess));
        }
        (rest.len() == 0).then_some(Self { basis, cofactor })
    }

    /// Row i·D + j is b_i·T_j, in the basis T.
    fn action(&self, table: &PolyMatrix, prime: &Poly) -> Option<PolyMatrix> {
        (swap_factors(&(&self.basis * &table.reshaped(self.basis.rows()))) * &self.cofactor)
            .exact_quotient(prime)
    }
}

/// From the D × D² matrix with u_j·v_i in row j, block i, to the D² × D matrix with it in row i·D + j.
fn swap_factors(products: &PolyMatrix) -> PolyMatrix {
    let rank = products.rows();
    PolyMatrix::from_fn(products.ring(), rank * rank, rank, |pair, k| {
        products[(pair % rank, pair / rank * rank + k)].clone()
    })
}

impl Order {
    /// Over F_q, the order made maximal at `point`, where its discriminant has a root of this multiplicity.
    pub fn maximal_at(&self, point: &LinePoint, multiplicity: usize) -> Self {
        let (mut order, prime) = self.chart(point);
        while 2 * (self.total_weight() - order.total_weight() + prime.degree())
            <= multiplicity * prime.degree()
        {
            match order
                .enlarged(&prime, &order.nilpotents(&prime))
                .expect("over a field, Round 2 has no obstacle")
            {
                Some(larger) => order = larger,
                None => break,
            }
        }
        if *point == LinePoint::Infinity {
            order.reversed()
        } else {
            order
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
        let (mut order, mut prime) = match point {
            LinePoint::Finite(prime) => (
                self.clone(),
                discriminant.lift_repeated_factor(prime, *multiplicity),
            ),
            LinePoint::Infinity => {
                let x = Poly::monomial(&self.ring().with_precision(1), 1);
                (
                    self.reversed(),
                    discriminant
                        .reversed(2 * first.total_weight() + 1)
                        .lift_repeated_factor(&x, *multiplicity),
                )
            }
        };
        while self.total_weight() - order.total_weight() < index {
            let known = prime.ok_or(LiftFault::RootsMeet)?;
            let ring = order
                .ring()
                .with_precision(order.ring().precision().min(known.ring().precision()));
            let (radical, loss) = order
                .trace_form()
                .convert(&ring)
                .expanded(&known.convert(&ring), known.degree())
                .left_kernel();
            let ring = ring.with_precision(ring.precision() - loss);
            order = order
                .convert(&ring)
                .enlarged(&known.convert(&ring), &radical.convert(&ring))?
                .ok_or(LiftFault::GenusDrops)?;
            prime = Some(known);
        }
        Ok(if *point == LinePoint::Infinity {
            order.reversed()
        } else {
            order
        })
    }

    /// The multipliers of the ideal with these rows modulo π, or `None` if that is this order.
    fn enlarged(&self, prime: &Poly, radical: &Matrix) -> Result<Option<Self>, LiftFault> {
        let (rank, degree) = (self.rank(), prime.degree());
        let action = Lattice::new(radical, prime, &self.weights)
            .and_then(|ideal| ideal.action(&self.table, prime));
        let (multipliers, loss) = (radical
            * &action
                .ok_or(LiftFault::GenusDrops)?
                .reshaped(rank)
                .expanded(prime, degree))
            .left_kernel();
        if multipliers.rows() == 0 {
            return Ok(None);
        }
        let ring = self.ring().with_precision(self.ring().precision() - loss);
        let (order, prime) = (self.convert(&ring), prime.convert(&ring));
        let lattice = Lattice::new(
            &(multipliers * radical).convert(&ring),
            &prime,
            &self.weights,
        )
        .ok_or(LiftFault::GenusDrops)?;

        // The new basis is T/π.
        let weight = |i: usize, j: usize| lattice.basis[(i, j)].degree() + self.weights[j];
        if (0..rank).any(|i| {
            weight(i, i) < degree
                || (0..rank)
                    .any(|j| !lattice.basis[(i, j)].is_zero() && weight(i, j) > weight(i, i))
        }) {
            return Err(LiftFault::WeightsJump);
        }
        let products = lattice
            .action(&order.table, &prime)
            .map(|action| swap_factors(&(&lattice.basis * &action.reshaped(rank))));
        let table = products
            .and_then(|products| products.exact_quotient(&prime))
            .ok_or(LiftFault::GenusDrops)?;
        let weights = (0..rank).map(|i| weight(i, i) - degree).collect();
        Ok(Some(Self {
            weights,
            table,
            equation_basis: &order.equation_basis * &lattice.cofactor,
            ..order
        }))
    }
}
