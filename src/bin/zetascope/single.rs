//! One equation, given as an argument.

use std::io::{self, IsTerminal, Write};
use std::num::NonZeroUsize;

use zetascope::{Event, Format, Request, compute, compute_on_threads, to_json};

use crate::options::RequestOptions;
use crate::status::Status;
use crate::{parallel, progress, refusal};

#[derive(clap::Args)]
pub struct Arguments {
    /// The equation, as in "y^2 = x^5 - x + 1", or several, or a script; put -- before one that starts with a minus sign
    equation: Option<String>,
    #[command(flatten)]
    request: RequestOptions,
    /// A point of an elliptic curve, to find its order: "(5, 1)", or a sum such as "3*(5, 1) - (6, 3)"
    #[arg(long, allow_hyphen_values = true)]
    point: Option<String>,
    /// Print the report or the refusal as one line of JSON
    #[arg(long)]
    json: bool,
    /// Print each step of the method as it is done (with --json, on standard error)
    #[arg(long)]
    steps: bool,
    /// Print the answer as LaTeX, or as a script that rebuilds and tests it
    #[arg(long, value_name = "LANGUAGE", conflicts_with_all = ["json", "steps"], ignore_case = true)]
    export: Option<Language>,
    /// The most threads for a long job [default: one for each core]
    #[arg(short, long)]
    jobs: Option<NonZeroUsize>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Language {
    Latex,
    Sage,
    Magma,
    Pari,
}

impl From<Language> for Format {
    fn from(language: Language) -> Self {
        match language {
            Language::Latex => Self::Latex,
            Language::Sage => Self::Sage,
            Language::Magma => Self::Magma,
            Language::Pari => Self::Pari,
        }
    }
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let mut request = arguments
        .request
        .request(arguments.equation.as_deref().unwrap_or_default());
    request.point = arguments.point.clone().unwrap_or_default();
    let bar = progress::computation_bar();
    let mut steps: Box<dyn Write> = if arguments.json {
        Box::new(io::stderr())
    } else {
        Box::new(io::stdout())
    };
    let is_watched = io::stderr().is_terminal();
    let mut printed = Ok(());
    let outcome =
        compute_on_threads(
            &request,
            parallel::threads(arguments.jobs),
            &mut |event| match event {
                Event::Step(step) if arguments.steps && printed.is_ok() => {
                    printed = bar.suspend(|| writeln!(steps, "{step}"))
                }
                Event::MatrixIsCostly if is_watched => bar.suspend(|| print_answer_first(&request)),
                event => progress::follow(&bar, &event),
            },
        );
    bar.finish_and_clear();
    printed?;
    match &outcome {
        _ if arguments.json => writeln!(io::stdout(), "{}", to_json(&outcome))?,
        Ok(report) => match arguments.export {
            Some(language) => write!(io::stdout(), "{}", report.export(language.into()))?,
            None => write!(io::stdout(), "{report}")?,
        },
        Err(error) => refusal::print(error, &request.equation)?,
    }
    Ok(Status::of(&outcome))
}

/// Shows the number of points on the terminal, while the matrix is still to come.
fn print_answer_first(request: &Request) {
    let mut quickest = request.clone();
    quickest.method = "quickest".into();
    if let Ok(report) = compute(&quickest, &mut |_| {})
        && let Some(count) = report.point_counts.first()
    {
        // The report follows in any case.
        let _ = writeln!(
            io::stderr(),
            "{count} points, by {}. The Frobenius matrix follows; --method quickest leaves it out.",
            report.method
        );
    }
}
