//! One entry in full, and the controls that choose it.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::table::{BLOCK, Cell, span};
use crate::view::widgets::relay;

/// `text` is the entry at `cell`. `is_paged` if the matrix is on show one block at a time.
pub fn part(
    cell: Cell,
    text: String,
    size: usize,
    is_paged: bool,
    choose: &Callback<Cell>,
) -> Html {
    html! {
        <div class="inspector">
            <p class="coordinates">
                { coordinate("Row", cell.row, size, choose.reform(move |row| Cell { row, ..cell })) }
                { coordinate("Column", cell.column, size, choose.reform(move |column| Cell { column, ..cell })) }
                if is_paged {
                    { pager(cell, size, choose) }
                }
            </p>
            <p class="entry" tabindex="0">{ text }</p>
        </div>
    }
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

fn pager(cell: Cell, size: usize, choose: &Callback<Cell>) -> Html {
    let rows = span(cell.row, size);
    let columns = span(cell.column, size);
    let to_row = |row| (row < size).then_some(Cell { row, ..cell });
    let to_column = |column| (column < size).then_some(Cell { column, ..cell });
    let moves = [
        (
            "←",
            "Earlier columns",
            columns.start.checked_sub(BLOCK).and_then(to_column),
        ),
        ("→", "Later columns", to_column(columns.end)),
        (
            "↑",
            "Earlier rows",
            rows.start.checked_sub(BLOCK).and_then(to_row),
        ),
        ("↓", "Later rows", to_row(rows.end)),
    ];
    html! {
        <span class="pager">
            <span class="caption">
                { format!("Showing rows {}–{}, columns {}–{}", rows.start + 1, rows.end, columns.start + 1, columns.end) }
            </span>
            for (arrow, label, target) in moves {
                <button type="button" aria-label={label} title={label} disabled={target.is_none()}
                    onclick={relay(choose, move |_| target)}>{ arrow }</button>
            }
        </span>
    }
}
