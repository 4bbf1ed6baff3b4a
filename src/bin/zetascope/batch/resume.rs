//! Going on with an output file. The file itself is the only state: its records are checked against the input.
//!
//! Usually they are those of the first rows, and the rest are appended. If a record must be redone, or a row is new
//! among them, the file is written again beside itself with the outcomes that it holds, and replaced at the end.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File, TryLockError};
use std::io::{self, BufRead, BufReader, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use zetascope::batch::{Layout, Row};

use super::stored::{Form, Record, Records, foreign, unnumbered};
use crate::status::Status;

pub type Rows = Box<dyn Iterator<Item = io::Result<Row>> + Send>;

/// What a run is to do with the file that it writes.
pub struct Resumption<'a> {
    pub path: &'a Path,
    pub form: Form,
    pub layout: &'a Layout,
    pub overwrite: bool,
    /// Whether rows that were refused for time are computed again.
    pub redoes_slow_rows: bool,
}

/// The work that is left.
pub struct Resumed {
    pub output: Output,
    /// How each row ended that is already in `output`.
    pub written: Vec<Status>,
    /// The rows that are still to be written.
    pub rows: Rows,
    /// The records that some of those already have, by their heads without the number.
    pub kept: HashMap<String, Record>,
}

pub struct Output {
    pub file: File,
    /// If `file` is a new version: its path, and the old version, which stays locked.
    replaces: Option<(PathBuf, File)>,
}

impl Output {
    /// Puts a new version in the place of the old.
    pub fn finish(self, path: &Path) -> io::Result<()> {
        let Some((new_path, _old)) = self.replaces else {
            return Ok(());
        };
        self.file.sync_all()?;
        fs::rename(new_path, path)
    }
}

impl Resumption<'_> {
    pub fn open(&self, mut rows: Rows) -> io::Result<Resumed> {
        let mut file = File::options()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(self.path)?;
        let mut written = Vec::new();
        let mut length = 0;
        if file.metadata()?.is_file() {
            // A file system without locks is no reason to stop.
            if let Err(TryLockError::WouldBlock) = file.try_lock() {
                return Err(io::Error::other("Another batch is writing to this file."));
            }
            if !self.overwrite {
                let mut records = Records::new(BufReader::new(&file), self.form, self.layout)?;
                let in_step = self.follow(&mut records, &mut rows, &mut written)?;
                length = in_step.length;
                rows = Box::new(in_step.next_row.map(Ok).into_iter().chain(rows));
                if let Some(record) = in_step.next_record {
                    let later = std::iter::from_fn(|| records.next().transpose())
                        .collect::<io::Result<Vec<_>>>()?;
                    let records = [record].into_iter().chain(later).collect();
                    return self.rewrite(
                        file,
                        length,
                        records,
                        rows.collect::<io::Result<_>>()?,
                        written,
                    );
                }
            }
            file.set_len(length)?;
            file.seek(SeekFrom::Start(length))?;
        }
        if length == 0 {
            file.write_all(self.layout.header().as_bytes())?;
        }
        Ok(Resumed {
            output: Output {
                file,
                replaces: None,
            },
            written,
            rows,
            kept: HashMap::new(),
        })
    }

    fn keeps(&self, record: &Record) -> bool {
        !(self.redoes_slow_rows && record.was_refused_for_time())
    }

    /// Takes records and rows for as long as they match and the records are kept.
    fn follow(
        &self,
        records: &mut Records<impl BufRead>,
        rows: &mut Rows,
        written: &mut Vec<Status>,
    ) -> io::Result<InStep> {
        loop {
            let length = records.length;
            let next_record = records.next()?;
            let next_row = rows.next().transpose()?;
            let head = next_row
                .as_ref()
                .map(|row| self.layout.head(row))
                .unwrap_or_default();
            match &next_record {
                Some(record) if record.head == head && self.keeps(record) => {
                    written.push(record.status)
                }
                None if !starts_alike(head.as_bytes(), &records.unfinished) => {
                    return Err(foreign());
                }
                _ => {
                    return Ok(InStep {
                        length,
                        next_record,
                        next_row,
                    });
                }
            }
        }
    }

    /// Starts a new version with the first `length` bytes of `old`. No answer among its later `records` may be lost.
    fn rewrite(
        &self,
        mut old: File,
        length: u64,
        records: Vec<Record>,
        rows: Vec<Row>,
        written: Vec<Status>,
    ) -> io::Result<Resumed> {
        let heads: HashSet<String> = rows
            .iter()
            .map(|row| unnumbered(&self.layout.head(row)).to_owned())
            .collect();
        if records.iter().any(|record| {
            record.status == Status::Answered && !heads.contains(unnumbered(&record.head))
        }) {
            return Err(foreign());
        }
        let mut new_path = self.path.as_os_str().to_owned();
        new_path.push(".partial");
        let new_path = PathBuf::from(new_path);
        let kept = records
            .into_iter()
            .chain(self.records_of_interrupted_version(&new_path))
            .filter(|record| self.keeps(record));
        let kept = kept
            .map(|record| (unnumbered(&record.head).to_owned(), record))
            .collect();

        let mut file = File::create(&new_path)?;
        file.set_permissions(old.metadata()?.permissions())?;
        old.rewind()?;
        io::copy(&mut io::Read::take(&old, length), &mut file)?;
        let output = Output {
            file,
            replaces: Some((new_path, old)),
        };
        Ok(Resumed {
            output,
            written,
            rows: Box::new(rows.into_iter().map(Ok)),
            kept,
        })
    }

    fn records_of_interrupted_version(&self, path: &Path) -> Vec<Record> {
        let Ok(mut records) = File::open(path)
            .and_then(|file| Records::new(BufReader::new(file), self.form, self.layout))
        else {
            return Vec::new();
        };
        std::iter::from_fn(|| records.next().ok()?).collect()
    }
}

/// Where the file and the input first part.
struct InStep {
    /// The bytes of the file before that.
    length: u64,
    next_record: Option<Record>,
    next_row: Option<Row>,
}

/// Whether `unfinished` could be the start of a record with this head.
fn starts_alike(head: &[u8], unfinished: &[u8]) -> bool {
    head.starts_with(unfinished) || !head.is_empty() && unfinished.starts_with(head)
}
