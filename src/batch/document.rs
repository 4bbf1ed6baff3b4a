//! Files that are one value and must be read whole: a JSON document, or the LMFDB's download for some system.

use std::io;

use serde_json::value::RawValue;

use super::lines::Line;
use super::row::{Cell, Entry, invalid};
use super::shape::{self, Nesting};
use super::{columns, json, standard_curves};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Json,
    /// A script that assigns `data`, and perhaps `columns` or `labels`.
    Download,
}

/// The kind of document that a file with these first lines is, if it is one.
pub fn kind(sample: &[Line]) -> Option<Kind> {
    let lines = || {
        sample
            .iter()
            .filter(|line| !line.is_blank() && !line.is_comment())
    };
    let start: String = lines()
        .flat_map(|line| line.text.chars())
        .filter(|c| !c.is_whitespace())
        .take(3)
        .collect();
    let first = lines().next()?.text.trim();
    let has_curves = |cells: Vec<Cell>| {
        cells
            .iter()
            .any(|cell| cell.column == "curves" && cell.text.starts_with('['))
    };
    if start == "[{\""
        || first == "{" && start.starts_with("{\"")
        || json::cells(first).is_ok_and(has_curves)
    {
        return Some(Kind::Json);
    }
    let opens_list = |line: &Line| {
        ["data", "labels", "columns"]
            .iter()
            .any(|name| assigned(&line.text, name).is_some())
    };
    lines().any(opens_list).then_some(Kind::Download)
}

/// The entries of the document that `lines` are.
pub fn entries(kind: Kind, lines: &[Line], remarks: &mut Vec<String>) -> io::Result<Vec<Entry>> {
    if let Some((line, fault)) = lines.iter().find_map(|line| Some((line, line.fault?))) {
        return Err(invalid(format!("Line {} {fault}", line.number)));
    }
    let code: Vec<&str> = lines
        .iter()
        .filter(|line| !line.is_comment())
        .map(|line| line.text.trim_end().trim_end_matches('\\'))
        .collect();
    let rows = match kind {
        Kind::Json => json_rows(&code.join("\n"))?,
        Kind::Download => download_rows(&code, remarks)?,
    };
    let entry = |(number, (text, cells))| Entry {
        place: format!("Entry {number}"),
        text,
        cells,
    };
    Ok((1..).zip(rows).map(entry).collect())
}

/// The text of a row, and its cells or what is wrong with it.
type RawRow = (String, Result<Vec<Cell>, String>);

/// Objects one after another, in an array, or in the member `curves` of an object.
fn json_rows(text: &str) -> io::Result<Vec<RawRow>> {
    let malformed =
        |error: serde_json::Error| invalid(format!("This is not well-formed JSON: {error}."));
    let mut rows = Vec::new();
    for value in serde_json::Deserializer::from_str(text).into_iter::<&RawValue>() {
        let value = value.map_err(malformed)?.get();
        let members = json::cells(value).unwrap_or_default();
        let list = members
            .iter()
            .find(|cell| cell.column == "curves")
            .map_or(value, |cell| &cell.text);
        let objects = match list.starts_with('[') {
            true => serde_json::from_str::<Vec<&RawValue>>(list)
                .map_err(malformed)?
                .into_iter()
                .map(RawValue::get)
                .collect(),
            false => vec![value],
        };
        rows.extend(
            objects
                .into_iter()
                .map(|object| (object.to_owned(), object_cells(object))),
        );
    }
    Ok(rows)
}

/// The cells of a JSON object, which may be a curve as std-curves has it.
pub fn object_cells(text: &str) -> Result<Vec<Cell>, String> {
    let cells = json::cells(text)?;
    if standard_curves::is_curve(&cells) {
        standard_curves::as_request(cells)
    } else {
        Ok(cells)
    }
}

/// What follows `name =` or `name :=` at the start of a line, from the bracket that opens a list.
fn assigned<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    let value = line
        .trim_start()
        .strip_prefix(name)?
        .trim_start()
        .trim_start_matches(':')
        .strip_prefix('=')?;
    // PARI needs braces round a list of several lines.
    Some(value.trim_start().trim_start_matches('{')).filter(|value| value.starts_with('['))
}

/// The entries of the list that is assigned to `name`.
fn list(code: &[&str], name: &str) -> io::Result<Option<Vec<String>>> {
    let Some((start, first)) = code
        .iter()
        .enumerate()
        .find_map(|(place, line)| Some((place, assigned(line, name)?)))
    else {
        return Ok(None);
    };
    let mut text = String::new();
    let mut nesting = Nesting::default();
    for character in [first]
        .iter()
        .chain(&code[start + 1..])
        .flat_map(|line| line.chars())
    {
        text.push(character);
        nesting.follow(character);
        if nesting.is_outside() {
            return Ok(Some(entries_of(&text)));
        }
    }
    Err(invalid(format!(
        "The list {name} is never closed. The download may have been cut short."
    )))
}

/// Of `[…]`, or Magma's `[* … *]`.
fn entries_of(list: &str) -> Vec<String> {
    let inside = list
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
        .map_or(list, |inside| inside.trim_matches('*'));
    let mut entries = shape::split(inside, ',');
    entries.pop_if(|last| last.is_empty());
    entries.into_iter().map(str::to_owned).collect()
}

fn download_rows(code: &[&str], remarks: &mut Vec<String>) -> io::Result<Vec<RawRow>> {
    let data = list(code, "data")?.ok_or_else(|| {
        invalid("This looks like a download of the LMFDB, but it has no list named data.")
    })?;
    let names = list(code, "columns")?;
    let labels = list(code, "labels")?.filter(|labels| labels.len() == data.len());
    let is_curve = |row: &String| {
        names.is_none() && shape::of(row).is_some_and(|shape| shape != shape::Shape::Formula)
    };
    let rows: Vec<Vec<String>> = data
        .iter()
        .map(|row| {
            if is_curve(row) {
                vec![row.clone()]
            } else {
                entries_of(row)
            }
        })
        .collect();
    let width = rows.first().map_or(0, Vec::len);
    let mut names =
        names.unwrap_or_else(|| (1..=width).map(|place| format!("column {place}")).collect());
    if !names.iter().any(|name| columns::names_equation(name)) && !rows.is_empty() {
        let no_curve = || {
            invalid(
                "No column of this download gives a curve. Download it with its equation or its a-invariants.",
            )
        };
        let (place, _) = shape::variety_column(&rows)
            .filter(|(place, _)| *place < names.len())
            .ok_or_else(no_curve)?;
        if width > 1 {
            remarks.push(format!(
                "No column is named equation, so {} is read as the variety.",
                names[place]
            ));
        }
        "equation".clone_into(&mut names[place]);
    }
    let cells = |place: usize, values: Vec<String>| {
        if values.len() != names.len() {
            return Err(format!(
                "has {} values for {} columns.",
                values.len(),
                names.len()
            ));
        }
        let label = labels
            .iter()
            .map(|labels| Cell::new("label", &labels[place]));
        Ok(label
            .chain(
                names
                    .iter()
                    .zip(values)
                    .map(|(name, value)| Cell::new(name, value)),
            )
            .collect())
    };
    Ok(data
        .into_iter()
        .zip(rows)
        .enumerate()
        .map(|(place, (text, values))| (text, cells(place, values)))
        .collect())
}
