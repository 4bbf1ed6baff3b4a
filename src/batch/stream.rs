//! Files that are read line by line: JSON Lines, tables, and lists of equations.

use std::io::{self, Read};

use super::lines::{Line, Lines};
use super::row::{Cell, Entry};
use super::table::{self, Table};
use super::{columns, document, json};

/// The lines that are looked at to tell a format.
const SAMPLE_LINES: usize = 20;

/// The lines that gave no row.
#[derive(Default)]
pub struct Skipped {
    pub blank: u64,
    pub comments: u64,
    /// Headers are among these.
    pub titles: u64,
}

enum Syntax {
    Json,
    Table(Table),
    Equations,
}

pub struct Stream<R> {
    lines: Lines<R>,
    syntax: Syntax,
    pub skipped: Skipped,
}

/// What the next lines of a stream hold.
pub enum Item {
    Entry(Entry),
    /// A table starts, with these first rows.
    Header(Vec<Vec<Cell>>),
}

pub fn sample<R: Read>(lines: &mut Lines<R>) -> io::Result<Vec<Line>> {
    lines.peek(SAMPLE_LINES, is_content)
}

fn is_content(line: &Line) -> bool {
    !line.is_blank() && !line.is_comment()
}

/// Whether a line is the header of a single column, such as "equation".
fn is_heading(line: &Line) -> bool {
    columns::names_equation(&line.text)
}

/// Whether a line is words, with no variety among them.
fn is_prose(line: &Line) -> bool {
    let has_word = line
        .text
        .split(|c: char| !c.is_alphabetic())
        .any(|word| word.chars().count() > 2);
    line.fault.is_none() && has_word && !table::holds_variety(line)
}

impl<R: Read> Stream<R> {
    /// Tells the format from the first lines, and passes over the titles. Also gives the first rows.
    pub fn new(
        mut lines: Lines<R>,
        remarks: &mut Vec<String>,
    ) -> io::Result<(Self, Vec<Vec<Cell>>)> {
        let sample = sample(&mut lines)?;
        let mut stream = Self {
            lines,
            syntax: Syntax::Equations,
            skipped: Skipped::default(),
        };
        if sample.iter().any(|line| json::is_object(&line.text)) {
            stream.syntax = Syntax::Json;
            let rows = sample
                .iter()
                .filter_map(|line| document::object_cells(&line.text).ok())
                .collect();
            return Ok((stream, rows));
        }
        let is_header = |line: &Line| Table::under_header(line).is_some();
        let start = sample
            .iter()
            .position(|line| is_header(line) || is_content(line) && table::holds_variety(line));
        let (titles, body) = sample.split_at(start.unwrap_or(0));
        // Above a header anything but a variety is a title. Above the first row it may be a row that is amiss.
        let is_above_header = body.first().is_some_and(is_header);
        let titles = &titles[..titles
            .iter()
            .take_while(|line| {
                is_above_header
                    || !is_content(line)
                    || is_prose(line)
                    || line.text.contains(',') && !line.text.contains(char::is_numeric)
            })
            .count()];
        for title in titles {
            stream.lines.next()?;
            stream.skip(title);
        }
        let rows: Vec<&Line> = body
            .iter()
            .take_while(|line| !is_header(line))
            .filter(|line| is_content(line))
            .collect();
        let above = titles.iter().rfind(|line| is_content(line));
        if let Some(table) = body.first().and_then(Table::under_header) {
            stream.lines.next()?;
            let first_rows = stream.start_table(table)?;
            return Ok((stream, first_rows));
        }
        let first_rows = match Table::guess(&rows, above, remarks) {
            Some(table) => stream.start_table(table)?,
            None => Vec::new(),
        };
        Ok((stream, first_rows))
    }

    fn start_table(&mut self, table: Table) -> io::Result<Vec<Vec<Cell>>> {
        let sample = sample(&mut self.lines)?;
        let own_lines = sample
            .iter()
            .take_while(|line| Table::under_header(line).is_none());
        let mut rows = vec![table.empty_row()];
        rows.extend(
            own_lines
                .filter(|line| is_content(line))
                .filter_map(|line| table.cells_of_line(&line.text)),
        );
        self.syntax = Syntax::Table(table);
        Ok(rows)
    }

    fn skip(&mut self, line: &Line) {
        let count = match line {
            _ if line.is_blank() => &mut self.skipped.blank,
            _ if line.is_comment() => &mut self.skipped.comments,
            _ => &mut self.skipped.titles,
        };
        *count += 1;
    }

    pub fn next(&mut self) -> io::Result<Option<Item>> {
        while let Some(mut line) = self.lines.next()? {
            if let Some(table) =
                Table::under_header(&line).filter(|_| !matches!(self.syntax, Syntax::Json))
            {
                self.skipped.titles += 1;
                return self.start_table(table).map(|rows| Some(Item::Header(rows)));
            }
            if self.is_no_row(&line)? {
                self.skip(&line);
                continue;
            }
            let cells = match &self.syntax {
                Syntax::Json => document::object_cells(&line.text),
                Syntax::Table(table) => table.cells(&mut line, &mut self.lines)?,
                Syntax::Equations => Ok(vec![table::only_cell(&line.text)]),
            };
            if cells.as_ref().is_ok_and(|cells| {
                !cells.is_empty() && cells.iter().all(|cell| cell.text.is_empty())
            }) && !matches!(self.syntax, Syntax::Json)
            {
                self.skipped.blank += 1;
                continue;
            }
            let cells = line.fault.map_or(cells, |fault| Err(fault.to_owned()));
            return Ok(Some(Item::Entry(Entry {
                place: format!("Line {}", line.number),
                text: line.text,
                cells,
            })));
        }
        Ok(None)
    }

    /// Whether a line is blank, a comment, or the title of what follows. In a table, `#3` may be a row's label.
    fn is_no_row(&mut self, line: &Line) -> io::Result<bool> {
        let is_labelled_row = matches!(&self.syntax, Syntax::Table(table) if table.is_row(&line.text) && !line.text.trim_start().starts_with("# "));
        if line.is_blank() || line.is_comment() && !is_labelled_row {
            return Ok(true);
        }
        if matches!(self.syntax, Syntax::Json) || !is_prose(line) {
            return Ok(false);
        }
        let next = self.lines.peek(1, is_content)?;
        Ok(is_heading(line)
            || next
                .last()
                .is_some_and(|next| Table::under_header(next).is_some()))
    }
}
