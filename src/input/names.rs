//! Which names are variables, and which the generator.

use super::expand::{Scope, same_name};
use super::field::Ground;
use super::limits;
use super::span::{excerpt, with_insertions};
use super::syntax::Use;
use crate::algebra::exact::Constant;
use crate::error::{ErrorCode, Result};

/// A name's letters and its index, if it has one.
pub fn parts(name: &str) -> (&str, Option<u64>) {
    let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (
        letters.trim_end_matches('_'),
        (letters.len() < name.len()).then(|| name[letters.len()..].parse().unwrap_or(u64::MAX)),
    )
}

/// `name`, with a `_` before its index where that could pass for a lost exponent among these `variables`.
pub fn unmistakable(name: &str, variables: &[String]) -> String {
    let (letters, index) = parts(name);
    let least_index = variables
        .iter()
        .map(|other| parts(other))
        .filter(|other| other.0 == letters)
        .map(|other| other.1)
        .min();
    let is_clear =
        index < Some(2) || name.contains('_') || matches!(least_index, Some(Some(0 | 1)));
    if is_clear {
        name.to_owned()
    } else {
        format!("{letters}_{}", &name[letters.len()..])
    }
}

/// The usual names of the generator of a proper extension, with its value.
pub fn generator_names(ground: &Ground) -> Vec<(String, Constant)> {
    let n = ground.field.degree();
    let usual = ["a".to_owned(), "α".to_owned(), format!("z{n}")]
        .into_iter()
        .filter(|_| n > 1);
    ground
        .named_generator
        .iter()
        .cloned()
        .chain(usual.map(|name| (name, Constant::generator(&ground.field))))
        .collect()
}

/// Sorts the names used in `text`. Renames the generator to α where a is a variable.
pub fn scope(
    uses: &[Use],
    ground: &mut Ground,
    text: &str,
    notes: &mut Vec<String>,
) -> Result<Scope> {
    let mut names: Vec<String> = Vec::new();
    for used in uses {
        if !names.iter().any(|name| same_name(name, used.name)) {
            if names.len() == limits::VARIABLES {
                return Err(used.span.limit(format!(
                    "There are more variables than the limit of {}.",
                    limits::VARIABLES
                )));
            }
            names.push(used.name.to_owned());
        }
    }
    let has = |wanted: &str| names.iter().any(|name| same_name(name, wanted));
    let named = ground
        .named_generator
        .as_ref()
        .map(|(name, _)| name.clone());
    let indexed_z = names
        .iter()
        .filter(|name| matches!(parts(name), ("z", Some(_))))
        .count();
    let mut constants = generator_names(ground);
    constants.retain(|(name, _)| match (&named, name.as_str()) {
        (Some(named), _) if named == name => true,
        (Some(named), _) if has(named) => false,
        (_, "a") => !(has("a") && has("b") && !["x", "y", "X", "Y"].into_iter().any(has)),
        (_, "α") => !has("β"),
        _ => indexed_z == 1,
    });
    let mut variables = names.clone();
    variables.retain(|name| {
        !constants
            .iter()
            .any(|(constant, _)| same_name(constant, name))
    });
    if ground.field.degree() > 1 && variables.contains(&ground.field.generator) {
        ground.field.generator = if has("β") { "θ" } else { "α" }.to_owned();
        constants.push((
            ground.field.generator.clone(),
            Constant::generator(&ground.field),
        ));
        variables.retain(|name| *name != ground.field.generator);
        notes.push(format!(
            "Beside b, a is read as a variable. The field's generator is {}.",
            ground.field.generator
        ));
    }
    let variable_uses: Vec<Use> = uses
        .iter()
        .filter(|used| variables.iter().any(|name| same_name(name, used.name)))
        .copied()
        .collect();
    if indexed_z == 1 && !has("z") {
        refuse_foreign_generator(&variable_uses, variables.len(), ground)?;
    }
    refuse_lost_carets(&variable_uses, &variables, text)?;
    variables.sort_by_key(|name| {
        let (letters, index) = parts(name);
        let rank = ["x", "y", "z"]
            .iter()
            .position(|first| first.eq_ignore_ascii_case(letters))
            .unwrap_or(3);
        (rank, letters.to_lowercase(), letters.to_owned(), index)
    });
    Ok(Scope {
        variables,
        constants,
    })
}

/// Sage's `z3`, beside x and y, over a field whose degree is not 3.
fn refuse_foreign_generator(uses: &[Use], variable_count: usize, ground: &Ground) -> Result<()> {
    let beside_plain_names = variable_count > 2
        && uses
            .iter()
            .all(|used| matches!(parts(used.name), ("z", _) | (_, None)));
    match uses
        .iter()
        .find(|used| !used.name.contains('_') && matches!(parts(used.name), ("z", Some(2..))))
    {
        Some(used) if beside_plain_names => {
            let (name, n) = (excerpt(used.name), ground.field.degree());
            let k = &name[1..];
            Err(used.span.error(ErrorCode::Field, format!(
                "{name} is Sage's generator of a field of degree {k}, but this field has degree {n}. Set n to {k}, or write z^{k} for a power."
            )))
        }
        _ => Ok(()),
    }
}

/// `y2 = x3 + 1` lost its superscripts, while in `x0*x1 - x2*x3` and `x2^2 + x3^2 = 1` the digits are indices.
fn refuse_lost_carets(uses: &[Use], variables: &[String], text: &str) -> Result<()> {
    let mut indexed: Vec<&str> = uses
        .iter()
        .filter(|used| used.raised || used.name.contains('_') || parts(used.name).1 < Some(2))
        .filter_map(|used| Some(parts(used.name)).filter(|(_, index)| index.is_some()))
        .map(|(letters, _)| letters)
        .collect();
    indexed.sort_unstable();
    indexed.dedup();
    let is_lost = |used: &&Use| {
        let (letters, index) = parts(used.name);
        let also_bare = variables.iter().any(|name| name == letters);
        index >= Some(2)
            && !used.name.contains('_')
            && !used.raised
            && (also_bare || !indexed.contains(&letters))
    };
    let lost: Vec<&Use> = uses.iter().filter(is_lost).collect();
    let Some(first) = lost.first() else {
        return Ok(());
    };
    let letters = parts(first.name).0;
    let (name, digits) = (excerpt(first.name), excerpt(&first.name[letters.len()..]));
    let message = format!(
        "{name} seems to have lost its ^. Write {letters}^{digits} for a power, or {letters}_{digits} for a variable."
    );
    let digit_count = |used: &Use| used.name.len() - parts(used.name).0.len();
    let carets: Vec<_> = lost
        .iter()
        .map(|used| (used.span.end.saturating_sub(digit_count(used)), "^"))
        .collect();
    Err(with_insertions(first.span.syntax(message), text, &carets))
}
