//! The worker: runs the engine on one order at a time.

mod experiment;
mod job;

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};
use zetascope::{Error, ErrorCode, Request, preview};
use zetascope_worker::{Order, Reading, Reply};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(reply: &Reply) {
    let text = serde_json::to_string(reply).expect("replies have no maps");
    scope()
        .post_message(&text.into())
        .expect("text can be posted");
}

fn read(mut request: Request) -> Reading {
    match preview(&request) {
        Ok(meaning) => Reading {
            meaning: Some(meaning),
            fault: None,
        },
        Err(fault) if fault.code == ErrorCode::Method || fault.over_time_budget => {
            // The equation is sound, so the page can still say what it is and which methods apply.
            request.method.clear();
            request.unlimited_time = true;
            Reading {
                meaning: preview(&request).ok(),
                fault: Some(fault),
            }
        }
        Err(fault) => Reading {
            meaning: None,
            fault: Some(fault),
        },
    }
}

fn main() {
    std::panic::set_hook(Box::new(|panic| {
        let message = format!(
            "The engine {panic}. This is a bug in Zetascope: please report it with this page's link."
        );
        post(&Reply::Crashed(Error::new(ErrorCode::Internal, message)));
    }));
    EventListener::new(&scope(), "message", |event| {
        let text = event
            .unchecked_ref::<MessageEvent>()
            .data()
            .as_string()
            .unwrap_or_default();
        post(
            &match serde_json::from_str(&text).expect("the page sends only orders") {
                Order::Compute { request, cores } => job::whole(&request, cores),
                Order::ComputePart {
                    request,
                    index,
                    count,
                } => job::part(&request, index, count),
                Order::Assemble { request, parts } => job::assemble(&request, &parts),
                Order::Preview(request) => Reply::Previewed(read(request)),
                Order::Plan(design) => {
                    experiment::plan(design).map_or_else(Reply::Refused, Reply::Planned)
                }
                Order::Find(task) => {
                    experiment::find(task).map_or_else(Reply::Refused, Reply::Found)
                }
            },
        );
    })
    .forget();
}
