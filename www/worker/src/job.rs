//! One computation, whole or in parts, with its events.

use js_sys::{Date, Reflect, WebAssembly};
use wasm_bindgen::JsCast;
use zetascope::{
    Error, Event, Part, Report, Request, compute, compute_from_parts, compute_part, preview,
    to_json,
};
use zetascope_worker::Reply;

use crate::post;

/// The page draws no faster than this.
const PROGRESS_INTERVAL_MS: f64 = 80.0;
/// A job estimated past this, on a native core, repays starting more workers.
const WORTH_SPLITTING_SECONDS: f64 = 0.75;

pub fn whole(request: &Request, cores: usize) -> Reply {
    let (mut observer, mut may_split) = (posting_observer(), cores > 1);
    finished(&compute(request, &mut |event| {
        if let Event::Started {
            estimated_seconds, ..
        } = event
            && std::mem::take(&mut may_split)
            && estimated_seconds > WORTH_SPLITTING_SECONDS
            && let Ok(parts @ 2..) = preview(request).map(|preview| preview.parts)
        {
            // Deciding here spares a quick job the preview. The exception frees this core at once, whereas a browser
            // may let a terminated worker run on for seconds.
            post(&Reply::Splits(parts.min(cores)));
            wasm_bindgen::throw_str("the job goes on in parts");
        }
        observer(event);
    }))
}

pub fn part(request: &Request, index: usize, count: usize) -> Reply {
    compute_part(request, index, count, &mut posting_observer()).map_or_else(
        Reply::Refused,
        |part| Reply::Part {
            json: serde_json::to_string(&part).expect("parts have no maps"),
            memory_bytes: memory_bytes(),
        },
    )
}

pub fn assemble(request: &Request, parts: &[String]) -> Reply {
    let parts: Vec<Part> = parts
        .iter()
        .map(|json| serde_json::from_str(json).expect("a worker wrote it"))
        .collect();
    finished(&compute_from_parts(
        request,
        &parts,
        &mut posting_observer(),
    ))
}

fn finished(outcome: &Result<Report, Error>) -> Reply {
    Reply::Finished {
        json: to_json(outcome),
        refused: outcome.is_err(),
        memory_bytes: memory_bytes(),
    }
}

fn posting_observer() -> impl FnMut(Event) {
    let mut last_progress = Date::now();
    move |event| {
        if matches!(event, Event::Progress { .. }) {
            let now = Date::now();
            if now - last_progress < PROGRESS_INTERVAL_MS {
                return;
            }
            last_progress = now;
        }
        post(&Reply::Event(event));
    }
}

fn memory_bytes() -> f64 {
    let buffer = wasm_bindgen::memory()
        .unchecked_into::<WebAssembly::Memory>()
        .buffer();
    Reflect::get(&buffer, &"byteLength".into())
        .ok()
        .and_then(|length| length.as_f64())
        .unwrap_or_default()
}
