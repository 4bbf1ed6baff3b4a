//! One worker, from its start to its end.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use js_sys::{Function, Promise};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{MessageEvent, Worker};
use yew::Callback;
use zetascope::{Error, ErrorCode};
use zetascope_worker::Reply;

use super::source::Edition;

/// A worker that has grown past this is ended, which is the only way to give its memory back.
const MOST_IDLE_BYTES: f64 = 256e6;
/// After this the first answer is on the screen, or else deserves the faster engine.
const STARTER_MS: u32 = 1500;

/// Dropping it ends the worker.
pub struct Thread(Rc<RefCell<State>>);

struct State {
    on_reply: Callback<Reply>,
    /// `None` while the engine loads.
    running: Option<Running>,
    /// The orders that have no last reply yet. A new worker gets them all.
    owed: VecDeque<String>,
    /// While the starter serves: makes the thread turn to the whole engine.
    upgrade: Option<Function>,
    has_answered: bool,
    has_ended: bool,
}

struct Running {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl Thread {
    pub fn spawn(on_reply: Callback<Reply>) -> Self {
        let state = State {
            on_reply,
            running: None,
            owed: VecDeque::new(),
            upgrade: None,
            has_answered: false,
            has_ended: false,
        };
        let state = Rc::new(RefCell::new(state));
        spawn_local(connect(Rc::downgrade(&state)));
        Self(state)
    }

    pub fn send(&self, order: String) {
        let mut state = self.0.borrow_mut();
        state
            .running
            .iter()
            .for_each(|running| running.post(&order));
        state.owed.push_back(order);
        if state.has_answered {
            state.ask_for_whole_engine();
        }
    }

    pub fn is_free(&self) -> bool {
        self.0.borrow().owed.is_empty()
    }

    pub fn has_ended(&self) -> bool {
        self.0.borrow().has_ended
    }
}

impl State {
    fn ask_for_whole_engine(&self) {
        self.upgrade
            .iter()
            .for_each(|resolve| drop(resolve.call0(&JsValue::NULL)));
    }
}

impl Running {
    fn post(&self, order: &str) {
        self.worker
            .post_message(&order.into())
            .expect("text can be posted");
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

/// The starter serves until it traps, gets a second order or has had its time, and then while the whole engine loads.
async fn connect(state: Weak<RefCell<State>>) {
    if Edition::first() == Edition::Starter
        && let Ok(worker) = Edition::Starter.start_worker().await
    {
        let (mut starter, mut timer) = (Some(worker), None);
        let asked = Promise::new(&mut |resolve, _| {
            starter
                .take()
                .into_iter()
                .for_each(|worker| attach(&state, worker, Some(resolve.clone())));
            timer = Some(Timeout::new(STARTER_MS, move || {
                drop(resolve.call0(&JsValue::NULL))
            }));
        });
        drop(JsFuture::from(asked).await);
    }
    match Edition::Whole.start_worker().await {
        Ok(worker) => attach(&state, worker, None),
        Err(_) => {
            state
                .upgrade()
                .inspect(|state| state.borrow_mut().upgrade = None);
            receive(&state, cannot_load());
        }
    }
}

fn attach(state: &Weak<RefCell<State>>, worker: Worker, upgrade: Option<Function>) {
    let listen = |name: &'static str| {
        let state = state.clone();
        EventListener::new(&worker, name, move |event| {
            let text = event
                .dyn_ref::<MessageEvent>()
                .and_then(|message| message.data().as_string());
            receive(
                &state,
                text.and_then(|text| super::decode(&text).ok())
                    .unwrap_or_else(cannot_load),
            );
        })
    };
    let running = Running {
        _listeners: [listen("message"), listen("error")],
        worker,
    };
    if let Some(state) = state.upgrade().filter(|state| !state.borrow().has_ended) {
        let mut state = state.borrow_mut();
        state.owed.iter().for_each(|order| running.post(order));
        (state.running, state.upgrade) = (Some(running), upgrade);
    }
}

fn receive(state: &Weak<RefCell<State>>, reply: Reply) {
    let Some(state) = state.upgrade() else { return };
    let mut state = state.borrow_mut();
    if state.upgrade.is_some() && matches!(reply, Reply::Crashed(_)) {
        state.running = None;
        return state.ask_for_whole_engine();
    }
    let awaited = !state.owed.is_empty();
    if !matches!(reply, Reply::Event(_)) {
        state.has_answered |= state.owed.pop_front().is_some();
    }
    let bloated =
        matches!(reply, Reply::Finished { memory_bytes, .. } if memory_bytes > MOST_IDLE_BYTES);
    if bloated || matches!(reply, Reply::Crashed(_) | Reply::Splits(_)) {
        (state.running, state.owed, state.has_ended) = (None, VecDeque::new(), true);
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
