//! The points of a curve over a small field.

use yew::prelude::*;
use zetascope::Report;

use super::chart::{Chart, Tick, ticks};
use super::shapes::{dots, text};
use crate::typeset::{field, math, with_superscripts};
use crate::view::widgets::counted;

const SIZE: [f64; 2] = [298.0, 300.0];
/// Up to this size of field, the places that are not on the curve are drawn too.
const MOST_LATTICE: usize = 32;
/// A longer name of an element has no room on an axis.
const MOST_CHARACTERS: usize = 4;
/// About this many elements are named on each axis.
const LABELS: usize = 7;

pub fn figure(report: &Report) -> Option<Html> {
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
    let solutions = counted(points.affine.len(), "solution");
    let caption = html! {
        <>{ format!("The {solutions} ") }{ math(&format!("({across}, {up})")) }{ " over " }{ math(&field(&report.p, report.n)) }{ ", without the points at infinity." }</>
    };
    Some(super::figure(
        "points",
        SIZE,
        format!("{solutions} in the affine plane"),
        shapes,
        caption,
    ))
}
