//! One field from everything that a request says about it.

mod conway;
mod modulus;
mod prime;
pub mod spelling;

use num_bigint::BigUint;

use self::spelling::Mention;
use super::token::tokenize;
use super::{in_box, limits, whole_number};
use crate::algebra::exact::Constant;
use crate::arith::Field;
use crate::error::{Error, ErrorCode, Result};
use crate::request::Request;

/// A field, with the names that the user gave its parts.
pub struct Ground {
    pub field: Field,
    /// The generator's name and value, if the user named it.
    pub named_generator: Option<(String, Constant)>,
    /// The t of F_q(t), if the field was written so.
    pub parameter: Option<String>,
}

/// `in_text` is what the equation's text says of the field.
pub fn resolve(request: &Request, in_text: &[Mention]) -> Result<Ground> {
    let mut mentions = Vec::new();
    if !request.p.trim().is_empty() {
        let mention = tokenize(&request.p, &[]).and_then(|tokens| spelling::read(&tokens));
        mentions.push(Mention {
            span: None,
            ..mention.map_err(|error| in_box(error, Some(ErrorCode::Field), ""))?
        });
    }
    if !request.modulus.trim().is_empty() {
        let tokens = tokenize(&request.modulus, &[])
            .map_err(|error| in_box(error, Some(ErrorCode::Field), "the modulus"))?;
        mentions.push(Mention {
            modulus: Some(tokens),
            ..Mention::default()
        });
    }
    mentions.extend_from_slice(in_text);
    let (p, size_degree) = size(&mentions)?;

    let mut moduli = mentions
        .iter()
        .filter_map(|mention| mention.modulus.as_ref());
    let typed = moduli
        .next()
        .map(|tokens| modulus::read(tokens, &p))
        .transpose()?;
    for tokens in moduli {
        if typed != Some(modulus::read(tokens, &p)?) {
            return Err(Error::new(
                ErrorCode::Field,
                "Two different moduli are given. Keep one.",
            ));
        }
    }
    let asked = whole_number(
        &request.n,
        "The extension degree n",
        ErrorCode::Field,
        limits::EXTENSION_DEGREE as u32,
    )?;
    let degrees = [
        (
            "the size of the field",
            (size_degree > 1).then_some(size_degree),
        ),
        ("n", asked.map(|n| n as usize)),
        (
            "the modulus",
            typed.as_ref().map(|typed| typed.coefficients.len() - 1),
        ),
    ];
    let mut degrees = degrees
        .into_iter()
        .filter_map(|(source, degree)| Some((source, degree?)));
    let (source, n) = degrees.next().unwrap_or(("", 1));
    check_degree(n)?;
    if let Some((other, m)) = degrees.find(|&(_, m)| m != n) {
        let message = format!(
            "The degree over F_{p} is {n} by {source}, but {m} by {other}. Make them agree."
        );
        return Err(Error::new(ErrorCode::Field, message));
    }

    let letter = typed
        .as_ref()
        .map(|typed| typed.letter.clone())
        .filter(|letter| !letter.eq_ignore_ascii_case("x"));
    let name = mentions
        .iter()
        .find_map(|mention| mention.generator.clone())
        .or(letter);
    let coefficients = match typed {
        Some(typed) => typed.coefficients,
        None if n == 1 => Field::prime(p.clone()).modulus,
        None => modulus::default(&p, n)?,
    };
    let has_generator = n > 1 || mentions.iter().any(|mention| mention.modulus.is_some());
    let field = Field {
        p: p.clone(),
        modulus: coefficients,
        generator: name.clone().unwrap_or_else(|| "a".to_owned()),
    };
    Ok(Ground {
        named_generator: name
            .filter(|_| has_generator)
            .map(|name| (name, Constant::generator(&field))),
        field: if n == 1 { Field::prime(p) } else { field },
        parameter: mentions
            .iter()
            .find_map(|mention| mention.parameter.clone()),
    })
}

/// The p and n on which all mentions agree.
fn size(mentions: &[Mention]) -> Result<(BigUint, usize)> {
    let mut sizes = mentions
        .iter()
        .filter_map(|mention| Some((mention.size.as_ref()?, mention.span)));
    let Some((first, _)) = sizes.next() else {
        return Err(Error::new(
            ErrorCode::Field,
            "No field is given. Give a prime, such as 7, or a field, such as GF(7^2).",
        ));
    };
    let Some((second, span)) = sizes.find(|(size, _)| *size != first) else {
        return Ok(first.clone());
    };
    let [first, second] = [first, second].map(|(p, n)| {
        if *n == 1 {
            format!("F_{p}")
        } else {
            format!("F_({p}^{n})")
        }
    });
    let message = format!("Two fields are given, {first} and {second}. Keep one.");
    Err(span.unwrap_or_default().error(ErrorCode::Field, message))
}

fn check_degree(n: usize) -> Result<()> {
    if n > limits::EXTENSION_DEGREE {
        return Err(Error::limit(format!(
            "The extension degree n is past the limit of {}.",
            limits::EXTENSION_DEGREE
        )));
    }
    Ok(())
}
