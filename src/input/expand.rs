//! An expression tree to a polynomial, with its denominators cleared.

use num_bigint::BigUint;
use num_traits::{Signed, Zero};

use super::budget::{Budget, degree_error, denominator_error};
use super::integer::WholeNumbers;
use super::span::{Span, excerpt};
use super::syntax::{Expression, Node};
use super::{cancel, limits};
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::error::Result;

/// What the names of an expression stand for.
#[derive(Default)]
pub struct Scope {
    pub variables: Vec<String>,
    pub constants: Vec<(String, Constant)>,
}

/// Whether two spellings are one name, as `x0` and `x_0` are.
pub fn same_name(left: &str, right: &str) -> bool {
    left.chars()
        .filter(|&c| c != '_')
        .eq(right.chars().filter(|&c| c != '_'))
}

/// The numerator of an expression. Its coefficients have denominators prime to p.
pub struct Expansion {
    pub polynomial: ExactPolynomial,
    /// The distinct factors of the denominator.
    pub cleared: Vec<ExactPolynomial>,
}

pub fn expand(expression: &Expression, scope: &Scope, budget: &mut Budget) -> Result<Expansion> {
    let field = budget.field;
    let mut expander = Expander {
        scope,
        budget,
        divisor_of_p: None,
    };
    let Fraction {
        mut numerator,
        denominator,
    } = expander.evaluate(expression)?;
    let parts = denominator
        .iter()
        .map(|(factor, _)| factor)
        .chain([&numerator]);
    if !parts
        .flat_map(|part| part.terms.values())
        .all(|c| c.is_integral_at(&field.p))
    {
        return Err(denominator_error(
            field,
            expander.divisor_of_p.unwrap_or(expression.span),
        ));
    }
    for (factor, _) in &denominator {
        numerator = cancel::common_factors(numerator, factor, budget, expression.span)?;
    }
    Ok(Expansion {
        polynomial: numerator,
        cleared: denominator.into_iter().map(|(factor, _)| factor).collect(),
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
    /// The first divisor that is a multiple of p. It may yet cancel, as in 14/7.
    divisor_of_p: Option<Span>,
}

impl Expander<'_, '_> {
    fn constant(&self, value: Constant) -> Fraction {
        ExactPolynomial::constant(value, self.scope.variables.len()).into()
    }

    fn evaluate(&mut self, expression: &Expression) -> Result<Fraction> {
        let span = expression.span;
        match &expression.node {
            Node::Number(value) => Ok(self.constant(Constant::integer(value.clone()))),
            Node::Name(name) => self.look_up(name, span),
            Node::Negative(inner) => {
                let value = self.evaluate(inner)?;
                self.budget
                    .spend(300.0 * value.numerator.terms.len() as f64, span)?;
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
            Node::Power(base, exponent) => self.power(base, exponent, false),
        }
    }

    fn look_up(&self, name: &str, span: Span) -> Result<Fraction> {
        let Scope {
            variables,
            constants,
        } = self.scope;
        if let Some(index) = variables.iter().position(|known| same_name(known, name)) {
            return Ok(ExactPolynomial::variable(index, variables.len()).into());
        }
        match constants.iter().find(|(known, _)| same_name(known, name)) {
            Some((_, value)) => Ok(self.constant(value.clone())),
            None => Err(span.syntax(format!("{} is not an element of the field.", excerpt(name)))),
        }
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
                    300.0 * (factor.terms.len() + value.denominator.len()) as f64,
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

    /// 1/`expression`, with the denominator left in the factors that were typed.
    fn reciprocal(&mut self, expression: &Expression) -> Result<Fraction> {
        let span = expression.span;
        match &expression.node {
            Node::Power(base, exponent) => return self.power(base, exponent, true),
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
        } = self.evaluate(expression)?;
        let field = self.budget.field;
        if divisor.is_zero() {
            return Err(span.error(
                crate::ErrorCode::Field,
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
            None => Fraction {
                denominator: vec![(divisor, 1)],
                ..self.constant(Constant::integer(1))
            },
        };
        let multiplier =
            self.numerator_over(self.constant(Constant::integer(1)), &denominator, span)?;
        self.mul(inverse, multiplier.into(), span)
    }

    fn power(
        &mut self,
        base: &Expression,
        exponent: &Expression,
        inverted: bool,
    ) -> Result<Fraction> {
        let span = base.span.to(exponent.span);
        let field = Some(self.budget.field);
        let exponent = WholeNumbers {
            subject: "An exponent",
            most_bits: limits::EXPONENT_BITS,
            field,
        }
        .evaluate(exponent)?;
        let base = if exponent.is_negative() != inverted {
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
