//! Work while it runs.

use yew::prelude::*;

use super::widgets::{button, slots};
use super::{matrix, steps};
use crate::job::Job;
use crate::typeset::{duration, prose};

/// `p` is the prime, once the page knows it.
pub fn job(job: &Job, p: Option<AttrValue>, workers: usize, cancel: Callback<MouseEvent>) -> Html {
    let scene = &job.scene;
    let stage = if scene.stage.is_empty() {
        "Starting"
    } else {
        &scene.stage
    };
    let facts = facts(&scene.method, workers, job.seconds_left());
    let answer_first = job.points.as_ref().map(|count| {
        html! { <p class="answer-first" role="status"><strong>{ count }{ " points." }</strong>{ " The Frobenius matrix is still being computed." }</p> }
    });
    slots(vec![
        answer_first.unwrap_or_default(),
        progress(stage, &facts, job.fraction, button("Cancel", cancel)),
        scene
            .matrix
            .clone()
            .map(|grid| matrix::part(grid, p, Html::default()))
            .unwrap_or_default(),
        steps::part(&scene.steps, Html::default()),
    ])
}

/// "kedlaya · on 4 cores · about 9 seconds left", or as much as is known.
pub fn facts(lead: &str, workers: usize, seconds_left: Option<f64>) -> String {
    let mut facts = Vec::new();
    if !lead.is_empty() {
        facts.push(lead.to_owned());
    }
    if workers > 1 {
        facts.push(format!("on {workers} cores"));
    }
    if let Some(seconds) = seconds_left {
        facts.push(format!("about {} left", duration(seconds)));
    }
    facts.join(" · ")
}

pub fn progress(stage: &str, facts: &str, fraction: f64, control: Html) -> Html {
    html! {
        <div class="progress">
            <p><span class="stage" role="status">{ prose(stage) }</span><span class="left">{ facts }</span></p>
            <progress aria-label="Progress" max="1" value={format!("{fraction:.3}")} />
            { control }
        </div>
    }
}
