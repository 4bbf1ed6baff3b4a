//! The page's handles on its workers.

mod source;
mod thread;

use serde::de::DeserializeOwned;
use thread::Thread;
use yew::Callback;
use zetascope_worker::{Order, Reply};

/// Each worker has its own memory, so more than this would exhaust it sooner than they help.
const MOST_WORKERS: usize = 16;

/// How many workers this device can keep busy.
pub fn cores() -> usize {
    (gloo::utils::window().navigator().hardware_concurrency() as usize).clamp(1, MOST_WORKERS)
}

/// Reads a worker's JSON with the browser's own parser, which keeps the page small. Integers must be below 2^53.
pub fn decode<T: DeserializeOwned>(json: &str) -> Result<T, serde_wasm_bindgen::Error> {
    serde_wasm_bindgen::from_value(js_sys::JSON::parse(json)?)
}

/// Workers, each started by its first order. A reply comes with the number of its worker.
pub struct Pool {
    on_reply: Callback<(usize, Reply)>,
    threads: Vec<Option<Thread>>,
}

impl Pool {
    pub fn new(on_reply: Callback<(usize, Reply)>) -> Self {
        Self {
            on_reply,
            threads: Vec::new(),
        }
    }

    /// Queues an order behind those that this worker has in hand.
    pub fn send(&mut self, worker: usize, order: &Order) {
        self.thread(worker)
            .send(serde_json::to_string(order).expect("orders have no maps"));
    }

    /// Abandons every order, whose replies never arrive, and keeps one idle worker warm for the next.
    pub fn reset(&mut self) {
        self.threads.truncate(1);
        self.threads
            .retain(|thread| thread.as_ref().is_some_and(Thread::is_free));
        self.thread(0);
    }

    /// Ends every worker.
    pub fn dismiss(&mut self) {
        self.threads.clear();
    }

    fn thread(&mut self, worker: usize) -> &Thread {
        if self.threads.len() <= worker {
            self.threads.resize_with(worker + 1, || None);
        }
        let slot = &mut self.threads[worker];
        slot.take_if(|thread| thread.has_ended());
        slot.get_or_insert_with(|| {
            Thread::spawn(self.on_reply.reform(move |reply| (worker, reply)))
        })
    }
}
