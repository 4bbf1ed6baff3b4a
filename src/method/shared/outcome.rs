//! What a method answers.

use num_bigint::BigInt;

use crate::algebra::Matrix;
use crate::arith::Ring;
use crate::zeta::{Congruence, FrobeniusMatrix};

pub enum Yield {
    /// Frobenius on a space where its norm has the L-polynomial for characteristic polynomial.
    Matrix {
        frobenius: FrobeniusMatrix,
        /// The names of the forms.
        basis: Vec<String>,
    },
    /// The L-polynomial itself.
    Polynomial(Vec<BigInt>),
}

impl Yield {
    /// The matrix and its basis, if that is what was found.
    pub fn into_matrix(self) -> Option<(FrobeniusMatrix, Vec<String>)> {
        match self {
            Self::Matrix { frobenius, basis } => Some((frobenius, basis)),
            Self::Polynomial(_) => None,
        }
    }
}

/// What a note is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// How the request was read and answered.
    Answer,
    /// The Frobenius matrix, or its basis.
    Matrix,
}

/// A remark for the report, in whole sentences.
#[derive(Clone, Debug)]
pub struct Note {
    pub subject: Subject,
    pub text: String,
}

impl Note {
    pub fn on_answer(text: impl Into<String>) -> Self {
        Self {
            subject: Subject::Answer,
            text: text.into(),
        }
    }

    pub fn on_matrix(text: impl Into<String>) -> Self {
        Self {
            subject: Subject::Matrix,
            text: text.into(),
        }
    }
}

pub struct Outcome {
    pub found: Yield,
    /// The method's own checks that ran, could have failed, and passed.
    pub checks: Vec<String>,
    /// The method itself counted the points over F_q, …, F_(q^`counted`), so counting them again checks nothing.
    pub counted: usize,
    pub notes: Vec<Note>,
    /// The cup products of the basis, held as Frobenius is.
    pub cup_product: Option<FrobeniusMatrix>,
    /// What is proved of a_1, a_2, …, where the method knows more than the digits of its matrix tell.
    pub congruences: Option<Vec<Congruence>>,
}

impl Outcome {
    pub fn matrix(frobenius: FrobeniusMatrix, basis: Vec<String>) -> Self {
        Self::new(Yield::Matrix { frobenius, basis })
    }

    /// For a variety whose cohomology is zero.
    pub fn empty_matrix(ring: &Ring) -> Self {
        let scaled = Matrix::zero(ring, 0, 0);
        Self::matrix(FrobeniusMatrix { scaled, shift: 0 }, Vec::new())
    }

    pub fn polynomial(coefficients: Vec<BigInt>) -> Self {
        Self::new(Yield::Polynomial(coefficients))
    }

    fn new(found: Yield) -> Self {
        Self {
            found,
            checks: Vec::new(),
            counted: 0,
            notes: Vec::new(),
            cup_product: None,
            congruences: None,
        }
    }

    pub fn with_checks(mut self, checks: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.checks.extend(checks.into_iter().map(Into::into));
        self
    }

    pub fn with_notes(mut self, notes: impl IntoIterator<Item = Note>) -> Self {
        self.notes.extend(notes);
        self
    }
}
