//! Brackets and points after a value, whose meaning depends on what the value is.

use std::rc::Rc;

use super::{fields, rings, varieties};
use crate::error::Result;
use crate::input::formula::{Formula, Node};
use crate::input::limits;
use crate::input::span::Span;
use crate::input::text::Dialect;
use crate::input::values::call::Call;
use crate::input::values::value::{Polynomial, Value, Variety, gather};

pub fn identity(call: &mut Call) -> Result<Value> {
    match &call.arguments[..] {
        [only] => Ok(only.clone()),
        _ => Err(call.unreadable()),
    }
}

/// `K(3)`, `K(t)`, `R![1, 2]`, `f(2)`, `E(K)` or `E(0, 1)`.
pub fn apply(call: &mut Call) -> Result<Value> {
    let span = call.span;
    let arguments = call.arguments.clone();
    match &arguments[..] {
        [Value::Variety(_), Value::Field(_)] => {
            let variety = varieties::change_field(call)?;
            call.effects
                .subjects
                .push(variety.zero_set(span).map(Rc::new));
            Ok(variety)
        }
        [Value::Variety(_) | Value::Answer, ..] | [_, Value::Answer] => Ok(Value::Answer),
        [Value::Field(home), argument] if home.has_size() && is_parameter(argument) => {
            let parameter = argument.free_name().unwrap_or_default().to_owned();
            Ok(Value::Field(Rc::new(fields::with_parameter(
                home, parameter, span,
            ))))
        }
        [
            structure @ (Value::Field(home) | Value::Ring(home)),
            Value::List(list),
        ] => {
            let generator = rings::generators(structure, span)?
                .remove(0)
                .polynomial(span)?;
            let element = rings::with_coefficients(&list.entries, &generator.formula, span)?;
            fields::coerce(&Value::Polynomial(element), &home.field(), span)
        }
        [Value::Field(home) | Value::Ring(home), element] => {
            fields::coerce(element, &home.field(), span)
        }
        [Value::Function(parameters, body), values @ ..] => {
            substitute(body, parameters, values, call)
        }
        [Value::Polynomial(body), values @ ..] => apply_polynomial(body, values, call),
        _ => Err(call.unreadable()),
    }
}

/// The t of `F_7(t)`.
fn is_parameter(value: &Value) -> bool {
    let is_free = matches!(value, Value::Polynomial(polynomial) if polynomial.home.is_empty());
    is_free
        && matches!(
            value.free_name(),
            Some("t" | "T" | "s" | "u" | "v" | "x" | "y" | "z")
        )
}

/// A polynomial of a ring takes values for its variables. Any other is read only at its own.
fn apply_polynomial(body: &Polynomial, values: &[Value], call: &mut Call) -> Result<Value> {
    let uses = body.formula.names();
    let only_name = match (body.formula.node(), values) {
        (Node::Name(ring), [Value::List(list)])
            if body.home.is_empty() && ring.starts_with(char::is_uppercase) =>
        {
            return rings::with_coefficients(
                &list.entries,
                &Formula::name("x", call.span),
                call.span,
            )
            .map(Value::Polynomial);
        }
        (Node::Name(field), [constant])
            if body.home.is_empty() && ["K", "F", "k"].contains(&field.as_str()) =>
        {
            return Ok(constant.clone());
        }
        _ => uses
            .first()
            .filter(|first| uses.iter().all(|used| used.name == first.name)),
    };
    if !uses.is_empty() && body.home.variables.len() == values.len() {
        return substitute(body, &body.home.variables, values, call);
    }
    let is_own_variable = |value: &Value| {
        value
            .free_name()
            .is_some_and(|name| body.formula.uses(name))
    };
    match (only_name, values) {
        _ if !values.is_empty() && values.iter().all(is_own_variable) => Ok(Value::Polynomial(body.clone())),
        (Some(only), [_]) if !body.home.is_empty() || call.dialect != Dialect::Plain => substitute(body, &[only.name.to_owned()], values, call),
        _ => Err(call.span.syntax("This may be a value of a function, or a product. Write the value out, or * for a product.")),
    }
}

fn substitute(
    body: &Polynomial,
    parameters: &[String],
    values: &[Value],
    call: &mut Call,
) -> Result<Value> {
    if parameters.len() != values.len() {
        return Err(call.span.syntax(format!(
            "This function has {} variables, but {} values are given.",
            parameters.len(),
            values.len()
        )));
    }
    let values = values
        .iter()
        .map(|value| value.polynomial(call.span))
        .collect::<Result<_>>()?;
    let (formulas, mut home) = gather(values)?;
    Rc::make_mut(&mut home).join(&body.home.field())?;
    let value_of = |name: &str| {
        parameters
            .iter()
            .position(|parameter| parameter == name)
            .map(|place| formulas[place].clone())
    };
    Ok(Value::Polynomial(Polynomial {
        formula: body.formula.substitute(&value_of),
        home,
    }))
}

/// `K[]`, `K['x, y']`, `K[x, y]` or `v[2]`.
pub fn index(call: &mut Call) -> Result<Value> {
    match &call.arguments[..] {
        [Value::Field(_) | Value::Ring(_), ..] => rings::polynomial_ring(call),
        [list, index] => entry(
            list,
            index.count("The index", limits::LIST_LENGTH, call.span)?,
            call.dialect,
            call.span,
        ),
        _ => Err(call.unreadable()),
    }
}

pub fn entry(list: &Value, index: usize, dialect: Dialect, span: Span) -> Result<Value> {
    if let Value::Answer | Value::Variety(_) = list {
        return Ok(Value::Answer);
    }
    let entries = list
        .entries()
        .ok_or_else(|| list.misplaced("a list", span))?;
    let found = index
        .checked_sub(dialect.first_index())
        .and_then(|place| entries.get(place));
    found
        .cloned()
        .ok_or_else(|| span.syntax(format!("This list has no entry {index}.")))
}

/// Sage's `R.0`, or Magma's `R.1`.
pub fn member(call: &mut Call) -> Result<Value> {
    rings::generator(call)
}

/// Magma's `[K | 1, 2]`. A name with no value is passed over there.
pub fn list_over(call: &mut Call) -> Result<Value> {
    let entries = Value::list(call.arguments.iter().skip(1).cloned().collect());
    match call.argument(0)? {
        Value::Field(home) | Value::Ring(home) => {
            fields::coerce(&entries, &home.field(), call.span)
        }
        other if other.free_name().is_some() => Ok(entries),
        other => Err(other.misplaced("a field", call.span)),
    }
}

/// `{f, g}` is a system, and `{1, 2}` a list as databases write it.
pub fn set(call: &mut Call) -> Result<Value> {
    let is_data = call
        .arguments
        .iter()
        .all(|entry| entry.is_constant() || entry.entries().is_some());
    let entries = Value::list(call.arguments.clone());
    if is_data {
        Ok(entries)
    } else {
        Ok(Value::Conditions(Rc::new(entries.zero_set(call.span)?)))
    }
}

/// SymPy's `Eq(left, right)`.
pub fn equation(call: &mut Call) -> Result<Value> {
    let sides = vec![
        call.argument(0)?.polynomial(call.span)?,
        call.argument(1)?.polynomial(call.span)?,
    ];
    equate(sides, call.span)
}

/// The conditions that each side equals the next.
pub fn equate(sides: Vec<Polynomial>, span: Span) -> Result<Value> {
    let (sides, home) = gather(sides)?;
    let zeros = sides
        .windows(2)
        .map(|pair| pair[0].clone() - pair[1].clone())
        .collect();
    Ok(Value::Conditions(Rc::new(Variety {
        zeros,
        home: home.as_ref().clone(),
        span,
        ..Variety::default()
    })))
}
