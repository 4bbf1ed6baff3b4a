//! The flags of `zetascope batch`, and the input that they name.

use std::fs::File;
use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use encoding_rs_io::DecodeReaderBytesBuilder;
use zetascope::batch::{Reader, Row};

use super::stored::Form;
use crate::options::RequestOptions;

#[derive(clap::Args)]
pub struct Arguments {
    /// JSON, a table, a download of the LMFDB, or one equation on each line [default: standard input]
    file: Option<PathBuf>,
    #[command(flatten)]
    pub defaults: RequestOptions,
    /// Write to this file, and go on after the rows that it already holds [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Start the output file afresh
    #[arg(long, requires = "output")]
    pub overwrite: bool,
    /// The format to write [default: csv or tsv if the output file ends so, else jsonl]
    #[arg(long)]
    format: Option<Form>,
    /// The same as --format jsonl
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Do only the rows I, I + N, I + 2N, …, where I is from 1 to N
    #[arg(long, value_name = "I/N", value_parser = shard, default_value = "1/1")]
    pub shard: Shard,
    /// How many rows to compute at once [default: one for each core]
    #[arg(short, long, value_name = "COUNT")]
    pub jobs: Option<NonZeroUsize>,
    /// The code page of a file that is not in UTF-8 or UTF-16, such as windows-1252
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
}

/// Every `count`-th row, from row `first` on.
#[derive(Clone, Copy)]
pub struct Shard {
    first: u64,
    count: u64,
}

impl Shard {
    /// A failure to read belongs to every shard.
    pub fn holds(self, row: &io::Result<Row>) -> bool {
        row.as_ref()
            .map_or(true, |row| (row.number - 1) % self.count == self.first - 1)
    }
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let read = |(first, count): (&str, &str)| {
        Some(Shard {
            first: first.trim().parse().ok()?,
            count: count.trim().parse().ok()?,
        })
    };
    let shard = text.split_once('/').and_then(read);
    shard
        .filter(|shard| (1..=shard.count).contains(&shard.first))
        .ok_or("write I/N with I from 1 to N, such as 2/8")
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label(name.as_bytes())
        .ok_or("no such encoding; try windows-1252, macintosh, shift_jis or gbk")
}

impl Arguments {
    /// The input file, unless the input is standard input.
    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|path| *path != Path::new("-"))
    }

    pub fn open(&self) -> io::Result<Reader<Box<dyn Read + Send>>> {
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

    /// The format that a flag names, or else the output file's name. A file named `.tsv` that already holds JSON Lines
    /// goes on in them.
    pub fn form(&self) -> Form {
        let Some(output) = self
            .output
            .as_deref()
            .filter(|_| !self.json && self.format.is_none())
        else {
            return self.format.unwrap_or(Form::Jsonl);
        };
        let ends_in = |ending: &str| {
            output
                .extension()
                .is_some_and(|extension| extension.eq_ignore_ascii_case(ending))
        };
        let holds_json = || !self.overwrite && output.is_file() && starts_as_json(output);
        if ends_in("csv") {
            Form::Csv
        } else if ends_in("tsv") && !holds_json() {
            Form::Tsv
        } else {
            Form::Jsonl
        }
    }

    pub fn writes_over_input(&self) -> bool {
        let canonical = |path: Option<&Path>| path?.canonicalize().ok();
        canonical(self.output.as_deref())
            .is_some_and(|output| canonical(self.path()) == Some(output))
    }
}

fn starts_as_json(path: &Path) -> bool {
    let mut first = [0];
    File::open(path)
        .and_then(|mut file| file.read_exact(&mut first))
        .is_ok()
        && first == *b"{"
}

/// `error`, with the name of its file.
pub fn about(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}
