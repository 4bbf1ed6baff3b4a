//! The text that passes between the page and its workers.

use serde::de::DeserializeOwned;
use zetascope_worker::Order;

pub fn encode(order: &Order) -> String {
    serde_json::to_string(order).expect("orders have no maps")
}

/// Reads a worker's JSON with the browser's own parser, which keeps the page small. Integers must be below 2^53.
pub fn decode<T: DeserializeOwned>(json: &str) -> Result<T, serde_wasm_bindgen::Error> {
    serde_wasm_bindgen::from_value(js_sys::JSON::parse(json)?)
}
