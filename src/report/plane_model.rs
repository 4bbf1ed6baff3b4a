//! The points of a plane curve: the rational and the singular.

use serde::{Deserialize, Serialize};

/// The points of a plane curve over F_q whose third coordinate, if it has one, is 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Points {
    /// The names of the two coordinates.
    pub coordinates: [String; 2],
    /// The elements of the field.
    pub elements: Vec<String>,
    /// The coordinates of each point, as places in `elements`.
    pub affine: Vec<[usize; 2]>,
}

/// A singular point of a plane curve, together with its conjugates.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SingularPoint {
    /// Its coordinates if it is rational, and otherwise equations for it.
    pub point: String,
    /// The number of conjugates over F_q.
    pub degree: usize,
    /// 2 for a double point.
    pub multiplicity: usize,
}
