//! The eigenvalues of Frobenius on their circle.

use yew::prelude::*;
use zetascope::Report;

use super::shapes::{dot_diameter, dots, line, path, text};
use crate::typeset::{power, prose};
use crate::view::widgets::counted;

const RADIUS: f64 = 100.0;
const CENTRE: [f64; 2] = [134.0, 126.0];
/// How far the axes and the multiplicities stand out from the centre.
const AXIS_REACH: f64 = RADIUS + 8.0;
const LABEL_RADIUS: f64 = RADIUS + 19.0;
/// Angles closer than this are drawn as one eigenvalue with a multiplicity.
const SAME_ANGLE: f64 = 1e-6;

pub fn figure(report: &Report) -> Option<Html> {
    if report.eigenvalue_angles.is_empty() {
        return None;
    }
    let [x, y] = CENTRE;
    let at = |radius: f64, angle: f64| [x + radius * angle.cos(), y - radius * angle.sin()];
    let distinct = with_multiplicities(&report.eigenvalue_angles);
    let places = distinct.iter().map(|&(angle, _)| at(RADIUS, angle));
    let rays = places.clone().map(|place| line([CENTRE, place]));
    let axes = line([[x - AXIS_REACH, y], [x + AXIS_REACH, y]])
        + &line([[x, y - AXIS_REACH], [x, y + AXIS_REACH]]);
    let mut shapes = vec![
        path("axes", axes),
        html! { <circle class="curve" cx={x.to_string()} cy={y.to_string()} r={RADIUS.to_string()} /> },
        path("ray", rays.collect()),
        dots(
            "eigenvalues",
            dot_diameter(distinct.len(), 44.0, 3.2..=10.0),
            places,
        ),
    ];
    for &(angle, multiplicity) in &distinct {
        if multiplicity > 1 {
            shapes.push(text(
                "",
                at(LABEL_RADIUS, angle),
                format!("×{multiplicity}"),
            ));
        }
    }
    let eigenvalues = counted(report.eigenvalue_angles.len(), "eigenvalue");
    let radius = radius_text(report);
    let caption = prose(&format!(
        "The {eigenvalues} of Frobenius, on the circle of radius {radius} about 0."
    ));
    Some(super::figure(
        "circle",
        [2.0 * x, 2.0 * y],
        format!("{eigenvalues} on a circle in the complex plane"),
        shapes,
        caption,
    ))
}

fn with_multiplicities(angles: &[f64]) -> Vec<(f64, usize)> {
    let mut distinct: Vec<(f64, usize)> = Vec::new();
    for &angle in angles {
        match distinct
            .iter_mut()
            .find(|(other, _)| ((angle - other) / 2.0).sin().abs() < SAME_ANGLE)
        {
            Some((_, multiplicity)) => *multiplicity += 1,
            None => distinct.push((angle, 1)),
        }
    }
    distinct
}

/// q^(w/2), in plain notation.
fn radius_text(report: &Report) -> String {
    let halves = report.n * report.dimension;
    match halves {
        1 => format!("√{}", report.p),
        _ if halves.is_multiple_of(2) => power(&report.p, halves / 2),
        _ => format!("{}√{}", power(&report.p, halves / 2), report.p),
    }
}
