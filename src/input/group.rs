//! Runs of tokens, taken apart at their outermost level of brackets.

use super::token::Token;

/// The places of the tokens that no bracket encloses. An outermost bracket is among them.
pub fn top_level(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let mut depth = 0usize;
    (0..tokens.len()).filter(move |&i| {
        depth = depth.saturating_sub(tokens[i].is_any(")]}").into());
        let outside = depth == 0;
        depth += usize::from(tokens[i].is_any("([{"));
        outside
    })
}

/// The place of the first token outside all brackets that passes `test`.
pub fn find(tokens: &[Token], test: impl Fn(&Token) -> bool) -> Option<usize> {
    top_level(tokens).find(|&i| test(&tokens[i]))
}

/// The runs between the tokens outside all brackets that are one of `signs`.
pub fn split<'a>(tokens: &'a [Token], signs: &str) -> Vec<&'a [Token]> {
    let mut start = 0;
    let ends = top_level(tokens)
        .filter(|&i| tokens[i].is_any(signs))
        .chain([tokens.len()]);
    ends.map(|end| &tokens[std::mem::replace(&mut start, end + 1)..end])
        .collect()
}

/// If `tokens` starts with one of `openers`: what that bracket encloses, and what follows it.
pub fn leading<'a>(tokens: &'a [Token], openers: &str) -> Option<(&'a [Token], &'a [Token])> {
    let open = tokens.first().filter(|token| token.is_any(openers))?;
    let close = top_level(tokens).nth(1)?;
    let paired = [('(', ')'), ('[', ']'), ('{', '}')]
        .iter()
        .any(|&(l, r)| open.is(l) && tokens[close].is(r));
    paired.then(|| (&tokens[1..close], &tokens[close + 1..]))
}

/// What one of `openers` encloses, if that is all of `tokens`.
pub fn enclosed<'a>(tokens: &'a [Token], openers: &str) -> Option<&'a [Token]> {
    leading(tokens, openers)
        .filter(|(_, rest)| rest.is_empty())
        .map(|(inside, _)| inside)
}

/// `tokens` without any of `signs` at either end.
pub fn trim<'a>(mut tokens: &'a [Token], signs: &str) -> &'a [Token] {
    while let Some((_, rest)) = tokens
        .split_first()
        .filter(|(first, _)| first.is_any(signs))
    {
        tokens = rest;
    }
    trim_end(tokens, signs)
}

/// `tokens` without any of `signs` at the end.
pub fn trim_end<'a>(mut tokens: &'a [Token], signs: &str) -> &'a [Token] {
    while let Some((_, rest)) = tokens.split_last().filter(|(last, _)| last.is_any(signs)) {
        tokens = rest;
    }
    tokens
}
