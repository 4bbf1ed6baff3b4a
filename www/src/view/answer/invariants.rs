//! What the L-polynomial says of a curve, a surface, or a curve over F_q(t).

use yew::prelude::*;
use zetascope::{
    BadFibre, EllipticInvariants, FunctionFieldInvariants, IsogenyFactor, JacobianInvariants,
    Report, SurfaceInvariants,
};

use crate::typeset::{field, math, prose, with_superscripts};
use crate::view::widgets::{Column, heading, section, table};

const LMFDB: &str = "https://www.lmfdb.org/Variety/Abelian/Fq/";
/// Of the bad fibres; the report has all.
const MOST_FIBRES: usize = 40;

struct Fact {
    name: &'static str,
    value: Html,
    /// For a newcomer.
    remark: String,
}

fn fact(name: &'static str, value: impl Into<Html>, remark: &str) -> Fact {
    Fact {
        name,
        value: value.into(),
        remark: remark.to_owned(),
    }
}

pub fn part(report: &Report) -> Html {
    let mut facts: Vec<Fact> = Vec::new();
    if let Some(jacobian) = &report.jacobian {
        facts.extend(of_curve(jacobian));
        facts.extend(of_group(jacobian));
        facts.extend(jacobian.elliptic.iter().flat_map(of_elliptic_curve));
    } else if report.dimension > 1
        && report.function_field.is_none()
        && !report.hodge_numbers.is_empty()
    {
        let numbers: Vec<String> = report.hodge_numbers.iter().map(usize::to_string).collect();
        facts.push(fact(
            "Hodge numbers",
            numbers.join(", "),
            "of the primitive cohomology",
        ));
    }
    if let Some(surface) = &report.surface {
        facts.extend(of_surface(surface, report));
    }
    if let Some(rank) = report.analytic_rank {
        let remark = "bounds the rank from above, and equals it if the conjecture of Birch and Swinnerton-Dyer holds";
        facts.push(fact("Analytic rank", rank, remark));
    }
    if let Some(curve) = &report.function_field {
        facts.extend(over_function_field(curve));
    }
    if facts.is_empty() {
        return Html::default();
    }
    let body = html! {
        <dl class="facts">
            for Fact { name, value, remark } in facts {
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
        fact(
            "Order of the Jacobian",
            &jacobian.order,
            "the value L(1), or the class number",
        ),
        fact(
            "p-rank",
            jacobian.p_rank,
            "the number of eigenvalues that are prime to p",
        ),
        fact("Newton polygon", kind, slopes),
        fact("Number of points", extreme, bound),
    ];
    match &jacobian.isogeny_factors[..] {
        [] => {}
        [
            IsogenyFactor {
                multiplicity: 1, ..
            },
        ] => {
            facts.push(fact(
                "Isogeny factors",
                "simple",
                "the Jacobian does not split over this field",
            ));
        }
        factors => {
            facts.push(fact(
                "Isogeny factors",
                isogeny_product(factors),
                "each label starts with its dimension",
            ));
        }
    }
    facts.push(fact(
        "LMFDB label",
        label(&jacobian.label),
        "the database holds only small dimensions and fields",
    ));
    facts
}

fn of_group(jacobian: &JacobianInvariants) -> Vec<Fact> {
    let mut facts = Vec::new();
    if let Some(product) = jacobian.factored_order() {
        let product = with_superscripts(&product.replace('*', "·"));
        facts.push(fact("Factors of the order", product, ""));
    } else if !jacobian.order_factors.is_empty() {
        facts.push(fact("Factors of the order", "none: it is prime", ""));
    }
    if let Some(group) = &jacobian.group {
        let cyclic: Vec<String> = group.iter().map(|order| format!("ℤ/{order}")).collect();
        let name = if cyclic.is_empty() {
            "trivial".into()
        } else {
            cyclic.join(" × ")
        };
        facts.push(fact("Group", name, "of the points of the Jacobian"));
    }
    facts
}

fn of_elliptic_curve(curve: &EllipticInvariants) -> Vec<Fact> {
    let plain = |text: &str| with_superscripts(&text.replace('-', "−").replace('*', ""));
    let mut facts = Vec::new();
    if let Some(model) = &curve.model {
        facts.push(fact(
            "Weierstrass model",
            plain(model),
            "the points below are on it",
        ));
    }
    if !curve.generators.is_empty() {
        facts.push(fact(
            "Generators",
            plain(&curve.generators.join(", ")),
            "one for each factor of the group",
        ));
    }
    if let Some(point) = &curve.point {
        let order = point
            .order
            .as_deref()
            .unwrap_or("unknown, for want of factors");
        facts.push(fact(
            "The point",
            format!("{} has order {order}", plain(&point.value)),
            "",
        ));
    }
    let of_trace = if curve.anomalous {
        "the curve has exactly q points, and is called anomalous"
    } else {
        "the curve has q + 1 − t points"
    };
    facts.extend([
        fact("j-invariant", plain(&curve.j_invariant), ""),
        fact("Trace of Frobenius", plain(&curve.trace), of_trace),
        fact(
            "Discriminant of Frobenius",
            plain(&curve.frobenius_discriminant),
            "t² − 4q",
        ),
        fact("Order of the twist", &curve.twist_order, "q + 1 + t"),
    ]);
    if let Some(degree) = &curve.embedding_degree {
        facts.push(fact(
            "Embedding degree",
            degree,
            "the order of q modulo the largest prime factor",
        ));
    }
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
    let at_most = |bound: usize| format!("at most {bound}");
    let over = format!(
        "over {}; equal to it if Tate’s conjecture holds",
        field(&report.p, report.n)
    );
    let mut facts = vec![
        fact("Picard number", at_most(surface.picard_bound), &over),
        fact(
            "Geometric Picard number",
            at_most(surface.geometric_picard_bound),
            "over the algebraic closure",
        ),
    ];
    if let Some(height) = &surface.height {
        let remark = "of the K3 surface: 1 if it is ordinary, infinite if supersingular";
        facts.push(fact("Height", height, remark));
    }
    facts
}

fn over_function_field(curve: &FunctionFieldInvariants) -> Vec<Fact> {
    let mut facts = Vec::new();
    if let Some(sign) = curve.sign {
        let sign = if sign > 0 { "+1" } else { "−1" };
        facts.push(fact("Sign", sign, "of the functional equation"));
    }
    facts.push(fact("Minimal model", math(&curve.minimal_model), ""));
    let degree = format!("degree {}", curve.conductor_degree);
    facts.push(fact("Conductor", degree, "with the place at infinity"));
    if !curve.bad_fibres.is_empty() {
        facts.push(bad_fibres(&curve.bad_fibres));
    }
    facts
}

fn bad_fibres(fibres: &[BadFibre]) -> Fact {
    let columns = [
        Column::styled("Place", "place"),
        Column::plain("Degree"),
        Column::plain("Reduction"),
        Column::plain("Exponent"),
    ];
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
    let rows = fibres.iter().take(MOST_FIBRES).map(row).collect();
    let remark = match fibres.len().saturating_sub(MOST_FIBRES) {
        0 => String::new(),
        rest => format!("and {rest} more, in the report"),
    };
    fact("Bad fibres", table("Bad fibres", &columns, rows), &remark)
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
