//! A formula to a polynomial, with its denominators cleared.

mod budget;
mod cancel;
pub mod residue;

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

pub use budget::Budget;
use budget::{NEW_TERM_COST, degree_error, denominator_error};

use super::formula::{Formula, Node};
use super::integer::WholeNumbers;
use super::span::{Span, excerpt};
use super::{limits, name};
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::error::{ErrorCode, Result};

/// What the names of a formula stand for.
#[derive(PartialEq)]
pub struct Scope {
    pub variables: Vec<String>,
    /// The names of the generator.
    pub constants: Vec<String>,
    pub generator: Constant,
}

/// The numerator of a formula. Its coefficients have denominators prime to p.
pub struct Expansion {
    pub polynomial: ExactPolynomial,
    /// The distinct polynomials of positive degree that the formula divides by.
    pub divisors: Vec<ExactPolynomial>,
}

pub fn expand(formula: &Formula, scope: &Scope, budget: &mut Budget) -> Result<Expansion> {
    let field = budget.field;
    let mut expander = Expander {
        scope,
        budget,
        divisors: Vec::new(),
        divisor_of_p: None,
    };
    let Fraction {
        mut numerator,
        denominator,
    } = expander.evaluate(formula)?;
    let Expander {
        divisors,
        divisor_of_p,
        ..
    } = expander;
    let is_integral =
        |part: &ExactPolynomial| part.terms.values().all(|c| c.is_integral_at(&field.p));
    if !divisors.iter().chain([&numerator]).all(is_integral) {
        return Err(denominator_error(
            field,
            divisor_of_p.unwrap_or(formula.span),
        ));
    }
    for (factor, _) in &denominator {
        numerator = cancel::common_factors(numerator, factor, budget, formula.span)?;
    }
    Ok(Expansion {
        polynomial: numerator,
        divisors,
    })
}

/// Distinct polynomials of positive degree, each with its exponent.
type Factors = Vec<(ExactPolynomial, u32)>;

struct Fraction {
    numerator: ExactPolynomial,
    denominator: Factors,
}

impl From<ExactPolynomial> for Fraction {
    fn from(numerator: ExactPolynomial) -> Self {
        Self {
            numerator,
            denominator: Vec::new(),
        }
    }
}

/// Brings `more` into `factors`; `combine` gives the exponent of a factor of both.
fn merge(
    factors: &mut Factors,
    more: Factors,
    combine: fn(u32, u32) -> u32,
    span: Span,
) -> Result<()> {
    for (factor, exponent) in more {
        match factors.iter_mut().find(|(known, _)| *known == factor) {
            Some((_, known)) => *known = combine(*known, exponent),
            None => factors.push((factor, exponent)),
        }
    }
    let degree: u64 = factors
        .iter()
        .map(|(factor, e)| u64::from(factor.degree()) * u64::from(*e))
        .sum();
    if degree > limits::DEGREE.into() {
        Err(degree_error(span))
    } else {
        Ok(())
    }
}

struct Expander<'a, 'b> {
    scope: &'a Scope,
    budget: &'a mut Budget<'b>,
    divisors: Vec<ExactPolynomial>,
    /// The first divisor that is a multiple of p. It may yet cancel, as in 14/7.
    divisor_of_p: Option<Span>,
}

impl Expander<'_, '_> {
    fn constant(&self, value: Constant) -> Fraction {
        ExactPolynomial::constant(value, self.scope.variables.len()).into()
    }

    fn evaluate(&mut self, formula: &Formula) -> Result<Fraction> {
        let span = formula.span;
        match formula.node() {
            Node::Number(value) => Ok(self.constant(Constant::integer(value.clone()))),
            Node::Name(name) => self.look_up(name, span),
            Node::Generator => Ok(self.constant(self.scope.generator.clone())),
            Node::Negative(inner) => {
                let value = self.evaluate(inner)?;
                self.budget
                    .spend(NEW_TERM_COST * value.numerator.terms.len() as f64, span)?;
                Ok(Fraction {
                    numerator: value.numerator.neg(),
                    ..value
                })
            }
            Node::Sum(terms) => {
                terms
                    .iter()
                    .try_fold(self.constant(Constant::integer(0)), |sum, term| {
                        let term = self.evaluate(term)?;
                        self.add(sum, term, span)
                    })
            }
            Node::Product(factors) => {
                factors[1..]
                    .iter()
                    .try_fold(self.evaluate(&factors[0])?, |product, factor| {
                        let factor = self.evaluate(factor)?;
                        self.mul(product, factor, span)
                    })
            }
            Node::Reciprocal(inner) => self.reciprocal(inner),
            Node::Power(base, exponent) => self.power(base, &self.exponent(exponent)?, span),
        }
    }

    fn look_up(&self, name: &str, span: Span) -> Result<Fraction> {
        let Scope {
            variables,
            constants,
            generator,
        } = self.scope;
        if let Some(index) = variables.iter().position(|known| name::same(known, name)) {
            return Ok(ExactPolynomial::variable(index, variables.len()).into());
        }
        if constants.iter().any(|known| name::same(known, name)) {
            return Ok(self.constant(generator.clone()));
        }
        Err(span.syntax(format!("{} is not an element of the field.", excerpt(name))))
    }

    fn add(&mut self, left: Fraction, right: Fraction, span: Span) -> Result<Fraction> {
        let mut denominator = left.denominator.clone();
        merge(&mut denominator, right.denominator.clone(), u32::max, span)?;
        let mut numerator = self.numerator_over(left, &denominator, span)?;
        let addend = self.numerator_over(right, &denominator, span)?;
        self.budget.add(&mut numerator, addend, span)?;
        Ok(Fraction {
            numerator,
            denominator,
        })
    }

    /// The numerator of `value` when written over `denominator`, a multiple of its own.
    fn numerator_over(
        &mut self,
        value: Fraction,
        denominator: &Factors,
        span: Span,
    ) -> Result<ExactPolynomial> {
        denominator
            .iter()
            .try_fold(value.numerator, |numerator, (factor, exponent)| {
                self.budget.spend(
                    NEW_TERM_COST * (factor.terms.len() + value.denominator.len()) as f64,
                    span,
                )?;
                let own = value
                    .denominator
                    .iter()
                    .find(|(own, _)| own == factor)
                    .map_or(0, |(_, e)| *e);
                if own == *exponent {
                    return Ok(numerator);
                }
                let missing = self.budget.pow(factor, &(exponent - own).into(), span)?;
                self.budget.mul(&numerator, &missing, span)
            })
    }

    fn mul(&mut self, mut left: Fraction, right: Fraction, span: Span) -> Result<Fraction> {
        merge(
            &mut left.denominator,
            right.denominator,
            u32::saturating_add,
            span,
        )?;
        Ok(Fraction {
            numerator: self.budget.mul(&left.numerator, &right.numerator, span)?,
            ..left
        })
    }

    /// 1/`formula`, with the denominator left in the factors that were typed.
    fn reciprocal(&mut self, formula: &Formula) -> Result<Fraction> {
        let span = formula.span;
        match formula.node() {
            Node::Power(base, exponent) => {
                return self.power(base, &-self.exponent(exponent)?, span);
            }
            Node::Product(factors) => {
                return factors.iter().try_fold(
                    self.constant(Constant::integer(1)),
                    |product, factor| {
                        let factor = self.reciprocal(factor)?;
                        self.mul(product, factor, span)
                    },
                );
            }
            _ => {}
        }
        let Fraction {
            numerator: divisor,
            denominator,
        } = self.evaluate(formula)?;
        let field = self.budget.field;
        if divisor.is_zero() {
            return Err(span.error(
                ErrorCode::Field,
                "This denominator is zero, and one cannot divide by zero.",
            ));
        }
        let vanishes = divisor.terms.values().all(|c| c.vanishes_modulo(&field.p));
        let inverse = match divisor.as_constant() {
            Some(value) => {
                self.divisor_of_p = self.divisor_of_p.or(vanishes.then_some(span));
                let inverse = self.budget.invert(&value, span)?;
                self.constant(inverse)
            }
            None if vanishes => return Err(denominator_error(field, span)),
            None => {
                self.budget
                    .spend(NEW_TERM_COST * self.divisors.len() as f64, span)?;
                if !self.divisors.contains(&divisor) {
                    self.divisors.push(divisor.clone());
                }
                Fraction {
                    denominator: vec![(divisor, 1)],
                    ..self.constant(Constant::integer(1))
                }
            }
        };
        let multiplier =
            self.numerator_over(self.constant(Constant::integer(1)), &denominator, span)?;
        self.mul(inverse, multiplier.into(), span)
    }

    fn exponent(&self, exponent: &Formula) -> Result<BigInt> {
        WholeNumbers {
            subject: "An exponent",
            field: Some(self.budget.field),
        }
        .evaluate(exponent)
    }

    fn power(&mut self, base: &Formula, exponent: &BigInt, span: Span) -> Result<Fraction> {
        let base = if exponent.is_negative() {
            self.reciprocal(base)?
        } else {
            self.evaluate(base)?
        };
        if exponent.is_zero() {
            return Ok(self.constant(Constant::integer(1)));
        }
        let exponent: &BigUint = exponent.magnitude();
        let times = u32::try_from(exponent).unwrap_or(u32::MAX);
        let raised = base
            .denominator
            .into_iter()
            .map(|(factor, e)| (factor, e.saturating_mul(times)))
            .collect();
        let mut power = Fraction::from(self.budget.pow(&base.numerator, exponent, span)?);
        merge(&mut power.denominator, raised, u32::max, span)?;
        Ok(power)
    }
}
