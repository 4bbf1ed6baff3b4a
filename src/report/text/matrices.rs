//! The matrices of a report, as text.

use std::fmt::{self, Formatter};

use super::write_section;
use crate::report::{Frobenius, Report};

/// A matrix wider than this is printed entry by entry.
const MATRIX_WIDTH: usize = 160;

pub fn write(out: &mut Formatter, report: &Report) -> fmt::Result {
    if let Some(frobenius) = &report.frobenius {
        write_frobenius(out, "Frobenius matrix", frobenius, &report.p)?;
    }
    if let Some(pairing) = &report.cup_product {
        let scale = scale(&report.p, pairing.precision, pairing.shift);
        write_section(
            out,
            &format!("Cup products of that basis, {scale}"),
            &lines(&pairing.matrix),
        )?;
    }
    Ok(())
}

pub fn write_frobenius(
    out: &mut Formatter,
    title: &str,
    frobenius: &Frobenius,
    p: &str,
) -> fmt::Result {
    if frobenius.matrix.is_empty() {
        return Ok(());
    }
    let scale = scale(p, frobenius.precision, frobenius.shift);
    write_section(out, &format!("{title}, {scale}"), &lines(&frobenius.matrix))?;
    let basis = frobenius.basis.join(", ");
    writeln!(
        out,
        "  Column j is the image of element j of the basis {basis}"
    )
}

fn scale(p: &str, precision: u32, shift: u32) -> String {
    match shift {
        0 => format!("modulo {p}^{precision}"),
        _ => format!("times {p}^{shift} and modulo {p}^{}", precision + shift),
    }
}

/// `matrix` is square.
fn lines(matrix: &[Vec<String>]) -> Vec<String> {
    let has_sums = matrix.iter().flatten().any(|entry| entry.contains(' '));
    let gap = if has_sums { " , " } else { "  " };
    let width_of = |column: usize| {
        matrix
            .iter()
            .map(|row| row[column].len())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..matrix.len()).map(width_of).collect();
    if widths.iter().sum::<usize>() + widths.len() * gap.len() > MATRIX_WIDTH {
        return entry_by_entry(matrix);
    }
    let line = |row: &Vec<String>| {
        let cells: Vec<String> = row
            .iter()
            .zip(&widths)
            .map(|(entry, width)| format!("{entry:>width$}"))
            .collect();
        format!("[ {} ]", cells.join(gap))
    };
    matrix.iter().map(line).collect()
}

fn entry_by_entry(matrix: &[Vec<String>]) -> Vec<String> {
    let mut lines = Vec::new();
    for (i, row) in (1..).zip(matrix) {
        for (j, entry) in (1..).zip(row) {
            lines.push(format!("[{i}, {j}] = {entry}"));
        }
    }
    lines
}
