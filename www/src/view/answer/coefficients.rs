//! What too few digits prove about the coefficients.

use js_sys::BigInt;
use yew::prelude::*;
use zetascope::{Coefficient, Report};

use crate::action::Action;
use crate::form::Field;
use crate::typeset::{integer, math, power};
use crate::view::plot::gauge;
use crate::view::widgets::{Column, abridge, button, heading, paragraph, table};

/// Up to this many candidates for a coefficient are written out, and up to this many drawn one by one.
const MOST_LISTED: usize = 5;
const MOST_DRAWN: usize = 40;
const MOST_ROWS: usize = 61;
/// The characters of a number that a cell shows.
const WIDTH: usize = 17;

pub fn undetermined(report: &Report, act: &Callback<Action>) -> Html {
    let digits = report
        .frobenius
        .as_ref()
        .map_or(0, |frobenius| frobenius.precision);
    let choose = |text: String| act.reform(move |_| Action::Choose(Field::Precision, text.clone()));
    let columns = [
        Column::plain("Of"),
        Column::plain("Residue"),
        Column::plain("Weil interval"),
        Column::styled("In the interval", "bound"),
        Column::plain("Candidates"),
    ];
    html! {
        <>
            <p>
                { "Modulo " }{ math(&power(&report.p, digits as usize)) }{ " the matrix does not yet determine " }{ math("L(T)") }
                { ". A coefficient locks when only one integer of its interval has the right residue." }
            </p>
            <p class="buttons">
                { button("One more digit", choose((digits + 1).to_string())) }
                { button("As many as it takes", choose(String::new())) }
            </p>
            <div class="coefficients">
                { table("What is known of each coefficient", &columns, report.coefficients.iter().enumerate().take(MOST_ROWS).map(row).collect()) }
            </div>
            if report.coefficients.len() > MOST_ROWS {
                { paragraph("note", format!("The report has all {} coefficients.", report.coefficients.len()).into()) }
            }
        </>
    }
}

fn row((exponent, coefficient): (usize, &Coefficient)) -> Vec<Html> {
    let Coefficient {
        residue,
        modulus,
        range: [low, high],
        value,
        candidates: count,
        ..
    } = coefficient;
    let short = |decimal: &str| abridge(&integer(decimal), WIDTH);
    let candidates = candidates(coefficient);
    let verdict = match (value, &candidates) {
        (Some(value), _) => {
            html! { <span class="locked"><strong>{ short(value) }</strong><span class="tag">{ "locked" }</span></span> }
        }
        (_, Some(all)) if all.len() <= MOST_LISTED => {
            let listed: Vec<String> = all.iter().map(|one| short(one)).collect();
            listed.join(", ").into()
        }
        _ => format!("{} candidates", short(count)).into(),
    };
    let places = candidates.map(|all| {
        all.iter()
            .map(|one| place_between(low, high, one))
            .collect()
    });
    vec![
        heading(&power("T", exponent)),
        format!("{} mod {}", short(residue), short(modulus)).into(),
        format!("[{}, {}]", short(low), short(high)).into(),
        gauge::candidates(places, format!("{} left", short(count))),
        verdict,
    ]
}

/// Where a decimal integer lies, from −1 at `low` to 1 at `high`; in the middle if those are equal or too large.
fn place_between(low: &str, high: &str, value: &str) -> f64 {
    let [low, high, value] = [low, high, value].map(js_sys::parse_float);
    let place = (2.0 * value - low - high) / (high - low);
    if place.is_finite() { place } else { 0.0 }
}

/// In decimal, unless they are too many.
fn candidates(coefficient: &Coefficient) -> Option<Vec<String>> {
    let count: usize = coefficient.candidates.parse().ok()?;
    if count > MOST_DRAWN {
        return None;
    }
    let low: BigInt = coefficient.range[0].parse().ok()?;
    let modulus: BigInt = coefficient.modulus.parse().ok()?;
    let residue: BigInt = coefficient.residue.parse().ok()?;
    let first = ((residue - &low) % &modulus + &modulus) % &modulus + low;
    Some(
        (0..count)
            .map(|i| format!("{}", &first + &modulus * BigInt::from(i)))
            .collect(),
    )
}
