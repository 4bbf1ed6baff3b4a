//! Statements and expressions, as they were written.

use num_bigint::BigInt;

use crate::error::Error;
use crate::input::span::Span;

pub struct Statement {
    pub action: Action,
    pub span: Span,
}

pub enum Action {
    /// `f = …`, `R.<x> = …`, `p, n = …`.
    Bind(Pattern, Expression),
    /// An equation, a variety or a question, perhaps after a label such as `E:`.
    Evaluate {
        label: Option<String>,
        expression: Expression,
    },
    /// `over F_7`, `mod 7`, `in P^3`, `in the variables x, y`.
    Over(Expression),
    /// `where i^2 = -1`.
    Modulus(Expression),
    /// An import, or the definition of a function.
    Skip,
    /// A loop, or what does not parse.
    Unreadable(Unreadable),
}

pub struct Unreadable {
    pub error: Error,
    /// The names that it may change.
    pub assigned: Vec<String>,
    pub builds_variety: bool,
}

/// The left side of a binding.
#[derive(Clone, Debug)]
pub enum Pattern {
    Name(String),
    /// `f(x, y)`.
    Function {
        name: String,
        parameters: Vec<String>,
    },
    /// `R.<x, y>` or `R<x, y>`.
    Generators {
        name: String,
        generators: Vec<String>,
    },
    /// Magma's `R<[x]>`.
    GeneratorList {
        name: String,
        list: String,
    },
    Tuple(Vec<Pattern>),
    /// `a1 = a2 = 0`.
    Each(Vec<String>),
}

impl Pattern {
    /// Every name that it binds.
    pub fn names(&self) -> Vec<&String> {
        match self {
            Self::Name(name) | Self::Function { name, .. } => vec![name],
            Self::Generators { name, generators } => [name].into_iter().chain(generators).collect(),
            Self::GeneratorList { name, list } => vec![name, list],
            Self::Tuple(parts) => parts.iter().flat_map(Self::names).collect(),
            Self::Each(names) => names.iter().collect(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub syntax: Syntax,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Syntax {
    Number(BigInt),
    Name(String),
    Text(String),
    Sum(Vec<Expression>),
    Product(Vec<Expression>),
    Negative(Box<Expression>),
    Reciprocal(Box<Expression>),
    Power(Box<Expression>, Box<Expression>),
    /// Two or more sides, with `=` between them.
    Equation(Vec<Expression>),
    Inequation(Box<Expression>, Box<Expression>),
    List(Vec<Expression>),
    /// `f(a, b)`, where f is a function or a bound name.
    Call(String, Vec<Expression>),
    /// `a.f(b)`, held as f(a, b); or an operator, which has a name in the table of functions.
    Method(String, Vec<Expression>),
}

/// The names under which the table of functions holds the operators.
pub mod operator {
    /// `K(3)` or `K!3`.
    pub const APPLY: &str = "()";
    /// `K[x]` or `v[i]`.
    pub const INDEX: &str = "[]";
    /// `R.1`.
    pub const MEMBER: &str = ".";
    /// `[K | 1, 2]`.
    pub const LIST_OVER: &str = "[|]";
    /// `{f, g}`.
    pub const SET: &str = "{}";
    pub const RANGE: &str = "..";
    pub const REMAINDER: &str = "%";
    pub const QUOTIENT: &str = "//";
    pub const SHIFT: &str = "<<";
    pub const CARDINALITY: &str = "#";
    /// Singular's `ring r = 7, (x, y), dp`.
    pub const SINGULAR_RING: &str = "ring =";
}

impl Expression {
    pub fn negative(self) -> Self {
        Self {
            span: self.span,
            syntax: Syntax::Negative(Box::new(self)),
        }
    }

    pub fn reciprocal(self) -> Self {
        Self {
            span: self.span,
            syntax: Syntax::Reciprocal(Box::new(self)),
        }
    }

    /// `syntax` of the parts, or the only part. There is at least one.
    pub fn join(syntax: fn(Vec<Self>) -> Syntax, mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let span = parts[0].span.to(parts[parts.len() - 1].span);
        Self {
            syntax: syntax(parts),
            span,
        }
    }

    pub fn method(name: &str, arguments: Vec<Self>, span: Span) -> Self {
        Self {
            syntax: Syntax::Method(name.to_owned(), arguments),
            span,
        }
    }
}
