//! A report for other programs: LaTeX, and code that rebuilds the variety, states the answer and tests it.

mod latex;
mod magma;
mod pari;
mod sage;

use super::text::series;
use super::{Kind, Report};

/// The most lines of the variety whose points the exported code counts over one field.
const MOST_LINES: f64 = 2e4;
/// The most work, as p·n³·g⁴, for which the exported code runs its system's own Kedlaya algorithm.
const MOST_KEDLAYA_WORK: f64 = 2e7;

/// A language that a report can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A fragment that needs `amsmath` and `amssymb`.
    Latex,
    /// A script for SageMath.
    Sage,
    /// A script for Magma.
    Magma,
    /// A script for PARI/GP.
    Pari,
}

/// What a script can do to test the answer in a few seconds.
#[derive(Clone, Copy, PartialEq)]
enum Test {
    /// The curve is quadratic in y and p is odd, so the system finds the whole L-polynomial.
    Hyperelliptic,
    /// Count the points of the model over this many fields.
    Count(usize),
    /// Count the solutions over F_q, for a weighted hypersurface.
    Cone,
    /// Count the points of the fibres above F_q, for an elliptic curve over F_q(t) with p > 3.
    Fibres,
    None,
}

impl Report {
    /// The report in another language. A script rebuilds the field and the variety, states the answer, and confirms
    /// as much of it as its system can in a few seconds.
    ///
    /// ```
    /// let report = zetascope::compute(&zetascope::Request::new("y^2 = x^3 + x + 1", "5"), &mut |_| {})?;
    /// assert!(report.export(zetascope::Format::Pari).contains("L = 1 + 3*T + 5*T^2;"));
    /// # Ok::<(), zetascope::Error>(())
    /// ```
    pub fn export(&self, format: Format) -> String {
        match format {
            Format::Latex => latex::write(self),
            Format::Sage => sage::write(&Script::new(self)),
            Format::Magma => magma::write(&Script::new(self)),
            Format::Pari => pari::write(&Script::new(self)),
        }
    }
}

/// What the three scripts say, in the notation that they share.
struct Script<'a> {
    report: &'a Report,
    title: String,
    /// In `a`.
    modulus: Option<String>,
    variables: String,
    l: Option<String>,
    singular_factor: String,
    test: Test,
}

impl<'a> Script<'a> {
    fn new(report: &'a Report) -> Self {
        let modulus = report
            .modulus
            .as_ref()
            .map(|text| text.replace(text.split('^').next().unwrap_or("a"), "a"));
        let p: f64 = report.p.parse().unwrap_or(f64::INFINITY);
        let (n, genus) = (report.n as f64, report.genus.unwrap_or(0) as f64);
        let degree = report.l_polynomial.as_ref().map_or(0, |l| l.len() - 1);
        let lines = |k: usize| p.powf(n * (k * report.dimension) as f64);
        let powers_of_y = report
            .polynomial
            .split("y^")
            .skip(1)
            .map(|rest| rest.split(['*', ' ']).next());
        let mut powers_of_y = powers_of_y.peekable();
        let quadratic = powers_of_y.peek().is_some() && powers_of_y.all(|power| power == Some("2"));
        let is_quick =
            p * n.powi(3) * genus.powi(4) <= MOST_KEDLAYA_WORK || genus == 1.0 && p.powf(n) < 1e30;
        let is_weighted = !report.weights.is_empty();
        let test = match report.kind {
            _ if report.l_polynomial.is_none() => Test::None,
            Kind::Curve if quadratic && p > 2.0 && genus > 0.0 && is_quick => Test::Hyperelliptic,
            Kind::CurveOverFunctionField if genus == 1.0 && p > 3.0 && p.powf(n) <= 1e3 => {
                Test::Fibres
            }
            Kind::CurveOverFunctionField => Test::None,
            _ if is_weighted && lines(1) * p.powf(n) <= MOST_LINES => Test::Cone,
            _ if is_weighted => Test::None,
            _ => (1..=degree / 2 + 1)
                .rfind(|&k| lines(k) <= MOST_LINES)
                .map_or(Test::None, Test::Count),
        };
        Self {
            report,
            title: format!(
                "Zetascope: {}, by the method {}",
                report.description, report.method
            ),
            modulus,
            variables: report.kind.standard_names(report.dimension).join(", "),
            l: report.l_polynomial.as_deref().map(series),
            singular_factor: report
                .singular_factor
                .as_deref()
                .map_or_else(|| "1".into(), series),
            test,
        }
    }

    /// What L(T) is, as a comment.
    fn meaning(&self) -> &'static str {
        match self.report.kind {
            _ if self.l.is_none() => "This precision does not determine L(T).",
            Kind::Curve => "L(T) = det(1 - T*Frobenius) on H^1 of the smooth curve.",
            Kind::Hypersurface => "L(T) = det(1 - T*Frobenius) on the primitive middle cohomology.",
            Kind::CurveOverFunctionField => {
                "The L-function, with its factors at the bad places and at infinity."
            }
        }
    }

    /// A comment on the matrix, and its rows with `separator` between them, with `a` for the generator.
    fn matrix(&self, separator: &str) -> Option<(String, String)> {
        let frobenius = self
            .report
            .frobenius
            .as_ref()
            .filter(|frobenius| !frobenius.matrix.is_empty())?;
        let mut rows = frobenius
            .matrix
            .iter()
            .map(|row| row.join(", "))
            .collect::<Vec<_>>()
            .join(separator);
        if let Some(generator) = self
            .report
            .modulus
            .as_ref()
            .and_then(|text| text.split('^').next())
        {
            rows = rows.replace(generator, "a");
        }
        let scale = if frobenius.shift > 0 {
            format!("p^{} times the", frobenius.shift)
        } else {
            "The".into()
        };
        let digits = frobenius.precision + frobenius.shift;
        Some((
            format!(
                "{scale} matrix of the p-power Frobenius, modulo p^{digits}. Its columns are the images."
            ),
            rows,
        ))
    }
}
