//! From a request to its report or its preview.

use super::options::{Options, TimeBudget};
use super::solution_sets::{self, METHODS_FOR_SETS, PIECES};
use super::solving::{Sharer, solve_shared};
use super::{choice, previews, reporting, space_curves};
use crate::error::{Error, ErrorCode};
use crate::event::Event;
use crate::input::{self, Problem};
use crate::observer::Observer;
use crate::solutions::Way;
use crate::variety::{Equation, Variety};
use crate::{Preview, Report, Request};

/// Answers a request, telling `observer` how the work goes. Every answer has passed its self-checks.
///
/// ```
/// let report = zetascope::compute(&zetascope::Request::new("y^2 = x^3 + x + 1", "5"), &mut |_| {})?;
/// assert_eq!(report.l_polynomial.unwrap(), ["1", "3", "5"]);
/// assert_eq!(report.point_counts[..2], ["9", "27"]);
/// # Ok::<(), zetascope::Error>(())
/// ```
pub fn compute(request: &Request, observer: &mut dyn FnMut(Event)) -> Result<Report, Error> {
    compute_shared(request, &mut |_| Ok(None), observer)
}

/// As [`compute`], with the method's tasks shared out as `sharer` says.
pub fn compute_shared(
    request: &Request,
    sharer: &mut Sharer,
    observer: &mut dyn FnMut(Event),
) -> Result<Report, Error> {
    let problem = input::read(request)?;
    let options = options(request, &problem);
    let observer = &mut Observer::new(observer);
    let Some(equation) = equation_to_try(&problem, &options)? else {
        return set_report(&problem, &options, None, sharer, observer);
    };
    match variety_report(&problem, equation, &options, sharer, observer) {
        Err(refusal) if leads_to_set(&problem, equation, &refusal, &options) => {
            let outcome = set_report(&problem, &options, Some(&refusal), sharer, observer);
            outcome.map_err(|error| plainer_refusal(refusal, error))
        }
        outcome => outcome,
    }
}

fn variety_report(
    problem: &Problem,
    equation: &Equation,
    options: &Options,
    sharer: &mut Sharer,
    observer: &mut Observer,
) -> Result<Report, Error> {
    let answer = solve_shared(equation, options, sharer, observer)?;
    let mut report = reporting::report(problem, &answer);
    if !problem.is_sample || problem.extensions.is_some() {
        let set = solution_sets::beside(problem, equation, &answer, options);
        solution_sets::add_solutions(&mut report, problem, set)?;
    }
    Ok(report)
}

/// `refusal` is why the equation was not answered as a variety.
fn set_report(
    problem: &Problem,
    options: &Options,
    refusal: Option<&Error>,
    sharer: &mut Sharer,
    observer: &mut Observer,
) -> Result<Report, Error> {
    let cut = || {
        solution_sets::cut(
            problem,
            solution_sets::way(options),
            solution_sets::allowance(options),
        )
    };
    let mut set = cut()?;
    if let Some(curve) = space_curves::plane_model(problem, &set, options) {
        match space_curves::report(problem, set, &curve, options, sharer, observer) {
            Err(error) if error.code == ErrorCode::Limit && options.method.is_none() => {
                set = cut()?
            }
            outcome => return outcome,
        }
    }
    solution_sets::refuse_other_methods(options, refusal)?;
    let cause = refusal.map(Error::first_sentence);
    solution_sets::report(problem, set, options, cause, sharer, observer)
}

/// What a request means, which method would answer it and at what cost, without computing the answer.
///
/// A job that is past the time budget still has a preview.
///
/// ```
/// let preview = zetascope::preview(&zetascope::Request::new("y^2 = x^5 - 2x + 3", "5"))?;
/// assert_eq!(preview.description, "hyperelliptic curve of genus 2");
/// # Ok::<(), zetascope::Error>(())
/// ```
pub fn preview(request: &Request) -> Result<Preview, Error> {
    let problem = input::read(request)?;
    let options = options(request, &problem);
    let Some(equation) = equation_to_try(&problem, &options)? else {
        return previews::of_set(&problem, &options, None);
    };
    match previews::of_variety(&problem, equation, &options) {
        Err(refusal) if leads_to_set(&problem, equation, &refusal, &options) => {
            let outcome = previews::of_set(&problem, &options, Some(&refusal));
            outcome.map_err(|error| plainer_refusal(refusal, error))
        }
        outcome => outcome,
    }
}

/// The variety whose L-polynomial the problem asks for, or a geometry error if it asks only for a set of solutions.
pub fn variety(problem: &Problem) -> Result<Variety, Error> {
    if let Some(equation) = &problem.equation {
        return Variety::new(equation);
    }
    let options = Options::default();
    let set = solution_sets::cut(problem, Way::Pieces, solution_sets::allowance(&options))?;
    match space_curves::plane_model(problem, &set, &options) {
        Some(model) => Variety::new(&model),
        None => Err(Error::geometry(
            "The solutions are not one irreducible curve.",
        )),
    }
}

/// The problem's one equation, unless the method is to take it as a set.
fn equation_to_try<'a>(
    problem: &'a Problem,
    options: &Options,
) -> Result<Option<&'a Equation>, Error> {
    match options.method {
        Some(PIECES) => return Ok(None),
        Some(name) => drop(choice::named(name)?),
        None => {}
    }
    Ok(problem.equation.as_ref())
}

/// Whether an equation that was refused as a variety is answered as a set of solutions.
///
/// A variety that is only too large keeps its refusal, which says how to get its whole report.
fn leads_to_set(
    problem: &Problem,
    equation: &Equation,
    refusal: &Error,
    options: &Options,
) -> bool {
    let is_for_sets = options
        .method
        .is_some_and(|name| METHODS_FOR_SETS.contains(&name));
    // With no t in it, an equation may not have been meant for a curve over F_q(t).
    let has_parameter = equation
        .variables
        .iter()
        .any(|name| name.eq_ignore_ascii_case("t"));
    let may_mean_set = !equation.is_plane() && !has_parameter && options.precision.is_none();
    match refusal.code {
        ErrorCode::Geometry => true,
        ErrorCode::Method => is_for_sets || may_mean_set && options.method.is_none(),
        ErrorCode::Limit => {
            problem.extensions.is_some() || may_mean_set && !refusal.over_time_budget
        }
        _ => false,
    }
}

/// Of the refusal as a variety and the one as a set, the one to show.
fn plainer_refusal(as_variety: Error, as_set: Error) -> Error {
    match (as_variety.code, as_set.code) {
        (ErrorCode::Geometry, _) | (_, ErrorCode::Internal) => as_set,
        _ => as_variety,
    }
}

fn options<'a>(request: &Request, problem: &'a Problem) -> Options<'a> {
    let time_budget = if request.unlimited_time {
        TimeBudget::Unlimited
    } else {
        TimeBudget::default()
    };
    Options {
        precision: problem.precision,
        method: problem.method.as_deref(),
        time_budget,
        matrix_patience: None,
    }
}
