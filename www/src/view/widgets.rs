//! The pieces that the parts of the page are made of.

use yew::prelude::*;

use crate::form::Form;
use crate::link;
use crate::typeset::math;

/// A part of the page, with its title and a `gloss` for newcomers in the margin.
pub fn section(class: &'static str, title: &'static str, gloss: Html, body: Html) -> Html {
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
pub fn scroller(label: &'static str, content: Html) -> Html {
    html! { <div class="scroller" tabindex="0" role="group" aria-label={label}>{ content }</div> }
}

/// A formula that heads a row or a column. Screen readers take no header's name from MathML, so they get its text.
pub fn heading(formula: &str) -> Html {
    html! { <><span aria-hidden="true">{ math(formula) }</span><span class="unseen">{ formula }</span></> }
}

/// `text` cut to about `width` characters by leaving out its middle.
pub fn abridge(text: &str, width: usize) -> String {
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
pub fn relay<A, B: 'static>(
    target: &Callback<B>,
    translate: impl Fn(A) -> Option<B> + 'static,
) -> Callback<A> {
    let target = target.clone();
    Callback::from(move |input| {
        if let Some(output) = translate(input) {
            target.emit(output);
        }
    })
}

pub fn button(label: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {onclick}>{ label }</button> }
}

/// A paragraph. An empty class is none.
pub fn paragraph(class: &'static str, content: Html) -> Html {
    html! { <p class={classes!(class)}>{ content }</p> }
}

/// A box of its own for each part that comes and goes, so that its neighbours keep their state when it does.
pub fn slots(parts: Vec<Html>) -> Html {
    parts
        .into_iter()
        .map(|part| html! { <div>{ part }</div> })
        .collect()
}

/// The title of a column of a table, and the class of its cells.
#[derive(Clone, Copy)]
pub struct Column<'a> {
    title: &'a str,
    class: &'static str,
}

impl<'a> Column<'a> {
    pub fn plain(title: &'a str) -> Self {
        Self::styled(title, "")
    }

    /// A column of numbers.
    pub fn count(title: &'a str) -> Self {
        Self::styled(title, "count")
    }

    pub fn styled(title: &'a str, class: &'static str) -> Self {
        Self { title, class }
    }
}

/// A ruled table, whose rows are headed by their first cells.
pub fn table(label: &'static str, columns: &[Column], rows: Vec<Vec<Html>>) -> Html {
    let title = |column: &Column| html! { <th scope="col" class={classes!(column.class)}>{ column.title }</th> };
    let content = html! {
        <table class="ruled">
            <thead><tr>{ for columns.iter().map(title) }</tr></thead>
            <tbody>{ for rows.into_iter().map(|cells| table_row(columns, cells)) }</tbody>
        </table>
    };
    scroller(label, content)
}

fn table_row(columns: &[Column], cells: Vec<Html>) -> Html {
    let mut row = Vec::new();
    for (column, content) in columns.iter().zip(cells) {
        let class = classes!(column.class);
        row.push(if row.is_empty() {
            html! { <th scope="row" {class}>{ content }</th> }
        } else {
            html! { <td {class}>{ content }</td> }
        });
    }
    html! { <tr>{ for row }</tr> }
}

/// A link that computes `form`, and brings the top of the page into view.
pub fn link_to(form: &Form, content: Html) -> Html {
    let to_top = |_| gloo::utils::window().scroll_to_with_x_and_y(0.0, 0.0);
    html! { <a href={link::fragment(form)} onclick={to_top}>{ content }</a> }
}

/// "1 prime", "2 primes".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
