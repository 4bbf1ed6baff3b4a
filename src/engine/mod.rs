//! The pipeline: request → problem → variety → method → Frobenius matrix → zeta function → report.

mod answer;
mod invariants;
mod verification;

use answer::Answer;

use crate::arith::log2;
use crate::error::{Error, ErrorCode, Result};
use crate::input::{self, Problem};
use crate::method::{self, Choice, Job, METHODS, Precision, Yield};
use crate::observer::Observer;
use crate::variety::Variety;
use crate::zeta::{self, Recovery, WeilShape};
use crate::{Applicability, Event, Preview, Report, Request};

/// The most bits in p^precision. The tables of a ring grow as their square.
const MOST_PRECISION_BITS: f64 = 40_000.0;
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
pub fn compute(request: &Request, observer: &mut dyn FnMut(Event)) -> std::result::Result<Report, Error> {
    let problem = input::read(request)?;
    let variety = variety_of(&problem)?;
    let (shape, mut observer) = (variety.shape(), Observer::new(observer));
    let mut job = job_for(&problem, &variety, &shape)?;
    let (mut declined, mut retries) = (Vec::new(), 0);
    loop {
        let Choice { method, plan, reason } =
            method::choose(&job, problem.method.as_deref(), &declined, request.unlimited_time)?;
        let seconds = plan.cost.seconds;
        observer.send(Event::Started { method: method.name.into(), estimated_seconds: seconds });
        let outcome = match (plan.run)(&mut observer.part(0.0, METHOD_SHARE)) {
            Err(error) if error.code == ErrorCode::Method => {
                declined.push((method.name, error.message));
                continue;
            }
            outcome => outcome?,
        };
        observer.stage("Recovering the zeta function");
        let recovery = match &outcome.found {
            Yield::Matrix(frobenius, _) => zeta::recover(&shape, &zeta::congruences(frobenius, &shape)?)?,
            Yield::Polynomial(polynomial) => Recovery::Exact { polynomial: polynomial.clone(), spare_bits: 0 },
        };
        if let (Recovery::Partial(_), Precision::Proving(digits)) = (&recovery, job.precision) {
            if retries == MOST_RETRIES {
                return Err(Error::internal("more digits of the matrix did not determine the zeta function"));
            }
            job.precision = Precision::Proving(digits + (1 << retries));
            retries += 1;
            continue;
        }
        let mut answer =
            Answer { problem: &problem, variety: &variety, shape, method: method.name, reason, outcome, recovery };
        answer.describe(&mut observer);
        observer.stage("Checking");
        let angles = verification::verify(&mut answer, seconds, &mut observer.part(METHOD_SHARE, 1.0))?;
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
    let (variety, field) = (variety_of(&problem)?, &problem.equation.field);
    let job = job_for(&problem, &variety, &variety.shape())?;
    let choice = method::choose(&job, problem.method.as_deref(), &[], true)?;
    let applicability =
        |method: &method::Method| Applicability { name: method.name.into(), obstacle: (method.plan)(&job).err() };
    Ok(Preview {
        equation: problem.echo.clone(),
        description: variety.description(),
        p: field.p.to_string(),
        n: field.degree(),
        modulus: field.modulus_text(),
        method: choice.method.name.into(),
        estimated_seconds: choice.plan.cost.seconds,
        methods: METHODS.iter().map(applicability).collect(),
    })
}

fn variety_of(problem: &Problem) -> Result<Variety> {
    problem.method.as_deref().map(method::named).transpose()?;
    Variety::new(&problem.equation)
}

fn job_for<'a>(problem: &'a Problem, variety: &'a Variety, shape: &WeilShape) -> Result<Job<'a>> {
    let field = &problem.equation.field;
    let refuse_past_limit = |digits: f64| {
        let bits = digits * log2(&field.p);
        let message = format!(
            "The precision is too large: p^{digits:.0} has {bits:.0} bits, and the limit is {MOST_PRECISION_BITS}. Try a smaller precision, field or degree."
        );
        if bits > MOST_PRECISION_BITS { Err(Error::limit(message)) } else { Ok(()) }
    };
    // The characteristic polynomial is computed to about this many digits, whatever the precision of the matrix.
    refuse_past_limit((shape.degree() * shape.weight() * field.degree()) as f64 / 4.0)?;
    let precision = match problem.precision {
        Some(digits) => refuse_past_limit(digits.into()).map(|()| Precision::Chosen(digits))?,
        None => Precision::Proving(shape.least_precision()),
    };
    Ok(Job { variety, field, precision, family: problem.equation.family.as_ref() })
}
