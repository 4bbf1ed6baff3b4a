//! What is known of a variety once a method has run and its result has been checked.

use std::f64::consts::PI;

use num_bigint::BigInt;

use crate::method::Note;
use crate::variety::{Descent, Variety};
use crate::zeta::{FrobeniusMatrix, Recovery, base_change};

pub struct Answer {
    /// The variety of the equation itself, over its own field.
    pub variety: Variety,
    pub method: &'static str,
    /// Why that method, in one sentence.
    pub reason: String,
    /// The L-polynomial, or what a chosen precision proves of it.
    pub recovery: Recovery,
    /// The arguments of its inverse roots, rising. Empty if it is not exact.
    pub angles: Vec<f64>,
    pub frobenius: Option<FrobeniusMatrix>,
    /// The names of the forms that `frobenius` and `cup_product` refer to.
    pub basis: Vec<String>,
    pub cup_product: Option<FrobeniusMatrix>,
    /// The method itself counted the points over this many extensions.
    pub counted: usize,
    /// The checks that ran, could have failed, and passed.
    pub checks: Vec<String>,
    pub notes: Vec<Note>,
}

impl Answer {
    /// `None` only if a precision was chosen that does not determine it.
    pub fn l_polynomial(&self) -> Option<&[BigInt]> {
        match &self.recovery {
            Recovery::Exact { polynomial, .. } => Some(polynomial),
            Recovery::Partial(_) => None,
        }
    }

    /// From an exact answer over a subfield to the answer over the whole field.
    ///
    /// Each inverse root is raised to the power of the index. The p-power Frobenius stays as it is.
    pub fn extend_field(&mut self, descent: &Descent) {
        if let Recovery::Exact { polynomial, .. } = &mut self.recovery {
            *polynomial = base_change(polynomial, descent.index());
        }
        for angle in &mut self.angles {
            *angle = principal_argument(*angle * descent.index() as f64);
        }
        self.angles.sort_by(f64::total_cmp);
        for matrix in self.frobenius.iter_mut().chain(&mut self.cup_product) {
            matrix.scaled = descent.embed(&matrix.scaled);
        }
    }
}

/// The same angle in (−π, π].
fn principal_argument(angle: f64) -> f64 {
    PI - (PI - angle).rem_euclid(2.0 * PI)
}
