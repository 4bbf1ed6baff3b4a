//! An expression over a field to an equation in a space.

use super::ambient::{Chart, chart};
use super::budget::Budget;
use super::expand::{Expansion, Scope, expand};
use super::field::Ground;
use super::latex::listed;
use super::span::{Span, excerpt};
use super::statement::LABELS;
use super::syntax::{Expression, Node, parse};
use super::token::{Token, tokenize};
use super::{group, in_box, names};
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::arith::Field;
use crate::error::{Error, ErrorCode, Result};
use crate::variety::{Ambient, Equation, Family};

/// `expression` = 0, or its fibre at the text `at`.
pub fn build(
    expression: &Expression,
    scope: Scope,
    ground: &Ground,
    at: &str,
    notes: &mut Vec<String>,
) -> Result<Equation> {
    let field = &ground.field;
    let mut budget = Budget::new(field);
    let Expansion {
        polynomial: typed,
        cleared,
    } = expand(expression, &scope, &mut budget)?;
    let mut variables = scope.variables;
    if !cleared.is_empty() {
        let factors: Vec<String> = cleared
            .iter()
            .map(|f| excerpt(&f.to_text(&variables, &field.generator)))
            .take(10)
            .collect();
        notes.push(format!(
            "Denominators were cleared: {}.",
            factors.join(", ")
        ));
    }
    let place_of = |wanted: &str| {
        variables
            .iter()
            .position(|name| name == wanted)
            .filter(|&i| typed.degree_in(i) > 0)
    };
    let parameter = match &ground.parameter {
        Some(name) => place_of(name).or_else(|| place_of(&name.to_uppercase())),
        None => place_of("t").or_else(|| place_of("T")),
    };
    let fibre = match (parameter, at.trim().is_empty()) {
        (_, true) => None,
        (Some(t), false) => Some((
            t,
            read_value(at, ground, &mut budget).map_err(|e| in_box(e, None, "the value 'at'"))?,
        )),
        (None, false) => {
            notes
                .push("The equation has no parameter t, so the value 'at' is not used.".to_owned());
            None
        }
    };
    let polynomial = match &fibre {
        Some((t, value)) => {
            notes.push(format!(
                "This is the fibre at {} = {}.",
                variables[*t],
                excerpt(at.trim())
            ));
            specialise(&typed, *t, value, &mut budget, expression.span)?
        }
        None => typed.clone(),
    };
    if budget.changed_lift && cleared.is_empty() {
        notes.push(format!(
            "A large power or a quotient of constants was reduced modulo {} before lifting.",
            field.p
        ));
    }
    refuse_degenerate(&polynomial, &variables, field, expression.span)?;

    let is_coordinate =
        |&i: &usize| typed.degree_in(i) > 0 && fibre.as_ref().is_none_or(|(t, _)| *t != i);
    let places: Vec<usize> = (0..variables.len()).filter(is_coordinate).collect();
    let Chart {
        ambient,
        places,
        note,
    } = match places[..] {
        [only] => return Ok(line(&polynomial, only, variables.swap_remove(only), field)),
        _ => chart(&typed, &variables, &places, parameter)?,
    };
    notes.extend(note);
    if let Some(t) = ground
        .parameter
        .as_ref()
        .filter(|_| ambient != Ambient::FunctionField && fibre.is_none())
    {
        return Err(Error::geometry(format!(
            "A curve over F_q({t}) has an equation in {t} and two more variables. Give one, or leave ({t}) out of the field."
        )));
    }
    let family = fibre.map(|(t, at)| Family {
        polynomial: typed.select(&[&places[..], &[t]].concat()),
        at,
    });
    let variables: Vec<String> = places.iter().map(|&i| variables[i].clone()).collect();
    let polynomial = polynomial.select(&places);
    if let Some(lost) =
        (0..places.len()).find(|&i| polynomial.degree_in(i) == 0 && polynomial.degree() > 1)
    {
        return Err(Error::geometry(format!(
            "{} drops out of this fibre, which is a singular cone.",
            variables[lost]
        )));
    }
    Ok(Equation {
        field: field.clone(),
        ambient,
        variables,
        polynomial,
        family,
    })
}

/// A field element, with or without `t =` before it.
fn read_value(text: &str, ground: &Ground, budget: &mut Budget) -> Result<Constant> {
    let tokens = tokenize(text, &[])?;
    let tokens: &[Token] = match group::trim(&tokens, "\n") {
        [name, equals, value @ ..] if name.name().is_some() && equals.is('=') => value,
        value => value,
    };
    if tokens.is_empty() || tokens.iter().any(|token| token.is('=')) {
        return Err(Error::new(
            ErrorCode::Syntax,
            "Give one element of the field, such as 2 or a + 1.",
        ));
    }
    let value: Expression = parse(tokens, "", &mut Vec::new())?;
    let mut constants = names::generator_names(ground);
    if ground.field.degree() > 1 {
        constants.push((
            ground.field.generator.clone(),
            Constant::generator(&ground.field),
        ));
    }
    if let Node::Name(name) = &value.node
        && constants.is_empty()
    {
        let message = format!(
            "{} is not an element of a prime field. Give the degree n, or a number.",
            excerpt(name)
        );
        return Err(Error::new(ErrorCode::Field, message));
    }
    let expansion = expand(
        &value,
        &Scope {
            variables: Vec::new(),
            constants,
        },
        budget,
    )?;
    Ok(expansion
        .polynomial
        .as_constant()
        .expect("there are no variables"))
}

fn specialise(
    family: &ExactPolynomial,
    t: usize,
    value: &Constant,
    budget: &mut Budget,
    span: Span,
) -> Result<ExactPolynomial> {
    let mut fibre = ExactPolynomial::default();
    for (power, coefficient) in family.coefficients_in(t).iter().enumerate() {
        let Some(exponents) = coefficient.terms.keys().next() else {
            continue;
        };
        let factor = ExactPolynomial::constant(
            budget.pow_constant(value, &power.into(), span)?,
            exponents.len(),
        );
        let term = budget.mul(coefficient, &factor, span)?;
        budget.add(&mut fibre, term, span)?;
    }
    Ok(fibre)
}

/// Refuses what is zero or constant modulo p, or of degree above 1 in a single variable.
fn refuse_degenerate(
    polynomial: &ExactPolynomial,
    names: &[String],
    field: &Field,
    span: Span,
) -> Result<()> {
    let p = &field.p;
    let mut reduced = polynomial.clone();
    reduced.terms.retain(|_, c| !c.vanishes_modulo(p));
    let there = if reduced == *polynomial {
        String::new()
    } else {
        format!(" modulo {p}")
    };
    let present: Vec<&String> = names
        .iter()
        .enumerate()
        .filter(|&(i, _)| reduced.degree_in(i) > 0)
        .map(|(_, name)| name)
        .collect();
    let message = match present[..] {
        _ if reduced.is_zero() => {
            format!(
                "Every term vanishes{there}: the equation says zero equals zero. Check it, and the prime."
            )
        }
        [] => format!(
            "The equation is constant{there}: it has no variable. Give one such as y^2 = x^5 - x + 1."
        ),
        [only] if reduced.degree() > 1 => format!(
            "The equation has only the variable {}{there}, so it defines points or several components, not a curve. For a hyperelliptic curve write y^2 = f(x).",
            excerpt(only)
        ),
        _ => return Ok(()),
    };
    Err(span.error(ErrorCode::Geometry, message))
}

/// The line in the plane on which one variable is constant.
fn line(polynomial: &ExactPolynomial, place: usize, name: String, field: &Field) -> Equation {
    let other = ["x", "y", "z"]
        .into_iter()
        .find(|other| !name.eq_ignore_ascii_case(other) && field.generator != *other);
    let other = other
        .expect("two names exclude at most two letters")
        .to_owned();
    let is_first = other != "x";
    let widen = |e: u32| if is_first { vec![e, 0] } else { vec![0, e] };
    Equation {
        field: field.clone(),
        ambient: Ambient::AffinePlane,
        variables: if is_first {
            vec![name, other]
        } else {
            vec![other, name]
        },
        polynomial: polynomial
            .terms
            .iter()
            .map(|(e, c)| (widen(e[place]), c.clone()))
            .collect(),
        family: None,
    }
}

/// The equation as text that reads back to the same polynomial. An affine one has its terms in y on the left.
pub fn echo(equation: &Equation) -> String {
    let Equation {
        field,
        ambient,
        variables,
        polynomial,
        ..
    } = equation;
    let mut variables: Vec<String> = variables
        .iter()
        .map(|name| names::unmistakable(name, variables))
        .collect();
    let has = |name: &str| equation.variables.iter().any(|variable| variable == name);
    if *ambient == Ambient::FunctionField
        && !variables[2].eq_ignore_ascii_case("t")
        && !has("t")
        && field.generator != "t"
    {
        variables[2] = "t".to_owned();
    }
    let text = |side: &ExactPolynomial| side.to_text(&variables, &field.generator);
    if *ambient == Ambient::Projective {
        return format!("{} = 0", text(polynomial));
    }
    let mut parts = vec![ExactPolynomial::default(); polynomial.degree_in(1) as usize + 1];
    for (exponents, c) in &polynomial.terms {
        parts[exponents[1] as usize].add_term(exponents.clone(), c.clone());
    }
    let right = parts.remove(0).neg();
    // Alone on the left, such a name would label the right side, or give the field.
    let is_label = |side: &str| listed(LABELS, names::parts(side).0);
    let left = parts.iter().rev().filter(|part| !part.is_zero()).map(text);
    match left.reduce(|sum, part| sum + " + " + &part) {
        Some(left) if !is_label(&left) => {
            format!("{} = {}", left.replace("+ -", "- "), text(&right))
        }
        _ => {
            let whole = text(polynomial);
            format!("{}{whole} = 0", if is_label(&whole) { "1*" } else { "" })
        }
    }
}
