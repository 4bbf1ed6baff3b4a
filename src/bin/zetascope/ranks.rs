//! `zetascope ranks`: the analytic ranks of random elliptic curves over F_q(t), beside Lauder's table.

use std::io::{self, Write};
use std::num::NonZeroUsize;

use zetascope::experiment::{lauder_curve, lauder_ranks};
use zetascope::{Error, Request};

use crate::{Status, parallel, progress, refusal};

/// Ranks from 0 up to this one always have a row.
const LAST_LISTED_RANK: usize = 4;

#[derive(clap::Args)]
pub struct Arguments {
    /// The field of constants, of characteristic above 3
    #[arg(
        short,
        short_alias = 'q',
        long = "field",
        value_name = "FIELD",
        default_value = "7"
    )]
    p: String,
    /// The degrees of b in y^2 = x^3 + a(t)x + b(t), where a has at most half that degree
    #[arg(short, long, value_delimiter = ',', default_value = "6,12,18,24,30")]
    degree: Vec<usize>,
    /// The curves of each degree
    #[arg(short, long, default_value_t = 1000, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
    /// The same seed gives the same curves
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The number of threads [default: one for each core]
    #[arg(short, long)]
    jobs: Option<NonZeroUsize>,
    /// Start even if one curve is estimated past the time budget
    #[arg(long)]
    unlimited_time: bool,
    /// Print the counts as JSON, one line for each degree
    #[arg(long)]
    json: bool,
}

/// The curves of one degree.
#[derive(serde::Serialize)]
struct Column {
    degree: usize,
    /// Entry r is the number of curves of analytic rank r.
    ranks: Vec<u64>,
    /// The same for Lauder's 1000 curves.
    lauder: Option<[u64; 5]>,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let (mut columns, mut out) = (Vec::new(), io::stdout().lock());
    let outcome = match over_seven(arguments) {
        Ok(over_seven) => tally(arguments, over_seven, &mut columns)?,
        Err(error) => Err((error, None)),
    };
    if arguments.json {
        columns
            .iter()
            .try_for_each(|column| writeln!(out, "{}", serde_json::to_string(column)?))?;
    } else if !columns.is_empty() {
        write_table(&mut out, arguments, &columns)?;
    }
    let Err((error, curve)) = outcome else {
        return Ok(Status::Answered);
    };
    let status = Status::of::<()>(&Err(error.clone()));
    if arguments.json {
        writeln!(out, "{}", zetascope::to_json(&Err(error)))?;
    } else {
        refusal::print(&error, "")?;
    }
    if let Some(curve) = curve {
        writeln!(io::stderr(), "The curve was {}", curve.equation)?;
    }
    Ok(status)
}

/// Whether the field is Lauder's; an error, before any work, if it or a degree is none for the experiment.
fn over_seven(arguments: &Arguments) -> Result<bool, Error> {
    arguments
        .degree
        .iter()
        .try_for_each(|&degree| lauder_curve(&arguments.p, degree, 0, 0).map(drop))?;
    zetascope::preview(&Request::new("y = x", &arguments.p))
        .map(|preview| preview.p == "7" && preview.n == 1)
}

/// A refusal, with the curve that it is about.
type Failure = (Error, Option<Request>);

fn tally(
    arguments: &Arguments,
    over_seven: bool,
    columns: &mut Vec<Column>,
) -> io::Result<Result<(), Failure>> {
    let Arguments {
        seed,
        count,
        unlimited_time,
        ..
    } = *arguments;
    for &degree in &arguments.degree {
        let field = arguments.p.clone();
        let rank = move |index: u64| {
            let mut request = lauder_curve(&field, degree, seed, index)
                .map_err(|error| Box::new((error, None)))?;
            request.unlimited_time = unlimited_time;
            let report = zetascope::compute(&request, &mut |_| {})
                .map_err(|error| Box::new((error, Some(request))))?;
            Ok::<_, Box<Failure>>(
                report
                    .analytic_rank
                    .expect("a curve over F_q(t) has one at the default precision"),
            )
        };
        let bar = progress::bar(
            Some(count),
            "degree {prefix} [{bar:30}] {pos}/{len} {elapsed}",
        )
        .with_prefix(degree.to_string());
        let mut ranks = vec![0; LAST_LISTED_RANK + 1];
        for rank in bar.wrap_iter(parallel::map_in_order(0..count, arguments.jobs, rank)?) {
            let rank = match rank {
                Ok(rank) => rank,
                Err(failure) => return Ok(Err(*failure)),
            };
            ranks.resize(ranks.len().max(rank + 1), 0);
            ranks[rank] += 1;
        }
        bar.finish_and_clear();
        columns.push(Column {
            degree,
            ranks,
            lauder: lauder_ranks(degree).filter(|_| over_seven),
        });
    }
    Ok(Ok(()))
}

fn write_table(out: &mut impl Write, arguments: &Arguments, columns: &[Column]) -> io::Result<()> {
    let Arguments { p, count, seed, .. } = arguments;
    writeln!(
        out,
        "Analytic ranks of {count} curves y^2 = x^3 + a(t)*x + b(t) of each degree d, for q = {p} and seed {seed}."
    )?;
    if columns.iter().any(|column| column.lauder.is_some()) {
        writeln!(out, "In brackets: Lauder's Table 2, for 1000 curves.")?;
    }
    let mut row = |title: &str, cell: &dyn Fn(&Column) -> String| {
        writeln!(
            out,
            "{title:<10}{}",
            columns
                .iter()
                .map(|column| format!("{:>16}", cell(column)))
                .collect::<String>()
        )
    };
    let beside = |column: &Column, figure: &dyn Fn(&[u64]) -> String| match &column.lauder {
        Some(lauder) => format!(
            "{} {:>7}",
            figure(&column.ranks),
            format!("({})", figure(lauder))
        ),
        None => figure(&column.ranks),
    };
    row("", &|column| format!("d = {}", column.degree))?;
    for rank in 0..columns
        .iter()
        .map(|column| column.ranks.len())
        .max()
        .unwrap_or(0)
    {
        row(&format!("rank {rank}"), &|column| {
            beside(column, &|ranks| ranks.get(rank).unwrap_or(&0).to_string())
        })?;
    }
    let share = |ranks: &[u64]| {
        format!(
            "{:.1}%",
            100.0 - 100.0 * ranks[0] as f64 / ranks.iter().sum::<u64>() as f64
        )
    };
    row("rank > 0", &|column| beside(column, &share))
}
