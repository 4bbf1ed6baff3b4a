//! Pictures, as SVG that can be saved.

mod chart;
pub mod circle;
pub mod gauge;
mod group_law;
pub mod points;
pub mod polygons;
pub mod polytope;
pub mod ranks;
mod shapes;
pub mod traces;

use web_sys::Element;
use yew::prelude::*;

use crate::files;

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
/// In pixels.
const SAVED_WIDTH: f64 = 640.0;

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
            files::save(&format!("{name}.svg"), "image/svg+xml", &document);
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
    let height = SAVED_WIDTH * size.get(1)? / size.first()?;
    let mut styles = STYLES.to_owned();
    for (name, colour) in PALETTE {
        styles = styles.replace(name, colour);
    }
    let class = picture.class_list().value();
    let shapes = picture.inner_html();
    Some(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" class="{class}" viewBox="{frame}" width="{SAVED_WIDTH}" height="{height:.0}"><style>{styles}</style>{shapes}</svg>"#
    ))
}
