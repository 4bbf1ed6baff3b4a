//! The zeta function, or what too few digits prove about it.

use num_bigint::{BigInt, BigUint};
use yew::prelude::*;
use zetascope::{Coefficient, Kind, Report};

use super::{circle, heading, scroller, section};
use crate::app::Action;
use crate::link::Field;
use crate::typeset::{integer, math, polynomial, power, prose};

/// Up to this many candidates for a coefficient are written out.
const MOST_LISTED: u32 = 7;

pub fn part(report: &Report, act: &Callback<Action>) -> Html {
    let gloss = match report.kind {
        Kind::CurveOverFunctionField => "One polynomial that gathers the point counts of all the fibres.",
        _ => "One rational function that holds the number of solutions over the field and all its extensions.",
    };
    let title = if report.kind == Kind::CurveOverFunctionField { "L-function" } else { "Zeta function" };
    let body = html! {
        <>
            <div class="formulas">
                { report.l_polynomial.as_ref().map_or_else(|| undetermined(report, act), |l| determined(report, l)) }
                for note in &report.notes {
                    <p class="note">{ prose(note) }</p>
                }
            </div>
            { circle::figure(report) }
        </>
    };
    section("zeta", title, gloss.into(), body)
}

fn determined(report: &Report, l: &[String]) -> Html {
    let named = |name: &str, formula: String, class: &'static str| {
        html! {
            <div {class}>
                <p class="caption">{ prose(name) }</p>
                <p class={classes!("formula", (formula.len() > 160).then_some("long"))}>{ math(&formula) }</p>
            </div>
        }
    };
    let degree = l.len() - 1;
    let reversed = l.iter().enumerate().map(|(i, coefficient)| (degree - i, coefficient));
    html! {
        <>
            if report.kind != Kind::CurveOverFunctionField {
                <div class="zeta-formula">{ scroller("The zeta function", math(&zeta_function(report))) }</div>
            }
            { named("The L-polynomial, det(1 − TF)", format!("L(T) = {}", polynomial(l.iter().enumerate())), "l-polynomial") }
            { named("The characteristic polynomial, det(T − F)", polynomial(reversed), "reversed") }
            if let Some(factor) = report.singular_factor.as_ref().filter(|factor| factor.len() > 1) {
                { named("The singular plane curve has zeta function h(T) Z(T)", format!("h(T) = {}", polynomial(factor.iter().enumerate())), "singular") }
            }
        </>
    }
}

/// Z(T) in terms of L(T), which is a numerator in odd dimension and a denominator in even.
fn zeta_function(report: &Report) -> String {
    let p: BigUint = report.p.parse().unwrap_or_default();
    let factor = |i: usize| {
        let exponent = report.n * i;
        if exponent == 0 {
            "(1 - T)".to_owned()
        } else if p.bits() * exponent as u64 <= 24 {
            format!("(1 - {}*T)", p.pow(exponent as u32))
        } else {
            format!("(1 - {}*T)", power(&report.p, exponent))
        }
    };
    let trivial: String = (0..=report.dimension).map(factor).collect();
    if report.dimension % 2 == 1 { format!("Z(T) = L(T)/{trivial}") } else { format!("Z(T) = 1/{trivial}L(T)") }
}

fn undetermined(report: &Report, act: &Callback<Action>) -> Html {
    let digits = report.frobenius.as_ref().map_or(0, |frobenius| frobenius.precision);
    let choose = |text: String| act.reform(move |_| Action::Choose(Field::Precision, text.clone()));
    let table = html! {
        <table class="ruled coefficients">
            <thead><tr>
                for heading in ["Coefficient of", "Residue", "Weil interval", "Candidates"] {
                    <th scope="col">{ heading }</th>
                }
            </tr></thead>
            <tbody>{ for report.coefficients.iter().enumerate().map(coefficient_row) }</tbody>
        </table>
    };
    html! {
        <>
            <p>
                { "Modulo " }{ math(&power(&report.p, digits as usize)) }{ " the matrix does not yet determine " }{ math("L(T)") }
                { ". A coefficient locks when only one integer of its interval has the right residue." }
            </p>
            { scroller("What is known of each coefficient", table) }
            <p class="buttons">
                <button type="button" onclick={choose((digits + 1).to_string())}>{ "One more digit" }</button>
                <button type="button" onclick={choose(String::new())}>{ "As many as it takes" }</button>
            </p>
        </>
    }
}

fn coefficient_row((exponent, coefficient): (usize, &Coefficient)) -> Html {
    let Coefficient { residue, modulus, range: [low, high], value, candidates, .. } = coefficient;
    html! {
        <tr class={classes!(value.is_some().then_some("locked"))}>
            <th scope="row">{ heading(&power("T", exponent)) }</th>
            <td>{ format!("{residue} mod {modulus}") }</td>
            <td>{ format!("[{}, {}]", integer(low), integer(high)) }</td>
            <td>
                if let Some(value) = value {
                    <strong>{ integer(value) }</strong><span class="tag">{ "locked" }</span>
                } else {
                    { list_candidates(coefficient).unwrap_or_else(|| format!("{candidates} candidates")) }
                }
            </td>
        </tr>
    }
}

fn list_candidates(coefficient: &Coefficient) -> Option<String> {
    let count = coefficient.candidates.parse().ok().filter(|count| *count <= MOST_LISTED)?;
    let number = |decimal: &String| decimal.parse::<BigInt>().ok();
    let (low, modulus) = (number(&coefficient.range[0])?, number(&coefficient.modulus)?);
    let first = ((number(&coefficient.residue)? - &low) % &modulus + &modulus) % &modulus + low;
    Some((0..count).map(|i: u32| integer(&(&first + &modulus * i).to_string())).collect::<Vec<_>>().join(", "))
}
