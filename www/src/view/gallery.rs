//! The gallery of examples, each a plain link.

use yew::prelude::*;

use super::section;
use crate::gallery::{EXAMPLES, Example};
use crate::link;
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
    let body = EXAMPLES.chunk_by(|a, b| a.group == b.group).map(group).collect();
    section("gallery", "Gallery", "Open one, then change one thing at a time.".into(), body)
}

fn card(example: &Example) -> Html {
    let to_top = |_| gloo::utils::window().scroll_to_with_x_and_y(0.0, 0.0);
    html! {
        <li>
            <a href={link::fragment(&example.request())} onclick={to_top}>
                <span class="title">{ prose(example.title) }</span>
                <span class="formula">
                    if example.equation.len() <= MOST_CHARACTERS {
                        { math(example.equation) }{ " " }
                    }
                    <span class="over">{ "over " }{ math(&format!("F_({})", example.field)) }</span>
                </span>
                <span class="notice">{ prose(example.notice) }</span>
            </a>
        </li>
    }
}
