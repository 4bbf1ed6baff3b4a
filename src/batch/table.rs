//! Rows of CSV under a header, with commas, semicolons, tabs or bars between the cells.

use std::io::{self, Read};

use super::lines::{Line, Lines};
use super::{Cell, columns};

/// A quoted cell may go on for this many lines. A quote that is never closed thus spoils only its own row.
const CELL_LINES: usize = 50;

pub struct Table {
    delimiter: u8,
    /// Distinct, and never blank.
    pub columns: Vec<String>,
    header: Vec<String>,
}

impl Table {
    /// The line that names an equation column and the most others, with its place. Lines above it are titles.
    pub fn find_header(sample: &[Line]) -> Option<(usize, Self)> {
        let readings = sample.iter().enumerate().flat_map(|(place, line)| {
            b",;\t|".iter().filter_map(move |&delimiter| {
                Some((place, delimiter, record(&line.text, delimiter)?))
            })
        });
        let (place, delimiter, header) = readings
            .filter(|(_, _, header)| header.iter().any(|name| columns::names_equation(name)))
            .min_by_key(|(_, _, header)| {
                std::cmp::Reverse((columns::count_known(header), header.len().min(2)))
            })?;
        let mut names: Vec<String> = Vec::new();
        for (i, name) in (1..).zip(&header) {
            names.push(match name.as_str() {
                "" => format!("column {i}"),
                _ if names.contains(name) && !columns::is_known(name) => {
                    format!("{name} (column {i})")
                }
                _ => name.clone(),
            });
        }
        Some((
            place,
            Self {
                delimiter,
                columns: names,
                header,
            },
        ))
    }

    /// The row that starts at `line`, which takes in any further lines of it; or the end of the sentence "Line 3 …".
    pub fn cells<R: Read>(
        &self,
        line: &mut Line,
        lines: &mut Lines<R>,
    ) -> io::Result<Result<Vec<Cell>, String>> {
        let (mut text, mut taken) = (line.text.clone(), Vec::new());
        let mut values = loop {
            if let Some(values) = record(&text, self.delimiter) {
                break values;
            }
            let Some(next) = (if taken.len() < CELL_LINES {
                lines.next()?
            } else {
                None
            }) else {
                lines.put_back(taken);
                return Ok(Err("has a quotation mark that is never closed.".to_owned()));
            };
            text = text + "\n" + &next.text;
            taken.push(next);
        };
        line.fault = line.fault.or(taken.iter().find_map(|next| next.fault));
        line.text = text;
        if values
            .iter()
            .skip(self.columns.len())
            .any(|value| !value.is_empty())
        {
            let delimiter = char::from(self.delimiter);
            return Ok(Err(format!(
                "has more cells than the header. Put quotation marks round a cell that holds {delimiter:?}."
            )));
        }
        values.resize(self.columns.len(), String::new());
        Ok(Ok(self
            .columns
            .iter()
            .cloned()
            .zip(values)
            .map(|(column, text)| Cell {
                column,
                text,
                is_json: false,
            })
            .collect()))
    }

    /// Whether a row is empty, or the header once more.
    pub fn is_filler(&self, cells: &[Cell]) -> bool {
        cells.iter().all(|cell| cell.text.is_empty())
            || cells.iter().map(|cell| &cell.text).eq(&self.header)
    }
}

/// A line that is an equation, without the quotation marks that a spreadsheet may have put round it.
pub fn only_cell(line: &str) -> Cell {
    let line = line.trim();
    let unquoted = line
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .map(|text| text.replace("\"\"", "\""));
    Cell {
        column: "equation".to_owned(),
        text: unquoted.unwrap_or_else(|| line.to_owned()),
        is_json: false,
    }
}

/// The trimmed cells of `text`, or `None` if it ends inside a quoted one.
fn record(text: &str, delimiter: u8) -> Option<Vec<String>> {
    let separator = char::from(delimiter);
    let text = format!(
        "{}\n-",
        text.replace(&format!("{separator} \""), &format!("{separator}\""))
    );
    let mut builder = csv::ReaderBuilder::new();
    let mut records = builder
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
        .into_records();
    let first = records.next()?.ok()?;
    // The line added above is a record of its own unless a quote is open.
    records
        .next()
        .map(|_| first.iter().map(|cell| cell.trim().to_owned()).collect())
}
