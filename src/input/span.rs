//! Places in the user's text.

use crate::error::{Error, ErrorCode};

/// A half-open range of Unicode scalar values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// The least span that holds both.
    pub fn to(self, other: Self) -> Self {
        Self {
            start: self.start.min(other.start),
            end: self.end.max(other.end),
        }
    }

    pub fn error(self, code: ErrorCode, message: impl Into<String>) -> Error {
        Error {
            span: Some([self.start, self.end]),
            ..Error::new(code, message)
        }
    }

    pub fn syntax(self, message: impl Into<String>) -> Error {
        self.error(ErrorCode::Syntax, message)
    }

    pub fn limit(self, message: impl Into<String>) -> Error {
        self.error(ErrorCode::Limit, message)
    }
}

/// Attaches to `error` the text with each string inserted at its place.
pub fn with_insertions(error: Error, text: &str, insertions: &[(usize, &str)]) -> Error {
    let mut sorted = insertions.to_vec();
    sorted.sort_by_key(|&(place, _)| place);
    sorted.dedup();
    let mut pending = sorted.into_iter().peekable();
    let mut fix = String::new();
    for (place, character) in text.chars().map(Some).chain([None]).enumerate() {
        while let Some((_, inserted)) = pending.next_if(|&(at, _)| at == place) {
            fix.push_str(inserted);
        }
        fix.extend(character);
    }
    Error {
        fix: Some(fix),
        ..error
    }
}

/// The start of `text`, short enough for a message.
pub fn excerpt(text: &str) -> String {
    let mut shown: String = text
        .chars()
        .take(40)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    if text.chars().nth(40).is_some() {
        shown.push('…');
    }
    shown
}
