//! The Newton polygon over the Hodge polygon.

use yew::prelude::*;
use zetascope::{Report, Slope};

use super::chart::{Chart, ticks};
use super::shapes::{dots, line, path};

const SIZE: [f64; 2] = [340.0, 300.0];

pub fn figure(report: &Report) -> Option<Html> {
    let newton = corners(report.newton_polygon.iter().map(|side| {
        let [rise, run] = side.slope;
        (rise as f64 / run as f64, side.multiplicity)
    }));
    let hodge_sides = report.hodge_numbers.iter().enumerate();
    let hodge = corners(hodge_sides.map(|(slope, length)| (slope as f64, *length)));
    let [width, height] = *newton.last().filter(|[width, _]| *width > 0.0)?;
    let chart = Chart {
        size: SIZE,
        x: [0.0, width],
        y: [0.0, height.max(1.0)],
    };
    let place = |&[x, y]: &[f64; 2]| chart.at(x, y);
    let mut shapes = chart.axes(
        ticks(chart.x, 8.0, 1.0),
        ticks(chart.y, 6.0, 1.0),
        "power of T",
    );
    shapes.extend([
        path(
            "area",
            line(newton.iter().chain(hodge.iter().rev()).map(place)),
        ),
        path("stroke newton", line(newton.iter().map(place))),
        path("curve dashed hodge", line(hodge.iter().map(place))),
        dots("", 7.0, newton.iter().map(place)),
    ]);
    let slopes: Vec<String> = report.newton_polygon.iter().map(slope_text).collect();
    let slopes = slopes.join(", ");
    let relation = if newton == hodge {
        "coincides with"
    } else {
        "lies on or above"
    };
    let caption = format!(
        "The Newton polygon, with slopes {slopes}. It {relation} the dashed Hodge polygon."
    );
    Some(super::figure(
        "polygons",
        SIZE,
        "The Newton polygon over the Hodge polygon".to_owned(),
        shapes,
        caption.into(),
    ))
}

fn slope_text(side: &Slope) -> String {
    let multiplicity = side.multiplicity;
    match side.slope {
        [rise, 1] => format!("{rise} (×{multiplicity})"),
        [rise, run] => format!("{rise}/{run} (×{multiplicity})"),
    }
}

/// From the origin, along sides with these slopes and lengths.
fn corners(sides: impl Iterator<Item = (f64, usize)>) -> Vec<[f64; 2]> {
    let mut corners = vec![[0.0, 0.0]];
    for (slope, length) in sides.filter(|(_, length)| *length > 0) {
        let [x, y] = corners[corners.len() - 1];
        corners.push([x + length as f64, y + slope * length as f64]);
    }
    corners
}
