//! An interval small enough for a cell of a table. A place in it runs from −1 to 1.

use yew::prelude::*;

use super::shapes::{dots, path};

const HALF_WIDTH: f64 = 70.0;

/// A point count between Weil's bounds.
pub fn count(place: f64) -> Html {
    let x = HALF_WIDTH * place;
    let label = format!(
        "{:.0}% of the way from the lower bound to the upper",
        50.0 * (1.0 + place)
    );
    let marks = [
        path("stroke", format!("M0 0H{x:.1}")),
        dots("", 7.0, [[x, 0.0]]),
    ];
    gauge(label, marks)
}

/// The candidates for a coefficient, or a band where they are too many to tell apart.
pub fn candidates(places: Option<Vec<f64>>, label: String) -> Html {
    let Some(places) = places else {
        let band = path("band", format!("M-{HALF_WIDTH} 0H{HALF_WIDTH}"));
        return gauge(label, [band]);
    };
    let (class, diameter) = if places.len() == 1 {
        ("", 8.0)
    } else {
        ("faint", (90.0 / places.len() as f64).min(5.0))
    };
    let places = places.iter().map(|place| [HALF_WIDTH * place, 0.0]);
    gauge(label, [dots(class, diameter, places)])
}

fn gauge(label: String, marks: impl Into<Vec<Html>>) -> Html {
    html! {
        <svg class="plot gauge" viewBox="-76 -7 152 14" role="img" aria-label={label}>
            { path("axes", "M-70 -5V5M70 -5V5M0 -3V3M-70 0H70".to_owned()) }
            { for marks.into() }
        </svg>
    }
}
