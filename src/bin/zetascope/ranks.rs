//! `zetascope ranks`: the analytic ranks of random elliptic curves over F_q(t), beside Lauder's table.

use std::io::{self, Write};
use std::num::NonZeroUsize;

use zetascope::experiment::{lauder_curve, lauder_ranks};
use zetascope::{Error, Request};

use crate::status::Status;
use crate::{parallel, progress, refusal};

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
    let is_lauders_field = match check_field_and_degrees(arguments) {
        Ok(is_lauders_field) => is_lauders_field,
        Err(error) => return refusal::report(error, "", arguments.json),
    };
    let mut columns = Vec::new();
    let mut refused = None;
    for &degree in &arguments.degree {
        match count_ranks(arguments, degree)? {
            Ok(ranks) => columns.push(Column {
                degree,
                ranks,
                lauder: lauder_ranks(degree).filter(|_| is_lauders_field),
            }),
            Err(error) => {
                refused = Some(error);
                break;
            }
        }
    }
    let mut out = io::stdout();
    if arguments.json {
        columns
            .iter()
            .try_for_each(|column| writeln!(out, "{}", serde_json::to_string(column)?))?;
    } else if !columns.is_empty() {
        write_table(&mut out, arguments, &columns)?;
    }
    refused.map_or(Ok(Status::Answered), |error| {
        refusal::report(error, "", arguments.json)
    })
}

/// Whether the field is F_7; an error, before any work, if it or a degree is none for the experiment.
fn check_field_and_degrees(arguments: &Arguments) -> Result<bool, Error> {
    for &degree in &arguments.degree {
        lauder_curve(&arguments.p, degree, 0, 0)?;
    }
    let line = zetascope::preview(&Request::new("y = x", &arguments.p))?;
    Ok(line.p == "7" && line.n == 1)
}

/// Entry r is the number of curves of this degree that have analytic rank r.
fn count_ranks(arguments: &Arguments, degree: usize) -> io::Result<Result<Vec<u64>, Error>> {
    let Arguments {
        seed,
        count,
        unlimited_time,
        ..
    } = *arguments;
    let field = arguments.p.clone();
    let rank = move |index: u64| {
        let mut curve = lauder_curve(&field, degree, seed, index)?;
        curve.unlimited_time = unlimited_time;
        analytic_rank(&curve)
    };
    let bar = progress::bar(
        Some(count),
        "degree {prefix} [{bar:30}] {pos}/{len} {elapsed}",
    )
    .with_prefix(degree.to_string());
    let mut ranks = vec![0; LAST_LISTED_RANK + 1];
    let outcome = bar
        .wrap_iter(parallel::map_in_order(0..count, arguments.jobs, rank)?)
        .try_for_each(|rank| {
            let rank = rank?;
            ranks.resize(ranks.len().max(rank + 1), 0);
            ranks[rank] += 1;
            Ok(())
        });
    bar.finish_and_clear();
    Ok(outcome.map(|()| ranks))
}

/// A refusal names the curve, which the user has not seen.
fn analytic_rank(curve: &Request) -> Result<usize, Error> {
    match zetascope::compute(curve, &mut |_| {}) {
        Ok(report) => Ok(report
            .analytic_rank
            .expect("a curve over F_q(t) has one at the default precision")),
        Err(mut error) => {
            error.message = format!("{} The curve was {}.", error.message, curve.equation);
            Err(error)
        }
    }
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
    write_row(
        out,
        "",
        columns
            .iter()
            .map(|column| format!("d = {}", column.degree)),
    )?;
    let ranks = columns
        .iter()
        .map(|column| column.ranks.len())
        .max()
        .unwrap_or(0);
    for rank in 0..ranks {
        let count = |ranks: &[u64]| ranks.get(rank).unwrap_or(&0).to_string();
        write_row(
            out,
            &format!("rank {rank}"),
            columns.iter().map(|column| column.cell(count)),
        )?;
    }
    write_row(
        out,
        "rank > 0",
        columns
            .iter()
            .map(|column| column.cell(share_of_positive_rank)),
    )
}

fn write_row(
    out: &mut impl Write,
    title: &str,
    cells: impl Iterator<Item = String>,
) -> io::Result<()> {
    let cells: String = cells.map(|cell| format!("{cell:>16}")).collect();
    writeln!(out, "{title:<10}{cells}")
}

fn share_of_positive_rank(ranks: &[u64]) -> String {
    let total: u64 = ranks.iter().sum();
    format!("{:.1}%", 100.0 - 100.0 * ranks[0] as f64 / total as f64)
}

impl Column {
    /// A figure of our ranks, with that of Lauder's beside it.
    fn cell(&self, figure: impl Fn(&[u64]) -> String) -> String {
        match &self.lauder {
            Some(lauder) => format!(
                "{} {:>7}",
                figure(&self.ranks),
                format!("({})", figure(lauder))
            ),
            None => figure(&self.ranks),
        }
    }
}
