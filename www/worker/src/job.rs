//! One computation, whole or in parts, with its events.

use js_sys::{Date, Reflect, WebAssembly};
use wasm_bindgen::JsCast;
use zetascope::{
    Error, Event, Part, Report, Request, compute, compute_from_parts, compute_part, preview,
    to_json,
};
use zetascope_worker::Reply;

use crate::page::post;

/// The page draws no faster than this.
const PROGRESS_INTERVAL_MS: f64 = 80.0;
/// A job estimated past this, on a native core, repays starting more workers.
const WORTH_SPLITTING_SECONDS: f64 = 0.75;

pub fn whole(request: &Request, cores: usize) -> Reply {
    let mut observer = posting_observer();
    let mut may_split = cores > 1;
    let outcome = compute(request, &mut |event| {
        if may_split
            && let Event::Started {
                estimated_seconds, ..
            } = event
        {
            may_split = false;
            // Deciding here spares a quick job the preview.
            if estimated_seconds > WORTH_SPLITTING_SECONDS {
                stop_if_splits(request, cores);
            }
        }
        answer_first(request, &event);
        observer(event);
    });
    finished(&outcome)
}

/// If the job has several parts, tells the page so and does not return.
fn stop_if_splits(request: &Request, cores: usize) {
    if let Ok(preview) = preview(request)
        && preview.parts > 1
    {
        post(&Reply::Splits(preview.parts.min(cores)));
        // The exception frees this core at once, whereas a browser may let a terminated worker run on for seconds.
        wasm_bindgen::throw_str("the job goes on in parts");
    }
}

/// If the event says that the matrix is costly, tells the page the number of points before it.
fn answer_first(request: &Request, event: &Event) {
    if *event != Event::MatrixIsCostly {
        return;
    }
    let mut quickest = request.clone();
    quickest.method = "quickest".into();
    if let Ok(report) = compute(&quickest, &mut |_| {})
        && let Some(count) = report.point_counts.into_iter().next()
    {
        post(&Reply::AnswerFirst(count));
    }
}

pub fn part(request: &Request, index: usize, count: usize) -> Reply {
    let mut observer = posting_observer();
    let outcome = compute_part(request, index, count, &mut |event| {
        if index == 0 {
            answer_first(request, &event);
        }
        observer(event);
    });
    match outcome {
        Ok(part) => Reply::Part {
            json: serde_json::to_string(&part).expect("parts have no maps"),
            memory_bytes: memory_bytes(),
        },
        Err(error) => Reply::Refused(error),
    }
}

pub fn assemble(request: &Request, parts: &[String]) -> Reply {
    let parts: Vec<Part> = parts
        .iter()
        .map(|json| serde_json::from_str(json).expect("a worker wrote it"))
        .collect();
    let outcome = compute_from_parts(request, &parts, &mut posting_observer());
    finished(&outcome)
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
