//! The fields of a request other than the equation. Each goes the same way, from text to a value.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::field::modulus;
use super::formula::Formula;
use super::mention::Mention;
use super::span::{Span, excerpt};
use super::tokens::{Token, tokenize};
use super::values::{self, Value};
use super::{limits, statements, text};
use crate::error::{Error, ErrorCode, Result};
use crate::request::Request;

pub struct Boxes {
    /// What the boxes of the field and of the modulus say.
    pub field: Vec<Mention>,
    pub degree: Option<usize>,
    pub precision: Option<u32>,
    pub extensions: Option<u32>,
    pub method: Option<String>,
    pub at: Option<Element>,
    pub is_sample: bool,
}

/// An element of the field, before the field is known.
pub struct Element {
    pub formula: Formula,
    pub text: String,
}

pub fn read(request: &Request) -> Result<Boxes> {
    let precision = whole_number(
        &request.precision,
        "The precision",
        ErrorCode::Syntax,
        limits::PRECISION,
    )?;
    let mut mentions = Vec::new();
    if let Some(text) = filled(&request.p) {
        mentions = field(text).map_err(in_field)?;
    }
    if let Some(text) = filled(&request.modulus) {
        let typed = value(text)
            .and_then(|value| values::modulus(&value, Span::default()))
            .map_err(modulus::unreadable)?;
        mentions.push(Mention::of_modulus(typed.formula));
    }
    let degree = whole_number(
        &request.n,
        "The extension degree n",
        ErrorCode::Field,
        limits::EXTENSION_DEGREE as u32,
    )?;
    Ok(Boxes {
        field: mentions,
        is_sample: request.is_sample,
        degree: degree.map(|n| n as usize),
        precision,
        extensions: whole_number(
            &request.extensions,
            "The number of extensions",
            ErrorCode::Syntax,
            limits::EXTENSIONS,
        )?,
        method: filled(&request.method)
            .map(str::to_lowercase)
            .filter(|name| name != "auto"),
        at: filled(&request.at)
            .map(element)
            .transpose()
            .map_err(in_at)?,
    })
}

fn filled(text: &str) -> Option<&str> {
    Some(text.trim()).filter(|text| !text.is_empty())
}

fn tokens(text: &str) -> Result<Vec<Token>> {
    let plain = text::plain(text)?;
    if !plain.comments.is_empty() || !plain.output.is_empty() {
        return Err(Error::new(
            ErrorCode::Syntax,
            "Give one value, with no comment beside it.",
        ));
    }
    tokenize(&plain)
}

fn value(text: &str) -> Result<Value> {
    values::evaluate(&statements::read_expression(&tokens(text)?, values::role)?)
}

fn field(text: &str) -> Result<Vec<Mention>> {
    let expression = statements::read_field(&tokens(text)?, values::role)?;
    Ok(values::evaluate(&expression)?
        .field(expression.span)?
        .mentions)
}

/// Spans and fixes refer to the equation alone.
fn in_field(error: Error) -> Error {
    match error.code {
        ErrorCode::Syntax => Error::new(
            ErrorCode::Field,
            "This field cannot be read. Write a prime or a prime power: 7, 49, 7^2 or GF(7^2).",
        ),
        code => Error::new(code, error.message),
    }
}

pub fn in_at(error: Error) -> Error {
    Error::new(error.code, format!("In the value 'at': {}", error.message))
}

/// With or without `t =` before it.
pub fn element(text: &str) -> Result<Element> {
    let after_name = text
        .split_once('=')
        .filter(|(name, _)| name.trim().chars().count() == 1)
        .map_or(text, |(_, value)| value);
    let unreadable = |_| {
        Error::new(
            ErrorCode::Syntax,
            "Give one element of the field, such as 2 or a + 1.",
        )
    };
    let element = value(after_name)?
        .polynomial(Span::default())
        .map_err(unreadable)?;
    Ok(Element {
        formula: element.formula,
        text: text.to_owned(),
    })
}

pub fn integer(text: &str, subject: &str) -> Result<BigInt> {
    value(text)?.whole_number(subject, Span::default())
}

/// A number from 1 to `limit`, or `None` for a blank text.
fn whole_number(text: &str, subject: &str, code: ErrorCode, limit: u32) -> Result<Option<u32>> {
    let Some(text) = filled(text).filter(|text| !text.eq_ignore_ascii_case("auto")) else {
        return Ok(None);
    };
    let too_large = || Error::limit(format!("{subject} is past the limit of {limit}."));
    match value(text).and_then(|value| value.whole_number(subject, Span::default())) {
        Ok(number) if number.is_positive() => number
            .to_u32()
            .filter(|&number| number <= limit)
            .map(Some)
            .ok_or_else(too_large),
        Err(error) if error.code == ErrorCode::Limit => Err(too_large()),
        _ => Err(Error::new(
            code,
            format!(
                "{subject} must be a positive whole number, not '{}'.",
                excerpt(text)
            ),
        )),
    }
}
