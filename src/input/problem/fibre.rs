//! The member of a family at one value of its parameter t.

use super::names;
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::error::{Error, ErrorCode, Result};
use crate::input::expansion::{Budget, Scope, expand};
use crate::input::field::Ground;
use crate::input::formula::{Formula, Node};
use crate::input::span::{Span, excerpt};

/// The element of the field that `formula` names.
pub fn value(formula: &Formula, ground: &Ground, budget: &mut Budget) -> Result<Constant> {
    let mut constants = names::generator_names(ground);
    if ground.field.degree() > 1 {
        constants.push(ground.field.generator.clone());
    }
    if let (Node::Name(name), []) = (formula.node(), &constants[..]) {
        let message = format!(
            "{} is not an element of a prime field. Give the degree n, or a number.",
            excerpt(name)
        );
        return Err(Error::new(ErrorCode::Field, message));
    }
    let scope = Scope {
        variables: Vec::new(),
        constants,
        generator: ground.generator.clone(),
    };
    Ok(expand(formula, &scope, budget)?
        .polynomial
        .as_constant()
        .expect("there are no variables"))
}

/// `family` with `value` put for the variable at place `t`, which it keeps with exponent 0.
pub fn specialise(
    family: &ExactPolynomial,
    t: usize,
    value: &Constant,
    budget: &mut Budget,
    span: Span,
) -> Result<ExactPolynomial> {
    let mut fibre = ExactPolynomial::default();
    for (power, coefficient) in family.coefficients_in(t).iter().enumerate() {
        let Some(exponents) = coefficient.terms.keys().next() else {
            continue;
        };
        let factor = ExactPolynomial::constant(
            budget.pow_constant(value, &power.into(), span)?,
            exponents.len(),
        );
        let term = budget.mul(coefficient, &factor, span)?;
        budget.add(&mut fibre, term, span)?;
    }
    Ok(fibre)
}
