//! How the independent tasks of one job are shared out: among threads, or among runs that have no common memory.

use std::cell::RefCell;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::event::Event;
use crate::observer::{Observer, Work, Workers};

/// What a range of tasks gave, and the steps and columns that it told of.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Share {
    words: Vec<u32>,
    events: Vec<Event>,
}

impl Share {
    /// Does some tasks. The observer hears of them now, and the share keeps what is worth telling again.
    fn record(tasks: Range<usize>, work: &Work, observer: &mut Observer) -> Result<Self> {
        let mut events = Vec::new();
        let mut sink = |event: Event| match event {
            Event::Progress { fraction } => observer.progress(fraction),
            Event::Step(_) | Event::Column { .. } => {
                events.push(event.clone());
                observer.send(event);
            }
            _ => observer.send(event),
        };
        let words = Observer::new(&mut sink).work_alone(tasks, work)?;
        Ok(Self { words, events })
    }

    /// Appends the results to `words`, and tells the events again.
    fn replay(&self, words: &mut Vec<u32>, observer: &mut Observer) {
        words.extend(&self.words);
        for event in &self.events {
            observer.send(event.clone());
        }
    }
}

pub enum Sharing<'a> {
    /// So many threads do the tasks.
    Threads(usize),
    /// This run does share `index` of `count`, and then stops.
    Giving {
        index: usize,
        count: usize,
        share: &'a RefCell<Option<Share>>,
    },
    /// Other runs have done all the tasks.
    Taking(Vec<&'a Share>),
}

impl Workers for Sharing<'_> {
    fn run(&self, tasks: usize, work: &Work, observer: &mut Observer) -> Result<Vec<u32>> {
        match self {
            Self::Threads(count) => on_threads(*count, tasks, work, observer),
            Self::Giving {
                index,
                count,
                share,
            } => {
                let own_tasks = nth_range(*index, *count, tasks);
                *share.borrow_mut() = Some(Share::record(own_tasks, work, observer)?);
                Err(stopped())
            }
            Self::Taking(shares) => {
                let mut words = Vec::new();
                for share in shares {
                    share.replay(&mut words, observer);
                }
                Ok(words)
            }
        }
    }
}

/// Ends a run that is `Giving`. Its caller knows it by the share, and never shows it.
pub fn stopped() -> Error {
    Error::internal("a part of a job was taken for the whole")
}

/// One of `count` consecutive ranges, of nearly equal length, that cover `0..tasks`.
fn nth_range(index: usize, count: usize, tasks: usize) -> Range<usize> {
    tasks * index / count..tasks * (index + 1) / count
}

/// The caller does the first range itself, and any range whose thread cannot be started.
#[cfg(not(target_arch = "wasm32"))]
fn on_threads(
    threads: usize,
    tasks: usize,
    work: &Work,
    observer: &mut Observer,
) -> Result<Vec<u32>> {
    /// As much as a main thread has.
    const STACK_BYTES: usize = 8 << 20;

    let count = threads.min(tasks).max(1);
    let record = |index: usize| {
        Observer::unwatched(|unwatched| {
            Share::record(nth_range(index, count, tasks), work, unwatched)
        })
    };
    std::thread::scope(|scope| {
        let mut spawned = Vec::new();
        for index in 1..count {
            let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
            spawned.push((index, builder.spawn_scoped(scope, move || record(index))));
        }
        let mut words = observer.work_alone(nth_range(0, count, tasks), work)?;
        for (index, thread) in spawned {
            let share = match thread.map(|thread| thread.join()) {
                Ok(Ok(share)) => share,
                Ok(Err(panic)) => std::panic::resume_unwind(panic),
                Err(_) => record(index),
            };
            share?.replay(&mut words, observer);
        }
        Ok(words)
    })
}

/// WebAssembly has no threads.
#[cfg(target_arch = "wasm32")]
fn on_threads(_: usize, tasks: usize, work: &Work, observer: &mut Observer) -> Result<Vec<u32>> {
    observer.work_alone(0..tasks, work)
}
