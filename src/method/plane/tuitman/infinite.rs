//! Reduction at infinity (Proposition 3.4), where the cover is unramified.
//!
//! The term x^a·b_i·dx/r has weight a + δ_i. For m = k + δ_j, the exact form d(x^k·b_j) is m times the term
//! x^(k+ρ−1)·b_j·dx/r plus terms of lower weight. What is left has degree below ρ − 1, or below ρ on b_0 = 1.

use super::model::Bundle;
use crate::algebra::{Matrix, Poly, PolyMatrix};
use crate::arith::{LinearMap, Ring};
use crate::error::Result;
use crate::method::shared::denominators::Denominators;

pub struct InfiniteReduction {
    ring: Ring,
    weights: Vec<usize>,
    branch_points: usize,
    /// The greatest δ_i, and the greatest m.
    top_weight: usize,
    steps: usize,
    /// From the leading coefficients c_j and the c_j/m to the exact form, by rising weight.
    relations: LinearMap,
    denominators: Denominators,
}

impl InfiniteReduction {
    pub fn new(bundle: &Bundle, top_weight: usize) -> Self {
        let (r, connection, weights) = (
            &bundle.branch_locus,
            &bundle.connection,
            bundle.weights.clone(),
        );
        let (ring, rank, steps) = (r.ring(), weights.len(), 2 * top_weight);
        // The exact form is x^(k−1)·(m·r·e_j + x·M_j − δ_j·r·e_j).
        let diagonal = |j: usize, i: usize| if i == j { r.clone() } else { Poly::zero(ring) };
        let rest = |j: usize, i: usize| {
            connection[(j, i)].shifted(1) - &diagonal(j, i).scale_int(weights[j] as i64)
        };
        let parts: Vec<Poly> = (0..2 * rank * rank)
            .map(|k| (k / rank, k % rank))
            .map(|(j, i)| {
                if j < rank {
                    diagonal(j, i)
                } else {
                    rest(j - rank, i)
                }
            })
            .collect();
        let entry = |row: usize, column: usize| {
            let (offset, i) = (column / rank, column % rank);
            (offset + weights[row % rank])
                .checked_sub(top_weight + weights[i])
                .map_or_else(|| ring.zero(), |a| parts[row * rank + i].coefficient(a))
        };
        let matrix = Matrix::from_fn(ring, 2 * rank, (r.len() + top_weight) * rank, entry);
        let relations = LinearMap::new(ring, matrix.words(), matrix.columns());
        Self {
            ring: ring.clone(),
            branch_points: r.degree(),
            top_weight,
            steps,
            relations,
            denominators: Denominators::new(ring, 1, 1, steps),
            weights,
        }
    }

    /// The normal form of each form, as a row with ρ coefficients for each b_i.
    pub fn reduce(&self, forms: &PolyMatrix) -> Result<Matrix> {
        let (ring, width, rank, rho) = (
            &self.ring,
            self.ring.width(),
            self.weights.len(),
            self.branch_points,
        );
        let (level, levels) = (rank * width, self.steps + rho + self.top_weight);
        // Row w + δ holds the terms of weight w.
        let by_weight = |entries: &[Poly]| {
            let mut terms = Matrix::zero(ring, levels, rank);
            for (i, entry) in entries.iter().enumerate() {
                (self.top_weight + self.weights[i]..)
                    .zip(entry.coefficients())
                    .for_each(|(row, c)| terms.set(row, i, c));
            }
            terms
        };
        let mut forms: Vec<Matrix> = forms.entries().chunks(rank).map(by_weight).collect();
        for m in (1..=self.steps).rev() {
            let mut leading: Vec<u32> = forms
                .iter()
                .flat_map(|terms| terms.row(m - 1 + rho + self.top_weight))
                .copied()
                .collect();
            leading
                .chunks_exact_mut(width)
                .zip(self.weights.iter().cycle())
                .filter(|(_, weight)| **weight > m)
                .for_each(|(c, _)| c.fill(0));
            let quotients = self.denominators.divide(&mut leading.clone(), m - 1)?;
            let inputs: Vec<&[u32]> = leading
                .chunks_exact(level)
                .zip(quotients.chunks_exact(level))
                .flat_map(<[_; 2]>::from)
                .collect();
            let exact = self.relations.apply(&inputs.concat());
            for (terms, exact) in forms
                .iter_mut()
                .zip(exact.chunks_exact((rho + 1 + self.top_weight) * level))
            {
                ring.sub_assign(&mut terms.words_mut()[(m - 1) * level..], exact);
            }
        }
        Ok(Matrix::from_fn(ring, forms.len(), rank * rho, |form, k| {
            &forms[form][(k % rho + self.weights[k / rho] + self.top_weight, k / rho)]
        }))
    }
}
