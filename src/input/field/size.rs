//! The number of elements of the field, from every place that gives it.

use std::fmt;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::arith::integers::{is_prime, perfect_power, small_factor};
use crate::error::{Error, ErrorCode, Result};
use crate::input::formula::{Formula, Node};
use crate::input::integer::whole_number;
use crate::input::limits;
use crate::input::mention::{Mention, Size};
use crate::input::span::{Span, excerpt};

/// q = p^n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimePower {
    pub p: BigUint,
    pub n: usize,
}

impl fmt::Display for PrimePower {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let p = excerpt(&self.p.to_string());
        match self.n {
            1 => write!(out, "F_{p}"),
            n => write!(out, "F_({p}^{n})"),
        }
    }
}

/// Whether the size is only a letter, as in F_p or GF(q), and so leaves the field to the rest of the request.
pub fn is_open(mention: &Mention) -> bool {
    let is_letter =
        |size: &Formula| matches!(size.node(), Node::Name(name) if name == "p" || name == "q");
    mention
        .size
        .as_ref()
        .is_none_or(|size| is_letter(size) && mention.degree.is_none())
}

/// Whether the size is written in terms of p, as in GF(p^2).
pub fn depends_on_p(mention: &Mention) -> bool {
    !is_open(mention)
        && mention
            .size
            .iter()
            .flat_map(Formula::names)
            .any(|used| used.name == "p")
}

/// The size that a mention gives, if it gives one. `p` is the value of that letter.
pub fn of(mention: &Mention, p: Option<&BigUint>) -> Result<Option<PrimePower>> {
    let Some(size) = mention.size.as_ref().filter(|_| !is_open(mention)) else {
        return Ok(None);
    };
    let span = mention.span;
    let size = size.substitute(&|name| {
        p.filter(|_| name == "p")
            .map(|p| Formula::number(p.clone(), span))
    });
    let mut size = prime_power(&size, span)?;
    let advice = match mention.size_is {
        _ if size.n == 1 => None,
        Size::PrimePower => None,
        Size::Residues => Some(format!(
            "The integers modulo {0}^{1} are not a field. Write GF({0}^{1}) for the field of that size.",
            size.p, size.n
        )),
        Size::BaseOfModulus => Some(format!(
            "A modulus must have its coefficients in a prime field, and not in {size}."
        )),
    };
    if let Some(message) = advice {
        return Err(span.error(ErrorCode::Field, message));
    }
    if let Some(degree) = &mention.degree {
        size.n = size
            .n
            .saturating_mul(positive(degree, span)?.to_usize().unwrap_or(usize::MAX));
    }
    Ok(Some(size))
}

fn positive(formula: &Formula, span: Span) -> Result<BigUint> {
    let unreadable = |error: Error| match error.code {
        ErrorCode::Syntax => span.error(
            ErrorCode::Field,
            "This field cannot be read. Write a prime or a prime power: 7, 49, 7^2 or GF(7^2).",
        ),
        _ => error,
    };
    let number = whole_number(formula, "The size of the field").map_err(unreadable)?;
    number
        .to_biguint()
        .filter(|number| number.bits() > 0)
        .ok_or_else(|| no_field(span))
}

fn no_field(span: Span) -> Error {
    span.error(
        ErrorCode::Field,
        "No field has this size. Give a prime, or a power of a prime.",
    )
}

/// A power is taken apart as it was written, so that it may be past the limit on whole numbers.
fn prime_power(size: &Formula, span: Span) -> Result<PrimePower> {
    let (base, exponent) = match size.node() {
        Node::Power(base, exponent) => (positive(base, span)?, positive(exponent, span)?),
        _ => (positive(size, span)?, 1u32.into()),
    };
    if base.bits() < 2 {
        return Err(no_field(span));
    }
    let (p, n) = perfect_power(&base);
    let factor = small_factor(&p).filter(|&factor| p != factor.into());
    if factor.is_none() && p.bits() > limits::PRIME_BITS {
        return Err(span.limit(format!(
            "The prime is too large: the limit is 2^{}.",
            limits::PRIME_BITS
        )));
    }
    if factor.is_some() || !is_prime(&p) {
        let shown = |number: &BigUint| excerpt(&number.to_string());
        let factors = factor
            .map(|d| format!(" = {d} × {}", shown(&(&p / d))))
            .unwrap_or_default();
        let message = format!(
            "{}{factors} is not a prime or a power of one, so no field has that size.",
            shown(&p)
        );
        return Err(span.error(ErrorCode::Field, message));
    }
    Ok(PrimePower {
        p,
        n: exponent.to_usize().unwrap_or(usize::MAX).saturating_mul(n),
    })
}

pub fn check_degree(n: usize) -> Result<()> {
    if n > limits::EXTENSION_DEGREE {
        return Err(Error::limit(format!(
            "The extension degree n is past the limit of {}.",
            limits::EXTENSION_DEGREE
        )));
    }
    Ok(())
}
