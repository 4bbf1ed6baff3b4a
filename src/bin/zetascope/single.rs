//! One equation, given as an argument.

use std::io::{self, Write};

use zetascope::{Event, compute, to_json};

use crate::options::RequestOptions;
use crate::{Status, progress, refusal};

#[derive(clap::Args)]
pub struct Arguments {
    /// The equation, as in "y^2 = x^5 - x + 1"; put -- before one that starts with a minus sign
    equation: Option<String>,
    #[command(flatten)]
    request: RequestOptions,
    /// Print the report or the refusal as one line of JSON
    #[arg(long)]
    json: bool,
    /// Print each step of the method as it is done (with --json, on standard error)
    #[arg(long)]
    steps: bool,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let request = arguments.request.request(arguments.equation.as_deref().unwrap_or_default());
    let bar = progress::computation_bar();
    let mut steps: Box<dyn Write> = if arguments.json { Box::new(io::stderr()) } else { Box::new(io::stdout()) };
    let mut printed = Ok(());
    let outcome = compute(&request, &mut |event| match event {
        Event::Step(step) if arguments.steps && printed.is_ok() => printed = bar.suspend(|| writeln!(steps, "{step}")),
        event => progress::follow(&bar, &event),
    });
    bar.finish_and_clear();
    printed?;
    match &outcome {
        _ if arguments.json => writeln!(io::stdout(), "{}", to_json(&outcome))?,
        Ok(report) => write!(io::stdout(), "{report}")?,
        Err(error) => refusal::print(error, &request.equation)?,
    }
    Ok(Status::of(&outcome))
}
