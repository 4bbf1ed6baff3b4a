//! The normalised traces of a sweep: their histogram, and each in its place.

use yew::prelude::*;
use zetascope::experiment::{Sample, Sweep, sato_tate_density};

use super::chart::{Chart, ticks};
use super::shapes::{dot_diameter, dots, line, path, rectangle, text};

const SIZE: [f64; 2] = [400.0, 290.0];
const DENSITY_POINTS: usize = 120;
/// Past this many samples the scatter plot shows an even selection.
const MOST_DOTS: usize = 3000;
/// The axis of traces reaches at least this far, where Weil's bound allows.
const LEAST_REACH: f64 = 4.0;
/// The axis of densities goes at least this high.
const LEAST_TOP: f64 = 0.2;
/// The middle bin may tower over the rest, and is cut short at this many times their height.
const MOST_TOWERING: f64 = 1.6;
/// The gap on either side of a bar, as a share of its bin.
const BAR_GAP: f64 = 0.06;

/// Half the width of the axis of traces. In a high genus it is well inside Weil's bound, as the traces are.
fn reach(sweep: &Sweep, samples: &[(f64, &Sample)]) -> f64 {
    let largest = samples
        .iter()
        .filter_map(|(_, sample)| sample.normalised_trace)
        .map(f64::abs)
        .fold(0.0, f64::max);
    largest
        .ceil()
        .max(LEAST_REACH)
        .min(sweep.degree.max(1) as f64)
}

/// About the square root of the number of samples. An odd number puts the traces that are zero in the middle of a bin.
fn bin_count(samples: usize) -> usize {
    let rough = ((samples as f64).sqrt() * 1.1).clamp(9.0, 81.0) as usize;
    rough | 1
}

/// Points on the Sato–Tate density of a generic curve of this genus.
fn density(genus: usize, reach: f64) -> Vec<[f64; 2]> {
    let places =
        (0..=DENSITY_POINTS).map(|i| reach * (2.0 * i as f64 / DENSITY_POINTS as f64 - 1.0));
    places.map(|x| [x, sato_tate_density(genus, x)]).collect()
}

/// The top of the axis of densities: the next tenth above what is drawn, with some room.
fn top_of_axis(heights: &[f64], density: &[[f64; 2]]) -> f64 {
    let middle = heights.len() / 2;
    let others = heights[..middle].iter().chain(&heights[middle + 1..]);
    let tallest = others
        .chain(density.iter().map(|[_, y]| y))
        .copied()
        .fold(LEAST_TOP, f64::max);
    let shown = heights[middle].clamp(tallest, MOST_TOWERING * tallest);
    (shown * 10.5).ceil() / 10.0
}

/// The samples so far, of `total`, each with its place along the sweep.
pub fn histogram(sweep: &Sweep, samples: &[(f64, &Sample)], total: usize) -> Html {
    let reach = reach(sweep, samples);
    let bins = bin_count(total);
    let width = 2.0 * reach / bins as f64;
    let traces: Vec<f64> = samples
        .iter()
        .filter_map(|(_, sample)| sample.normalised_trace)
        .collect();
    let mut heights = vec![0.0; bins];
    for trace in &traces {
        let bin = ((trace + reach) / width) as usize;
        heights[bin.min(bins - 1)] += 1.0 / (traces.len() as f64 * width);
    }
    let genus = sweep.genus.filter(|genus| *genus > 0);
    let density = genus.map_or_else(Vec::new, |genus| density(genus, reach));
    let top = top_of_axis(&heights, &density);
    let chart = Chart {
        size: SIZE,
        x: [-reach, reach],
        y: [0.0, top],
    };
    let mut bars = String::new();
    for (bin, &height) in heights.iter().enumerate() {
        if height > 0.0 {
            let left = -reach + bin as f64 * width;
            let corner = chart.at(left + BAR_GAP * width, height.min(top));
            bars += &rectangle(corner, chart.at(left + (1.0 - BAR_GAP) * width, 0.0));
        }
    }
    let mut shapes = chart.axes(
        ticks(chart.x, 8.0, 1.0),
        ticks(chart.y, 5.0, 0.0),
        "normalised trace",
    );
    shapes.push(path("bars", bars));
    let curve = line(density.iter().map(|&[x, y]| chart.at(x, y)));
    shapes.push(path("curve density", curve));
    if heights[bins / 2] > top {
        let [x, y] = chart.at(0.0, top);
        let share = format!("↑ {:.0}% of all", 100.0 * heights[bins / 2] * width);
        shapes.push(text("", [x, y - 8.0], share));
    }
    let mut caption = format!("The histogram of {} normalised traces", traces.len());
    if let Some(genus) = genus {
        caption +=
            &format!(", against the Sato–Tate density of a generic curve of genus\u{A0}{genus}");
    }
    caption.push('.');
    super::figure(
        "histogram",
        SIZE,
        "The histogram of the normalised traces".to_owned(),
        shapes,
        caption.into(),
    )
}

/// `end` is the last place along the sweep, and `title` what a place is. `bad` is the word for a sample with no trace.
pub fn scatter(
    sweep: &Sweep,
    samples: &[(f64, &Sample)],
    end: f64,
    title: &str,
    bad: &str,
) -> Html {
    let reach = reach(sweep, samples);
    let chart = Chart {
        size: SIZE,
        x: [-0.02 * end, 1.02 * end],
        y: [-reach, reach],
    };
    let stride = samples.len() / MOST_DOTS + 1;
    let places = |keep: fn(&Sample) -> bool, stride: usize| {
        let kept = samples
            .iter()
            .filter(move |(_, sample)| keep(sample))
            .step_by(stride);
        kept.map(|(place, sample)| chart.at(*place, sample.normalised_trace.unwrap_or_default()))
            .collect::<Vec<_>>()
    };
    let plain = places(
        |sample| sample.bad.is_none() && !sample.supersingular,
        stride,
    );
    let supersingular = places(|sample| sample.supersingular, stride);
    let crosses = places(|sample| sample.bad.is_some(), 1)
        .into_iter()
        .take(MOST_DOTS)
        .map(|[x, y]| format!("M{:.1} {:.1}l7 7m0 -7l-7 7", x - 3.5, y - 3.5));
    let diameter = dot_diameter(samples.len(), 70.0, 1.8..=6.0);
    let mut shapes = chart.axes(ticks([0.0, end], 5.0, 1.0), ticks(chart.y, 8.0, 1.0), title);
    shapes.extend([
        dots("faint", diameter, plain),
        dots("supersingular", diameter + 2.5, supersingular),
        path("crosses", crosses.collect()),
    ]);
    let selection = if stride > 1 {
        format!("One normalised trace in {stride}")
    } else {
        "Each normalised trace".to_owned()
    };
    let caption =
        format!("{selection}. The large coloured dots are supersingular, and the crosses {bad}.");
    super::figure(
        "traces",
        SIZE,
        format!("The normalised traces against {title}"),
        shapes,
        caption.into(),
    )
}
