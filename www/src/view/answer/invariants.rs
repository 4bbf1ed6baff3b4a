//! What the L-polynomial says of a curve, a surface, or a curve over F_q(t).

use yew::prelude::*;
use zetascope::{
    BadFibre, FunctionFieldInvariants, IsogenyFactor, JacobianInvariants, Report, SurfaceInvariants,
};

use crate::typeset::{field, math, prose};
use crate::view::{heading, section, table};

const LMFDB: &str = "https://www.lmfdb.org/Variety/Abelian/Fq/";
/// Of the bad fibres; the report has all.
const MOST_FIBRES: usize = 40;

/// A name, its value, and a remark for a newcomer.
type Fact = (&'static str, Html, String);

pub fn part(report: &Report) -> Html {
    let mut facts: Vec<Fact> = Vec::new();
    if let Some(jacobian) = &report.jacobian {
        facts.extend(of_curve(jacobian));
    } else if report.dimension > 1
        && report.function_field.is_none()
        && !report.hodge_numbers.is_empty()
    {
        let numbers: Vec<String> = report.hodge_numbers.iter().map(usize::to_string).collect();
        facts.push((
            "Hodge numbers",
            numbers.join(", ").into(),
            "of the primitive cohomology".to_owned(),
        ));
    }
    facts.extend(
        report
            .surface
            .iter()
            .flat_map(|surface| of_surface(surface, report)),
    );
    let remark = "bounds the rank from above, and equals it if the conjecture of Birch and Swinnerton-Dyer holds";
    facts.extend(
        report
            .analytic_rank
            .map(|rank| ("Analytic rank", rank.into(), remark.to_owned())),
    );
    facts.extend(report.function_field.iter().flat_map(over_function_field));
    if facts.is_empty() {
        return Html::default();
    }
    let body = html! {
        <dl class="facts">
            for (name, value, remark) in facts {
                <dt>{ name }</dt>
                <dd><div class="value">{ value }</div>{ " " }<span class="caption">{ prose(&remark) }</span></dd>
            }
        </dl>
    };
    section(
        "invariants",
        "Invariants",
        "What the L-polynomial says about the geometry.".into(),
        body,
    )
}

fn of_curve(jacobian: &JacobianInvariants) -> Vec<Fact> {
    let (kind, slopes) = match (jacobian.ordinary, jacobian.supersingular) {
        (true, _) => ("ordinary", "the p-rank equals the genus"),
        (_, true) => ("supersingular", "every slope of the Newton polygon is 1/2"),
        _ => ("neither ordinary nor supersingular", ""),
    };
    let (extreme, bound) = match (jacobian.maximal, jacobian.minimal) {
        (true, _) => ("maximal", "as many as Weil’s bound allows"),
        (_, true) => ("minimal", "as few as Weil’s bound allows"),
        _ => ("neither maximal nor minimal", ""),
    };
    let mut facts = vec![
        (
            "Order of the Jacobian",
            (&jacobian.order).into(),
            "the value L(1), or the class number".to_owned(),
        ),
        (
            "p-rank",
            jacobian.p_rank.into(),
            "the number of eigenvalues that are prime to p".to_owned(),
        ),
        ("Newton polygon", kind.into(), slopes.to_owned()),
        ("Number of points", extreme.into(), bound.to_owned()),
    ];
    match &jacobian.isogeny_factors[..] {
        [] => {}
        [
            IsogenyFactor {
                multiplicity: 1, ..
            },
        ] => {
            facts.push((
                "Isogeny factors",
                "simple".into(),
                "the Jacobian does not split over this field".to_owned(),
            ));
        }
        factors => facts.push((
            "Isogeny factors",
            isogeny_product(factors),
            "each label starts with its dimension".to_owned(),
        )),
    }
    facts.push((
        "LMFDB label",
        label(&jacobian.label),
        "the database holds only small dimensions and fields".to_owned(),
    ));
    facts
}

fn isogeny_product(factors: &[IsogenyFactor]) -> Html {
    let factor = |(index, factor): (usize, &IsogenyFactor)| {
        html! {
            <>
                { if index > 0 { " × " } else { "" } }{ label(&factor.label) }
                if factor.multiplicity > 1 {
                    <sup>{ factor.multiplicity }</sup>
                }
            </>
        }
    };
    factors.iter().enumerate().map(factor).collect()
}

fn label(label: &str) -> Html {
    html! { <a class="label" href={format!("{LMFDB}{}", label.replace('.', "/"))} target="_blank" rel="noreferrer">{ label }</a> }
}

fn of_surface(surface: &SurfaceInvariants, report: &Report) -> Vec<Fact> {
    let at_most = |bound: usize| format!("at most {bound}").into();
    let over = format!(
        "over {}; equal to it if Tate’s conjecture holds",
        field(&report.p, report.n)
    );
    let mut facts = vec![
        ("Picard number", at_most(surface.picard_bound), over),
        (
            "Geometric Picard number",
            at_most(surface.geometric_picard_bound),
            "over the algebraic closure".to_owned(),
        ),
    ];
    facts.extend(surface.height.as_ref().map(|height| {
        (
            "Height",
            height.into(),
            "of the K3 surface: 1 if it is ordinary, infinite if supersingular".to_owned(),
        )
    }));
    facts
}

fn over_function_field(curve: &FunctionFieldInvariants) -> Vec<Fact> {
    let sign = curve.sign.map(|sign| if sign > 0 { "+1" } else { "−1" });
    let mut facts: Vec<Fact> = Vec::new();
    facts.extend(sign.map(|sign| ("Sign", sign.into(), "of the functional equation".to_owned())));
    facts.push(("Minimal model", math(&curve.minimal_model), String::new()));
    facts.push((
        "Conductor",
        format!("degree {}", curve.conductor_degree).into(),
        "with the place at infinity".to_owned(),
    ));
    let row = |fibre: &BadFibre| {
        let place = heading(if fibre.place == "infinity" {
            "∞"
        } else {
            &fibre.place
        });
        vec![
            place,
            fibre.degree.into(),
            reduction(&fibre.reduction),
            fibre.conductor_exponent.into(),
        ]
    };
    if !curve.bad_fibres.is_empty() {
        let columns = [
            ("Place", "place"),
            ("Degree", ""),
            ("Reduction", ""),
            ("Exponent", ""),
        ];
        let fibres = table(
            "Bad fibres",
            &columns,
            curve.bad_fibres.iter().take(MOST_FIBRES).map(row).collect(),
        );
        let rest = curve.bad_fibres.len().saturating_sub(MOST_FIBRES);
        facts.push((
            "Bad fibres",
            fibres,
            if rest > 0 {
                format!("and {rest} more, in the report")
            } else {
                String::new()
            },
        ));
    }
    facts
}

/// Kodaira's symbol with its index lowered, or the engine's words.
fn reduction(text: &str) -> Html {
    let index = text
        .strip_prefix('I')
        .map(|rest| rest.trim_end_matches('*'))
        .filter(|index| index.parse::<u32>().is_ok());
    match index {
        Some(index) => {
            html! { <>{ "I" }<sub>{ index }</sub>{ if text.ends_with('*') { "*" } else { "" } }</> }
        }
        None => text.into(),
    }
}
