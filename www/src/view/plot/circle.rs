//! The eigenvalues of Frobenius on their circle.

use yew::prelude::*;
use zetascope::Report;

use super::{dots, line, path, text};
use crate::typeset::{power, prose};

const RADIUS: f64 = 100.0;
const CENTRE: [f64; 2] = [134.0, 126.0];
/// Angles closer than this are drawn as one eigenvalue with a multiplicity.
const SAME_ANGLE: f64 = 1e-6;

pub fn figure(report: &Report) -> Option<Html> {
    let count = Some(report.eigenvalue_angles.len()).filter(|count| *count > 0)?;
    let [x, y] = CENTRE;
    let at = |radius: f64, angle: f64| [x + radius * angle.cos(), y - radius * angle.sin()];
    let mut distinct: Vec<(f64, usize)> = Vec::new();
    for &angle in &report.eigenvalue_angles {
        match distinct
            .iter_mut()
            .find(|(other, _)| ((angle - other) / 2.0).sin().abs() < SAME_ANGLE)
        {
            Some((_, multiplicity)) => *multiplicity += 1,
            None => distinct.push((angle, 1)),
        }
    }
    let rays = distinct
        .iter()
        .map(|&(angle, _)| line(&mut [CENTRE, at(RADIUS, angle)].into_iter()));
    let diameter = (44.0 / (distinct.len() as f64).sqrt()).clamp(3.2, 10.0);
    let mut shapes = vec![
        path(
            "axes",
            format!("M{} {y}h216M{x} {}v216", x - 108.0, y - 108.0),
        ),
        html! { <circle class="curve" cx={x.to_string()} cy={y.to_string()} r={RADIUS.to_string()} /> },
        path("ray", rays.collect()),
        dots(
            "eigenvalues",
            diameter,
            &mut distinct.iter().map(|&(angle, _)| at(RADIUS, angle)),
        ),
    ];
    let repeated = distinct
        .iter()
        .filter(|(_, multiplicity)| *multiplicity > 1);
    shapes.extend(repeated.map(|&(angle, multiplicity)| {
        text("", at(RADIUS + 19.0, angle), format!("×{multiplicity}"))
    }));
    let halves = report.n * report.dimension;
    let radius = match halves {
        1 => format!("√{}", report.p),
        _ if halves.is_multiple_of(2) => power(&report.p, halves / 2),
        _ => format!("{}√{}", power(&report.p, halves / 2), report.p),
    };
    let eigenvalues = crate::view::counted(count, "eigenvalue");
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
