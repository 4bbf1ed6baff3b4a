//! Several equations that define one absolutely irreducible curve. It gets the report of a plane model.

use super::options::{Options, TimeBudget};
use super::reporting;
use super::solution_sets::{self, METHODS_FOR_SETS};
use super::solving::{Sharer, solve_shared};
use crate::Report;
use crate::error::Result;
use crate::input::Problem;
use crate::observer::Observer;
use crate::solutions::SolutionSet;
use crate::variety::Equation;

/// A plane curve that is birational to the set, if that is such a curve and is not to be taken as a set.
pub fn plane_model(problem: &Problem, set: &SolutionSet, options: &Options) -> Option<Equation> {
    let is_wanted_as_set = options
        .method
        .is_some_and(|name| METHODS_FOR_SETS.contains(&name));
    if is_wanted_as_set || problem.system.equations.len() < 2 {
        return None;
    }
    if asks_only_for_counts(problem, options) && !set.is_solvable() {
        return None;
    }
    set.plane_model()
}

/// Who does is not kept waiting for a curve that is past the budget of a piece.
fn asks_only_for_counts(problem: &Problem, options: &Options) -> bool {
    problem.extensions.is_some() && options.method.is_none()
}

/// From the description of a plane model, which ends with its genus.
pub fn description(problem: &Problem, of_model: &str) -> String {
    let noun = if problem.system.variables.len() > 2 {
        "space curve"
    } else {
        "curve"
    };
    match of_model.split_once("of genus ") {
        Some((_, genus)) => format!(
            "{noun} of genus {}",
            genus.split([',', ' ']).next().unwrap_or(genus)
        ),
        None => noun.to_owned(),
    }
}

pub fn report(
    problem: &Problem,
    set: SolutionSet,
    model: &Equation,
    options: &Options,
    sharer: &mut Sharer,
    observer: &mut Observer,
) -> Result<Report> {
    let allowance = solution_sets::allowance(options);
    let mut curve_options = *options;
    if asks_only_for_counts(problem, options) {
        curve_options.time_budget = TimeBudget::Seconds(allowance.piece);
    }
    let answer = solve_shared(model, &curve_options, sharer, observer)?;
    let mut report = reporting::report(problem, &answer);
    report.description = description(problem, &report.description);
    report.notes.push(format!(
        "The curve is birational to the plane curve {} = 0, on which the method ran.",
        report.polynomial
    ));
    report.points = None;
    report.singular_factor = None;
    report.singular_points.clear();
    report.plane_point_counts.clear();

    if let Some(solution) = solution_sets::solution(&answer) {
        set.assume_plane_model(solution);
    }
    solution_sets::add_solutions(&mut report, problem, Ok((set, allowance)))?;
    Ok(report)
}
