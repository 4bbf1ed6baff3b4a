//! A set as a sum of pieces, with signs: its class in the Grothendieck ring of varieties.
//!
//! Counts add over such a sum, and zeta functions multiply.

use std::cell::OnceCell;
use std::ops::{Add, Neg, Sub};
use std::rc::Rc;

use super::locus::{Locus, Space};
use super::zeta_function::Zeta;
use crate::method::diagonal::DiagonalEquation;
use crate::method::toric::TorusHypersurface;
use crate::report::Frobenius;
use crate::variety::Equation;

/// A set that is not cut further.
pub struct Piece {
    pub locus: Locus,
    pub nature: Nature,
    /// Its zeta function, or why that is not proved. It is filled in once the cutting is done.
    pub solution: OnceCell<Result<Solution, String>>,
}

/// What a piece is, and so how its zeta function can be found.
pub enum Nature {
    /// An absolutely irreducible plane curve or a smooth hypersurface, with what the engine says of it.
    Variety {
        equation: Equation,
        estimate: Result<Estimate, String>,
    },
    Diagonal(DiagonalEquation),
    Toric(TorusHypersurface),
    /// A surface with only rational double points, whose primitive cohomology has this rank.
    DoublePoints {
        points: usize,
        rank: usize,
    },
    Product(Class, Class),
    /// The variety of the request itself, with its description.
    Known(String),
    /// None of these, for this reason.
    Open(String),
}

/// What the engine would do with a variety.
pub struct Estimate {
    pub description: String,
    pub seconds: f64,
}

#[derive(Clone)]
pub struct Solution {
    pub zeta: Zeta,
    pub method: String,
    pub frobenius: Option<Frobenius>,
    /// The method counted the points over this many extensions, so counting them again checks nothing.
    pub counted: usize,
}

impl Piece {
    /// Why its zeta function will not be found, as far as is known yet.
    pub fn obstacle(&self) -> Option<&str> {
        match (self.solution.get(), &self.nature) {
            (Some(solution), _) => solution.as_ref().err().map(String::as_str),
            (
                None,
                Nature::Open(reason)
                | Nature::Variety {
                    estimate: Err(reason),
                    ..
                },
            ) => Some(reason),
            (None, Nature::Product(left, right)) => left.obstacle().or(right.obstacle()),
            (None, _) => None,
        }
    }

    pub fn equation(&self) -> Option<&Equation> {
        match &self.nature {
            Nature::Variety { equation, .. } => Some(equation),
            _ => None,
        }
    }

    pub fn is_plane_curve(&self) -> bool {
        matches!(self.nature, Nature::Variety { .. }) && self.locus.variables() == 3
    }
}

/// A piece or a point over F_(q^`degree`), times an affine space, taken some number of times.
#[derive(Clone)]
pub struct Term {
    /// `None` for a point.
    pub piece: Option<Rc<Piece>>,
    /// The dimension of the affine space.
    pub twist: u32,
    pub degree: usize,
    pub multiplicity: i64,
}

impl Term {
    fn is_like(&self, other: &Self) -> bool {
        let address = |term: &Self| term.piece.as_ref().map(Rc::as_ptr);
        address(self) == address(other) && self.twist == other.twist && self.degree == other.degree
    }
}

/// A way to cut a set, as it is told to the visitor.
#[derive(Debug, PartialEq, Eq)]
pub struct Reason {
    pub title: &'static str,
    pub text: &'static str,
    pub source: &'static str,
}

#[derive(Clone, Default)]
pub struct Class {
    /// No two are alike, and none has multiplicity 0.
    terms: Vec<Term>,
    /// The ways in which the set was cut, from the first.
    pub reasons: Vec<&'static Reason>,
}

impl Class {
    pub fn point() -> Self {
        Self::of_term(Term {
            piece: None,
            twist: 0,
            degree: 1,
            multiplicity: 1,
        })
    }

    pub fn affine_space(dimension: usize) -> Self {
        Self::point().times_affine_space(dimension)
    }

    /// The projective space with this many coordinates.
    pub fn projective_space(coordinates: usize) -> Self {
        (0..coordinates).map(Self::affine_space).sum()
    }

    /// One closed point of each of these degrees.
    pub fn points(degrees: impl IntoIterator<Item = usize>) -> Self {
        degrees
            .into_iter()
            .map(|degree| Self::point().restricted(degree))
            .sum()
    }

    pub fn of_piece(locus: &Locus, nature: Nature) -> Self {
        let piece = Piece {
            locus: locus.clone(),
            nature,
            solution: OnceCell::new(),
        };
        Self::of_term(Term {
            piece: Some(Rc::new(piece)),
            twist: 0,
            degree: 1,
            multiplicity: 1,
        })
    }

    /// A piece whose zeta function is known from the start.
    pub fn solved(locus: &Locus, nature: Nature, solution: Solution) -> Self {
        let piece = Piece {
            locus: locus.clone(),
            nature,
            solution: OnceCell::from(Ok(solution)),
        };
        Self::of_term(Term {
            piece: Some(Rc::new(piece)),
            twist: 0,
            degree: 1,
            multiplicity: 1,
        })
    }

    /// A locus that is only counted.
    pub fn uncut(locus: &Locus, reason: &str) -> Self {
        match locus.space {
            _ if locus.is_plainly_empty() => Self::default(),
            Space::Affine if locus.equations().is_empty() => Self::affine_space(locus.variables()),
            Space::Projective if locus.equations().is_empty() => {
                Self::projective_space(locus.variables())
            }
            _ => Self::of_piece(locus, Nature::Open(reason.to_owned())),
        }
    }

    fn of_term(term: Term) -> Self {
        Self {
            terms: vec![term],
            reasons: Vec::new(),
        }
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn pieces(&self) -> impl Iterator<Item = &Rc<Piece>> {
        self.terms.iter().filter_map(|term| term.piece.as_ref())
    }

    /// Why the zeta function will not be found, as far as is known yet.
    pub fn obstacle(&self) -> Option<&str> {
        self.pieces().find_map(|piece| piece.obstacle())
    }

    pub fn is_solvable(&self) -> bool {
        self.obstacle().is_none()
    }

    fn map(mut self, change: impl Fn(&mut Term)) -> Self {
        self.terms.iter_mut().for_each(change);
        self
    }

    pub fn times_affine_space(self, dimension: usize) -> Self {
        self.map(|term| term.twist += dimension as u32)
    }

    /// The class whose product with the affine line is this one, if each term shows that factor.
    pub fn over_affine_line(self) -> Option<Self> {
        self.terms
            .iter()
            .all(|term| term.twist > 0)
            .then(|| self.map(|term| term.twist -= 1))
    }

    /// Times the line without its origin.
    pub fn times_torus(self) -> Self {
        self.clone().times_affine_space(1) - self
    }

    /// A set over the extension of this degree, as a set over F_q. Its zeta function Z(T) becomes Z(T^degree).
    pub fn restricted(self, degree: usize) -> Self {
        self.map(|term| term.degree *= degree)
    }

    /// With `reason` before the others.
    pub fn because(mut self, reason: &'static Reason) -> Self {
        self.reasons.retain(|known| *known != reason);
        self.reasons.insert(0, reason);
        self
    }
}

impl Add for Class {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        for term in other.terms {
            match self.terms.iter_mut().find(|known| known.is_like(&term)) {
                Some(known) => known.multiplicity += term.multiplicity,
                None => self.terms.push(term),
            }
        }
        self.terms.retain(|term| term.multiplicity != 0);
        for reason in other.reasons {
            if !self.reasons.contains(&reason) {
                self.reasons.push(reason);
            }
        }
        self
    }
}

impl Neg for Class {
    type Output = Self;

    fn neg(self) -> Self {
        self.map(|term| term.multiplicity = -term.multiplicity)
    }
}

impl Sub for Class {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(other.neg())
    }
}

impl std::iter::Sum for Class {
    fn sum<I: Iterator<Item = Self>>(classes: I) -> Self {
        classes.fold(Self::default(), Add::add)
    }
}
