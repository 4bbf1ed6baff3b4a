//! The choice of method, by name or by estimated cost, within the budget.

use std::cmp::Ordering;

use crate::error::{Error, ErrorCode, Result};
use crate::method::{Cost, Job, MEMORY_BUDGET_BYTES, METHODS, Method, Plan, Precision};

/// The longest job that starts without `unlimited_time`.
const TIME_BUDGET_SECONDS: f64 = 600.0;
/// A matrix is worth this wait; past it, `auto` takes a method without one if that is several times faster.
const MATRIX_PATIENCE_SECONDS: f64 = 8.0;
const NAMED_PATIENCE_SECONDS: f64 = 2.0;

/// A method that can be run on one of the jobs, which are routes to the same answer.
pub struct Choice<'a> {
    pub route: usize,
    pub method: &'static Method,
    pub plan: Plan<'a>,
    /// Why this method, in one sentence.
    pub reason: String,
}

/// A method that was started on a route, and found that a hypothesis fails.
pub struct Declined {
    pub route: usize,
    pub method: &'static str,
    pub obstacle: String,
}

/// The method of that name or the best one, on its cheapest route that is not `declined`.
pub fn choose<'a>(
    jobs: &[Job<'a>],
    name: Option<&str>,
    declined: &[Declined],
    unlimited_time: bool,
) -> Result<Choice<'a>> {
    let best_offer = |method| {
        offers(jobs, method, declined)
            .flatten()
            .min_by(|a, b| compare(&a.plan, &b.plan))
    };
    let choice = match name.map(named).transpose()? {
        None => cheapest(
            &jobs[0],
            METHODS.iter().filter_map(best_offer).collect(),
            declined,
        )?,
        Some(method) => as_typed(jobs, method, declined)
            .or_else(|| best_offer(method))
            .ok_or_else(|| {
                let others: Vec<_> = METHODS
                    .iter()
                    .filter_map(best_offer)
                    .map(|choice| choice.method.name)
                    .collect();
                let advice = if others.is_empty() {
                    "No other does".into()
                } else {
                    format!("These do: {}", others.join(", "))
                };
                let obstacle = obstacle(jobs, method, declined).unwrap_or_default();
                Error::new(
                    ErrorCode::Method,
                    format!(
                        "The method {} does not apply: {obstacle}. {advice}.",
                        method.name
                    ),
                )
            })?,
    };
    within_budget(choice, unlimited_time)
}

/// Who names a method wants to see it at work on their own equation, unless that is a long wait.
fn as_typed<'a>(
    jobs: &[Job<'a>],
    method: &'static Method,
    declined: &[Declined],
) -> Option<Choice<'a>> {
    let is_quick =
        |cost: Cost| cost.seconds <= NAMED_PATIENCE_SECONDS && cost.bytes <= MEMORY_BUDGET_BYTES;
    let typed = offers(jobs, method, declined)
        .flatten()
        .filter(|offer| jobs[offer.route].is_as_typed);
    typed
        .filter(|offer| is_quick(offer.plan.cost))
        .min_by(|a, b| compare(&a.plan, &b.plan))
}

/// What stops a method on the first route, if something stops it on every one.
pub fn obstacle(jobs: &[Job], method: &'static Method, declined: &[Declined]) -> Option<String> {
    offers(jobs, method, declined)
        .map(std::result::Result::err)
        .collect::<Option<Vec<_>>>()?
        .into_iter()
        .next()
}

fn offers<'a>(
    jobs: &[Job<'a>],
    method: &'static Method,
    declined: &[Declined],
) -> impl Iterator<Item = std::result::Result<Choice<'a>, String>> {
    jobs.iter().enumerate().map(move |(route, job)| {
        match declined
            .iter()
            .find(|tried| (tried.route, tried.method) == (route, method.name))
        {
            Some(tried) => Err(tried.obstacle.clone()),
            None => (method.plan)(job).map(|plan| Choice {
                route,
                method,
                plan,
                reason: "It was asked for by name.".into(),
            }),
        }
    })
}

/// By time, with those that do not fit in memory last.
fn compare(a: &Plan, b: &Plan) -> Ordering {
    let too_large = |plan: &Plan| plan.cost.bytes > MEMORY_BUDGET_BYTES;
    too_large(a)
        .cmp(&too_large(b))
        .then(a.cost.seconds.total_cmp(&b.cost.seconds))
}

pub fn named(name: &str) -> Result<&'static Method> {
    METHODS
        .iter()
        .find(|method| method.name == name)
        .ok_or_else(|| {
            let names: Vec<_> = METHODS.iter().map(|method| method.name).collect();
            Error::new(
                ErrorCode::Method,
                format!(
                    "There is no method \"{name}\". The methods are auto, {}.",
                    names.join(", ")
                ),
            )
        })
}

fn cheapest<'a>(
    job: &Job,
    mut offers: Vec<Choice<'a>>,
    declined: &[Declined],
) -> Result<Choice<'a>> {
    offers.sort_by(|a, b| compare(&a.plan, &b.plan));
    let Some(fastest) = offers.first() else {
        let causes: String = declined
            .iter()
            .map(|tried| format!(" The method {} failed: {}.", tried.method, tried.obstacle))
            .collect();
        let variety = job.variety.description();
        return Err(Error::limit(format!(
            "The job is too large: no method reaches this {variety} over a field of this size.{causes}"
        )));
    };
    let patience = match job.precision {
        Precision::Chosen(_) => TIME_BUDGET_SECONDS,
        Precision::Proving(_) => MATRIX_PATIENCE_SECONDS,
    }
    .max(2.0 * fastest.plan.cost.seconds);
    let with_matrix = offers.iter().position(|offer| offer.plan.yields_matrix);
    let worth_it = |&i: &usize| {
        offers[i].plan.cost.seconds <= patience && offers[i].plan.cost.bytes <= MEMORY_BUDGET_BYTES
    };
    let choice = offers.remove(with_matrix.filter(worth_it).unwrap_or(0));

    let against = |offer: &Choice| {
        format!(
            "against {} for {}",
            duration(offer.plan.cost.seconds),
            offer.method.name
        )
    };
    let (estimate, rival) = (
        duration(choice.plan.cost.seconds),
        offers
            .iter()
            .find(|offer| offer.plan.yields_matrix)
            .map(against),
    );
    let mut reason = match (choice.plan.yields_matrix, rival) {
        (true, Some(rival)) => {
            format!("It is the cheapest method that yields a Frobenius matrix: an estimated {estimate}, {rival}")
        }
        (true, None) => "It is the only method that yields a Frobenius matrix here".into(),
        (false, Some(rival)) => {
            format!("A Frobenius matrix would cost too much: this takes an estimated {estimate}, {rival}")
        }
        (false, None) => {
            "No method that yields a Frobenius matrix applies, and this is the cheapest of the others".into()
        }
    };
    reason.extend(
        declined
            .first()
            .map(|tried| format!("; {} was tried first, but {}", tried.method, tried.obstacle)),
    );
    Ok(Choice {
        reason: reason + ".",
        ..choice
    })
}

fn within_budget(choice: Choice, unlimited_time: bool) -> Result<Choice> {
    let (name, cost) = (choice.method.name, choice.plan.cost);
    let advice = "Try a smaller prime, field, degree or precision";
    if cost.bytes > MEMORY_BUDGET_BYTES {
        let (size, time) = (magnitude(cost.bytes / 1e9), duration(cost.seconds));
        return Err(Error::limit(format!(
            "The job is too large: {name} would take an estimated {size} GB and {time}, and the limit is 2 GB. {advice}."
        )));
    }
    if cost.seconds > TIME_BUDGET_SECONDS && !unlimited_time {
        let time = duration(cost.seconds);
        let message = format!(
            "The job is too large: {name} would take an estimated {time}, and the limit is 10 minutes. {advice}, or lift the time limit."
        );
        return Err(Error {
            over_time_budget: true,
            ..Error::limit(message)
        });
    }
    Ok(choice)
}

fn duration(seconds: f64) -> String {
    let units = [
        (3.156e7, "years"),
        (86400.0, "days"),
        (3600.0, "hours"),
        (60.0, "minutes"),
        (0.5, "s"),
    ];
    match units
        .into_iter()
        .find(|(length, _)| seconds >= 2.0 * length)
    {
        Some((length, name)) => format!("{} {name}", magnitude(seconds / length.max(1.0))),
        None => format!("{} ms", magnitude((1e3 * seconds).max(0.1))),
    }
}

fn magnitude(value: f64) -> String {
    match value {
        ..10.0 => format!("{value:.1}"),
        ..1e6 => format!("{value:.0}"),
        _ => format!("10^{:.0}", value.min(f64::MAX).log10()),
    }
}
