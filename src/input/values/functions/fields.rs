//! Functions that give a field, or an element of one.

use std::rc::Rc;

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use crate::arith::integers::perfect_power;
use crate::error::{Error, ErrorCode, Result};
use crate::input::formula::{Formula, Node};
use crate::input::integer::whole_number;
use crate::input::mention::{Home, Mention, Modulus, Size};
use crate::input::span::Span;
use crate::input::values::call::Call;
use crate::input::values::value::{Polynomial, Value, Variety};

const PARI_MODULUS: &str = "PARI's ffinit";

fn field(home: Home) -> Value {
    Value::Field(Rc::new(home))
}

pub fn generator_of(home: &Home, span: Span) -> Value {
    let formula = match home.parameter() {
        Some(parameter) => Formula::name(parameter, span),
        None => Formula::new(Node::Generator, span),
    };
    Value::Polynomial(Polynomial {
        formula,
        home: Rc::new(home.field()),
    })
}

/// A polynomial, an equation for the generator, or the coefficients from the constant term up.
pub fn modulus(value: &Value, span: Span) -> Result<Polynomial> {
    match value {
        Value::Conditions(equation) if equation.zeros.len() == 1 && equation.nonzero.is_empty() => {
            Ok(Polynomial {
                formula: equation.zeros[0].clone(),
                home: Rc::new(equation.home.clone()),
            })
        }
        Value::List(list) if list.entries.len() > 1 => {
            super::rings::with_coefficients(&list.entries, &Formula::name("x", span), span)
        }
        other => other.polynomial(span),
    }
}

/// `GF(49)`, `GF(7, 2)`, `GF((7, 2))`, `GF(49, 'a', modulus = x^2 + 1)`, Oscar's `finite_field(x^2 + 1, "a")`.
pub fn finite(call: &mut Call) -> Result<Value> {
    let span = call.span;
    let mut arguments = call.arguments.clone();
    if let Some(pair) = call
        .arguments
        .first()
        .and_then(Value::entries)
        .filter(|entries| entries.len() == 2)
    {
        arguments.splice(..1, pair.iter().cloned());
    }
    let size = match arguments.first().or(call.keyword(&["order"])) {
        Some(Value::Field(home) | Value::Ring(home)) if arguments.len() == 1 => {
            return Ok(match &arguments[0] {
                Value::Field(_) => field(Home::clone(home)),
                ring => ring.clone(),
            });
        }
        Some(Value::Polynomial(size)) => size.clone(),
        _ => return Err(unreadable(span)),
    };
    let is_modulus = size.home.has_size() && !size.formula.names().is_empty();
    let mut home = if is_modulus {
        over_prime_field(&size.home)
    } else {
        Home::default()
    };
    let mut mention = if is_modulus {
        Mention::of_modulus(size.formula)
    } else {
        Mention::of_size(size.formula, Size::PrimePower)
    };
    mention.span = span;
    for argument in arguments
        .iter()
        .skip(1)
        .chain(call.keyword(&["name", "names"]))
    {
        match argument {
            Value::Text(name) => mention.generator = Some(name.clone()),
            Value::List(list) if matches!(list.entries[..], [Value::Text(_)]) => {
                mention.generator = list.entries[0]
                    .polynomial(span)?
                    .formula
                    .names()
                    .first()
                    .map(|used| used.name.to_owned());
            }
            _ if argument.is_constant() => {
                mention.degree = Some(argument.polynomial(span)?.formula)
            }
            _ => match argument.free_name() {
                Some(name) => mention.generator = Some(name.to_owned()),
                None => mention.modulus = Modulus::Typed(modulus(argument, span)?.formula),
            },
        }
    }
    match call.keyword(&["modulus"]) {
        Some(Value::Text(choice)) if choice == "conway" || choice == "primitive" => {}
        Some(Value::Text(_)) => mention.modulus = Modulus::Foreign("this option of Sage"),
        Some(typed) => mention.modulus = Modulus::Typed(modulus(typed, span)?.formula),
        None => {}
    }
    home.mentions.push(mention);
    Ok(field(home))
}

fn unreadable(span: Span) -> Error {
    span.error(
        ErrorCode::Field,
        "This field cannot be read. Write a prime or a prime power: 7, 49, 7^2 or GF(7^2).",
    )
}

/// The field of a modulus's coefficients.
fn over_prime_field(home: &Home) -> Home {
    let mut base = home.field();
    for mention in &mut base.mentions {
        mention.size_is = Size::BaseOfModulus;
    }
    base
}

/// `Zmod(7)`, or with no number the integers.
pub fn residues(call: &mut Call) -> Result<Value> {
    let home = call.take_homes()?;
    Ok(field(match call.arguments.first() {
        Some(size) => Home::of_field(Mention::of_size(
            size.polynomial(call.span)?.formula,
            Size::Residues,
        )),
        None => home.field(),
    }))
}

pub fn rationals(_: &mut Call) -> Result<Value> {
    Ok(field(Home::default()))
}

/// `ext<K | f>`, `K.extension(2)` or `R.quotient(f)`. Over F_q(x), the extension is a curve's function field.
pub fn extension(call: &mut Call) -> Result<Value> {
    let span = call.span;
    let mut base = call.take_homes()?;
    let first = call.argument(0)?;
    let mut mention = Mention {
        span,
        ..Mention::default()
    };
    if let Some(Value::Text(name)) = call.arguments.get(1).or(call.keyword(&["name", "names"])) {
        mention.generator = Some(name.clone());
    }
    if first.is_constant() {
        let degree = first.polynomial(span)?.formula;
        return Ok(field(
            extend_degree(&base, &degree, mention.generator).ok_or_else(|| call.unreadable())?,
        ));
    }
    let polynomial = match first {
        Value::Variety(ideal) => modulus(&Value::Conditions(ideal.clone()), span)?,
        other => modulus(other, span)?,
    };
    let letters = polynomial.formula.names();
    if base.parameter().is_some() || letters.iter().any(|used| used.name != letters[0].name) {
        return curve_of_function_field(polynomial, call);
    }
    if matches!(first, Value::Variety(_)) {
        call.effects.subjects.pop();
    }
    base = over_prime_field(&base);
    base.mentions.push(Mention {
        modulus: Modulus::Typed(polynomial.formula),
        ..mention
    });
    Ok(field(base))
}

/// The extension of this degree of a field with no modulus of its own.
pub fn extend_degree(base: &Home, degree: &Formula, generator: Option<String>) -> Option<Home> {
    let [known] = &base.mentions[..] else {
        return None;
    };
    let degree = match &known.degree {
        Some(earlier) => earlier.clone() * degree.clone(),
        None => degree.clone(),
    };
    let size = known
        .size
        .clone()
        .filter(|_| known.modulus == Modulus::Default)?;
    Some(Home::of_field(Mention {
        degree: Some(degree),
        generator,
        ..Mention::of_size(size, Size::PrimePower)
    }))
}

fn curve_of_function_field(polynomial: Polynomial, call: &mut Call) -> Result<Value> {
    let mut home = polynomial.home.field();
    for mention in &mut home.mentions {
        mention.parameter = None;
    }
    let curve = Rc::new(Variety {
        zeros: vec![polynomial.formula],
        home,
        span: call.span,
        ..Variety::default()
    });
    call.effects.subjects.push(Ok(curve.clone()));
    Ok(Value::Variety(curve))
}

/// F_q(t), from F_q or F_q[t]; or the function field of a curve.
pub fn function_field(call: &mut Call) -> Result<Value> {
    let base = call.take_homes()?;
    let parameter = match call.arguments.first().or(call.keyword(&["name", "names"])) {
        Some(curve @ Value::Variety(_)) => return Ok(curve.clone()),
        Some(Value::Polynomial(polynomial)) => {
            return curve_of_function_field(polynomial.clone(), call);
        }
        Some(Value::Text(name)) => name.clone(),
        None if base.variables.len() <= 1 => base
            .variables
            .first()
            .cloned()
            .unwrap_or_else(|| "t".to_owned()),
        _ => return Err(call.unreadable()),
    };
    Ok(field(with_parameter(&base, parameter, call.span)))
}

pub fn with_parameter(base: &Home, parameter: String, span: Span) -> Home {
    let mut home = base.field();
    home.mentions.retain(|mention| mention.parameter.is_none());
    home.mentions.push(Mention {
        parameter: Some(parameter),
        span,
        ..Mention::default()
    });
    home
}

pub fn base_field(call: &mut Call) -> Result<Value> {
    match call.argument(0)? {
        Value::Variety(variety) => Ok(field(variety.home.field())),
        Value::Ring(home) => Ok(field(home.field())),
        Value::Polynomial(polynomial)
            if call.name.eq_ignore_ascii_case("parent") && polynomial.home.space.is_some() =>
        {
            Ok(Value::Ring(polynomial.home.clone()))
        }
        Value::Polynomial(polynomial) => Ok(field(polynomial.home.field())),
        _ => Err(call.unreadable()),
    }
}

/// PARI's `Mod(value, m)`, where m is the prime or the modulus.
pub fn residue(call: &mut Call) -> Result<Value> {
    let span = call.span;
    let divisor = call.argument(1)?.polynomial(span)?;
    let is_modulus = divisor
        .formula
        .names()
        .iter()
        .any(|used| !["p", "q"].contains(&used.name));
    let mut home = divisor.home.field();
    if !is_modulus {
        home.mentions
            .push(Mention::of_size(divisor.formula, Size::Residues));
        return coerce(call.argument(0)?, &home, span);
    }
    let mut element = call.argument(0)?.polynomial(span)?;
    let letter = divisor.formula.names()[0].name;
    let generator = Formula::new(Node::Generator, span);
    element.formula = element
        .formula
        .substitute(&|name| (name == letter).then(|| generator.clone()));
    home.mentions.push(Mention::of_modulus(divisor.formula));
    coerce(&Value::Polynomial(element), &home, span)
}

/// `value`, or each of its entries, as lying in `home`.
pub fn coerce(value: &Value, home: &Home, span: Span) -> Result<Value> {
    if let Some(entries) = value.entries() {
        let entries = entries.iter().map(|entry| coerce(entry, home, span));
        return entries.collect::<Result<_>>().map(Value::list);
    }
    let mut polynomial = value.polynomial(span)?;
    Rc::make_mut(&mut polynomial.home).join(home)?;
    Ok(Value::Polynomial(polynomial))
}

/// `ffgen(49, 'a)`, `ffgen([7, 2])` or `ffgen(Mod(1, 7)*(x^2 + 1), 'a)`.
pub fn pari_generator(call: &mut Call) -> Result<Value> {
    let Value::Field(mut home) = finite(call)? else {
        return Err(call.unreadable());
    };
    let name = call
        .arguments
        .get(1)
        .and_then(|name| name.polynomial(call.span).ok());
    if let Some(mention) = Rc::make_mut(&mut home).mentions.last_mut() {
        mention.generator = name.and_then(|name| {
            name.formula
                .names()
                .first()
                .map(|used| used.name.to_owned())
        });
        if mention.modulus == Modulus::Default {
            mention.modulus = Modulus::Foreign(PARI_MODULUS);
        }
    }
    Ok(generator_of(&home, call.span))
}

/// `ffinit(7, 2)`. All that is read of it is the size of its field.
pub fn pari_modulus(call: &mut Call) -> Result<Value> {
    Ok(Value::list(vec![
        call.argument(0)?.clone(),
        call.argument(1)?.clone(),
    ]))
}

/// The root of a Conway polynomial is primitive. Of any other field, each system finds its own.
pub fn primitive_element(call: &mut Call) -> Result<Value> {
    let home = call.argument(0)?.field(call.span)?;
    let has_conway_root = home
        .mentions
        .iter()
        .all(|mention| mention.modulus == Modulus::Default)
        && characteristic(&home, call.span).is_ok_and(|(_, is_extension)| is_extension);
    if !has_conway_root {
        return Err(call.span.syntax("Each system finds its own primitive element of this field. Write the one that yours found."));
    }
    Ok(generator_of(&home, call.span))
}

/// p, and whether the field is larger than F_p by its size or its degree.
fn characteristic(home: &Home, span: Span) -> Result<(BigUint, bool)> {
    let mention = home
        .mentions
        .iter()
        .find(|mention| mention.size.is_some())
        .ok_or_else(|| unreadable(span))?;
    let size = mention
        .size
        .iter()
        .map(|size| whole_number(size, "The size of the field"))
        .sum::<Result<BigInt>>()?;
    if size < 2.into() {
        return Err(unreadable(span));
    }
    let (p, n) = perfect_power(size.magnitude());
    Ok((p, n > 1 || mention.degree.is_some()))
}

/// Sage's `K.from_integer(m)`: the digits of m in base p are the coefficients of the generator's powers.
pub fn from_digits(call: &mut Call) -> Result<Value> {
    /// Finding p in the size of the field is worth this many nodes.
    const WORK: usize = 100_000;
    call.spend(WORK)?;
    let span = call.span;
    let home = call.argument(0)?.field(span)?;
    let (p, _) = characteristic(&home, span)?;
    let number = call.argument(1)?.whole_number("The number", span)?;
    if number.is_negative() {
        return Err(call.unreadable());
    }
    let mut rest = number.magnitude().clone();
    let mut digits = Vec::new();
    while rest.bits() > 0 {
        digits.push(Formula::number(&rest % &p, span));
        rest /= &p;
    }
    let formula = Formula::with_coefficients(digits, &Formula::new(Node::Generator, span));
    Ok(Value::Polynomial(Polynomial {
        formula,
        home: Rc::new(home),
    }))
}
