//! Formulas that must be whole numbers: exponents, the size of a field, the precision.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::formula::{Formula, Node};
use super::limits;
use super::span::{Span, excerpt};
use crate::arith::Field;
use crate::error::{Error, Result};

/// Evaluates whole numbers of bounded size.
pub struct WholeNumbers<'a> {
    /// The number's role, as the subject of a sentence.
    pub subject: &'a str,
    /// The field whose p and q may be named.
    pub field: Option<&'a Field>,
}

/// The value of `formula`, which is `subject` in a message.
pub fn whole_number(formula: &Formula, subject: &str) -> Result<BigInt> {
    WholeNumbers {
        subject,
        field: None,
    }
    .evaluate(formula)
}

impl WholeNumbers<'_> {
    pub fn evaluate(&self, formula: &Formula) -> Result<BigInt> {
        let span = formula.span;
        let value = match formula.node() {
            Node::Number(value) => value.clone(),
            Node::Name(name) => self.named(name, span)?,
            Node::Negative(inner) => -self.evaluate(inner)?,
            Node::Generator | Node::Reciprocal(_) => return Err(self.fractional(span)),
            Node::Sum(terms) => terms
                .iter()
                .map(|term| self.evaluate(term))
                .sum::<Result<_>>()?,
            Node::Product(factors) => self.product(factors, span)?,
            Node::Power(base, exponent) => self.power(base, exponent, span)?,
        };
        self.bounded(value, span)
    }

    fn named(&self, name: &str, span: Span) -> Result<BigInt> {
        match (name, self.field) {
            ("p", Some(field)) => Ok(field.p.clone().into()),
            ("q", Some(field)) => Ok(field.order().into()),
            _ => Err(span.syntax(format!(
                "{} must be a whole number, not {}.",
                self.subject,
                excerpt(name)
            ))),
        }
    }

    fn product(&self, factors: &[Formula], span: Span) -> Result<BigInt> {
        let mut product = BigInt::one();
        for factor in factors {
            let Node::Reciprocal(divisor) = factor.node() else {
                product = self.bounded(product * self.evaluate(factor)?, span)?;
                continue;
            };
            let divisor = self.evaluate(divisor)?;
            if divisor.is_zero() || !product.is_multiple_of(&divisor) {
                return Err(self.fractional(span));
            }
            product /= divisor;
        }
        Ok(product)
    }

    fn power(&self, base: &Formula, exponent: &Formula, span: Span) -> Result<BigInt> {
        let base = self.evaluate(base)?;
        let exponent = self.evaluate(exponent)?;
        if exponent.is_negative() {
            return Err(self.fractional(span));
        }
        let fits = |&exponent: &u32| {
            base.bits().saturating_sub(1) * u64::from(exponent) <= limits::WHOLE_NUMBER_BITS
        };
        let exponent = exponent
            .to_u32()
            .filter(fits)
            .ok_or_else(|| self.too_large(span))?;
        Ok(base.pow(exponent))
    }

    fn bounded(&self, value: BigInt, span: Span) -> Result<BigInt> {
        if value.bits() > limits::WHOLE_NUMBER_BITS {
            return Err(self.too_large(span));
        }
        Ok(value)
    }

    fn fractional(&self, span: Span) -> Error {
        span.syntax(format!("{} must be a whole number.", self.subject))
    }

    fn too_large(&self, span: Span) -> Error {
        span.limit(format!(
            "{} is too large: it is past the limit of 2^{}.",
            self.subject,
            limits::WHOLE_NUMBER_BITS
        ))
    }
}
