//! Coordinates and axes.

use yew::prelude::*;

use super::shapes::{path, text};
use crate::typeset::integer;

/// Round the box of a chart, for its labels: left, top, right, bottom.
const MARGINS: [f64; 4] = [38.0, 16.0, 14.0, 38.0];

/// A box of coordinates, in a picture of this `size`.
pub struct Chart {
    pub size: [f64; 2],
    pub x: [f64; 2],
    pub y: [f64; 2],
}

/// A place on an axis, and its label.
pub type Tick = (f64, String);

impl Chart {
    pub fn at(&self, x: f64, y: f64) -> [f64; 2] {
        let [left, top, right, bottom] = MARGINS;
        let share = |value: f64, [low, high]: [f64; 2]| (value - low) / (high - low);
        [
            left + share(x, self.x) * (self.size[0] - left - right),
            top + (1.0 - share(y, self.y)) * (self.size[1] - top - bottom),
        ]
    }

    /// The axes with their labels, the title of the lower one, and a faint rule at each height.
    pub fn axes(&self, across: Vec<Tick>, up: Vec<Tick>, title: &str) -> Vec<Html> {
        let [left, bottom] = self.at(self.x[0], self.y[0]);
        let [right, top] = self.at(self.x[1], self.y[1]);
        let mut outline = format!("M{left} {top}V{bottom}H{right}");
        let mut rules = String::new();
        let mut shapes = vec![text(
            "",
            [(left + right) / 2.0, bottom + 30.0],
            title.to_owned(),
        )];
        for (value, label) in across {
            let [x, _] = self.at(value, 0.0);
            outline += &format!("M{x:.1} {bottom}v4");
            shapes.push(text("", [x, bottom + 14.0], label));
        }
        for (value, label) in up {
            let [_, y] = self.at(0.0, value);
            rules += &format!("M{left} {y:.1}H{right}");
            shapes.push(text("end", [left - 6.0, y], label));
        }
        shapes.extend([path("grid", rules), path("axes", outline)]);
        shapes
    }
}

/// At most about `count` round numbers in a range, no closer than `least_step`.
pub fn ticks([low, high]: [f64; 2], count: f64, least_step: f64) -> Vec<Tick> {
    let rough = ((high - low) / count).max(least_step);
    let unit = 10f64.powf(rough.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .into_iter()
        .map(|factor| factor * unit)
        .find(|step| *step >= rough)
        .unwrap_or(10.0 * unit);
    let decimals = (-step.log10().floor()).max(0.0) as usize;
    let multiples = (low / step).ceil() as i64..=(high / step + 1e-9).floor() as i64;
    multiples
        .map(|k| k as f64 * step)
        .map(|value| (value, integer(&format!("{value:.decimals$}"))))
        .collect()
}
