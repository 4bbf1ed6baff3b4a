//! A finished job, in the order in which it is read.

mod coefficients;
mod counts;
mod export;
mod invariants;
mod solutions;
mod zeta;

use std::rc::Rc;

use yew::prelude::*;
use zetascope::{Kind, Report};

use super::plot::{points, polygons};
use super::widgets::{paragraph, section, slots};
use super::{matrix, steps};
use crate::action::Action;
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
    let [general_notes, matrix_notes] = notes(report, matrix.is_some());
    let matrix = matrix.map(|grid| matrix::part(grid, Some(p.clone()), matrix_notes));
    let cup_products = Grid::of_cup_products(report).map(|grid| matrix::cup_products(grid, p));
    // With no counts there are only checks to show, and the invariants matter more.
    let (leading, trailing) = if report.point_counts.is_empty() {
        (invariants::part(report), counts::part(report))
    } else {
        (counts::part(report), invariants::part(report))
    };
    let (zeta, of_typed) = match report.kind {
        Kind::SolutionSet => (solutions::as_answer(report, general_notes), Html::default()),
        _ => (
            zeta::part(report, general_notes, act),
            solutions::beside_variety(report),
        ),
    };
    let parts = vec![
        report
            .summary()
            .map(|summary| paragraph("summary", summary.into()))
            .unwrap_or_default(),
        zeta,
        leading,
        matrix.unwrap_or_default(),
        cup_products.unwrap_or_default(),
        pictures(answer),
        trailing,
        of_typed,
        steps::part(&answer.steps, replay),
        html! { <export::TakeAway answer={answer.clone()} /> },
    ];
    html! { <article class="answer" aria-label="The answer">{ slots(parts) }</article> }
}

/// The notes that stand under the zeta function, and those that stand under the matrix.
fn notes(report: &Report, has_matrix: bool) -> [Html; 2] {
    let of_matrix = match &report.frobenius {
        Some(frobenius) if has_matrix => &frobenius.notes[..],
        _ => &[],
    };
    let (on_matrix, general): (Vec<_>, Vec<_>) = report
        .notes
        .iter()
        .partition(|note| of_matrix.contains(note));
    [general, on_matrix].map(|notes| {
        notes
            .into_iter()
            .map(|note| paragraph("note", prose(note)))
            .collect()
    })
}

fn pictures(answer: &Rc<Answer>) -> Html {
    let report = &answer.report;
    let mut figures = Vec::new();
    let mut gloss = String::new();
    if let Some(figure) = polygons::figure(report) {
        figures.push(figure);
        gloss += "The Newton polygon shows how divisible by p the eigenvalues are. ";
    }
    if let Some(figure) = points::figure(answer) {
        figures.push(figure);
        gloss += "Over a finite field, a curve is a scatter of points.";
    }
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
