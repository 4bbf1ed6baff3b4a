//! The points of a curve over a small field.

use std::rc::Rc;

use yew::prelude::*;
use zetascope::Report;

use super::chart::{Chart, Tick, ticks};
use super::group_law::GroupLaw;
use super::shapes::{dots, text};
use crate::job::Answer;
use crate::typeset::{field, math, with_superscripts};
use crate::view::widgets::counted;

const SIZE: [f64; 2] = [298.0, 300.0];
/// Up to this size of field, the places that are not on the curve are drawn too.
const MOST_LATTICE: usize = 32;
/// A longer name of an element has no room on an axis.
const MOST_CHARACTERS: usize = 4;
/// About this many elements are named on each axis.
const LABELS: usize = 7;

pub fn figure(answer: &Rc<Answer>) -> Option<Html> {
    answer.report.points.as_ref()?;
    Some(html! { <Figure answer={answer.clone()} /> })
}

#[derive(Properties, PartialEq)]
struct Props {
    answer: Rc<Answer>,
}

#[component]
fn Figure(Props { answer }: &Props) -> Html {
    let chosen = use_state(Vec::new);
    let setter = chosen.setter();
    use_effect_with(answer.json.clone(), move |_| setter.set(Vec::new()));
    drawn(&answer.report, &chosen).unwrap_or_default()
}

/// `chosen` holds up to two places in the list of points.
fn drawn(report: &Report, chosen: &UseStateHandle<Vec<usize>>) -> Option<Html> {
    let points = report.points.as_ref()?;
    let q = points.elements.len();
    let [across, up] = &points.coordinates;
    let range = [-0.7, q as f64 - 0.3];
    let chart = Chart {
        size: SIZE,
        x: range,
        y: range,
    };
    let name = |index: usize| with_superscripts(&points.elements[index]).replace(' ', "");
    let places: Vec<usize> = match report.n {
        1 => ticks(range, LABELS as f64, 1.0)
            .iter()
            .map(|(place, _)| *place as usize)
            .collect(),
        _ => (0..q).step_by(q / LABELS + 1).collect(),
    };
    let labels: Vec<Tick> = places
        .into_iter()
        .map(|index| (index as f64, name(index)))
        .filter(|(_, name)| name.chars().count() <= MOST_CHARACTERS)
        .collect();
    let mut shapes = chart.axes(labels.clone(), labels, across);
    shapes.push(text("", [38.0, 6.0], up.clone()));
    let place = |[x, y]: [usize; 2]| chart.at(x as f64, y as f64);
    if q <= MOST_LATTICE {
        let lattice = (0..q * q).map(|i| place([i / q, i % q]));
        shapes.push(dots("lattice", 1.6, lattice));
    }
    let diameter = (190.0 / q as f64).clamp(2.6, 10.0);
    shapes.push(dots(
        "on-curve",
        diameter,
        points.affine.iter().copied().map(place),
    ));
    let mut controls = Html::default();
    if let Some(law) = GroupLaw::of(report) {
        let count = points.affine.len();
        let valid: Vec<usize> = chosen
            .iter()
            .copied()
            .filter(|&point| point < count)
            .collect();
        let lesson = law.lesson(&valid);
        shapes.push(dots(
            "on-line",
            diameter * 0.6,
            lesson.line.into_iter().map(place),
        ));
        shapes.push(dots(
            "ringed",
            diameter + 6.0,
            lesson.ringed.into_iter().map(place),
        ));
        for (point, name) in lesson.named {
            let [x, y] = place(point);
            shapes.push(dots("chosen", diameter + 1.0, [[x, y]]));
            shapes.push(text("name", [x, y - diameter / 2.0 - 9.0], name.into()));
        }
        for (index, &point) in points.affine.iter().enumerate() {
            shapes.push(target(place(point), diameter, choosing(chosen, index)));
        }
        controls = html! {
            <>
                <span class="group-law" role="status">{ with_superscripts(&lesson.text) }</span>
                { stepping(chosen, 0, "Next P", count) }{ " " }{ stepping(chosen, 1, "Next Q", count) }
            </>
        };
    }
    let solutions = counted(points.affine.len(), "solution");
    let caption = html! {
        <>{ format!("The {solutions} ") }{ math(&format!("({across}, {up})")) }{ " over " }{ math(&field(&report.p, report.n)) }{ ", without the points at infinity." }{ controls }</>
    };
    Some(super::figure(
        "points",
        SIZE,
        format!("{solutions} in the affine plane"),
        shapes,
        caption,
    ))
}

/// The first click chooses P, the second Q, and the third begins again.
fn choosing(chosen: &UseStateHandle<Vec<usize>>, point: usize) -> Callback<MouseEvent> {
    let chosen = chosen.clone();
    Callback::from(move |_| match chosen[..] {
        [first] => chosen.set(vec![first, point]),
        _ => chosen.set(vec![point]),
    })
}

/// An unseen disc that takes the clicks on a point.
fn target([x, y]: [f64; 2], diameter: f64, onclick: Callback<MouseEvent>) -> Html {
    let radius = (diameter * 0.8).max(4.0);
    html! { <circle class="target" cx={format!("{x:.1}")} cy={format!("{y:.1}")} r={format!("{radius:.1}")} {onclick} /> }
}

/// The way by keyboard: a button that moves choice number `place` through all the points.
fn stepping(
    chosen: &UseStateHandle<Vec<usize>>,
    place: usize,
    label: &'static str,
    count: usize,
) -> Html {
    let disabled = chosen.len() < place;
    let chosen = chosen.clone();
    let onclick = move |_| {
        let next = chosen.get(place).map_or(0, |point| (point + 1) % count);
        chosen.set(chosen.iter().copied().take(place).chain([next]).collect());
    };
    html! { <button type="button" class="save" {disabled} {onclick}>{ label }</button> }
}
