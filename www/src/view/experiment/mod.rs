//! An experiment: its progress, its findings, and the table of its results.

mod ranks;
mod results;
mod sweep;

use yew::prelude::*;
use zetascope_worker::Plan;

use super::{button, counted, paragraph, slots, watch};
use crate::app::Action;
use crate::experiment::work::{Tasks, Work};
use crate::experiment::{Experiment, Phase};
use crate::form::Mode;

pub fn part(experiment: &Experiment, act: &Callback<Action>) -> Html {
    let mode = experiment.form.mode;
    let Some(work) = &experiment.work else {
        let cancel = button("Cancel", act.reform(|_| Action::Cancel));
        return if experiment.is_busy() {
            watch::progress("Preparing", "", 0.0, cancel)
        } else {
            Html::default()
        };
    };
    let findings = match &work.tasks {
        Tasks::Planned(Plan::Sweep { sweep, values, .. }) => sweep::part(work, sweep, values, mode),
        Tasks::Planned(Plan::Ranks { census, as_lauder }) => ranks::part(work, census, *as_lauder),
        Tasks::Batch(_) => Html::default(),
    };
    slots(vec![
        status(experiment, work, act),
        findings,
        results::part(work, mode, experiment.page, act),
    ])
}

fn status(experiment: &Experiment, work: &Work, act: &Callback<Action>) -> Html {
    let noun = match experiment.form.mode {
        Mode::Primes => "prime",
        Mode::Family => "fibre",
        Mode::Ranks => "curve",
        _ => "row",
    };
    let (total, done) = (
        work.results.len(),
        work.results.len() - experiment.tasks_left(),
    );
    let (tally, fraction) = (
        format!("{done} of {}", counted(total, noun)),
        done as f64 / total as f64,
    );
    match experiment.phase {
        Phase::Running => {
            let facts = watch::facts(&tally, experiment.workers(), experiment.seconds_left());
            watch::progress(
                "Running",
                &facts,
                fraction,
                button("Pause", act.reform(|_| Action::Pause)),
            )
        }
        Phase::Paused => watch::progress(
            "Paused",
            &tally,
            fraction,
            button("Go on", act.reform(|_| Action::Resume)),
        ),
        _ => {
            let refused = Some(work.refused()).filter(|count| *count > 0);
            let refused =
                refused.map(|count| format!(" No answer for {count}: the table says why."));
            paragraph(
                "aside tally",
                format!(
                    "Done: {}.{}",
                    counted(total, noun),
                    refused.unwrap_or_default()
                )
                .into(),
            )
        }
    }
}
