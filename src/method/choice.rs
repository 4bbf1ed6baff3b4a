//! The choice of method, by name or by estimated cost, within the budget.

use super::{Job, METHODS, Method, Plan, Precision};
use crate::error::{Error, ErrorCode, Result};

/// The longest job that starts without `unlimited_time`.
const TIME_BUDGET_SECONDS: f64 = 600.0;
const MEMORY_BUDGET_BYTES: f64 = 2e9;
/// A matrix is worth this wait; past it, `auto` takes a method without one if that is several times faster.
const MATRIX_PATIENCE_SECONDS: f64 = 8.0;

/// A method that can be run.
pub struct Choice<'a> {
    pub method: &'static Method,
    pub plan: Plan<'a>,
    /// Why this method, in one sentence.
    pub reason: String,
}

/// The method of that name, or the best of those not `declined` already, each with its reason.
pub fn choose<'a>(
    job: &Job<'a>,
    name: Option<&str>,
    declined: &[(&str, String)],
    unlimited_time: bool,
) -> Result<Choice<'a>> {
    let offer = |method: &'static Method| match declined.iter().find(|(name, _)| *name == method.name) {
        Some((_, obstacle)) => Err(obstacle.clone()),
        None => (method.plan)(job).map(|plan| (method, plan)),
    };
    let choice = match name {
        None => cheapest(job, METHODS.iter().filter_map(|method| offer(method).ok()).collect(), declined)?,
        Some(name) => {
            let (method, plan) = offer(named(name)?).map_err(|obstacle| {
                let others: Vec<_> =
                    METHODS.iter().filter(|method| offer(method).is_ok()).map(|method| method.name).collect();
                let advice =
                    if others.is_empty() { "No other does".into() } else { format!("These do: {}", others.join(", ")) };
                Error::new(ErrorCode::Method, format!("The method {name} does not apply: {obstacle}. {advice}."))
            })?;
            Choice { method, plan, reason: "It was asked for by name.".into() }
        }
    };
    within_budget(choice, unlimited_time)
}

pub fn named(name: &str) -> Result<&'static Method> {
    METHODS.iter().find(|method| method.name == name).ok_or_else(|| {
        let names: Vec<_> = METHODS.iter().map(|method| method.name).collect();
        Error::new(
            ErrorCode::Method,
            format!("There is no method \"{name}\". The methods are auto, {}.", names.join(", ")),
        )
    })
}

fn cheapest<'a>(
    job: &Job,
    mut offers: Vec<(&'static Method, Plan<'a>)>,
    declined: &[(&str, String)],
) -> Result<Choice<'a>> {
    let rank = |plan: &Plan| (plan.cost.bytes > MEMORY_BUDGET_BYTES, plan.cost.seconds);
    offers.sort_by(|(_, a), (_, b)| rank(a).0.cmp(&rank(b).0).then(rank(a).1.total_cmp(&rank(b).1)));
    let Some((_, fastest)) = offers.first() else {
        let causes: String =
            declined.iter().map(|(name, obstacle)| format!(" The method {name} failed: {obstacle}.")).collect();
        return Err(Error::limit(format!(
            "No method reaches this {} over a field so large.{causes}",
            job.variety.description()
        )));
    };
    let patience = match job.precision {
        Precision::Chosen(_) => f64::INFINITY,
        Precision::Proving(_) => MATRIX_PATIENCE_SECONDS.max(2.0 * fastest.cost.seconds),
    };
    let with_matrix = offers.iter().position(|(_, plan)| plan.yields_matrix);
    let worth_it = |&i: &usize| offers[i].1.cost.seconds <= patience && offers[i].1.cost.bytes <= MEMORY_BUDGET_BYTES;
    let (method, plan) = offers.remove(with_matrix.filter(worth_it).unwrap_or(0));

    let against =
        |(method, plan): &(&Method, Plan)| format!("against {} for {}", duration(plan.cost.seconds), method.name);
    let (estimate, rival) =
        (duration(plan.cost.seconds), offers.iter().find(|(_, plan)| plan.yields_matrix).map(against));
    let mut reason = match (plan.yields_matrix, rival) {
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
    reason.extend(declined.iter().map(|(name, obstacle)| format!("; {name} was tried first, but {obstacle}")));
    Ok(Choice { method, plan, reason: reason + "." })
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
        return Err(Error { over_time_budget: true, ..Error::limit(message) });
    }
    Ok(choice)
}

fn duration(seconds: f64) -> String {
    let units = [(3.156e7, "years"), (86400.0, "days"), (3600.0, "hours"), (60.0, "minutes"), (0.5, "s")];
    match units.into_iter().find(|(length, _)| seconds >= 2.0 * length) {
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
