//! From what was typed or pasted to a problem: text → tokens → statements → values → problem.
//!
//! Each arrow is a folder. `field` and `expansion` serve the last, and the files beside them hold what several share.

mod boxes;
mod expansion;
mod field;
mod formula;
mod integer;
#[cfg(any(test, fuzzing))]
pub mod invariants;
mod limits;
mod mention;
mod name;
mod named_curves;
mod point;
mod problem;
mod span;
mod statements;
#[cfg(test)]
mod tests;
mod text;
mod tokens;
mod values;

pub use problem::Problem;
use span::{Span, excerpt};

use crate::error::{Error, Result};
use crate::request::Request;

/// The most passages that a note quotes.
const QUOTED_PASSAGES: usize = 5;

/// Reads every field of a request.
pub fn read(request: &Request) -> Result<Problem> {
    if let Some((whole, note)) = named_curves::written_out(request) {
        // A place in the written-out text is none in the name.
        let mut problem = read(&whole).map_err(|error| Error::new(error.code, error.message))?;
        problem.notes.insert(0, note);
        return Ok(problem);
    }
    let text = &request.equation;
    refuse_lone_word(text)?;
    let plain = text::plain(text)?;
    let tokens = tokens::tokenize(&plain)?;
    let script = statements::read(&tokens, text, values::role)?;
    let reading = values::run(&script, plain.dialect, !request.p.trim().is_empty())?;

    let mut notes = script.notes;
    if !script.is_program {
        notes.extend(quoting("This is read as a comment", &plain.comments, text));
    }
    notes.extend(quoting(
        "This is read as a program's output, and passed over",
        &plain.output,
        text,
    ));
    notes.extend(quoting(
        "The last variety is the request. This was passed over",
        &reading.passed_over,
        text,
    ));
    let point = point::read(&request.point)?;
    problem::pose(reading, boxes::read(request)?, &point, text, notes)
}

/// A name or a label, such as `secp256k1` or `11a1`, would otherwise be read as a monomial.
fn refuse_lone_word(text: &str) -> Result<()> {
    let word = text.trim();
    let is_word = word.len() > 1 && word.chars().all(|letter| letter.is_ascii_alphanumeric());
    if is_word && word.contains(|letter: char| ('a'..='s').contains(&letter.to_ascii_lowercase())) {
        let whole = Span {
            start: 0,
            end: text.chars().count(),
        };
        return Err(whole.syntax("This is a word or a label, and no equation. Type the equation itself, such as y^2 = x^5 - x + 1."));
    }
    Ok(())
}

/// A sentence that quotes some passages of `text`, if there are any.
fn quoting(sentence: &str, passages: &[Span], text: &str) -> Option<String> {
    let mut passages = passages.to_vec();
    passages.sort_by_key(|passage| passage.start);
    passages.dedup();
    let quote = |passage: &Span| {
        let typed: String = text.chars().take(passage.end).skip(passage.start).collect();
        format!("\"{}\"", excerpt(typed.trim()))
    };
    let mut quotes: Vec<String> = passages.iter().take(QUOTED_PASSAGES).map(quote).collect();
    if passages.len() > QUOTED_PASSAGES {
        quotes.push(format!("and {} more", passages.len() - QUOTED_PASSAGES));
    }
    (!quotes.is_empty()).then(|| format!("{sentence}: {}.", quotes.join(", ")))
}
