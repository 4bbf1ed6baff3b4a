//! The record of a row: a head that repeats the row, and a tail on one line with its outcome.
//!
//! Resuming compares heads byte for byte, so the heads must stay the same in every release.

use serde_json::Value;

use super::row::{Cell, Row};
use crate::{Error, Report, Solutions, to_json};

const REQUEST_COLUMNS: [&str; 7] = ["equation", "p", "n", "modulus", "at", "precision", "method"];
const MORE_COLUMNS: &str = "more_columns";
const OUTCOME_COLUMNS: [&str; 8] = [
    "status",
    "equation_read",
    "modulus_used",
    "method_used",
    "variety",
    "l_polynomial",
    "point_counts",
    "message",
];

/// They follow the outcome, except in a table of the first release.
const SOLUTION_COLUMNS: [&str; 4] = [
    "solution_counts",
    "projective_counts",
    "zeta_numerator",
    "zeta_denominator",
];

/// The form of a file of results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    /// The whole report of each row, as a line of JSON
    #[cfg_attr(feature = "cli", value(alias = "json"))]
    Jsonl,
    /// A table of the main results
    Csv,
}

/// Writes a file of results: its header, then the head and the tail of each row.
pub struct Layout {
    format: Format,
    separator: char,
    other_columns: Vec<String>,
    solution_columns: &'static [&'static str],
}

impl Layout {
    /// For rows with these columns beside the request's.
    pub fn new(format: Format, other_columns: &[String]) -> Self {
        Self {
            format,
            separator: ',',
            other_columns: other_columns.to_vec(),
            solution_columns: &SOLUTION_COLUMNS,
        }
    }

    /// The table of [`Format::Csv`], with tabs between its cells.
    pub fn tab_separated(other_columns: &[String]) -> Self {
        Self {
            separator: '\t',
            ..Self::new(Format::Csv, other_columns)
        }
    }

    /// The layout in which to go on with a file that starts with `stored`. A table keeps the columns that it has.
    pub fn continuing(self, stored: &[u8]) -> Self {
        let first_release = Self {
            solution_columns: &[],
            other_columns: self.other_columns.clone(),
            ..self
        };
        if stored.starts_with(first_release.header().as_bytes()) {
            first_release
        } else {
            self
        }
    }

    /// The first line with its end, if the format has one.
    pub fn header(&self) -> String {
        if self.format == Format::Jsonl {
            return String::new();
        }
        let before = [&["row"][..], &REQUEST_COLUMNS].concat();
        let after = [&[MORE_COLUMNS][..], &OUTCOME_COLUMNS, self.solution_columns].concat();
        let is_taken = |name: &str| {
            before
                .iter()
                .chain(&after)
                .any(|own| own.eq_ignore_ascii_case(name))
        };
        let distinct = |name: &String| {
            if is_taken(name) {
                format!("input_{name}")
            } else {
                name.clone()
            }
        };
        let mut names: Vec<String> = before.iter().map(ToString::to_string).collect();
        names.extend(self.other_columns.iter().map(distinct));
        names.extend(after.iter().map(ToString::to_string));
        join_cells(names, self.separator) + "\n"
    }

    /// The start of a record.
    pub fn head(&self, row: &Row) -> String {
        let request = &row.request;
        let fields = [
            &request.equation,
            &request.p,
            &request.n,
            &request.modulus,
            &request.at,
            &request.precision,
            &request.method,
        ];
        if self.format == Format::Jsonl {
            let given = REQUEST_COLUMNS
                .into_iter()
                .zip(fields)
                .filter(|(_, text)| !text.is_empty());
            let request = json_object(given.map(|(name, text)| (name, json_string(text))));
            return format!(
                "{{\"row\":{},\"request\":{request},\"columns\":{},",
                row.number,
                json_cells(row.others.iter())
            );
        }
        let text_under = |name: &String| {
            row.others
                .iter()
                .find(|cell| cell.column == *name)
                .map(|cell| cell.text.clone())
        };
        let more: Vec<&Cell> = row
            .others
            .iter()
            .filter(|cell| !self.other_columns.contains(&cell.column))
            .collect();
        let mut cells = vec![row.number.to_string()];
        cells.extend(fields.map(String::clone));
        cells.extend(
            self.other_columns
                .iter()
                .map(|name| text_under(name).unwrap_or_default()),
        );
        cells.push(if more.is_empty() {
            String::new()
        } else {
            json_cells(more.into_iter())
        });
        format!("{}{}", join_cells(cells, self.separator), self.separator)
    }

    /// The rest of a record, with its line end. It does not depend on the columns.
    pub fn tail(&self, outcome: &Result<Report, Error>) -> String {
        if self.format == Format::Jsonl {
            return to_json(outcome).split_off("{".len()) + "\n";
        }
        let cell = |column| outcome_cell(outcome, column).replace(['\n', '\r'], " ");
        let columns = OUTCOME_COLUMNS.iter().chain(self.solution_columns).copied();
        join_cells(columns.map(cell), self.separator) + "\n"
    }

    /// `ok` or the error's code, of the row whose record has this tail; `None` if the tail is damaged.
    pub fn status(&self, tail: &str) -> Option<String> {
        Some(match self.format {
            Format::Jsonl => {
                let outcome: Value = serde_json::from_str(&format!("{{{tail}")).ok()?;
                outcome["error"]["code"].as_str().unwrap_or("ok").to_owned()
            }
            Format::Csv => tail.split_once(self.separator)?.0.to_owned(),
        })
    }
}

fn outcome_cell(outcome: &Result<Report, Error>, column: &str) -> String {
    let list = |numbers: &[String]| format!("[{}]", numbers.join(", "));
    match (outcome, column) {
        (Ok(_), "status") => "ok".to_owned(),
        (Ok(report), "equation_read") => report.equation.clone(),
        (Ok(report), "modulus_used") => report.modulus.clone().unwrap_or_default(),
        (Ok(report), "method_used") => report.method.clone(),
        (Ok(report), "variety") => report.description.clone(),
        (Ok(report), "l_polynomial") => {
            report.l_polynomial.as_deref().map(list).unwrap_or_default()
        }
        (Ok(report), "point_counts") => list(&report.point_counts),
        (Ok(report), "message") => report.notes.join(" "),
        (
            Ok(Report {
                solutions: Some(solutions),
                ..
            }),
            _,
        ) => solution_numbers(solutions, column)
            .map(list)
            .unwrap_or_default(),
        (Err(error), "status") => serde_json::json!(error.code)
            .as_str()
            .unwrap_or_default()
            .to_owned(),
        (Err(error), "message") => error.message.clone(),
        _ => String::new(),
    }
}

fn solution_numbers<'a>(solutions: &'a Solutions, column: &str) -> Option<&'a [String]> {
    match column {
        "solution_counts" => Some(&solutions.affine.counts),
        "projective_counts" => Some(&solutions.projective.as_ref()?.counts),
        "zeta_numerator" => solutions.affine.numerator.as_deref(),
        "zeta_denominator" => solutions.affine.denominator.as_deref(),
        _ => None,
    }
}

fn json_string(text: &str) -> String {
    Value::from(text).to_string()
}

fn json_object<'a>(members: impl Iterator<Item = (&'a str, String)>) -> String {
    let members: Vec<String> = members
        .map(|(name, json)| format!("{}:{json}", json_string(name)))
        .collect();
    format!("{{{}}}", members.join(","))
}

fn json_cells<'a>(cells: impl Iterator<Item = &'a Cell>) -> String {
    let json = |cell: &Cell| {
        if cell.is_json {
            cell.text.clone()
        } else {
            json_string(&cell.text)
        }
    };
    json_object(cells.map(|cell| (cell.column.as_str(), json(cell))))
}

/// Cells joined by commas. An apostrophe goes before any that a spreadsheet would take for a formula, and quotation
/// marks round any that one could split, whichever separator it expects.
pub fn csv_cells(cells: impl IntoIterator<Item = String>) -> String {
    join_cells(cells, ',')
}

fn join_cells(cells: impl IntoIterator<Item = String>, separator: char) -> String {
    let escaped: Vec<String> = cells
        .into_iter()
        .map(|cell| quoted(defused(cell), separator))
        .collect();
    escaped.join(&separator.to_string())
}

fn defused(cell: String) -> String {
    let is_number = cell.parse::<f64>().is_ok_and(f64::is_finite);
    let is_formula = cell
        .trim_start()
        .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        && !is_number;
    if is_formula { format!("'{cell}") } else { cell }
}

fn quoted(cell: String, separator: char) -> String {
    let has_other_separator = separator != '\t' && cell.contains([',', ';']);
    if has_other_separator || cell.contains(['\t', '"', '\n', '\r']) {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else {
        cell
    }
}
