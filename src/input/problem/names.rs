//! Which names are variables, and which the generator.

use std::collections::BTreeSet;

use crate::error::{ErrorCode, Result};
use crate::input::expansion::Scope;
use crate::input::field::Ground;
use crate::input::formula::Use;
use crate::input::span::{excerpt, with_insertions};
use crate::input::{limits, name};

/// Letters that, alone beside x and y over an extension, are commonly its generator.
const LONE_GENERATORS: [&str; 3] = ["g", "ω", "θ"];
/// The first of these that no variable has is printed for the generator.
const PRINTED_GENERATORS: [&str; 5] = ["a", "α", "θ", "γ", "ρ"];

/// The names that a text itself says are variables.
#[derive(Default)]
pub struct Declared {
    /// Those of the variety's ring or space. Each is a coordinate, whether or not it occurs.
    pub coordinates: Vec<String>,
    /// Those declared in any way.
    pub symbols: BTreeSet<String>,
}

impl Declared {
    pub fn is_coordinate(&self, name: &str) -> bool {
        self.coordinates
            .iter()
            .any(|declared| name::same(declared, name))
    }

    pub fn contains(&self, name: &str) -> bool {
        self.is_coordinate(name) || self.symbols.contains(name)
    }
}

/// The usual names of the generator of a proper extension, after any that the user gave it.
pub fn generator_names(ground: &Ground) -> Vec<String> {
    let n = ground.field.degree();
    let mut names: Vec<String> = ground.generator_name.iter().cloned().collect();
    if n > 1 {
        names.extend(["a".to_owned(), "α".to_owned(), format!("z{n}")]);
    }
    names
}

/// Sorts the names that occur into variables, in their usual order, and names of the generator.
pub fn scope(
    uses: &[Use],
    declared: &Declared,
    ground: &Ground,
    notes: &mut Vec<String>,
) -> Result<Scope> {
    let mut names = declared.coordinates.clone();
    for used in uses {
        if !names.iter().any(|known| name::same(known, used.name)) {
            names.push(used.name.to_owned());
        }
        if names.len() > limits::VARIABLES {
            return Err(used.span.limit(format!(
                "There are more variables than the limit of {}.",
                limits::VARIABLES
            )));
        }
    }
    let mut constants = generator_names(ground);
    constants.retain(|candidate| {
        !declared.is_coordinate(candidate) && means_generator(candidate, &names, ground)
    });
    let mut variables = names.clone();
    variables.retain(|variable| {
        !constants
            .iter()
            .any(|constant| name::same(constant, variable))
    });
    if variables.len() == names.len()
        && let Some(place) = lone_generator(&variables, declared, ground)
    {
        let lone = variables.remove(place);
        notes.push(format!(
            "{lone} is read as the field's generator, which the report calls {}.",
            ground.field.generator
        ));
        constants.push(lone);
    }
    variables.sort_by_key(|variable| {
        let stem = name::stem(variable);
        let rank = ["x", "y", "z"]
            .iter()
            .position(|first| first.eq_ignore_ascii_case(stem));
        (
            rank.is_none(),
            rank,
            stem.to_lowercase(),
            stem.to_owned(),
            name::index(variable),
        )
    });
    Ok(Scope {
        variables,
        constants,
        generator: ground.generator.clone(),
    })
}

/// Whether one of the generator's usual names has that meaning among these `names`.
fn means_generator(candidate: &str, names: &[String], ground: &Ground) -> bool {
    let has = |wanted: &str| names.iter().any(|known| name::same(known, wanted));
    match (ground.generator_name.as_deref(), candidate) {
        (Some(given), _) if given == candidate => given != "y" || !has("x"),
        (Some(given), _) if has(given) => false,
        (_, "a") => !has("b") || names.iter().any(|other| name::is_x_or_y(other)),
        (_, "α") => !has("β"),
        _ => {
            names
                .iter()
                .filter(|other| name::stem(other) == "z" && name::is_indexed(other))
                .count()
                <= 1
        }
    }
}

/// The place of a g, ω or θ that is the only letter beside x and y.
fn lone_generator(variables: &[String], declared: &Declared, ground: &Ground) -> Option<usize> {
    let has_plane = variables
        .iter()
        .filter(|variable| name::is_x_or_y(variable))
        .count()
        == 2;
    let is_plain =
        |variable: &String| name::is_coordinate(variable) || variable.eq_ignore_ascii_case("t");
    let others: Vec<usize> = (0..variables.len())
        .filter(|&i| !is_plain(&variables[i]))
        .collect();
    let [place] = others[..] else {
        return None;
    };
    let letter = variables[place].as_str();
    (has_plane
        && ground.field.degree() > 1
        && LONE_GENERATORS.contains(&letter)
        && !declared.contains(letter))
    .then_some(place)
}

/// Gives the generator a printed name that no variable has.
pub fn rename_generator(ground: &mut Ground, scope: &Scope, notes: &mut Vec<String>) {
    let is_taken = |letter: &str| {
        scope
            .variables
            .iter()
            .any(|variable| name::same(variable, letter))
    };
    if ground.field.degree() == 1 || !is_taken(&ground.field.generator) {
        return;
    }
    let indexed = (0..).map(|index| format!("a_{index}"));
    let mut letters = PRINTED_GENERATORS
        .into_iter()
        .map(str::to_owned)
        .chain(indexed);
    let free = letters
        .find(|letter| !is_taken(letter))
        .expect("there are finitely many variables");
    notes.push(format!(
        "{} is read as a variable. The field's generator is {free}.",
        ground.field.generator
    ));
    ground.field.generator = free;
}

/// Refuses Sage's `z3` beside x and y over a field whose degree is not 3, and powers that have lost their `^`.
pub fn refuse_misspellings(
    uses: &[Use],
    scope: &Scope,
    declared: &Declared,
    ground: &Ground,
    text: &str,
) -> Result<()> {
    let is_doubtful = |used: &&Use| {
        !declared.contains(used.name)
            && scope
                .variables
                .iter()
                .any(|variable| name::same(variable, used.name))
    };
    let uses: Vec<Use> = uses.iter().filter(is_doubtful).copied().collect();
    refuse_foreign_generator(&uses, &scope.variables, ground)?;
    refuse_lost_carets(&uses, &scope.variables, text)
}

fn refuse_foreign_generator(uses: &[Use], variables: &[String], ground: &Ground) -> Result<()> {
    let mut indexed = variables
        .iter()
        .filter(|variable| name::is_indexed(variable));
    let is_lone = indexed.next().is_some()
        && indexed.next().is_none()
        && variables.len() > 2
        && !variables.contains(&"z".to_owned());
    let is_sages = |used: &&Use| {
        name::stem(used.name) == "z"
            && !used.name.contains('_')
            && name::index(used.name) >= Some(2)
    };
    let Some(used) = uses.iter().find(is_sages).filter(|_| is_lone) else {
        return Ok(());
    };
    let name = excerpt(used.name);
    let k = &name[1..];
    let n = ground.field.degree();
    Err(used.span.error(ErrorCode::Field, format!(
        "{name} is Sage's generator of a field of degree {k}, but this field has degree {n}. Set n to {k}, or write z^{k} for a power."
    )))
}

/// `y2 = x3 + 1` lost its superscripts, while in `x0*x1 - x2*x3` and `x2^2 + x3^2 = 1` the digits are indices.
fn refuse_lost_carets(uses: &[Use], variables: &[String], text: &str) -> Result<()> {
    let could_be_power = |used: &Use| {
        name::index(used.name) >= Some(2) && !used.name.contains('_') && !used.has_exponent
    };
    let is_surely_indexed = |used: &&Use| name::is_indexed(used.name) && !could_be_power(used);
    let indexed_stems: BTreeSet<&str> = uses
        .iter()
        .filter(is_surely_indexed)
        .map(|used| name::stem(used.name))
        .collect();
    let is_lost = |used: &&Use| {
        let stem = name::stem(used.name);
        let is_also_bare = variables.iter().any(|variable| variable == stem);
        could_be_power(used) && (is_also_bare || !indexed_stems.contains(stem))
    };
    let lost: Vec<&Use> = uses.iter().filter(is_lost).collect();
    let Some(first) = lost.first() else {
        return Ok(());
    };
    let stem = name::stem(first.name);
    let digits = excerpt(&first.name[stem.len()..]);
    let message = format!(
        "{} seems to have lost its ^. Write {stem}^{digits} for a power, or {stem}_{digits} for a variable.",
        excerpt(first.name)
    );
    let digit_count = |used: &Use| used.name.len() - name::stem(used.name).len();
    let carets: Vec<_> = lost
        .iter()
        .map(|used| (used.span.end.saturating_sub(digit_count(used)), "^"))
        .collect();
    Err(with_insertions(first.span.syntax(message), text, &carets))
}

/// The variables that stand beside x or y, look like constants, and were not declared.
pub fn doubtful_constants<'a>(variables: &'a [String], declared: &Declared) -> Vec<&'a str> {
    let has_x_or_y = variables.iter().any(|variable| name::is_x_or_y(variable));
    let is_doubtful = |variable: &&str| {
        has_x_or_y && name::looks_constant(variable) && !declared.contains(variable)
    };
    variables
        .iter()
        .map(String::as_str)
        .filter(is_doubtful)
        .collect()
}

/// Sentences on variables that the user may not have meant as such.
pub fn remarks(variables: &[String], declared: &Declared) -> Vec<String> {
    let mut remarks = Vec::new();
    let mut remark = |names: Vec<&str>, sentence: &str| {
        if !names.is_empty() {
            remarks.push(format!("{sentence}: {}.", excerpt(&names.join(", "))));
        }
    };
    let undeclared = || {
        variables
            .iter()
            .map(String::as_str)
            .filter(|variable| !declared.contains(variable))
    };
    let has_other_case = |variable: &&str| {
        variables
            .iter()
            .any(|other| other != variable && other.eq_ignore_ascii_case(variable))
    };
    let mut constants = doubtful_constants(variables, declared);
    constants.extend(undeclared().filter(|variable| ["p", "q", "o", "O"].contains(variable)));
    remark(
        undeclared()
            .filter(|variable| !name::is_letter(variable))
            .collect(),
        "Each of these is read as one variable",
    );
    remark(
        undeclared().filter(has_other_case).collect(),
        "Capitals and small letters are different variables",
    );
    remark(constants, "These have no value, and are read as variables");
    remarks
}
