//! Reading a batch file, as the command line does.

use gloo::file::File;
use gloo::file::futures::read_as_bytes;
use gloo::timers::future::TimeoutFuture;
use js_sys::Date;
use zetascope::batch::{Reader, Row};
use zetascope::{Error, ErrorCode, Request};
use zetascope_worker::MOST_TASKS;

const MOST_MEGABYTES: u64 = 64;
/// The page gets a turn after reading for this long.
const SLICE_MS: f64 = 20.0;

pub struct Batch {
    pub file_name: String,
    pub other_columns: Vec<String>,
    pub rows: Vec<Row>,
    /// Sentences on what was in doubt, and on the lines that were skipped.
    pub remarks: Vec<String>,
}

/// `defaults` fills the fields that a row leaves blank.
pub async fn read(file: &File, defaults: &Request) -> Result<Batch, Error> {
    if file.size() > MOST_MEGABYTES * 1_000_000 {
        return Err(too_large());
    }
    let bytes = read_as_bytes(file)
        .await
        .map_err(|_| unreadable("The file could not be read. Choose it again."))?;
    let mut reader = Reader::new(bytes.as_slice(), defaults).map_err(unreadable)?;
    let mut batch = Batch {
        file_name: file.name(),
        other_columns: reader.other_columns().to_vec(),
        rows: Vec::new(),
        remarks: Vec::new(),
    };
    let mut slice_start = Date::now();
    for row in reader.by_ref() {
        batch.rows.push(row.map_err(unreadable)?);
        if batch.rows.len() > MOST_TASKS {
            return Err(too_large());
        }
        if Date::now() - slice_start > SLICE_MS {
            TimeoutFuture::new(0).await;
            slice_start = Date::now();
        }
    }
    if batch.rows.is_empty() {
        return Err(unreadable("The file holds no equations."));
    }
    batch.remarks = reader.remarks();
    Ok(batch)
}

fn unreadable(cause: impl ToString) -> Error {
    Error::new(ErrorCode::Syntax, cause.to_string())
}

fn too_large() -> Error {
    let message = format!(
        "The page takes files of up to {MOST_TASKS} rows and {MOST_MEGABYTES} MB. The command line, zetascope batch, takes any."
    );
    Error::new(ErrorCode::Limit, message)
}
