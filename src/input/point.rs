//! The point of a request: a sum of multiples of points, such as `3*(5, 1) - (6, 3)`, on an elliptic curve.

use num_bigint::BigInt;

use super::boxes;
use super::formula::Formula;
use super::limits;
use super::span::excerpt;
use crate::algebra::exact::Constant;
use crate::error::{Error, ErrorCode, Result};
use crate::variety::elliptic::{EllipticModel, Point};
use crate::variety::{Equation, Variety};

/// The most points in a sum.
const MOST_TERMS: usize = 20;
/// The most bits in all their multiples together, and in the size of the field.
const MOST_MULTIPLE_BITS: u64 = 4096;
const MOST_FIELD_BITS: u64 = 1100;

pub struct Term {
    factor: BigInt,
    coordinates: [boxes::Element; 2],
}

/// Its terms, before the field is known.
pub fn read(text: &str) -> Result<Vec<Term>> {
    if text.chars().count() > limits::TEXT_LENGTH {
        return Err(Error::limit("The text of the point is too long."));
    }
    let bracketed;
    let mut rest = text.trim();
    if !rest.is_empty() && first_pair(rest).is_none() {
        bracketed = format!("({rest})");
        rest = &bracketed;
    }
    let mut terms = Vec::new();
    while !rest.trim().is_empty() {
        let [before, x, y, after] = first_pair(rest).ok_or_else(unreadable)?;
        if !terms.is_empty() && !before.trim_start().starts_with(['+', '-', '−']) {
            return Err(unreadable());
        }
        if terms.len() == MOST_TERMS {
            return Err(Error::limit(format!(
                "A sum may have up to {MOST_TERMS} points."
            )));
        }
        terms.push(Term {
            factor: factor(before).map_err(in_point)?,
            coordinates: [
                boxes::element(x).map_err(in_point)?,
                boxes::element(y).map_err(in_point)?,
            ],
        });
        rest = after;
    }
    if terms.iter().map(|term| term.factor.bits()).sum::<u64>() > MOST_MULTIPLE_BITS {
        return Err(Error::limit(format!(
            "The multiples of the points may have up to {MOST_MULTIPLE_BITS} bits in all."
        )));
    }
    Ok(terms)
}

/// The sum, on the elliptic model of the equation. `value` gives the element of the field that a formula names.
pub fn sum(
    terms: &[Term],
    equation: Option<&Equation>,
    mut value: impl FnMut(&Formula) -> Result<Constant>,
) -> Result<Point> {
    let model = model(equation)?;
    let curve = &model.curve;
    let mut sum = None;
    for Term {
        factor,
        coordinates: [x, y],
    } in terms
    {
        let mut element = |typed: &boxes::Element| {
            value(&typed.formula)
                .map(|c| c.to_ring(&curve.ring))
                .map_err(in_point)
        };
        let point = [element(x)?, element(y)?];
        if !curve.contains(&point) {
            let pair = format!("({}, {})", excerpt(x.text.trim()), excerpt(y.text.trim()));
            return Err(Error::geometry(match model.coordinates {
                Some([0, 1]) => format!("The point {pair} is not on the curve."),
                _ => format!(
                    "The point {pair} is not on {}, the Weierstrass model in which this curve's points are added.",
                    curve.format()
                ),
            }));
        }
        sum = curve.add(&sum, &curve.multiple(&Some(point), factor));
    }
    Ok(sum)
}

fn model(equation: Option<&Equation>) -> Result<EllipticModel> {
    if equation.is_some_and(|equation| equation.field.order().bits() > MOST_FIELD_BITS) {
        return Err(Error::limit(format!(
            "Points are added over fields of up to 2^{MOST_FIELD_BITS} elements."
        )));
    }
    let variety = equation.and_then(|equation| Variety::new(equation).ok());
    let model = variety
        .as_ref()
        .and_then(Variety::curve)
        .and_then(EllipticModel::of_any_model);
    model.ok_or_else(|| Error::geometry("A point needs an elliptic curve, such as y^2 = x^3 + x + 1. Give one, or leave the point out."))
}

/// What is before the first outer bracket that holds a comma, its two halves, and what is after it.
fn first_pair(text: &str) -> Option<[&str; 4]> {
    let mut depth = 0usize;
    let mut open = 0;
    let mut comma = None;
    for (place, character) in text.char_indices() {
        match character {
            '(' | '[' => {
                if depth == 0 {
                    open = place;
                }
                depth += 1;
            }
            ',' if depth == 1 => comma = Some(place),
            ')' | ']' => depth = depth.checked_sub(1)?,
            _ => {}
        }
        if let (0, Some(comma)) = (depth, comma) {
            return Some([
                &text[..open],
                &text[open + 1..comma],
                &text[comma + 1..place],
                &text[place + 1..],
            ]);
        }
    }
    None
}

/// From what stands before a point: a sign, a whole number and a `*`, each of which may be missing.
fn factor(text: &str) -> Result<BigInt> {
    match text.trim().trim_end_matches(['*', '·']).trim() {
        "" | "+" => Ok(1.into()),
        "-" | "−" => Ok((-1).into()),
        number => boxes::integer(number, "The multiple of a point"),
    }
}

fn unreadable() -> Error {
    Error::new(
        ErrorCode::Syntax,
        "This point cannot be read. Write (5, 1), or a sum such as 3*(5, 1) - (6, 3).",
    )
}

fn in_point(error: Error) -> Error {
    Error::new(error.code, format!("In the point: {}", error.message))
}
