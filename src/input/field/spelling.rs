//! The ways to write a finite field.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::prime::{is_prime, perfect_power, small_factor};
use crate::ErrorCode;
use crate::error::{Error, Result};
use crate::input::group::{enclosed, find, leading, split, trim};
use crate::input::integer::WholeNumbers;
use crate::input::latex::listed;
use crate::input::limits;
use crate::input::span::{Span, excerpt};
use crate::input::syntax::{Expression, Node, parse};
use crate::input::token::{Kind, Token, span_of};

/// Functions whose first argument is the size of a field.
pub const CONSTRUCTORS: &str = "gf ff finitefield galoisfield zmod integers integermodring";
/// Words that start a ring, a space or a declaration of variables.
pub const RINGS: &str = "polynomialring functionfield rationalfunctionfield projectivespace affinespace polygen var \
    qq zz rationals rationalfield";
/// Words after which the size must be a prime.
const RESIDUE_RINGS: &str = "mod modulo zmod integers integermodring";

/// What one piece of text says about the field.
#[derive(Clone, Debug, Default)]
pub struct Mention {
    /// p and n.
    pub size: Option<(BigUint, usize)>,
    pub generator: Option<String>,
    pub modulus: Option<Vec<Token>>,
    /// The t of F_q(t).
    pub parameter: Option<String>,
    /// The place in the equation's text, if that is where it stands.
    pub span: Option<Span>,
    /// The m of PARI's `Mod(value, m)`, which most coefficients repeat.
    pub source: Vec<Token>,
}

fn unreadable(span: Span) -> Error {
    span.error(
        ErrorCode::Field,
        "This field cannot be read. Write a prime or a prime power: 7, 49, 7^2 or GF(7^2).",
    )
}

/// Reads all of `tokens` as a field.
pub fn read(tokens: &[Token]) -> Result<Mention> {
    let span = span_of(tokens);
    let mut mention = Mention {
        span: Some(span),
        ..Mention::default()
    };
    let mut tokens = trim(tokens, ".,;\n\"'");
    let mut must_be_prime = false;
    loop {
        tokens = match tokens {
            [name, equals, rest @ ..] if name.name().is_some() && equals.is_any("=≔") => rest,
            [word, name, rest @ ..] if word.is_word("in") && name.name().is_some() => {
                mention.generator = name.name().map(str::to_owned);
                rest
            }
            [word, rest @ ..]
                if word.is_word("over the finite field of size mod modulo")
                    || word.is_word(CONSTRUCTORS) =>
            {
                must_be_prime |= word.is_word(RESIDUE_RINGS);
                rest
            }
            [z, slash, rest @ ..]
                if (z.name() == Some("Z") || z.is_word("zz")) && slash.is('/') =>
            {
                must_be_prime = true;
                rest.split_last()
                    .filter(|(last, _)| last.name() == Some("Z"))
                    .map_or(rest, |(_, size)| size)
            }
            [f, rest @ ..] if f.name() == Some("F") => rest,
            [underscore, rest @ ..] if underscore.is('_') => rest,
            _ => break,
        };
    }
    // The size is the index of F_7, or in brackets, or bare.
    let mut tokens = tokens.to_vec();
    if let Some(first) = tokens.first_mut()
        && let Some(name) = first.name().filter(|name| name.starts_with(['F', 'Z']))
        && let Ok(size) = name[1..].trim_start_matches('_').parse()
    {
        must_be_prime |= name.starts_with('Z');
        first.kind = Kind::Number(size);
    }
    let starts_tail = |i: usize| i > 0 && tokens[i].is_any("([") && !tokens[i - 1].is_any("^*+-");
    let end = crate::input::group::top_level(&tokens)
        .find(|&i| starts_tail(i))
        .unwrap_or(tokens.len());
    let (head, tail) = tokens.split_at(end);
    let arguments = split(enclosed(head, "({").unwrap_or(head), ",");
    let symbolic = matches!(arguments[0], [only] if matches!(only.name(), Some("p" | "q")));
    if !symbolic {
        mention.size = Some(size(arguments[0], span)?);
    }
    if let Some((p, n)) = mention
        .size
        .as_ref()
        .filter(|(_, n)| must_be_prime && *n > 1)
    {
        let message = format!(
            "The integers modulo {p}^{n} are not a field. Write GF({p}^{n}) for the field of that size."
        );
        return Err(span.error(ErrorCode::Field, message));
    }
    for argument in &arguments[1..] {
        read_argument(argument, &mut mention, enclosed(head, "(").is_some())
            .ok_or_else(|| unreadable(span))?;
    }
    read_tail(tail, &mut mention).ok_or_else(|| unreadable(span))?;
    Ok(mention)
}

/// The finite field, if any, inside a ring or a space such as `PolynomialRing(GF(7))`.
pub fn read_within(tokens: &[Token]) -> Result<Option<Mention>> {
    let is_foreign = |token: &&Token| match token.kind {
        Kind::Word(_) => {
            !token.is_word(CONSTRUCTORS)
                && !token.is_word(RINGS)
                && !token.is_word("name names modulus")
        }
        _ => token.is('/'),
    };
    if let Some(token) = tokens.iter().find(is_foreign) {
        return Err(token.span.syntax(
            "This ring cannot be read. Give the field as GF(7^2), and any modulus on its own.",
        ));
    }
    let Some(start) = tokens.iter().position(|token| token.is_word(CONSTRUCTORS)) else {
        return Ok(None);
    };
    match leading(&tokens[start + 1..], "(") {
        Some(([], _)) => Ok(None),
        Some((inside, _)) => read(&tokens[start..start + inside.len() + 3]).map(Some),
        None => Err(unreadable(span_of(tokens))),
    }
}

/// The m of PARI's `Mod(value, m)`, which `close` ends: a prime, or a modulus.
pub fn read_residue_modulus(source: Vec<Token>, close: &Token) -> Result<Mention> {
    let mention = if source
        .iter()
        .any(|token| token.name().is_some_and(|name| name != "p"))
    {
        Mention {
            modulus: Some(source.clone()),
            ..Mention::default()
        }
    } else {
        read(
            &[
                &[Token {
                    kind: Kind::Word("mod".to_owned()),
                    span: close.span,
                }],
                &source[..],
            ]
            .concat(),
        )?
    };
    Ok(Mention { source, ..mention })
}

/// Whether `tokens` is Q, Z or a space such as P^2, over which an equation may be given for reduction.
pub fn names_no_finite_field(tokens: &[Token]) -> bool {
    match tokens {
        [only] => matches!(only.name(), Some("Q" | "Z" | "k" | "K")) || only.is_word("qq zz"),
        [space, caret, dimension @ ..]
            if matches!(space.name(), Some("P" | "A")) && caret.is('^') =>
        {
            matches!(enclosed(dimension, "{").unwrap_or(dimension), [_])
        }
        _ => tokens
            .iter()
            .all(|token| token.is_word("the rational rationals field")),
    }
}

/// Refuses one mention more, at `place`, when there are already too many.
pub fn check_count(mentions: &[Mention], place: &Token) -> Result<()> {
    if mentions.len() >= limits::CLAUSES {
        return Err(place.span.limit(format!(
            "The field is named more often than the limit of {}.",
            limits::CLAUSES
        )));
    }
    Ok(())
}

/// Magma's degree, or Sage's name or modulus.
fn read_argument(argument: &[Token], mention: &mut Mention, in_brackets: bool) -> Option<()> {
    let value = find(argument, |token| token.is('=')).map_or(argument, |i| &argument[i + 1..]);
    match trim(value, "'\"") {
        _ if !in_brackets => return None,
        modulus if argument.first()?.is_word("modulus") => mention.modulus = Some(modulus.to_vec()),
        [
            Token {
                kind: Kind::Number(degree),
                ..
            },
        ] => {
            let (_, n) = mention.size.as_mut().filter(|(_, n)| *n == 1)?;
            *n = degree.to_usize().filter(|&degree| degree > 0)?;
        }
        [name] => mention.generator = Some(name.name()?.to_owned()),
        modulus => mention.modulus = Some(modulus.to_vec()),
    }
    Some(())
}

/// `(t)`, `[i]/(i^2 + 1)`, or the `[x, y]` of a polynomial ring.
fn read_tail(mut tail: &[Token], mention: &mut Mention) -> Option<()> {
    if let Some((_, rest)) = leading(tail, "[") {
        tail = rest;
        if tail.first().is_some_and(|token| token.is('/')) {
            let (modulus, rest) = leading(&tail[1..], "(")?;
            (mention.modulus, tail) = (Some(modulus.to_vec()), rest);
        }
    }
    match enclosed(tail, "(") {
        Some([name]) => {
            mention.parameter = Some(
                name.name()
                    .filter(|name| listed("t T s u v y z", name))?
                    .to_owned(),
            )
        }
        _ if !tail.is_empty() => return None,
        _ => {}
    }
    Some(())
}

/// The p and n of a field with this many elements.
fn size(tokens: &[Token], span: Span) -> Result<(BigUint, usize)> {
    let as_field_error = |error: Error| {
        if error.code == ErrorCode::Syntax {
            unreadable(span)
        } else {
            error
        }
    };
    let numbers = WholeNumbers {
        subject: "The size of the field",
        most_bits: limits::EXPONENT_BITS,
        field: None,
    };
    let evaluate = |expression: &Expression| numbers.evaluate(expression).map_err(as_field_error);
    let expression = parse(tokens, "", &mut Vec::new()).map_err(as_field_error)?;
    let (base, exponent) = match &expression.node {
        _ if tokens.iter().any(|token| token.is('=')) => return Err(unreadable(span)),
        Node::Power(base, exponent) => (evaluate(base)?, evaluate(exponent)?),
        _ => (evaluate(&expression)?, 1.into()),
    };
    if base < 2.into() || exponent < 1.into() {
        return Err(span.error(
            ErrorCode::Field,
            "No field has this size. Give a prime, or a power of a prime.",
        ));
    }
    let (p, n) = perfect_power(base.magnitude());
    let factor = small_factor(&p).filter(|&factor| p != factor.into());
    if factor.is_none() && p.bits() > limits::PRIME_BITS {
        return Err(span.limit(format!(
            "The prime is too large: the limit is 2^{}.",
            limits::PRIME_BITS
        )));
    }
    if factor.is_some() || !is_prime(&p) {
        let shown = |n: &BigUint| excerpt(&n.to_string());
        let factors = factor
            .map(|d| format!(" = {d} × {}", shown(&(&p / d))))
            .unwrap_or_default();
        let message = format!(
            "{}{factors} is not a prime or a power of one, so no field has that size.",
            shown(&p)
        );
        return Err(span.error(ErrorCode::Field, message));
    }
    Ok((
        p,
        exponent.to_usize().unwrap_or(usize::MAX).saturating_mul(n),
    ))
}
