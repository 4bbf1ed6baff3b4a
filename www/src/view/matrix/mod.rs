//! The Frobenius matrix: as residues, as p-adic digits, or as a heat map of valuations.

mod entry;
mod heat;

use std::ops::Range;
use std::rc::Rc;

pub use entry::with_superscripts;
use js_sys::BigInt;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::{abridge, heading, relay, scroller, section};
use crate::job::Grid;
use crate::typeset::{math, power};

/// A larger matrix is shown one block at a time, so that drawing it never holds up the page.
const BLOCK: usize = 12;

#[derive(Clone, Copy, PartialEq)]
enum View {
    Residues,
    Digits,
    Valuations,
}

/// A row and a column.
type Cell = [usize; 2];

/// `notes` stand under it.
pub fn part(grid: Rc<Grid>, p: Option<AttrValue>, notes: Html) -> Html {
    let gloss = html! {
        <>{ "The map " }{ math("x ↦ x^p") }{ ", acting on differential forms. Each column is the image of the form above it. The eigenvalues give the point counts." }</>
    };
    section(
        "frobenius",
        "Frobenius matrix",
        gloss,
        html! { <><Matrix {grid} {p} />{ notes }</> },
    )
}

pub fn cup_products(grid: Grid, p: AttrValue) -> Html {
    let gloss = html! { "Each entry pairs two forms of the basis, by residues. Frobenius multiplies the pairing by p." };
    section(
        "cup-products",
        "Cup products",
        gloss,
        html! { <Matrix grid={Rc::new(grid)} p={Some(p)} label="The cup products" /> },
    )
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub grid: Rc<Grid>,
    /// Without the prime there are only residues to show.
    #[prop_or_default]
    pub p: Option<AttrValue>,
    /// The name of the table, for a screen reader.
    #[prop_or("The matrix")]
    pub label: &'static str,
}

#[component]
pub fn Matrix(Props { grid, p, label }: &Props) -> Html {
    let view = use_state_eq(|| View::Residues);
    let chosen = use_state_eq(|| None::<Cell>);
    let size = grid.size();
    let cursor = chosen.filter(|cell| cell.iter().all(|index| *index < size));
    let prime = p.as_ref().and_then(|p| p.parse::<BigInt>().ok());
    let choose = {
        let chosen = chosen.setter();
        Callback::from(move |cell| chosen.set(Some(cell)))
    };
    let width = (68 / size.clamp(1, BLOCK)).max(7);
    let write = |text: &str, shift: u32, width: usize| match &prime {
        Some(p) if *view == View::Digits => {
            entry::with_superscripts(&entry::digits(text, p, grid.precision, shift, width))
        }
        _ => abridge(&entry::with_superscripts(text), width),
    };
    let first_row = (0..size).filter_map(|column| grid.entry(0, column));
    let shift = first_row.map(|(_, shift)| shift).max().unwrap_or(0);
    let base = p.as_deref().unwrap_or("p");
    let picture = match prime.clone().filter(|_| *view == View::Valuations) {
        Some(p) => {
            html! { <div onclick={pick_from_map(size, &choose)}><heat::HeatMap grid={grid.clone()} {p} /></div> }
        }
        None => scroller(
            label,
            table(grid, cursor, &choose, &|text, shift| {
                write(text, shift, width)
            }),
        ),
    };
    let tab = |label: &'static str, target: View| {
        let setter = view.setter();
        html! { <button type="button" aria-pressed={(*view == target).to_string()} onclick={move |_| setter.set(target)}>{ label }</button> }
    };
    let [row, column] = cursor.unwrap_or_default();
    let mut entries = grid
        .columns
        .iter()
        .flatten()
        .flat_map(|column| &column.entries);
    let partly_hidden =
        size > BLOCK || entries.any(|text| write(text, 0, width) != write(text, 0, 2 * width + 40));
    html! {
        <div class="matrix">
            <div class="matrix-head">
                <p class="caption">
                    { format!("{size} × {size}, correct modulo ") }{ math(&power(base, grid.precision as usize)) }
                    if shift > 0 && *view == View::Residues {
                        if p.is_some() {
                            { "; divide each entry by " }{ math(&power(base, shift as usize)) }
                        } else {
                            { "; each column is cleared of its denominators" }
                        }
                    }
                    if *view == View::Digits {
                        { format!("; in base {base}, with the lowest digit on the right") }
                    }
                </p>
                if prime.is_some() {
                    <div class="tabs" role="group" aria-label="View of the matrix">
                        { tab("Residues", View::Residues) }{ tab("Digits", View::Digits) }{ tab("Valuations", View::Valuations) }
                    </div>
                }
            </div>
            <div>{ picture }</div>
            if partly_hidden || cursor.is_some() {
                <div class="inspector">
                    <p class="coordinates">
                        { coordinate("Row", row, size, choose.reform(move |row| [row, column])) }
                        { coordinate("Column", column, size, choose.reform(move |column| [row, column])) }
                        if size > BLOCK && *view != View::Valuations {
                            { pager([row, column], size, &choose) }
                        }
                    </p>
                    <p class="entry" tabindex="0">
                        { grid.entry(row, column).map_or_else(|| "Not yet computed.".to_owned(), |(text, shift)| write(text, shift, usize::MAX)) }
                    </p>
                </div>
            }
        </div>
    }
}

/// The rows or the columns of the block that holds `index`.
fn block(index: usize, size: usize) -> Range<usize> {
    let start = index / BLOCK * BLOCK;
    start..size.min(start + BLOCK)
}

fn table(
    grid: &Grid,
    cursor: Option<Cell>,
    choose: &Callback<Cell>,
    write: &dyn Fn(&str, u32) -> String,
) -> Html {
    let [rows, columns] = cursor
        .unwrap_or_default()
        .map(|index| block(index, grid.size()));
    let form = |index: usize| {
        grid.basis
            .get(index)
            .map_or_else(|| (index + 1).to_string().into(), |name| heading(name))
    };
    let cell = |row: usize, column: usize| match grid.entry(row, column) {
        Some((text, shift)) => {
            let class = classes!(
                (text == "0").then_some("zero"),
                (cursor == Some([row, column])).then_some("chosen")
            );
            html! { <td {class} onclick={choose.reform(move |_| [row, column])}>{ write(text, shift) }</td> }
        }
        None => html! { <td class="pending">{ "·" }</td> },
    };
    html! {
        <table class={classes!("entries", (grid.size() > 6).then_some("dense"))}>
            <thead><tr>
                <td />
                for column in columns.clone() {
                    <th scope="col">{ form(column) }</th>
                }
            </tr></thead>
            <tbody>
                for row in rows {
                    <tr>
                        <th scope="row">{ form(row) }</th>
                        { for columns.clone().map(|column| cell(row, column)) }
                    </tr>
                }
            </tbody>
        </table>
    }
}

fn pick_from_map(size: usize, choose: &Callback<Cell>) -> Callback<MouseEvent> {
    relay(choose, move |event: MouseEvent| {
        let map = event
            .target_unchecked_into::<Element>()
            .closest("svg")
            .ok()??
            .get_bounding_client_rect();
        let index = |offset: f64| ((offset / map.width() * size as f64) as usize).min(size - 1);
        Some([
            index(f64::from(event.client_y()) - map.top()),
            index(f64::from(event.client_x()) - map.left()),
        ])
    })
}

fn coordinate(label: &'static str, index: usize, size: usize, choose: Callback<usize>) -> Html {
    let input = relay(&choose, move |event: InputEvent| {
        let number: usize = event
            .target_unchecked_into::<HtmlInputElement>()
            .value()
            .parse()
            .ok()?;
        (1..=size).contains(&number).then(|| number - 1)
    });
    html! {
        <label>{ label }<input type="number" min="1" max={size.to_string()} value={(index + 1).to_string()} oninput={input} /></label>
    }
}

fn pager([row, column]: Cell, size: usize, choose: &Callback<Cell>) -> Html {
    let (rows, columns) = (block(row, size), block(column, size));
    let moves = [
        (
            "←",
            "Earlier columns",
            [row, columns.start.wrapping_sub(BLOCK)],
        ),
        ("→", "Later columns", [row, columns.end]),
        (
            "↑",
            "Earlier rows",
            [rows.start.wrapping_sub(BLOCK), column],
        ),
        ("↓", "Later rows", [rows.end, column]),
    ];
    html! {
        <span class="pager">
            <span class="caption">
                { format!("Showing rows {}–{}, columns {}–{}", rows.start + 1, rows.end, columns.start + 1, columns.end) }
            </span>
            for (arrow, label, cell) in moves {
                <button type="button" aria-label={label} title={label} disabled={cell.iter().any(|index| *index >= size)}
                    onclick={choose.reform(move |_| cell)}>{ arrow }</button>
            }
        </span>
    }
}
