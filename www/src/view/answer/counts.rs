//! The point counts within their Weil bounds, the singular points, and the checks.

use yew::prelude::*;
use zetascope::{Report, SingularPoint};

use crate::typeset::{field, math, prose};
use crate::view::plot::gauge;
use crate::view::widgets::{Column, abridge, heading, section, table};

/// A line may break inside a longer count.
const MOST_UNBROKEN_DIGITS: usize = 16;
const MOST_DIGITS: usize = 30;

pub fn part(report: &Report) -> Html {
    let checks: Vec<Html> = report
        .checks
        .iter()
        .filter(|check| check.passed)
        .map(|check| prose(&check.name))
        .collect();
    let (title, gloss) = match (report.point_counts.is_empty(), checks.is_empty()) {
        (true, true) => return Html::default(),
        (true, false) => ("Checks", "Every answer is tested before it is shown."),
        _ => (
            "Points",
            "The solutions over each extension of the field, on the smooth model with its points at infinity.",
        ),
    };
    let singular = report.singular_points.iter().map(singular_point).collect();
    let body = html! {
        <>
            if !report.point_counts.is_empty() {
                { counts(report) }
            }
            <div class="lists">
                { list("singular-points", "Singular points of the plane curve", singular) }
                { list("checks", "Checks passed", checks) }
            </div>
        </>
    };
    section("counts", title, gloss.into(), body)
}

fn counts(report: &Report) -> Html {
    let plane = &report.plane_point_counts;
    let has_bounds = !report.eigenvalue_angles.is_empty();
    let mut columns = vec![Column::plain("Field")];
    if plane.is_empty() {
        columns.push(Column::count("Points"));
    } else {
        columns.push(Column::count("Smooth curve"));
        columns.push(Column::styled("Plane curve", "count plane"));
    }
    if has_bounds {
        columns.push(Column::styled("Within Weil’s bounds", "bound"));
    }
    let mut rows = Vec::new();
    for (index, count) in report.point_counts.iter().enumerate() {
        let degree = index + 1;
        let mut cells = vec![
            heading(&field(&report.p, report.n * degree)),
            number(count, degree),
        ];
        if let Some(count) = plane.get(index) {
            cells.push(number(count, degree));
        }
        if has_bounds {
            cells.push(gauge::count(share_of_bound(report, degree)));
        }
        rows.push(cells);
    }
    table("Point counts", &columns, rows)
}

/// Only the count over the field itself is always written out. The report has every digit.
pub fn number(decimal: &str, degree: usize) -> Html {
    let digits = decimal.len();
    if degree > 1 && digits > MOST_DIGITS {
        return html! { <>{ abridge(decimal, MOST_UNBROKEN_DIGITS) }{ " " }<span class="caption tied">{ format!("({digits} digits)") }</span></> };
    }
    html! { <span class={classes!((digits > MOST_UNBROKEN_DIGITS).then_some("long-number"))}>{ decimal }</span> }
}

/// Where the count over F_(q^k) lies between Weil's lower bound, −1, and his upper bound, 1.
fn share_of_bound(report: &Report, k: usize) -> f64 {
    let angles = &report.eigenvalue_angles;
    let mean = angles
        .iter()
        .map(|angle| (k as f64 * angle).cos())
        .sum::<f64>()
        / angles.len() as f64;
    if report.dimension % 2 == 1 {
        -mean
    } else {
        mean
    }
}

fn singular_point(singular: &SingularPoint) -> Html {
    let SingularPoint {
        point,
        degree,
        multiplicity,
        ..
    } = singular;
    let conjugates = if *degree > 1 {
        format!("{degree} conjugates of ")
    } else {
        String::new()
    };
    html! { <>{ math(point) }<span class="caption">{ format!(" {conjugates}multiplicity {multiplicity}") }</span></> }
}

fn list(class: &'static str, title: &'static str, items: Vec<Html>) -> Html {
    if items.is_empty() {
        return Html::default();
    }
    html! { <div {class}><h3>{ title }</h3><ul>{ for items.into_iter().map(|item| html! { <li>{ item }</li> }) }</ul></div> }
}
