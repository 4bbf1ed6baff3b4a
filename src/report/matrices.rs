//! The matrices of a report.

use serde::{Deserialize, Serialize};

/// The matrix of the p-power Frobenius. Column j is the image of basis element j.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Frobenius {
    /// Frobenius is right modulo p to this power, so the entries of `matrix` modulo p^(precision + shift).
    pub precision: u32,
    /// `matrix` is p^`shift` times the matrix of Frobenius.
    pub shift: u32,
    /// The basis of cohomology.
    pub basis: Vec<String>,
    /// The rows: least non-negative residues, or polynomials in the generator when n > 1.
    pub matrix: Vec<Vec<String>>,
    /// Those of [`Report::notes`] that are about this matrix or its basis.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// The alternating pairing on H¹. With M for it and F for Frobenius, Fᵀ·M·F = p·σ(M).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CupProduct {
    /// The cup products are right modulo p to this power.
    pub precision: u32,
    /// `matrix` is p^`shift` times the matrix of cup products.
    pub shift: u32,
    /// Entry j of row i pairs basis elements i and j. It is written as those of the Frobenius matrix are.
    pub matrix: Vec<Vec<String>>,
}
