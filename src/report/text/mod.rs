//! Reports and steps as text for a terminal.

mod invariants;
mod matrices;
mod solutions;
mod zeta;

use std::fmt::{self, Display, Formatter};

use super::{Kind, Report};
use crate::event::Step;

/// Counts that are longer than this are not lined up.
const WIDEST_COLUMN: usize = 60;

/// The report for people to read. Its layout may change between releases; the JSON does not.
impl Display for Report {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        if let Some(summary) = self.summary() {
            writeln!(out, "{summary}\n")?;
        }
        write_heading(out, self)?;
        matrices::write(out, self)?;
        zeta::write(out, self)?;
        write_section(out, "Invariants", &invariants::lines(self))?;
        let title = format!(
            "Points over the extension of {} of degree k",
            field_name(self)
        );
        write_section(out, &title, &count_lines(&[&self.point_counts]))?;
        solutions::write(out, self)?;
        let checks: Vec<String> = self.checks.iter().map(|check| check.name.clone()).collect();
        write_section(out, "Checks passed", &checks)
    }
}

impl Display for Step {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        writeln!(out, "{} ({})\n  {}", self.title, self.source, self.text)?;
        for formula in &self.formulas {
            writeln!(out, "    {formula}")?;
        }
        Ok(())
    }
}

fn write_heading(out: &mut Formatter, report: &Report) -> fmt::Result {
    let mut field = field_name(report);
    if report.kind == Kind::CurveOverFunctionField {
        field += "(t)";
    }
    if let Some(modulus) = &report.modulus {
        field += &format!(", where {modulus} = 0");
    }
    writeln!(out, "Equation  {}", report.equation)?;
    writeln!(out, "Field     {field}")?;
    writeln!(out, "Variety   {}", report.description)?;
    writeln!(out, "Method    {}. {}", report.method, report.method_reason)?;
    for note in &report.notes {
        writeln!(out, "Note      {note}")?;
    }
    Ok(())
}

fn field_name(report: &Report) -> String {
    match report.n {
        1 => format!("F_{}", report.p),
        n => format!("F_({}^{n})", report.p),
    }
}

/// Writes nothing if there are no lines.
fn write_section(out: &mut Formatter, title: &str, lines: &[String]) -> fmt::Result {
    if !lines.is_empty() {
        writeln!(out, "\n{title}")?;
    }
    for line in lines {
        writeln!(out, "  {line}")?;
    }
    Ok(())
}

/// A line for each extension, with a count from each of `columns`. They have one length.
fn count_lines(columns: &[&[String]]) -> Vec<String> {
    let mut lines: Vec<String> = (1..=columns[0].len())
        .map(|k| format!("k = {k:<2}"))
        .collect();
    for column in columns {
        let longest = column.iter().map(String::len).max().unwrap_or(0);
        let width = longest.min(WIDEST_COLUMN);
        for (line, count) in lines.iter_mut().zip(*column) {
            *line += &format!("  {count:>width$}");
        }
    }
    lines
}
