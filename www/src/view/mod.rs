//! What the visitor sees: one file for each part of the page.

mod answer;
mod ask;
mod experiment;
mod frame;
mod gallery;
mod matrix;
mod page;
mod plot;
mod share;
mod steps;
mod watch;

pub use page::{page, title};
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
    text.chars()
        .take(half)
        .chain(['…'])
        .chain(text.chars().skip(length - half))
        .collect()
}

/// Passes on to `target` whatever `translate` makes something of.
fn relay<A, B: 'static>(
    target: &Callback<B>,
    translate: impl Fn(A) -> Option<B> + 'static,
) -> Callback<A> {
    let target = target.clone();
    Callback::from(move |input| {
        translate(input)
            .into_iter()
            .for_each(|output| target.emit(output))
    })
}

fn button(label: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {onclick}>{ label }</button> }
}

/// A paragraph. An empty class is none.
fn paragraph(class: &'static str, content: Html) -> Html {
    html! { <p class={classes!(class)}>{ content }</p> }
}

/// A box of its own for each part that comes and goes, so that its neighbours keep their state when it does.
fn slots(parts: Vec<Html>) -> Html {
    parts
        .into_iter()
        .map(|part| html! { <div>{ part }</div> })
        .collect()
}

/// A ruled table, whose rows are headed by their first cells. A column is a title and a class.
fn table(label: &'static str, columns: &[(&str, &'static str)], rows: Vec<Vec<Html>>) -> Html {
    let title = |&(title, class): &(&str, &'static str)| html! { <th scope="col" class={classes!(class)}>{ title }</th> };
    let cell = |(index, (content, &(_, class))): (usize, (Html, &(&str, &'static str)))| {
        let tag = if index == 0 { "th" } else { "td" };
        html! { <@{tag} scope={(index == 0).then_some("row")} class={classes!(class)}>{ content }</@> }
    };
    let row = |cells: Vec<Html>| html! { <tr>{ for cells.into_iter().zip(columns).enumerate().map(cell) }</tr> };
    let content = html! {
        <table class="ruled">
            <thead><tr>{ for columns.iter().map(title) }</tr></thead>
            <tbody>{ for rows.into_iter().map(row) }</tbody>
        </table>
    };
    scroller(label, content)
}

/// A link that computes `form`, and brings the top of the page into view.
fn link_to(form: &crate::form::Form, content: Html) -> Html {
    let to_top = |_| gloo::utils::window().scroll_to_with_x_and_y(0.0, 0.0);
    html! { <a href={crate::link::fragment(form)} onclick={to_top}>{ content }</a> }
}

/// "1 prime", "2 primes".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
