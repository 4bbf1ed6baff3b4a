//! `zetascope primes` and `zetascope family`: one equation over many primes, or over every fibre.

use std::io::{self, Write};
use std::num::NonZeroUsize;

use zetascope::experiment::{Sample, Sweep, sato_tate_density};
use zetascope::{Error, Request};

use crate::options::RequestOptions;
use crate::{Status, parallel, progress, refusal};

/// The histogram's bins, the most that they reach on each side, and the longest bar.
const BINS: usize = 16;
const REACH: usize = 4;
const BAR: f64 = 44.0;
/// The longest list of special members that is printed whole.
const MOST_LISTED: usize = 40;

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

pub fn over_primes(arguments: &OverPrimes) -> io::Result<Status> {
    let mut request = Request::new(&arguments.equation, "");
    (request.at, request.unlimited_time) = (
        arguments.at.clone().unwrap_or_default(),
        arguments.unlimited_time,
    );
    run(
        Sweep::over_primes(&request, arguments.below),
        &request,
        ["p", "primes", "Bad"],
        &arguments.output,
    )
}

pub fn over_family(arguments: &OverFamily) -> io::Result<Status> {
    let request = arguments.request.request(&arguments.equation);
    run(
        Sweep::over_family(&request),
        &request,
        ["t", "fibres", "Singular"],
        &arguments.output,
    )
}

fn run(
    sweep: Result<(Sweep, Vec<String>), Error>,
    request: &Request,
    [letter, members, bad]: [&str; 3],
    output: &Output,
) -> io::Result<Status> {
    let mut out = io::stdout().lock();
    let refuse = |out: &mut dyn Write, error: Error| {
        if output.json {
            writeln!(out, "{}", zetascope::to_json(&Err(error.clone())))
        } else {
            refusal::print(&error, &request.equation)
        }
        .map(|()| Status::of::<()>(&Err(error)))
    };
    let (sweep, values) = match sweep {
        Ok(sweep) => sweep,
        Err(error) => return refuse(&mut out, error),
    };
    let (count, mut summary) = (values.len(), Summary::new(&sweep));
    let bar = progress::bar(Some(count as u64), "[{bar:30}] {pos}/{len} {elapsed}");
    if output.csv {
        writeln!(out, "{}", Sample::CSV_HEADER)?;
    }
    let sample = move |value: String| sweep.sample(&value).map_err(|error| (value, error));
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
            Err((value, mut error)) => {
                bar.finish_and_clear();
                error.message = format!("At {letter} = {value}: {}", error.message);
                return refuse(&mut out, error);
            }
        }
    }
    bar.finish_and_clear();
    if !output.csv && !output.json {
        writeln!(out, "{}, over {count} {members}", request.equation.trim())?;
        writeln!(
            out,
            "{bad}: {}\nSupersingular: {}",
            list(&summary.bad),
            list(&summary.supersingular)
        )?;
        summary.write_histogram(&mut out)?;
    }
    Ok(Status::Answered)
}

fn list(values: &[String]) -> String {
    match values.len() {
        0 => "none".into(),
        1..=MOST_LISTED => values.join(", "),
        count => format!("{}, ... ({count} in all)", values[..MOST_LISTED].join(", ")),
    }
}

struct Summary {
    genus: Option<usize>,
    reach: f64,
    bins: [usize; BINS],
    bad: Vec<String>,
    supersingular: Vec<String>,
}

impl Summary {
    fn new(sweep: &Sweep) -> Self {
        let reach = sweep.degree.min(REACH) as f64;
        Self {
            genus: sweep.genus,
            reach,
            bins: [0; BINS],
            bad: Vec::new(),
            supersingular: Vec::new(),
        }
    }

    fn add(&mut self, sample: Sample) {
        let Some(trace) = sample.normalised_trace else {
            return self.bad.push(sample.value);
        };
        self.bins[(((trace / self.reach + 1.0) * BINS as f64 / 2.0) as usize).min(BINS - 1)] += 1;
        self.supersingular
            .extend(sample.supersingular.then_some(sample.value));
    }

    fn write_histogram(&self, out: &mut impl Write) -> io::Result<()> {
        let (total, width) = (
            self.bins.iter().sum::<usize>(),
            2.0 * self.reach / BINS as f64,
        );
        let Some(&tallest) = self.bins.iter().max().filter(|_| total > 0 && width > 0.0) else {
            return Ok(());
        };
        writeln!(
            out,
            "\nNormalised trace   Count{}",
            if self.genus.is_some() {
                "  Sato-Tate"
            } else {
                ""
            }
        )?;
        for (bin, &count) in self.bins.iter().enumerate() {
            let low = bin as f64 * width - self.reach;
            let mean = |genus| {
                (0..16)
                    .map(|i| sato_tate_density(genus, low + (f64::from(i) + 0.5) * width / 16.0))
                    .sum::<f64>()
                    / 16.0
            };
            let expected = self
                .genus
                .map(|genus| format!("{:>11.1}", mean(genus) * width * total as f64));
            let bar = "#".repeat((BAR * count as f64 / tallest as f64).round() as usize);
            let line = format!(
                "  {low:>5.2} to {:>5.2} {count:>7}{}  {bar}",
                low + width,
                expected.unwrap_or_default()
            );
            writeln!(out, "{}", line.trim_end())?;
        }
        Ok(())
    }
}
