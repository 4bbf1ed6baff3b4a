//! A job while it runs.

use yew::prelude::*;

use super::{matrix, steps};
use crate::job::Job;
use crate::typeset::{duration, prose};

pub fn watch(job: &Job, cancel: Callback<MouseEvent>) -> Html {
    let scene = &job.scene;
    let stage = if scene.stage.is_empty() { "Starting" } else { &scene.stage };
    let left = job.seconds_left().map(|seconds| format!("about {} left", duration(seconds)));
    let facts: Vec<String> =
        Some(scene.method.clone()).filter(|name| !name.is_empty()).into_iter().chain(left).collect();
    html! {
        <>
            <div class="progress">
                <p><span class="stage" role="status">{ prose(stage) }</span><span class="left">{ facts.join(" · ") }</span></p>
                <progress aria-label="Progress" max="1" value={job.fraction.to_string()} />
                <button type="button" onclick={cancel}>{ "Cancel" }</button>
            </div>
            <div>{ for scene.matrix.clone().map(|grid| matrix::part(grid, None)) }</div>
            { steps::part(&scene.steps, Html::default()) }
        </>
    }
}
