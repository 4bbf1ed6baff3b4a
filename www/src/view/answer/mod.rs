//! A finished job, in the order in which it is read.

mod coefficients;
mod counts;
mod export;
mod invariants;
mod zeta;

use std::rc::Rc;

use yew::prelude::*;
use zetascope::Report;

use super::plot::{points, polygons};
use super::{matrix, paragraph, section, slots, steps};
use crate::app::Action;
use crate::job::{Answer, Grid};
use crate::typeset::prose;

#[derive(Properties)]
pub struct Props {
    pub answer: Rc<Answer>,
    pub act: Callback<Action>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.answer, &other.answer)
    }
}

#[component]
pub fn AnswerView(Props { answer, act }: &Props) -> Html {
    let report = &answer.report;
    let p = AttrValue::from(report.p.clone());
    let matrix = answer.matrix.clone().filter(|grid| grid.size() > 0);
    let replay = html! {
        <>
            <p class="method-line">{ "Method: " }<strong>{ &report.method }</strong>{ ". " }{ prose(&report.method_reason) }</p>
            <steps::Replay log={answer.log.clone()} />
        </>
    };
    let notes = |on_matrix: bool| -> Html {
        let is_on_matrix =
            |note: &str| matrix.is_some() && (note.contains("basis") || note.contains("matrix"));
        let notes = report
            .notes
            .iter()
            .filter(|note| is_on_matrix(note) == on_matrix);
        notes.map(|note| paragraph("note", prose(note))).collect()
    };
    let mut parts = vec![
        zeta::part(report, notes(false), act),
        counts::part(report),
        matrix
            .clone()
            .map(|grid| matrix::part(grid, Some(p.clone()), notes(true)))
            .unwrap_or_default(),
        Grid::of_cup_products(report)
            .map(|grid| matrix::cup_products(grid, p))
            .unwrap_or_default(),
        pictures(report),
        invariants::part(report),
        steps::part(&answer.steps, replay),
        html! { <export::TakeAway answer={answer.clone()} act={act.clone()} /> },
    ];
    // With no counts there are only checks to show, and the invariants matter more.
    if report.point_counts.is_empty() {
        parts.swap(1, 5);
    }
    html! { <article class="answer" aria-label="The answer">{ slots(parts) }</article> }
}

fn pictures(report: &Report) -> Html {
    let drawn = [
        (
            polygons::figure(report),
            "The Newton polygon shows how divisible by p the eigenvalues are. ",
        ),
        (
            points::figure(report),
            "Over a finite field, a curve is a scatter of points.",
        ),
    ];
    let (figures, gloss): (Vec<Html>, String) = drawn
        .into_iter()
        .filter_map(|(figure, sentence)| Some((figure?, sentence)))
        .unzip();
    if figures.is_empty() {
        return Html::default();
    }
    section(
        "pictures",
        "Pictures",
        gloss.into(),
        figures.into_iter().collect(),
    )
}
