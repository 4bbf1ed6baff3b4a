//! Frobenius on all the fibres of a pencil. That of the last typed family is kept for its other fibres.

use std::sync::{Arc, Mutex, PoisonError};

use super::path::Path;
use super::structure::Structure;
use crate::algebra::{Matrix, PolyMatrix};
use crate::arith::Ring;
use crate::error::Result;
use crate::method::shared::connection::value_at;
use crate::observer::Observer;

static KEPT: Mutex<Option<Arc<Solution>>> = Mutex::new(None);

pub struct Solution {
    pub structure: Structure,
    /// The numerator of Frobenius on each block.
    numerators: Vec<PolyMatrix>,
}

impl Solution {
    /// Solves the differential equation, from the `initial` value on each block.
    pub fn new(
        structure: Structure,
        initial: Vec<Matrix>,
        observer: &mut Observer,
    ) -> Result<Arc<Self>> {
        let count = initial.len();
        let mut numerators = Vec::new();
        for (block, expansion) in structure.expansions(initial).enumerate() {
            numerators.push(expansion.polynomial(&mut observer.nth_part(block, count))?);
        }
        Ok(Arc::new(Self {
            structure,
            numerators,
        }))
    }

    /// p^δ·Φ at the end of the path.
    pub fn at_fibre(&self, path: &Path) -> Result<Matrix> {
        let ring = Ring::new(path.point_field(), self.structure.budget.digits);
        let point = path.point(&ring);
        let values: Vec<Matrix> = self
            .numerators
            .iter()
            .map(|numerator| value_at(numerator, &ring, &point))
            .collect();
        self.structure.assemble(&values, &point)
    }

    /// The kept solution, if the path follows its family and it has enough digits.
    pub fn kept(path: &Path) -> Option<Arc<Self>> {
        let kept = KEPT
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()?;
        let is_same_family = path.at.is_some() && kept.structure.pencil == path.pencil;
        if is_same_family && kept.structure.bounds.digits >= path.bounds.digits {
            Some(kept)
        } else {
            None
        }
    }

    pub fn keep(self: &Arc<Self>) {
        *KEPT.lock().unwrap_or_else(PoisonError::into_inner) = Some(self.clone());
    }
}
