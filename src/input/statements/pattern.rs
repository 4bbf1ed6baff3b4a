//! The left side of a clause that may give a name.

use super::runs;
use super::syntax::Pattern;
use crate::input::name;
use crate::input::tokens::Token;

/// A clause of the form `pattern = value`.
pub struct Assignment<'a> {
    pub pattern: Pattern,
    /// `=` or `:=`.
    pub sign: &'a Token,
    pub value: &'a [Token],
}

pub fn assignment(tokens: &[Token]) -> Option<Assignment<'_>> {
    let place = runs::find(tokens, Token::assigns)?;
    let value = &tokens[place + 1..];
    let chain = each_of_chain(tokens);
    Some(match chain {
        Some((names, constant)) => Assignment {
            pattern: Pattern::Each(names),
            sign: &tokens[place],
            value: constant,
        },
        None => Assignment {
            pattern: pattern(&tokens[..place], 0)?,
            sign: &tokens[place],
            value,
        },
    })
}

/// Whether a sentence binds several names at once, as `p, n = 7, 2` does.
pub fn unpacks(sentence: &[Token]) -> bool {
    let has_one_sign = runs::split(sentence, Token::assigns).len() == 2;
    has_one_sign
        && assignment(sentence).is_some_and(|found| matches!(found.pattern, Pattern::Tuple(_)))
}

/// `a1 = a2 = 0`: the names, and the number.
fn each_of_chain(tokens: &[Token]) -> Option<(Vec<String>, &[Token])> {
    let mut sides = runs::split(tokens, |token| token.is('='));
    let value = sides
        .pop()
        .filter(|value| value.iter().all(|token| token.word().is_none()))?;
    let constant_name = |side: &&[Token]| match side {
        [only] => only
            .word()
            .filter(|word| name::looks_constant(word))
            .map(str::to_owned),
        _ => None,
    };
    let names: Vec<String> = sides.iter().map(constant_name).collect::<Option<_>>()?;
    (names.len() > 1).then_some((names, value))
}

fn pattern(tokens: &[Token], depth: usize) -> Option<Pattern> {
    /// As deep as `R, (x, y)` and a little more.
    const DEEPEST: usize = 4;
    if depth > DEEPEST {
        return None;
    }
    if let Some(generators) = generators(tokens) {
        return Some(generators);
    }
    let mut parts = runs::split(tokens, |token| token.is(','));
    if parts.len() > 1 {
        parts.pop_if(|last| last.is_empty());
        return parts
            .into_iter()
            .map(|part| pattern(part, depth + 1))
            .collect::<Option<_>>()
            .map(Pattern::Tuple);
    }
    if let Some(inside) = runs::enclosed(tokens, "([") {
        return pattern(inside, depth + 1).filter(|inner| matches!(inner, Pattern::Tuple(_)));
    }
    let (name, rest) = tokens.split_first()?;
    let name = name.word()?.to_owned();
    if rest.is_empty() {
        return Some(Pattern::Name(name));
    }
    let parameters = runs::names(runs::enclosed(rest, "(")?)?;
    let is_product = parameters.len() == 1 && (name::is_coordinate(&name) || parameters[0] == name);
    (!is_product).then_some(Pattern::Function { name, parameters })
}

/// `R.<x, y>`, `R<x, y>` or `R<[x]>`.
fn generators(tokens: &[Token]) -> Option<Pattern> {
    let (name, inside) = match tokens {
        [name, point, open, inside @ .., close]
            if point.is('.') && open.is('<') && close.is('>') =>
        {
            (name, inside)
        }
        [name, open, inside @ .., close] if open.is('<') && close.is('>') => (name, inside),
        _ => return None,
    };
    let name = name.word()?.to_owned();
    Some(match runs::enclosed(inside, "[") {
        Some([list]) => Pattern::GeneratorList {
            name,
            list: list.word()?.to_owned(),
        },
        _ => Pattern::Generators {
            name,
            generators: runs::names(runs::trim_end(inside, |token| token.is(',')))?,
        },
    })
}
