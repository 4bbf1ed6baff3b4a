//! The solutions as typed, as text.

use std::fmt::{self, Formatter};

use super::matrices::write_frobenius;
use super::{count_lines, field_name, write_section};
use crate::report::{Kind, Piece, Report, SolutionCounts, Solutions, product_text};

/// The solutions that are listed on one line.
const POINTS_PER_LINE: usize = 8;

pub fn write(out: &mut Formatter, report: &Report) -> fmt::Result {
    let Some(solutions) = &report.solutions else {
        return Ok(());
    };
    let field = field_name(report);
    write_section(
        out,
        "Zeta function of the solutions as typed",
        &zeta_lines(solutions),
    )?;
    if report.kind == Kind::SolutionSet {
        write_pieces(out, &solutions.pieces, &report.p)?;
    }
    write_counts(out, solutions, &field)?;
    let title = format!(
        "Solutions ({}) over {field}",
        solutions.variables.join(", ")
    );
    write_section(out, &title, &point_lines(&solutions.points))
}

fn zeta_lines(solutions: &Solutions) -> Vec<String> {
    let line = |name: &str, set: &SolutionCounts| {
        Some(format!(
            "{name:<10}  Z(T) = {}",
            product_text(set.factors.as_ref()?)
        ))
    };
    let projective = solutions
        .projective
        .as_ref()
        .and_then(|set| line("projective", set));
    line("affine", &solutions.affine)
        .into_iter()
        .chain(projective)
        .collect()
}

fn write_counts(out: &mut Formatter, solutions: &Solutions, field: &str) -> fmt::Result {
    let mut title = format!("Solutions over the extension of {field} of degree k");
    let mut columns = vec![&solutions.affine.counts[..]];
    if let Some(projective) = &solutions.projective {
        title += ": affine, and projective";
        columns.push(&projective.counts);
    }
    write_section(out, &title, &count_lines(&columns))
}

fn write_pieces(out: &mut Formatter, pieces: &[Piece], p: &str) -> fmt::Result {
    let lines: Vec<String> = pieces.iter().flat_map(piece_lines).collect();
    write_section(out, "Pieces", &lines)?;
    for piece in pieces {
        if let Some(frobenius) = &piece.frobenius {
            write_frobenius(
                out,
                &format!("Frobenius matrix of the {}", piece.description),
                frobenius,
                p,
            )?;
        }
    }
    Ok(())
}

fn piece_lines(piece: &Piece) -> Vec<String> {
    let mut heading = format!("{:+} x {}", piece.multiplicity, piece.description);
    if let Some(method) = &piece.method {
        heading += &format!(", by {method}");
    }
    let mut lines = vec![heading];
    lines.extend(
        piece
            .equations
            .iter()
            .map(|equation| format!("    {equation}")),
    );
    lines.extend(
        piece
            .factors
            .iter()
            .map(|factors| format!("    factor {}", product_text(factors))),
    );
    lines
}

fn point_lines(points: &[Vec<String>]) -> Vec<String> {
    let tuples: Vec<String> = points
        .iter()
        .map(|point| format!("({})", point.join(", ")))
        .collect();
    tuples
        .chunks(POINTS_PER_LINE)
        .map(|line| line.join(" "))
        .collect()
}
