//! The ways to name a field or a space in words and symbols, each rewritten as a call.

use num_bigint::BigInt;

use super::runs;
use crate::input::name;
use crate::input::span::Span;
use crate::input::tokens::{Kind, Token, span_of};

const FILLERS: [&str; 12] = [
    "over", "the", "a", "finite", "prime", "galois", "field", "ring", "of", "size", "order",
    "integers",
];

/// `7`, `F_7(t)`, `Z/7Z`, `mod 7`, "Finite Field in a of size 7^2", `P^3`, "the variables x, y".
pub fn as_call(phrase: &[Token]) -> Vec<Token> {
    let span = span_of(phrase);
    let mut function = "GF";
    let mut generator = None;
    let mut rest = phrase;
    loop {
        rest = match rest {
            [word, names @ ..] if word.is_keyword(&["variables"]) => return variables(names, span),
            [word, ..]
                if word.is_keyword(&["rational", "rationals"]) && !rest[rest.len() - 1].is(')') =>
            {
                return call("Rationals", Vec::new(), span);
            }
            [name, equals, rest @ ..] if name.word().is_some() && equals.assigns() => rest,
            [word, name, rest @ ..] if word.is_keyword(&["in"]) && name.word().is_some() => {
                generator = Some(Token {
                    kind: Kind::Text(name.shown()),
                    span,
                });
                rest
            }
            [word, rest @ ..] if word.is_keyword(&["mod", "modulo"]) && !rest.is_empty() => {
                function = "Zmod";
                rest
            }
            [word, next, ..]
                if word.is_keyword(&FILLERS) && !word.touches(next) && !next.is_operator() =>
            {
                &rest[1..]
            }
            _ => break,
        };
    }
    if let Some(space) = space(rest) {
        return space;
    }
    let (function, size, tail) = symbol(
        function,
        runs::trim_end(rest, |token| token.is_keyword(&["elements"])),
    );
    let mut arguments = size;
    if let Some(generator) = generator {
        arguments.extend([Token::sign(',', span), generator]);
    }
    [call(function, arguments, span), tail.to_vec()].concat()
}

fn call(function: &str, arguments: Vec<Token>, span: Span) -> Vec<Token> {
    let opening = [Token::name(function, span), Token::sign('(', span)];
    opening
        .into_iter()
        .chain(arguments)
        .chain([Token::sign(')', span)])
        .collect()
}

fn variables(names: &[Token], span: Span) -> Vec<Token> {
    let words: Vec<&str> = names.iter().filter_map(Token::word).collect();
    let quoted = match runs::names(names) {
        Some(_) => vec![Token {
            kind: Kind::Text(words.join(",")),
            span,
        }],
        None => names.to_vec(),
    };
    call("PolynomialRing", quoted, span)
}

/// The function, the tokens of the size, and what follows them: the `(t)` of `F_7(t)`.
fn symbol<'a>(function: &'a str, phrase: &'a [Token]) -> (&'a str, Vec<Token>, &'a [Token]) {
    let Some((first, rest)) = phrase.split_first() else {
        return (function, Vec::new(), phrase);
    };
    let word = first.word().unwrap_or_default();
    if ["Z", "ZZ"].contains(&word) && rest.first().is_some_and(|slash| slash.is('/')) {
        return ("Zmod", without_trailing_z(&rest[1..]), &[]);
    }
    let subscript = word.get(1..).unwrap_or_default().trim_start_matches('_');
    let function = if word.starts_with('Z') {
        "Zmod"
    } else {
        function
    };
    if !word.starts_with(['F', 'Z']) && word != "GF" || rest.is_empty() && subscript.is_empty() {
        return (function, phrase.to_vec(), &[]);
    }
    let size = if let Ok(size) = subscript.parse::<BigInt>() {
        Token {
            kind: Kind::Number(size),
            span: first.span,
        }
    } else if ["p", "q"].contains(&subscript) {
        Token::name(subscript, first.span)
    } else if subscript.is_empty() || word == "GF" {
        return match runs::leading(rest, "({") {
            Some((size, tail)) => (function, size.to_vec(), tail),
            None => (function, rest.to_vec(), &[]),
        };
    } else {
        return (function, phrase.to_vec(), &[]);
    };
    // The exponent of `F_7^2` belongs to the size.
    let starts_tail = |&i: &usize| rest[i].is_any("([") && (i == 0 || !rest[i - 1].is_operator());
    let end = runs::top_level(rest)
        .find(starts_tail)
        .unwrap_or(rest.len());
    (function, [&[size], &rest[..end]].concat(), &rest[end..])
}

/// The 7 of `7Z`, or the p of `pZ`.
fn without_trailing_z(ideal: &[Token]) -> Vec<Token> {
    match ideal {
        [size @ .., last] if matches!(last.word(), Some("Z" | "ZZ")) => size.to_vec(),
        [only] if only.word() == Some("pZ") => vec![Token::name("p", only.span)],
        _ => ideal.to_vec(),
    }
}

/// `P^3`, `A^2(F_7)` or `P(1, 1, 2, 3)`.
fn space(phrase: &[Token]) -> Option<Vec<Token>> {
    let span = span_of(phrase);
    let (letter, rest) = phrase.split_first()?;
    let function = match name::stem(letter.word()?) {
        "P" | "PP" => "ProjectiveSpace",
        "A" | "AA" => "AffineSpace",
        _ => return None,
    };
    let (mut arguments, field) = match rest {
        [caret, dimension, field @ ..] if caret.is('^') && dimension.is_number() => {
            (vec![dimension.clone()], field)
        }
        [caret, rest @ ..] if caret.is('^') => {
            runs::leading(rest, "{(").map(|(dimension, field)| (dimension.to_vec(), field))?
        }
        _ => {
            let (weights, field) = runs::leading(rest, "(")?;
            (
                [
                    &[Token::sign('[', span)],
                    weights,
                    &[Token::sign(']', span)],
                ]
                .concat(),
                field,
            )
        }
    };
    if !field.is_empty() {
        let field = if field[0].word() == Some("_") {
            &field[1..]
        } else {
            field
        };
        let (function, size, _) = symbol("GF", runs::enclosed(field, "({").unwrap_or(field));
        arguments.push(Token::sign(',', span));
        arguments.extend(call(function, size, span));
    }
    Some(call(function, arguments, span))
}
