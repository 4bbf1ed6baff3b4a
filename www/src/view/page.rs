//! The whole page.

use std::rc::Rc;

use yew::prelude::*;

use super::{abridge, answer, ask, experiment, frame, gallery, paragraph, slots, watch};
use crate::app::{Action, App};
use crate::experiment::Phase;
use crate::form::{Form, Mode};
use crate::link;

pub fn page(app: &App) -> Html {
    let experiment = app.laboratory.experiment(app.form.mode);
    let job = app.computation.job.as_ref();
    let ending = job.and_then(|job| job.ending.as_ref());
    let state = match (experiment.map(|experiment| &experiment.phase), job, ending) {
        (Some(Phase::Done), ..) => "done",
        (Some(Phase::Refused(_)), ..) => "error",
        (Some(Phase::Paused), ..) | (None, None, _) => "idle",
        (_, _, Some(ending)) if ending.refused => "error",
        (_, _, Some(_)) => "done",
        _ => "running",
    };
    let json = ending
        .map(|ending| ending.json.clone())
        .or_else(|| experiment?.report_json().map(Rc::from));
    let parts = vec![
        ask::part(app),
        if app.form.mode == Mode::Single {
            single(app)
        } else {
            Html::default()
        },
        experiment
            .map(|experiment| experiment::part(experiment, &app.act))
            .unwrap_or_default(),
        json.map(report_json).unwrap_or_default(),
        html! { <gallery::Gallery /> },
    ];
    html! {
        <>
            <frame::Masthead address={link::address(&app.form)} />
            <main data-state={state} data-memory-bytes={ending.map(|ending| ending.memory_bytes.to_string())}>
                { slots(parts) }
            </main>
            { frame::colophon() }
        </>
    }
}

/// The name of the tab, of a bookmark and of an entry of the history.
pub fn title(form: &Form) -> String {
    let equation = form
        .request
        .equation
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    let parts = [
        equation.as_str(),
        form.request.p.trim(),
        link::experiment_name(form.mode).unwrap_or_default(),
        "Zetascope",
    ];
    parts
        .iter()
        .filter(|part| !part.is_empty())
        .map(|part| abridge(part, 40))
        .collect::<Vec<_>>()
        .join(" · ")
}

/// The running job, or the last answer.
fn single(app: &App) -> Html {
    let running = app.computation.running();
    let answer = app
        .outcome
        .as_ref()
        .and_then(|outcome| outcome.as_ref().ok());
    let (read, reading) = &app.reading;
    let status = match (running, answer) {
        (Some(job), _) if app.watching => {
            let p = reading
                .meaning
                .as_ref()
                .filter(|_| *read == job.request)
                .map(|meaning| meaning.p.clone().into());
            watch::job(
                job,
                p,
                app.computation.workers(),
                app.act.reform(|_| Action::Cancel),
            )
        }
        _ if app.cancelled => {
            html! { <p class="aside" role="status">{ "Cancelled. Press Enter to start again." }</p> }
        }
        (None, Some(answer))
            if app.edited && answer.request != app.form.request && *read != answer.request =>
        {
            paragraph(
                "aside",
                "Below is the answer to the last request that ran.".into(),
            )
        }
        _ => Html::default(),
    };
    let answer = answer.map(
        |answer| html! { <answer::AnswerView answer={answer.clone()} act={app.act.clone()} /> },
    );
    slots(vec![status, answer.unwrap_or_default()])
}

/// The report or the refusal as the engine wrote it.
fn report_json(json: Rc<str>) -> Html {
    html! {
        <details class="report">
            <summary>{ "The report as JSON" }</summary>
            <pre id="report-json" tabindex="0">{ AttrValue::from(json) }</pre>
        </details>
    }
}
