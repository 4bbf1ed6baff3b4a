//! One field from everything that a request says about it.

mod conway;
pub mod modulus;
mod size;

use size::PrimePower;

use super::mention::{Mention, Modulus};
use super::name;
use super::span::Span;
use crate::algebra::exact::Constant;
use crate::arith::Field;
use crate::error::{Error, ErrorCode, Result};

/// What each part of a request says of the field.
pub struct Sources<'a> {
    /// The boxes of the field and of the modulus.
    pub boxes: &'a [Mention],
    /// The box of n.
    pub degree: Option<usize>,
    /// Clauses such as "over F_7".
    pub stated: &'a [Mention],
    /// The fields of the variety's coefficients, among which may be the prime field.
    pub own: &'a [Mention],
}

/// A field, with the names that the user gave its parts.
#[derive(Clone)]
pub struct Ground {
    pub field: Field,
    /// The value of the generator. That of a prime field with no modulus is 1, as in Sage and Magma.
    pub generator: Constant,
    /// The name that the user gave it.
    pub generator_name: Option<String>,
    pub origin: Origin,
    /// The t of F_q(t), if the field was written so.
    pub parameter: Option<String>,
}

/// Where the modulus comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// It is the user's, or Conway's, or there is none.
    Agreed,
    /// The table has no Conway polynomial, so it is our own.
    OwnChoice,
    /// It is our default, where the text has another system choose its own in the way that this phrase says.
    NotTheirs(&'static str),
}

impl Sources<'_> {
    fn all(&self) -> impl Iterator<Item = &Mention> {
        self.boxes.iter().chain(self.stated).chain(self.own)
    }
}

pub fn resolve(sources: &Sources) -> Result<Ground> {
    let size = agreed_size(sources)?;
    let typed = typed_modulus(sources, &size)?;
    let n = agreed_degree(sources, &size, typed.as_ref())?;
    let p = size.p;

    let letter = typed.as_ref().map(|typed| typed.letter.clone());
    let name = sources
        .all()
        .find_map(|mention| mention.generator.clone())
        .or(letter);
    let name = name.filter(|name| !name.eq_ignore_ascii_case("x") && (n > 1 || typed.is_some()));
    let foreign = sources.all().find_map(|mention| match mention.modulus {
        Modulus::Foreign(chooser) => Some(Origin::NotTheirs(chooser)),
        _ => None,
    });
    let (coefficients, origin) = match typed {
        Some(typed) => (typed.coefficients, Origin::Agreed),
        None if n == 1 => (
            vec![(-1).into(), 1.into()],
            foreign.unwrap_or(Origin::Agreed),
        ),
        None => {
            let default = modulus::default(&p, n)?;
            let origin = if default.is_conway {
                Origin::Agreed
            } else {
                Origin::OwnChoice
            };
            (default.coefficients, foreign.unwrap_or(origin))
        }
    };
    let is_printable =
        |name: &String| name::is_letter(name) && name.starts_with(char::is_alphabetic);
    let printed_name = name
        .clone()
        .filter(is_printable)
        .unwrap_or_else(|| "a".to_owned());
    let field = Field {
        p: p.clone(),
        modulus: coefficients,
        generator: printed_name,
    };
    Ok(Ground {
        generator: Constant::generator(&field),
        field: if n == 1 { Field::prime(p) } else { field },
        generator_name: name,
        origin,
        parameter: sources.all().find_map(|mention| mention.parameter.clone()),
    })
}

/// An error in a box has no place in the equation.
fn without_span(error: Error) -> Error {
    Error::new(error.code, error.message)
}

/// The size on which all sources agree.
fn agreed_size(sources: &Sources) -> Result<PrimePower> {
    let mut agreed = None;
    for mention in sources.boxes {
        agree(
            &mut agreed,
            size::of(mention, None).map_err(without_span)?,
            Span::default(),
        )?;
    }
    let (in_terms_of_p, stated): (Vec<_>, Vec<_>) = sources
        .stated
        .iter()
        .partition(|mention| size::depends_on_p(mention));
    for mention in stated {
        agree(&mut agreed, size::of(mention, None)?, mention.span)?;
    }

    // An element of F_p lies in each of its extensions.
    let p = agreed.as_ref().map(|size: &PrimePower| size.p.clone());
    let mut own: Option<PrimePower> = None;
    let mut span = Span::default();
    for mention in sources.own.iter().chain(in_terms_of_p) {
        if size::depends_on_p(mention) {
            agreed.take_if(|size| size.n == 1);
        }
        let Some(size) = size::of(mention, p.as_ref())? else {
            continue;
        };
        span = mention.span;
        own.take_if(|known| known.p == size.p && known.n == 1);
        if own
            .as_ref()
            .is_none_or(|known| known.p != size.p || size.n > 1)
        {
            agree(&mut own, Some(size), span)?;
        }
    }
    agree(&mut agreed, own, span)?;
    agreed.ok_or_else(|| {
        Error::new(
            ErrorCode::Field,
            "No field is given. Give a prime, such as 7, or a field, such as GF(7^2).",
        )
    })
}

fn agree(known: &mut Option<PrimePower>, next: Option<PrimePower>, span: Span) -> Result<()> {
    match (&known, next) {
        (Some(first), Some(second)) if *first != second => {
            return Err(span.error(
                ErrorCode::Field,
                format!("Two fields are given, {first} and {second}. Keep one."),
            ));
        }
        (None, next) => *known = next,
        _ => {}
    }
    Ok(())
}

fn typed_modulus(sources: &Sources, size: &PrimePower) -> Result<Option<modulus::Typed>> {
    let mut first: Option<modulus::Typed> = None;
    for mention in sources.all() {
        let Modulus::Typed(formula) = &mention.modulus else {
            continue;
        };
        let typed = modulus::read(formula, &size.p)?;
        if first
            .as_ref()
            .is_some_and(|first| first.coefficients != typed.coefficients)
        {
            return Err(Error::new(
                ErrorCode::Field,
                "Two different moduli are given. Keep one.",
            ));
        }
        first.get_or_insert(typed);
    }
    Ok(first)
}

/// n. A prime on its own leaves it to the other sources.
fn agreed_degree(
    sources: &Sources,
    size: &PrimePower,
    typed: Option<&modulus::Typed>,
) -> Result<usize> {
    let degrees = [
        ("the size of the field", Some(size.n).filter(|&n| n > 1)),
        ("n", sources.degree),
        (
            "the modulus",
            typed.map(|typed| typed.coefficients.len() - 1),
        ),
    ];
    let mut degrees = degrees
        .into_iter()
        .filter_map(|(source, degree)| Some((source, degree?)));
    let Some((source, n)) = degrees.next() else {
        return Ok(1);
    };
    size::check_degree(n)?;
    if let Some((other, m)) = degrees.find(|&(_, m)| m != n) {
        let message = format!(
            "The degree over F_{} is {n} by {source}, but {m} by {other}. Make them agree.",
            size.p
        );
        return Err(Error::new(ErrorCode::Field, message));
    }
    Ok(n)
}
