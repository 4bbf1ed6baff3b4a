//! Reading a batch file, as the command line does.

use gloo::timers::future::TimeoutFuture;
use js_sys::{Date, Uint8Array};
use wasm_bindgen_futures::JsFuture;
use web_sys::File;
use zetascope::batch::{Reader, Row};
use zetascope::{Error, ErrorCode, Request};
use zetascope_worker::MOST_TASKS;

const MOST_MEGABYTES: f64 = 64.0;
/// The page gets a turn after reading for this long.
const SLICE_MS: f64 = 20.0;

pub struct Batch {
    pub file_name: String,
    pub other_columns: Vec<String>,
    pub rows: Vec<Row>,
}

/// `defaults` fills the fields that a row leaves blank.
pub async fn read(file: &File, defaults: &Request) -> Result<Batch, Error> {
    let unreadable =
        |cause: &dyn std::fmt::Display| Error::new(ErrorCode::Syntax, cause.to_string());
    let too_large = || {
        let limits =
            format!("The page takes files of up to {MOST_TASKS} rows and {MOST_MEGABYTES} MB.");
        Error::new(
            ErrorCode::Limit,
            limits + " The command line, zetascope batch, takes any.",
        )
    };
    if file.size() > MOST_MEGABYTES * 1e6 {
        return Err(too_large());
    }
    let buffer = JsFuture::from(file.array_buffer()).await;
    let bytes = Uint8Array::new(
        &buffer.map_err(|_| unreadable(&"The file could not be read. Choose it again."))?,
    )
    .to_vec();
    let reader = Reader::new(bytes.as_slice(), defaults).map_err(|cause| unreadable(&cause))?;
    let mut batch = Batch {
        file_name: file.name(),
        other_columns: reader.other_columns().to_vec(),
        rows: Vec::new(),
    };
    let mut slice_start = Date::now();
    for row in reader {
        batch.rows.push(row.map_err(|cause| unreadable(&cause))?);
        if batch.rows.len() > MOST_TASKS {
            return Err(too_large());
        }
        if Date::now() - slice_start > SLICE_MS {
            TimeoutFuture::new(0).await;
            slice_start = Date::now();
        }
    }
    if batch.rows.is_empty() {
        Err(unreadable(&"The file holds no equations."))
    } else {
        Ok(batch)
    }
}
