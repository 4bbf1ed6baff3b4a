//! `zetascope batch`: a record for each row of a file.

mod resume;

use std::fs::File;
use std::io::{self, Read, Write};
use std::num::NonZeroUsize;
use std::panic::catch_unwind;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use encoding_rs_io::DecodeReaderBytesBuilder;
use zetascope::batch::{Format, Layout, Reader, Row};
use zetascope::{Error, ErrorCode, Report, compute};

use crate::options::RequestOptions;
use crate::{Status, parallel, progress};

#[derive(clap::Args)]
pub struct Arguments {
    /// JSON Lines, CSV with a header, or one equation on each line [default: standard input]
    file: Option<PathBuf>,
    #[command(flatten)]
    defaults: RequestOptions,
    /// Write to this file, and go on after the rows that it already holds [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Start the output file afresh
    #[arg(long, requires = "output")]
    overwrite: bool,
    /// The format to write [default: csv if the output file ends in .csv, else jsonl]
    #[arg(long)]
    format: Option<Format>,
    /// The same as --format jsonl
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Do only the rows I, I + N, I + 2N, …, where I is from 1 to N
    #[arg(long, value_name = "I/N", value_parser = shard, default_value = "1/1")]
    shard: (u64, u64),
    /// How many rows to compute at once [default: one for each core]
    #[arg(short, long, value_name = "COUNT")]
    jobs: Option<NonZeroUsize>,
    /// The code page of a file that is not in UTF-8 or UTF-16, such as windows-1252
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
}

fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    let numbers = text
        .split_once('/')
        .and_then(|(i, n)| Some((i.trim().parse().ok()?, n.trim().parse().ok()?)));
    numbers
        .filter(|&(i, n)| (1..=n).contains(&i))
        .ok_or("write I/N with I from 1 to N, such as 2/8")
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label(name.as_bytes())
        .ok_or("no such encoding; try windows-1252, macintosh, shift_jis or gbk")
}

/// How many rows ended in each way.
#[derive(Default)]
struct Tally {
    rows: u64,
    refused: u64,
    worst: Option<Status>,
}

impl Tally {
    fn add(&mut self, status: Status) {
        self.rows += 1;
        self.refused += u64::from(status != Status::Answered);
        self.worst = self.worst.max(Some(status));
    }
}

impl Arguments {
    fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|path| *path != Path::new("-"))
    }

    fn open(&self) -> io::Result<Reader<Box<dyn Read + Send>>> {
        let name = self.path().unwrap_or(Path::new("standard input"));
        let mut source: Box<dyn Read + Send> = match self.path() {
            Some(path) => Box::new(File::open(path).map_err(|error| about(path, &error))?),
            None => Box::new(io::stdin()),
        };
        if self.encoding.is_some() {
            source = Box::new(
                DecodeReaderBytesBuilder::new()
                    .encoding(self.encoding)
                    .bom_override(true)
                    .build(source),
            );
        }
        Reader::new(source, &self.defaults.request("")).map_err(|error| about(name, &error))
    }

    fn format(&self) -> Format {
        let extension = self.output.as_deref().and_then(Path::extension);
        let is_csv =
            !self.json && extension.is_some_and(|extension| extension.eq_ignore_ascii_case("csv"));
        self.format
            .unwrap_or(if is_csv { Format::Csv } else { Format::Jsonl })
    }
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let reader = arguments.open()?;
    let layout = Layout::new(arguments.format(), reader.other_columns());
    let (index, count) = arguments.shard;
    let in_shard = move |row: &io::Result<Row>| {
        row.as_ref()
            .map_or(true, |row| (row.number - 1) % count == index - 1)
    };
    let mut rows = reader.filter(in_shard).peekable();
    let mut tally = Tally::default();
    let mut output: Box<dyn Write> = match &arguments.output {
        Some(path) => {
            if path.canonicalize().is_ok_and(|output| {
                arguments
                    .path()
                    .is_some_and(|p| p.canonicalize().is_ok_and(|p| p == output))
            }) {
                return Err(io::Error::other(
                    "The output file is the input file. Choose another.",
                ));
            }
            let file = resume::open(
                path,
                arguments.overwrite,
                &layout,
                &mut rows,
                &mut |status| tally.add(status),
            );
            Box::new(file.map_err(|error| about(path, &error))?)
        }
        None => {
            io::stdout().write_all(layout.header().as_bytes())?;
            Box::new(io::stdout())
        }
    };

    let bar = progress::bar(None, "{pos} rows, {elapsed} {wide_msg}");
    if !bar.is_hidden() && arguments.path().is_some_and(Path::is_file) {
        bar.set_length(
            arguments
                .open()?
                .filter(in_shard)
                .take_while(Result::is_ok)
                .count() as u64,
        );
        bar.set_style(progress::style(
            "[{bar:30}] {pos}/{len} rows, {elapsed} {wide_msg}",
        ));
    }
    bar.set_position(tally.rows);
    let work = move |row: io::Result<Row>| {
        row.map(|row| {
            let outcome = answer(&row);
            (
                layout.head(&row) + &layout.tail(&outcome),
                Status::of(&outcome),
            )
        })
    };
    for done in parallel::map_in_order(rows, arguments.jobs, work)? {
        let (record, status) = done?;
        // One write for each record, so that a kill leaves at most one unfinished.
        if arguments.output.is_some() {
            output.write_all(record.as_bytes())
        } else {
            bar.suspend(|| output.write_all(record.as_bytes()))
        }?;
        tally.add(status);
        bar.set_message(format!("{} refused", tally.refused));
        bar.inc(1);
    }
    bar.finish_and_clear();
    if tally.refused > 0 {
        writeln!(
            io::stderr(),
            "{} of {} rows were refused; their records say why.",
            tally.refused,
            tally.rows
        )?;
    }
    Ok(tally.worst.unwrap_or(Status::Answered))
}

fn answer(row: &Row) -> Result<Report, Error> {
    if let Some(fault) = &row.fault {
        return Err(fault.clone());
    }
    let message = "The computation stopped unexpectedly. This is a bug in Zetascope: please report it with the request.";
    catch_unwind(|| compute(&row.request, &mut |_| {}))
        .unwrap_or_else(|_| Err(Error::new(ErrorCode::Internal, message)))
}

fn about(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}
