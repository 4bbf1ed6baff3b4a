//! Files of many requests: JSON, tables, lists of equations, and the downloads of databases.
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
mod document;
mod json;
mod lines;
mod record;
mod row;
mod shape;
mod standard_curves;
mod stream;
mod table;
mod utf16;

use std::collections::VecDeque;
use std::io::{self, Read};

use columns::Meanings;
use lines::Lines;
pub use record::{Format, Layout, csv_cells};
use row::Entry;
pub use row::{Cell, Row};
use stream::{Item, Skipped, Stream};

use crate::{Error, ErrorCode, Request};

enum Source<R> {
    Stream(Box<Stream<R>>),
    Document(VecDeque<Entry>, Skipped),
}

/// The rows of a file in UTF-8 or UTF-16, read one at a time.
pub struct Reader<R> {
    source: Source<R>,
    meanings: Meanings,
    defaults: Request,
    other_columns: Vec<String>,
    remarks: Vec<String>,
    rows_read: u64,
}

impl<R: Read> Reader<R> {
    /// Tells the format from the first lines. `defaults` fills the fields that a row leaves blank.
    pub fn new(source: R, defaults: &Request) -> io::Result<Self> {
        let mut lines = Lines::new(source)?;
        let mut remarks = Vec::new();
        let (source, first_rows) = match document::kind(&stream::sample(&mut lines)?) {
            Some(kind) => read_document(kind, lines, &mut remarks)?,
            None => {
                let (stream, first_rows) = Stream::new(lines, &mut remarks)?;
                (Source::Stream(Box::new(stream)), first_rows)
            }
        };
        let meanings = Meanings::of(&first_rows, &mut remarks)?;
        let other_columns = meanings.others(&first_rows);
        Ok(Self {
            source,
            meanings,
            defaults: defaults.clone(),
            other_columns,
            remarks,
            rows_read: 0,
        })
    }

    /// The columns that are no part of the request. Later rows may have more.
    pub fn other_columns(&self) -> &[String] {
        &self.other_columns
    }

    /// Sentences on what was in doubt, and on the lines that gave no row, as far as the file has been read.
    pub fn remarks(&self) -> Vec<String> {
        let skipped = match &self.source {
            Source::Stream(stream) => &stream.skipped,
            Source::Document(_, skipped) => skipped,
        };
        let mut remarks = self.remarks.clone();
        remarks.dedup();
        remarks.extend(summary(skipped));
        remarks
    }

    fn next_entry(&mut self) -> io::Result<Option<Entry>> {
        let stream = match &mut self.source {
            Source::Document(entries, _) => return Ok(entries.pop_front()),
            Source::Stream(stream) => stream,
        };
        loop {
            match stream.next()? {
                Some(Item::Header(first_rows)) => {
                    self.meanings = Meanings::of(&first_rows, &mut self.remarks)?
                }
                Some(Item::Entry(entry)) => return Ok(Some(entry)),
                None => return Ok(None),
            }
        }
    }

    fn row(&mut self, entry: Entry) -> Row {
        self.rows_read += 1;
        let number = self.rows_read;
        match entry
            .cells
            .and_then(|cells| self.meanings.request(cells, &self.defaults))
        {
            Ok((request, others)) => Row {
                number,
                request,
                others,
                fault: None,
            },
            Err(cause) => Row {
                number,
                fault: Some(Error::new(
                    ErrorCode::Syntax,
                    format!("{} {cause}", entry.place),
                )),
                request: Request::new(entry.text, ""),
                others: Vec::new(),
            },
        }
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = io::Result<Row>;

    fn next(&mut self) -> Option<Self::Item> {
        let entry = self.next_entry().transpose()?;
        Some(entry.map(|entry| self.row(entry)))
    }
}

/// The source of a document's rows, and the cells of those rows.
fn read_document<R: Read>(
    kind: document::Kind,
    mut lines: Lines<R>,
    remarks: &mut Vec<String>,
) -> io::Result<(Source<R>, Vec<Vec<Cell>>)> {
    /// The rows from which the columns are told.
    const FIRST_ROWS: usize = 100;
    let lines: Vec<_> =
        std::iter::from_fn(|| lines.next().transpose()).collect::<io::Result<_>>()?;
    let skipped = Skipped {
        blank: lines
            .iter()
            .filter(|line| line.text.trim().is_empty())
            .count() as u64,
        comments: lines.iter().filter(|line| line.is_comment()).count() as u64,
        titles: 0,
    };
    let entries = document::entries(kind, &lines, remarks)?;
    let first_rows = entries
        .iter()
        .take(FIRST_ROWS)
        .filter_map(|entry| entry.cells.clone().ok())
        .collect();
    Ok((Source::Document(entries.into(), skipped), first_rows))
}

fn summary(skipped: &Skipped) -> Option<String> {
    let kinds = [
        (skipped.blank, "blank", "blank"),
        (skipped.comments, "comment", "comments"),
        (skipped.titles, "title", "titles"),
    ];
    let counted = |(count, one, several): (u64, &str, &str)| {
        format!("{count} {}", if count == 1 { one } else { several })
    };
    let counts: Vec<String> = kinds
        .into_iter()
        .filter(|(count, ..)| *count > 0)
        .map(counted)
        .collect();
    let lines = match skipped.blank + skipped.comments + skipped.titles {
        0 => return None,
        1 => "1 line was".to_owned(),
        total => format!("{total} lines were"),
    };
    Some(format!("{lines} skipped: {}.", counts.join(", ")))
}
