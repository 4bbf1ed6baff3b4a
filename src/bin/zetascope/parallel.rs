//! Work on all cores, with the results in order and a bounded number of them waiting.

use std::io;
use std::num::NonZeroUsize;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread;

/// How far each worker may run ahead of a slow item.
const ITEMS_AHEAD: usize = 64;
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

/// The number of threads: by default one for each core.
pub fn threads(jobs: Option<NonZeroUsize>) -> usize {
    jobs.or_else(|| thread::available_parallelism().ok())
        .map_or(1, NonZeroUsize::get)
        .min(4096)
}

/// `work`, which does not panic, applied to each item by `jobs` threads.
pub fn map_in_order<T: Send + 'static, U: Send + 'static>(
    items: impl Iterator<Item = T> + Send + 'static,
    jobs: Option<NonZeroUsize>,
    work: impl Fn(T) -> U + Send + Sync + 'static,
) -> io::Result<impl Iterator<Item = U>> {
    let jobs = threads(jobs);
    let (task_sender, tasks) = sync_channel::<(T, SyncSender<U>)>(jobs);
    let (ticket_sender, tickets) = sync_channel(jobs * ITEMS_AHEAD);
    let shared = Arc::new((Mutex::new(tasks), work));
    for _ in 0..jobs {
        let shared = Arc::clone(&shared);
        thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || {
                let (tasks, work) = &*shared;
                let next = || tasks.lock().ok()?.recv().ok();
                while next().is_some_and(|(item, result)| result.send(work(item)).is_ok()) {}
            })?;
    }
    let feeder = thread::Builder::new().spawn(move || {
        for item in items {
            let (result, ticket) = sync_channel(1);
            if ticket_sender.send(ticket).is_err() || task_sender.send((item, result)).is_err() {
                break;
            }
        }
    })?;
    // Joined at the end, so that a panic while reading never passes for the end of the items.
    let end = std::iter::once_with(|| feeder.join().expect("reading the items does not panic"))
        .filter_map(|()| None);
    Ok(tickets
        .into_iter()
        .map(|ticket| ticket.recv().expect("every task is answered"))
        .chain(end))
}
