//! What the engine tells an observer while it works.

use serde::{Deserialize, Serialize};

/// One moment of a computation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Event {
    /// A method begins. It may come again, when a method needs more digits or hands over to another.
    #[non_exhaustive]
    Started {
        /// The method's name.
        method: String,
        /// The estimated time on one native core.
        estimated_seconds: f64,
    },
    /// The method that has just begun is slow for the sake of its matrix: `quickest` would answer over ten times sooner.
    MatrixIsCostly,
    /// A stage begins.
    #[non_exhaustive]
    Stage {
        /// A short phrase, such as "Expanding Frobenius".
        name: String,
    },
    /// Part of the whole job is done.
    #[non_exhaustive]
    Progress {
        /// Between 0 and 1.
        fraction: f64,
    },
    /// An empty Frobenius matrix, whose columns follow.
    #[non_exhaustive]
    Matrix {
        /// The basis of cohomology.
        basis: Vec<String>,
        /// The entries will be right modulo p to this power.
        precision: u32,
    },
    /// A column of the Frobenius matrix is ready.
    #[non_exhaustive]
    Column {
        /// Counted from 0.
        index: usize,
        /// The column times p^`shift`, written as in the report.
        entries: Vec<String>,
        /// The least power of p that clears this column's denominators.
        shift: u32,
    },
    /// An intermediate object is worth showing.
    Step(Step),
}

/// One step of a method, with this variety's own objects.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// A heading, such as "The lift".
    pub title: String,
    /// Two or three plain sentences.
    pub text: String,
    /// Formulas, in the notation of the report's `equation`.
    pub formulas: Vec<String>,
    /// The paper and section that the step follows.
    pub source: String,
    /// A Newton polytope to draw, where the step has one of three dimensions.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub polytope: Option<Wireframe>,
}

/// The convex hull of the exponents of a polynomial.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Wireframe {
    /// The exponents of each term, in a basis of their lattice.
    pub terms: Vec<[i64; 3]>,
    /// The places in `terms` of the two ends of each edge.
    pub edges: Vec<[usize; 2]>,
}

impl Step {
    pub(crate) fn new(
        title: &str,
        text: impl Into<String>,
        formulas: Vec<String>,
        source: impl Into<String>,
    ) -> Self {
        Self {
            title: title.into(),
            text: text.into(),
            formulas,
            source: source.into(),
            polytope: None,
        }
    }
}
