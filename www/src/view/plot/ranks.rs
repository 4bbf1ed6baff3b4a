//! The share of each rank among the curves of one degree.

use yew::prelude::*;

use super::chart::{Chart, ticks};
use super::shapes::{line, path, rectangle};

const SIZE: [f64; 2] = [260.0, 210.0];
/// The axis of percentages goes at least this high.
const LEAST_TOP: f64 = 60.0;
/// Half the width of a bar, and of the line that marks Lauder's share, in ranks.
const HALF_BAR: f64 = 0.3;
const HALF_MARK: f64 = 0.42;

/// Entry r of `ours` and of `lauder` is the number of curves of rank r.
pub fn figure(degree: usize, ours: &[u64], lauder: Option<&[u64]>) -> Html {
    let percentages = |counts: &[u64]| {
        let total = counts.iter().sum::<u64>().max(1) as f64;
        counts
            .iter()
            .map(|count| 100.0 * *count as f64 / total)
            .collect::<Vec<f64>>()
    };
    let our_shares = percentages(ours);
    let his_shares = percentages(lauder.unwrap_or_default());
    let top = our_shares.iter().copied().fold(LEAST_TOP, f64::max);
    let chart = Chart {
        size: SIZE,
        x: [-0.6, ours.len() as f64 - 0.4],
        y: [0.0, top],
    };
    let bar = |(rank, share): (usize, &f64)| {
        rectangle(
            chart.at(rank as f64 - HALF_BAR, *share),
            chart.at(rank as f64 + HALF_BAR, 0.0),
        )
    };
    let mark = |(rank, share): (usize, &f64)| {
        line([-HALF_MARK, HALF_MARK].map(|side| chart.at(rank as f64 + side, *share)))
    };
    let heights = ticks(chart.y, 4.0, 1.0)
        .into_iter()
        .map(|(place, label)| (place, label + "%"))
        .collect();
    let mut shapes = chart.axes(ticks(chart.x, 8.0, 1.0), heights, "analytic rank");
    shapes.push(path(
        "bars",
        our_shares.iter().enumerate().map(bar).collect(),
    ));
    shapes.push(path(
        "curve",
        his_shares.iter().enumerate().map(mark).collect(),
    ));
    let caption = match lauder {
        Some(_) => format!("Degree {degree}. The lines are Lauder’s."),
        None => format!("Degree {degree}."),
    };
    super::figure(
        "ranks",
        SIZE,
        format!("The share of each rank in degree {degree}"),
        shapes,
        caption.into(),
    )
}
