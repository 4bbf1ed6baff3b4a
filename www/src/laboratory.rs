//! The last experiment of each kind. One runs at a time, and the others keep their results.

use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::Callback;
use zetascope::Error;
use zetascope::batch::Format;
use zetascope_worker::Reply;

use crate::experiment::batch::{self, Batch};
use crate::experiment::work::Tasks;
use crate::experiment::{Experiment, Phase};
use crate::form::{Form, Mode};
use crate::{files, link};

/// Something that an experiment waits for, with the number of that experiment.
pub enum News {
    Reply(u32, usize, Reply),
    Rows(u32, Result<Batch, Error>),
}

pub struct Laboratory {
    /// The batch file last opened.
    pub file: Option<File>,
    experiments: Vec<(u32, Experiment)>,
    started: u32,
    on_news: Callback<News>,
}

impl Laboratory {
    pub fn new(on_news: Callback<News>) -> Self {
        Self {
            file: None,
            experiments: Vec::new(),
            started: 0,
            on_news,
        }
    }

    pub fn experiment(&self, mode: Mode) -> Option<&Experiment> {
        self.experiments
            .iter()
            .map(|(_, experiment)| experiment)
            .find(|experiment| experiment.form.mode == mode)
    }

    fn change(&mut self, mode: Mode, change: &dyn Fn(&mut Experiment)) {
        let experiments = self
            .experiments
            .iter_mut()
            .map(|(_, experiment)| experiment);
        experiments
            .filter(|experiment| experiment.form.mode == mode)
            .for_each(change);
    }

    pub fn is_busy(&self) -> bool {
        self.experiments
            .iter()
            .any(|(_, experiment)| experiment.is_busy())
    }

    pub fn start(&mut self, form: &Form) {
        self.discard(form.mode);
        self.started += 1;
        let (number, on_news) = (self.started, self.on_news.clone());
        if form.mode == Mode::Batch {
            let (Some(file), defaults) = (self.file.clone(), form.request.clone()) else {
                return;
            };
            spawn_local(async move {
                on_news.emit(News::Rows(number, batch::read(&file, &defaults).await))
            });
        }
        let on_reply = self
            .on_news
            .reform(move |(worker, reply)| News::Reply(number, worker, reply));
        self.experiments
            .push((number, Experiment::start(form.clone(), on_reply)));
    }

    pub fn discard(&mut self, mode: Mode) {
        self.experiments
            .retain(|(_, experiment)| experiment.form.mode != mode);
    }

    /// An experiment that has not begun has nothing to keep.
    pub fn pause(&mut self) {
        self.experiments
            .retain(|(_, experiment)| !matches!(experiment.phase, Phase::Preparing));
        self.experiments
            .iter_mut()
            .for_each(|(_, experiment)| experiment.pause());
    }

    pub fn resume(&mut self, mode: Mode) {
        self.change(mode, &Experiment::resume);
    }

    pub fn turn(&mut self, mode: Mode, page: usize) {
        self.change(mode, &|experiment| experiment.page = page);
    }

    /// Tells whether the news ended an experiment.
    pub fn take(&mut self, news: News) -> bool {
        let (News::Reply(wanted, ..) | News::Rows(wanted, _)) = news;
        let Some((_, experiment)) = self
            .experiments
            .iter_mut()
            .find(|(number, _)| *number == wanted)
        else {
            return false;
        };
        match news {
            News::Reply(_, worker, reply) => experiment.take(worker, reply),
            News::Rows(_, batch) => experiment.begin(batch.map(Tasks::Batch)),
        }
        !experiment.is_busy()
    }

    pub fn save(&self, mode: Mode, format: Format) {
        let Some(work) = self
            .experiment(mode)
            .and_then(|experiment| experiment.work.as_ref())
        else {
            return;
        };
        let stem = match &work.tasks {
            Tasks::Batch(Batch { file_name, .. }) => {
                format!(
                    "{}-results",
                    file_name
                        .rsplit_once('.')
                        .map_or(file_name.as_str(), |(stem, _)| stem)
                )
            }
            Tasks::Planned(_) => format!(
                "zetascope-{}",
                link::experiment_name(mode).unwrap_or_default()
            ),
        };
        let (extension, media_type) = if format == Format::Csv {
            ("csv", "text/csv")
        } else {
            ("jsonl", "application/jsonl")
        };
        files::save(
            &format!("{stem}.{extension}"),
            media_type,
            &mut work.lines(format).into_iter(),
        );
    }
}
