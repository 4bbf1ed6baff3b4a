//! What a clause does. In mathematics, `u = …` may state an equation or give a name.

use std::collections::{BTreeMap, BTreeSet};

use super::clauses::{Clause, Lead, is_typed_declaration};
use super::parser::Grammar;
use super::pattern::{self, Assignment};
use super::syntax::{Action, Expression, Pattern, Syntax, operator};
use super::vocabulary::Vocabulary;
use super::{field_phrase, runs};
use crate::error::Result;
use crate::input::name;
use crate::input::tokens::{DEFINES, Token, span_of};

/// Where the names of a text stand.
pub struct Usage {
    /// The names in each clause.
    pub names: Vec<BTreeSet<String>>,
    /// For each name, how many clauses start with it and `=`.
    assignments: BTreeMap<String, usize>,
}

impl Usage {
    pub fn of(clauses: &[Clause], vocabulary: &Vocabulary) -> Self {
        let mut assignments = BTreeMap::new();
        for clause in clauses {
            if let Some(Assignment {
                pattern: Pattern::Name(name),
                ..
            }) = pattern::assignment(&clause.tokens)
            {
                *assignments.entry(name).or_default() += 1;
            }
        }
        let names = clauses
            .iter()
            .map(|clause| names_in(&clause.tokens, vocabulary))
            .collect();
        Self { names, assignments }
    }

    fn clauses_with(&self, name: &str) -> usize {
        self.names
            .iter()
            .filter(|names| names.contains(name))
            .count()
    }

    fn has_x_or_y(&self) -> bool {
        self.names
            .iter()
            .flatten()
            .any(|name| name::is_x_or_y(name))
    }
}

fn names_in(tokens: &[Token], vocabulary: &Vocabulary) -> BTreeSet<String> {
    vocabulary
        .spell_out(tokens)
        .iter()
        .filter_map(Token::word)
        .map(str::to_owned)
        .collect()
}

pub fn action(clause: &Clause, usage: &Usage, grammar: &mut Grammar) -> Result<Action> {
    let tokens = &clause.tokens[..];
    if clause.lead == Lead::Field || tokens[0].is_keyword(&["variables"]) && tokens.len() > 1 {
        return grammar
            .parse(&field_phrase::as_call(tokens))
            .map(Action::Over);
    }
    if is_typed_declaration(tokens) {
        return singular_declaration(tokens, grammar);
    }
    if let Some(assignment) =
        pattern::assignment(tokens).filter(|found| binds(found, usage, grammar.vocabulary))
    {
        let value = match assignment.value {
            [] => {
                return Err(assignment
                    .sign
                    .span
                    .syntax("Something is missing after '='."));
            }
            value => grammar.parse(value)?,
        };
        return Ok(match assignment.pattern {
            Pattern::Name(name) if name == "minpoly" => Action::Modulus(value),
            pattern => Action::Bind(pattern, value),
        });
    }
    let expression = grammar.parse(tokens)?;
    if is_modulus(clause, usage, grammar.vocabulary) {
        grammar.notes.push(
            "An equation in one letter that is no coordinate is read as the modulus of the field."
                .to_owned(),
        );
        return Ok(Action::Modulus(expression));
    }
    Ok(Action::Evaluate {
        label: clause.label.clone(),
        expression,
    })
}

/// `ring r = 7, (x, y), dp`, `ideal i = f, g` or `poly f = …`.
fn singular_declaration(tokens: &[Token], grammar: &mut Grammar) -> Result<Action> {
    let span = span_of(tokens);
    let name = Pattern::Name(tokens[1].shown());
    let value = &tokens[3..];
    let parts = runs::split(value, |token| token.is(','));
    let expression = if tokens[0].is_keyword(&["ring"]) && parts.len() >= 2 {
        let arguments = vec![
            grammar.parse(parts[0])?,
            singular_variables(parts[1], grammar)?,
        ];
        Expression::method(operator::SINGULAR_RING, arguments, span)
    } else if tokens[0].is_keyword(&["ideal"]) {
        Expression::method("ideal", vec![grammar.parse(value)?], span)
    } else {
        grammar.parse(value)?
    };
    Ok(Action::Bind(name, expression))
}

/// `(x, y)` or `x(1..3)`, as the names in quotation marks that other systems give.
fn singular_variables(tokens: &[Token], grammar: &mut Grammar) -> Result<Expression> {
    let span = span_of(tokens);
    let tokens = runs::enclosed(tokens, "(").unwrap_or(tokens);
    let mut names = Vec::new();
    for entry in runs::split(tokens, |token| token.is(',')) {
        let Some(stem) = entry.first().and_then(Token::word) else {
            return Err(span
                .syntax("The variables of this ring cannot be read. List them, as in (x, y, z)."));
        };
        names.push(Expression {
            syntax: Syntax::Text(stem.to_owned()),
            span,
        });
        if entry.len() > 1 {
            names.push(grammar.parse(&entry[1..])?);
        }
    }
    Ok(Expression {
        syntax: Syntax::List(names),
        span,
    })
}

/// Whether an assignment gives a name, and states no equation.
fn binds(assignment: &Assignment, usage: &Usage, vocabulary: &Vocabulary) -> bool {
    let Assignment {
        pattern,
        sign,
        value,
    } = assignment;
    let target = match pattern {
        Pattern::Name(name) => name,
        Pattern::Function { name, .. } => return vocabulary.is_name(name),
        _ => return true,
    };
    if !vocabulary.is_name(target) {
        return false;
    }
    if vocabulary.is_program
        || sign.is(DEFINES)
        || vocabulary.is_structure(value)
        || target == "minpoly"
    {
        return true;
    }
    if name::is_coordinate(target) || vocabulary.variables.contains(target) {
        return false;
    }
    let names = names_in(value, vocabulary);
    let is_label = name::is_label(target) || !name::is_letter(target);
    let is_assigned_once = usage.assignments.get(target) == Some(&1);
    if names.contains(target) {
        return is_label && !is_assigned_once;
    }
    if runs::find(value, Token::equates).is_some() {
        return is_label;
    }
    if names.is_empty() || usage.clauses_with(target) > 1 {
        return is_label || is_assigned_once;
    }
    // Nothing else uses it: `f = x^2 + 1` names a polynomial, and `p = x^2` is a parabola.
    let is_function_of_x =
        "fghFGH".contains(name::stem(target)) && (names.contains("x") || names.contains("X"));
    let is_field = value[0].word().is_some_and(|word| word.starts_with("F_"));
    is_function_of_x
        || is_field
        || is_label && (names.len() > 1 || !name::is_letter(target) || name::is_indexed(target))
}

/// Whether a clause is an equation such as the `i^2 = -1` of "y^2 = x^3 + i where i^2 = -1".
fn is_modulus(clause: &Clause, usage: &Usage, vocabulary: &Vocabulary) -> bool {
    let names = names_in(&clause.tokens, vocabulary);
    let Some(letter) = names
        .first()
        .filter(|_| names.len() == 1 && usage.names.len() > 1)
    else {
        return false;
    };
    let is_relation =
        clause.tokens.iter().any(Token::equates) && clause.tokens.iter().any(|token| token.is('^'));
    let is_generator = match clause.lead {
        Lead::Definition => !matches!(name::stem(letter), "x" | "y" | "z" | "X" | "Y" | "Z"),
        _ => {
            name::looks_constant(letter)
                && usage.has_x_or_y()
                && !vocabulary.variables.contains(letter)
        }
    };
    is_relation && is_generator
}
