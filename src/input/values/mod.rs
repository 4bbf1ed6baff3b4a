//! Statements to values: a small interpreter, which binds names in order and keeps the last variety.

mod call;
mod evaluator;
mod functions;
mod request;
mod unpack;
mod value;

use std::collections::BTreeSet;

use evaluator::Evaluator;
pub use functions::{modulus, role};
use request::Remains;
use unpack::unpack;
pub use value::{Model, Value, Variety};

use super::mention::{Home, Mention};
use super::span::Span;
use super::statements::Script;
use super::statements::syntax::{Action, Expression, Pattern, Statement, Syntax};
use super::text::Dialect;
use crate::error::{Error, ErrorCode, Result};

/// What a text asks for.
pub struct Reading {
    pub variety: Variety,
    /// What the text says of the field and the space, apart from the variety itself.
    pub stated: Home,
    /// The letters that it declares to be variables.
    pub symbols: BTreeSet<String>,
    /// The degree of an extension that its question names.
    pub extensions: Option<u32>,
    pub passed_over: Vec<Span>,
}

/// Runs a script. `has_field_beside` tells whether the request gives a field outside the text.
pub fn run(script: &Script, dialect: Dialect, has_field_beside: bool) -> Result<Reading> {
    let mut interpreter = Interpreter {
        evaluator: Evaluator::new(dialect, script.is_program),
        remains: Remains::default(),
    };
    for statement in &script.statements {
        match interpreter.execute(statement) {
            Err(error) if script.is_program && error.code != ErrorCode::Limit => {
                interpreter.remains.failures.push(error);
                interpreter.remains.passed_over.push(statement.span);
            }
            outcome => outcome?,
        }
    }
    let Interpreter {
        evaluator,
        mut remains,
    } = interpreter;
    let mut variety = request::variety(&evaluator, &mut remains)?;
    if !variety.home.has_size() && !remains.stated.has_size() {
        variety.home.join(&request::default_field(
            &evaluator,
            &remains,
            has_field_beside,
        ))?;
    }
    let is_symbol = |(name, binding): &(&String, &evaluator::Binding)| {
        binding
            .value
            .as_ref()
            .is_ok_and(|value| value.free_name() == Some(name))
    };
    Ok(Reading {
        variety,
        symbols: evaluator
            .bindings
            .iter()
            .filter(is_symbol)
            .map(|(name, _)| name.clone())
            .collect(),
        stated: remains.stated,
        extensions: evaluator.effects.extensions,
        passed_over: remains.passed_over,
    })
}

/// The value of an expression that stands alone, in a box of the request.
pub fn evaluate(expression: &Expression) -> Result<Value> {
    Evaluator::new(Dialect::Plain, false).evaluate(expression)
}

struct Interpreter {
    evaluator: Evaluator,
    remains: Remains,
}

impl Interpreter {
    fn execute(&mut self, statement: &Statement) -> Result<()> {
        let span = statement.span;
        match &statement.action {
            Action::Bind(pattern, expression) => self.bind(pattern, expression, span),
            Action::Evaluate { label, expression } => self.state(label.as_deref(), expression),
            Action::Over(phrase) => self.over(phrase),
            Action::Modulus(equation) => {
                let modulus = modulus(&self.evaluator.evaluate(equation)?, span)?;
                self.remains
                    .stated
                    .join(&Home::of_field(Mention::of_modulus(modulus.formula)))
            }
            Action::Skip => Ok(()),
            Action::Unreadable(unreadable) => {
                for name in &unreadable.assigned {
                    self.evaluator
                        .bind(name, Err(unreadable.error.clone()), span);
                }
                if unreadable.builds_variety {
                    self.evaluator
                        .effects
                        .subjects
                        .push(Err(unreadable.error.clone()));
                }
                Err(unreadable.error.clone())
            }
        }
    }

    /// If the value cannot be read, each name keeps the error for whatever uses it.
    fn bind(&mut self, pattern: &Pattern, expression: &Expression, span: Span) -> Result<()> {
        let value = match pattern {
            Pattern::Function { parameters, .. } => self.evaluate_with_free(parameters, expression),
            _ => self.evaluator.evaluate(expression),
        };
        let bindings = value.and_then(|value| unpack(pattern, value, span));
        let bindings = bindings.inspect_err(|error| {
            for name in pattern.names() {
                self.evaluator.bind(name, Err(error.clone()), span);
            }
        })?;
        for (name, value) in bindings {
            if let Value::Field(home) | Value::Ring(home) = &value
                && home.has_size()
            {
                self.remains.last_field = Some(home.field());
            }
            self.evaluator.bind(&name, Ok(value), span);
        }
        Ok(())
    }

    /// The body of a function, in which its parameters hide the constants of the same names.
    fn evaluate_with_free(&mut self, parameters: &[String], body: &Expression) -> Result<Value> {
        let bindings = &mut self.evaluator.bindings;
        let hidden: Vec<_> = parameters
            .iter()
            .filter_map(|name| bindings.remove_entry(name))
            .collect();
        let value = self.evaluator.evaluate(body);
        self.evaluator.bindings.extend(hidden);
        value
    }

    /// An expression on its own.
    fn state(&mut self, label: Option<&str>, expression: &Expression) -> Result<()> {
        let span = expression.span;
        let value = self.evaluator.evaluate(expression)?;
        match value {
            Value::Field(home) if home.has_size() => {
                self.remains.last_field = Some(Home::clone(&home))
            }
            Value::Variety(variety) if matches!(expression.syntax, Syntax::Name(_)) => {
                self.evaluator.effects.subjects.push(Ok(variety))
            }
            Value::Field(_) | Value::Ring(_) | Value::Variety(_) | Value::Answer => {}
            // What `var('x y')` gives is no request.
            _ if matches!(&expression.syntax, Syntax::Call(name, _) if ["var", "symbols"].contains(&name.as_str())) =>
                {}
            Value::Text(_) => return Err(value.misplaced("an equation", span)),
            _ => {
                if let Some(label) = label {
                    self.evaluator
                        .bind(label, value.zero_set(span).map(Value::from), span);
                }
                self.remains.loose.push((value, span));
            }
        }
        Ok(())
    }

    /// A field or a space after "over" or "in". A letter with no value there is Q or any field.
    fn over(&mut self, phrase: &Expression) -> Result<()> {
        let value = self.evaluator.evaluate(phrase).map_err(as_fault_of_field)?;
        let (Value::Field(home) | Value::Ring(home)) = &value else {
            return Err(as_fault_of_field(
                value.misplaced("a field or a space", phrase.span),
            ));
        };
        let mut home = Home::clone(home);
        let is_any_field = |size: &Mention| {
            size.size.as_ref().is_some_and(|size| {
                size.size() == 1
                    && ["Q", "Z", "k", "F"].iter().any(|letter| size.uses(letter))
                    && !size.names().iter().any(|used| used.name == "q")
            })
        };
        home.mentions.retain(|mention| !is_any_field(mention));
        self.remains.stated.join(&home)
    }
}

fn as_fault_of_field(error: Error) -> Error {
    match error.code {
        ErrorCode::Syntax => Error {
            code: ErrorCode::Field,
            message: format!("This field cannot be read. {}", error.message),
            fix: None,
            ..error
        },
        _ => error,
    }
}
