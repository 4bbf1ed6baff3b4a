//! `zetascope batch`: a record for each row of a file.

mod arguments;
mod resume;
mod stored;

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read, Write};
use std::panic::catch_unwind;
use std::path::Path;
use std::sync::mpsc::{Sender, channel};

pub use arguments::Arguments;
use arguments::{Shard, about};
use indicatif::ProgressBar;
use resume::{Resumed, Resumption, Rows};
use stored::{Record, unnumbered};
use zetascope::batch::{Layout, Reader, Row};
use zetascope::{Error, ErrorCode, Report, compute};

use crate::status::Status;
use crate::{parallel, progress};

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
        if status != Status::Answered {
            self.refused += 1;
        }
        self.worst = self.worst.max(Some(status));
    }
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    if arguments.writes_over_input() {
        return Err(io::Error::other(
            "The output file is the input file. Choose another.",
        ));
    }
    let reader = arguments.open()?;
    let form = arguments.form();
    let mut layout = form.layout(reader.other_columns());
    if let Some(path) = arguments
        .output
        .as_ref()
        .filter(|path| path.is_file() && !arguments.overwrite)
    {
        let mut start = Vec::new();
        let file = File::open(path).map_err(|error| about(path, &error))?;
        file.take(layout.header().len() as u64)
            .read_to_end(&mut start)?;
        layout = layout.continuing(&start);
    }
    let (remarks_at_end, remarks) = channel();
    let rows = rows_of_shard(reader, arguments.shard, remarks_at_end);
    let bar = progress_bar(arguments)?;
    let mut tally = Tally::default();
    if let Some(path) = &arguments.output {
        let resumption = Resumption {
            path,
            form,
            layout: &layout,
            overwrite: arguments.overwrite,
            redoes_slow_rows: arguments.defaults.unlimited_time,
        };
        let Resumed {
            mut output,
            written,
            rows,
            kept,
        } = resumption.open(rows).map_err(|error| about(path, &error))?;
        written.into_iter().for_each(|status| tally.add(status));
        let job = Job {
            arguments,
            layout,
            kept,
            bar: &bar,
        };
        // One write for each record, so that a kill leaves at most one unfinished.
        job.run(rows, &mut tally, &mut |record| {
            output.file.write_all(record.as_bytes())
        })?;
        output.finish(path).map_err(|error| about(path, &error))?;
    } else {
        io::stdout().write_all(layout.header().as_bytes())?;
        let job = Job {
            arguments,
            layout,
            kept: HashMap::new(),
            bar: &bar,
        };
        job.run(rows, &mut tally, &mut |record| {
            bar.suspend(|| io::stdout().write_all(record.as_bytes()))
        })?;
    }
    bar.finish_and_clear();
    for remark in remarks.try_recv().unwrap_or_default() {
        writeln!(io::stderr(), "{remark}")?;
    }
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

/// When the rows end, the reader's remarks are sent.
fn rows_of_shard(
    mut reader: Reader<Box<dyn Read + Send>>,
    shard: Shard,
    remarks: Sender<Vec<String>>,
) -> Rows {
    let rows = std::iter::from_fn(move || {
        let row = reader.next();
        if row.is_none() {
            remarks.send(reader.remarks()).ok()?;
        }
        row
    });
    Box::new(rows.filter(move |row| shard.holds(row)))
}

/// On a terminal, a file is read once more to count its rows.
fn progress_bar(arguments: &Arguments) -> io::Result<ProgressBar> {
    let bar = progress::bar(None, "{pos} rows, {elapsed} {wide_msg}");
    if !bar.is_hidden() && arguments.path().is_some_and(Path::is_file) {
        let rows = arguments
            .open()?
            .take_while(Result::is_ok)
            .filter(|row| arguments.shard.holds(row));
        bar.set_length(rows.count() as u64);
        bar.set_style(progress::style(
            "[{bar:30}] {pos}/{len} rows, {elapsed} {wide_msg}",
        ));
    }
    Ok(bar)
}

struct Job<'a> {
    arguments: &'a Arguments,
    layout: Layout,
    kept: HashMap<String, Record>,
    bar: &'a ProgressBar,
}

impl Job<'_> {
    fn run(
        self,
        rows: Rows,
        tally: &mut Tally,
        write: &mut dyn FnMut(&str) -> io::Result<()>,
    ) -> io::Result<()> {
        let Self {
            arguments,
            layout,
            kept,
            bar,
        } = self;
        bar.set_position(tally.rows);
        let work = move |row: io::Result<Row>| row.map(|row| record(&row, &layout, &kept));
        for record in parallel::map_in_order(rows, arguments.jobs, work)? {
            let Record { head, tail, status } = record?;
            write(&(head + &tail))?;
            tally.add(status);
            bar.set_message(format!("{} refused", tally.refused));
            bar.inc(1);
        }
        Ok(())
    }
}

fn record(row: &Row, layout: &Layout, kept: &HashMap<String, Record>) -> Record {
    let head = layout.head(row);
    if let Some(earlier) = kept.get(unnumbered(&head)) {
        return Record {
            head,
            tail: earlier.tail.clone(),
            status: earlier.status,
        };
    }
    let outcome = answer(row);
    Record {
        head,
        tail: layout.tail(&outcome),
        status: Status::of(&outcome),
    }
}

fn answer(row: &Row) -> Result<Report, Error> {
    if let Some(fault) = &row.fault {
        return Err(fault.clone());
    }
    let message = "The computation stopped unexpectedly. This is a bug in Zetascope: please report it with the request.";
    catch_unwind(|| compute(&row.request, &mut |_| {}))
        .unwrap_or_else(|_| Err(Error::new(ErrorCode::Internal, message)))
}
