//! The submodules of an order O that contain πO.

use std::cmp::Reverse;

use crate::algebra::{Matrix, Poly, PolyMatrix};

/// A submodule L of O that contains πO.
pub struct Lattice {
    /// A basis T in Popov form: entry (i, i) is monic, and of higher degree than the others in its column.
    pub basis: PolyMatrix,
    /// π·T⁻¹.
    pub cofactor: PolyMatrix,
}

impl Lattice {
    /// From rows that are a basis of L/πO, independent modulo p. `None` if their span is no module.
    pub fn new(rows: &Matrix, prime: &Poly, weights: &[usize]) -> Option<Self> {
        let basis = popov_basis(rows, prime, weights);
        let cofactor = cofactor(&basis, prime)?;
        Some(Self { basis, cofactor })
    }

    /// Row i·D + j is b_i·T_j, in the basis T.
    pub fn action(&self, table: &PolyMatrix, prime: &Poly) -> Option<PolyMatrix> {
        let products = swap_factors(&(&self.basis * &table.reshaped(self.basis.rows())));
        (products * &self.cofactor).exact_quotient(prime)
    }

    /// The table of products of the basis T/π, if that spans a ring.
    pub fn table_over_prime(&self, table: &PolyMatrix, prime: &Poly) -> Option<PolyMatrix> {
        let action = self.action(table, prime)?.reshaped(self.basis.rows());
        swap_factors(&(&self.basis * &action)).exact_quotient(prime)
    }

    /// The weights of the basis T/π, if each T_i has its highest weight on the diagonal, and no less than deg π.
    pub fn weights_over_prime(&self, weights: &[usize], prime: &Poly) -> Option<Vec<usize>> {
        let weight = |i: usize, j: usize| self.basis[(i, j)].degree() + weights[j];
        let mut lowered = Vec::new();
        for i in 0..weights.len() {
            let outweighs_diagonal =
                |j| !self.basis[(i, j)].is_zero() && weight(i, j) > weight(i, i);
            if (0..weights.len()).any(outweighs_diagonal) {
                return None;
            }
            lowered.push(weight(i, i).checked_sub(prime.degree())?);
        }
        Some(lowered)
    }
}

/// The basis T, by elimination with the terms of highest weight for pivots. Term j·deg π + a is x^a·b_j.
fn popov_basis(rows: &Matrix, prime: &Poly, weights: &[usize]) -> PolyMatrix {
    let ring = rows.ring();
    let rank = weights.len();
    let degree = prime.degree();
    let mut terms: Vec<usize> = (0..rank * degree).collect();
    terms.sort_by_key(|&term| Reverse((term % degree + weights[term / degree], term)));
    let mut echelon = rows.select_columns(&terms);
    let pivots = echelon.echelonise(terms.len());
    let mut places = vec![0; terms.len()];
    for (place, &term) in terms.iter().enumerate() {
        places[term] = place;
    }
    PolyMatrix::from_fn(ring, rank, rank, |i, j| {
        let lowest_row = pivots.iter().rposition(|&pivot| terms[pivot] / degree == i);
        match lowest_row {
            Some(row) => Poly::from_coefficients(
                ring,
                (0..degree).map(|a| echelon[(row, places[j * degree + a])].into()),
            ),
            None if i == j => prime.clone(),
            None => Poly::zero(ring),
        }
    })
}

/// π·T⁻¹, by long division, if it leaves no remainder.
fn cofactor(basis: &PolyMatrix, prime: &Poly) -> Option<PolyMatrix> {
    let ring = basis.ring();
    let rank = basis.rows();
    let mut remainder = PolyMatrix::identity(ring, rank).map(|one| one * prime);
    let mut quotient = PolyMatrix::zero(ring, rank, rank);
    for excess in (0..=prime.degree()).rev() {
        let tops = PolyMatrix::from_fn(ring, rank, rank, |i, j| {
            let top = remainder[(i, j)].coefficient(basis[(j, j)].degree() + excess);
            Poly::constant(ring, &top)
        });
        remainder -= &(&tops * basis).map(|poly| poly.shifted(excess));
        quotient += &tops.map(|poly| poly.shifted(excess));
    }
    (remainder.len() == 0).then_some(quotient)
}

/// From the D × D² matrix with u_j·v_i in row j, block i, to the D² × D matrix with it in row i·D + j.
fn swap_factors(products: &PolyMatrix) -> PolyMatrix {
    let rank = products.rows();
    PolyMatrix::from_fn(products.ring(), rank * rank, rank, |pair, k| {
        products[(pair % rank, pair / rank * rank + k)].clone()
    })
}
