//! The constructors and coefficient lists of Sage, Magma, PARI and the LMFDB.

use super::field::spelling::{self, Mention};
use super::group::{enclosed, find, leading, split, trim};
use super::limits;
use super::span::Span;
use super::syntax::{Expression, Node, parse};
use super::token::{Kind, Token, span_of};
use crate::error::Result;

/// Functions of a variety, and perhaps of its field or its space, that leave it as it is.
const WRAPPERS: &str = "curve planecurve projectivecurve affinecurve scheme surface hypersurface projectiveclosure \
    zetafunction lpolynomial lfunction changering basechange baseextend ellap ellcard";
/// Sage's methods of the same kind.
const METHODS: &str = "change_ring base_extend frobenius_polynomial frobenius_matrix zeta_function zeta_series \
    count_points cardinality order projective_closure";

/// Reads the one clause of a text that gives the variety.
pub struct Reader<'a> {
    pub text: &'a str,
    /// Names that stand for a field, a ring or a space.
    pub structures: Vec<String>,
    pub mentions: Vec<Mention>,
    pub notes: Vec<String>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            structures: Vec::new(),
            mentions: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// The expression that vanishes on the variety.
    pub fn variety(&mut self, mut tokens: &[Token]) -> Result<Expression> {
        for _ in 0..limits::NESTING {
            tokens = self.without_method(unbracket(tokens))?;
            let span = span_of(tokens);
            if let Some(list) = enclosed(tokens, "[") {
                match &self.entries(list)?[..] {
                    [only] if enclosed(only, "[").is_none() => tokens = only,
                    entries => return self.bare_list(entries, span),
                }
            } else if let Some((function, inside)) = call(tokens) {
                let mut arguments = self.arguments(inside)?;
                if function.is_word("ellinit ellap ellcard") && arguments.len() == 2 {
                    self.mentions.push(spelling::read(arguments.remove(1))?);
                }
                match arguments[..] {
                    [only] if function.is_word(WRAPPERS) || function.name().is_some() => {
                        tokens = only
                    }
                    _ => return self.construct(function, &arguments, span),
                }
            } else if !tokens.last().is_some_and(|last| last.is(')'))
                || method_start(tokens).is_none()
            {
                break;
            }
        }
        parse(unbracket(tokens), self.text, &mut self.notes)
    }

    fn without_method<'t>(&mut self, tokens: &'t [Token]) -> Result<&'t [Token]> {
        let Some(dot) = method_start(tokens) else {
            return Ok(tokens);
        };
        let method = &tokens[dot + 1];
        let inside = enclosed(&tokens[dot + 2..], "(").filter(|_| method.is_word(METHODS));
        let unknown = || {
            method.span.syntax(format!(
                "The method {} is not read. Give the curve itself.",
                method.text()
            ))
        };
        let others = self.arguments(inside.ok_or_else(unknown)?)?;
        if method.is_word("change_ring base_extend") && !others.is_empty() {
            self.mentions.push(spelling::read(others[0])?);
        }
        Ok(unbracket(&tokens[..dot]))
    }

    /// Notes a field, and tells whether `tokens` is a field, a ring or a space.
    fn take_structure(&mut self, tokens: &[Token]) -> Result<bool> {
        if matches!(tokens, [name] if self.structures.iter().any(|known| name.name() == Some(known)))
        {
            return Ok(true);
        }
        let is_field = tokens
            .first()
            .is_some_and(|first| first.is_word(spelling::CONSTRUCTORS));
        if is_field
            || tokens
                .first()
                .is_some_and(|first| first.is_word(spelling::RINGS))
        {
            spelling::check_count(&self.mentions, &tokens[0])?;
            self.mentions.extend(spelling::read_within(tokens)?);
            return Ok(true);
        }
        Ok(false)
    }

    /// The arguments of a call, other than fields, rings and spaces.
    fn arguments<'t>(&mut self, inside: &'t [Token]) -> Result<Vec<&'t [Token]>> {
        let mut arguments = Vec::new();
        for argument in split(inside, ",")
            .into_iter()
            .filter(|_| !inside.is_empty())
        {
            if !self.take_structure(argument)? {
                arguments.push(unbracket(argument));
            }
        }
        Ok(arguments)
    }

    /// The entries of a list, without the `K |` that Magma may put first.
    fn entries<'t>(&mut self, mut list: &'t [Token]) -> Result<Vec<&'t [Token]>> {
        if let Some(bar) = find(list, |token| token.is('|'))
            && (self.take_structure(&list[..bar])? || bar == 1)
        {
            list = &list[bar + 1..];
        }
        Ok(if list.is_empty() {
            Vec::new()
        } else {
            split(list, ",")
                .into_iter()
                .map(|e| trim(e, "\"'"))
                .collect()
        })
    }

    fn construct(
        &mut self,
        function: &Token,
        arguments: &[&[Token]],
        span: Span,
    ) -> Result<Expression> {
        let list = match arguments {
            [only] => enclosed(only, "[")
                .map(|list| self.entries(list))
                .transpose()?,
            _ => None,
        };
        let is_number = |tokens: &[Token]| {
            matches!(
                tokens,
                [Token {
                    kind: Kind::Number(_),
                    ..
                }]
            )
        };
        if function.is_word("hyperellipticcurve hyperellcharpoly") {
            return self.hyperelliptic(list.as_deref().unwrap_or(arguments), span);
        }
        if function.is_word("ellipticcurve ellinit") {
            return match (list, arguments) {
                (Some(invariants), _) => self.weierstrass(&invariants, span),
                (_, [equation]) if uses(equation, "y") => self.plain(equation, true),
                (_, [f, ..]) if uses(f, "x") => self.hyperelliptic(arguments, span),
                _ => {
                    Err(span
                        .syntax("Give an elliptic curve by its equation or by [a1, a2, a3, a4, a6], not by a label."))
                }
            };
        }
        match arguments {
            [r, f] | [f, r] if function.is_word("cycliccover superellipticcurve") && is_number(r) => {
                let cover = name("y", span).power(self.plain(r, false)?);
                Ok(Expression::join(Node::Sum, vec![cover, self.free_of_y(f, span)?.negative()]))
            }
            _ => Err(function.span.syntax(format!(
                "The function '{}' cannot be read with these arguments. Give one polynomial equation.",
                function.text()
            ))),
        }
    }

    fn bare_list(&mut self, entries: &[&[Token]], span: Span) -> Result<Expression> {
        if entries
            .iter()
            .any(|entry| uses(entry, "x") || enclosed(entry, "[").is_some())
        {
            self.notes
                .push("The list is read as [f, h], for y^2 + h(x)*y = f(x).".to_owned());
            return self.hyperelliptic(entries, span);
        }
        self.notes
            .push("The list is read as the a-invariants of an elliptic curve.".to_owned());
        self.weierstrass(entries, span)
    }

    /// y² + hy = f, from f and perhaps h.
    fn hyperelliptic(&mut self, parts: &[&[Token]], span: Span) -> Result<Expression> {
        if !(1..=2).contains(&parts.len()) {
            return Err(span
                .syntax("A hyperelliptic curve y^2 + h*y = f is given by f, or by f and then h."));
        }
        let mut terms = vec![
            monomial(number(1, span), "y", 2),
            self.free_of_y(parts[0], span)?.negative(),
        ];
        if let Some(h) = parts.get(1) {
            terms.push(monomial(self.free_of_y(h, span)?, "y", 1));
        }
        Ok(Expression {
            node: Node::Sum(terms),
            span,
        })
    }

    /// From [a1, a2, a3, a4, a6] or [a4, a6].
    fn weierstrass(&mut self, invariants: &[&[Token]], span: Span) -> Result<Expression> {
        /// The exponents of x and y beside each invariant.
        const MONOMIALS: [(usize, usize); 5] = [(1, 1), (2, 0), (0, 1), (1, 0), (0, 0)];
        if ![2, 5].contains(&invariants.len())
            || invariants.iter().any(|a| uses(a, "x") || uses(a, "y"))
        {
            return Err(span.syntax(
                "This list names no curve. Give [a1, a2, a3, a4, a6] or [a4, a6] for an elliptic curve, or [[f0, f1, …], [h0, h1, …]] for y^2 + h*y = f.",
            ));
        }
        let mut terms = vec![
            monomial(number(1, span), "y", 2),
            monomial(number(-1, span), "x", 3),
        ];
        for (invariant, &(i, j)) in invariants.iter().zip(&MONOMIALS[5 - invariants.len()..]) {
            let term = monomial(monomial(self.entry(invariant, span)?, "x", i), "y", j);
            terms.push(if j == 0 { term.negative() } else { term });
        }
        Ok(Expression {
            node: Node::Sum(terms),
            span,
        })
    }

    fn free_of_y(&mut self, tokens: &[Token], span: Span) -> Result<Expression> {
        if tokens.is_empty() || uses(tokens, "y") || tokens.iter().any(|token| token.is('=')) {
            return Err(
                span.syntax("Polynomials in x are expected here. An equation in x and y can be given on its own.")
            );
        }
        self.polynomial(tokens)
    }

    /// An expression, or a polynomial in x by its coefficients: `[…]`, `R![…]`, `R([…])`, `Polynomial([…])` and
    /// `Polrev([…])` start from the constant term, `Pol([…])` from the leading one.
    pub fn polynomial(&mut self, tokens: &[Token]) -> Result<Expression> {
        let span = span_of(tokens);
        let list = match tokens {
            [ring, bang, list @ ..] if ring.name().is_some() && bang.is('!') => enclosed(list, "["),
            [function, rest @ ..]
                if function.is_word("polynomial polrev pol") || function.name().is_some() =>
            {
                match enclosed(rest, "(")
                    .map(|inside| self.arguments(inside))
                    .transpose()?
                    .as_deref()
                {
                    Some([list]) => enclosed(list, "["),
                    _ => None,
                }
            }
            _ => enclosed(tokens, "["),
        };
        let Some(list) = list else {
            return self.plain(tokens, true);
        };
        let mut entries = self.entries(list)?;
        if tokens[0].is_word("pol") {
            entries.reverse();
        }
        let mut terms = vec![number(0, span)];
        for (i, entry) in entries.into_iter().enumerate() {
            terms.push(monomial(self.entry(entry, span)?, "x", i));
        }
        Ok(Expression {
            node: Node::Sum(terms),
            span,
        })
    }

    fn entry(&mut self, tokens: &[Token], list: Span) -> Result<Expression> {
        if tokens.is_empty() {
            return Err(list.syntax("An entry of this list is missing."));
        }
        self.plain(tokens, false)
    }

    fn plain(&mut self, tokens: &[Token], may_be_equation: bool) -> Result<Expression> {
        match tokens.iter().find(|token| token.is('=')) {
            Some(equals) if !may_be_equation => Err(equals
                .span
                .syntax("A value is expected here, not an equation.")),
            _ => parse(tokens, self.text, &mut self.notes),
        }
    }
}

fn unbracket(mut tokens: &[Token]) -> &[Token] {
    for _ in 0..4 {
        tokens = enclosed(tokens, "({")
            .filter(|inside| !inside.is_empty())
            .unwrap_or(tokens);
    }
    tokens
}

/// The function and what its brackets enclose. `V(f)` is the zero set of f.
fn call(tokens: &[Token]) -> Option<(&Token, &[Token])> {
    let (function, rest) = tokens.split_first()?;
    let (inside, after) = leading(rest, "(")?;
    let is_zero_set = function.name() == Some("V") && !uses(inside, "V");
    (after.is_empty() && (is_zero_set || matches!(function.kind, Kind::Word(_))))
        .then_some((function, inside))
}

/// The place of the dot before the last method call.
fn method_start(tokens: &[Token]) -> Option<usize> {
    let is_word = |token: &Token| matches!(token.kind, Kind::Word(_));
    super::group::top_level(tokens)
        .filter(|&i| tokens[i].is('.') && tokens.get(i + 1).is_some_and(is_word))
        .last()
}

fn uses(tokens: &[Token], letter: &str) -> bool {
    tokens.iter().any(|token| {
        token
            .name()
            .is_some_and(|name| name.eq_ignore_ascii_case(letter))
    })
}

fn name(letter: &str, span: Span) -> Expression {
    Expression {
        node: Node::Name(letter.to_owned()),
        span,
    }
}

fn number(value: impl Into<num_bigint::BigInt>, span: Span) -> Expression {
    Expression {
        node: Node::Number(value.into()),
        span,
    }
}

fn monomial(coefficient: Expression, letter: &str, exponent: usize) -> Expression {
    let span = coefficient.span;
    Expression::join(
        Node::Product,
        vec![
            coefficient,
            name(letter, span).power(number(exponent, span)),
        ],
    )
}
