//! Functions that ask about a variety. The report answers them all, so each only says which variety is meant.

use std::rc::Rc;

use super::varieties;
use crate::error::Result;
use crate::input::integer::whole_number;
use crate::input::limits;
use crate::input::mention::Home;
use crate::input::span::excerpt;
use crate::input::values::call::Call;
use crate::input::values::value::Value;

/// `E.points()`, or `Points(X, K)` with a field.
pub fn about(call: &mut Call) -> Result<Value> {
    let subject = match call.argument(0)? {
        Value::Field(home) => return size_of_field(home, call),
        Value::Answer | Value::Text(_) | Value::Ring(_) => return Ok(Value::Answer),
        Value::List(list)
            if list
                .entries
                .iter()
                .all(|entry| matches!(entry, Value::Answer)) =>
        {
            return Ok(Value::Answer);
        }
        number if number.is_constant() => return Ok(Value::Answer),
        Value::List(list) => varieties::from_list(&list.entries, call.span)?.into(),
        other => match other.free_name() {
            Some(name) => {
                return Err(call.span.syntax(format!(
                    "{} is asked about, but is not defined. Give its equation.",
                    excerpt(name)
                )));
            }
            None => other.clone(),
        },
    };
    call.arguments[0] = subject.clone();
    let subject = match call.arguments.get(1) {
        Some(Value::Field(_)) => varieties::change_field(call)?,
        _ => subject,
    };
    let variety = match subject {
        Value::Variety(variety) => variety,
        other => Rc::new(other.zero_set(call.span)?),
    };
    call.effects.subjects.push(Ok(variety));
    Ok(Value::Answer)
}

/// A number after the variety is the prime, as in `ellap(E, 97)`. If the variety has a finite field already, it is
/// the degree of an extension, as in `C.count_points(3)`.
pub fn at_prime_or_degree(call: &mut Call) -> Result<Value> {
    let span = call.span;
    let number = call
        .arguments
        .get(1)
        .or(call.keyword(&["p", "n", "extension_degree"]))
        .cloned();
    let (Some(number @ Value::Polynomial(_)), Ok(variety)) =
        (number, call.argument(0)?.zero_set(span))
    else {
        return about(call);
    };
    let name = call.name.to_lowercase();
    let is_pari = name.starts_with("ell");
    let counts_extensions = ["count_points", "cardinality"].contains(&name.as_str());
    if is_pari || !variety.home.has_size() && !counts_extensions {
        let mut reduction = variety;
        if let Some(entries) = call.argument(0)?.entries() {
            reduction = varieties::from_list(entries, span)?;
        }
        reduction.home.join(&number.field(span)?)?;
        call.arguments = vec![reduction.into()];
    } else if number.is_constant() {
        let degree = number.count(
            "The degree of the extension",
            limits::EXTENSIONS as usize,
            span,
        )?;
        call.effects.extensions = Some(degree as u32).filter(|&degree| degree > 1);
    }
    about(call)
}

/// `K.order()` or `#K`, where the field was given by its size.
fn size_of_field(field: &Home, call: &Call) -> Result<Value> {
    let [mention] = &field.mentions[..] else {
        return Ok(Value::Answer);
    };
    let is_size = ["#", "order", "cardinality"].contains(&call.name.to_lowercase().as_str());
    let Some(size) = mention.size.as_ref().filter(|_| is_size) else {
        return Ok(Value::Answer);
    };
    let degree = match &mention.degree {
        Some(degree) => {
            usize::try_from(whole_number(degree, "The degree")?).map_err(|_| call.unreadable())?
        }
        None => 1,
    };
    Ok(size.pow(degree).into())
}

/// Functions whose results the request does not depend on.
pub fn passing(_: &mut Call) -> Result<Value> {
    Ok(Value::Answer)
}
