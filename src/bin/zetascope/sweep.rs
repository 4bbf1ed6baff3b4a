//! `zetascope primes` and `zetascope family`: one equation over many primes, or over every fibre.

use std::io::{self, Write};
use std::num::NonZeroUsize;

use zetascope::experiment::{Sample, Sweep};
use zetascope::{Error, Request};

use crate::histogram::Summary;
use crate::options::RequestOptions;
use crate::status::Status;
use crate::{parallel, progress, refusal};

#[derive(clap::Args)]
pub struct OverPrimes {
    /// An equation with rational coefficients
    equation: String,
    /// Take the primes below this number
    #[arg(long, default_value_t = 1000)]
    below: u64,
    /// A rational number to put for the parameter t
    #[arg(long, value_name = "NUMBER", allow_hyphen_values = true)]
    at: Option<String>,
    /// Start a job even if it is estimated past the time budget
    #[arg(long)]
    unlimited_time: bool,
    #[command(flatten)]
    output: Output,
}

#[derive(clap::Args)]
#[command(mut_arg("at", |at| at.hide(true)), mut_arg("precision", |precision| precision.hide(true)))]
pub struct OverFamily {
    /// An equation with the parameter t
    equation: String,
    #[command(flatten)]
    request: RequestOptions,
    #[command(flatten)]
    output: Output,
}

#[derive(clap::Args)]
struct Output {
    /// Print a line of CSV for each member, in place of the summary
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Print a line of JSON for each member, in place of the summary
    #[arg(long)]
    json: bool,
    /// The number of threads [default: one for each core]
    #[arg(short, long)]
    jobs: Option<NonZeroUsize>,
}

/// How the members of a sweep are spoken of.
struct Words {
    /// The letter that varies.
    letter: &'static str,
    members: &'static str,
    bad: &'static str,
}

pub fn over_primes(arguments: &OverPrimes) -> io::Result<Status> {
    let mut request = Request::new(&arguments.equation, "");
    request.at = arguments.at.clone().unwrap_or_default();
    request.unlimited_time = arguments.unlimited_time;
    let words = Words {
        letter: "p",
        members: "primes",
        bad: "Bad",
    };
    run(
        Sweep::over_primes(&request, arguments.below),
        &request,
        &words,
        &arguments.output,
    )
}

pub fn over_family(arguments: &OverFamily) -> io::Result<Status> {
    let request = arguments.request.request(&arguments.equation);
    let words = Words {
        letter: "t",
        members: "fibres",
        bad: "Singular",
    };
    run(
        Sweep::over_family(&request),
        &request,
        &words,
        &arguments.output,
    )
}

fn run(
    sweep: Result<(Sweep, Vec<String>), Error>,
    request: &Request,
    words: &Words,
    output: &Output,
) -> io::Result<Status> {
    let (sweep, values) = match sweep {
        Ok(sweep) => sweep,
        Err(error) => return refusal::report(error, &request.equation, output.json),
    };
    let mut out = io::stdout();
    let count = values.len();
    let mut summary = Summary::new(&sweep);
    let bar = progress::bar(Some(count as u64), "[{bar:30}] {pos}/{len} {elapsed}");
    if output.csv {
        writeln!(out, "{}", Sample::CSV_HEADER)?;
    }
    let letter = words.letter;
    let sample = move |value: String| {
        sweep.sample(&value).map_err(|mut error| {
            error.message = format!("At {letter} = {value}: {}", error.message);
            error
        })
    };
    for sample in bar.wrap_iter(parallel::map_in_order(
        values.into_iter(),
        output.jobs,
        sample,
    )?) {
        match sample {
            Ok(sample) if output.csv => bar.suspend(|| writeln!(out, "{}", sample.to_csv()))?,
            Ok(sample) if output.json => {
                bar.suspend(|| writeln!(out, "{}", serde_json::to_string(&sample)?))?
            }
            Ok(sample) => summary.add(sample),
            Err(error) => {
                bar.finish_and_clear();
                return refusal::report(error, &request.equation, output.json);
            }
        }
    }
    bar.finish_and_clear();
    if !output.csv && !output.json {
        writeln!(
            out,
            "{}, over {count} {}",
            request.equation.trim(),
            words.members
        )?;
        summary.write(&mut out, words.bad)?;
    }
    Ok(Status::Answered)
}
