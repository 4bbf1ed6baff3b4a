//! The plan of an experiment, and its tasks.

use zetascope::batch::{Format, Layout};
use zetascope::experiment::{Sweep, lauder_curve};
use zetascope::{Error, ErrorCode, Request, compute, preview};
use zetascope_worker::{Census, Design, Finding, MOST_TASKS, Plan, Task};

/// The primes that are tried for the echo, since a bad one may have no preview.
const PRIMES_READ: usize = 4;

pub fn plan(design: Design) -> Result<Plan, Error> {
    match design {
        Design::Primes { request, bound } => {
            let (sweep, values) = Sweep::over_primes(&request, bound)?;
            refuse_long(&values)?;
            let mut last_primes = values.iter().rev().take(PRIMES_READ);
            let read = last_primes.find_map(|prime| preview(&sweep.request(prime)).ok());
            let equation = read.map(|preview| preview.equation).unwrap_or_default();
            Ok(Plan::Sweep {
                sweep,
                values,
                equation,
            })
        }
        Design::Family(request) => {
            let (sweep, values) = Sweep::over_family(&request)?;
            refuse_long(&values)?;
            // The preview of a fibre has a value in place of t, so none shows the family.
            Ok(Plan::Sweep {
                sweep,
                values,
                equation: String::new(),
            })
        }
        Design::Ranks(census) => plan_ranks(census),
    }
}

fn refuse_long(values: &[String]) -> Result<(), Error> {
    if values.len() > MOST_TASKS {
        let limit =
            format!("The page sweeps up to {MOST_TASKS} members. Use the command line for more.");
        return Err(Error::new(ErrorCode::Limit, limit));
    }
    Ok(())
}

fn plan_ranks(census: Census) -> Result<Plan, Error> {
    // The first curve of each degree shows whether there are any.
    for &degree in &census.degrees {
        lauder_curve(&census.field, degree, 0, 0)?;
    }
    let field = preview(&Request::new("y = x", &census.field))?;
    let as_lauder = field.p == "7" && field.n == 1;
    Ok(Plan::Ranks { census, as_lauder })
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
            let set = report
                .solutions
                .filter(|_| report.kind == zetascope::Kind::SolutionSet);
            Finding::Row {
                solutions: set.and_then(|set| set.affine.counts.into_iter().next()),
                description: report.description,
                l_polynomial: report.l_polynomial,
                csv,
                jsonl,
            }
        }
    })
}
