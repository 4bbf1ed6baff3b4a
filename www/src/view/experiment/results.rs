//! The results of an experiment, a page at a time, each with a link to its whole answer.

use yew::prelude::*;
use zetascope::batch::Format;
use zetascope_worker::{Finding, Plan};

use crate::app::Action;
use crate::experiment::work::{Tasks, Work, curve_of};
use crate::form::{Form, Mode};
use crate::typeset::{integer, polynomial};
use crate::view::matrix::with_superscripts;
use crate::view::{abridge, button, link_to, section, table};

const PAGE_LENGTH: usize = 15;
/// The characters of a formula that a cell shows.
const WIDTH: usize = 64;

pub fn part(work: &Work, mode: Mode, page: usize, act: &Callback<Action>) -> Html {
    let total = work.results.len();
    let shown = (page * PAGE_LENGTH).min(total)..(page * PAGE_LENGTH + PAGE_LENGTH).min(total);
    let first = if mode == Mode::Primes { "p" } else { "t" };
    let columns: &[_] = match mode {
        Mode::Ranks => &[
            ("Curve", ""),
            ("Degree", "count"),
            ("Rank", "count"),
            ("Equation", "wide"),
        ],
        Mode::Batch => &[
            ("Row", ""),
            ("Equation", "typed"),
            ("Field", ""),
            ("L-polynomial", "wide"),
        ],
        _ => &[
            (first, ""),
            ("Points", "count"),
            ("Trace", "count"),
            ("L-polynomial", "wide"),
        ],
    };
    let last = total.saturating_sub(1) / PAGE_LENGTH;
    let turns = [
        ("First", 0),
        ("Previous", page.saturating_sub(1)),
        ("Next", last.min(page + 1)),
        ("Last", last),
    ];
    let save = |label, format| button(label, act.reform(move |_| Action::Save(format)));
    let body = html! {
        <>
            { table("Results", columns, shown.clone().map(|task| row(work, task)).collect()) }
            <p class="buttons">
                { save("Save CSV", Format::Csv) }
                if mode == Mode::Batch {
                    { save("Save JSON Lines", Format::Jsonl) }
                }
                if last > 0 {
                    <span class="pager">
                        <span class="caption">{ format!("{}–{} of {total}", shown.start + 1, shown.end) }</span>
                        for (label, target) in turns {
                            <button type="button" aria-disabled={(target == page).to_string()}
                                onclick={act.reform(move |_| Action::Turn(target))}>{ label }</button>
                        }
                    </span>
                }
            </p>
        </>
    };
    section(
        "results",
        "Results",
        "Open any one for its matrix and its steps. Going back keeps these results.".into(),
        body,
    )
}

/// A long formula is cut between two terms, and a long number in its middle.
fn first_terms(formula: &str) -> String {
    let Some((end, _)) = formula.char_indices().nth(WIDTH) else {
        return formula.to_owned();
    };
    match formula[..end].rfind(['+', '−']).filter(|sign| *sign > 0) {
        Some(sign) => format!("{}+ ⋯", &formula[..sign]),
        None => abridge(formula, WIDTH),
    }
}

fn row(work: &Work, task: usize) -> Vec<Html> {
    let formula = |text: &str| first_terms(&with_superscripts(&integer(text)));
    let l_polynomial =
        |coefficients: &[String]| formula(&polynomial(coefficients.iter().enumerate()));
    let (name, mut details) = match &work.tasks {
        Tasks::Planned(Plan::Sweep { values, .. }) => {
            (formula(&values[task]), [String::new(), String::new()])
        }
        Tasks::Planned(Plan::Ranks { census, .. }) => (
            (task + 1).to_string(),
            [curve_of(census, task).0.to_string(), String::new()],
        ),
        Tasks::Batch(batch) => {
            let (row, request) = (&batch.rows[task], &batch.rows[task].request);
            let degree = Some(&request.n)
                .filter(|n| !n.is_empty())
                .map(|n| format!(", n = {n}"));
            let field = format!("{}{}", request.p, degree.unwrap_or_default());
            (
                row.number.to_string(),
                [abridge(&request.equation, 40), abridge(&field, 24)],
            )
        }
    };
    let (outcome, remark) = match &work.results[task] {
        None => (String::new(), "…"),
        Some(Err(error)) => (String::new(), error.message.as_str()),
        Some(Ok(Finding::Sample(sample))) => {
            details = [&sample.points, &sample.trace]
                .map(|number| formula(number.as_deref().unwrap_or_default()));
            let remark = sample.bad.as_deref().unwrap_or(if sample.supersingular {
                "supersingular"
            } else {
                ""
            });
            (l_polynomial(&sample.l_polynomial), remark)
        }
        Some(Ok(Finding::Rank { equation, rank })) => {
            details[1] = rank.to_string();
            (formula(equation), "")
        }
        Some(Ok(Finding::Row {
            l_polynomial: Some(coefficients),
            description,
            ..
        })) => (l_polynomial(coefficients), description.as_str()),
        Some(Ok(Finding::Row { .. })) => (String::new(), "not determined at this precision"),
    };
    let name = match work.request(task) {
        Some(request) => link_to(&Form::single(request), name.into()),
        None => name.into(),
    };
    let [second, third] = details.map(Html::from);
    vec![
        name,
        second,
        third,
        html! { <><span class="formula">{ outcome }</span>{ " " }<span class="caption">{ remark }</span></> },
    ]
}
