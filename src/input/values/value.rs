//! What an expression stands for.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::error::{Error, ErrorCode, Result};
use crate::input::formula::{Formula, Node};
use crate::input::integer::whole_number;
use crate::input::mention::{Home, Mention, Size};
use crate::input::name;
use crate::input::span::{Span, excerpt};

#[derive(Clone, Debug)]
pub enum Value {
    /// A number, an element of a field, or a polynomial.
    Polynomial(Polynomial),
    /// A finite field, F_q(t), or Q, whose home is empty.
    Field(Rc<Home>),
    /// A polynomial ring, or its affine or projective space.
    Ring(Rc<Home>),
    List(Rc<List>),
    /// Equations, and what must not vanish.
    Conditions(Rc<Variety>),
    Variety(Rc<Variety>),
    /// `f(x, y) = …`.
    Function(Rc<[String]>, Polynomial),
    Text(String),
    /// What a program would compute, and this reader need not: a point, an order, a printed line.
    Answer,
}

#[derive(Clone, Debug)]
pub struct Polynomial {
    pub formula: Formula,
    pub home: Rc<Home>,
}

#[derive(Debug)]
pub struct List {
    pub entries: Vec<Value>,
    size: usize,
    depth: usize,
}

/// The zeros of some formulas.
#[derive(Clone, Debug, Default)]
pub struct Variety {
    pub zeros: Vec<Formula>,
    pub nonzero: Vec<Formula>,
    /// In place of `zeros`: an elliptic curve, whose equation depends on the characteristic.
    pub j_invariant: Option<(Formula, Model)>,
    pub home: Home,
    /// Where it was built. It tells one variety from another.
    pub span: Span,
    /// Sentences on how it was read.
    pub notes: Vec<String>,
}

/// Whose equation is taken for a j-invariant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    Sage,
    Pari,
    Magma,
}

impl From<Formula> for Polynomial {
    fn from(formula: Formula) -> Self {
        Self {
            formula,
            home: Rc::default(),
        }
    }
}

impl From<Formula> for Value {
    fn from(formula: Formula) -> Self {
        Self::Polynomial(formula.into())
    }
}

impl From<Variety> for Value {
    fn from(variety: Variety) -> Self {
        Self::Variety(Rc::new(variety))
    }
}

/// The formulas of some polynomials, and the home that they share.
pub fn gather(polynomials: Vec<Polynomial>) -> Result<(Vec<Formula>, Rc<Home>)> {
    let mut home: Rc<Home> = Rc::default();
    let mut formulas = Vec::new();
    for polynomial in polynomials {
        if home.is_empty() {
            home = polynomial.home;
        } else if !Rc::ptr_eq(&home, &polynomial.home) && !polynomial.home.is_empty() {
            Rc::make_mut(&mut home).join(&polynomial.home)?;
        }
        formulas.push(polynomial.formula);
    }
    Ok((formulas, home))
}

impl Variety {
    /// Adds the conditions of `other`.
    pub fn intersect(&mut self, other: &Self) -> Result<()> {
        if other.j_invariant.is_some() {
            return Err(other
                .span
                .syntax("A curve that is given by its j-invariant cannot be part of a system."));
        }
        let is_first = self.zeros.is_empty() && self.nonzero.is_empty();
        self.span = if is_first {
            other.span
        } else {
            self.span.to(other.span)
        };
        self.zeros.extend_from_slice(&other.zeros);
        self.nonzero.extend_from_slice(&other.nonzero);
        self.notes.extend_from_slice(&other.notes);
        self.home.join(&other.home)
    }

    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        let invariant = self.j_invariant.iter().map(|(j, _)| j);
        self.zeros.iter().chain(&self.nonzero).chain(invariant)
    }
}

impl Value {
    pub fn list(entries: Vec<Self>) -> Self {
        let size = entries
            .iter()
            .map(Self::size)
            .fold(1, usize::saturating_add);
        let depth = 1 + entries.iter().map(Self::depth).max().unwrap_or(0);
        Self::List(Rc::new(List {
            entries,
            size,
            depth,
        }))
    }

    /// The nodes that it has when written out.
    pub fn size(&self) -> usize {
        match self {
            Self::Polynomial(polynomial) | Self::Function(_, polynomial) => {
                polynomial.formula.size()
            }
            Self::List(list) => list.size,
            Self::Conditions(variety) | Self::Variety(variety) => variety
                .formulas()
                .map(Formula::size)
                .fold(1, usize::saturating_add),
            Self::Text(text) => text.len(),
            Self::Field(_) | Self::Ring(_) | Self::Answer => 1,
        }
    }

    /// The levels of operations and lists within one another.
    pub fn depth(&self) -> usize {
        match self {
            Self::Polynomial(polynomial) | Self::Function(_, polynomial) => {
                polynomial.formula.depth()
            }
            Self::List(list) => list.depth,
            Self::Conditions(variety) | Self::Variety(variety) => {
                variety.formulas().map(Formula::depth).max().unwrap_or(0)
            }
            Self::Field(_) | Self::Ring(_) | Self::Text(_) | Self::Answer => 0,
        }
    }

    pub fn entries(&self) -> Option<&[Self]> {
        match self {
            Self::List(list) => Some(&list.entries),
            _ => None,
        }
    }

    /// Whether this is a number or an element of a field.
    pub fn is_constant(&self) -> bool {
        matches!(self, Self::Polynomial(polynomial) if polynomial.formula.names().is_empty())
    }

    /// As an operand of arithmetic, where square brackets may be round ones.
    pub fn polynomial(&self, span: Span) -> Result<Polynomial> {
        match self {
            Self::Polynomial(polynomial) | Self::Function(_, polynomial) => Ok(polynomial.clone()),
            Self::List(list) if list.entries.len() == 1 => list.entries[0].polynomial(span),
            Self::Text(text) if name::is_letter(text) && text.starts_with(char::is_alphabetic) => {
                Ok(Formula::name(text, span).into())
            }
            _ => Err(self.misplaced("a number or a polynomial", span)),
        }
    }

    pub fn whole_number(&self, subject: &str, span: Span) -> Result<BigInt> {
        whole_number(&self.polynomial(span)?.formula, subject)
    }

    /// A whole number from 0 to `most`.
    pub fn count(&self, subject: &str, most: usize, span: Span) -> Result<usize> {
        let number = self
            .whole_number(subject, span)?
            .to_usize()
            .filter(|&number| number <= most);
        number
            .ok_or_else(|| span.limit(format!("{subject} must be from 0 to the limit of {most}.")))
    }

    /// The field that this is, or is a ring over, or is the size or PARI's generator of.
    pub fn field(&self, span: Span) -> Result<Home> {
        match self {
            Self::Field(home) | Self::Ring(home) => Ok(home.field()),
            Self::Polynomial(element) if element.home.has_size() => Ok(element.home.field()),
            Self::Polynomial(size) => Ok(Home::of_field(Mention::of_size(
                size.formula.clone(),
                Size::PrimePower,
            ))),
            _ => Err(Error {
                code: ErrorCode::Field,
                ..self.misplaced("a field", span)
            }),
        }
    }

    /// The set on which this vanishes, or which it is.
    pub fn zero_set(&self, span: Span) -> Result<Variety> {
        match self {
            Self::Conditions(variety) | Self::Variety(variety) => Ok(Variety::clone(variety)),
            Self::List(list) => {
                let mut system = Variety::default();
                for entry in &list.entries {
                    system.intersect(&entry.zero_set(span)?)?;
                }
                Ok(Variety { span, ..system })
            }
            _ => {
                let Polynomial { formula, home } = self.polynomial(span)?;
                Ok(Variety {
                    zeros: vec![formula],
                    home: Home::clone(&home),
                    span,
                    ..Variety::default()
                })
            }
        }
    }

    /// The name, if this is one with no value.
    pub fn free_name(&self) -> Option<&str> {
        match self {
            Self::Polynomial(Polynomial { formula, .. }) => match formula.node() {
                Node::Name(name) => Some(name),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn misplaced(&self, wanted: &str, span: Span) -> Error {
        let found = match self {
            Self::Polynomial(_) | Self::Function(..) => "a number or a polynomial".to_owned(),
            Self::Field(_) => "a field".to_owned(),
            Self::Ring(_) => "a ring".to_owned(),
            Self::List(_) => "a list, with commas".to_owned(),
            Self::Conditions(_) => "an equation".to_owned(),
            Self::Variety(_) => "a variety".to_owned(),
            Self::Text(text) => format!("the text \"{}\"", excerpt(text)),
            Self::Answer => {
                "a result that the program would have to compute first; write its value out"
                    .to_owned()
            }
        };
        span.syntax(format!("This should be {wanted}, but it is {found}."))
    }
}
