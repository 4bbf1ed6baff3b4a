//! The pipeline: request → problem → variety → method → Frobenius matrix → zeta function → report.

mod answer;
mod choice;
mod invariants;
mod parts;
mod routes;
mod verification;

use answer::Answer;
use choice::{Choice, Declined};
pub use parts::{Part, compute_from_parts, compute_on_threads, compute_part};
use routes::Routes;

use crate::error::{Error, ErrorCode, Result};
use crate::input::{self, Problem};
use crate::method::{self, METHODS, Precision, Yield};
use crate::observer::Observer;
use crate::sharing::Sharing;
use crate::variety::Variety;
use crate::zeta::{self, FrobeniusMatrix, Recovery, WeilShape};
use crate::{Applicability, Event, Preview, Report, Request};

/// How often a method may be asked again for more digits, because its basis lost more than it expected.
const MOST_RETRIES: u32 = 6;
/// The share of the progress bar that the method gets, before the zeta function and the checks.
const METHOD_SHARE: f64 = 0.92;

/// Answers a request, telling `observer` how the work goes. Every answer has passed its self-checks.
///
/// ```
/// let report = zetascope::compute(&zetascope::Request::new("y^2 = x^3 + x + 1", "5"), &mut |_| {})?;
/// assert_eq!(report.l_polynomial.unwrap(), ["1", "3", "5"]);
/// assert_eq!(report.point_counts[..2], ["9", "27"]);
/// # Ok::<(), zetascope::Error>(())
/// ```
pub fn compute(
    request: &Request,
    observer: &mut dyn FnMut(Event),
) -> std::result::Result<Report, Error> {
    run(request, &mut |_| Ok(None), observer)
}

/// A method that is about to run.
#[derive(Clone, Copy)]
struct Attempt {
    method: &'static str,
    route: usize,
    seconds: f64,
    parts: usize,
}

/// `share` says how the tasks of each attempt are shared out.
fn run<'a>(
    request: &Request,
    share: &mut dyn FnMut(Attempt) -> Result<Option<Sharing<'a>>>,
    observer: &mut dyn FnMut(Event),
) -> Result<Report> {
    let problem = input::read(request)?;
    let (mut routes, mut observer) = (routes_for(&problem)?, Observer::new(observer));
    let (mut declined, mut retries) = (Vec::new(), 0);
    loop {
        if !declined.is_empty() {
            routes.widen();
        }
        let jobs = routes.jobs((1 << retries) - 1)?;
        let Choice {
            route,
            method,
            plan,
            reason,
        } = choice::choose(
            &jobs,
            problem.method.as_deref(),
            &declined,
            request.unlimited_time,
        )?;
        let (seconds, variety) = (plan.cost.seconds, routes.original(route));
        observer.send(Event::Started {
            method: method.name.into(),
            estimated_seconds: seconds,
        });
        let sharing = share(Attempt {
            method: method.name,
            route,
            seconds,
            parts: plan.parts,
        })?;
        let mut outcome =
            match (plan.run)(&mut observer.part(0.0, METHOD_SHARE).shared(sharing.as_ref())) {
                Err(error) if error.code == ErrorCode::Method => {
                    declined.push(Declined {
                        route,
                        method: method.name,
                        obstacle: error.message,
                    });
                    continue;
                }
                outcome => outcome?,
            };
        observer.stage("Recovering the zeta function");
        let shape = variety.shape();
        let recovery = match &outcome.found {
            Yield::Matrix(frobenius, _) => recovery_from(frobenius, variety, &shape)?,
            Yield::Polynomial(polynomial) => Recovery::Exact {
                polynomial: polynomial.clone(),
                spare_bits: 0,
            },
        };
        if let (Recovery::Partial(_), Precision::Proving(_)) = (&recovery, jobs[route].precision) {
            if retries == MOST_RETRIES {
                return Err(Error::internal(
                    "more digits of the matrix did not determine the zeta function",
                ));
            }
            retries += 1;
            continue;
        }
        outcome.notes.splice(..0, routes.notes(route));
        let mut answer = Answer {
            problem: &problem,
            variety,
            shape,
            method: method.name,
            reason,
            outcome,
            recovery,
        };
        answer.describe(&mut observer);
        observer.stage("Checking");
        let mut angles =
            verification::verify(&mut answer, seconds, &mut observer.part(METHOD_SHARE, 1.0))?;
        if let Some(descent) = routes.descent(route) {
            answer.extend_field(descent, routes.typed(), &mut angles);
        }
        return Ok(answer.into_report(angles));
    }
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
pub fn preview(request: &Request) -> std::result::Result<Preview, Error> {
    let problem = input::read(request)?;
    let (routes, field) = (routes_for(&problem)?, &problem.equation.field);
    let jobs = routes.jobs(0)?;
    let choice = choice::choose(&jobs, problem.method.as_deref(), &[], true)?;
    let applicability = |method: &'static method::Method| Applicability {
        name: method.name.into(),
        obstacle: choice::obstacle(&jobs, method, &[]),
    };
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

/// Over F_q(t), where digits are dear, a search may prove a polynomial that the coefficients' own bounds leave open.
fn recovery_from(
    frobenius: &FrobeniusMatrix,
    variety: &Variety,
    shape: &WeilShape,
) -> Result<Recovery> {
    let congruences = zeta::congruences(frobenius, shape)?;
    let recovery = zeta::recover(shape, &congruences)?;
    let searches = variety.function_field().is_some() && matches!(recovery, Recovery::Partial(_));
    let found = searches
        .then(|| zeta::unique_weil_polynomial(shape, &congruences))
        .flatten();
    Ok(found.map_or(recovery, |polynomial| Recovery::Exact {
        polynomial,
        spare_bits: 0,
    }))
}

fn routes_for(problem: &Problem) -> Result<Routes<'_>> {
    problem.method.as_deref().map(choice::named).transpose()?;
    Routes::new(problem)
}
