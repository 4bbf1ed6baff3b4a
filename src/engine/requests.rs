//! From a request to its report or its preview.

use super::choice::{self, Chooser};
use super::options::{Options, TimeBudget};
use super::reporting::report;
use super::routes::Routes;
use super::solving::{Sharer, solve, solve_shared};
use crate::error::Error;
use crate::event::Event;
use crate::input::{self, Problem};
use crate::method::{METHODS, Method};
use crate::observer::Observer;
use crate::{Applicability, Preview, Report, Request};

/// Answers a request, telling `observer` how the work goes. Every answer has passed its self-checks.
///
/// ```
/// let report = zetascope::compute(&zetascope::Request::new("y^2 = x^3 + x + 1", "5"), &mut |_| {})?;
/// assert_eq!(report.l_polynomial.unwrap(), ["1", "3", "5"]);
/// assert_eq!(report.point_counts[..2], ["9", "27"]);
/// # Ok::<(), zetascope::Error>(())
/// ```
pub fn compute(request: &Request, observer: &mut dyn FnMut(Event)) -> Result<Report, Error> {
    let problem = input::read(request)?;
    let options = options(request, &problem);
    let answer = solve(
        problem.single_equation()?,
        &options,
        &mut Observer::new(observer),
    )?;
    Ok(report(&problem, answer))
}

/// As [`compute`], with the method's tasks shared out as `sharer` says.
pub fn compute_shared(
    request: &Request,
    sharer: &mut Sharer,
    observer: &mut dyn FnMut(Event),
) -> Result<Report, Error> {
    let problem = input::read(request)?;
    let options = options(request, &problem);
    let answer = solve_shared(
        problem.single_equation()?,
        &options,
        sharer,
        &mut Observer::new(observer),
    )?;
    Ok(report(&problem, answer))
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
    let named = problem.method.as_deref().map(choice::named).transpose()?;
    let routes = Routes::new(problem.single_equation()?, problem.precision)?;
    let chooser = Chooser {
        jobs: routes.jobs(0)?,
        declined: &[],
    };
    let (choice, _) = chooser.choose(named, TimeBudget::Unlimited)?;
    let applicability = |method: &'static Method| Applicability {
        name: method.name.into(),
        obstacle: chooser.obstacle(method),
    };
    let field = &problem.system.field;
    Ok(Preview {
        equation: problem.echo.clone(),
        description: routes.typed().description(),
        p: field.p.to_string(),
        n: field.degree(),
        modulus: field.modulus_text(),
        method: choice.method.name.into(),
        estimated_seconds: choice.plan.cost.seconds,
        parts: choice.plan.parts,
        methods: METHODS.iter().map(applicability).collect(),
    })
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
    }
}
