//! One worker, from its start to its end.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{MessageEvent, Worker};
use yew::Callback;
use zetascope::{Error, ErrorCode};
use zetascope_worker::Reply;

use super::source;

/// A worker that has grown past this is ended, which is the only way to give its memory back.
const MOST_IDLE_BYTES: f64 = 256e6;

/// Dropping it ends the worker.
pub struct Thread(Rc<RefCell<State>>);

struct State {
    on_reply: Callback<Reply>,
    phase: Phase,
    /// The orders that have no last reply yet.
    owed: usize,
}

enum Phase {
    /// With the orders that wait for the engine.
    Loading(Vec<String>),
    Running(Running),
    Ended,
}

struct Running {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl Thread {
    pub fn spawn(on_reply: Callback<Reply>) -> Self {
        let state = Rc::new(RefCell::new(State { on_reply, phase: Phase::Loading(Vec::new()), owed: 0 }));
        spawn_local(connect(Rc::downgrade(&state)));
        Self(state)
    }

    pub fn send(&self, order: String) {
        let mut state = self.0.borrow_mut();
        state.owed += 1;
        state.phase.post(order);
    }

    pub fn is_free(&self) -> bool {
        self.0.borrow().owed == 0
    }

    pub fn has_ended(&self) -> bool {
        matches!(self.0.borrow().phase, Phase::Ended)
    }
}

impl Phase {
    fn post(&mut self, order: String) {
        match self {
            Self::Loading(waiting) => waiting.push(order),
            Self::Running(running) => running.worker.post_message(&order.into()).expect("text can be posted"),
            Self::Ended => {}
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

async fn connect(state: Weak<RefCell<State>>) {
    let Ok(worker) = source::start_worker().await else { return receive(&state, cannot_load()) };
    let listen = |name: &'static str| {
        let state = state.clone();
        EventListener::new(&worker, name, move |event| {
            let text = event.dyn_ref::<MessageEvent>().and_then(|message| message.data().as_string());
            receive(&state, text.and_then(|text| super::decode(&text).ok()).unwrap_or_else(cannot_load));
        })
    };
    let running = Running { _listeners: [listen("message"), listen("error")], worker };
    if let Some(state) = state.upgrade() {
        let phase = &mut state.borrow_mut().phase;
        if let Phase::Loading(waiting) = std::mem::replace(phase, Phase::Running(running)) {
            waiting.into_iter().for_each(|order| phase.post(order));
        }
    }
}

fn receive(state: &Weak<RefCell<State>>, reply: Reply) {
    let Some(state) = state.upgrade() else { return };
    let mut state = state.borrow_mut();
    let awaited = state.owed > 0;
    if awaited && !matches!(reply, Reply::Event(_)) {
        state.owed -= 1;
    }
    let bloated = matches!(reply, Reply::Finished { memory_bytes, .. } if memory_bytes > MOST_IDLE_BYTES);
    if bloated || matches!(reply, Reply::Crashed(_) | Reply::Splits(_)) {
        (state.phase, state.owed) = (Phase::Ended, 0);
    }
    let on_reply = state.on_reply.clone();
    drop(state);
    if awaited {
        on_reply.emit(reply);
    }
}

fn cannot_load() -> Reply {
    Reply::Crashed(Error::new(
        ErrorCode::Internal,
        "The engine could not be loaded. Check the connection and reload the page, \
         which needs a browser with WebAssembly SIMD.",
    ))
}
