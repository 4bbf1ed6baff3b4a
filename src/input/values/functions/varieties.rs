//! Functions that build a variety.

use std::rc::Rc;

use super::fields::extend_degree;
use super::rings::with_coefficients;
use crate::error::Result;
use crate::input::formula::{Formula, Node};
use crate::input::limits;
use crate::input::mention::{Home, Mention, Size, Space};
use crate::input::span::{Span, excerpt};
use crate::input::text::Dialect;
use crate::input::values::call::Call;
use crate::input::values::value::{Model, Polynomial, Value, Variety, gather};

const INVARIANTS: [&str; 5] = ["a1", "a2", "a3", "a4", "a6"];

/// The plane curve `formula` = 0 over the fields of `homes`.
fn plane_curve(formula: Formula, homes: [&Home; 2], span: Span) -> Result<Variety> {
    let mut home = homes[0].field();
    home.join(&homes[1].field())?;
    Ok(Variety {
        zeros: vec![formula],
        home,
        span,
        ..Variety::default()
    })
}

/// Where the base field is F_q(x) or F_q(y), its variable is renamed t, to make room for the coordinates.
fn clear_of_coordinates(mut formulas: Vec<Formula>, mut home: Home) -> (Vec<Formula>, Home) {
    let Some(parameter) = home
        .parameter()
        .filter(|name| ["x", "y"].contains(name))
        .map(str::to_owned)
    else {
        return (formulas, home);
    };
    for formula in &mut formulas {
        *formula = formula
            .substitute(&|name| (name == parameter).then(|| Formula::name("t", formula.span)));
    }
    for mention in home
        .mentions
        .iter_mut()
        .filter(|mention| mention.parameter.is_some())
    {
        mention.parameter = Some("t".to_owned());
    }
    (formulas, home)
}

/// From [a1, a2, a3, a4, a6] or [a4, a6].
fn weierstrass(invariants: &[Value], field: &Home, span: Span) -> Result<Variety> {
    let no_curve = || {
        span.syntax("This list names no curve. Give [a1, a2, a3, a4, a6] or [a4, a6] for an elliptic curve, or [[f0, f1, …], [h0, h1, …]] for y^2 + h*y = f.")
    };
    let (given, home) = gather(
        invariants
            .iter()
            .map(|entry| entry.polynomial(span))
            .collect::<Result<_>>()?,
    )?;
    let mut home = home.field();
    home.join(&field.field())?;
    let (given, home) = clear_of_coordinates(given, home);
    if given
        .iter()
        .any(|invariant| invariant.uses("x") || invariant.uses("y"))
    {
        return Err(no_curve());
    }
    let zero = Formula::number(0, span);
    let [a1, a2, a3, a4, a6] = match &given[..] {
        [a4, a6] => [&zero, &zero, &zero, a4, a6].map(Formula::clone),
        [a1, a2, a3, a4, a6] => [a1, a2, a3, a4, a6].map(Formula::clone),
        _ => return Err(no_curve()),
    };
    let x = Formula::name("x", span);
    let y = Formula::name("y", span);
    let left = y.pow(2) + a1 * x.clone() * y.clone() + a3 * y;
    let right = x.pow(3) + a2 * x.pow(2) + a4 * x + a6;
    Ok(Variety {
        zeros: vec![left - right],
        home,
        span,
        ..Variety::default()
    })
}

/// A polynomial in one variable, or its coefficients from the constant term up.
fn univariate(value: &Value, span: Span) -> Result<Polynomial> {
    let polynomial = match value.entries() {
        Some(coefficients)
            if !coefficients
                .iter()
                .any(|entry| matches!(entry, Value::Polynomial(c) if c.formula.uses("x"))) =>
        {
            with_coefficients(coefficients, &Formula::name("x", span), span)?
        }
        _ => value.polynomial(span)?,
    };
    let is_in_y = polynomial.home.variables == ["y"] && !polynomial.formula.uses("x");
    if is_in_y {
        let formula = polynomial
            .formula
            .substitute(&|name| (name == "y").then(|| Formula::name("x", span)));
        return Ok(Polynomial {
            formula,
            ..polynomial
        });
    }
    if polynomial.formula.uses("y") {
        return Err(span.syntax(
            "Polynomials in x are expected here. An equation in x and y can be given on its own.",
        ));
    }
    Ok(polynomial)
}

/// y² + hy = f, from f and perhaps h.
fn double_cover(parts: &[Value], field: &Home, span: Span) -> Result<Variety> {
    if !(1..=2).contains(&parts.len()) {
        return Err(
            span.syntax("A hyperelliptic curve y^2 + h*y = f is given by f, or by f and then h.")
        );
    }
    let (parts, home) = gather(
        parts
            .iter()
            .map(|part| univariate(part, span))
            .collect::<Result<_>>()?,
    )?;
    let y = Formula::name("y", span);
    let mut formula = y.pow(2) - parts[0].clone();
    if let Some(h) = parts.get(1) {
        formula = formula + h.clone() * y;
    }
    plane_curve(formula, [&home, field], span)
}

/// A list on its own: a system, [f, h], or the invariants of an elliptic curve.
pub fn from_list(entries: &[Value], span: Span) -> Result<Variety> {
    let uses = |entry: &Value, letter| matches!(entry, Value::Polynomial(polynomial) if polynomial.formula.uses(letter));
    let is_equation = |entry: &Value| {
        matches!(entry, Value::Conditions(_))
            || ["y", "z", "x0", "x1", "x_0", "x_1", "u", "v"]
                .iter()
                .any(|letter| uses(entry, letter))
    };
    let is_polynomial = |entry: &Value| entry.entries().is_some() || uses(entry, "x");
    let is_lone_formula = matches!(entries, [only] if only.entries().is_none());
    if is_lone_formula || entries.iter().any(is_equation) {
        return Value::list(entries.to_vec()).zero_set(span);
    }
    let (mut variety, reading) = match entries.iter().any(is_polynomial) {
        true => (
            double_cover(entries, &Home::default(), span)?,
            "[f, h], for y^2 + h(x)*y = f(x)",
        ),
        false => (
            weierstrass(entries, &Home::default(), span)?,
            "the a-invariants of an elliptic curve",
        ),
    };
    variety
        .notes
        .push(format!("The list is read as {reading}."));
    Ok(variety)
}

/// `EllipticCurve` of Sage, Magma, Oscar and SymPy, and PARI's `ellinit`.
pub fn elliptic(call: &mut Call) -> Result<Value> {
    let span = call.span;
    let mut field = call.take_homes()?;
    if let Some(size) = call.keyword(&["modulus", "domain"]) {
        field.join(&size.field(span)?)?;
    }
    if let Some(j) = call.keyword(&["j"]) {
        return with_j_invariant(j, Model::Sage, &field, span);
    }
    let mut arguments = call.arguments.clone();
    if call.name == "ellinit" && arguments.len() == 2 {
        field.join(&arguments.remove(1).field(span)?)?;
    }
    let curve = match &arguments[..] {
        [Value::List(list)] if list.entries.len() == 1 && call.name == "ellinit" => {
            return with_j_invariant(&list.entries[0], Model::Pari, &field, span);
        }
        [Value::List(list)] => weierstrass(&list.entries, &field, span)?,
        [Value::Text(label), ..] => {
            return Err(span.syntax(format!("The label {} is not looked up. Give the curve's equation, or [a1, a2, a3, a4, a6].", excerpt(label))));
        }
        [Value::Conditions(curve) | Value::Variety(curve), ..] => over(curve, &field, span)?,
        [equation @ Value::Polynomial(polynomial), ..] if polynomial.formula.uses("y") => {
            return plane_model(equation.zero_set(span)?, &field, span);
        }
        [Value::Polynomial(f), ..] if f.formula.uses("x") || f.home.space.is_some() => {
            double_cover(&arguments, &field, span)?
        }
        _ => weierstrass(&sympy_invariants(call)?, &field, span)?,
    };
    Ok(curve.into())
}

/// SymPy's order is a4, a6, a1, a2, a3, and each may be given by name.
fn sympy_invariants(call: &Call) -> Result<Vec<Value>> {
    const POSITIONS: [usize; 5] = [2, 3, 4, 0, 1];
    let invariant = |(name, position): (&str, usize)| {
        call.keyword(&[name])
            .or(call.arguments.get(position))
            .cloned()
    };
    let given: Vec<Option<Value>> = INVARIANTS
        .into_iter()
        .zip(POSITIONS)
        .map(invariant)
        .collect();
    if given[3].is_none() || given[4].is_none() || call.arguments.len() > INVARIANTS.len() {
        return Err(call
            .span
            .syntax("Give an elliptic curve by its equation or by [a1, a2, a3, a4, a6]."));
    }
    let zero: Value = Formula::number(0, call.span).into();
    Ok(given
        .into_iter()
        .map(|value| value.unwrap_or_else(|| zero.clone()))
        .collect())
}

pub fn from_j(call: &mut Call) -> Result<Value> {
    let model = match call.name {
        "ellfromj" => Model::Pari,
        name if name.ends_with("Invariant") => Model::Magma,
        _ => Model::Sage,
    };
    let field = call.take_homes()?;
    with_j_invariant(call.argument(0)?, model, &field, call.span)
}

fn with_j_invariant(j: &Value, model: Model, field: &Home, span: Span) -> Result<Value> {
    let j = j.polynomial(span)?;
    let mut home = j.home.field();
    home.join(&field.field())?;
    Ok(Variety {
        j_invariant: Some((j.formula, model)),
        home,
        span,
        ..Variety::default()
    }
    .into())
}

pub fn hyperelliptic(call: &mut Call) -> Result<Value> {
    let field = call.take_homes()?;
    let is_pair = |entries: &[Value]| entries.len() == 2 && !entries.iter().all(Value::is_constant);
    let parts = match &call.arguments[..] {
        [Value::List(list)] if is_pair(&list.entries) => &list.entries,
        [Value::Variety(curve)] => return Ok(over(curve, &field, call.span)?.into()),
        parts => parts,
    };
    Ok(double_cover(parts, &field, call.span)?.into())
}

/// PARI's `hyperellpadicfrobenius(f, p, digits)`.
pub fn hyperelliptic_at_prime(call: &mut Call) -> Result<Value> {
    let field = call.argument(1)?.field(call.span)?;
    Ok(double_cover(&call.arguments[..1], &field, call.span)?.into())
}

/// y^r = f(x), with r and f in either order.
pub fn cyclic_cover(call: &mut Call) -> Result<Value> {
    let span = call.span;
    let field = call.take_homes()?;
    let (sheets, f) = match &call.arguments[..] {
        [sheets, f] | [f, sheets] if sheets.is_constant() => (sheets, univariate(f, span)?),
        _ => return Err(call.unreadable()),
    };
    let sheets = sheets.count("The degree of the cover", limits::DEGREE as usize, span)?;
    Ok(plane_curve(
        Formula::name("y", span).pow(sheets) - f.formula,
        [&f.home, &field],
        span,
    )?
    .into())
}

/// A conic by its equation, by its diagonal, or by Sage's list of all six coefficients.
pub fn conic(call: &mut Call) -> Result<Value> {
    let span = call.span;
    let Some(entries) = call.arguments.last().and_then(Value::entries) else {
        return curve(call);
    };
    let monomials: &[[&str; 2]] = match entries.len() {
        3 => &[["x", "x"], ["y", "y"], ["z", "z"]],
        6 if call.dialect == Dialect::Plain => &[
            ["x", "x"],
            ["x", "y"],
            ["x", "z"],
            ["y", "y"],
            ["y", "z"],
            ["z", "z"],
        ],
        _ => return Err(call.unreadable()),
    };
    let (coefficients, home) = gather(
        entries
            .iter()
            .map(|entry| entry.polynomial(span))
            .collect::<Result<_>>()?,
    )?;
    let term = |(coefficient, [u, v]): (Formula, &[&str; 2])| {
        coefficient * Formula::name(u, span) * Formula::name(v, span)
    };
    let form = Formula::new(
        Node::Sum(coefficients.into_iter().zip(monomials).map(term).collect()),
        span,
    );
    Ok(plane_curve(form, [&home, &call.take_homes()?], span)?.into())
}

fn over(variety: &Variety, field: &Home, span: Span) -> Result<Variety> {
    let mut variety = Variety {
        span,
        ..variety.clone()
    };
    variety.home.join(field)?;
    Ok(variety)
}

/// A curve in two variables lies in their plane, whatever other variables its ring has.
fn plane_model(variety: Variety, space: &Home, span: Span) -> Result<Value> {
    let mut curve = over(&variety, space, span)?;
    if let ([formula], Some(Space::Ring(_))) = (&curve.zeros[..], &curve.home.space) {
        let used: Vec<String> = curve
            .home
            .variables
            .iter()
            .filter(|name| formula.uses(name))
            .cloned()
            .collect();
        if used.len() == 2 && curve.home.variables.len() != 3 {
            curve.home.variables = used;
            curve.home.space = None;
        }
    }
    Ok(curve.into())
}

pub fn curve(call: &mut Call) -> Result<Value> {
    let space = call.take_homes()?;
    plane_model(call.argument(0)?.zero_set(call.span)?, &space, call.span)
}

/// The common zeros of the arguments. A variable on its own after the first says what to solve for.
pub fn zero_set(call: &mut Call) -> Result<Value> {
    let mut space = call.take_homes()?;
    if let Some(field) = call.keyword(&["modulus", "domain"]) {
        space.join(&field.field(call.span)?)?;
    }
    if ["solve", "groebner"].contains(&call.name) {
        call.arguments.truncate(1);
    }
    let system = match &call.arguments[..] {
        [] => return Err(call.unreadable()),
        [only] => only.zero_set(call.span)?,
        several => Value::list(several.to_vec()).zero_set(call.span)?,
    };
    Ok(over(&system, &space, call.span)?.into())
}

/// `solve_mod(equations, p)` and `polrootsmod(f, p)`.
pub fn zeros_modulo(call: &mut Call) -> Result<Value> {
    let system = call.argument(0)?.zero_set(call.span)?;
    let field = match call.arguments.get(1) {
        Some(prime) => Home::of_field(Mention::of_size(
            prime.polynomial(call.span)?.formula,
            Size::Residues,
        )),
        None => Home::default(),
    };
    Ok(over(&system, &field, call.span)?.into())
}

pub fn jacobian(call: &mut Call) -> Result<Value> {
    let mut curve = call.argument(0)?.zero_set(call.span)?;
    curve.notes.push("The Jacobian is read as its curve: the report gives the order of the Jacobian, which is L(1).".to_owned());
    Ok(curve.into())
}

/// Another model, which has the same smooth curve.
pub fn same_curve(call: &mut Call) -> Result<Value> {
    let mut curve = call.argument(0)?.zero_set(call.span)?;
    curve.notes.push(format!(
        "{} is read as the model that it starts from.",
        excerpt(call.name)
    ));
    Ok(curve.into())
}

/// A variety or a polynomial over another field, or over the extension of a given degree.
pub fn change_field(call: &mut Call) -> Result<Value> {
    let span = call.span;
    if let [Value::Field(_), _] = call.arguments[..] {
        call.arguments.swap(0, 1);
    }
    let mut variety = call.argument(0)?.zero_set(span)?;
    let target = call.argument(1)?;
    let field = match target {
        Value::Polynomial(degree) if variety.home.has_size() => {
            extend_degree(&variety.home, &degree.formula, None).ok_or_else(|| call.unreadable())?
        }
        _ => target.field(span)?,
    };
    // An element of the old field has no one image in another, so then the two must agree.
    if !variety.formulas().any(Formula::uses_generator) {
        variety
            .home
            .mentions
            .retain(|mention| mention.parameter.is_some());
    }
    variety.home.join(&field)?;
    Ok(match call.argument(0)? {
        Value::Polynomial(_) => Value::Polynomial(Polynomial {
            formula: variety.zeros.remove(0),
            home: Rc::new(variety.home),
        }),
        _ => variety.into(),
    })
}

pub fn not_built(call: &mut Call) -> Result<Value> {
    Err(call.span.syntax(format!(
        "The variety that {} makes is not worked out here. Give its equation.",
        excerpt(call.name)
    )))
}
