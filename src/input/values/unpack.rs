//! A value taken apart as the left side of its binding says.

use super::functions::{generators, with_generators};
use super::value::Value;
use crate::error::Result;
use crate::input::span::Span;
use crate::input::statements::syntax::Pattern;

/// Each name of `pattern`, with its value.
pub fn unpack(pattern: &Pattern, value: Value, span: Span) -> Result<Vec<(String, Value)>> {
    let is_opaque = matches!(value, Value::Variety(_) | Value::Answer);
    match pattern {
        Pattern::Name(name) => Ok(vec![(name.clone(), value)]),
        Pattern::Each(names) => Ok(names
            .iter()
            .map(|name| (name.clone(), value.clone()))
            .collect()),
        Pattern::Function { name, parameters } => {
            let function = match value {
                Value::Polynomial(body) => Value::Function(parameters.as_slice().into(), body),
                other => other,
            };
            Ok(vec![(name.clone(), function)])
        }
        // As in Magma's `E, map := EllipticCurve(C)`, the first name gets the variety.
        _ if is_opaque => {
            let values = [value].into_iter().chain(std::iter::repeat(Value::Answer));
            Ok(pattern.names().into_iter().cloned().zip(values).collect())
        }
        Pattern::Generators {
            name,
            generators: names,
        } => {
            let structure = with_generators(&value, names, span)?;
            let mut bindings: Vec<_> = names
                .iter()
                .cloned()
                .zip(generators(&structure, span)?)
                .collect();
            bindings.insert(0, (name.clone(), structure));
            Ok(bindings)
        }
        Pattern::GeneratorList { name, list } => {
            let variables = Value::list(generators(&value, span)?);
            Ok(vec![(name.clone(), value), (list.clone(), variables)])
        }
        Pattern::Tuple(parts) => {
            let values = entries(&value, parts, span)?;
            if values.len() != parts.len() {
                return Err(span.syntax(format!(
                    "There are {} names on the left, but {} values.",
                    parts.len(),
                    values.len()
                )));
            }
            let bindings = parts
                .iter()
                .zip(values)
                .map(|(part, value)| unpack(part, value, span));
            Ok(bindings.collect::<Result<Vec<_>>>()?.concat())
        }
    }
}

/// The entries of a list. A field or a ring is followed by its generators, as in Oscar and SymPy.
fn entries(value: &Value, parts: &[Pattern], span: Span) -> Result<Vec<Value>> {
    if let Some(entries) = value.entries() {
        return Ok(entries.to_vec());
    }
    if parts.len() == 1 {
        return Ok(vec![value.clone()]);
    }
    let mut generators = generators(value, span)?;
    let takes_all_at_once =
        matches!(parts, [_, Pattern::Tuple(_)]) || parts.len() == 2 && generators.len() > 1;
    if takes_all_at_once {
        generators = vec![Value::list(generators)];
    }
    generators.insert(0, value.clone());
    Ok(generators)
}
