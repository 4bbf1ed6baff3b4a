//! The steps of the method, and their replay.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use yew::prelude::*;
use zetascope::{Event, Step};

use super::matrix::Matrix;
use super::{paragraph, scroller, section};
use crate::job::Scene;
use crate::typeset::{math, prose};

/// The steps so far, under `lead`.
pub fn part(steps: &[Rc<Step>], lead: Html) -> Html {
    if steps.is_empty() && lead == Html::default() {
        return lead;
    }
    let body = html! {
        <>
            { lead }
            <ol class="step-list">
                for step in steps {
                    <li><StepView step={step.clone()} /></li>
                }
            </ol>
        </>
    };
    section(
        "steps",
        "The steps",
        "What the method did, with this variety’s own objects.".into(),
        body,
    )
}

#[derive(PartialEq, Properties)]
struct StepProps {
    step: Rc<Step>,
}

#[component]
fn StepView(StepProps { step }: &StepProps) -> Html {
    let formulas = step
        .formulas
        .iter()
        .map(|formula| paragraph("formula", math(formula)));
    html! {
        <div class="step">
            <h3>{ prose(&step.title) }</h3>
            <p>{ prose(&step.text) }</p>
            if !step.formulas.is_empty() {
                { scroller("Formulas", formulas.collect()) }
            }
            <p class="source">{ &step.source }</p>
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct ReplayProps {
    pub log: Rc<[Event]>,
}

#[derive(Clone, Copy, PartialEq)]
struct Position {
    /// The last event shown.
    frame: usize,
    playing: bool,
}

/// Steps through the events of a finished job, in the order in which they happened.
#[component]
pub fn Replay(ReplayProps { log }: &ReplayProps) -> Html {
    let position = use_state_eq(|| None::<Position>);
    let setter = position.setter();
    use_effect_with(log.clone(), move |_| setter.set(None));
    let setter = position.setter();
    use_effect_with((*position, log.clone()), move |(position, log)| {
        let timer =
            position
                .filter(|position| position.playing)
                .map(|Position { frame, .. }| {
                    let pause = match log.get(frame) {
                        Some(Event::Step(_)) => 2500,
                        Some(Event::Column { entries, .. }) => {
                            (2400 / entries.len().max(4) as u32).max(60)
                        }
                        _ => 500,
                    };
                    let next = Position {
                        frame: frame + 1,
                        playing: frame + 2 < log.len(),
                    };
                    Timeout::new(pause, move || setter.set(Some(next)))
                });
        move || drop(timer)
    });
    if log.len() < 2 {
        return Html::default();
    }
    let last = log.len() - 1;
    let button = |label: &'static str, target: Option<(usize, bool)>| {
        let setter = position.setter();
        let target = target.map(|(frame, playing)| Position {
            frame: frame.min(last),
            playing,
        });
        super::button(label, Callback::from(move |_| setter.set(target)))
    };
    let (controls, stage) = match *position {
        None => (vec![button("Replay", Some((0, true)))], Html::default()),
        Some(Position { frame, playing }) => {
            let frame = frame.min(last);
            let play = if playing { "Pause" } else { "Play" };
            let controls = vec![
                button(
                    play,
                    Some((if frame == last { 0 } else { frame }, !playing)),
                ),
                button("Back", Some((frame.saturating_sub(1), false))),
                button("Next", Some((frame + 1, false))),
                button("Close", None),
            ];
            (controls, replayed(&log[..=frame], log.len()))
        }
    };
    html! {
        <div class={classes!("replay", position.is_some().then_some("open"))}>
            <p class="buttons">{ for controls }</p>
            { stage }
        </div>
    }
}

fn replayed(events: &[Event], total: usize) -> Html {
    let mut scene = Scene::default();
    events.iter().for_each(|event| scene.apply(event));
    html! {
        <>
            <p class="caption" role="status">{ format!("{} of {total} ", events.len()) }<em>{ prose(&scene.stage) }</em></p>
            <div>{ for scene.matrix.map(|grid| html! { <Matrix {grid} /> }) }</div>
            <div>{ for scene.steps.pop().map(|step| html! { <StepView {step} /> }) }</div>
        </>
    }
}
