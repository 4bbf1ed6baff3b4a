//! Expressions to values, under the names bound so far.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigInt;

use super::call::{Call, Effects, KEYWORDS};
use super::functions;
use super::value::{Polynomial, Value, Variety, gather};
use crate::error::Result;
use crate::input::formula::{Formula, Node};
use crate::input::mention::{Home, Mention, Size};
use crate::input::span::{Span, excerpt};
use crate::input::statements::syntax::{Expression, Syntax, operator};
use crate::input::statements::{Role, is_reserved};
use crate::input::text::Dialect;
use crate::input::{limits, name};

pub struct Binding {
    /// The value, or why the statement that gave it cannot be read.
    pub value: Result<Value>,
    pub span: Span,
    pub is_used: bool,
}

pub struct Evaluator {
    pub bindings: BTreeMap<String, Binding>,
    pub effects: Effects,
    pub dialect: Dialect,
    /// In a program, a word with no value is a mistake. In mathematics it is a variable.
    pub is_program: bool,
}

impl Evaluator {
    pub fn new(dialect: Dialect, is_program: bool) -> Self {
        Self {
            bindings: BTreeMap::new(),
            effects: Effects::default(),
            dialect,
            is_program,
        }
    }

    pub fn bind(&mut self, name: &str, value: Result<Value>, span: Span) {
        self.bindings.insert(
            name.to_owned(),
            Binding {
                value,
                span,
                is_used: false,
            },
        );
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Result<Value> {
        let span = expression.span;
        let value = match &expression.syntax {
            Syntax::Number(number) => Formula::number(number.clone(), span).into(),
            Syntax::Text(text) => Value::Text(text.clone()),
            Syntax::Name(name) => self.look_up(name, span)?,
            Syntax::Sum(terms) => {
                self.arithmetic(&terms.iter().collect::<Vec<_>>(), Node::Sum, span)?
            }
            Syntax::Product(factors) => self.product(factors, span)?,
            Syntax::Negative(inner) => {
                self.arithmetic(&[inner], |mut only| Node::Negative(only.remove(0)), span)?
            }
            Syntax::Reciprocal(inner) => {
                self.arithmetic(&[inner], |mut only| Node::Reciprocal(only.remove(0)), span)?
            }
            Syntax::Power(base, exponent) => self.arithmetic(&[base, exponent], power, span)?,
            Syntax::Equation(sides) => match self.operands(&sides.iter().collect::<Vec<_>>())? {
                Some(sides) => functions::equate(sides, span)?,
                None => Value::Answer,
            },
            Syntax::Inequation(left, right) => self.inequation(left, right, span)?,
            Syntax::List(entries) => Value::list(
                entries
                    .iter()
                    .map(|entry| self.evaluate(entry))
                    .collect::<Result<_>>()?,
            ),
            Syntax::Call(name, arguments) => self.call_name(name, arguments, span)?,
            Syntax::Method(name, arguments) => self.call(name, None, arguments, span)?,
        };
        within_limits(value, span)
    }

    fn bound_value(&mut self, name: &str) -> Option<Result<Value>> {
        let binding = self.bindings.get_mut(name)?;
        binding.is_used = true;
        Some(binding.value.clone())
    }

    fn look_up(&mut self, name: &str, span: Span) -> Result<Value> {
        if let Some(value) = self.bound_value(name) {
            return value.map(|value| placed(value, span));
        }
        if let Some(value) = self.indexed(name, span) {
            return value;
        }
        if let Some(field) = symbol_of_field(name, span) {
            return Ok(Value::Field(Rc::new(field)));
        }
        if ["True", "False", "true", "false", "None"].contains(&name) {
            return Ok(Value::Text(name.to_owned()));
        }
        if name::stem(name).contains(|c: char| !c.is_alphabetic()) && !self.is_program {
            return Err(
                span.syntax("An index must be a number that follows its letter, as in x_0.")
            );
        }
        if !name::is_letter(name)
            && (self.is_program
                || is_reserved(name)
                || functions::role(name).is_some()
                || name.eq_ignore_ascii_case("pi"))
        {
            return Err(span.syntax(format!(
                "{} has no value here. Give it one, or write it out.",
                excerpt(name)
            )));
        }
        Ok(Formula::name(name, span).into())
    }

    /// `v[1]` for a list v; `x_0` for a bound `x0`; Singular's `x2` for the square of its variable x.
    fn indexed(&mut self, name: &str, span: Span) -> Option<Result<Value>> {
        let stem = name::stem(name);
        let index = usize::try_from(name::index(name)?).ok()?;
        let other_spelling = if name.contains('_') {
            format!("{stem}{index}")
        } else {
            format!("{stem}_{index}")
        };
        if let Some(value) = self.bound_value(&other_spelling) {
            return Some(value);
        }
        if !name.contains('_') {
            let is_short_power = self.dialect == Dialect::Singular && name::is_letter(name);
            return is_short_power.then(|| {
                let mut power = self.look_up(stem, span)?.polynomial(span)?;
                power.formula = power.formula.pow(index);
                Ok(Value::Polynomial(power))
            });
        }
        match self.bindings.get(stem)?.value.clone() {
            Ok(Value::Polynomial(_) | Value::Field(_) | Value::Ring(_)) => None,
            list => Some(list.and_then(|list| functions::entry(&list, index, self.dialect, span))),
        }
    }

    /// The operands as polynomials, or `None` if one is a result that is not computed.
    fn operands(&mut self, operands: &[&Expression]) -> Result<Option<Vec<Polynomial>>> {
        let values = operands
            .iter()
            .map(|operand| self.evaluate(operand))
            .collect::<Result<Vec<_>>>()?;
        if values.iter().any(|value| matches!(value, Value::Answer)) {
            return Ok(None);
        }
        values
            .iter()
            .zip(operands)
            .map(|(value, operand)| value.polynomial(operand.span))
            .collect::<Result<_>>()
            .map(Some)
    }

    fn arithmetic(
        &mut self,
        operands: &[&Expression],
        node: fn(Vec<Formula>) -> Node,
        span: Span,
    ) -> Result<Value> {
        let Some(operands) = self.operands(operands)? else {
            return Ok(Value::Answer);
        };
        let (formulas, home) = gather(operands)?;
        Ok(Value::Polynomial(Polynomial {
            formula: Formula::new(node(formulas), span),
            home,
        }))
    }

    /// A product; or a ring over a polynomial, which is a field.
    fn product(&mut self, factors: &[Expression], span: Span) -> Result<Value> {
        match factors {
            [
                ring @ Expression {
                    syntax: Syntax::Method(name, _),
                    ..
                },
                Expression {
                    syntax: Syntax::Reciprocal(modulus),
                    ..
                },
            ] if name == operator::INDEX && matches!(self.evaluate(ring)?, Value::Ring(_)) => self
                .call(
                    "quotient",
                    None,
                    &[ring.clone(), Expression::clone(modulus)],
                    span,
                ),
            _ => self.arithmetic(&factors.iter().collect::<Vec<_>>(), Node::Product, span),
        }
    }

    fn inequation(&mut self, left: &Expression, right: &Expression, span: Span) -> Result<Value> {
        let Some(sides) = self.operands(&[left, right])? else {
            return Ok(Value::Answer);
        };
        let equation = functions::equate(sides, span)?.zero_set(span)?;
        Ok(Value::Conditions(Rc::new(Variety {
            nonzero: equation.zeros,
            zeros: Vec::new(),
            ..equation
        })))
    }

    /// `f(…)`: a bound name hides a function of the table, unless its value cannot be applied.
    fn call_name(&mut self, name: &str, arguments: &[Expression], span: Span) -> Result<Value> {
        let can_be_applied = |binding: &Binding| {
            binding
                .value
                .as_ref()
                .is_ok_and(|value| !value.is_constant() && !matches!(value, Value::Answer))
        };
        let is_function = functions::named(name).is_some()
            && !self.bindings.get(name).is_some_and(can_be_applied);
        let is_value = name::is_letter(name)
            || self.bindings.contains_key(name)
            || symbol_of_field(name, span).is_some();
        if is_function || !is_value {
            return self.call(name, None, arguments, span);
        }
        let callee = self.look_up(name, span)?;
        self.call(operator::APPLY, Some(callee), arguments, span)
    }

    fn call(
        &mut self,
        name: &str,
        callee: Option<Value>,
        expressions: &[Expression],
        span: Span,
    ) -> Result<Value> {
        let function = functions::named(name);
        let role = function.map_or(Role::Other, |function| function.role);
        let mut values: Vec<Value> = callee.into_iter().collect();
        let mut keywords = Vec::new();
        let outcome = expressions.iter().try_for_each(|expression| {
            match keyword_argument(expression) {
                Some((keyword, value)) => keywords.push((keyword, self.evaluate(value)?)),
                None => values.push(self.evaluate(expression)?),
            }
            Ok(())
        });
        let size = values
            .iter()
            .map(Value::size)
            .fold(1, usize::saturating_add);
        let is_about_result =
            matches!(values.first(), Some(Value::Answer)) && role != Role::Constructor;
        let mut call = Call {
            name,
            arguments: values,
            keywords,
            span,
            dialect: self.dialect,
            effects: &mut self.effects,
        };
        let outcome = outcome.and_then(|()| call.spend(size)).and_then(|()| match function {
            _ if is_about_result => Ok(Value::Answer),
            Some(function) => (function.run)(&mut call),
            None => Err(span.syntax(format!("The function {} is not known here. Write out the polynomial or the variety that it gives.", excerpt(name)))),
        });
        match (&outcome, role) {
            (Err(error), Role::Constructor | Role::Question) => {
                self.effects.subjects.push(Err(error.clone()))
            }
            (Ok(Value::Variety(variety)), Role::Constructor) => {
                self.effects.subjects.push(Ok(variety.clone()))
            }
            _ => {}
        }
        for (name, value) in std::mem::take(&mut self.effects.injected) {
            self.bindings.insert(
                name,
                Binding {
                    value: Ok(value),
                    span,
                    is_used: true,
                },
            );
        }
        outcome
    }
}

/// PARI's `a^0` only names the field of a, so it is 1 whatever the modulus.
fn power(mut operands: Vec<Formula>) -> Node {
    let exponent = operands.remove(1);
    let base = operands.remove(0);
    match (base.node(), exponent.node()) {
        (Node::Generator, Node::Number(zero)) if zero.bits() == 0 => Node::Number(1.into()),
        _ => Node::Power(base, exponent),
    }
}

/// `modulus = x^2 + 1`.
fn keyword_argument(argument: &Expression) -> Option<(&str, &Expression)> {
    let Syntax::Equation(sides) = &argument.syntax else {
        return None;
    };
    match &sides[..] {
        [
            Expression {
                syntax: Syntax::Name(keyword),
                ..
            },
            value,
        ] if KEYWORDS.contains(&keyword.as_str()) => Some((keyword, value)),
        _ => None,
    }
}

/// `QQ`, `F_7` or `F_p`.
fn symbol_of_field(name: &str, span: Span) -> Option<Home> {
    let size = match name {
        "QQ" | "ZZ" => return Some(Home::default()),
        "F_p" | "Fp" => Formula::name("p", span),
        "F_q" | "Fq" => Formula::name("q", span),
        _ => Formula::number(name.strip_prefix("F_")?.parse::<BigInt>().ok()?, span),
    };
    Some(Home::of_field(Mention::of_size(size, Size::PrimePower)))
}

/// A variable is at fault where it is used, and not where it was declared.
fn placed(value: Value, span: Span) -> Value {
    match (value.free_name(), &value) {
        (Some(name), Value::Polynomial(variable)) => Value::Polynomial(Polynomial {
            formula: Formula::name(name, span),
            home: variable.home.clone(),
        }),
        _ => value,
    }
}

fn within_limits(value: Value, span: Span) -> Result<Value> {
    if value.size() > limits::FORMULA_SIZE || value.depth() > limits::FORMULA_DEPTH {
        return Err(span.limit(
            "With its definitions written out, the text is past the limit on length or nesting.",
        ));
    }
    Ok(value)
}
