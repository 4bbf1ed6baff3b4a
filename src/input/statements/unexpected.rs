//! What the parser says of a token that cannot stand where it does.

use super::clauses::is_reserved;
use super::vocabulary::Vocabulary;
use crate::error::{Error, ErrorCode, Result};
use crate::input::name;
use crate::input::span::with_insertions;
use crate::input::tokens::{Kind, Token, span_of};

/// The fault of the first of `tokens`.
pub fn unexpected(tokens: &[Token]) -> Error {
    let token = &tokens[0];
    let text = token.shown();
    let message = match token.kind {
        Kind::Sign('\\') if tokens.len() > 1 => {
            let letters = tokens[1..].iter().enumerate().take_while(|(i, next)| next.word().is_some() && tokens[*i].touches(next));
            let command: String = letters.map(|(_, letter)| letter.shown()).collect();
            format!("The command \\{command} has no place in a polynomial equation.")
        }
        Kind::Word(_) | Kind::Text(_) => format!("'{text}' cannot be read here. An equation has only numbers, variables and + - * / ^."),
        Kind::Sign(')' | ']' | '}') => format!("The bracket {text} was never opened."),
        Kind::Sign('.') => "A point cannot be read here. Write 3/2 for 1.5, and * for a product.".to_owned(),
        Kind::Sign('<' | '>' | '≤' | '≥') => "A finite field has no order, so an inequality means nothing. Give an equation.".to_owned(),
        Kind::Sign('\u{AD}') => "There is a soft hyphen here, which is invisible. It may stand for a minus sign: type the sign, or remove it.".to_owned(),
        _ => format!("'{text}' has no meaning here in a polynomial equation."),
    };
    token.span.syntax(message)
}

/// The text ends after `last`, where an operand should follow.
pub fn missing_operand(last: Option<&Token>) -> Error {
    match last {
        Some(last) => last
            .span
            .syntax(format!("Something is missing after '{}'.", last.shown())),
        None => Error::new(
            ErrorCode::Syntax,
            "Type an equation, such as y^2 = x^5 - x + 1.",
        ),
    }
}

/// A number follows an operand in `text`.
pub fn stray_number(before: &Token, number: &Token, text: &str) -> Error {
    let shown = number.shown();
    let error = number.span.syntax(format!(
        "An operator is missing before {shown}. Write ^{shown} for a power, or *{shown} for a product."
    ));
    if before.is_number() {
        error
    } else {
        with_insertions(error, text, &[(before.span.end, "^")])
    }
}

/// A word that stands beside a factor with no operator between is prose, unless it is a declared name.
pub fn refuse_prose(before: &Token, after: &Token, vocabulary: &Vocabulary) -> Result<()> {
    let is_prose = |token: &&Token| {
        token.word().is_some_and(|word| {
            !name::is_letter(word) && !vocabulary.variables.contains(word) && word != "Mod"
        })
    };
    let is_coefficient = before.is_number() && before.touches(after) && !is_reserved(after);
    match [before, after].into_iter().find(is_prose) {
        Some(word) if !is_coefficient => Err(unexpected(std::slice::from_ref(word))),
        _ => Ok(()),
    }
}

/// `f(x)` is not f times x. `tokens` starts with a name that is no function.
pub fn refuse_undefined_function(tokens: &[Token]) -> Result<()> {
    match tokens {
        [function, open, argument, close, ..]
            if open.is('(')
                && argument.word().is_some()
                && close.is_any("),")
                && function.word() != argument.word() =>
        {
            let name = function.shown();
            Err(span_of(&tokens[..4]).syntax(format!(
                "{name} is used as a function, but is not defined. Write the polynomial out, or {name}* for a product."
            )))
        }
        _ => Ok(()),
    }
}

/// In `x + y = 1  xy = 2`, the `middle` of the chain hides the end of one equation and the start of another.
pub fn refuse_run_on_equations(middle: &[Token]) -> Result<()> {
    let is_gap = |pair: &&[Token]| {
        let ends_operand = !pair[0].is_operator() && !pair[0].opens();
        let starts_operand = !pair[1].is_operator() && !pair[1].closes();
        ends_operand && starts_operand && !pair[0].touches(&pair[1])
    };
    match middle.windows(2).find(is_gap) {
        Some(pair) => Err(span_of(pair).syntax(
            "This may be a product, or the end of one equation and the start of the next. Write * or a comma here.",
        )),
        None => Ok(()),
    }
}
