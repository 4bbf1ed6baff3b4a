//! Runs of letters that may be one name each, rather than products.

use std::collections::BTreeMap;

use super::limits;
use super::token::Token;

#[derive(Default)]
pub struct LongNames {
    /// Runs such as the `xx` and `yy` of `yy^2 = xx^3 + 1`, which nobody means as products.
    pub certain: Vec<String>,
    /// Words such as `foo`, which are names if the equation makes no sense with them as products.
    pub possible: Vec<String>,
}

/// `tokens` has every run cut into letters. A run is no name if it holds a letter that also stands alone.
pub fn find(tokens: &[Token]) -> LongNames {
    let adjoins = |left: &Token, right: &Token| {
        left.name().is_some_and(|name| name.chars().count() == 1)
            && left.span.end == right.span.start
            && (right.name().is_some() || right.is('^'))
    };
    // Each run, and whether it is ever raised to a power.
    let mut runs = BTreeMap::<String, bool>::new();
    for run in tokens
        .chunk_by(adjoins)
        .filter(|run| run[0].name().is_some())
    {
        let letters: String = run
            .iter()
            .filter_map(Token::name)
            .flat_map(|name| name.chars().next())
            .collect();
        *runs.entry(letters).or_default() |= run.iter().any(|token| token.is('^'));
    }
    if runs.len() > limits::VARIABLES {
        return LongNames::default();
    }
    let stands_alone = |letter: char| runs.contains_key(&letter.to_string());
    let repeated = |run: &str| {
        run.chars()
            .next()
            .filter(|&first| run.chars().count() > 1 && run.chars().all(|c| c == first))
    };
    let is_doubled = |run: &str| {
        repeated(run).is_some_and(|letter| {
            runs.keys()
                .all(|other| other == run || !other.contains(letter))
        })
    };
    let certain = runs.iter().any(|(run, &raised)| raised && is_doubled(run));
    let is_word = |run: &str| {
        let is_monomial = run
            .trim_start_matches(['a', 'b', 'c', 'd'])
            .chars()
            .all(|c| "xyzwt".contains(c));
        run.len() > 2 && !is_monomial && !run.chars().any(|c| "xyz".contains(c) && stands_alone(c))
    };
    LongNames {
        certain: runs
            .keys()
            .filter(|run| certain && is_doubled(run))
            .cloned()
            .collect(),
        possible: runs.keys().filter(|run| is_word(run)).cloned().collect(),
    }
}
