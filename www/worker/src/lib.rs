//! What the page and its workers say to each other, as JSON text.

use serde::{Deserialize, Serialize};
use zetascope::{Error, Event, Preview, Request};

/// The same in a page and a worker that were built together.
pub const BUILD: &str = env!("ENGINE_BUILD");

/// From the page to a worker.
#[derive(Serialize, Deserialize)]
pub enum Order {
    Compute(Request),
    Preview(Request),
}

/// From a worker to the page.
#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// The worker listens for orders from now on.
    Ready {
        build: String,
    },
    Event(Event),
    /// Ends a computation. `memory_bytes` is the worker's peak, since WebAssembly memory never shrinks.
    Finished {
        json: String,
        refused: bool,
        memory_bytes: f64,
    },
    /// Ends a preview.
    Previewed(Reading),
    /// Ends any order, and the worker with it.
    Crashed(Error),
}

/// How the engine reads a request. A request can have both a meaning and a fault, such as a method that does not apply.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub meaning: Option<Preview>,
    pub fault: Option<Error>,
}
