//! The engine's side of the events.

use crate::sharing::Sharing;
use crate::{Event, Step};

/// The least advance that is worth an event.
const PROGRESS_STEP: f64 = 0.004;

/// Sends events on, and maps the progress of a part of the job to that of the whole.
pub struct Observer<'a> {
    sink: &'a mut dyn FnMut(Event),
    start: f64,
    share: f64,
    reported: f64,
    sharing: Option<&'a Sharing<'a>>,
}

impl<'a> Observer<'a> {
    pub fn new(sink: &'a mut dyn FnMut(Event)) -> Self {
        Self {
            sink,
            start: 0.0,
            share: 1.0,
            reported: 0.0,
            sharing: None,
        }
    }

    /// The same, for a method whose tasks are shared out in this way.
    pub fn shared(self, sharing: Option<&'a Sharing<'a>>) -> Self {
        Self { sharing, ..self }
    }

    pub fn sharing(&self) -> Option<&'a Sharing<'a>> {
        self.sharing
    }

    /// The observer of the work between two fractions of this one's.
    pub fn part(&mut self, from: f64, to: f64) -> Observer<'_> {
        self.progress(from);
        Observer {
            sink: self.sink,
            start: self.start + from * self.share,
            share: (to - from) * self.share,
            reported: self.reported,
            sharing: self.sharing,
        }
    }

    /// The observer of one of `count` equal parts.
    pub fn nth_part(&mut self, index: usize, count: usize) -> Observer<'_> {
        self.part(
            index as f64 / count as f64,
            (index + 1) as f64 / count as f64,
        )
    }

    pub fn send(&mut self, event: Event) {
        (self.sink)(event);
    }

    pub fn stage(&mut self, name: &str) {
        self.send(Event::Stage { name: name.into() });
    }

    /// Cheap enough to call in a loop.
    pub fn progress(&mut self, fraction: f64) {
        let fraction = self.start + fraction.min(1.0) * self.share;
        if fraction >= self.reported + PROGRESS_STEP {
            self.reported = fraction;
            self.send(Event::Progress { fraction });
        }
    }

    pub fn step(
        &mut self,
        title: &str,
        text: impl Into<String>,
        formulas: Vec<String>,
        source: &str,
    ) {
        self.send(Event::Step(Step {
            title: title.into(),
            text: text.into(),
            formulas,
            source: source.into(),
        }));
    }
}
