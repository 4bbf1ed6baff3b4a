//! The steps of the method, and their replay.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use yew::prelude::*;
use zetascope::{Event, Step};

use super::matrix::Matrix;
use super::plot::polytope;
use super::widgets::{button, paragraph, scroller, section};
use crate::job::Scene;
use crate::typeset::{math, prose};

/// How long a replay rests on a step, on a whole matrix, on a column at the least, and on any other event.
const STEP_MS: u32 = 2500;
const MATRIX_MS: u32 = 2400;
const LEAST_COLUMN_MS: u32 = 60;
const EVENT_MS: u32 = 500;
/// A smaller matrix fills in at the pace of one with this many columns.
const FEWEST_COLUMNS: usize = 4;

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
            { for step.polytope.iter().map(polytope::figure) }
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

impl Position {
    fn playing(frame: usize) -> Self {
        Self {
            frame,
            playing: true,
        }
    }

    fn paused(frame: usize) -> Self {
        Self {
            frame,
            playing: false,
        }
    }
}

fn pause_ms(event: Option<&Event>) -> u32 {
    match event {
        Some(Event::Step(_)) => STEP_MS,
        Some(Event::Column { entries, .. }) => {
            (MATRIX_MS / entries.len().max(FEWEST_COLUMNS) as u32).max(LEAST_COLUMN_MS)
        }
        _ => EVENT_MS,
    }
}

/// Steps through the events of a finished job, in the order in which they happened.
#[component]
pub fn Replay(ReplayProps { log }: &ReplayProps) -> Html {
    let position = use_state_eq(|| None::<Position>);
    let setter = position.setter();
    use_effect_with(log.clone(), move |_| setter.set(None));
    let setter = position.setter();
    use_effect_with((*position, log.clone()), move |(position, log)| {
        let playing = position.filter(|position| position.playing);
        let timer = playing.map(|Position { frame, .. }| {
            let next = Position {
                frame: frame + 1,
                playing: frame + 2 < log.len(),
            };
            Timeout::new(pause_ms(log.get(frame)), move || setter.set(Some(next)))
        });
        move || drop(timer)
    });
    if log.len() < 2 {
        return Html::default();
    }
    let last = log.len() - 1;
    let control = |label: &'static str, target: Option<Position>| {
        let setter = position.setter();
        button(label, Callback::from(move |_| setter.set(target)))
    };
    let (controls, stage) = match *position {
        None => (
            vec![control("Replay", Some(Position::playing(0)))],
            Html::default(),
        ),
        Some(Position { frame, playing }) => {
            let frame = frame.min(last);
            let play = if playing { "Pause" } else { "Play" };
            let toggled = Position {
                frame: if frame == last { 0 } else { frame },
                playing: !playing,
            };
            let controls = vec![
                control(play, Some(toggled)),
                control("Back", Some(Position::paused(frame.saturating_sub(1)))),
                control("Next", Some(Position::paused(last.min(frame + 1)))),
                control("Close", None),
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
    for event in events {
        scene.apply(event);
    }
    html! {
        <>
            <p class="caption" role="status">{ format!("{} of {total} ", events.len()) }<em>{ prose(&scene.stage) }</em></p>
            <div>{ for scene.matrix.map(|grid| html! { <Matrix {grid} /> }) }</div>
            <div>{ for scene.steps.pop().map(|step| html! { <StepView {step} /> }) }</div>
        </>
    }
}
