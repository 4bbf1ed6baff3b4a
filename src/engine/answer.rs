//! A computed answer, and its report.

use std::f64::consts::PI;

use num_bigint::BigInt;
use num_traits::One;

use super::invariants;
use crate::input::Problem;
use crate::method::{Outcome, Yield};
use crate::observer::Observer;
use crate::report::SCHEMA;
use crate::variety::{Descent, FunctionFieldCurve, Variety};
use crate::zeta::{
    Estimate, FrobeniusMatrix, Recovery, WeilShape, base_change, factors, multiplicity_of_q,
    point_counts, power_sums,
};
use crate::{Check, Coefficient, CupProduct, Factor, Frobenius, Kind, Report, SingularPoint};

const POINT_COUNTS: usize = 10;

pub struct Answer<'a> {
    pub problem: &'a Problem,
    pub variety: &'a Variety,
    pub shape: WeilShape,
    pub method: &'static str,
    pub reason: String,
    pub outcome: Outcome,
    pub recovery: Recovery,
}

impl<'a> Answer<'a> {
    /// From an exact answer over the subfield to the answer for `typed`, with the arguments of its inverse roots.
    pub fn extend_field(&mut self, descent: &Descent, typed: &'a Variety, angles: &mut [f64]) {
        (self.variety, self.shape) = (typed, typed.shape());
        if let Recovery::Exact { polynomial, .. } = &mut self.recovery {
            *polynomial = base_change(polynomial, descent.index());
        }
        let frobenius = match &mut self.outcome.found {
            Yield::Matrix(frobenius, _) => Some(frobenius),
            Yield::Polynomial(_) => None,
        };
        frobenius
            .into_iter()
            .chain(&mut self.outcome.cup_product)
            .for_each(|matrix| matrix.scaled = descent.embed(&matrix.scaled));
        angles.iter_mut().for_each(|angle| {
            *angle = PI - (PI - *angle * descent.index() as f64).rem_euclid(2.0 * PI)
        });
        angles.sort_by(f64::total_cmp);
    }

    /// a_0, a_1, … as far as they are all determined.
    pub fn known_coefficients(&self) -> Vec<BigInt> {
        match &self.recovery {
            Recovery::Exact { polynomial, .. } => polynomial.clone(),
            Recovery::Partial(estimates) => estimates.iter().map_while(Estimate::value).collect(),
        }
    }

    /// Tells the last step, from the matrix to the integers.
    pub fn describe(&self, observer: &mut Observer) {
        let (Yield::Matrix(frobenius, _), 1..) = (&self.outcome.found, self.shape.degree()) else {
            return;
        };
        let (needed, has) = (self.shape.least_precision(), frobenius.precision());
        let norm = if self.shape.field.degree() > 1 {
            "The product of the matrix with its conjugates is the q-power Frobenius, and its"
        } else {
            "The matrix's"
        };
        let text = format!(
            "{norm} characteristic polynomial has integer coefficients, each confined to a short interval by the Weil bounds and the earlier ones. Precision {needed} always leaves one integer in each interval, if the matrix has no denominators; this one has precision {has}."
        );
        let known = self.known_coefficients();
        let mut formulas: Vec<_> = known
            .iter()
            .enumerate()
            .skip(1)
            .take(4)
            .map(|(k, a)| format!("a_{k} = {a}"))
            .collect();
        formulas.extend((known.len() > 5).then(|| "...".into()));
        observer.step(
            "The characteristic polynomial",
            text,
            formulas,
            "Kedlaya, Search techniques for root-unitary polynomials; Lauder, section 5",
        );
    }

    pub fn into_report(self, eigenvalue_angles: Vec<f64>) -> Report {
        let (field, known, curve) = (
            &self.shape.field,
            self.known_coefficients(),
            self.variety.curve(),
        );
        let (l_polynomial, coefficients, counts) = match &self.recovery {
            Recovery::Exact { polynomial, .. } => {
                (Some(decimal(polynomial)), Vec::new(), POINT_COUNTS)
            }
            Recovery::Partial(estimates) => (
                None,
                estimates.iter().map(coefficient).collect(),
                known.len() - 1,
            ),
        };
        let (frobenius, mut notes) = (
            self.frobenius(),
            [&self.problem.notes[..], &self.outcome.notes].concat(),
        );
        if frobenius.is_none() {
            notes.push(format!(
                "There is no Frobenius matrix: the method {} finds the zeta function without one.",
                self.method
            ));
        }
        let family = self.variety.function_field();
        let counts = if family.is_some() { 0 } else { counts };
        let exact = l_polynomial.is_some().then_some(&known[..]);
        let counts = point_counts(&self.shape, &known, counts);
        let singular =
            curve.filter(|curve| curve.singular || curve.singular_factor != [BigInt::one()]);
        let corrections = singular
            .map(|curve| power_sums(&curve.singular_factor, counts.len()))
            .unwrap_or_default();
        let plane_point_counts = counts
            .iter()
            .zip(corrections)
            .map(|(count, sum)| (count - sum).to_string())
            .collect();
        let (kind, polynomial) = match self.variety {
            Variety::Curve(curve) => (Kind::Curve, curve.projective.modulo(&field.p)),
            Variety::Hypersurface(hypersurface) => {
                (Kind::Hypersurface, hypersurface.polynomial.modulo(&field.p))
            }
            Variety::FunctionField(curve) => {
                (Kind::CurveOverFunctionField, curve.model_polynomial())
            }
        };
        let exact_of_positive_degree = exact.filter(|exact| exact.len() > 1);
        let factors = exact_of_positive_degree
            .and_then(|exact| factors(&self.shape, exact))
            .unwrap_or_default();
        let jacobian = curve
            .and(exact_of_positive_degree)
            .map(|exact| invariants::jacobian(&self.shape, exact, &factors));
        if exact_of_positive_degree.is_some() && factors.is_empty() {
            notes.push("The L-polynomial is not factored, since that would take too long.".into());
        } else if jacobian
            .as_ref()
            .is_some_and(|jacobian| jacobian.isogeny_factors.is_empty())
        {
            notes.push("The simple factors of the Jacobian are not given: the Newton polygon and its residual polynomials leave their dimensions open.".into());
        }
        let factor = |(factor, multiplicity): (Vec<BigInt>, usize)| Factor {
            polynomial: decimal(&factor),
            multiplicity,
        };
        Report {
            schema: SCHEMA,
            kind,
            polynomial: polynomial.to_text(&kind.standard_names(self.shape.weight()), "a"),
            l_factors: factors.into_iter().map(factor).collect(),
            jacobian,
            points: curve.and_then(invariants::points),
            equation: self.problem.echo.clone(),
            description: self.variety.description(),
            p: field.p.to_string(),
            n: field.degree(),
            modulus: field.modulus_text(),
            method: self.method.into(),
            method_reason: self.reason,
            genus: curve
                .map(|curve| curve.genus)
                .or(family.map(FunctionFieldCurve::genus)),
            dimension: self.shape.weight(),
            hodge_numbers: if family.is_none_or(FunctionFieldCurve::has_standard_forms) {
                self.shape.hodge.clone()
            } else {
                Vec::new()
            },
            newton_polygon: exact
                .map(|exact| invariants::newton_polygon(&self.shape, exact))
                .unwrap_or_default(),
            surface: exact.and_then(|exact| invariants::surface(self.variety, &self.shape, exact)),
            analytic_rank: family
                .and(exact)
                .map(|exact| multiplicity_of_q(&self.shape, exact)),
            function_field: family.map(|family| invariants::function_field(family, exact)),
            l_polynomial,
            coefficients,
            point_counts: decimal(&counts),
            eigenvalue_angles,
            singular_factor: singular.map(|curve| decimal(&curve.singular_factor)),
            singular_points: singular
                .iter()
                .flat_map(|curve| &curve.singular_points)
                .map(singular_point)
                .collect(),
            plane_point_counts,
            frobenius,
            cup_product: self.outcome.cup_product.as_ref().map(|pairing| CupProduct {
                precision: pairing.precision(),
                shift: pairing.shift,
                matrix: entries(pairing),
            }),
            checks: self
                .outcome
                .checks
                .into_iter()
                .map(|name| Check { name, passed: true })
                .collect(),
            notes,
        }
    }

    fn frobenius(&self) -> Option<Frobenius> {
        let Yield::Matrix(frobenius, basis) = &self.outcome.found else {
            return None;
        };
        Some(Frobenius {
            precision: frobenius.precision(),
            shift: frobenius.shift,
            basis: basis.clone(),
            matrix: entries(frobenius),
        })
    }
}

fn entries(FrobeniusMatrix { scaled, .. }: &FrobeniusMatrix) -> Vec<Vec<String>> {
    let row = |i| {
        (0..scaled.columns())
            .map(|j| scaled.ring().format(&scaled[(i, j)]))
            .collect()
    };
    (0..scaled.rows()).map(row).collect()
}

fn decimal(integers: &[BigInt]) -> Vec<String> {
    integers.iter().map(BigInt::to_string).collect()
}

fn singular_point(point: &crate::variety::SingularPoint) -> SingularPoint {
    SingularPoint {
        point: point.text.clone(),
        degree: point.degree,
        multiplicity: point.multiplicity,
    }
}

fn coefficient(estimate: &Estimate) -> Coefficient {
    Coefficient {
        residue: estimate.residue.to_string(),
        modulus: estimate.modulus.to_string(),
        range: [estimate.low.to_string(), estimate.high.to_string()],
        candidates: estimate.candidates().to_string(),
        value: estimate.value().map(|value| value.to_string()),
    }
}
