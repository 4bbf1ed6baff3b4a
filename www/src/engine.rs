//! The page's handle on one worker.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{ErrorEvent, MessageEvent, Worker};
use yew::Callback;
use zetascope::{Error, ErrorCode};

use zetascope_worker::{BUILD, Order, Reply};

/// A worker that has grown past this is replaced, which is the only way to give its memory back.
const MOST_IDLE_BYTES: f64 = 256e6;

/// Runs one order at a time. A new order stops the one before it, whose replies never arrive.
pub struct Engine {
    on_reply: Callback<Reply>,
    thread: Option<Thread>,
}

impl Engine {
    /// Starts the worker at once, so that it is warm for the first order.
    pub fn new(on_reply: Callback<Reply>) -> Self {
        Self { thread: Thread::spawn(&on_reply), on_reply }
    }

    pub fn send(&mut self, order: &Order) {
        self.stop();
        match &self.thread {
            Some(thread) => thread.send(serde_json::to_string(order).expect("orders have no maps")),
            None => self.on_reply.emit(Reply::Crashed(cannot_load())),
        }
    }

    /// Abandons the order in hand, if any. An idle worker is kept.
    pub fn stop(&mut self) {
        if !self.thread.as_ref().is_some_and(Thread::withdraw_order) {
            self.thread = Thread::spawn(&self.on_reply);
        }
    }
}

enum Phase {
    /// With the order that waits for the worker to load.
    Loading(Option<String>),
    Idle,
    Busy,
    /// Crashed or bloated.
    Spent,
}

struct Thread {
    worker: Worker,
    phase: Rc<RefCell<Phase>>,
    _listeners: [EventListener; 2],
}

impl Thread {
    fn spawn(on_reply: &Callback<Reply>) -> Option<Self> {
        let worker = Worker::new(&format!("worker-loader.js?build={BUILD}")).ok()?;
        let phase = Rc::new(RefCell::new(Phase::Loading(None)));
        let listen = |name: &'static str, decode: fn(&web_sys::Event, &Phase) -> Reply| {
            let (sender, phase, on_reply) = (worker.clone(), phase.clone(), on_reply.clone());
            EventListener::new(&worker, name, move |event| {
                let reply = decode(event, &phase.borrow());
                let reply = phase.borrow_mut().advance(reply, &sender);
                if let Some(reply) = reply {
                    on_reply.emit(reply);
                }
            })
        };
        let _listeners = [listen("message", decode_message), listen("error", decode_failure)];
        Some(Self { worker, phase, _listeners })
    }

    /// Whether the worker is free for another order.
    fn withdraw_order(&self) -> bool {
        match &mut *self.phase.borrow_mut() {
            Phase::Loading(waiting) => {
                *waiting = None;
                true
            }
            Phase::Idle => true,
            Phase::Busy | Phase::Spent => false,
        }
    }

    fn send(&self, order: String) {
        match &mut *self.phase.borrow_mut() {
            Phase::Loading(waiting) => *waiting = Some(order),
            phase => *phase = begin(&self.worker, &order),
        }
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Phase {
    /// Moves on by `reply`, and returns it if an order is waiting for it.
    fn advance(&mut self, reply: Reply, worker: &Worker) -> Option<Reply> {
        let awaited = matches!(self, Self::Busy | Self::Loading(Some(_)));
        *self = match (&*self, &reply) {
            (Self::Loading(Some(order)), Reply::Ready { .. }) => begin(worker, order),
            (_, Reply::Event(_)) => return awaited.then_some(reply),
            (_, Reply::Finished { memory_bytes, .. }) if *memory_bytes > MOST_IDLE_BYTES => Self::Spent,
            (_, Reply::Crashed(_)) => Self::Spent,
            _ => Self::Idle,
        };
        if matches!(self, Self::Spent) {
            worker.terminate();
        }
        (awaited && !matches!(reply, Reply::Ready { .. })).then_some(reply)
    }
}

fn begin(worker: &Worker, order: &str) -> Phase {
    worker.post_message(&order.into()).expect("text can be posted");
    Phase::Busy
}

fn decode_message(event: &web_sys::Event, _: &Phase) -> Reply {
    let text = event.unchecked_ref::<MessageEvent>().data().as_string().unwrap_or_default();
    match serde_json::from_str(&text) {
        Ok(Reply::Ready { build }) if build != BUILD => Reply::Crashed(other_release()),
        Ok(reply) => reply,
        Err(_) => Reply::Crashed(other_release()),
    }
}

/// A panic announces itself first, so a bare trap is a failed allocation or an overflowed stack.
fn decode_failure(event: &web_sys::Event, phase: &Phase) -> Reply {
    event.prevent_default();
    Reply::Crashed(match (phase, event.dyn_ref::<ErrorEvent>()) {
        (Phase::Loading(_), _) | (_, None) => cannot_load(),
        (_, Some(failure)) => Error::new(
            ErrorCode::Limit,
            format!(
                "The engine stopped, most likely because the browser ran out of memory ({}). \
                 Try a smaller field or precision, or the command line.",
                failure.message()
            ),
        ),
    })
}

fn cannot_load() -> Error {
    Error::new(
        ErrorCode::Internal,
        "The engine could not be loaded. Check the connection and try again; \
         the page needs a browser with WebAssembly SIMD.",
    )
}

fn other_release() -> Error {
    Error::new(ErrorCode::Internal, "This page and its engine come from different releases. Reload the page.")
}
