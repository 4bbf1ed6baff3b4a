//! The solutions exactly as typed: their zeta function, their numbers, their pieces and their list.

use std::rc::Rc;

use yew::prelude::*;
use zetascope::{Piece, Report, SolutionCounts, Solutions, ZetaFactor};

use super::counts::number;
use super::zeta::{Fold, named};
use crate::job::Grid;
use crate::typeset::{field, integer, math, polynomial, power, prose, with_superscripts};
use crate::view::matrix::Matrix;
use crate::view::widgets::{Column, heading, paragraph, section, table};

/// A longer zeta function is set as a product, which can break into lines, and not as a fraction.
const LONGEST_FRACTION: usize = 110;

/// For a set that is no single variety. `notes` stand under its zeta function.
pub fn as_answer(report: &Report, notes: Html) -> Html {
    let Some(solutions) = &report.solutions else {
        return notes;
    };
    let zeta_gloss = "One rational function that holds the number of solutions over the field and all its extensions.";
    let count_gloss = "The solutions over each extension of the field.";
    html! {
        <>
            { section("zeta", "Zeta function", zeta_gloss.into(), html! { <div class="formulas">{ zeta_functions(solutions) }{ notes }</div> }) }
            { section("solutions", "Solutions", count_gloss.into(), html! { <>{ counts(report, solutions) }{ listed(report, solutions) }</> }) }
            { pieces(&solutions.pieces, &report.p) }
        </>
    }
}

pub fn beside_variety(report: &Report) -> Html {
    let Some(solutions) = &report.solutions else {
        return Html::default();
    };
    let gloss = "The solutions of the equation itself, with no point added at infinity and no singular point resolved.";
    let body = html! {
        <>
            { zeta_functions(solutions) }
            <details>
                <summary class="caption">{ "Their numbers" }</summary>
                { counts(report, solutions) }
            </details>
            { listed(report, solutions) }
        </>
    };
    section("solutions", "As typed", gloss.into(), body)
}

fn zeta_functions(solutions: &Solutions) -> Html {
    let formula = |name: &str, set: &SolutionCounts| {
        let text = format!("Z(T) = {}", quotient(set.factors.as_ref()?));
        Some(named(name, &text, "set-zeta", Fold::Open))
    };
    let projective_name = if solutions.homogeneous {
        "Of the points in projective space"
    } else {
        "Of the projective closure"
    };
    let projective = solutions
        .projective
        .as_ref()
        .and_then(|set| formula(projective_name, set));
    let affine = formula("Of the solutions", &solutions.affine);
    affine.into_iter().chain(projective).collect()
}

/// In plain notation.
fn quotient(factors: &[ZetaFactor]) -> String {
    let base =
        |factor: &ZetaFactor| format!("({})", polynomial(factor.polynomial.iter().enumerate()));
    let side = |sign: i64| -> String {
        let of_side = factors
            .iter()
            .filter(|factor| factor.exponent.signum() == sign);
        of_side
            .map(|factor| power(&base(factor), factor.exponent.unsigned_abs() as usize))
            .collect()
    };
    let above = Some(side(1))
        .filter(|text| !text.is_empty())
        .unwrap_or_else(|| "1".into());
    let below = side(-1);
    if below.is_empty() {
        return above;
    }
    if above.len().max(below.len()) <= LONGEST_FRACTION {
        return format!("{above}/{below}");
    }
    let signed_power = |factor: &ZetaFactor| match factor.exponent {
        1 => base(factor),
        exponent => format!("{}^{exponent}", base(factor)),
    };
    factors
        .iter()
        .map(signed_power)
        .collect::<Vec<_>>()
        .join(" ")
}

fn counts(report: &Report, solutions: &Solutions) -> Html {
    let mut columns = vec![Column::plain("Field"), Column::count("Solutions")];
    if solutions.projective.is_some() {
        columns.push(Column::count("Projective points"));
    }
    let mut rows = Vec::new();
    for (degree, count) in (1..).zip(&solutions.affine.counts) {
        let mut cells = vec![
            heading(&field(&report.p, report.n * degree)),
            number(count, degree),
        ];
        let projective = solutions
            .projective
            .as_ref()
            .and_then(|set| set.counts.get(degree - 1));
        cells.extend(projective.map(|count| number(count, degree)));
        rows.push(cells);
    }
    table("Numbers of solutions", &columns, rows)
}

fn listed(report: &Report, solutions: &Solutions) -> Html {
    if solutions.points.is_empty() {
        return Html::default();
    }
    let tuple = |point: &Vec<String>| html! { <li>{ with_superscripts(&format!("({})", point.join(", "))) }</li> };
    let variables = format!("({})", solutions.variables.join(", "));
    html! {
        <>
            <p class="caption">{ "Every solution " }{ math(&variables) }{ " over " }{ math(&field(&report.p, report.n)) }</p>
            <ul class="tuples">{ for solutions.points.iter().map(tuple) }</ul>
        </>
    }
}

fn pieces(pieces: &[Piece], p: &str) -> Html {
    if pieces.is_empty() {
        return Html::default();
    }
    let gloss = "The set is a sum of these, some of them taken off. Counts add over the sum, and zeta functions multiply.";
    let body =
        html! { <ul class="piece-list">{ for pieces.iter().map(|each| piece(each, p)) }</ul> };
    section("pieces", "Pieces", gloss.into(), body)
}

fn piece(piece: &Piece, p: &str) -> Html {
    let multiplicity = integer(&format!("{:+}", piece.multiplicity));
    html! {
        <li>
            <p>
                <strong>{ multiplicity }{ " × " }</strong>{ prose(&piece.description) }
                if let Some(method) = &piece.method {
                    <span class="caption">{ format!(" by {method}") }</span>
                }
            </p>
            for equation in &piece.equations {
                { paragraph("formula", math(equation)) }
            }
            if let Some(factors) = &piece.factors {
                { named("Its factor", &quotient(factors), "piece-factor", Fold::Open) }
            }
            if let Some(frobenius) = &piece.frobenius {
                <details>
                    <summary class="caption">{ "Its Frobenius matrix" }</summary>
                    <Matrix grid={Rc::new(Grid::of(frobenius))} p={Some(AttrValue::from(p.to_owned()))} />
                </details>
            }
        </li>
    }
}
