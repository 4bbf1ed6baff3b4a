//! Runs of tokens, taken apart at their outermost level of brackets.

use crate::input::tokens::Token;

/// The places of the tokens that no bracket encloses. An outermost bracket is among them.
pub fn top_level(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let mut depth = 0usize;
    (0..tokens.len()).filter(move |&i| {
        if tokens[i].closes() {
            depth = depth.saturating_sub(1);
        }
        let is_outside = depth == 0;
        if tokens[i].opens() {
            depth += 1;
        }
        is_outside
    })
}

/// The place of the first token outside all brackets that passes `test`.
pub fn find(tokens: &[Token], test: impl Fn(&Token) -> bool) -> Option<usize> {
    top_level(tokens).find(|&i| test(&tokens[i]))
}

/// The runs between the tokens outside all brackets that pass `test`.
pub fn split(tokens: &[Token], test: impl Fn(&Token) -> bool) -> Vec<&[Token]> {
    let mut runs = Vec::new();
    let mut start = 0;
    for end in top_level(tokens).filter(|&i| test(&tokens[i])) {
        runs.push(&tokens[start..end]);
        start = end + 1;
    }
    runs.push(&tokens[start..]);
    runs
}

/// If `tokens` starts with one of `openers`: what that bracket encloses, and what follows it.
pub fn leading<'a>(tokens: &'a [Token], openers: &str) -> Option<(&'a [Token], &'a [Token])> {
    let open = tokens.first().filter(|token| token.is_any(openers))?;
    let close = top_level(tokens).nth(1)?;
    let is_pair = |(left, right): &(char, char)| open.is(*left) && tokens[close].is(*right);
    let is_closed = [('(', ')'), ('[', ']'), ('{', '}')].iter().any(is_pair);
    is_closed.then(|| (&tokens[1..close], &tokens[close + 1..]))
}

/// What one of `openers` encloses, if that is all of `tokens`.
pub fn enclosed<'a>(tokens: &'a [Token], openers: &str) -> Option<&'a [Token]> {
    let (inside, rest) = leading(tokens, openers)?;
    rest.is_empty().then_some(inside)
}

/// `tokens` without those at the end that pass `test`.
pub fn trim_end(tokens: &[Token], test: impl Fn(&Token) -> bool) -> &[Token] {
    let trimmed = tokens.iter().rev().take_while(|token| test(token)).count();
    &tokens[..tokens.len() - trimmed]
}

/// The words of a list such as `x, y, z`, if that is all of `tokens`.
pub fn names(tokens: &[Token]) -> Option<Vec<String>> {
    let only_word = |entry: &[Token]| match entry {
        [only] => only.word().map(str::to_owned),
        _ => None,
    };
    split(tokens, |token| token.is(','))
        .into_iter()
        .map(only_word)
        .collect()
}
