//! The worker's line to the page.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};
use zetascope_worker::{Order, Reply};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

pub fn post(reply: &Reply) {
    let text = serde_json::to_string(reply).expect("replies have no maps");
    scope()
        .post_message(&text.into())
        .expect("text can be posted");
}

/// Passes each order to `take`, for as long as the worker lives.
pub fn listen(mut take: impl FnMut(Order) + 'static) {
    EventListener::new(&scope(), "message", move |event| {
        let text = event
            .unchecked_ref::<MessageEvent>()
            .data()
            .as_string()
            .unwrap_or_default();
        take(serde_json::from_str(&text).expect("the page sends only orders"));
    })
    .forget();
}
