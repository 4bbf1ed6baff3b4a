//! A Newton polytope of three dimensions, seen from a little above.

use yew::prelude::*;
use zetascope::Wireframe;

use super::shapes::{dot_diameter, dots, line, path};

const SIZE: [f64; 2] = [340.0, 260.0];
const MARGIN: f64 = 14.0;
/// Where the three axes point in the picture. No short lattice vector lies along the line of sight.
const AXES: [[f64; 2]; 3] = [[0.93, 0.16], [-0.37, 0.41], [0.0, -0.9]];

pub fn figure(wireframe: &Wireframe) -> Html {
    let places = fitted(wireframe.terms.iter().map(projected).collect());
    let edge = |ends: &[usize; 2]| line(ends.map(|end| places[end]));
    let diameter = dot_diameter(places.len(), 30.0, 3.0..=8.0);
    let shapes = vec![
        path("curve", wireframe.edges.iter().map(edge).collect()),
        dots("", diameter, places.iter().copied()),
    ];
    let caption = format!(
        "The Newton polytope, with its {} edges, and a dot for each of the {} terms.",
        wireframe.edges.len(),
        places.len()
    );
    let description = "The Newton polytope".to_owned();
    super::figure("polytope", SIZE, description, shapes, caption.into())
}

fn projected(point: &[i64; 3]) -> [f64; 2] {
    [0, 1].map(|i| (0..3).map(|axis| point[axis] as f64 * AXES[axis][i]).sum())
}

/// Scaled and moved to the middle of the picture.
fn fitted(places: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    let extreme = |pick: fn(f64, f64) -> f64| {
        let along = |i: usize| places.iter().map(|place| place[i]).reduce(pick);
        [0, 1].map(|i| along(i).unwrap_or(0.0))
    };
    let low = extreme(f64::min);
    let high = extreme(f64::max);
    let room = |i: usize| (SIZE[i] - 2.0 * MARGIN) / (high[i] - low[i]);
    let scale = room(0).min(room(1));
    let fit = |place: &[f64; 2]| {
        [0, 1].map(|i| SIZE[i] / 2.0 + scale * (place[i] - (low[i] + high[i]) / 2.0))
    };
    places.iter().map(fit).collect()
}
