//! The page's state, and what each action does to it.

use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::{Interval, Timeout};
use yew::prelude::*;
use zetascope::{Error, Request, to_json};

use crate::engine::Engine;
use crate::job::{Answer, BROWSER_SLOWDOWN, Ending, Job};
use crate::link::{self, Field};
use crate::{gallery, view};
use zetascope_worker::{Order, Reading, Reply};

/// The pause in typing after which the request is read.
const TYPING_PAUSE_MS: u32 = 160;
/// How often a running job is drawn. A job shorter than this goes straight from one answer to the next.
const FRAME_MS: u32 = 150;
/// A job estimated below this runs without being asked.
const QUICK_SECONDS: f64 = 1.5;

pub enum Action {
    /// A key changed a field.
    Type(Field, String),
    /// A click changed a field: a step of its own in the history.
    Choose(Field, String),
    Submit,
    SubmitWithoutBudget,
    Cancel,
    /// The fragment changed.
    Navigate,
    Read,
    Reading(Reply),
    Computing(Reply),
    Frame,
    Conclude,
}

pub struct App {
    form: Request,
    /// Whether the history's present entry is a draft, which further typing overwrites.
    drafting: bool,
    /// Whether the form has been edited since it was last run, so that a quick job should start by itself.
    edited: bool,
    /// The last reading, and the request that it is of.
    reading: (Request, Rc<Reading>),
    being_read: Request,
    job: Option<Job>,
    /// Whether the running job has lasted long enough to be drawn.
    watching: bool,
    cancelled: bool,
    /// The last job's end. It is drawn one task after `data-state` changes, so that drawing never delays the report.
    outcome: Option<Result<Rc<Answer>, (Request, Error)>>,
    computer: Engine,
    reader: Engine,
    read_timer: Option<Timeout>,
    conclude_timer: Option<Timeout>,
    frames: Option<Interval>,
    _navigation: EventListener,
}

impl Component for App {
    type Message = Action;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let scope = context.link().clone();
        scope.send_message(Action::Navigate);
        Self {
            form: Request::default(),
            drafting: false,
            edited: false,
            reading: Default::default(),
            being_read: Request::default(),
            job: None,
            watching: false,
            cancelled: false,
            outcome: None,
            computer: Engine::new(scope.callback(Action::Computing)),
            reader: Engine::new(scope.callback(Action::Reading)),
            read_timer: None,
            conclude_timer: None,
            frames: None,
            _navigation: EventListener::new(&gloo::utils::window(), "hashchange", move |_| {
                scope.send_message(Action::Navigate);
            }),
        }
    }

    fn update(&mut self, context: &Context<Self>, action: Action) -> bool {
        match action {
            Action::Type(field, text) => {
                self.edit(field, text);
                self.read_after(context, TYPING_PAUSE_MS);
            }
            Action::Choose(field, text) => {
                self.edit(field, text);
                link::record(&self.form, false);
                self.drafting = false;
                self.read_after(context, 0);
            }
            Action::Submit | Action::SubmitWithoutBudget => {
                link::record(&self.form, self.drafting);
                self.drafting = false;
                self.start(context, matches!(action, Action::SubmitWithoutBudget));
            }
            Action::Cancel => {
                self.clear();
                self.cancelled = true;
            }
            Action::Navigate => {
                self.form = link::current().unwrap_or_else(gallery::first_example);
                self.drafting = false;
                self.start(context, false);
                self.read_after(context, 2 * FRAME_MS);
            }
            Action::Read => return self.read(),
            Action::Reading(reply) => self.take_reading(context, reply),
            Action::Computing(reply) => return self.take_result(context, reply),
            Action::Frame => {
                if self.running().is_some() {
                    self.watching = true;
                    self.outcome = None;
                }
            }
            Action::Conclude => self.conclude(context),
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let act = context.link().callback(|action| action);
        let ending = self.job.as_ref().and_then(|job| job.ending.as_ref());
        let state = match (&self.job, ending) {
            (None, _) => "idle",
            (_, None) => "running",
            (_, Some(ending)) if ending.refused => "error",
            _ => "done",
        };
        let answer = self.outcome.as_ref().and_then(|outcome| outcome.as_ref().ok());
        let watched = self.running().filter(|_| self.watching);
        html! {
            <>
                <view::Masthead />
                <main data-state={state} data-memory-bytes={ending.map(|ending| ending.memory_bytes.to_string())}>
                    <view::Ask
                        form={self.form.clone()}
                        reading={self.reading.1.clone()}
                        fault={self.fault().cloned()}
                        digits={answer.and_then(|answer| answer.matrix.as_ref()).map(|matrix| matrix.precision)}
                        awaits_enter={self.awaits_enter()}
                        act={act.clone()}
                    />
                    <div>
                        if let Some(job) = watched {
                            { view::watch(job, act.reform(|_| Action::Cancel)) }
                        } else if self.cancelled {
                            <p class="aside" role="status">{ "Cancelled. Press Enter to start again." }</p>
                        }
                    </div>
                    <div>
                        if let Some(answer) = answer {
                            if self.job.is_some() && self.running().is_none() && self.is_stale(answer) {
                                <p class="aside">{ "Below is the answer to the last request that ran." }</p>
                            }
                        }
                    </div>
                    <div>
                        if let Some(answer) = answer {
                            <view::AnswerView answer={answer.clone()} act={act.clone()} />
                        }
                    </div>
                    <div>
                        if let Some(ending) = ending {
                            { view::report_json(&ending.json) }
                        }
                    </div>
                    <view::Gallery />
                </main>
                { view::colophon() }
            </>
        }
    }
}

impl App {
    fn running(&self) -> Option<&Job> {
        self.job.as_ref().filter(|job| job.ending.is_none())
    }

    fn edit(&mut self, field: Field, text: String) {
        *field.of(&mut self.form) = text;
        self.edited = true;
        self.cancelled = false;
    }

    /// What is wrong with the form as it stands now.
    fn fault(&self) -> Option<&Error> {
        match &self.outcome {
            Some(Err((request, error))) if *request == self.form => Some(error),
            _ if self.edited && self.reading.0 == self.form => self.reading.1.fault.as_ref(),
            _ => None,
        }
    }

    fn awaits_enter(&self) -> bool {
        self.edited && self.reading.0 == self.form && self.reading.1.fault.is_none()
    }

    /// Whether the form has come to rest on a request that `answer` is not for.
    fn is_stale(&self, answer: &Answer) -> bool {
        self.edited && answer.request != self.form && self.reading.0 != answer.request
    }

    fn clear(&mut self) {
        self.computer.stop();
        (self.job, self.outcome, self.frames) = (None, None, None);
    }

    fn start(&mut self, context: &Context<Self>, unlimited_time: bool) {
        (self.edited, self.watching, self.cancelled) = (false, false, false);
        if self.form.equation.trim().is_empty() {
            return self.clear();
        }
        let mut request = self.form.clone();
        request.unlimited_time = unlimited_time;
        self.computer.send(&Order::Compute(request));
        self.job = Some(Job::new(self.form.clone()));
        let scope = context.link().clone();
        self.frames = Some(Interval::new(FRAME_MS, move || scope.send_message(Action::Frame)));
    }

    fn read_after(&mut self, context: &Context<Self>, delay_ms: u32) {
        let scope = context.link().clone();
        self.read_timer = Some(Timeout::new(delay_ms, move || scope.send_message(Action::Read)));
    }

    fn read(&mut self) -> bool {
        if self.edited && link::current().as_ref() != Some(&self.form) {
            link::record(&self.form, self.drafting);
            self.drafting = true;
        }
        self.being_read = self.form.clone();
        if self.form.equation.trim().is_empty() {
            self.reading = Default::default();
            self.clear();
            return true;
        }
        self.reader.send(&Order::Preview(self.form.clone()));
        false
    }

    fn take_reading(&mut self, context: &Context<Self>, reply: Reply) {
        let reading = match reply {
            _ if self.being_read != self.form => return,
            Reply::Previewed(reading) => reading,
            Reply::Crashed(error) => Reading { meaning: None, fault: Some(error) },
            _ => return,
        };
        let seconds = reading.meaning.as_ref().map(|meaning| meaning.estimated_seconds * BROWSER_SLOWDOWN);
        if self.edited && reading.fault.is_none() && seconds.is_some_and(|seconds| seconds < QUICK_SECONDS) {
            self.start(context, false);
        }
        self.reading = (self.form.clone(), Rc::new(reading));
    }

    fn take_result(&mut self, context: &Context<Self>, reply: Reply) -> bool {
        let Some(job) = &mut self.job else { return false };
        job.ending = Some(match reply {
            Reply::Event(event) => {
                job.observe(event);
                return false;
            }
            Reply::Finished { json, refused, memory_bytes } => Ending { json: json.into(), refused, memory_bytes },
            Reply::Crashed(error) => Ending { json: to_json(&Err(error)).into(), refused: true, memory_bytes: 0.0 },
            Reply::Ready { .. } | Reply::Previewed(_) => return false,
        });
        self.frames = None;
        let scope = context.link().clone();
        self.conclude_timer = Some(Timeout::new(0, move || scope.send_message(Action::Conclude)));
        true
    }

    fn conclude(&mut self, context: &Context<Self>) {
        let Some((job, outcome)) = self.job.as_ref().and_then(|job| Some((job, job.outcome()?))) else { return };
        self.outcome = Some(outcome.map(Rc::new).map_err(|error| (job.request.clone(), error)));
        if !self.edited && self.being_read != self.form {
            self.read_after(context, 0);
        }
    }
}
