//! The point counts within their Weil bounds, and the checks.

use yew::prelude::*;
use zetascope::{Kind, Report};

use super::{heading, scroller, section};
use crate::typeset::{field, prose};

pub fn part(report: &Report) -> Html {
    let bounded = report.kind != Kind::CurveOverFunctionField && !report.eigenvalue_angles.is_empty();
    let row = |(index, count): (usize, &String)| {
        html! {
            <tr>
                <th scope="row">{ heading(&field(&report.p, report.n * (index + 1))) }</th>
                <td class="count">{ count }</td>
                if bounded {
                    <td class="bound">{ gauge(share_of_bound(report, index + 1)) }</td>
                }
            </tr>
        }
    };
    let table = html! {
        <table class="ruled">
            <thead><tr>
                <th scope="col">{ "Field" }</th>
                <th scope="col" class="count">{ "Points" }</th>
                if bounded {
                    <th scope="col" class="bound">{ "Within Weil’s bounds" }</th>
                }
            </tr></thead>
            <tbody>{ for report.point_counts.iter().enumerate().map(row) }</tbody>
        </table>
    };
    let body = html! {
        <>
            if !report.point_counts.is_empty() {
                { scroller("Point counts", table) }
            }
            if !report.checks.is_empty() {
                <div class="checks">
                    <h3>{ "Checks passed" }</h3>
                    <ul>
                        for check in report.checks.iter().filter(|check| check.passed) {
                            <li>{ prose(&check.name) }</li>
                        }
                    </ul>
                </div>
            }
        </>
    };
    match (report.point_counts.is_empty(), report.checks.is_empty()) {
        (true, true) => Html::default(),
        (true, false) => section("counts", "Checks", "Every answer is tested before it is shown.".into(), body),
        _ => {
            section("counts", "Points", "On the smooth projective model, so with the points at infinity.".into(), body)
        }
    }
}

/// Where the count over F_(q^k) lies between Weil's lower bound, −1, and his upper bound, 1.
fn share_of_bound(report: &Report, k: usize) -> f64 {
    let angles = &report.eigenvalue_angles;
    let mean = angles.iter().map(|angle| (k as f64 * angle).cos()).sum::<f64>() / angles.len() as f64;
    if report.dimension % 2 == 1 { -mean } else { mean }
}

fn gauge(share: f64) -> Html {
    let label = format!("{:.0}% of the way from the lower bound to the upper", 50.0 * (1.0 + share));
    let x = format!("{:.1}", 70.0 * share);
    html! {
        <svg class="gauge" viewBox="-76 -7 152 14" role="img" aria-label={label}>
            <path class="axes" d="M-70 -5V5M70 -5V5M0 -3V3M-70 0H70" />
            <line class="excess" x2={x.clone()} />
            <circle class="eigenvalue" cx={x} r="3.5" />
        </svg>
    }
}
