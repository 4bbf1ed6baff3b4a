//! The records that an earlier run left in a file of results.

use std::io::{self, BufRead};

use zetascope::batch::{Format, Layout};

use crate::status::Status;

/// The end of the message of a refusal for time alone. A table keeps no other sign of it.
const OVER_TIME_BUDGET: &str = "or lift the time limit.";
/// Where the outcome starts in a line of JSON.
const JSON_OUTCOME: &str = "\"schema\":";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Form {
    /// The whole report of each row, as a line of JSON
    #[value(alias = "json")]
    Jsonl,
    /// A table of the main results
    Csv,
    /// The same table, with tabs between its cells
    Tsv,
}

impl Form {
    pub fn layout(self, other_columns: &[String]) -> Layout {
        match self {
            Self::Jsonl => Layout::new(Format::Jsonl, other_columns),
            Self::Csv => Layout::new(Format::Csv, other_columns),
            Self::Tsv => Layout::tab_separated(other_columns),
        }
    }

    fn separator(self) -> char {
        if self == Self::Tsv { '\t' } else { ',' }
    }
}

/// A finished record.
pub struct Record {
    pub head: String,
    pub tail: String,
    pub status: Status,
}

impl Record {
    pub fn was_refused_for_time(&self) -> bool {
        self.status == Status::Refused && self.tail.contains(OVER_TIME_BUDGET)
    }
}

/// A head without its row's number.
pub fn unnumbered(head: &str) -> &str {
    head.trim_start_matches("{\"row\":")
        .trim_start_matches(|c: char| c.is_ascii_digit())
}

pub fn foreign() -> io::Error {
    io::Error::other(
        "This file holds something other than the results of this input with these flags. Choose another, or add --overwrite.",
    )
}

/// Reads a file of results from its start.
pub struct Records<'a, R> {
    source: R,
    form: Form,
    layout: &'a Layout,
    /// The cells of a record's head, in a table.
    head_cells: usize,
    /// The bytes that the header and the finished records have taken.
    pub length: u64,
    /// What follows them, once the end is reached: the start of a record that was cut short.
    pub unfinished: Vec<u8>,
}

impl<'a, R: BufRead> Records<'a, R> {
    pub fn new(source: R, form: Form, layout: &'a Layout) -> io::Result<Self> {
        let mut records = Self {
            source,
            form,
            layout,
            head_cells: 0,
            length: 0,
            unfinished: Vec::new(),
        };
        let header = layout.header();
        if header.is_empty() {
            return Ok(records);
        }
        match records.next_text()? {
            Some(found) if found == header => {}
            None if header.as_bytes().starts_with(&records.unfinished) => {
                records.unfinished.clear()
            }
            _ => return Err(foreign()),
        }
        let status = format!("{0}status{0}", form.separator());
        let head = &header[..=header.rfind(&status).unwrap_or(0)];
        records.head_cells = cell_ends(head, form.separator()).count();
        Ok(records)
    }

    /// The lines of one record. In a table, a line break inside quotation marks ends none.
    fn next_text(&mut self) -> io::Result<Option<String>> {
        let mut bytes = Vec::new();
        while self.source.read_until(b'\n', &mut bytes)? > 0 && bytes.ends_with(b"\n") {
            let is_quoted = self.form != Form::Jsonl
                && bytes.iter().filter(|&&byte| byte == b'"').count() % 2 == 1;
            if !is_quoted {
                self.length += bytes.len() as u64;
                return String::from_utf8(bytes).map(Some).map_err(|_| foreign());
            }
        }
        self.unfinished.extend(bytes);
        Ok(None)
    }

    pub fn next(&mut self) -> io::Result<Option<Record>> {
        let Some(mut head) = self.next_text()? else {
            return Ok(None);
        };
        let outcome = match self.form {
            Form::Jsonl => head
                .rfind(JSON_OUTCOME)
                .filter(|_| head.starts_with("{\"row\":")),
            Form::Csv | Form::Tsv => {
                cell_ends(&head, self.form.separator()).nth(self.head_cells - 1)
            }
        };
        let tail = head.split_off(outcome.ok_or_else(foreign)?);
        let status = match self.layout.status(&tail).ok_or_else(foreign)?.as_str() {
            "ok" => Status::Answered,
            "internal" => Status::Internal,
            _ => Status::Refused,
        };
        Ok(Some(Record { head, tail, status }))
    }
}

/// The place after each separator outside quotation marks.
fn cell_ends(text: &str, separator: char) -> impl Iterator<Item = usize> {
    let mut is_quoted = false;
    text.char_indices().filter_map(move |(place, character)| {
        is_quoted ^= character == '"';
        (character == separator && !is_quoted).then_some(place + 1)
    })
}
