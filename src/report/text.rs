//! Reports, steps and refusals as text for a terminal.

use std::fmt::{self, Display, Formatter};

use super::{Coefficient, CupProduct, Factor, Frobenius, Kind, Report, SingularPoint};
use crate::event::Step;

/// A matrix wider than this is printed entry by entry.
const MATRIX_WIDTH: usize = 160;

/// The report for people to read. Its layout may change between releases; the JSON does not.
impl Display for Report {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let field = if self.n == 1 {
            format!("F_{}", self.p)
        } else {
            format!("F_({}^{})", self.p, self.n)
        };
        let constants = if self.kind == Kind::CurveOverFunctionField {
            "(t)"
        } else {
            ""
        };
        writeln!(out, "Equation  {}", self.equation)?;
        match &self.modulus {
            Some(modulus) => writeln!(out, "Field     {field}{constants}, where {modulus} = 0")?,
            None => writeln!(out, "Field     {field}{constants}")?,
        }
        writeln!(out, "Variety   {}", self.description)?;
        writeln!(out, "Method    {}. {}", self.method, self.method_reason)?;
        for note in &self.notes {
            writeln!(out, "Note      {note}")?;
        }
        if let Some(frobenius) = self
            .frobenius
            .as_ref()
            .filter(|frobenius| !frobenius.matrix.is_empty())
        {
            let Frobenius {
                precision,
                shift,
                basis,
                matrix,
                ..
            } = frobenius;
            write_matrix(
                out,
                "Frobenius matrix",
                matrix,
                (&self.p, *precision, *shift),
            )?;
            writeln!(
                out,
                "  Column j is the image of element j of the basis {}",
                basis.join(", ")
            )?;
        }
        if let Some(CupProduct {
            precision,
            shift,
            matrix,
        }) = &self.cup_product
        {
            write_matrix(
                out,
                "Cup products of that basis",
                matrix,
                (&self.p, *precision, *shift),
            )?;
        }
        match &self.l_polynomial {
            Some(l) => self.write_zeta(out, l)?,
            None => write_coefficients(out, &self.coefficients)?,
        }
        self.write_invariants(out)?;
        if !self.point_counts.is_empty() {
            writeln!(out, "\nPoints over the extension of {field} of degree k")?;
            let width = self
                .point_counts
                .iter()
                .map(String::len)
                .max()
                .unwrap_or(0)
                .min(60);
            for (k, count) in (1..).zip(&self.point_counts) {
                writeln!(out, "  k = {k:<2}  {count:>width$}")?;
            }
        }
        if !self.checks.is_empty() {
            writeln!(out, "\nChecks passed")?;
        }
        self.checks
            .iter()
            .try_for_each(|check| writeln!(out, "  {}", check.name))
    }
}

impl Report {
    /// A second line for L(T), if it is reducible.
    fn factored(&self) -> String {
        let power = |Factor {
                         polynomial,
                         multiplicity,
                     }: &Factor| match multiplicity {
            1 => format!("({})", series(polynomial)),
            _ => format!("({})^{multiplicity}", series(polynomial)),
        };
        match self
            .l_factors
            .iter()
            .map(|factor| factor.multiplicity)
            .sum()
        {
            0usize | 1 => String::new(),
            _ => format!(
                "\n       = {}",
                self.l_factors
                    .iter()
                    .map(power)
                    .collect::<Vec<_>>()
                    .join("*")
            ),
        }
    }

    fn write_zeta(&self, out: &mut Formatter, l: &[String]) -> fmt::Result {
        if self.kind == Kind::CurveOverFunctionField {
            return writeln!(
                out,
                "\nL-function\n  L(T) = {}{}",
                series(l),
                self.factored()
            );
        }
        let pole = |i| match i {
            0 => "(1 - T)".to_owned(),
            1 => "(1 - q*T)".to_owned(),
            _ => format!("(1 - q^{i}*T)"),
        };
        let poles = (0..=self.dimension).map(pole).collect::<Vec<_>>().join("*");
        let zeta = if self.dimension % 2 == 1 {
            format!("L(T) / ({poles})")
        } else {
            format!("1 / (L(T)*{poles})")
        };
        let q = if self.n == 1 {
            self.p.clone()
        } else {
            format!("{}^{}", self.p, self.n)
        };
        writeln!(
            out,
            "\nZeta function\n  Z(T) = {zeta}, with q = {q}\n  L(T) = {}{}",
            series(l),
            self.factored()
        )?;
        if let Some(h) = &self.singular_factor {
            writeln!(
                out,
                "  The singular plane model has zeta function h(T)*Z(T), with h(T) = {}",
                series(h)
            )?;
        }
        if !self.singular_points.is_empty() {
            writeln!(out, "\nSingular points")?;
        }
        self.singular_points.iter().try_for_each(
            |SingularPoint {
                 point,
                 degree,
                 multiplicity,
             }| match degree {
                1 => writeln!(out, "  {point}, of multiplicity {multiplicity}"),
                _ => writeln!(
                    out,
                    "  {degree} conjugate points with {point}, of multiplicity {multiplicity}"
                ),
            },
        )
    }
}

fn write_matrix(
    out: &mut Formatter,
    title: &str,
    matrix: &[Vec<String>],
    (p, precision, shift): (&str, u32, u32),
) -> fmt::Result {
    match shift {
        0 => writeln!(out, "\n{title}, modulo {p}^{precision}")?,
        _ => writeln!(
            out,
            "\n{title}, times {p}^{shift} and modulo {p}^{}",
            precision + shift
        )?,
    }
    let gap = if matrix.iter().flatten().any(|entry| entry.contains(' ')) {
        " , "
    } else {
        "  "
    };
    let widths: Vec<usize> = (0..matrix.len())
        .map(|j| matrix.iter().map(|row| row[j].len()).max().unwrap_or(0))
        .collect();
    let fits = widths.iter().map(|width| width + gap.len()).sum::<usize>() <= MATRIX_WIDTH;
    for (i, row) in (1..).zip(matrix) {
        if fits {
            let cells: Vec<String> = row
                .iter()
                .zip(&widths)
                .map(|(entry, width)| format!("{entry:>width$}"))
                .collect();
            writeln!(out, "  [ {} ]", cells.join(gap))?;
        } else {
            (1..)
                .zip(row)
                .try_for_each(|(j, entry)| writeln!(out, "  [{i}, {j}] = {entry}"))?;
        }
    }
    Ok(())
}

fn write_coefficients(out: &mut Formatter, coefficients: &[Coefficient]) -> fmt::Result {
    writeln!(
        out,
        "\nThis precision does not determine L(T). Raise it, or leave it out. The coefficients are"
    )?;
    coefficients.iter().enumerate().try_for_each(|(i, coefficient)| {
        let Coefficient { residue, modulus, range: [low, high], candidates, value } = coefficient;
        match value {
            Some(value) => writeln!(out, "  T^{i}: {value}"),
            None => {
                writeln!(out, "  T^{i}: {residue} modulo {modulus}, from {low} to {high} ({candidates} candidates)")
            }
        }
    })
}

/// A polynomial in T, constant term first.
pub fn series(coefficients: &[String]) -> String {
    let terms = coefficients
        .iter()
        .enumerate()
        .filter(|(_, c)| *c != "0")
        .map(|(i, c)| {
            let power = if i == 1 {
                "T".to_owned()
            } else {
                format!("T^{i}")
            };
            match c.strip_suffix('1') {
                _ if i == 0 => c.clone(),
                Some(sign @ ("" | "-")) => format!("{sign}{power}"),
                _ => format!("{c}*{power}"),
            }
        });
    terms.collect::<Vec<_>>().join(" + ").replace("+ -", "- ")
}

impl Display for Step {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        writeln!(out, "{} ({})\n  {}", self.title, self.source, self.text)?;
        self.formulas
            .iter()
            .try_for_each(|formula| writeln!(out, "    {formula}"))
    }
}
