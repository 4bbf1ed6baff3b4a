//! From text to a field and a polynomial.

mod ambient;
mod budget;
mod cancel;
mod clause;
mod constructor;
mod equation;
mod expand;
mod field;
mod group;
mod integer;
#[cfg(any(test, fuzzing))]
pub mod invariants;
mod latex;
mod limits;
mod long_names;
mod names;
mod residue;
mod span;
mod statement;
mod syntax;
#[cfg(test)]
mod tests;
mod token;
mod unicode;

use num_traits::{Signed, ToPrimitive};

use self::integer::WholeNumbers;
use self::statement::Statement;
use self::token::tokenize;
use crate::error::{Error, ErrorCode, Result};
use crate::request::Request;
use crate::variety::Equation;

/// A request, read and found within the limits.
#[derive(Clone, Debug)]
pub struct Problem {
    pub equation: Equation,
    /// The equation as understood; it parses back to the same thing.
    pub echo: String,
    pub precision: Option<u32>,
    /// The method's name in lower case, or `None` for `auto`.
    pub method: Option<String>,
    /// Sentences on how the text was read.
    pub notes: Vec<String>,
}

impl Problem {
    /// The request that has the echo for its equation.
    fn echoed(&self) -> Request {
        let field = &self.equation.field;
        Request {
            modulus: field.modulus_text().unwrap_or_default(),
            ..Request::new(&self.echo, field.p.to_string())
        }
    }
}

/// Reads every field of a request.
pub fn read(request: &Request) -> Result<Problem> {
    let problem = read_either_way(request)?;
    let Equation {
        variables,
        polynomial,
        ..
    } = &problem.equation;
    let Some(name) = variables
        .iter()
        .find(|name| names::parts(name).0.chars().count() > 1)
    else {
        return Ok(problem);
    };
    // Only its surroundings tell a long name from a product, so the reading must survive simplifying them.
    let is_stable = read_either_way(&problem.echoed()).map_or_else(
        |error| error.code == ErrorCode::Limit,
        |again| again.equation.polynomial == *polynomial,
    );
    let message = format!(
        "{} may be one variable or a product. Give each variable one letter, and write * in products.",
        span::excerpt(name)
    );
    let whole = span::Span {
        start: 0,
        end: request.equation.chars().count(),
    };
    if is_stable {
        Ok(problem)
    } else {
        Err(whole.syntax(message))
    }
}

/// Reads words as products and, if that makes no variety, as names.
fn read_either_way(request: &Request) -> Result<Problem> {
    let long_names::LongNames { certain, possible } =
        long_names::find(&tokenize(&request.equation, &[])?);
    read_with_names(request, &certain).or_else(|error| match error.code {
        ErrorCode::Geometry if !possible.is_empty() => {
            read_with_names(request, &[certain, possible].concat()).or(Err(error))
        }
        _ => Err(error),
    })
}

fn read_with_names(request: &Request, long_names: &[String]) -> Result<Problem> {
    let text = &request.equation;
    let Statement {
        expression,
        mentions,
        mut notes,
    } = statement::read(tokenize(text, long_names)?, text)?;
    if !long_names.is_empty() {
        notes.push(format!(
            "Each of these is read as one variable: {}.",
            span::excerpt(&long_names.join(", "))
        ));
    }
    let precision = whole_number(
        &request.precision,
        "The precision",
        ErrorCode::Syntax,
        limits::PRECISION,
    )?;
    let mut ground = field::resolve(request, &mentions)?;
    let scope = names::scope(&expression.names(), &mut ground, text, &mut notes)?;
    let equation = equation::build(&expression, scope, &ground, &request.at, &mut notes)?;
    notes.dedup();
    let method = Some(request.method.trim().to_lowercase())
        .filter(|name| !name.is_empty() && name != "auto");
    Ok(Problem {
        echo: equation::echo(&equation),
        equation,
        precision,
        method,
        notes,
    })
}

/// An error in a field of the request other than the equation, which is the only one that spans and fixes refer to.
fn in_box(error: Error, for_syntax: Option<ErrorCode>, place: &str) -> Error {
    let code = for_syntax
        .filter(|_| error.code == ErrorCode::Syntax)
        .unwrap_or(error.code);
    Error::new(
        code,
        if place.is_empty() {
            error.message
        } else {
            format!("In {place}: {}", error.message)
        },
    )
}

/// A number from 1 to `limit`, or `None` for a blank text.
fn whole_number(text: &str, subject: &str, code: ErrorCode, limit: u32) -> Result<Option<u32>> {
    let text = text.trim();
    if text.is_empty() || text.eq_ignore_ascii_case("auto") {
        return Ok(None);
    }
    let numbers = WholeNumbers {
        subject,
        most_bits: 32,
        field: None,
    };
    let too_large = || Error::limit(format!("{subject} is past the limit of {limit}."));
    let tokens = tokenize(text, &[])
        .ok()
        .filter(|tokens| !tokens.iter().any(|token| token.is('=')));
    match tokens.map(|tokens| numbers.evaluate(&syntax::parse(&tokens, "", &mut Vec::new())?)) {
        Some(Ok(value)) if value.is_positive() => value
            .to_u32()
            .filter(|&v| v <= limit)
            .map(Some)
            .ok_or_else(too_large),
        Some(Err(error)) if error.code == ErrorCode::Limit => Err(too_large()),
        _ => Err(Error::new(
            code,
            format!(
                "{subject} must be a positive whole number, not '{}'.",
                span::excerpt(text)
            ),
        )),
    }
}
