//! Tokens to an expression tree, by recursive descent.

use num_bigint::BigInt;

use super::latex::FRACTION;
use super::limits;
use super::span::{Span, with_insertions};
use super::token::{Kind, Token, span_of};
use crate::error::{Error, Result};

#[derive(Clone, Debug)]
pub struct Expression {
    pub node: Node,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Node {
    Number(BigInt),
    Name(String),
    Sum(Vec<Expression>),
    Product(Vec<Expression>),
    Negative(Box<Expression>),
    Reciprocal(Box<Expression>),
    Power(Box<Expression>, Box<Expression>),
}

impl Expression {
    pub fn negative(self) -> Self {
        Self {
            span: self.span,
            node: Node::Negative(Box::new(self)),
        }
    }

    fn reciprocal(self) -> Self {
        Self {
            span: self.span,
            node: Node::Reciprocal(Box::new(self)),
        }
    }

    pub fn power(self, exponent: Self) -> Self {
        Self {
            span: self.span.to(exponent.span),
            node: Node::Power(Box::new(self), Box::new(exponent)),
        }
    }

    /// The sum or product of `parts`, of which there is at least one.
    pub fn join(node: fn(Vec<Self>) -> Node, mut parts: Vec<Self>) -> Self {
        let span = parts[0].span.to(parts[parts.len() - 1].span);
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            Self {
                node: node(parts),
                span,
            }
        }
    }

    /// Every use of a name outside the exponents, in order.
    pub fn names(&self) -> Vec<Use<'_>> {
        let mut uses = Vec::new();
        self.collect_names(false, &mut uses);
        uses
    }

    fn collect_names<'a>(&'a self, raised: bool, uses: &mut Vec<Use<'a>>) {
        match &self.node {
            Node::Number(_) => {}
            Node::Name(name) => uses.push(Use {
                name,
                span: self.span,
                raised,
            }),
            Node::Sum(parts) | Node::Product(parts) => parts
                .iter()
                .for_each(|part| part.collect_names(false, uses)),
            Node::Negative(inner) | Node::Reciprocal(inner) => inner.collect_names(false, uses),
            Node::Power(base, _) => base.collect_names(true, uses),
        }
    }
}

/// One occurrence of a name.
#[derive(Clone, Copy)]
pub struct Use<'a> {
    pub name: &'a str,
    pub span: Span,
    /// Whether it has an exponent.
    pub raised: bool,
}

/// Reads all of `tokens`, which come from `text`, as one expression; for an equation, its left side minus its right.
pub fn parse(tokens: &[Token], text: &str, notes: &mut Vec<String>) -> Result<Expression> {
    let mut parser = Parser {
        tokens,
        text,
        notes,
        next: 0,
        depth: 0,
    };
    let mut sides = vec![parser.sum()?];
    if parser.take("=").is_some() {
        sides.push(parser.sum()?.negative());
    }
    match parser.peek() {
        None => Ok(Expression::join(Node::Sum, sides)),
        Some(token) => Err(unexpected(token)),
    }
}

struct Parser<'a> {
    tokens: &'a [Token],
    text: &'a str,
    notes: &'a mut Vec<String>,
    next: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a Token> {
        self.tokens.get(self.next)
    }

    fn take(&mut self, signs: &str) -> Option<&'a Token> {
        self.peek()
            .filter(|token| token.is_any(signs))
            .inspect(|_| self.next += 1)
    }

    fn nested(
        &mut self,
        span: Span,
        read: fn(&mut Self) -> Result<Expression>,
    ) -> Result<Expression> {
        if self.depth == limits::NESTING {
            return Err(span.limit(format!(
                "Brackets and exponents nest deeper than the limit of {}.",
                limits::NESTING
            )));
        }
        self.depth += 1;
        let inner = read(self);
        self.depth -= 1;
        inner
    }

    /// What `read` finds, after any number of signs.
    fn signed(&mut self, read: fn(&mut Self) -> Result<Expression>) -> Result<Expression> {
        let minus_signs = std::iter::from_fn(|| self.take("+-"))
            .filter(|sign| sign.is('-'))
            .count();
        read(self).map(|value| {
            if minus_signs % 2 == 1 {
                value.negative()
            } else {
                value
            }
        })
    }

    fn sum(&mut self) -> Result<Expression> {
        let mut terms = vec![self.signed(Self::product)?];
        while self.peek().is_some_and(|token| token.is_any("+-")) {
            terms.push(self.signed(Self::product)?);
        }
        Ok(Expression::join(Node::Sum, terms))
    }

    fn product(&mut self) -> Result<Expression> {
        let mut factors = vec![self.power()?];
        let mut after_slash = false;
        while let Some(token) = self.peek() {
            if self.take("*/").is_some() {
                after_slash = token.is('/');
                let factor = self.signed(Self::power)?;
                factors.push(if after_slash {
                    factor.reciprocal()
                } else {
                    factor
                });
            } else if matches!(token.kind, Kind::Number(_)) {
                return Err(self.stray_number(token));
            } else if token.name().is_some() || token.is_any("([{") || token.is(FRACTION) {
                if std::mem::take(&mut after_slash) {
                    self.check_product_after_slash(&factors, token)?;
                }
                factors.push(self.power()?);
            } else {
                break;
            }
        }
        Ok(Expression::join(Node::Product, factors))
    }

    fn stray_number(&self, number: &Token) -> Error {
        let before = &self.tokens[self.next - 1];
        let text = number.text();
        let error = number.span.syntax(format!(
            "An operator is missing before {text}. Write ^{text} for a power, or *{text} for a product."
        ));
        match before.kind {
            Kind::Number(_) => error,
            _ => with_insertions(error, self.text, &[(before.span.end, "^")]),
        }
    }

    /// `1/2x` is half of x, with a note. `x/2y` and `1/(x+1)(x+2)` are commonly meant both ways.
    fn check_product_after_slash(&mut self, factors: &[Expression], next: &Token) -> Result<()> {
        let is_number = |expression: &Expression| matches!(expression.node, Node::Number(_));
        match factors {
            [.., top, Expression { node: Node::Reciprocal(bottom), .. }] if is_number(top) && is_number(bottom) => {
                self.notes.push("A fraction before a factor is its coefficient: 1/2x is read as (1/2)*x.".to_owned());
                Ok(())
            }
            _ => Err(factors[factors.len() - 1].span.to(next.span).syntax(
                "It is not clear where this denominator ends. Put brackets round all of it, or write * after it.",
            )),
        }
    }

    fn power(&mut self) -> Result<Expression> {
        let base = self.atom()?;
        let Some(caret) = self.take("^") else {
            return Ok(base);
        };
        Ok(base.power(self.nested(caret.span, |parser| parser.signed(Self::power))?))
    }

    fn atom(&mut self) -> Result<Expression> {
        let Some(token) = self.peek() else {
            return Err(match self.tokens.last() {
                Some(last) => last
                    .span
                    .syntax(format!("Something is missing after '{}'.", last.text())),
                None => Error::new(
                    crate::ErrorCode::Syntax,
                    "Type an equation, such as y^2 = x^5 - x + 1.",
                ),
            });
        };
        self.next += 1;
        let node = match &token.kind {
            Kind::Number(value) => Node::Number(value.clone()),
            Kind::Name(name) => {
                self.refuse_function_value()?;
                Node::Name(name.clone())
            }
            Kind::Sign('(') => return self.bracketed(token, ")"),
            Kind::Sign('[') => return self.bracketed(token, "]"),
            Kind::Sign('{') => return self.bracketed(token, "}"),
            Kind::Sign(FRACTION) => {
                let top = self.nested(token.span, Self::atom)?;
                Node::Product(vec![top, self.nested(token.span, Self::atom)?.reciprocal()])
            }
            Kind::Sign('*' | '/' | '^' | '=' | ')' | ']' | '}') => {
                return Err(token.span.syntax(format!(
                    "A number or a variable is missing before '{}'.",
                    token.text()
                )));
            }
            _ => return Err(unexpected(token)),
        };
        Ok(Expression {
            node,
            span: token.span.to(self.tokens[self.next - 1].span),
        })
    }

    /// `f(x)` is not f times x.
    fn refuse_function_value(&self) -> Result<()> {
        match &self.tokens[self.next - 1..] {
            call @ [function, open, argument, close, ..]
                if open.is('(')
                    && argument.name().is_some()
                    && close.is_any("),")
                    && function.kind != argument.kind =>
            {
                let name = function.text();
                Err(span_of(&call[..4]).syntax(format!(
                    "{name} is used as a function, but is not defined. Write the polynomial out, or {name}* for a product."
                )))
            }
            _ => Ok(()),
        }
    }

    fn bracketed(&mut self, open: &Token, closer: &str) -> Result<Expression> {
        let inner = self.nested(open.span, Self::sum)?;
        if let Some(close) = self.take(closer) {
            return Ok(Expression {
                span: open.span.to(close.span),
                ..inner
            });
        }
        let unclosed = open.span.syntax(format!(
            "The bracket {} is never closed. Add {closer}.",
            open.text()
        ));
        Err(match self.peek() {
            None => with_insertions(unclosed, self.text, &[(inner.span.end, closer)]),
            Some(token) if token.is_any("=)]}") => unclosed,
            Some(token) => unexpected(token),
        })
    }
}

pub fn unexpected(token: &Token) -> Error {
    let text = token.text();
    token.span.syntax(match token.kind {
        Kind::Word(_) => {
            format!("'{text}' cannot be read here. An equation has only numbers, variables and + - * / ^.")
        }
        Kind::Sign(')' | ']' | '}') => format!("The bracket {text} was never opened."),
        Kind::Sign('=') => "There is a second '='. Give one equation.".to_owned(),
        Kind::Sign(',') => "A comma cannot be read here. Give one equation, and no commas inside numbers.".to_owned(),
        Kind::Sign('.') => "A point cannot be read here. Write 3/2 for 1.5, and * for a product.".to_owned(),
        Kind::Sign('<' | '>' | '≤' | '≥' | '≠') => {
            "An inequality defines no variety. Give an equation.".to_owned()
        }
        Kind::Sign('_') => "An index must be a number that follows its letter, as in x_0.".to_owned(),
        _ => format!("'{text}' has no meaning here in a polynomial equation."),
    })
}
