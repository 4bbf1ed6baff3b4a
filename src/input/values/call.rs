//! One call of a function: its arguments, and what it may tell the interpreter.

use std::rc::Rc;

use super::value::{Value, Variety};
use crate::error::{Error, Result};
use crate::input::limits;
use crate::input::mention::Home;
use crate::input::span::{Span, excerpt};
use crate::input::text::Dialect;

/// Words before `=` in a call that name an argument. After any other, the argument is an equation.
#[rustfmt::skip]
pub const KEYWORDS: &[&str] = &[
    "a1", "a2", "a3", "a4", "a6", "j", "n", "p", "N", "modulus", "name", "names", "domain", "order", "degree",
    "extension_degree", "impl", "implementation", "proof", "check", "algorithm", "repr", "prec", "sparse", "cached",
    "integer", "real", "sep", "end",
];

pub struct Call<'a> {
    /// As it was typed.
    pub name: &'a str,
    /// For a method, its owner comes first.
    pub arguments: Vec<Value>,
    pub keywords: Vec<(&'a str, Value)>,
    pub span: Span,
    pub dialect: Dialect,
    pub effects: &'a mut Effects,
}

/// What the calls of a text have done, beside giving values.
#[derive(Default)]
pub struct Effects {
    /// The varieties that were built or asked about, in order, or why one cannot be read.
    pub subjects: Vec<Result<Rc<Variety>>>,
    /// The names that `var` has declared, with their values.
    pub injected: Vec<(String, Value)>,
    /// The largest degree of an extension that a question names.
    pub extensions: Option<u32>,
    /// Counted in nodes of formulas.
    pub work: usize,
}

impl Call<'_> {
    pub fn keyword(&self, names: &[&str]) -> Option<&Value> {
        self.keywords
            .iter()
            .find(|(name, _)| names.contains(name))
            .map(|(_, value)| value)
    }

    /// The argument at `place`, which must be there.
    pub fn argument(&self, place: usize) -> Result<&Value> {
        self.arguments.get(place).ok_or_else(|| self.unreadable())
    }

    /// Takes the fields, rings and spaces out of the arguments, and joins them.
    pub fn take_homes(&mut self) -> Result<Home> {
        let mut joined = Home::default();
        for argument in std::mem::take(&mut self.arguments) {
            match argument {
                Value::Field(home) | Value::Ring(home) => joined.join(&home)?,
                other => self.arguments.push(other),
            }
        }
        Ok(joined)
    }

    /// Counts `work` towards the limit.
    pub fn spend(&mut self, work: usize) -> Result<()> {
        self.effects.work = self.effects.work.saturating_add(work);
        if self.effects.work > limits::SCRIPT_WORK {
            return Err(self
                .span
                .limit("Running this text is past the limit on work. Give the variety itself."));
        }
        Ok(())
    }

    pub fn unreadable(&self) -> Error {
        match self.name.starts_with(char::is_alphabetic) {
            true => self.span.syntax(format!(
                "The function {} cannot be read with these arguments.",
                excerpt(self.name)
            )),
            false => self
                .span
                .syntax("This operation cannot be read with these operands."),
        }
    }
}
