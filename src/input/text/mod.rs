//! What was pasted, without its typesetting, prompts, output and comments.

mod dialect;
mod latex;
mod transcript;
mod unicode;

pub use dialect::Dialect;
pub use latex::{FRACTION, greek};
pub use unicode::{Glyph, span_of as span_of_glyphs, starts_with};

use super::limits;
use super::span::Span;
use crate::error::{Error, Result};

/// Plain characters, each with its place in what was pasted.
pub struct PlainText {
    pub glyphs: Vec<Glyph>,
    pub dialect: Dialect,
    /// The lines that were taken for a program's output.
    pub output: Vec<Span>,
    pub comments: Vec<Span>,
}

pub fn plain(text: &str) -> Result<PlainText> {
    if text.chars().nth(limits::TEXT_LENGTH).is_some() {
        return Err(Error::limit(format!(
            "The text is longer than the limit of {} characters.",
            limits::TEXT_LENGTH
        )));
    }
    let dialect = Dialect::of(text);
    let source = transcript::source(&unicode::fold(text), dialect);
    Ok(PlainText {
        glyphs: latex::strip(&source.glyphs),
        dialect,
        output: source.output,
        comments: source.comments,
    })
}
