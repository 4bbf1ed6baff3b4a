//! The plan of an experiment, and its tasks.

use zetascope::batch::{Format, Layout};
use zetascope::experiment::{Sweep, lauder_curve};
use zetascope::{Error, ErrorCode, Request, compute, preview};
use zetascope_worker::{Design, Finding, MOST_TASKS, Plan, Task};

/// The primes that are tried for the echo, since a bad one may have no preview.
const PRIMES_READ: usize = 4;

pub fn plan(design: Design) -> Result<Plan, Error> {
    // The preview of a fibre has a value in place of t.
    let members_read = if matches!(design, Design::Primes { .. }) {
        PRIMES_READ
    } else {
        0
    };
    let (sweep, values) = match design {
        Design::Primes { request, bound } => Sweep::over_primes(&request, bound)?,
        Design::Family(request) => Sweep::over_family(&request)?,
        Design::Ranks(census) => {
            census
                .degrees
                .iter()
                .try_for_each(|&degree| lauder_curve(&census.field, degree, 0, 0).map(drop))?;
            let field = preview(&Request::new("y = x", &census.field))?;
            return Ok(Plan::Ranks {
                census,
                as_lauder: field.p == "7" && field.n == 1,
            });
        }
    };
    if values.len() > MOST_TASKS {
        let limit =
            format!("The page sweeps up to {MOST_TASKS} members. Use the command line for more.");
        return Err(Error::new(ErrorCode::Limit, limit));
    }
    let read = values
        .iter()
        .rev()
        .take(members_read)
        .find_map(|value| preview(&sweep.request(value)).ok());
    Ok(Plan::Sweep {
        sweep,
        values,
        equation: read.map(|preview| preview.equation).unwrap_or_default(),
    })
}

pub fn find(task: Task) -> Result<Finding, Error> {
    Ok(match task {
        Task::Sample { sweep, value } => Finding::Sample(sweep.sample(&value)?),
        Task::Rank {
            field,
            degree,
            seed,
            index,
        } => {
            let request = lauder_curve(&field, degree, seed, index)?;
            let rank = compute(&request, &mut |_| {})?.analytic_rank;
            Finding::Rank {
                equation: request.equation,
                rank: rank.expect("the default precision determines it"),
            }
        }
        Task::Row(request) => {
            let outcome = Ok(compute(&request, &mut |_| {})?);
            let [csv, jsonl] =
                [Format::Csv, Format::Jsonl].map(|format| Layout::new(format, &[]).tail(&outcome));
            let report = outcome?;
            Finding::Row {
                description: report.description,
                l_polynomial: report.l_polynomial,
                csv,
                jsonl,
            }
        }
    })
}
