//! The invariants of a report, as lines of text.

use crate::report::notation::power;
use crate::report::{
    FunctionFieldInvariants, IsogenyFactor, JacobianInvariants, Kind, Report, Slope,
    SurfaceInvariants,
};

pub fn lines(report: &Report) -> Vec<String> {
    let mut lines = Vec::new();
    if report.kind != Kind::Curve && !report.hodge_numbers.is_empty() {
        let numbers: Vec<String> = report.hodge_numbers.iter().map(usize::to_string).collect();
        lines.push(format!("Hodge numbers of L(T): {}", numbers.join(", ")));
    }
    if !report.newton_polygon.is_empty() {
        let sides: Vec<String> = report.newton_polygon.iter().map(side).collect();
        lines.push(format!("Newton slopes: {}", sides.join(", ")));
    }
    lines.extend(report.jacobian.iter().flat_map(jacobian));
    lines.extend(report.surface.iter().flat_map(surface));
    if let Some(rank) = report.analytic_rank {
        lines.push(format!("Analytic rank: {rank}. It bounds the rank from above, and equals it where Tate's conjecture is known."));
    }
    lines.extend(report.function_field.iter().flat_map(function_field));
    lines
}

fn side(side: &Slope) -> String {
    match side.slope {
        [rise, 1] => format!("{rise} (x{})", side.multiplicity),
        [rise, run] => format!("{rise}/{run} (x{})", side.multiplicity),
    }
}

fn jacobian(jacobian: &JacobianInvariants) -> Vec<String> {
    let mut rank = format!("p-rank: {}", jacobian.p_rank);
    for (holds, word) in [
        (jacobian.ordinary, ", ordinary"),
        (jacobian.supersingular, ", supersingular"),
        (jacobian.maximal, ", maximal"),
        (jacobian.minimal, ", minimal"),
    ] {
        if holds {
            rank += word;
        }
    }
    let decomposition = decomposition(&jacobian.isogeny_factors);
    let mut lines = vec![rank, format!("Order of the Jacobian: {}", jacobian.order)];
    lines.extend(jacobian.group_lines());
    lines.push(format!(
        "Isogeny class in the LMFDB's notation: {}{decomposition}",
        jacobian.label
    ));
    lines
}

/// What follows the label of an isogeny class.
fn decomposition(factors: &[IsogenyFactor]) -> String {
    let text = |factor: &IsogenyFactor| match factor.multiplicity {
        1 => factor.label.clone(),
        multiplicity => power(&format!("({})", factor.label), multiplicity),
    };
    match factors {
        [] => String::new(),
        [only] if only.multiplicity == 1 => ", which is simple".into(),
        _ => format!(
            " = {}",
            factors.iter().map(text).collect::<Vec<_>>().join(" x ")
        ),
    }
}

fn surface(surface: &SurfaceInvariants) -> Vec<String> {
    let mut lines = vec![format!(
        "Picard number: at most {}, and at most {} over the algebraic closure (equal, by Tate's conjecture)",
        surface.picard_bound, surface.geometric_picard_bound
    )];
    lines.extend(
        surface
            .height
            .iter()
            .map(|height| format!("Height: {height}")),
    );
    lines
}

fn function_field(curve: &FunctionFieldInvariants) -> Vec<String> {
    let mut lines = Vec::new();
    if let Some(sign) = curve.sign {
        lines.push(format!("Sign of the functional equation: {sign:+}"));
    }
    lines.push(format!("Minimal model: {}", curve.minimal_model));
    lines.push(format!("Conductor: degree {}", curve.conductor_degree));
    for fibre in &curve.bad_fibres {
        lines.push(format!(
            "  {}, exponent {}, at {}",
            fibre.reduction, fibre.conductor_exponent, fibre.place
        ));
    }
    lines
}
