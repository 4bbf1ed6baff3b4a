//! The whole matrix as a heat map of valuations.

use std::collections::BTreeMap;
use std::rc::Rc;

use js_sys::BigInt;
use yew::prelude::*;

use super::entry::valuation;
use crate::job::{Column, Grid};
use crate::typeset::integer;
use crate::view::plot::save_button;

/// Up to this size each cell also shows its valuation.
const MOST_LABELLED: usize = 16;
/// Up to this size the cells are ruled off.
const MOST_RULED: usize = 64;
/// The valuations this far above the least, or farther, share one colour.
const LAST_LEVEL: i64 = 5;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub grid: Rc<Grid>,
    pub p: BigInt,
}

/// One path for each valuation, so that the size of the matrix costs no elements.
#[component]
pub fn HeatMap(Props { grid, p }: &Props) -> Html {
    let size = grid.size();
    let mut paths = BTreeMap::<i64, String>::new();
    let mut labels = Vec::new();
    for row in 0..size {
        let of = |column: &Option<Rc<Column>>| *valuations(column.as_ref()?, p).get(row)?;
        let valuations: Vec<Option<i64>> = grid.columns.iter().map(of).collect();
        let mut column = 0;
        for run in valuations.chunk_by(|a, b| a == b) {
            if let Some(valuation) = run[0] {
                *paths.entry(valuation).or_default() +=
                    &format!("M{column} {row}h{0}v1h-{0}z", run.len());
            }
            column += run.len();
        }
        if size <= MOST_LABELLED {
            for (column, valuation) in valuations.into_iter().enumerate() {
                if grid.columns[column].is_some() {
                    labels.push((row, column, valuation));
                }
            }
        }
    }
    let least = paths.keys().next().copied().unwrap_or(0);
    let level = |valuation: i64| format!("level-{}", (valuation - least).min(LAST_LEVEL));
    let lumped = least + LAST_LEVEL;
    let label = |(row, column, valuation): (usize, usize, Option<i64>)| {
        let text = match valuation {
            Some(valuation) => integer(&valuation.to_string()),
            None => format!("≥{}", grid.precision),
        };
        let class = classes!(valuation.map(level));
        html! { <text {class} x={format!("{column}.5")} y={format!("{row}.5")}>{ text }</text> }
    };
    let rules: String = (1..size)
        .map(|i| format!("M{i} 0v{size}M0 {i}h{size}"))
        .collect();
    html! {
        <figure>
            <svg class="heat" viewBox={format!("0 0 {size} {size}")} style={format!("--size: {size}")}
                role="img" aria-label="The valuation of each entry">
                for (valuation, path) in &paths {
                    <path class={level(*valuation)} d={path.clone()} />
                }
                if size <= MOST_RULED {
                    <path class="rules" d={rules} />
                }
                { for labels.into_iter().map(label) }
            </svg>
            <ul class="legend" aria-label="Valuations">
                for valuation in paths.keys().filter(|valuation| **valuation < lumped) {
                    <li><span class={classes!("swatch", level(*valuation))} />{ integer(&valuation.to_string()) }</li>
                }
                if paths.keys().any(|valuation| *valuation >= lumped) {
                    <li><span class={classes!("swatch", level(lumped))} />{ format!("{lumped} or more") }</li>
                }
                <li><span class="swatch" />{ if grid.columns.contains(&None) { "zero, or still to come" } else { "zero to this precision" } }</li>
                <li>{ save_button("valuations") }</li>
            </ul>
        </figure>
    }
}

fn valuations<'a>(column: &'a Column, p: &BigInt) -> &'a [Option<i64>] {
    let of = |entry: &String| Some(i64::from(valuation(entry, p)?) - i64::from(column.shift));
    column
        .valuations
        .get_or_init(|| column.entries.iter().map(of).collect())
}
