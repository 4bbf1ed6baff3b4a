//! The page's state, and what each action does to it.

use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::{Interval, Timeout};
use gloo::utils::{document, window};
use web_sys::File;
use yew::prelude::*;
use zetascope::batch::Format;
use zetascope::{Error, Request};
use zetascope_worker::{Order, Reading, Reply};

use crate::computation::Computation;
use crate::engine::{Pool, cores};
use crate::form::{Field, Form, Mode};
use crate::job::{Answer, BROWSER_SLOWDOWN};
use crate::laboratory::{Laboratory, News};
use crate::{gallery, link, offline, view};

/// The pause in typing after which the request is read.
const TYPING_PAUSE_MS: u32 = 160;
/// How often running work is drawn. A job shorter than this goes straight from one answer to the next.
const FRAME_MS: u32 = 150;
/// The same on a single core, where every frame is drawn at the job's expense.
const LONE_FRAME_MS: u32 = 900;
/// A job estimated below this runs without being asked.
const QUICK_SECONDS: f64 = 1.5;
/// The offline copy waits this long, and again while a job runs, so that it holds up no answer.
const OFFLINE_DELAY_MS: u32 = 2500;

fn frame_ms() -> u32 {
    if cores() > 1 { FRAME_MS } else { LONE_FRAME_MS }
}

pub enum Action {
    /// A key changed a field.
    Type(Field, String),
    /// A click changed a field: a step of its own in the history.
    Choose(Field, String),
    Switch(Mode),
    Open(File),
    Submit,
    SubmitWithoutBudget,
    Cancel,
    Pause,
    Resume,
    /// To a page of the experiment's table.
    Turn(usize),
    Save(Format),
    /// The fragment changed.
    Navigate,
    Read,
    Reading(Reply),
    Computing(usize, Reply),
    Experimenting(News),
    Frame,
    Conclude,
    KeepCopy,
}

pub struct App {
    pub form: Form,
    /// The form as it was left in each other mode that has been visited.
    left_forms: Vec<Form>,
    /// Whether the history's present entry is a draft, which further typing overwrites.
    drafting: bool,
    /// Whether the form has been edited since it was last run, so that a quick job should start by itself.
    pub edited: bool,
    /// The last reading, and the request that it is of.
    pub reading: (Request, Rc<Reading>),
    being_read: Request,
    reader: Pool,
    pub computation: Computation,
    pub laboratory: Laboratory,
    /// Whether the running job has lasted long enough to be drawn.
    pub watching: bool,
    pub cancelled: bool,
    /// The last job's end. It is drawn one task after `data-state` changes, so that drawing never delays the report.
    pub outcome: Option<Result<Rc<Answer>, (Request, Error)>>,
    pub act: Callback<Action>,
    read_timer: Option<Timeout>,
    conclude_timer: Option<Timeout>,
    frames: Option<Interval>,
    _navigation: EventListener,
}

impl Component for App {
    type Message = Action;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let act = context.link().callback(|action| action);
        let navigate = act.reform(|()| Action::Navigate);
        navigate.emit(());
        let mut app = Self {
            form: Form::default(),
            left_forms: Vec::new(),
            drafting: false,
            edited: false,
            reading: Default::default(),
            being_read: Request::default(),
            reader: Pool::new(act.reform(|(_, reply)| Action::Reading(reply))),
            computation: Computation::new(
                act.reform(|(worker, reply)| Action::Computing(worker, reply)),
            ),
            laboratory: Laboratory::new(act.reform(Action::Experimenting)),
            watching: false,
            cancelled: false,
            outcome: None,
            act,
            read_timer: None,
            conclude_timer: None,
            frames: None,
            _navigation: EventListener::new(&window(), "hashchange", move |_| navigate.emit(())),
        };
        if cores() > 1 {
            app.reader.reset();
        }
        app.after(OFFLINE_DELAY_MS, Action::KeepCopy).forget();
        app
    }

    fn update(&mut self, _: &Context<Self>, action: Action) -> bool {
        match action {
            Action::Type(field, text) => {
                self.edit(field, text);
                self.read_after(TYPING_PAUSE_MS);
            }
            Action::Choose(field, text) => {
                self.edit(field, text);
                self.record(false);
                if self.form.mode == Mode::Single {
                    self.read_after(0)
                } else {
                    self.start(false)
                }
            }
            Action::Switch(mode) => {
                let left = self
                    .left_forms
                    .iter()
                    .find(|form| form.mode == mode)
                    .cloned();
                let swept = self.form.swept(mode);
                let same_equation = |form: &Form| {
                    swept
                        .as_ref()
                        .is_none_or(|swept| swept.request == form.request)
                };
                self.visit(
                    left.filter(same_equation)
                        .or(swept)
                        .unwrap_or_else(|| gallery::first_example(mode)),
                );
                self.record(false);
            }
            Action::Open(file) => {
                self.laboratory.file = Some(file);
                self.start(false);
            }
            Action::Submit | Action::SubmitWithoutBudget => {
                self.record(self.drafting);
                self.start(matches!(action, Action::SubmitWithoutBudget));
            }
            Action::Cancel => {
                self.clear();
                self.cancelled = true;
            }
            Action::Pause => self.laboratory.pause(),
            Action::Resume => {
                self.laboratory.resume(self.form.mode);
                self.animate();
            }
            Action::Turn(page) => self.laboratory.turn(self.form.mode, page),
            Action::Save(format) => self.laboratory.save(self.form.mode, format),
            Action::Navigate => {
                self.visit(link::current().unwrap_or_else(|| gallery::first_example(Mode::Single)))
            }
            Action::Read => return self.read(),
            Action::Reading(reply) => self.take_reading(reply),
            Action::Computing(worker, reply) => {
                if !self.computation.take(worker, reply) {
                    return false;
                }
                self.frames = None;
                self.conclude_timer = Some(self.after(0, Action::Conclude));
            }
            Action::Experimenting(news) => return self.laboratory.take(news),
            Action::Frame if self.computation.running().is_some() => {
                (self.watching, self.outcome) = (true, None)
            }
            Action::Frame => drop(self.frames.take_if(|_| !self.laboratory.is_busy())),
            Action::Conclude => self.conclude(),
            Action::KeepCopy => {
                match self.computation.running() {
                    Some(_) => drop(self.after(OFFLINE_DELAY_MS, Action::KeepCopy).forget()),
                    None => offline::keep_copy(),
                }
                return false;
            }
        }
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        view::page(self)
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        let title = view::title(&self.form);
        if document().title() != title {
            document().set_title(&title);
        }
    }
}

impl App {
    fn after(&self, delay_ms: u32, action: Action) -> Timeout {
        let act = self.act.clone();
        Timeout::new(delay_ms, move || act.emit(action))
    }

    fn edit(&mut self, field: Field, text: String) {
        *self.form.field(field) = text;
        self.edited = true;
        self.cancelled = false;
    }

    fn record(&mut self, in_place: bool) {
        link::record(&self.form, in_place);
        self.drafting = false;
    }

    /// Goes to `form` and computes it. An experiment that was left goes on where it stood.
    fn visit(&mut self, form: Form) {
        let left = std::mem::replace(&mut self.form, form);
        if left.mode != self.form.mode {
            self.left_forms.retain(|form| form.mode != left.mode);
            self.left_forms
                .extend(Some(left).filter(|form| !form.lacks_equation()));
            self.computation.stop();
            self.laboratory.pause();
            (self.outcome, self.reading, self.being_read) = Default::default();
        }
        self.drafting = false;
        if self
            .laboratory
            .experiment(self.form.mode)
            .is_some_and(|experiment| experiment.form == self.form)
        {
            (self.edited, self.cancelled) = (false, false);
            self.act.emit(Action::Resume);
        } else {
            self.start(false);
        }
        self.read_after(2 * frame_ms());
    }

    fn clear(&mut self) {
        self.computation.stop();
        self.laboratory.discard(self.form.mode);
        (self.outcome, self.frames) = (None, None);
    }

    fn start(&mut self, unlimited_time: bool) {
        (self.edited, self.watching, self.cancelled) = (false, false, false);
        match self.form.mode {
            _ if self.form.lacks_equation() => return self.clear(),
            Mode::Single => self.computation.start(&self.form.request, unlimited_time),
            _ => self.laboratory.start(&self.form),
        }
        self.animate();
    }

    fn animate(&mut self) {
        let act = self.act.clone();
        self.frames = Some(Interval::new(frame_ms(), move || act.emit(Action::Frame)));
    }

    fn read_after(&mut self, delay_ms: u32) {
        self.read_timer = Some(self.after(delay_ms, Action::Read));
    }

    /// Keeps what was typed in the link, and has the engine read a single variety.
    fn read(&mut self) -> bool {
        if self.edited && link::current().as_ref() != Some(&self.form) {
            link::record(&self.form, self.drafting);
            self.drafting = true;
        }
        if self.form.mode != Mode::Single {
            return false;
        }
        self.being_read = self.form.request.clone();
        if self.form.lacks_equation() {
            self.reading = Default::default();
            self.clear();
            return true;
        }
        self.reader.reset();
        self.reader
            .send(0, &Order::Preview(self.being_read.clone()));
        false
    }

    fn take_reading(&mut self, reply: Reply) {
        let reading = match reply {
            _ if self.being_read != self.form.request || self.form.mode != Mode::Single => return,
            Reply::Previewed(reading) => reading,
            Reply::Crashed(error) => Reading {
                meaning: None,
                fault: Some(error),
            },
            _ => return,
        };
        let seconds = reading
            .meaning
            .as_ref()
            .map(|meaning| meaning.estimated_seconds * BROWSER_SLOWDOWN);
        if self.edited
            && reading.fault.is_none()
            && seconds.is_some_and(|seconds| seconds < QUICK_SECONDS)
        {
            self.start(false);
        }
        self.reading = (self.form.request.clone(), Rc::new(reading));
    }

    fn conclude(&mut self) {
        let job = self.computation.job.as_ref();
        let Some((job, outcome)) = job.and_then(|job| Some((job, job.outcome()?))) else {
            return;
        };
        self.outcome = Some(
            outcome
                .map(Rc::new)
                .map_err(|error| (job.request.clone(), error)),
        );
        if !self.edited && self.being_read != self.form.request {
            // On a single core the answer is drawn first.
            self.read_after(if cores() > 1 { 0 } else { LONE_FRAME_MS });
        }
    }
}
