//! What a method is asked, and what it answers.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::Cost;
use super::cost::MEMORY_BUDGET_BYTES;
use crate::Event;
use crate::algebra::Matrix;
use crate::arith::Field;
use crate::error::Result;
use crate::observer::Observer;
use crate::variety::{Curve, Family, Variety};
use crate::zeta::FrobeniusMatrix;

/// The digits of the Frobenius matrix that are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    /// The user's choice, in the method's own basis.
    Chosen(u32),
    /// Those that prove the L-polynomial, on a lattice that Frobenius keeps.
    Proving(u32),
}

#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub variety: &'a Variety,
    pub field: &'a Field,
    pub precision: Precision,
    /// The family that the variety was typed as a fibre of.
    pub family: Option<&'a Family>,
    /// Whether the equation is the user's own, and not another model of the variety.
    pub is_as_typed: bool,
}

impl<'a> Job<'a> {
    /// The precision to deliver, for a basis that is expected to be `lattice_loss` digits from a stable lattice.
    ///
    /// The true loss is measured on the matrix: if the guess is too low, the job comes again with more digits.
    pub fn digits(&self, lattice_loss: u32) -> u32 {
        match self.precision {
            Precision::Chosen(digits) => digits,
            Precision::Proving(digits) => digits + lattice_loss,
        }
    }

    /// The curve, or the obstacle for a method that needs one.
    pub fn curve(&self) -> std::result::Result<&'a Curve, String> {
        self.variety
            .curve()
            .ok_or_else(|| "it needs a curve over a finite field".into())
    }

    /// p, or the obstacle for a method whose time grows as a power of p.
    pub fn word_prime(&self) -> std::result::Result<u64, String> {
        self.field
            .p
            .to_u64()
            .filter(|p| p.ilog2() < 48)
            .ok_or_else(|| "the prime is too large for it, past 2^48".into())
    }
}

/// A method's offer. Making it is quick, since a preview makes every method's.
pub struct Plan<'a> {
    pub cost: Cost,
    pub yields_matrix: bool,
    /// The most workers that its independent tasks can keep busy, within the memory budget.
    pub parts: usize,
    /// If this fails with a `method` error, a hypothesis failed that was costly to test, and `auto` moves on.
    pub run: Run<'a>,
}

type Run<'a> = Box<dyn FnOnce(&mut Observer) -> Result<Outcome> + 'a>;

impl<'a> Plan<'a> {
    pub fn for_matrix(cost: Cost, run: impl FnOnce(&mut Observer) -> Result<Outcome> + 'a) -> Self {
        Self {
            cost,
            yields_matrix: true,
            parts: 1,
            run: Box::new(run),
        }
    }

    pub fn without_matrix(
        cost: Cost,
        run: impl FnOnce(&mut Observer) -> Result<Outcome> + 'a,
    ) -> Self {
        Self {
            cost,
            yields_matrix: false,
            parts: 1,
            run: Box::new(run),
        }
    }

    /// For a run that hands this many tasks to `Observer::split`.
    pub fn in_parts(self, tasks: usize) -> Self {
        Self {
            parts: tasks
                .min((MEMORY_BUDGET_BYTES / self.cost.bytes) as usize)
                .max(1),
            ..self
        }
    }
}

pub enum Yield {
    /// Frobenius on a space where its norm has the L-polynomial for characteristic polynomial, and the basis.
    Matrix(FrobeniusMatrix, Vec<String>),
    /// The L-polynomial itself.
    Polynomial(Vec<BigInt>),
}

pub struct Outcome {
    pub found: Yield,
    /// The method's own checks that ran, could have failed, and passed.
    pub checks: Vec<String>,
    /// The method itself counted the points over F_q, …, F_(q^`counted`), so counting them again checks nothing.
    pub counted: usize,
    /// Sentences for the report.
    pub notes: Vec<String>,
    /// The cup products of the basis, held as Frobenius is.
    pub cup_product: Option<FrobeniusMatrix>,
}

impl From<Yield> for Outcome {
    fn from(found: Yield) -> Self {
        Self {
            found,
            checks: Vec::new(),
            counted: 0,
            notes: Vec::new(),
            cup_product: None,
        }
    }
}

/// Tells the observer of column `index`, given as p^`shift` times it with at least `precision` + `shift` digits right.
pub fn announce_column(
    observer: &mut Observer,
    index: usize,
    column: &Matrix,
    shift: u32,
    precision: u32,
) {
    let FrobeniusMatrix { scaled, shift } = FrobeniusMatrix::new(column, shift, precision);
    let entries = (0..scaled.rows())
        .map(|i| scaled.ring().format(&scaled[(i, 0)]))
        .collect();
    observer.send(Event::Column {
        index,
        entries,
        shift,
    });
}

/// Tells the observer of every column of a matrix that was found all at once.
pub fn announce_columns(observer: &mut Observer, matrix: &FrobeniusMatrix) {
    for j in 0..matrix.scaled.columns() {
        let column = matrix.scaled.block(0..matrix.scaled.rows(), j..j + 1);
        announce_column(observer, j, &column, matrix.shift, matrix.precision());
    }
}
