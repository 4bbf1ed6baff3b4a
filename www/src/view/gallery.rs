//! The gallery of examples, each a plain link.

use yew::prelude::*;

use super::widgets::{link_to, section};
use crate::gallery::{EXAMPLES, Example};
use crate::typeset::{math, prose};

/// A longer equation is left for the echo to show.
const MOST_CHARACTERS: usize = 80;

#[component]
pub fn Gallery() -> Html {
    let group = |examples: &[Example]| {
        html! {
            <>
                <h3>{ examples[0].group }</h3>
                <ul>{ for examples.iter().map(card) }</ul>
            </>
        }
    };
    let body = EXAMPLES
        .chunk_by(|a, b| a.group == b.group)
        .map(group)
        .collect();
    section(
        "gallery",
        "Gallery",
        "Open one, then change one thing at a time.".into(),
        body,
    )
}

fn card(example: &Example) -> Html {
    let content = html! {
        <>
            <span class="title">{ prose(example.title) }</span>
            <span class="formula">
                if (1..=MOST_CHARACTERS).contains(&example.equation.len()) {
                    { math(example.equation) }{ " " }
                }
                if !example.field.is_empty() {
                    <span class="over">{ "over " }{ math(&format!("F_({})", example.field)) }</span>
                }
            </span>
            <span class="notice">{ prose(example.notice) }</span>
        </>
    };
    html! { <li>{ link_to(&example.form(), content) }</li> }
}
