//! The zeta function, or what too few digits prove about it.

use yew::prelude::*;
use zetascope::{Factor, Kind, Report};

use super::coefficients::undetermined;
use crate::app::Action;
use crate::typeset::{math, polynomial, power};
use crate::view::plot::circle;
use crate::view::{paragraph, scroller, section};

/// A longer formula is set in smaller type.
const SHORT_FORMULA: usize = 160;

pub fn part(report: &Report, notes: Html, act: &Callback<Action>) -> Html {
    let gloss = match report.kind {
        Kind::CurveOverFunctionField => {
            "One polynomial that gathers the point counts of all the fibres."
        }
        _ => {
            "One rational function that holds the number of solutions over the field and all its extensions."
        }
    };
    let title = if report.kind == Kind::CurveOverFunctionField {
        "L-function"
    } else {
        "Zeta function"
    };
    let body = html! {
        <>
            <div class="formulas">
                { report.l_polynomial.as_ref().map_or_else(|| undetermined(report, act), |l| determined(report, l)) }
                { notes }
            </div>
            { for circle::figure(report) }
        </>
    };
    section("zeta", title, gloss.into(), body)
}

fn determined(report: &Report, l: &[String]) -> Html {
    let degree = l.len() - 1;
    let is_irreducible = matches!(
        report.l_factors[..],
        [Factor {
            multiplicity: 1,
            ..
        }]
    );
    let remark = if is_irreducible {
        ", irreducible over the integers"
    } else {
        ""
    };
    let expanded = format!("L(T) = {}", polynomial(l.iter().enumerate()));
    let reversed = polynomial(
        l.iter()
            .enumerate()
            .map(|(i, coefficient)| (degree - i, coefficient)),
    );
    let factor = |factor: &Factor| {
        power(
            &format!("({})", polynomial(factor.polynomial.iter().enumerate())),
            factor.multiplicity,
        ) + " "
    };
    let factors: String = report
        .l_factors
        .iter()
        .filter(|_| !is_irreducible)
        .map(factor)
        .collect();
    let is_long = expanded.len() > SHORT_FORMULA;
    let mut parts = vec![named(
        &format!("The L-polynomial, det(1 − TF){remark}"),
        &expanded,
        "l-polynomial",
        true,
    )];
    if !factors.is_empty() {
        // Short factors say more than a long expansion, and then come first.
        let leads = is_long && factors.len() <= SHORT_FORMULA;
        let formula = format!("L(T) = {factors}");
        parts.insert(
            usize::from(!leads),
            named(
                "Factored over the integers",
                &formula,
                "factored",
                leads || !is_long,
            ),
        );
    }
    if report.kind != Kind::CurveOverFunctionField {
        parts.insert(
            0,
            html! { <div class="zeta-formula">{ scroller("The zeta function", math(&zeta_function(report))) }</div> },
        );
    }
    parts.push(named(
        "The characteristic polynomial, det(T − F)",
        &reversed,
        "reversed",
        !is_long,
    ));
    if let Some(factor) = report
        .singular_factor
        .as_ref()
        .filter(|factor| factor.len() > 1)
    {
        let formula = format!("h(T) = {}", polynomial(factor.iter().enumerate()));
        parts.push(named(
            "The singular plane curve has zeta function h(T) Z(T)",
            &formula,
            "singular",
            true,
        ));
    }
    parts.into_iter().collect()
}

/// A formula under its name. A long one scrolls, and can be folded away.
fn named(name: &str, formula: &str, class: &'static str, open: bool) -> Html {
    if open && formula.len() <= SHORT_FORMULA {
        return html! { <div {class}>{ paragraph("caption", name.into()) }{ paragraph("formula", math(formula)) }</div> };
    }
    html! {
        <details {class} {open}>
            <summary class="caption">{ name }</summary>
            <p class="formula long" tabindex="0">{ math(formula) }</p>
        </details>
    }
}

/// Z(T) in terms of L(T), which is a numerator in odd dimension and a denominator in even.
fn zeta_function(report: &Report) -> String {
    let p = report.p.parse::<u32>().ok();
    let factor = |i: usize| {
        let exponent = report.n * i;
        if exponent == 0 {
            "(1 - T)".to_owned()
        } else if let Some(small @ ..10_000_000) = p.and_then(|p| p.checked_pow(exponent as u32)) {
            format!("(1 - {small}*T)")
        } else {
            format!("(1 - {}*T)", power(&report.p, exponent))
        }
    };
    let trivial: String = (0..=report.dimension).map(factor).collect();
    if report.dimension % 2 == 1 {
        format!("Z(T) = L(T)/{trivial}")
    } else {
        format!("Z(T) = 1/{trivial}L(T)")
    }
}
