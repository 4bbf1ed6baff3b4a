//! Files of many requests: JSON Lines, CSV with a header, or one equation on each line.
//!
//! ```
//! let file = "Name;Equation;P\nfirst;y^2 = x^3 + 1;7\n";
//! let mut rows = zetascope::batch::Reader::new(file.as_bytes(), &zetascope::Request::default())?;
//! let row = rows.next().expect("one row")?;
//! assert_eq!((row.request.equation.as_str(), row.request.p.as_str()), ("y^2 = x^3 + 1", "7"));
//! assert_eq!(row.others[0].text, "first");
//! # Ok::<(), std::io::Error>(())
//! ```

mod columns;
mod json;
mod lines;
mod record;
mod table;

use std::io::{self, Read};

use self::lines::{Line, Lines};
pub use self::record::{Format, Layout, csv_cells};
use self::table::Table;
use crate::{Error, ErrorCode, Request};

/// The lines that are looked at to tell a file's format.
const SAMPLE_LINES: usize = 20;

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

enum Syntax {
    Json,
    Table(Table),
    Equations,
}

/// The rows of a file in UTF-8 or UTF-16, read one at a time.
pub struct Reader<R> {
    lines: Lines<R>,
    format: Syntax,
    defaults: Request,
    other_columns: Vec<String>,
    rows_read: u64,
}

impl<R: Read> Reader<R> {
    /// Tells the format from the first lines. `defaults` fills the fields that a row leaves blank.
    pub fn new(source: R, defaults: &Request) -> io::Result<Self> {
        let mut lines = Lines::new(source)?;
        let mut sample = Vec::new();
        while sample
            .iter()
            .filter(|line: &&Line| !line.is_blank())
            .count()
            < SAMPLE_LINES
            && sample.len() < 1000
        {
            let Some(line) = lines.next()? else { break };
            sample.push(line);
        }
        let mut names: Vec<String> = Vec::new();
        let format = if json::is_array(&sample) {
            return Err(invalid(
                "This is one JSON array. Give JSON Lines, with one object on each line: jq -c '.[]' writes them.",
            ));
        } else if sample.iter().any(|line| json::is_object(&line.text)) {
            names.extend(
                sample
                    .iter()
                    .filter_map(|line| json::cells(&line.text).ok())
                    .flatten()
                    .map(|cell| cell.column),
            );
            Syntax::Json
        } else if let Some((place, table)) = Table::find_header(&sample) {
            sample.drain(..=place);
            names.clone_from(&table.columns);
            if names.len() > 1 {
                Syntax::Table(table)
            } else {
                Syntax::Equations
            }
        } else {
            Syntax::Equations
        };
        lines.put_back(sample);
        Ok(Self {
            lines,
            format,
            defaults: defaults.clone(),
            other_columns: columns::others(&names),
            rows_read: 0,
        })
    }

    /// The columns that are no part of the request. Later rows of JSON Lines may have more.
    pub fn other_columns(&self) -> &[String] {
        &self.other_columns
    }

    fn next_row(&mut self) -> io::Result<Option<Row>> {
        let is_table = matches!(self.format, Syntax::Table(_));
        let (line, cells) = loop {
            let Some(mut line) = self.lines.next()? else {
                return Ok(None);
            };
            let starts_with = |mark| line.text.trim_start().starts_with(mark);
            if line.is_blank()
                || starts_with("```")
                || !is_table && (starts_with("#") || starts_with("//"))
            {
                continue;
            }
            let cells = match &self.format {
                Syntax::Json => json::cells(&line.text),
                Syntax::Table(table) => table.cells(&mut line, &mut self.lines)?,
                Syntax::Equations => Ok(vec![table::only_cell(&line.text)]),
            };
            if !matches!((&self.format, &cells), (Syntax::Table(table), Ok(cells)) if table.is_filler(cells))
            {
                break (line, cells);
            }
        };
        self.rows_read += 1;
        let read = line
            .fault
            .map_or(cells, |fault| Err(fault.to_owned()))
            .and_then(|cells| columns::request(cells, &self.defaults));
        Ok(Some(match read {
            Ok((request, others)) => Row {
                number: self.rows_read,
                request,
                others,
                fault: None,
            },
            Err(cause) => Row {
                number: self.rows_read,
                fault: Some(Error::new(
                    ErrorCode::Syntax,
                    format!("Line {} {cause}", line.number),
                )),
                request: Request::new(line.text, ""),
                others: Vec::new(),
            },
        }))
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = io::Result<Row>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_row().transpose()
    }
}

fn invalid(message: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message)
}
