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
        let ring = bundle.ring();
        let steps = 2 * top_weight;
        let relations = relations(bundle, top_weight);
        Self {
            ring: ring.clone(),
            weights: bundle.weights.clone(),
            branch_points: bundle.branch_locus.degree(),
            top_weight,
            steps,
            relations: LinearMap::new(ring, relations.words(), relations.columns()),
            denominators: Denominators::new(ring, 1, 1, steps),
        }
    }

    /// The normal form of each form, as a row with ρ coefficients for each b_i.
    pub fn reduce(&self, forms: &PolyMatrix) -> Result<Matrix> {
        let rank = self.weights.len();
        let rho = self.branch_points;
        let mut forms: Vec<Matrix> = forms
            .entries()
            .chunks(rank)
            .map(|entries| self.by_weight(entries))
            .collect();
        for m in (1..=self.steps).rev() {
            self.clear(&mut forms, m)?;
        }
        Ok(Matrix::from_fn(
            &self.ring,
            forms.len(),
            rank * rho,
            |form, column| {
                let (i, a) = (column / rho, column % rho);
                &forms[form][(a + self.weights[i] + self.top_weight, i)]
            },
        ))
    }

    /// A form as a matrix, whose row w + δ holds the terms of weight w.
    fn by_weight(&self, entries: &[Poly]) -> Matrix {
        let rows = self.steps + self.branch_points + self.top_weight;
        let mut terms = Matrix::zero(&self.ring, rows, entries.len());
        for (i, entry) in entries.iter().enumerate() {
            for (a, c) in entry.coefficients().enumerate() {
                terms.set(a + self.weights[i] + self.top_weight, i, c);
            }
        }
        terms
    }

    /// Subtracts from each form the d(x^k·b_j) with k + δ_j = `m` and k ≥ 0 that remove its leading terms.
    fn clear(&self, forms: &mut [Matrix], m: usize) -> Result<()> {
        let width = self.ring.width();
        let row_words = self.weights.len() * width;
        let rows_below = self.branch_points + self.top_weight;
        let mut leading = Vec::new();
        for terms in forms.iter() {
            leading.extend_from_slice(terms.row(m - 1 + rows_below));
        }
        for (c, &weight) in leading
            .chunks_exact_mut(width)
            .zip(self.weights.iter().cycle())
        {
            if weight > m {
                c.fill(0);
            }
        }
        let quotients = self.denominators.divide(&mut leading.clone(), m - 1)?;
        let mut inputs = Vec::new();
        for (leading, quotients) in leading
            .chunks_exact(row_words)
            .zip(quotients.chunks_exact(row_words))
        {
            inputs.extend_from_slice(leading);
            inputs.extend_from_slice(quotients);
        }
        let exact = self.relations.apply(&inputs);
        for (terms, exact) in forms
            .iter_mut()
            .zip(exact.chunks_exact((rows_below + 1) * row_words))
        {
            self.ring
                .sub_assign(&mut terms.words_mut()[(m - 1) * row_words..], exact);
        }
        Ok(())
    }
}

/// The exact form is x^(k−1)·(m·r·e_j + x·M_j − δ_j·r·e_j). The rows are each r·e_j and then each rest, by rising weight.
fn relations(bundle: &Bundle, top_weight: usize) -> Matrix {
    let Bundle {
        weights,
        branch_locus: r,
        connection,
        ..
    } = bundle;
    let ring = bundle.ring();
    let rank = weights.len();
    let leading = PolyMatrix::identity(ring, rank).map(|one| one * r);
    let rest = PolyMatrix::from_fn(ring, rank, rank, |j, i| {
        connection[(j, i)].shifted(1) - &leading[(j, i)].scale_int(weights[j] as i64)
    });
    Matrix::from_fn(
        ring,
        2 * rank,
        (r.len() + top_weight) * rank,
        |row, column| {
            let part = if row < rank { &leading } else { &rest };
            let j = row % rank;
            let (level, i) = (column / rank, column % rank);
            match (level + weights[j]).checked_sub(top_weight + weights[i]) {
                Some(a) => part[(j, i)].coefficient(a),
                None => ring.zero(),
            }
        },
    )
}
