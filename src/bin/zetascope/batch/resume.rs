//! Going on with an output file. The file itself is the only state: its records are checked against the input.

use std::fs::{File, TryLockError};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::iter::Peekable;
use std::path::Path;

use zetascope::batch::{Layout, Row};

use crate::Status;

/// Opens `path` for the records that it lacks. Takes the rows that it holds from `rows`, and tells `done` of each.
pub fn open(
    path: &Path,
    overwrite: bool,
    layout: &Layout,
    rows: &mut Peekable<impl Iterator<Item = io::Result<Row>>>,
    done: &mut dyn FnMut(Status),
) -> io::Result<File> {
    let mut file = File::options()
        .read(true)
        .write(true)
        .create(true)
        .truncate(false)
        .open(path)?;
    let mut length = 0;
    if file.metadata()?.is_file() {
        // A file system without locks is no reason to stop.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(io::Error::other("Another batch is writing to this file."));
        }
        if !overwrite {
            length = finished_length(&mut BufReader::new(&file), layout, rows, done)?;
        }
        file.set_len(length)?;
        file.seek(SeekFrom::Start(length))?;
    }
    if length == 0 {
        file.write_all(layout.header().as_bytes())?;
    }
    Ok(file)
}

/// The bytes that the header and the finished records take.
fn finished_length(
    old: &mut impl BufRead,
    layout: &Layout,
    rows: &mut Peekable<impl Iterator<Item = io::Result<Row>>>,
    done: &mut dyn FnMut(Status),
) -> io::Result<u64> {
    let header = layout.header();
    if !expect(old, &header)? {
        return Ok(0);
    }
    let mut length = header.len() as u64;
    while let Some(Ok(row)) = rows.peek() {
        let (head, mut tail) = (layout.head(row), Vec::new());
        if !expect(old, &head)? || old.read_until(b'\n', &mut tail)? == 0 || !tail.ends_with(b"\n")
        {
            return Ok(length);
        }
        done(
            match layout
                .status(&String::from_utf8_lossy(&tail))
                .ok_or_else(foreign)?
                .as_str()
            {
                "ok" => Status::Answered,
                "internal" => Status::Internal,
                _ => Status::Refused,
            },
        );
        length += (head.len() + tail.len()) as u64;
        rows.next();
    }
    rows.next().transpose()?;
    if old.fill_buf()?.is_empty() {
        Ok(length)
    } else {
        Err(foreign())
    }
}

/// Reads `text`, or returns false if the file ends within it.
fn expect(old: &mut impl BufRead, text: &str) -> io::Result<bool> {
    let mut found = Vec::new();
    old.take(text.len() as u64).read_to_end(&mut found)?;
    if text.as_bytes().starts_with(&found) {
        Ok(found.len() == text.len())
    } else {
        Err(foreign())
    }
}

fn foreign() -> io::Error {
    io::Error::other(
        "This file holds something other than the results of this input with these flags. Choose another, or add --overwrite.",
    )
}
