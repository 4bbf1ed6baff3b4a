//! The zeta function, or what too few digits prove about it.

use num_bigint::BigUint;
use yew::prelude::*;
use zetascope::{Factor, Kind, Report};

use super::coefficients::undetermined;
use crate::app::Action;
use crate::typeset::{math, polynomial, power, prose};
use crate::view::plot::circle;
use crate::view::{paragraph, scroller, section};

/// A longer formula is set in smaller type.
const SHORT_FORMULA: usize = 160;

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
                    { paragraph("note", prose(note)) }
                }
            </div>
            { for circle::figure(report) }
        </>
    };
    section("zeta", title, gloss.into(), body)
}

fn determined(report: &Report, l: &[String]) -> Html {
    let named = |name: &str, formula: String, class: &'static str| {
        html! {
            <div {class}>
                <p class="caption">{ prose(name) }</p>
                <p class={classes!("formula", (formula.len() > SHORT_FORMULA).then_some("long"))}>{ math(&formula) }</p>
            </div>
        }
    };
    let degree = l.len() - 1;
    let is_irreducible = matches!(report.l_factors[..], [Factor { multiplicity: 1, .. }]);
    let remark = if is_irreducible { ", irreducible over the integers" } else { "" };
    let factor = |factor: &Factor| {
        power(&format!("({})", polynomial(factor.polynomial.iter().enumerate())), factor.multiplicity) + " "
    };
    let reversed = l.iter().enumerate().map(|(i, coefficient)| (degree - i, coefficient));
    html! {
        <>
            if report.kind != Kind::CurveOverFunctionField {
                <div class="zeta-formula">{ scroller("The zeta function", math(&zeta_function(report))) }</div>
            }
            { named(&format!("The L-polynomial, det(1 − TF){remark}"), format!("L(T) = {}", polynomial(l.iter().enumerate())), "l-polynomial") }
            if !report.l_factors.is_empty() && !is_irreducible {
                { named("Factored over the integers", report.l_factors.iter().map(factor).collect(), "factored") }
            }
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
