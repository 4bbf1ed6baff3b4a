//! What the visitor sees: one file for each part of the page.

mod answer;
mod ask;
mod circle;
mod counts;
mod echo;
mod frame;
mod gallery;
mod matrix;
mod steps;
mod watch;
mod zeta;

pub use answer::{AnswerView, report_json};
pub use ask::Ask;
pub use frame::{Masthead, colophon};
pub use gallery::Gallery;
pub use watch::watch;
use yew::prelude::*;

/// A part of the page, with its title and a `gloss` for newcomers in the margin.
fn section(class: &'static str, title: &'static str, gloss: Html, body: Html) -> Html {
    html! {
        <section class={classes!("part", class)}>
            <div class="margin">
                <h2>{ title }</h2>
                <p>{ gloss }</p>
            </div>
            <div class="body">{ body }</div>
        </section>
    }
}

/// A box that scrolls sideways, by keyboard too, when its content is too wide.
fn scroller(label: &'static str, content: Html) -> Html {
    html! { <div class="scroller" tabindex="0" role="group" aria-label={label}>{ content }</div> }
}

/// A formula that heads a row or a column. Screen readers take no header's name from MathML, so they get its text.
fn heading(formula: &str) -> Html {
    html! { <><span aria-hidden="true">{ crate::typeset::math(formula) }</span><span class="unseen">{ formula }</span></> }
}

/// `text` cut to about `width` characters by leaving out its middle.
fn abridge(text: &str, width: usize) -> String {
    let length = text.chars().count();
    if length <= width {
        return text.to_owned();
    }
    let half = (width - 1) / 2;
    text.chars().take(half).chain(['…']).chain(text.chars().skip(length - half)).collect()
}

/// Passes on to `target` whatever `translate` makes something of.
fn relay<A, B: 'static>(target: &Callback<B>, translate: impl Fn(A) -> Option<B> + 'static) -> Callback<A> {
    let target = target.clone();
    Callback::from(move |input| translate(input).into_iter().for_each(|output| target.emit(output)))
}
