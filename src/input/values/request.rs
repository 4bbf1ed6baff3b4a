//! Which of a text's values is the request, and over which field.

use std::rc::Rc;

use super::evaluator::Evaluator;
use super::functions;
use super::value::{Value, Variety};
use crate::error::{Error, ErrorCode, Result};
use crate::input::formula::Formula;
use crate::input::mention::{Home, Mention, Size};
use crate::input::span::Span;

/// What the statements of a text have left, beside their bindings.
#[derive(Default)]
pub struct Remains {
    /// The equations, polynomials and lists that stand on their own.
    pub loose: Vec<(Value, Span)>,
    /// What clauses such as "over F_7" say.
    pub stated: Home,
    /// The last finite field that was given a name.
    pub last_field: Option<Home>,
    /// The statements of a program that could not be run.
    pub failures: Vec<Error>,
    /// What the request does not depend on.
    pub passed_over: Vec<Span>,
}

/// The last variety that was built or asked about; else the equations; else the polynomials that were only named.
pub fn variety(evaluator: &Evaluator, remains: &mut Remains) -> Result<Variety> {
    if let Some((last, earlier)) = evaluator.effects.subjects.split_last() {
        let last = last.clone()?;
        let is_other = |variety: &&Rc<Variety>| {
            variety.zeros != last.zeros || variety.j_invariant != last.j_invariant
        };
        remains.passed_over.extend(
            earlier
                .iter()
                .flatten()
                .filter(is_other)
                .map(|variety| variety.span),
        );
        let equations = remains
            .loose
            .iter()
            .filter(|(value, _)| matches!(value, Value::Conditions(_)));
        remains.passed_over.extend(equations.map(|(_, span)| *span));
        return Ok(Variety::clone(&last));
    }
    if let Some(failure) = remains.failures.first() {
        return Err(failure.clone());
    }
    let unused = unused_bindings(evaluator);
    let is_equation = |value: &Value| matches!(value, Value::Conditions(_));
    let (mut members, others): (Vec<_>, Vec<_>) = unused
        .into_iter()
        .partition(|binding| is_equation(&binding.value));
    let (constants, mut polynomials): (Vec<_>, Vec<_>) = others
        .into_iter()
        .partition(|binding| binding.value.is_constant());
    members.extend(remains.loose.iter().map(|(value, span)| Member {
        name: "",
        value: value.clone(),
        span: *span,
    }));
    let mut notes = Vec::new();
    if members.is_empty() {
        if polynomials.is_empty() {
            return from_constants(&constants, remains);
        }
        if polynomials.len() > 1 {
            let names: Vec<&str> = polynomials.iter().map(|member| member.name).collect();
            notes.push(format!(
                "The request is the common zeros of {}.",
                names.join(", ")
            ));
        }
        members.append(&mut polynomials);
    }
    remains.passed_over.extend(
        polynomials
            .iter()
            .chain(&constants)
            .map(|member| member.span),
    );
    members.sort_by_key(|member| member.span.start);
    let mut system = system(&members)?;
    system.notes.extend(notes);
    Ok(system)
}

/// A value that may be part of the request.
struct Member<'a> {
    name: &'a str,
    value: Value,
    span: Span,
}

/// In the order of the text, without those that give the field.
fn unused_bindings(evaluator: &Evaluator) -> Vec<Member<'_>> {
    let mut members = Vec::new();
    for (name, binding) in evaluator
        .bindings
        .iter()
        .filter(|(_, binding)| !binding.is_used)
    {
        let Ok(
            value @ (Value::Polynomial(_)
            | Value::Function(..)
            | Value::Conditions(_)
            | Value::List(_)),
        ) = &binding.value
        else {
            continue;
        };
        let is_variable = matches!(value, Value::Polynomial(polynomial) if value.free_name().is_some() && (!polynomial.home.is_empty() || value.free_name() == Some(name)));
        let is_generator = matches!(value, Value::Polynomial(polynomial) if polynomial.formula.size() == 1 && polynomial.formula.uses_generator());
        let is_size = ["p", "q"].contains(&name.as_str()) && value.is_constant();
        let is_variable_list = value
            .entries()
            .is_some_and(|entries| entries.iter().all(|entry| entry.free_name().is_some()));
        if !is_variable && !is_generator && !is_size && !is_variable_list {
            members.push(Member {
                name,
                value: value.clone(),
                span: binding.span,
            });
        }
    }
    members.sort_by_key(|member| member.span.start);
    members
}

fn system(members: &[Member]) -> Result<Variety> {
    if let [
        Member {
            value: Value::List(list),
            span,
            ..
        },
    ] = members
    {
        return functions::from_list(&list.entries, *span);
    }
    let is_equation = |member: &Member| matches!(&member.value, Value::Conditions(conditions) if !conditions.zeros.is_empty());
    let has_equation = members.iter().any(is_equation);
    let mut system = Variety::default();
    for member in members {
        let is_bare = !matches!(member.value, Value::Conditions(_));
        if is_bare && members.len() > 1 && (has_equation || member.value.is_constant()) {
            return Err(member.span.syntax(
                "This stands apart from the equation, after a comma or on its own line. Join it to the equation, or write = 0 after it.",
            ));
        }
        system.intersect(&member.value.zero_set(member.span)?)?;
    }
    Ok(system)
}

/// With no equation, `a = 2, b = 3` are the parameters of y² = x³ + ax + b, and others are equations themselves.
fn from_constants(constants: &[Member], remains: &mut Remains) -> Result<Variety> {
    let span = constants.iter().map(|member| member.span).reduce(Span::to);
    let span = span.ok_or_else(|| {
        Error::new(
            ErrorCode::Syntax,
            "Type an equation, such as y^2 = x^5 - x + 1.",
        )
    })?;
    let is_parameter = |member: &&Member, letter: &str| member.name.eq_ignore_ascii_case(letter);
    let parameter = |letter| constants.iter().find(|member| is_parameter(member, letter));
    if let (Some(a), Some(b)) = (parameter("a"), parameter("b")) {
        let others = constants
            .iter()
            .filter(|member| !is_parameter(member, "a") && !is_parameter(member, "b"));
        remains.passed_over.extend(others.map(|member| member.span));
        let curve = functions::from_list(&[a.value.clone(), b.value.clone()], span)?;
        let note =
            "There is no equation, so a and b are read as the coefficients of y^2 = x^3 + a*x + b.";
        return Ok(Variety {
            notes: vec![note.to_owned()],
            ..curve
        });
    }
    let mut system = Variety::default();
    for Member { name, value, span } in constants {
        let sides = vec![Formula::name(name, *span).into(), value.polynomial(*span)?];
        system.intersect(&functions::equate(sides, *span)?.zero_set(*span)?)?;
    }
    Ok(system)
}

/// The field of a variety that has none of its own: the last that was named, or else that of size `q` or `p`.
pub fn default_field(evaluator: &Evaluator, remains: &Remains, has_field_beside: bool) -> Home {
    if let Some(field) = &remains.last_field {
        return field.clone();
    }
    let mut field = Home::default();
    for name in ["q", "p"] {
        let Some(binding) = evaluator.bindings.get(name) else {
            continue;
        };
        // With a field given beside the text, a p that the equation uses is only a coefficient.
        let is_coefficient = binding.is_used && has_field_beside;
        if let Ok(value @ Value::Polynomial(size)) = &binding.value
            && value.is_constant()
            && !is_coefficient
        {
            field
                .mentions
                .push(Mention::of_size(size.formula.clone(), Size::PrimePower));
        }
    }
    field
}
