//! The zeta function of a variety, as text.

use std::fmt::{self, Formatter};

use super::write_section;
use crate::report::notation::{power, series};
use crate::report::{Coefficient, Kind, Report, SingularPoint};

const UNDETERMINED: &str =
    "This precision does not determine L(T). Raise it, or leave it out. The coefficients are";

pub fn write(out: &mut Formatter, report: &Report) -> fmt::Result {
    let Some(l_polynomial) = &report.l_polynomial else {
        let lines: Vec<String> = report
            .coefficients
            .iter()
            .enumerate()
            .map(coefficient_line)
            .collect();
        return write_section(out, UNDETERMINED, &lines);
    };
    let mut lines = vec![format!("L(T) = {}", series(l_polynomial))];
    lines.extend(factored(report));
    if report.kind == Kind::CurveOverFunctionField {
        return write_section(out, "L-function", &lines);
    }
    lines.insert(0, zeta_line(report));
    if let Some(h) = &report.singular_factor {
        lines.push(format!(
            "The singular plane model has zeta function h(T)*Z(T), with h(T) = {}",
            series(h)
        ));
    }
    write_section(out, "Zeta function", &lines)?;
    let points: Vec<String> = report
        .singular_points
        .iter()
        .map(singular_point_line)
        .collect();
    write_section(out, "Singular points", &points)
}

fn zeta_line(report: &Report) -> String {
    let pole = |i| match i {
        0 => "(1 - T)".to_owned(),
        1 => "(1 - q*T)".to_owned(),
        _ => format!("(1 - q^{i}*T)"),
    };
    let poles = (0..=report.dimension)
        .map(pole)
        .collect::<Vec<_>>()
        .join("*");
    let q = power(&report.p, report.n);
    if report.dimension % 2 == 1 {
        format!("Z(T) = L(T) / ({poles}), with q = {q}")
    } else {
        format!("Z(T) = 1 / (L(T)*{poles}), with q = {q}")
    }
}

/// A second line for L(T), if it is reducible.
fn factored(report: &Report) -> Option<String> {
    let factors = report.l_factors.iter();
    let count: usize = factors.clone().map(|factor| factor.multiplicity).sum();
    let powers: Vec<String> = factors
        .map(|factor| {
            power(
                &format!("({})", series(&factor.polynomial)),
                factor.multiplicity,
            )
        })
        .collect();
    (count > 1).then(|| format!("     = {}", powers.join("*")))
}

fn singular_point_line(singular: &SingularPoint) -> String {
    let place = match singular.degree {
        1 => singular.point.clone(),
        degree => format!("{degree} conjugate points with {}", singular.point),
    };
    format!("{place}, of multiplicity {}", singular.multiplicity)
}

fn coefficient_line((exponent, coefficient): (usize, &Coefficient)) -> String {
    if let Some(value) = &coefficient.value {
        return format!("T^{exponent}: {value}");
    }
    let [low, high] = &coefficient.range;
    let congruence = format!("{} modulo {}", coefficient.residue, coefficient.modulus);
    format!(
        "T^{exponent}: {congruence}, from {low} to {high} ({} candidates)",
        coefficient.candidates
    )
}
