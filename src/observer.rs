//! What the mathematics tells of itself while it works.
//!
//! A method names its stage, hands over the steps that its `steps.rs` words, and counts its loops. It gives each
//! part of its work a [`Span`] from its `estimate.rs`, and its independent tasks to [`Observer::share_out`].

use std::ops::Range;

use crate::error::Result;
use crate::event::{Event, Step};

/// The least advance that is worth an event.
const PROGRESS_STEP: f64 = 0.004;

/// A part of some work, between two fractions of its time.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    from: f64,
    to: f64,
}

impl Span {
    /// For work of no weight that comes before the rest.
    pub const START: Self = Self::new(0.0, 0.0);
    /// For work of no weight that comes after the rest.
    pub const END: Self = Self::new(1.0, 1.0);

    pub const fn new(from: f64, to: f64) -> Self {
        Self { from, to }
    }

    /// The first `fraction` of the work, and the rest.
    pub const fn split_at(fraction: f64) -> [Self; 2] {
        [Self::new(0.0, fraction), Self::new(fraction, 1.0)]
    }

    /// The span of `some` tasks among `all`, where each takes as long.
    pub fn of_tasks(some: &Range<usize>, all: &Range<usize>) -> Self {
        let fraction = |task: usize| (task - all.start) as f64 / all.len() as f64;
        Self::new(fraction(some.start), fraction(some.end))
    }
}

/// From a range of independent tasks to their results, end to end.
pub type Work<'a> = dyn Fn(Range<usize>, &mut Observer) -> Result<Vec<u32>> + Sync + 'a;

/// Those who do a method's independent tasks, in place of the caller alone.
pub trait Workers {
    /// The results of `work` on consecutive, non-empty ranges that cover `0..tasks`, end to end.
    fn run(&self, tasks: usize, work: &Work, observer: &mut Observer) -> Result<Vec<u32>>;
}

/// Sends events on, and maps the progress of a part of the job to that of the whole.
pub struct Observer<'a> {
    sink: &'a mut dyn FnMut(Event),
    /// The fraction of the whole job at which this part begins.
    start: f64,
    /// The fraction of the whole job that this part takes.
    share: f64,
    /// The last fraction that was sent.
    reported: f64,
    workers: Option<&'a dyn Workers>,
}

impl<'a> Observer<'a> {
    pub fn new(sink: &'a mut dyn FnMut(Event)) -> Self {
        Self {
            sink,
            start: 0.0,
            share: 1.0,
            reported: 0.0,
            workers: None,
        }
    }

    /// The result of `work`, which nobody watches.
    pub fn unwatched<T>(work: impl FnOnce(&mut Observer) -> T) -> T {
        work(&mut Observer::new(&mut |_| {}))
    }

    pub fn with_workers(self, workers: Option<&'a dyn Workers>) -> Self {
        Self { workers, ..self }
    }

    pub fn send(&mut self, event: Event) {
        (self.sink)(event);
    }

    /// Begins a stage, such as "Expanding Frobenius".
    pub fn stage(&mut self, name: &str) {
        self.send(Event::Stage { name: name.into() });
    }

    pub fn show(&mut self, step: Step) {
        self.send(Event::Step(step));
    }

    /// The observer of a part of this one's work.
    pub fn during(&mut self, span: Span) -> Observer<'_> {
        self.progress(span.from);
        Observer {
            sink: self.sink,
            start: self.start + span.from * self.share,
            share: (span.to - span.from) * self.share,
            reported: self.reported,
            workers: self.workers,
        }
    }

    /// The observer of one of `count` equal parts.
    pub fn nth_part(&mut self, index: usize, count: usize) -> Observer<'_> {
        self.during(Span::of_tasks(&(index..index + 1), &(0..count)))
    }

    /// The observer of the work between two fractions of this one's.
    pub fn part(&mut self, from: f64, to: f64) -> Observer<'_> {
        self.during(Span::new(from, to))
    }

    /// Says that this fraction of the work is done. Cheap enough to call in a loop.
    pub fn progress(&mut self, fraction: f64) {
        let fraction = self.start + fraction.min(1.0) * self.share;
        if fraction >= self.reported + PROGRESS_STEP {
            self.reported = fraction;
            self.send(Event::Progress { fraction });
        }
    }

    /// Says that `count` of `total` equal steps are done.
    pub fn done(&mut self, count: usize, total: usize) {
        self.progress(count as f64 / total as f64);
    }

    /// As `done`, where the time so far grows as this power of the number of steps.
    pub fn done_at_power(&mut self, count: usize, total: usize, power: i32) {
        self.progress((count as f64 / total as f64).powi(power));
    }

    /// Says that `count` of `total` equal steps are left.
    pub fn left(&mut self, count: usize, total: usize) {
        self.progress(1.0 - count as f64 / total as f64);
    }

    /// The results of `work` on consecutive, non-empty ranges that cover `0..tasks`, end to end.
    ///
    /// A method calls it at most once, and its plan says so with `in_parts`.
    pub fn share_out(&mut self, tasks: usize, work: &Work) -> Result<Vec<u32>> {
        match self.workers {
            Some(workers) => workers.run(tasks, work, self),
            None => self.work_alone(0..tasks, work),
        }
    }

    /// The results of these tasks, done on this thread.
    pub fn work_alone(&mut self, tasks: Range<usize>, work: &Work) -> Result<Vec<u32>> {
        if tasks.is_empty() {
            return Ok(Vec::new());
        }
        work(tasks, self)
    }
}
