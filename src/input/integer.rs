//! Expressions that must be whole numbers: exponents, the size of a field, the precision.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::span::excerpt;
use super::syntax::{Expression, Node};
use crate::arith::Field;
use crate::error::Result;

/// Evaluates whole numbers of bounded size.
pub struct WholeNumbers<'a> {
    /// The number's role, as the subject of a sentence.
    pub subject: &'a str,
    pub most_bits: u64,
    /// The field whose p and q may be named.
    pub field: Option<&'a Field>,
}

impl WholeNumbers<'_> {
    pub fn evaluate(&self, expression: &Expression) -> Result<BigInt> {
        let (subject, span) = (self.subject, expression.span);
        let fractional = || span.syntax(format!("{subject} must be a whole number."));
        let too_large = || {
            span.limit(format!(
                "{subject} is too large: it is past the limit of 2^{}.",
                self.most_bits
            ))
        };
        let bounded = |value: BigInt| {
            if value.bits() > self.most_bits {
                Err(too_large())
            } else {
                Ok(value)
            }
        };
        bounded(match &expression.node {
            Node::Number(value) => value.clone(),
            Node::Name(name) => match (name.as_str(), self.field) {
                ("p", Some(field)) => field.p.clone().into(),
                ("q", Some(field)) => field.order().into(),
                _ => {
                    return Err(span.syntax(format!(
                        "{subject} must be a whole number, not {}.",
                        excerpt(name)
                    )));
                }
            },
            Node::Negative(inner) => -self.evaluate(inner)?,
            Node::Reciprocal(_) => return Err(fractional()),
            Node::Sum(terms) => terms
                .iter()
                .map(|term| self.evaluate(term))
                .sum::<Result<_>>()?,
            Node::Product(factors) => {
                factors.iter().try_fold(BigInt::one(), |product, factor| {
                    let Node::Reciprocal(divisor) = &factor.node else {
                        return bounded(product * self.evaluate(factor)?);
                    };
                    let divisor = self.evaluate(divisor)?;
                    let divides = !divisor.is_zero() && product.is_multiple_of(&divisor);
                    if divides {
                        Ok(product / divisor)
                    } else {
                        Err(fractional())
                    }
                })?
            }
            Node::Power(base, exponent) => {
                let (base, exponent) = (self.evaluate(base)?, self.evaluate(exponent)?);
                if exponent.is_negative() {
                    return Err(fractional());
                }
                let fits =
                    |&e: &u32| base.bits().saturating_sub(1) * u64::from(e) <= self.most_bits;
                base.pow(exponent.to_u32().filter(fits).ok_or_else(too_large)?)
            }
        })
    }
}
