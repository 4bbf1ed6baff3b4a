//! The counts of a class: from the zeta functions of its pieces, and by enumeration where there are none.

use std::rc::Rc;

use num_bigint::BigInt;

use super::class::{Class, Nature, Piece};
use super::enumeration;
use crate::error::Result;
use crate::observer::{Observer, Span};
use crate::variety::count::{AffineCounter, Slice};

/// The tasks that the enumerations are cut into, for the workers.
pub const SLICES: usize = 64;
const WORDS_PER_COUNT: usize = 4;

/// A piece whose points are gone through over one extension of its own field.
struct Enumeration {
    piece: Rc<Piece>,
    extension: usize,
    seconds: f64,
    count: BigInt,
}

/// The enumerations that some counts need.
#[derive(Default)]
pub struct Tally {
    enumerations: Vec<Enumeration>,
}

impl Tally {
    /// For the counts of `classes` over F_(q^`k`). `None` if a field is too large for the tables.
    pub fn of(classes: &[&Class], k: usize) -> Option<Self> {
        let mut tally = Self::default();
        classes
            .iter()
            .try_for_each(|class| tally.require(class, k))?;
        Some(tally)
    }

    fn require(&mut self, class: &Class, k: usize) -> Option<()> {
        for term in class
            .terms()
            .iter()
            .filter(|term| k.is_multiple_of(term.degree))
        {
            let extension = k / term.degree;
            let Some(piece) = term
                .piece
                .as_ref()
                .filter(|piece| piece.obstacle().is_some())
            else {
                continue;
            };
            if let Nature::Product(left, right) = &piece.nature {
                self.require(left, extension)?;
                self.require(right, extension)?;
            } else if self.find(piece, extension).is_none() {
                let seconds = enumeration::seconds(&piece.locus, extension)?;
                self.enumerations.push(Enumeration {
                    piece: piece.clone(),
                    extension,
                    seconds,
                    count: BigInt::ZERO,
                });
            }
        }
        Some(())
    }

    fn find(&self, piece: &Rc<Piece>, extension: usize) -> Option<&Enumeration> {
        self.enumerations
            .iter()
            .find(|known| Rc::ptr_eq(&known.piece, piece) && known.extension == extension)
    }

    pub fn seconds(&self) -> f64 {
        self.enumerations
            .iter()
            .map(|enumeration| enumeration.seconds)
            .sum()
    }

    pub fn merge(&mut self, other: Self) {
        self.enumerations.extend(other.enumerations);
    }

    /// Does the enumerations. Each worker takes its slices of every one.
    pub fn run(&mut self, observer: &mut Observer) -> Result<()> {
        let total_seconds = self.seconds();
        let mut elapsed = 0.0;
        let mut jobs: Vec<(Vec<AffineCounter>, usize, Span)> = Vec::new();
        for Enumeration {
            piece,
            extension,
            seconds,
            ..
        } in &self.enumerations
        {
            let span = Span::new(elapsed / total_seconds, (elapsed + seconds) / total_seconds);
            jobs.push((enumeration::counters(&piece.locus), *extension, span));
            elapsed += seconds;
        }
        let words = observer.share_out(SLICES, &|tasks, observer| {
            let slice = Slice { tasks, of: SLICES };
            let mut words = Vec::new();
            for (counters, extension, span) in &jobs {
                let count: u128 = counters
                    .iter()
                    .map(|counter| counter.count(*extension, &slice, &mut observer.during(*span)))
                    .sum();
                words.extend((0..WORDS_PER_COUNT).map(|word| (count >> (32 * word)) as u32));
            }
            Ok(words)
        })?;
        let count = self.enumerations.len();
        for (place, words) in words.chunks_exact(WORDS_PER_COUNT).enumerate() {
            self.enumerations[place % count].count +=
                BigInt::from_slice(num_bigint::Sign::Plus, words);
        }
        Ok(())
    }

    /// The number of points of `class` over F_(q^`k`), once the enumerations that it needs have run.
    pub fn count(&self, class: &Class, q: &BigInt, k: usize) -> BigInt {
        let mut total = BigInt::ZERO;
        for term in class
            .terms()
            .iter()
            .filter(|term| k.is_multiple_of(term.degree))
        {
            let points = match &term.piece {
                Some(piece) => self.count_piece(piece, k / term.degree),
                None => 1.into(),
            };
            total += points * q.pow(term.twist * k as u32) * term.degree * term.multiplicity;
        }
        total
    }

    fn count_piece(&self, piece: &Rc<Piece>, k: usize) -> BigInt {
        let q = BigInt::from(piece.locus.ring().field().order());
        match (piece.solution.get(), &piece.nature) {
            (Some(Ok(solution)), _) => solution.zeta.counts(k).pop().expect("k is positive"),
            (_, Nature::Product(left, right)) => self.count(left, &q, k) * self.count(right, &q, k),
            _ => self
                .find(piece, k)
                .expect("the enumeration was required")
                .count
                .clone(),
        }
    }
}
