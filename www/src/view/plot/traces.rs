//! The normalised traces of a sweep: their histogram, and each in its place.

use yew::prelude::*;
use zetascope::experiment::{Sample, Sweep, sato_tate_density};

use super::{Chart, dots, line, path, rectangle, text, ticks};

const SIZE: [f64; 2] = [400.0, 290.0];
const DENSITY_POINTS: usize = 120;
/// Past this many samples the scatter plot shows an even selection.
const MOST_DOTS: usize = 3000;

/// Half the width of the axis of traces. In a high genus it is well inside Weil's bound, as the traces are.
fn reach(sweep: &Sweep, samples: &[(f64, &Sample)]) -> f64 {
    let largest = samples
        .iter()
        .filter_map(|(_, sample)| sample.normalised_trace)
        .map(f64::abs)
        .fold(0.0, f64::max);
    largest.ceil().max(4.0).min(sweep.degree.max(1) as f64)
}

/// The samples so far, of `total`, each with its place along the sweep.
pub fn histogram(sweep: &Sweep, samples: &[(f64, &Sample)], total: usize) -> Html {
    let reach = reach(sweep, samples);
    // An odd number puts the traces that are exactly zero in the middle of a bin.
    let bins = ((total as f64).sqrt() * 1.1).clamp(9.0, 81.0) as usize | 1;
    let width = 2.0 * reach / bins as f64;
    let traces: Vec<f64> = samples
        .iter()
        .filter_map(|(_, sample)| sample.normalised_trace)
        .collect();
    let mut heights = vec![0.0; bins];
    for trace in &traces {
        heights[(((trace + reach) / width) as usize).min(bins - 1)] +=
            1.0 / (traces.len() as f64 * width);
    }
    let genus = sweep.genus.filter(|genus| *genus > 0);
    let places =
        (0..=DENSITY_POINTS).map(|i| reach * (2.0 * i as f64 / DENSITY_POINTS as f64 - 1.0));
    let density: Vec<[f64; 2]> = places
        .filter_map(|x| Some([x, sato_tate_density(genus?, x)]))
        .collect();
    // The middle bin may tower over the rest, and is then cut short.
    let others = heights
        .iter()
        .enumerate()
        .filter(|(bin, _)| *bin != bins / 2)
        .map(|(_, height)| *height);
    let tallest = others
        .chain(density.iter().map(|[_, y]| *y))
        .fold(0.2, f64::max);
    let top = (heights[bins / 2].clamp(tallest, 1.6 * tallest) * 10.5).ceil() / 10.0;
    let chart = Chart {
        size: SIZE,
        x: [-reach, reach],
        y: [0.0, top],
    };
    let bar = |(bin, height): (usize, &f64)| {
        let left = -reach + bin as f64 * width;
        rectangle(
            chart.at(left + 0.06 * width, height.min(top)),
            chart.at(left + 0.94 * width, 0.0),
        )
    };
    let mut shapes = chart.axes(
        ticks(chart.x, 8.0, 1.0),
        ticks(chart.y, 5.0, 0.0),
        "normalised trace",
    );
    shapes.push(path(
        "bars",
        heights
            .iter()
            .enumerate()
            .filter(|(_, height)| **height > 0.0)
            .map(bar)
            .collect(),
    ));
    shapes.push(path(
        "curve density",
        line(&mut density.iter().map(|&[x, y]| chart.at(x, y))),
    ));
    if heights[bins / 2] > top {
        let [x, y] = chart.at(0.0, top);
        shapes.push(text(
            "",
            [x, y - 8.0],
            format!("↑ {:.0}% of all", 100.0 * heights[bins / 2] * width),
        ));
    }
    let against = genus.map(|genus| {
        format!(", against the Sato–Tate density of a generic curve of genus\u{A0}{genus}")
    });
    let caption = format!(
        "The histogram of {} normalised traces{}.",
        traces.len(),
        against.unwrap_or_default()
    );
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
    let diameter = (70.0 / (samples.len().max(1) as f64).sqrt()).clamp(1.8, 6.0);
    let crosses = places(|sample| sample.bad.is_some(), 1)
        .into_iter()
        .take(MOST_DOTS);
    let mut shapes = chart.axes(ticks([0.0, end], 5.0, 1.0), ticks(chart.y, 8.0, 1.0), title);
    shapes.extend([
        dots(
            "faint",
            diameter,
            &mut places(
                |sample| sample.bad.is_none() && !sample.supersingular,
                stride,
            )
            .into_iter(),
        ),
        dots(
            "supersingular",
            diameter + 2.5,
            &mut places(|sample| sample.supersingular, stride).into_iter(),
        ),
        path(
            "crosses",
            crosses
                .map(|[x, y]| format!("M{:.1} {:.1}l7 7m0 -7l-7 7", x - 3.5, y - 3.5))
                .collect(),
        ),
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
