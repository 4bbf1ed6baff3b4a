//! Pictures, as SVG that can be saved.

pub mod circle;
pub mod gauge;
pub mod points;
pub mod polygons;
pub mod ranks;
pub mod traces;

use web_sys::Element;
use yew::prelude::*;

use crate::files;
use crate::typeset::integer;

const STYLES: &str = include_str!("../../../../static/plot.css");
/// A saved picture has the colours of the light theme, as paper does.
const PALETTE: [(&str, &str); 6] = [
    ("var(--sheet)", "#fff"),
    ("var(--ink)", "#211e1a"),
    ("var(--quiet)", "#675f54"),
    ("var(--edge)", "#b9b0a0"),
    ("var(--rule)", "#e4ded1"),
    ("var(--accent)", "#a3361f"),
];
/// Round the box of a chart, for its labels: left, top, right, bottom.
const MARGINS: [f64; 4] = [38.0, 16.0, 14.0, 38.0];

/// A picture with its caption. `name` is its class and the name of its file.
fn figure(
    name: &'static str,
    [width, height]: [f64; 2],
    description: String,
    shapes: Vec<Html>,
    caption: Html,
) -> Html {
    html! {
        <figure class={name}>
            <svg class="plot" viewBox={format!("0 0 {width} {height}")} role="img" aria-label={description}>{ for shapes }</svg>
            <figcaption>{ caption }{ " " }{ save_button(name) }</figcaption>
        </figure>
    }
}

/// Saves the picture of the `<figure>` that it stands in.
pub fn save_button(name: &'static str) -> Html {
    let save = move |event: MouseEvent| {
        if let Some(document) = standalone(&event.target_unchecked_into()) {
            files::save(
                &format!("{name}.svg"),
                "image/svg+xml",
                &mut std::iter::once(document),
            );
        }
    };
    html! { <button type="button" class="save" aria-label={format!("Save SVG: {name}")} onclick={save}>{ "Save SVG" }</button> }
}

fn standalone(button: &Element) -> Option<String> {
    let picture = button
        .closest("figure")
        .ok()??
        .query_selector("svg")
        .ok()??;
    let frame = picture.get_attribute("viewBox")?;
    let size: Vec<f64> = frame.split(' ').skip(2).map(js_sys::parse_float).collect();
    let height = 640.0 * size.get(1)? / size.first()?;
    let styles = PALETTE
        .iter()
        .fold(STYLES.to_owned(), |styles, (name, colour)| {
            styles.replace(name, colour)
        });
    let (class, shapes) = (picture.class_list().value(), picture.inner_html());
    Some(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" class="{class}" viewBox="{frame}" width="640" height="{height:.0}"><style>{styles}</style>{shapes}</svg>"#
    ))
}

fn path(class: &'static str, outline: String) -> Html {
    html! { <path {class} d={outline} /> }
}

fn text(class: &'static str, [x, y]: [f64; 2], content: String) -> Html {
    html! { <text {class} x={format!("{x:.1}")} y={format!("{y:.1}")}>{ content }</text> }
}

/// The outline through these places.
fn line(places: &mut dyn Iterator<Item = [f64; 2]>) -> String {
    places
        .enumerate()
        .map(|(i, [x, y])| format!("{}{x:.1} {y:.1}", if i == 0 { 'M' } else { 'L' }))
        .collect()
}

fn rectangle([left, top]: [f64; 2], [right, bottom]: [f64; 2]) -> String {
    format!("M{left:.1} {top:.1}H{right:.1}V{bottom:.1}H{left:.1}z")
}

/// Any number of discs as one element.
fn dots(class: &'static str, diameter: f64, places: &mut dyn Iterator<Item = [f64; 2]>) -> Html {
    let outline: String = places.map(|[x, y]| format!("M{x:.1} {y:.1}h0")).collect();
    html! { <path class={classes!("dots", class)} stroke-width={format!("{diameter:.1}")} d={outline} /> }
}

/// A box of coordinates, in a picture of this `size`.
struct Chart {
    size: [f64; 2],
    x: [f64; 2],
    y: [f64; 2],
}

/// A place on an axis, and its label.
type Tick = (f64, String);

impl Chart {
    fn at(&self, x: f64, y: f64) -> [f64; 2] {
        let [left, top, right, bottom] = MARGINS;
        let share = |value: f64, [low, high]: [f64; 2]| (value - low) / (high - low);
        [
            left + share(x, self.x) * (self.size[0] - left - right),
            top + (1.0 - share(y, self.y)) * (self.size[1] - top - bottom),
        ]
    }

    /// The axes with their labels, the title of the lower one, and a faint rule at each height.
    fn axes(&self, across: Vec<Tick>, up: Vec<Tick>, title: &str) -> Vec<Html> {
        let ([left, bottom], [right, top]) =
            (self.at(self.x[0], self.y[0]), self.at(self.x[1], self.y[1]));
        let (mut outline, mut rules) = (format!("M{left} {top}V{bottom}H{right}"), String::new());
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
fn ticks([low, high]: [f64; 2], count: f64, least_step: f64) -> Vec<Tick> {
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
