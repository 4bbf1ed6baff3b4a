//! Arithmetic that is held as it was written, until the field is known.

use std::ops::{Add, Div, Mul, Neg, Sub};
use std::rc::Rc;

use num_bigint::BigInt;

use super::span::Span;

/// A number or a rational function. A copy shares its parts.
#[derive(Clone, Debug)]
pub struct Formula {
    node: Rc<Node>,
    pub span: Span,
    /// The nodes that it has when written out.
    size: usize,
    depth: usize,
}

#[derive(Debug, PartialEq)]
pub enum Node {
    Number(BigInt),
    Name(String),
    /// The generator of the field, whatever its name.
    Generator,
    Sum(Vec<Formula>),
    Product(Vec<Formula>),
    Negative(Formula),
    Reciprocal(Formula),
    Power(Formula, Formula),
}

/// One occurrence of a name.
#[derive(Clone, Copy)]
pub struct Use<'a> {
    pub name: &'a str,
    pub span: Span,
    pub has_exponent: bool,
}

/// Wherever the two were written.
impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node
    }
}

impl Node {
    fn parts(&self) -> Vec<&Formula> {
        match self {
            Self::Number(_) | Self::Name(_) | Self::Generator => Vec::new(),
            Self::Sum(parts) | Self::Product(parts) => parts.iter().collect(),
            Self::Negative(inner) | Self::Reciprocal(inner) => vec![inner],
            Self::Power(base, exponent) => vec![base, exponent],
        }
    }
}

impl Formula {
    pub fn new(node: Node, span: Span) -> Self {
        let parts = node.parts();
        let size = parts
            .iter()
            .map(|part| part.size)
            .fold(1, usize::saturating_add);
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        Self {
            node: Rc::new(node),
            span,
            size,
            depth,
        }
    }

    pub fn number(value: impl Into<BigInt>, span: Span) -> Self {
        Self::new(Node::Number(value.into()), span)
    }

    pub fn name(name: &str, span: Span) -> Self {
        Self::new(Node::Name(name.to_owned()), span)
    }

    /// c₀ + c₁·`variable` + c₂·`variable`² + ….
    pub fn with_coefficients(coefficients: Vec<Self>, variable: &Self) -> Self {
        let term = |(exponent, coefficient): (usize, Self)| coefficient * variable.pow(exponent);
        let zero = Self::number(0, variable.span);
        let terms = [zero]
            .into_iter()
            .chain(coefficients.into_iter().enumerate().map(term));
        Self::new(Node::Sum(terms.collect()), variable.span)
    }

    pub fn node(&self) -> &Node {
        &self.node
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn pow(&self, exponent: usize) -> Self {
        Self::new(
            Node::Power(self.clone(), Self::number(exponent, self.span)),
            self.span,
        )
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Every use of a name outside the exponents, in order.
    pub fn names(&self) -> Vec<Use<'_>> {
        let mut uses = Vec::new();
        self.collect_names(false, &mut uses);
        uses
    }

    fn collect_names<'a>(&'a self, has_exponent: bool, uses: &mut Vec<Use<'a>>) {
        match self.node() {
            Node::Name(name) => uses.push(Use {
                name,
                span: self.span,
                has_exponent,
            }),
            Node::Power(base, _) => base.collect_names(true, uses),
            other => other
                .parts()
                .into_iter()
                .for_each(|part| part.collect_names(false, uses)),
        }
    }

    /// Whether it has this name, in either case.
    pub fn uses(&self, letter: &str) -> bool {
        self.names()
            .iter()
            .any(|used| used.name.eq_ignore_ascii_case(letter))
    }

    pub fn uses_generator(&self) -> bool {
        *self.node() == Node::Generator || self.node.parts().into_iter().any(Self::uses_generator)
    }

    /// With `value` of each name put for it, where there is one.
    pub fn substitute(&self, value: &dyn Fn(&str) -> Option<Self>) -> Self {
        let all = |parts: &[Self]| parts.iter().map(|part| part.substitute(value)).collect();
        let node = match self.node() {
            Node::Name(name) => return value(name).unwrap_or_else(|| self.clone()),
            Node::Number(_) | Node::Generator => return self.clone(),
            Node::Sum(terms) => Node::Sum(all(terms)),
            Node::Product(factors) => Node::Product(all(factors)),
            Node::Negative(inner) => Node::Negative(inner.substitute(value)),
            Node::Reciprocal(inner) => Node::Reciprocal(inner.substitute(value)),
            Node::Power(base, exponent) => {
                Node::Power(base.substitute(value), exponent.substitute(value))
            }
        };
        Self::new(node, self.span)
    }
}

impl Neg for Formula {
    type Output = Self;

    fn neg(self) -> Self {
        let span = self.span;
        Self::new(Node::Negative(self), span)
    }
}

impl Add for Formula {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let span = self.span.to(other.span);
        Self::new(Node::Sum(vec![self, other]), span)
    }
}

impl Sub for Formula {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(other.neg())
    }
}

impl Mul for Formula {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let span = self.span.to(other.span);
        Self::new(Node::Product(vec![self, other]), span)
    }
}

impl Div for Formula {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let span = other.span;
        self.mul(Self::new(Node::Reciprocal(other), span))
    }
}
