//! The elements of a picture. A place is its x and y, in the picture's own units.

use std::ops::RangeInclusive;

use yew::prelude::*;

pub fn path(class: &'static str, outline: String) -> Html {
    html! { <path {class} d={outline} /> }
}

pub fn text(class: &'static str, [x, y]: [f64; 2], content: String) -> Html {
    html! { <text {class} x={format!("{x:.1}")} y={format!("{y:.1}")}>{ content }</text> }
}

/// The outline through these places.
pub fn line(places: impl IntoIterator<Item = [f64; 2]>) -> String {
    let mut outline = String::new();
    for [x, y] in places {
        let command = if outline.is_empty() { 'M' } else { 'L' };
        outline += &format!("{command}{x:.1} {y:.1}");
    }
    outline
}

pub fn rectangle([left, top]: [f64; 2], [right, bottom]: [f64; 2]) -> String {
    format!("M{left:.1} {top:.1}H{right:.1}V{bottom:.1}H{left:.1}z")
}

/// Any number of discs as one element.
pub fn dots(
    class: &'static str,
    diameter: f64,
    places: impl IntoIterator<Item = [f64; 2]>,
) -> Html {
    let outline: String = places
        .into_iter()
        .map(|[x, y]| format!("M{x:.1} {y:.1}h0"))
        .collect();
    html! { <path class={classes!("dots", class)} stroke-width={format!("{diameter:.1}")} d={outline} /> }
}

/// The diameter at which `count` discs take as much ink as one of diameter `total`, within limits.
pub fn dot_diameter(count: usize, total: f64, limits: RangeInclusive<f64>) -> f64 {
    (total / (count.max(1) as f64).sqrt()).clamp(*limits.start(), *limits.end())
}
