//! The record of a row: a head that repeats the row, and a tail on one line with its outcome.
//!
//! Resuming compares heads byte for byte, so the header and the heads must stay the same in every release.

use serde_json::Value;

use super::{Cell, Row};
use crate::{Error, Report, to_json};

const REQUEST_COLUMNS: [&str; 7] = ["equation", "p", "n", "modulus", "at", "precision", "method"];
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
    other_columns: Vec<String>,
}

impl Layout {
    /// For rows with these columns beside the request's.
    pub fn new(format: Format, other_columns: &[String]) -> Self {
        Self {
            format,
            other_columns: other_columns.to_vec(),
        }
    }

    /// The first line with its end, if the format has one.
    pub fn header(&self) -> String {
        let Format::Csv = self.format else {
            return String::new();
        };
        let own = [
            &["row"][..],
            &REQUEST_COLUMNS,
            &["more_columns"],
            &OUTCOME_COLUMNS,
        ]
        .concat();
        let others = self.other_columns.iter().map(|name| {
            if own.contains(&name.to_lowercase().as_str()) {
                format!("input_{name}")
            } else {
                name.clone()
            }
        });
        let (before, after) = own.split_at(1 + REQUEST_COLUMNS.len());
        let owned = |name: &&str| (*name).to_owned();
        csv_cells(
            before
                .iter()
                .map(owned)
                .chain(others)
                .chain(after.iter().map(owned)),
        ) + "\n"
    }

    /// The start of a record.
    pub fn head(&self, row: &Row) -> String {
        let r = &row.request;
        let fields = [
            &r.equation,
            &r.p,
            &r.n,
            &r.modulus,
            &r.at,
            &r.precision,
            &r.method,
        ];
        match self.format {
            Format::Jsonl => {
                let given = REQUEST_COLUMNS
                    .into_iter()
                    .zip(fields)
                    .filter(|(_, text)| !text.is_empty());
                let request = json_object(given.map(|(name, text)| (name, json_string(text))));
                format!(
                    "{{\"row\":{},\"request\":{request},\"columns\":{},",
                    row.number,
                    json_cells(row.others.iter())
                )
            }
            Format::Csv => {
                let find = |name: &String| row.others.iter().find(|cell| cell.column == *name);
                let others = self
                    .other_columns
                    .iter()
                    .map(|name| find(name).map(|cell| cell.text.clone()).unwrap_or_default());
                let more = json_cells(
                    row.others
                        .iter()
                        .filter(|cell| !self.other_columns.contains(&cell.column)),
                );
                let more = if more == "{}" { String::new() } else { more };
                csv_cells(
                    [row.number.to_string()]
                        .into_iter()
                        .chain(fields.map(String::clone))
                        .chain(others)
                        .chain([more]),
                ) + ","
            }
        }
    }

    /// The rest of a record, with its line end. It does not depend on the columns.
    pub fn tail(&self, outcome: &Result<Report, Error>) -> String {
        let Format::Csv = self.format else {
            return to_json(outcome).split_off(1) + "\n";
        };
        let list = |numbers: &[String]| format!("[{}]", numbers.join(", "));
        let mut cells: [String; OUTCOME_COLUMNS.len()] = Default::default();
        match outcome {
            Ok(report) => {
                cells = [
                    "ok".to_owned(),
                    report.equation.clone(),
                    report.modulus.clone().unwrap_or_default(),
                    report.method.clone(),
                    report.description.clone(),
                    report.l_polynomial.as_deref().map(list).unwrap_or_default(),
                    list(&report.point_counts),
                    report.notes.join(" "),
                ];
            }
            Err(error) => {
                cells[0] = serde_json::json!(error.code)
                    .as_str()
                    .unwrap_or_default()
                    .to_owned();
                cells[OUTCOME_COLUMNS.len() - 1].clone_from(&error.message);
            }
        }
        csv_cells(cells.map(|cell| cell.replace(['\n', '\r'], " "))) + "\n"
    }

    /// `ok` or the error's code, of the row whose record has this tail; `None` if the tail is damaged.
    pub fn status(&self, tail: &str) -> Option<String> {
        Some(match self.format {
            Format::Jsonl => {
                let outcome: Value = serde_json::from_str(&format!("{{{tail}")).ok()?;
                outcome["error"]["code"].as_str().unwrap_or("ok").to_owned()
            }
            Format::Csv => tail.split_once(',')?.0.to_owned(),
        })
    }
}

fn json_string(text: &str) -> String {
    Value::from(text).to_string()
}

fn json_object<'a>(members: impl Iterator<Item = (&'a str, String)>) -> String {
    format!(
        "{{{}}}",
        members
            .map(|(name, json)| format!("{}:{json}", json_string(name)))
            .collect::<Vec<_>>()
            .join(",")
    )
}

fn json_cells<'a>(cells: impl Iterator<Item = &'a Cell>) -> String {
    json_object(cells.map(|cell| {
        (
            cell.column.as_str(),
            if cell.is_json {
                cell.text.clone()
            } else {
                json_string(&cell.text)
            },
        )
    }))
}

/// Cells joined by commas. An apostrophe goes before any that a spreadsheet would take for a formula, and quotation
/// marks round any that one could split, whichever separator it expects.
pub fn csv_cells(cells: impl IntoIterator<Item = String>) -> String {
    let escape = |cell: String| {
        let is_number = cell.parse::<f64>().is_ok_and(f64::is_finite);
        let is_formula = cell
            .trim_start()
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
            && !is_number;
        let cell = if is_formula { format!("'{cell}") } else { cell };
        if cell.contains([',', ';', '\t', '"', '\n', '\r']) {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell
        }
    };
    cells.into_iter().map(escape).collect::<Vec<_>>().join(",")
}
