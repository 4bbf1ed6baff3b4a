//! The worker: runs the engine on one order at a time.

use gloo_events::EventListener;
use js_sys::{Date, Reflect, WebAssembly};
use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};
use zetascope::{Error, ErrorCode, Event, Request, compute, preview, to_json};
use zetascope_worker::{BUILD, Order, Reading, Reply};

/// The page draws no faster than this.
const PROGRESS_INTERVAL_MS: f64 = 80.0;

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(reply: &Reply) {
    let text = serde_json::to_string(reply).expect("replies have no maps");
    scope().post_message(&text.into()).expect("text can be posted");
}

fn memory_bytes() -> f64 {
    let buffer = wasm_bindgen::memory().unchecked_into::<WebAssembly::Memory>().buffer();
    Reflect::get(&buffer, &"byteLength".into()).ok().and_then(|length| length.as_f64()).unwrap_or_default()
}

fn answer(request: &Request) -> Reply {
    let mut last_progress = Date::now();
    let outcome = compute(request, &mut |event| {
        if matches!(event, Event::Progress { .. }) {
            let now = Date::now();
            if now - last_progress < PROGRESS_INTERVAL_MS {
                return;
            }
            last_progress = now;
        }
        post(&Reply::Event(event));
    });
    Reply::Finished { json: to_json(&outcome), refused: outcome.is_err(), memory_bytes: memory_bytes() }
}

fn read(mut request: Request) -> Reading {
    match preview(&request) {
        Ok(meaning) => Reading { meaning: Some(meaning), fault: None },
        Err(fault) if fault.code == ErrorCode::Method || fault.over_time_budget => {
            // The equation is sound, so the page can still say what it is and which methods apply.
            request.method.clear();
            request.unlimited_time = true;
            Reading { meaning: preview(&request).ok(), fault: Some(fault) }
        }
        Err(fault) => Reading { meaning: None, fault: Some(fault) },
    }
}

fn main() {
    std::panic::set_hook(Box::new(|panic| {
        let message =
            format!("The engine {panic}. This is a bug in Zetascope: please report it with this page's link.");
        post(&Reply::Crashed(Error::new(ErrorCode::Internal, message)));
    }));
    EventListener::new(&scope(), "message", |event| {
        let text = event.unchecked_ref::<MessageEvent>().data().as_string().unwrap_or_default();
        post(&match serde_json::from_str(&text).expect("the page sends only orders") {
            Order::Compute(request) => answer(&request),
            Order::Preview(request) => Reply::Previewed(read(request)),
        });
    })
    .forget();
    post(&Reply::Ready { build: BUILD.to_owned() });
}
