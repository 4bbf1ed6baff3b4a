//! The ranks found, beside Lauder's Table 2.

use yew::prelude::*;
use zetascope::experiment::lauder_ranks;
use zetascope_worker::{Census, Finding};

use crate::experiment::work::{Work, curve_of};
use crate::form::Form;
use crate::view::plot::ranks::figure;
use crate::view::widgets::{Column, link_to, paragraph, section, table};

/// Ranks from 0 to 4 always have a column, as in his table.
const LISTED_RANKS: usize = 5;

pub fn part(work: &Work, census: &Census, as_lauder: bool) -> Html {
    // Each finished task, with its rank.
    let mut found = Vec::new();
    for (task, result) in work.finished() {
        if let Ok(Finding::Rank { rank, .. }) = result {
            found.push((task, *rank));
        }
    }
    let record = found.iter().rev().max_by_key(|(_, rank)| *rank);
    let width = record.map_or(0, |(_, rank)| rank + 1).max(LISTED_RANKS);
    let mut figures = Vec::new();
    let mut rows = Vec::new();
    for &degree in &census.degrees {
        let mut ours = vec![0; width];
        for &(task, rank) in &found {
            if curve_of(census, task).degree == degree {
                ours[rank] += 1;
            }
        }
        let lauder = if as_lauder {
            lauder_ranks(degree)
        } else {
            None
        };
        figures.push(figure(
            degree,
            &ours,
            lauder.as_ref().map(|counts| &counts[..]),
        ));
        rows.push(row(format!("Degree {degree}").into(), &ours, width));
        if let Some(counts) = lauder {
            let title = html! { <em class="lauder">{ "Lauder" }</em> };
            rows.push(row(title, &counts, width));
        }
    }
    let titles: Vec<String> = (0..width).map(|rank| rank.to_string()).collect();
    let mut columns = vec![Column::plain("Rank")];
    columns.extend(titles.iter().map(|title| Column::count(title)));
    columns.push(Column::count("Positive"));
    let record = record.and_then(|&(task, rank)| {
        let open = link_to(
            &Form::single(work.request(task)?),
            "Open the first such curve".into(),
        );
        Some(paragraph(
            "record",
            html! { <>{ format!("The highest rank found is {rank}. ") }{ open }{ "." }</> },
        ))
    });
    let body = html! { <>{ table("The number of curves of each rank", &columns, rows) }{ for record }{ for figures }</> };
    let gloss = "As the degree grows, half the curves should have rank 0 and half rank 1. Lauder’s Table 2 has 1000 \
                 curves of degree 6, 12, …, 30 over the field of 7 elements.";
    section("findings", "Ranks", gloss.into(), body)
}

fn row(title: Html, counts: &[u64], width: usize) -> Vec<Html> {
    let total: u64 = counts.iter().sum();
    let positive = match total {
        0 => String::new(),
        _ => format!("{:.1}%", 100.0 * (total - counts[0]) as f64 / total as f64),
    };
    let mut cells = vec![title];
    for rank in 0..width {
        cells.push(counts.get(rank).copied().unwrap_or(0).into());
    }
    cells.push(positive.into());
    cells
}
