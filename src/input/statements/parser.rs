//! Tokens to an expression, by recursive descent.

use super::runs;
use super::syntax::{Expression, Syntax, operator};
use super::unexpected::{self, unexpected};
use super::vocabulary::Vocabulary;
use crate::error::Result;
use crate::input::span::{Span, with_insertions};
use crate::input::text::FRACTION;
use crate::input::tokens::{DIFFERS, Kind, QUOTIENT, SHIFT, THROUGH, Token, span_of};
use crate::input::{limits, name};

/// What is needed to parse a run of a text.
pub struct Grammar<'a> {
    pub vocabulary: &'a Vocabulary,
    /// The whole text, for the fixes.
    pub text: &'a str,
    pub notes: &'a mut Vec<String>,
}

impl Grammar<'_> {
    /// Reads all of `tokens` as one expression, or as a list if commas separate several.
    pub fn parse(&mut self, tokens: &[Token]) -> Result<Expression> {
        let tokens = self.vocabulary.spell_out(tokens);
        let mut parser = Parser {
            tokens: &tokens,
            grammar: self,
            next: 0,
            depth: 0,
        };
        let mut entries = vec![parser.relation()?];
        while parser.take(',').is_some() {
            entries.push(parser.relation()?);
        }
        match parser.peek() {
            None => Ok(Expression::join(Syntax::List, entries)),
            Some(_) => Err(unexpected(&tokens[parser.next..])),
        }
    }
}

struct Parser<'a, 'b> {
    tokens: &'a [Token],
    grammar: &'a mut Grammar<'b>,
    next: usize,
    depth: usize,
}

type Rule<'a, 'b> = fn(&mut Parser<'a, 'b>) -> Result<Expression>;

impl<'a, 'b> Parser<'a, 'b> {
    fn peek(&self) -> Option<&'a Token> {
        self.tokens.get(self.next)
    }

    fn previous(&self) -> &'a Token {
        &self.tokens[self.next - 1]
    }

    fn take_if(&mut self, test: impl Fn(&Token) -> bool) -> Option<&'a Token> {
        let token = self.peek().filter(|token| test(token))?;
        self.next += 1;
        Some(token)
    }

    fn take(&mut self, sign: char) -> Option<&'a Token> {
        self.take_if(|token| token.is(sign))
    }

    /// From the start of `first` to the last token taken.
    fn span_from(&self, first: Span) -> Span {
        first.to(self.previous().span)
    }

    fn descend(&mut self, span: Span) -> Result<()> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(span.limit(format!(
                "Brackets and exponents nest deeper than the limit of {}.",
                limits::NESTING
            )));
        }
        Ok(())
    }

    fn nested(&mut self, span: Span, rule: Rule<'a, 'b>) -> Result<Expression> {
        self.descend(span)?;
        let inner = rule(self)?;
        self.depth -= 1;
        Ok(inner)
    }

    fn relation(&mut self) -> Result<Expression> {
        let left = self.shift()?;
        if self
            .take_if(|token| token.is(DIFFERS) || token.is_keyword(&["ne"]))
            .is_some()
        {
            let right = self.shift()?;
            return Ok(Expression {
                span: left.span.to(right.span),
                syntax: Syntax::Inequation(Box::new(left), Box::new(right)),
            });
        }
        let mut sides = vec![left];
        let mut start_of_side = None;
        while self
            .take_if(|token| token.equates() || token.is_keyword(&["eq"]))
            .is_some()
        {
            if let Some(start) = start_of_side {
                unexpected::refuse_run_on_equations(&self.tokens[start..self.next - 1])?;
            }
            start_of_side = Some(self.next);
            sides.push(self.shift()?);
        }
        Ok(Expression::join(Syntax::Equation, sides))
    }

    fn shift(&mut self) -> Result<Expression> {
        let left = self.sum()?;
        let Some(sign) = self.take_if(|token| token.is(SHIFT) || token.is(THROUGH)) else {
            return Ok(left);
        };
        let name = if sign.is(SHIFT) {
            operator::SHIFT
        } else {
            operator::RANGE
        };
        let right = self.sum()?;
        let span = left.span.to(right.span);
        Ok(Expression::method(name, vec![left, right], span))
    }

    /// What `rule` finds, after any number of signs.
    fn signed(&mut self, rule: Rule<'a, 'b>) -> Result<Expression> {
        let mut is_negative = false;
        while let Some(sign) = self.take_if(|token| token.is_any("+-")) {
            is_negative ^= sign.is('-');
        }
        let value = rule(self)?;
        Ok(if is_negative { value.negative() } else { value })
    }

    fn sum(&mut self) -> Result<Expression> {
        let depth = self.depth;
        let mut terms = vec![sign_before_remainder(self.signed(Self::product)?)];
        while self.peek().is_some_and(|token| token.is_any("+-")) {
            self.depth = depth;
            terms.push(self.signed(Self::product)?);
        }
        self.depth = depth;
        Ok(Expression::join(Syntax::Sum, terms))
    }

    fn product(&mut self) -> Result<Expression> {
        let mut factors = vec![self.power()?];
        let mut follows_slash = false;
        while let Some(token) = self.peek() {
            if self.take_if(|token| token.is_any("*/")).is_some() {
                follows_slash = token.is('/');
                let factor = self.signed(Self::power)?;
                factors.push(if follows_slash {
                    factor.reciprocal()
                } else {
                    factor
                });
            } else if let Some(name) = division_of_integers(&self.tokens[self.next..]) {
                self.next += 1;
                self.descend(token.span)?;
                let operands = vec![
                    Expression::join(Syntax::Product, factors),
                    self.signed(Self::power)?,
                ];
                let span = operands[0].span.to(operands[1].span);
                factors = vec![Expression::method(name, operands, span)];
            } else if token.is_number() {
                return Err(unexpected::stray_number(
                    self.previous(),
                    token,
                    self.grammar.text,
                ));
            } else if starts_factor(token) {
                unexpected::refuse_prose(self.previous(), token, self.grammar.vocabulary)?;
                if follows_slash {
                    self.check_product_after_slash(&factors, token)?;
                    follows_slash = false;
                }
                factors.push(self.power()?);
            } else {
                break;
            }
        }
        Ok(Expression::join(Syntax::Product, factors))
    }

    /// `1/2x` is half of x, with a note. `x/2y` and `1/(x+1)(x+2)` are commonly meant both ways.
    fn check_product_after_slash(&mut self, factors: &[Expression], next: &Token) -> Result<()> {
        let is_number = |expression: &Expression| matches!(expression.syntax, Syntax::Number(_));
        match factors {
            [.., top, Expression { syntax: Syntax::Reciprocal(bottom), .. }] if is_number(top) && is_number(bottom) => {
                self.grammar.notes.push("A fraction before a factor is its coefficient: 1/2x is read as (1/2)*x.".to_owned());
                Ok(())
            }
            _ => Err(factors[factors.len() - 1].span.to(next.span).syntax(
                "It is not clear where this denominator ends. Put brackets round all of it, or write * after it.",
            )),
        }
    }

    fn power(&mut self) -> Result<Expression> {
        let base = self.postfix()?;
        let Some(caret) = self.take('^') else {
            return Ok(base);
        };
        let exponent = self.nested(caret.span, |parser| parser.signed(Self::power))?;
        if let [_, one, slash, two, ..] = &self.tokens[self.next - 2..]
            && one.kind == Kind::Number(1.into())
            && slash.is('/')
            && two.is_number()
        {
            let message = "This may be a root, which is no polynomial, or a quotient. Leave out ^1 for a quotient.";
            return Err(caret.span.to(two.span).syntax(message));
        }
        Ok(Expression {
            span: base.span.to(exponent.span),
            syntax: Syntax::Power(Box::new(base), Box::new(exponent)),
        })
    }

    /// An atom, with its arguments, indices and methods.
    fn postfix(&mut self) -> Result<Expression> {
        let depth = self.depth;
        let is_callable = self.peek().is_some() && self.is_callable();
        let mut value = self.atom(is_callable)?;
        while let Some(token) = self.peek() {
            let takes_brackets = match &value.syntax {
                Syntax::Name(_) => is_callable,
                // Both `Mod(1, 7)(x + 1)` and `f(x)(x + 1)` are products.
                Syntax::Call(name, _) => {
                    !name.eq_ignore_ascii_case("mod") && (!name::is_letter(name) || token.is('['))
                }
                Syntax::Method(name, _) => {
                    name != operator::SET
                        && name != operator::REMAINDER
                        && name != operator::QUOTIENT
                }
                _ => false,
            };
            let start = value.span;
            let (name, mut arguments) = if token.is_any("([") && takes_brackets {
                self.next += 1;
                let name = if token.is('(') {
                    operator::APPLY
                } else {
                    operator::INDEX
                };
                (name.to_owned(), self.entries(token)?)
            } else if token.is('!') && self.next + 1 < self.tokens.len() {
                self.next += 1;
                (
                    operator::APPLY.to_owned(),
                    vec![self.nested(token.span, |parser| parser.signed(Self::postfix))?],
                )
            } else if let Some(member) = self.member(&value)? {
                member
            } else {
                break;
            };
            self.descend(token.span)?;
            arguments.insert(0, value);
            value = Expression::method(&name, arguments, self.span_from(start));
        }
        self.depth = depth;
        Ok(value)
    }

    /// Whether the next token takes arguments. An undefined `R` does in `R([1, 2])`.
    fn is_callable(&self) -> bool {
        let takes_list = match &self.tokens[self.next..] {
            [ring, open, list, ..] => {
                ring.word()
                    .is_some_and(|word| ["R", "P", "S"].contains(&word))
                    && open.is('(')
                    && list.is('[')
            }
            _ => false,
        };
        takes_list || self.grammar.vocabulary.is_callable(self.tokens, self.next)
    }

    /// `.order()`, `.order` or `.1`, as the name of a function and its further arguments.
    fn member(&mut self, owner: &Expression) -> Result<Option<(String, Vec<Expression>)>> {
        let [point, member, ..] = &self.tokens[self.next..] else {
            return Ok(None);
        };
        let has_members = matches!(
            owner.syntax,
            Syntax::Name(_) | Syntax::Call(..) | Syntax::Method(..)
        );
        match &member.kind {
            _ if !point.is('.') || !point.touches(member) => Ok(None),
            Kind::Number(_) if has_members => {
                self.next += 1;
                Ok(Some((operator::MEMBER.to_owned(), vec![self.atom(false)?])))
            }
            Kind::Word(word)
                if word.text.len() > 1 && !matches!(owner.syntax, Syntax::Number(_)) =>
            {
                self.next += 2;
                let arguments = match self.take('(') {
                    Some(open) => self.entries(open)?,
                    None => Vec::new(),
                };
                Ok(Some((word.text.clone(), arguments)))
            }
            _ => Ok(None),
        }
    }

    fn atom(&mut self, is_callable: bool) -> Result<Expression> {
        let Some(token) = self.peek() else {
            return Err(unexpected::missing_operand(self.tokens.last()));
        };
        self.next += 1;
        let syntax = match &token.kind {
            Kind::Number(value) => Syntax::Number(value.clone()),
            Kind::Text(text) => Syntax::Text(text.clone()),
            // Python's formatted string.
            Kind::Word(word)
                if word.text == "f"
                    && matches!(
                        self.peek(),
                        Some(Token {
                            kind: Kind::Text(_),
                            ..
                        })
                    ) =>
            {
                return self.atom(false);
            }
            Kind::Word(word) => match self.take_if(|next| {
                is_callable && (next.is_any("(<") || next.is('{') && word.text == "F_")
            }) {
                Some(open) => Syntax::Call(word.text.clone(), self.entries(open)?),
                None => {
                    unexpected::refuse_undefined_function(&self.tokens[self.next - 1..])?;
                    Syntax::Name(word.text.clone())
                }
            },
            Kind::Sign('(' | '[' | '{') => return self.bracketed(token),
            Kind::Sign('#') => Syntax::Method(
                operator::CARDINALITY.to_owned(),
                vec![self.nested(token.span, Self::postfix)?],
            ),
            Kind::Sign(FRACTION) => {
                let top = self.nested(token.span, |parser| parser.atom(false))?;
                let bottom = self.nested(token.span, |parser| parser.atom(false))?;
                Syntax::Product(vec![top, bottom.reciprocal()])
            }
            _ if token.is_operator() || token.closes() || token.is(',') => {
                return Err(token.span.syntax(format!(
                    "A number or a variable is missing before '{}'.",
                    token.shown()
                )));
            }
            _ => return Err(unexpected(&self.tokens[self.next - 1..])),
        };
        Ok(Expression {
            syntax,
            span: self.span_from(token.span),
        })
    }

    /// A group, a tuple, a list or a set.
    fn bracketed(&mut self, open: &'a Token) -> Result<Expression> {
        let start = self.next;
        let mut entries = self.entries(open)?;
        let span = self.span_from(open.span);
        let inside = &self.tokens[start..self.next - 1];
        let is_range = matches!(&entries[..], [Expression { syntax: Syntax::Method(name, _), .. }] if name == operator::RANGE);
        let is_group = entries.len() == 1 && !open.is('[') && !inside[inside.len() - 1].is(',');
        Ok(if runs::find(inside, |token| token.is('|')).is_some() {
            Expression::method(operator::LIST_OVER, entries, span)
        } else if is_group || is_range {
            Expression {
                span,
                ..entries.remove(0)
            }
        } else if open.is('{') {
            Expression::method(operator::SET, entries, span)
        } else {
            Expression {
                syntax: Syntax::List(entries),
                span,
            }
        })
    }

    /// The entries up to the bracket that closes `open`. Magma's `K |` may come first, and its options last.
    fn entries(&mut self, open: &Token) -> Result<Vec<Expression>> {
        let closer = match open.kind {
            Kind::Sign('(') => ')',
            Kind::Sign('[') => ']',
            Kind::Sign('{') => '}',
            _ => '>',
        };
        let mut entries = Vec::new();
        while self.take(closer).is_none() {
            entries.push(self.nested(open.span, Self::relation)?);
            let may_follow_field = entries.len() == 1 && closer != ')';
            if self.take(',').is_some() || may_follow_field && self.take('|').is_some() {
                continue;
            }
            self.skip_options();
            if !self.peek().is_some_and(|token| token.is(closer)) {
                return Err(self.unclosed(open, closer));
            }
        }
        Ok(entries)
    }

    /// Magma's `: Global := false` and Julia's `; cached = false` change nothing that is read.
    fn skip_options(&mut self) {
        let rest = &self.tokens[self.next..];
        if matches!(rest, [mark, _, sign, ..] if mark.is_any(":;") && sign.assigns()) {
            self.next += runs::find(rest, Token::closes).unwrap_or(0);
        }
    }

    fn unclosed(&self, open: &Token, closer: char) -> crate::error::Error {
        let error = open.span.syntax(format!(
            "The bracket {} is never closed. Add {closer}.",
            open.shown()
        ));
        match self.peek() {
            None => {
                let inside = &self.tokens[..self.next];
                let opened = inside.iter().rposition(|token| token == open).unwrap_or(0);
                let equals = runs::find(&inside[opened + 1..], Token::equates)
                    .map_or(self.next, |at| opened + 1 + at);
                with_insertions(
                    error,
                    self.grammar.text,
                    &[(span_of(&inside[..equals]).end, &closer.to_string())],
                )
            }
            Some(token) if token.closes() => error,
            Some(_) => unexpected(&self.tokens[self.next..]),
        }
    }
}

/// `-1 % 7` is the remainder of −1, while `5 - 1 % 7` subtracts a remainder.
fn sign_before_remainder(first_term: Expression) -> Expression {
    let Syntax::Negative(inner) = &first_term.syntax else {
        return first_term;
    };
    match &inner.syntax {
        Syntax::Method(name, operands)
            if name == operator::REMAINDER && operands[0].span.start == inner.span.start =>
        {
            let dividend = sign_before_remainder(operands[0].clone().negative());
            Expression::method(name, vec![dividend, operands[1].clone()], inner.span)
        }
        _ => first_term,
    }
}

fn starts_factor(token: &Token) -> bool {
    token.word().is_some() && !token.is_keyword(&["eq", "ne"])
        || token.opens()
        || token.is(FRACTION)
}

/// The operator that `tokens` starts with, if it divides whole numbers. PARI's `Mod(` is none.
fn division_of_integers(tokens: &[Token]) -> Option<&'static str> {
    let token = &tokens[0];
    if token.is('%') || token.word() == Some("mod") {
        return Some(operator::REMAINDER);
    }
    (token.is(QUOTIENT) || token.is_keyword(&["div"])).then_some(operator::QUOTIENT)
}
