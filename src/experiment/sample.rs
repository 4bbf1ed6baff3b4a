//! One member of a sweep.

use num_bigint::{BigInt, Sign};
use serde::{Deserialize, Serialize};

use crate::Report;
use crate::arith::log2;
use crate::zeta::WeilShape;

/// One member of a sweep.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sample {
    /// The prime, or the value of t.
    pub value: String,
    /// Why the prime is bad for this equation, or the fibre singular. The fields below are then empty, but for `solutions`.
    pub bad: Option<String>,
    /// As in the report.
    pub l_polynomial: Vec<String>,
    /// The number of points over F_q: of the smooth variety, or else of the set of solutions.
    pub points: Option<String>,
    /// The trace of Frobenius.
    pub trace: Option<String>,
    /// The trace over the absolute value of an eigenvalue.
    pub normalised_trace: Option<f64>,
    /// Whether all Newton slopes are equal.
    pub supersingular: bool,
    /// For a member that has no trace: the number of affine solutions over F_q, of the equations as typed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub solutions: Option<String>,
}

impl Sample {
    /// The names of the cells of [`Sample::to_csv`].
    pub const CSV_HEADER: &str =
        "value,points,trace,normalised_trace,supersingular,l_polynomial,bad,solutions";

    /// One line of CSV, with no line end.
    pub fn to_csv(&self) -> String {
        let [points, trace, solutions] = [&self.points, &self.trace, &self.solutions]
            .map(|cell| cell.as_deref().unwrap_or_default());
        let value = &self.value;
        match (&self.bad, self.normalised_trace) {
            (Some(cause), _) => format!(
                "{value},,,,,,\"{}\",{solutions}",
                cause.replace('"', "\"\"")
            ),
            (None, None) => format!("{value},{points},,,,,,{solutions}"),
            (None, Some(normalised)) => {
                let l_polynomial = self.l_polynomial.join(", ");
                format!(
                    "{value},{points},{trace},{normalised:.6},{},\"[{l_polynomial}]\",,{solutions}",
                    self.supersingular
                )
            }
        }
    }

    /// `report` is that of the member's solutions, if they could be counted.
    pub(super) fn bad(value: &str, cause: String, report: Option<&Report>) -> Self {
        Self {
            value: value.into(),
            bad: Some(cause),
            solutions: report.and_then(solutions),
            ..Self::default()
        }
    }

    pub(super) fn of_set(value: &str, report: &Report) -> Self {
        Self {
            value: value.into(),
            points: solutions(report),
            solutions: solutions(report),
            ..Self::default()
        }
    }

    pub(super) fn of_variety(value: &str, report: Report, shape: &WeilShape) -> Self {
        let l_polynomial = report.l_polynomial.unwrap_or_default();
        let linear_term: Option<BigInt> = l_polynomial.get(1).and_then(|term| term.parse().ok());
        let trace = -linear_term.unwrap_or_default();
        Self {
            value: value.into(),
            bad: None,
            l_polynomial,
            points: report.point_counts.into_iter().next(),
            normalised_trace: Some(normalised(&trace, shape)),
            trace: Some(trace.to_string()),
            supersingular: report.newton_polygon.len() == 1,
            solutions: None,
        }
    }
}

fn solutions(report: &Report) -> Option<String> {
    report.solutions.as_ref()?.affine.counts.first().cloned()
}

/// By logarithms, since the trace may be too large for a float.
fn normalised(trace: &BigInt, shape: &WeilShape) -> f64 {
    let eigenvalue_bits = log2(&shape.field.order()) * shape.weight() as f64 / 2.0;
    let size = (log2(trace.magnitude()) - eigenvalue_bits).exp2();
    match trace.sign() {
        Sign::Minus => -size,
        Sign::NoSign => 0.0,
        Sign::Plus => size,
    }
}
