//! Functions that give a ring or a space, its variables, or a polynomial.

use std::rc::Rc;

use super::fields;
use crate::error::Result;
use crate::input::formula::Formula;
use crate::input::mention::{Home, Mention, Size, Space};
use crate::input::span::{Span, excerpt};
use crate::input::statements::is_reserved;
use crate::input::text::greek;
use crate::input::tokens::is_letter;
use crate::input::values::call::Call;
use crate::input::values::value::{Polynomial, Value, gather};
use crate::input::{limits, name};

/// Words that choose an order of the monomials, and are no variables.
const ORDERS: [&str; 6] = ["lex", "glex", "grevlex", "grlex", "deglex", "degrevlex"];

/// The names in `"x, y"`, `"x y"`, `["x", "y"]` or `[x, y]`.
pub fn names(value: &Value, span: Span) -> Result<Vec<String>> {
    let listed = match value {
        Value::Text(text) => text
            .split([',', ' '])
            .filter(|name| !name.is_empty())
            .map(str::to_owned)
            .collect(),
        Value::List(list) => list
            .entries
            .iter()
            .map(|entry| names(entry, span))
            .collect::<Result<Vec<_>>>()?
            .concat(),
        other => vec![
            other
                .free_name()
                .ok_or_else(|| other.misplaced("the name of a variable", span))?
                .to_owned(),
        ],
    };
    listed.iter().map(|name| checked_name(name, span)).collect()
}

/// A name of letters and then perhaps an index, which is not taken for English.
fn checked_name(typed: &str, span: Span) -> Result<String> {
    let stem = name::stem(typed);
    if stem.is_empty()
        || !stem.chars().all(is_letter)
        || is_reserved(typed)
        || super::named(typed).is_some() && stem.len() > 1
    {
        return Err(span.syntax(format!(
            "\"{}\" cannot name a variable. Give it letters, and then perhaps a number.",
            excerpt(typed)
        )));
    }
    Ok(format!(
        "{}{}",
        greek(stem).unwrap_or(stem),
        &typed[stem.len()..]
    ))
}

/// A ring over `base` with these variables. Where `names` is one stem for several, they are numbered from 0.
fn ring(base: &Home, mut names: Vec<String>, space: Space, span: Span) -> Result<Value> {
    let count = space.coordinates();
    if let [stem] = &names[..]
        && count > 1
    {
        let is_one_letter_each = stem.chars().count() == count;
        names = match is_one_letter_each {
            true => stem.chars().map(String::from).collect(),
            false => (0..count).map(|i| format!("{stem}{i}")).collect(),
        };
    }
    if count.max(names.len()) + base.variables.len() > limits::VARIABLES {
        return Err(span.limit(format!(
            "There are more variables than the limit of {}.",
            limits::VARIABLES
        )));
    }
    if count == 0 || !names.is_empty() && names.len() != count {
        return Err(span.syntax(format!(
            "This has {count} variables, but {} names are given for them.",
            names.len()
        )));
    }
    let names = names
        .iter()
        .map(|name| checked_name(name, span))
        .collect::<Result<Vec<_>>>()?;
    let mut home = Home {
        space: Some(space),
        is_unnamed: names.is_empty(),
        ..base.clone()
    };
    home.variables.retain(|earlier| !names.contains(earlier));
    home.variables.extend(names);
    Ok(Value::Ring(Rc::new(home)))
}

/// What the arguments of a ring or a space give, in any order.
struct Shape {
    base: Home,
    names: Vec<String>,
    number: Option<usize>,
    weights: Option<Vec<u32>>,
}

fn shape(call: &mut Call) -> Result<Shape> {
    let span = call.span;
    let mut shape = Shape {
        base: call.take_homes()?,
        names: Vec::new(),
        number: None,
        weights: None,
    };
    for argument in call
        .arguments
        .iter()
        .chain(call.keyword(&["name", "names"]))
        .chain(call.keyword(&["n"]))
    {
        match argument {
            Value::Text(order) if ORDERS.contains(&order.as_str()) => {}
            Value::List(list) if list.entries.iter().all(Value::is_constant) => {
                let weight = |entry: &Value| {
                    entry
                        .count("A weight", limits::DEGREE as usize, span)
                        .map(|weight| weight as u32)
                };
                shape.weights = Some(list.entries.iter().map(weight).collect::<Result<_>>()?);
            }
            _ if argument.is_constant() => {
                shape.number =
                    Some(argument.count("The number of variables", limits::VARIABLES, span)?)
            }
            _ => shape.names.extend(names(argument, span)?),
        }
    }
    Ok(shape)
}

pub fn polynomial_ring(call: &mut Call) -> Result<Value> {
    let Shape {
        base,
        names,
        number,
        weights,
    } = shape(call)?;
    let count = number.unwrap_or(names.len().max(1));
    ring(
        &base,
        names,
        weights.map_or(Space::Ring(count), Space::Projective),
        call.span,
    )
}

/// SymPy's `ring("x, y", GF(7))`.
pub fn sympy_ring(call: &mut Call) -> Result<Value> {
    call.arguments.truncate(2);
    polynomial_ring(call)
}

/// Singular's `ring r = 7, (x, y)` or `ring r = (49, a), x(1..3)`. Each variable gets its name.
pub fn singular_ring(call: &mut Call) -> Result<Value> {
    let span = call.span;
    let (size, generator) = match call.argument(0)?.entries() {
        Some([size, generator]) => (size, names(generator, span)?.pop()),
        _ => (call.argument(0)?, None),
    };
    let base = match size {
        Value::Field(home) => Home::clone(home),
        _ if size.whole_number("The characteristic", span)?.bits() == 0 => Home::default(),
        _ => Home::of_field(Mention {
            generator,
            ..Mention::of_size(size.polynomial(span)?.formula, Size::PrimePower)
        }),
    };
    let mut variables: Vec<String> = Vec::new();
    for entry in call.argument(1)?.entries().unwrap_or_default() {
        if let Value::Text(name) = entry {
            variables.push(name.clone());
            continue;
        }
        let stem = variables.pop().unwrap_or_default();
        for index in entry.entries().unwrap_or(std::slice::from_ref(entry)) {
            variables.push(format!(
                "{stem}_{}",
                index.count("An index", limits::LIST_LENGTH, span)?
            ));
        }
    }
    let space = Space::Ring(variables.len());
    call.arguments = vec![ring(&base, variables, space, span)?];
    inject(call)?;
    Ok(call.arguments.remove(0))
}

/// The space of a ring, or else one of the given dimension, which is 2 by default.
fn space(
    call: &mut Call,
    of_coordinates: fn(usize) -> Space,
    extra_coordinates: usize,
) -> Result<Value> {
    let Shape {
        mut base,
        mut names,
        number,
        weights,
    } = shape(call)?;
    let of_ring = base.space.take().filter(|_| number.is_none());
    if names.is_empty() && of_ring.is_some() {
        names = std::mem::take(&mut base.variables);
    }
    let count = match (number, &of_ring) {
        (Some(dimension), _) => dimension + extra_coordinates,
        (None, Some(space)) => space.coordinates(),
        (None, None) if names.is_empty() => 2 + extra_coordinates,
        (None, None) => names.len(),
    };
    let space = match (weights, of_ring) {
        (Some(weights), _) | (None, Some(Space::Projective(weights))) if extra_coordinates > 0 => {
            Space::Projective(weights)
        }
        _ => of_coordinates(count),
    };
    if matches!(&space, Space::Projective(weights) if weights.contains(&0)) {
        return Err(call.span.syntax("Each weight must be at least 1."));
    }
    ring(&base.field(), names, space, call.span)
}

pub fn affine_space(call: &mut Call) -> Result<Value> {
    space(call, Space::Affine, 0)
}

pub fn projective_space(call: &mut Call) -> Result<Value> {
    space(call, |count| Space::Projective(vec![1; count]), 1)
}

pub fn same_ring(call: &mut Call) -> Result<Value> {
    match call.argument(0)? {
        ring @ (Value::Ring(_) | Value::Field(_)) => Ok(ring.clone()),
        _ => Err(call.unreadable()),
    }
}

/// A field or a ring, with these names for its generators.
pub fn with_generators(structure: &Value, names: &[String], span: Span) -> Result<Value> {
    match (structure, names) {
        (Value::Field(home), [name]) => {
            if home.parameter().is_some() {
                return Ok(Value::Field(Rc::new(fields::with_parameter(
                    home,
                    checked_name(name, span)?,
                    span,
                ))));
            }
            let mut home = Home::clone(home);
            if let Some(mention) = home.mentions.last_mut() {
                mention.generator = Some(name.clone());
            }
            Ok(Value::Field(Rc::new(home)))
        }
        (Value::Ring(home), _) => {
            let mut base = Home::clone(home);
            let space = base.space.take().unwrap_or(Space::Ring(1));
            base.variables
                .truncate(base.variables.len().saturating_sub(own_names(home).len()));
            let space = if space == Space::Ring(1) {
                Space::Ring(names.len())
            } else {
                space
            };
            if names.len() != space.coordinates() {
                return Err(span.syntax(format!(
                    "This has {} variables, but {} names are given for them.",
                    space.coordinates(),
                    names.len()
                )));
            }
            ring(&base, names.to_vec(), space, span)
        }
        _ => Err(structure.misplaced("a field with one generator, or a ring", span)),
    }
}

/// The names of a ring's variables, without those of the ring that it is over. It may have none yet.
fn own_names(ring: &Home) -> &[String] {
    let count = ring.space.as_ref().map_or(0, Space::coordinates);
    match ring.variables.len().checked_sub(count) {
        Some(earlier) if !ring.is_unnamed => &ring.variables[earlier..],
        _ => &[],
    }
}

/// The generator of a field, or the variables of a ring. Those with no name are x, or x0, x1, ….
pub fn generators(structure: &Value, span: Span) -> Result<Vec<Value>> {
    let home = match structure {
        Value::Field(home) => return Ok(vec![fields::generator_of(home, span)]),
        Value::Ring(home) => home,
        other => return Err(other.misplaced("a field or a ring", span)),
    };
    if own_names(home).is_empty() {
        let count = home.space.as_ref().map_or(1, Space::coordinates);
        let letter = if home.variables.iter().any(|earlier| earlier == "x")
            || home.parameter() == Some("x")
        {
            "y"
        } else {
            "x"
        };
        let names: Vec<String> = match count {
            1 => vec![letter.to_owned()],
            _ => (0..count).map(|i| format!("{letter}{i}")).collect(),
        };
        return generators(&with_generators(structure, &names, span)?, span);
    }
    let variable = |name: &String| {
        Value::Polynomial(Polynomial {
            formula: Formula::name(name, span),
            home: home.clone(),
        })
    };
    Ok(own_names(home).iter().map(variable).collect())
}

/// `R.gen()`, `R.gen(1)`, or Oscar's `gen(R, 1)`.
pub fn generator(call: &mut Call) -> Result<Value> {
    if let Value::Variety(_) | Value::Answer = call.argument(0)? {
        return Ok(Value::Answer);
    }
    let first = call.dialect.first_index();
    let mut all = generators(call.argument(0)?, call.span)?;
    let place = match call.arguments.get(1) {
        Some(_) if all.len() == 1 => Some(0),
        Some(index) => index
            .count("The index", limits::VARIABLES, call.span)?
            .checked_sub(first),
        None => Some(0),
    };
    place
        .filter(|&place| place < all.len())
        .map(|place| all.swap_remove(place))
        .ok_or_else(|| call.unreadable())
}

pub fn all_generators(call: &mut Call) -> Result<Value> {
    match call.argument(0)? {
        Value::Variety(_) | Value::Answer => Ok(Value::Answer),
        structure => generators(structure, call.span).map(Value::list),
    }
}

/// Gives each variable of a ring its own name.
pub fn inject(call: &mut Call) -> Result<Value> {
    for variable in generators(call.argument(0)?, call.span)? {
        if let Some(name) = variable.free_name() {
            call.effects
                .injected
                .push((name.to_owned(), variable.clone()));
        }
    }
    Ok(Value::Answer)
}

/// `var('x y')`: letters that belong to no ring.
pub fn symbols(call: &mut Call) -> Result<Value> {
    let names = names(&Value::list(call.arguments.clone()), call.span)?;
    let symbols: Vec<Value> = names
        .iter()
        .map(|name| Formula::name(name, call.span).into())
        .collect();
    call.effects
        .injected
        .extend(names.into_iter().zip(symbols.iter().cloned()));
    Ok(one_or_list(symbols))
}

fn one_or_list(mut values: Vec<Value>) -> Value {
    if values.len() == 1 {
        values.remove(0)
    } else {
        Value::list(values)
    }
}

/// `polygen(K)` or `polygens(K, 'x, y')`.
pub fn polygen(call: &mut Call) -> Result<Value> {
    let ring = polynomial_ring(call)?;
    generators(&ring, call.span).map(one_or_list)
}

/// c₀ + c₁·`variable` + ….
pub fn with_coefficients(
    coefficients: &[Value],
    variable: &Formula,
    span: Span,
) -> Result<Polynomial> {
    let coefficients = coefficients
        .iter()
        .map(|entry| entry.polynomial(span))
        .collect::<Result<_>>()?;
    let (formulas, home) = gather(coefficients)?;
    Ok(Polynomial {
        formula: Formula::with_coefficients(formulas, variable),
        home,
    })
}

/// `Polrev([c0, c1, …])`, and Magma's `Polynomial(K, [c0, c1, …])`.
pub fn rising_coefficients(call: &mut Call) -> Result<Value> {
    from_coefficients(call, |coefficients| coefficients.to_vec())
}

/// `Pol([…, c1, c0])`, and SymPy's `Poly(f, x, modulus = 7)`.
pub fn falling_coefficients(call: &mut Call) -> Result<Value> {
    from_coefficients(call, |coefficients| {
        coefficients.iter().rev().cloned().collect()
    })
}

fn from_coefficients(call: &mut Call, rising: fn(&[Value]) -> Vec<Value>) -> Result<Value> {
    let span = call.span;
    let mut home = call.take_homes()?.field();
    if let Some(field) = call.keyword(&["modulus", "domain"]) {
        home.join(&field.field(span)?)?;
    }
    let Some(coefficients) = call.argument(0)?.entries() else {
        return fields::coerce(call.argument(0)?, &home, span);
    };
    let variable = match call.arguments.get(1) {
        Some(variable) => variable.polynomial(span)?.formula,
        None => Formula::name("x", span),
    };
    let polynomial = with_coefficients(&rising(coefficients), &variable, span)?;
    fields::coerce(&Value::Polynomial(polynomial), &home, span)
}
