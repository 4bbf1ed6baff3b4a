//! From the form to the design of an experiment.

use std::ops::RangeInclusive;

use zetascope::{Error, ErrorCode};
use zetascope_worker::{Census, Design, MOST_TASKS};

use crate::form::{Form, Mode};

/// What a blank field stands for.
pub const DEFAULT_BOUND: &str = "3000";
pub const DEFAULT_RANKS_FIELD: &str = "7";
pub const DEFAULT_DEGREES: &str = "6, 12";
pub const DEFAULT_COUNT: &str = "1000";
pub const DEFAULT_SEED: &str = "0";

const MOST_DEGREES: usize = 8;

/// The design that `form` asks for, in any mode but those of one variety and of a batch.
pub fn of(form: &Form) -> Result<Design, Error> {
    let request = form.request.clone();
    Ok(match form.mode {
        Mode::Primes => {
            let bound = or(&form.bound, DEFAULT_BOUND).replace([',', ' ', '_'], "");
            Design::Primes {
                request,
                bound: number(&bound, "The bound on the primes", 3..=1_000_000)?,
            }
        }
        Mode::Ranks => Design::Ranks(census(form)?),
        _ => Design::Family(request),
    })
}

fn census(form: &Form) -> Result<Census, Error> {
    let mut degrees = Vec::new();
    for text in or(&form.degrees, DEFAULT_DEGREES)
        .split([',', ';', ' '])
        .filter(|text| !text.is_empty())
    {
        let degree = number(text, "Each degree", 1..=600)? as usize;
        if !degrees.contains(&degree) {
            degrees.push(degree);
        }
    }
    if !(1..=MOST_DEGREES).contains(&degrees.len()) {
        return Err(Error::new(
            ErrorCode::Limit,
            format!("Give from 1 to {MOST_DEGREES} degrees, such as 6, 12."),
        ));
    }
    let most = (MOST_TASKS / degrees.len()) as u64;
    Ok(Census {
        field: or(&form.request.p, DEFAULT_RANKS_FIELD).to_owned(),
        count: number(
            or(&form.count, DEFAULT_COUNT),
            "The number of curves",
            1..=most,
        )? as usize,
        seed: number(
            or(&form.seed, DEFAULT_SEED),
            "The seed",
            0..=u32::MAX.into(),
        )?,
        degrees,
    })
}

fn or<'a>(text: &'a str, default: &'a str) -> &'a str {
    Some(text.trim())
        .filter(|text| !text.is_empty())
        .unwrap_or(default)
}

fn number(text: &str, subject: &str, range: RangeInclusive<u64>) -> Result<u64, Error> {
    let parsed = text.parse().ok();
    parsed
        .filter(|number| range.contains(number))
        .ok_or_else(|| {
            let code = if parsed.is_some() {
                ErrorCode::Limit
            } else {
                ErrorCode::Syntax
            };
            Error::new(
                code,
                format!(
                    "{subject} must be a whole number from {} to {}.",
                    range.start(),
                    range.end()
                ),
            )
        })
}
