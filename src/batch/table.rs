//! Rows of cells with a separator between them, under a header or with none.

use std::io::{self, Read};

use num_bigint::BigUint;

use super::columns;
use super::lines::{Line, Lines};
use super::row::Cell;
use super::shape::{self, Shape};
use crate::arith::integers::{is_prime, perfect_power};

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];
/// Those of tables such as Cremona's, in which a list gives the curve.
const BARE_SEPARATORS: [char; 2] = [':', ' '];
/// A quoted cell may go on for this many lines.
const CELL_LINES: usize = 50;

pub struct Table {
    separator: char,
    /// Distinct, and never blank.
    columns: Vec<String>,
    /// With no header, a row may have more cells than the first rows had.
    has_header: bool,
}

impl Table {
    fn new(separator: char, header: &[String], has_header: bool) -> Self {
        let mut columns: Vec<String> = Vec::new();
        for (place, name) in (1..).zip(header) {
            columns.push(match name.as_str() {
                "" => format!("column {place}"),
                _ if columns.contains(name) && !columns::is_known(name) => {
                    format!("{name} (column {place})")
                }
                _ => name.clone(),
            });
        }
        Self {
            separator,
            columns,
            has_header,
        }
    }

    /// The table under `line`, if that names an equation column and some other, and holds no data.
    pub fn under_header(line: &Line) -> Option<Self> {
        let is_header = |names: &[String]| {
            let is_data =
                |name: &String| shape::of(name).is_some() && name.contains(['^', '[', '*']);
            let has_known_pair = names.iter().filter(|name| columns::is_known(name)).count() > 1;
            let has_number = names.iter().any(|name| shape::is_number(name));
            names.len() > 1
                && names.iter().any(|name| columns::names_equation(name))
                && !names.iter().any(is_data)
                && (has_known_pair || !has_number)
        };
        let readings = SEPARATORS
            .into_iter()
            .filter_map(|separator| Some((separator, quoted_cells(&line.text, separator)?)));
        let known = |names: &[String]| names.iter().filter(|name| columns::is_known(name)).count();
        let (separator, names) = readings
            .filter(|(_, names)| is_header(names))
            .min_by_key(|(_, names)| std::cmp::Reverse(known(names)))?;
        Some(Self::new(separator, &names, true))
    }

    /// The table that `rows` form with no column named for the equation. `above` may be its header.
    pub fn guess(rows: &[&Line], above: Option<&Line>, remarks: &mut Vec<String>) -> Option<Self> {
        SEPARATORS.into_iter().chain(BARE_SEPARATORS).find_map(|separator| {
            let cells: Vec<Vec<String>> = rows.iter().map(|row| bare_cells(&row.text, separator)).collect();
            let (place, width) = variety_among_data(&cells, separator)?;
            let header = above.map(|line| bare_cells(&line.text, separator)).filter(|names| names.len() == width);
            let has_header = header.is_some() && separator != ' ';
            let mut names = header.filter(|_| has_header).unwrap_or_else(|| vec![String::new(); width]);
            let mut reading = format!("column {} is read as the variety", place + 1);
            "equation".clone_into(&mut names[place]);
            if !has_header && holds_fields(&cells, place) {
                "p".clone_into(&mut names[place + 1]);
                reading += &format!(", and column {} as the field", place + 2);
            }
            remarks.push(format!("No header names a column equation, so {reading}. To choose otherwise, add a header such as equation,p,n."));
            Some(Self::new(separator, &names, has_header))
        })
    }

    /// The row that starts at `line`, which takes in any further lines of it; or the end of the sentence "Line 3 …".
    pub fn cells<R: Read>(
        &self,
        line: &mut Line,
        lines: &mut Lines<R>,
    ) -> io::Result<Result<Vec<Cell>, String>> {
        let values = match self.split(&line.text) {
            Some(values) => Some(values),
            None => self
                .continued(line, lines)?
                .or_else(|| self.with_stray_quote(&line.text)),
        };
        Ok(values
            .ok_or_else(|| "has a quotation mark that is never closed.".to_owned())
            .and_then(|values| self.named(values)))
    }

    /// The cells of one line, unless it ends inside a quoted one.
    pub fn cells_of_line(&self, text: &str) -> Option<Vec<Cell>> {
        self.named(self.split(text)?).ok()
    }

    /// Empty cells under the names of the columns.
    pub fn empty_row(&self) -> Vec<Cell> {
        self.columns
            .iter()
            .map(|column| Cell::new(column, ""))
            .collect()
    }

    /// Whether a line has a variety in one of its cells, and no more cells than the header.
    pub fn is_row(&self, text: &str) -> bool {
        let cells = bare_cells(text, self.separator);
        (2..=self.columns.len()).contains(&cells.len())
            && cells.iter().any(|cell| shape::of(cell).is_some())
    }

    /// Cells as CSV has them; but if those are too many, commas inside brackets separate none.
    fn split(&self, text: &str) -> Option<Vec<String>> {
        if BARE_SEPARATORS.contains(&self.separator) {
            return Some(bare_cells(text, self.separator));
        }
        let values = quoted_cells(text, self.separator)?;
        let is_open =
            |value: &String| value.matches(['[', '(']).count() > value.matches([']', ')']).count();
        let bracketed = bare_cells(text, self.separator);
        let has_bare_list = values.iter().any(is_open)
            && (bracketed.len() <= self.columns.len() || !self.has_header);
        Some(if has_bare_list && values.len() != self.columns.len() {
            bracketed
        } else {
            values
        })
    }

    /// A quoted cell that goes on over the next lines, if none of those is a row of its own.
    fn continued<R: Read>(
        &self,
        line: &mut Line,
        lines: &mut Lines<R>,
    ) -> io::Result<Option<Vec<String>>> {
        let mut text = line.text.clone();
        let following = lines.peek(CELL_LINES, |_| true)?;
        let is_whole_row = self.with_stray_quote(&line.text).is_some();
        for (count, next) in (1..).zip(&following) {
            let is_equation_alone = !next.text.contains('"') && shape::of(&next.text).is_some();
            if self.is_row(&next.text) || is_whole_row && is_equation_alone {
                break;
            }
            text = format!("{text}\n{}", next.text);
            if let Some(values) = quoted_cells(&text, self.separator) {
                for _ in 0..count {
                    line.fault = line.fault.or(lines.next()?.and_then(|taken| taken.fault));
                }
                line.text = text;
                return Ok(Some(values));
            }
        }
        Ok(None)
    }

    /// The cells of a line whose last quotation mark is never closed, if they are as many as the columns.
    fn with_stray_quote(&self, text: &str) -> Option<Vec<String>> {
        let (before, after) = text.rsplit_once('"')?;
        let values = quoted_cells(&format!("{before}{after}"), self.separator)?;
        (values.len() == self.columns.len()).then_some(values)
    }

    fn named(&self, mut values: Vec<String>) -> Result<Vec<Cell>, String> {
        let has_more = values
            .iter()
            .skip(self.columns.len())
            .any(|value| !value.is_empty());
        if has_more && self.has_header {
            return Err(format!(
                "has more cells than the header. Put quotation marks round a cell that holds {:?}.",
                self.separator
            ));
        }
        if !has_more {
            values.resize(self.columns.len(), String::new());
        }
        let name = |place: usize| {
            self.columns
                .get(place)
                .cloned()
                .unwrap_or_else(|| format!("column {}", place + 1))
        };
        Ok(values
            .into_iter()
            .enumerate()
            .map(|(place, text)| Cell::new(name(place), text))
            .collect())
    }
}

/// The place of the variety and the number of columns, if the other columns are data and no part of its text.
fn variety_among_data(rows: &[Vec<String>], separator: char) -> Option<(usize, usize)> {
    let (place, shape) = shape::variety_column(rows)?;
    let fitting: Vec<&Vec<String>> = rows
        .iter()
        .filter(|row| {
            row.get(place)
                .is_some_and(|cell| shape::of(cell) == Some(shape))
        })
        .collect();
    let width = fitting.iter().map(|row| row.len()).min()?;
    let is_text_of_variety = |cell: &String| {
        cell.contains('=') && !cell.starts_with('=')
            || ["over ", "mod ", "where ", "in "]
                .iter()
                .any(|word| cell.starts_with(word))
    };
    let has_other_text = |row: &&Vec<String>| {
        let mut others = row
            .iter()
            .enumerate()
            .filter(|&(column, _)| column != place)
            .map(|(_, cell)| cell);
        others.any(|cell| {
            is_text_of_variety(cell)
                || !is_size(cell) && (shape::of(cell).is_some() || cell.len() == 1 && cell != "0")
        })
    };
    let is_table = match (shape, separator) {
        (Shape::Formula, ' ') => false,
        // One colon ends a label, which the equation's own reader passes over.
        (Shape::Formula, ':') => width > 2 && !fitting.iter().any(has_other_text),
        (Shape::Formula, _) => width > 1 && !fitting.iter().any(has_other_text),
        (_, ':') => width > 2,
        (_, ' ') => {
            width > 1
                && fitting.iter().all(|row| {
                    !row.iter().any(|cell| {
                        ["over", "mod", "=", ":="].contains(&cell.as_str()) || cell.ends_with(':')
                    })
                })
        }
        _ => {
            width > 1
                && !fitting
                    .iter()
                    .flat_map(|row| row.iter())
                    .any(is_text_of_variety)
        }
    };
    is_table.then_some((place, width))
}

/// Whether a cell is `7`, `7^2` or `GF(7)`.
fn is_size(cell: &str) -> bool {
    let cell = columns::plain(cell);
    let number = cell
        .strip_prefix("GF(")
        .and_then(|rest| rest.strip_suffix(')'))
        .unwrap_or(cell);
    !number.is_empty() && number.chars().all(|c| c.is_ascii_digit() || c == '^')
}

/// Whether the first number of a cell is a power of a prime.
fn has_prime_base(cell: &str) -> bool {
    /// No field is written with a longer number.
    const MOST_DIGITS: usize = 700;
    let mut numbers = cell.split(|c: char| !c.is_ascii_digit());
    let digits = numbers
        .find(|digits| !digits.is_empty())
        .filter(|digits| digits.len() <= MOST_DIGITS);
    let base = digits.and_then(|digits| digits.parse::<BigUint>().ok());
    base.is_some_and(|base| base.bits() > 1 && is_prime(&perfect_power(&base).0))
}

/// Whether the only column after that of the equations holds sizes of fields.
fn holds_fields(rows: &[Vec<String>], equations: usize) -> bool {
    let is_field = |cell: &str| is_size(cell) && has_prime_base(cell);
    let fits = |row: &&Vec<String>| matches!(&row[equations.min(row.len())..], [equation, size] if shape::of(equation) == Some(Shape::Formula) && is_field(size));
    2 * rows.iter().filter(fits).count() > rows.len()
}

fn bare_cells(text: &str, separator: char) -> Vec<String> {
    let mut cells = shape::split(text.trim_matches(' '), separator);
    while cells.pop_if(|last| last.is_empty()).is_some() {}
    cells.into_iter().map(str::to_owned).collect()
}

/// The trimmed cells of `text` as CSV, or `None` if it ends inside a quoted one.
fn quoted_cells(text: &str, separator: char) -> Option<Vec<String>> {
    let text = text.replace(&format!("{separator} \""), &format!("{separator}\""));
    // The line that is added here is a record of its own unless a quotation is open.
    let text = format!("{text}\n-");
    let mut builder = csv::ReaderBuilder::new();
    builder
        .has_headers(false)
        .flexible(true)
        .delimiter(separator as u8);
    let mut records = builder.from_reader(text.as_bytes()).into_records();
    let first = records.next()?.ok()?;
    records
        .next()
        .map(|_| first.iter().map(|cell| cell.trim().to_owned()).collect())
}

/// A line that is an equation, without the quotation marks that a spreadsheet may have put round it.
pub fn only_cell(line: &str) -> Cell {
    let line = line.trim();
    match line
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
    {
        Some(quoted) => Cell::new("equation", quoted.replace("\"\"", "\"")),
        None => Cell::new("equation", line),
    }
}

/// Whether some cell of a line, under any separator, looks like a variety.
pub fn holds_variety(line: &Line) -> bool {
    let separators = SEPARATORS.into_iter().chain([':']);
    let has_variety = separators
        .flat_map(|separator| shape::split(&line.text, separator))
        .any(|cell| shape::of(cell).is_some());
    has_variety
        || shape::split(&line.text, ' ')
            .into_iter()
            .any(|cell| shape::of(cell).is_some_and(|shape| shape != Shape::Formula))
}
