//! JSON objects as rows. Values keep their text, so no long number is rounded.

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::row::Cell;

/// Whether a line starts as a JSON object does, and not as a LaTeX group.
pub fn is_object(line: &str) -> bool {
    line.trim_start()
        .strip_prefix('{')
        .is_some_and(|rest| rest.trim_start().starts_with('"'))
}

/// The members of an object in order, or the end of the sentence "Line 3 …".
pub fn cells(text: &str) -> Result<Vec<Cell>, String> {
    let mut json = serde_json::Deserializer::from_str(text.trim());
    let cells = json
        .deserialize_map(Members)
        .and_then(|cells| json.end().map(|()| cells));
    cells.map_err(|error| format!("is not one JSON object: see its column {}.", error.column()))
}

struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Vec<Cell>;

    fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Vec<Cell>, A::Error> {
        let mut cells = Vec::new();
        while let Some((column, value)) = map.next_entry::<String, &RawValue>()? {
            cells.push(match serde_json::from_str::<String>(value.get()) {
                Ok(string) => Cell::new(column, string),
                // JSON has line breaks only between its tokens, and a record is one line.
                Err(_) => Cell {
                    column,
                    text: value.get().lines().map(str::trim).collect(),
                    is_json: true,
                },
            });
        }
        Ok(cells)
    }
}
