//! The eigenvalues of Frobenius on their circle.

use yew::prelude::*;
use zetascope::Report;

use crate::typeset::{math, power};

const RADIUS: f64 = 100.0;
/// Angles closer than this are drawn as one eigenvalue with a multiplicity.
const SAME_ANGLE: f64 = 1e-6;

pub fn figure(report: &Report) -> Html {
    let count = report.eigenvalue_angles.len();
    if count == 0 {
        return Html::default();
    }
    let mut angles = report.eigenvalue_angles.clone();
    angles.sort_by(f64::total_cmp);
    let size = (22.0 / (count as f64).sqrt()).clamp(1.6, 5.0);
    let eigenvalue = |equal: &[f64]| {
        let at = |radius: f64| (format!("{:.2}", radius * equal[0].cos()), format!("{:.2}", -radius * equal[0].sin()));
        let ((x, y), (label_x, label_y)) = (at(RADIUS), at(RADIUS + 18.0));
        html! {
            <g>
                <line class="ray" x2={x.clone()} y2={y.clone()} />
                <circle class="eigenvalue" cx={x} cy={y} r={size.to_string()} />
                if equal.len() > 1 {
                    <text x={label_x} y={label_y}>{ format!("×{}", equal.len()) }</text>
                }
            </g>
        }
    };
    let halves = report.n * report.dimension;
    let radius = match halves {
        1 => format!("√{}", report.p),
        _ if halves.is_multiple_of(2) => power(&report.p, halves / 2),
        _ => format!("{}√{}", power(&report.p, halves / 2), report.p),
    };
    html! {
        <figure class="circle">
            <svg viewBox="-132 -128 264 256" role="img" aria-label={format!("{count} eigenvalues on a circle in the complex plane")}>
                <path class="axes" d="M-110 0H110M0 -110V110" />
                <circle class="rim" r={RADIUS.to_string()} />
                { for angles.chunk_by(|a, b| b - a < SAME_ANGLE).map(eigenvalue) }
            </svg>
            <figcaption>{ format!("The {count} eigenvalues of Frobenius, on the circle of radius ") }{ math(&radius) }{ "." }</figcaption>
        </figure>
    }
}
