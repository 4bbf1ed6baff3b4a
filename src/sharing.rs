//! How the independent tasks of one job are shared out: among threads, or among runs that have no common memory.

use std::cell::RefCell;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::Event;
use crate::error::{Error, Result};
use crate::observer::Observer;

/// As much as a main thread has.
#[cfg(not(target_arch = "wasm32"))]
const STACK_BYTES: usize = 8 << 20;

/// The results of a range of tasks.
pub type Work<'a> = dyn Fn(Range<usize>, &mut Observer) -> Result<Vec<u32>> + Sync + 'a;

/// What a range of tasks gave, and the steps and columns that it told of.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Share {
    words: Vec<u32>,
    events: Vec<Event>,
}

pub enum Sharing<'a> {
    /// WebAssembly has none, and does all the tasks itself.
    Threads(#[cfg_attr(target_arch = "wasm32", expect(dead_code))] usize),
    /// This run does share `index` of `count`, and then stops.
    Giving {
        index: usize,
        count: usize,
        share: &'a RefCell<Option<Share>>,
    },
    /// Other runs have done all the tasks.
    Taking(Vec<&'a Share>),
}

impl Observer<'_> {
    /// The results of `work` on consecutive, non-empty ranges that cover `0..tasks`, end to end. A method calls it once.
    pub fn split(&mut self, tasks: usize, work: &Work) -> Result<Vec<u32>> {
        let range = |index: usize, count: usize| tasks * index / count..tasks * (index + 1) / count;
        let mut words = Vec::new();
        match self.sharing() {
            Some(&Sharing::Giving {
                index,
                count,
                share,
            }) => {
                *share.borrow_mut() = Some(self.record(range(index, count), work)?);
                return Err(stopped());
            }
            Some(Sharing::Taking(shares)) => shares
                .iter()
                .for_each(|share| self.absorb(share, &mut words)),
            #[cfg(not(target_arch = "wasm32"))]
            Some(&Sharing::Threads(count)) if tasks > 1 => std::thread::scope(|scope| {
                let count = count.min(tasks);
                let apart =
                    move |index| Observer::new(&mut |_| {}).record(range(index, count), work);
                let spawn = |index| {
                    std::thread::Builder::new()
                        .stack_size(STACK_BYTES)
                        .spawn_scoped(scope, move || apart(index))
                };
                let threads: Vec<_> = (1..count).map(|index| (index, spawn(index))).collect();
                words = work(range(0, count), self)?;
                threads.into_iter().try_for_each(|(index, thread)| {
                    let share = match thread {
                        Ok(thread) => thread
                            .join()
                            .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
                        Err(_) => apart(index),
                    };
                    share.map(|share| self.absorb(&share, &mut words))
                })
            })?,
            _ if tasks > 0 => return work(0..tasks, self),
            _ => {}
        }
        Ok(words)
    }

    fn record(&mut self, range: Range<usize>, work: &Work) -> Result<Share> {
        let mut events = Vec::new();
        let mut sink = |event: Event| {
            events.extend(
                matches!(event, Event::Step(_) | Event::Column { .. }).then(|| event.clone()),
            );
            match event {
                Event::Progress { fraction } => self.progress(fraction),
                event => self.send(event),
            }
        };
        let words = if range.is_empty() {
            Vec::new()
        } else {
            work(range, &mut Observer::new(&mut sink))?
        };
        Ok(Share { words, events })
    }

    fn absorb(&mut self, share: &Share, words: &mut Vec<u32>) {
        words.extend(&share.words);
        share
            .events
            .iter()
            .for_each(|event| self.send(event.clone()));
    }
}

/// Ends a run that is `Giving`. Its caller knows it by the share, and never shows it.
pub fn stopped() -> Error {
    Error::internal("a part of a job was taken for the whole")
}
