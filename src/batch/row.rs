//! What a file of requests is read into.

use crate::{Error, Request};

/// One request of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// Its place among the file's requests, counted from 1.
    pub number: u64,
    /// The request, with the reader's defaults in its blank fields.
    pub request: Request,
    /// The cells that are no part of the request.
    pub others: Vec<Cell>,
    /// Why the row cannot be read. The request's equation is then the whole line, and must not be computed.
    pub fault: Option<Error>,
}

/// A value with the name of its column.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// The column's name.
    pub column: String,
    /// The value as text.
    pub text: String,
    /// Whether `text` is JSON for something other than a string, such as a number.
    pub is_json: bool,
}

impl Cell {
    pub(super) fn new(column: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            column: column.into(),
            text: text.into(),
            is_json: false,
        }
    }
}

/// A row as its format gives it, before its columns have a meaning.
pub(super) struct Entry {
    /// Where it stands, as the subject of a sentence: "Line 3".
    pub place: String,
    pub text: String,
    /// The cells, or the rest of that sentence.
    pub cells: Result<Vec<Cell>, String>,
}

pub(super) fn invalid(message: impl Into<String>) -> std::io::Error {
    std::io::Error::new(std::io::ErrorKind::InvalidData, message.into())
}
