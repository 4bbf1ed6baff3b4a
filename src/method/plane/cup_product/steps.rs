//! The steps of the method, told with the curve's own objects, and the names of the forms.

use super::basis::Basis;
use super::certificate::Certificate;
use super::end::MissingPoint;
use super::local_lift::LocalLift;
use super::model::Model;
use super::precision::Bounds;
use super::series::{Point, Series};
use crate::algebra::{Matrix, Poly};
use crate::arith::Ring;
use crate::method::shared::glimpse::{first_few, monomial_text, sum_text};
use crate::observer::Observer;

/// The exponents of a series that a step looks at. Every window has them right.
const SHOWN_SPAN: i64 = 16;

fn source(place: &str) -> String {
    format!(
        "Besser, Escriva and de Jeu, Frobenius lifts and point counting for smooth curves, {place}"
    )
}

/// Each form by its leading monomial. The integral basis is triangular, and its diagonal holds powers of p.
pub fn basis_names(model: &Model, basis: &Basis) -> Vec<String> {
    let (forms, variables, form) = (&basis.forms, model.variables(), model.form_text());
    let monomial = |i: usize| monomial_text(&variables, &basis.monomials[i]).replace('*', " ");
    let name = |j: usize| {
        let used: Vec<usize> = (0..forms.rows())
            .filter(|&i| !forms.ring().is_zero(&forms[(i, j)]))
            .collect();
        let top = used[used.len() - 1];
        let leading = format!(
            "{} {}",
            forms.ring().format(&forms[(top, j)]),
            monomial(top)
        );
        let leading = leading.strip_prefix("1 ").unwrap_or(&leading).trim_end();
        if used.len() > 1 {
            format!("({leading} + …) {form}")
        } else {
            format!("{leading} {form}")
        }
    };
    let name = |j| {
        if model.has_kedlaya_basis() {
            format!("{} {form}", monomial(j))
        } else {
            name(j)
        }
    };
    (0..forms.columns())
        .map(|j| name(j).trim_start().into())
        .collect()
}

pub fn basis_note(names: &[String]) -> Option<String> {
    names.iter().any(|name| name.contains('…')).then(|| {
        "In the basis, the dots stand for earlier monomials that leave the form with no residues and with integral integrals at the missing points.".into()
    })
}

fn polynomial_text(model: &Model, rows: &[Poly]) -> String {
    let (variables, Some(first)) = (model.variables(), rows.first()) else {
        return "0".into();
    };
    let terms = rows.iter().enumerate().rev().flat_map(|(j, row)| {
        let variables = &variables;
        row.coefficients()
            .enumerate()
            .rev()
            .map(move |(i, c)| (c, monomial_text(variables, &[i, j])))
    });
    sum_text(first.ring(), terms)
}

fn series_text(series: &Series) -> String {
    let ring = series
        .ring()
        .with_precision(series.ring().precision().min(2));
    let series = series.convert(&ring);
    let first = series.order().unwrap_or(0);
    let power = |m: i64| match m {
        0 => String::new(),
        1 => "t".into(),
        _ => format!("t^({m})"),
    };
    let text = sum_text(
        &ring,
        series
            .terms(first, first + SHOWN_SPAN - 1)
            .coefficients()
            .zip((first..).map(power)),
    );
    if text.ends_with("...") {
        text
    } else {
        format!("{text} + O(t^({}))", first + SHOWN_SPAN)
    }
}

pub fn describe_model(
    model: &Model,
    f: &[Poly],
    certificate: &Certificate,
    observer: &mut Observer,
) {
    let [x, y] = model.variables();
    let text = "The curve is lifted to a smooth affine curve f = 0 over the p-adic integers. Because it is smooth, a combination of the partial derivatives of f is 1 modulo p and f. Linear algebra finds the one of least degree.";
    let formulas = vec![
        format!("f = {}", polynomial_text(model, f)),
        format!("P_1*f_{x} + P_2*f_{y} ≡ 1 + Δ*f"),
        format!("P_1 = {}", polynomial_text(model, &certificate.p[0])),
        format!("P_2 = {}", polynomial_text(model, &certificate.p[1])),
        format!("Δ = {}", polynomial_text(model, &certificate.delta)),
    ];
    observer.step("The lift", text, formulas, &source("section 3"));
}

pub fn describe_basis(points: &[MissingPoint], names: &[String], observer: &mut Observer) {
    let degrees: Vec<_> = points
        .iter()
        .map(|point| point.factor.degree().to_string())
        .collect();
    let missing = match &degrees[..] {
        [degree] => format!("one closed point, of degree {degree}"),
        _ => format!("closed points of degrees {}", degrees.join(", ")),
    };
    let text = format!(
        "The affine curve misses {missing}. Forms with no residues there make a space of dimension 2g = {} modulo exact forms, and these are a basis.",
        names.len()
    );
    observer.step(
        "The basis of cohomology",
        text,
        first_few(names.iter().cloned()),
        &source("section 8"),
    );
}

pub fn describe_precision(bounds: &Bounds, digits: u32, observer: &mut Observer) {
    let text = format!(
        "At a missing point, each further digit of Frobenius deepens its pole by at most {} times the point's multiplicity. Integration loses at most {} digits, so series with {} digits give {digits} digits of the cup products.",
        bounds.growth, bounds.shift, bounds.working
    );
    observer.step(
        "The working precision",
        text,
        Vec::new(),
        &source("sections 5 and 7"),
    );
}

pub fn describe_local_lift(
    model: &Model,
    point: &Point,
    lift: &LocalLift,
    p: u64,
    observer: &mut Observer,
) {
    let [x, y] = model.variables();
    let text = "Frobenius is never written down on the whole curve. At each missing point x and y are Laurent series in a parameter t, and Newton's iteration finds the series s that puts the corrected p-th powers back on the curve. Two digits are shown, over the point's own extension.";
    let formulas = vec![
        format!("{x} = {}", series_text(point.coordinates()[0])),
        format!("{y} = {}", series_text(point.coordinates()[1])),
        format!("{x} → {x}^{p} + s*P_1^σ({x}^{p}, {y}^{p})"),
        format!("{y} → {y}^{p} + s*P_2^σ({x}^{p}, {y}^{p})"),
        format!("s = {}", series_text(&lift.s)),
    ];
    observer.step(
        "The local lift of Frobenius",
        text,
        formulas,
        &source("Theorem 5.8"),
    );
}

pub fn describe_products(m_1: &Matrix, m_2: &Matrix, observer: &mut Observer) {
    let (ring, last): (&Ring, _) = (m_1.ring(), m_1.columns());
    let entry = |matrix: &Matrix| sum_text(ring, [(&matrix[(0, last - 1)], String::new())]);
    let text = "The cup product of two forms is the sum of the residues of one times the integral of the other. M_1 holds those of the integral basis with itself, and M_2 those with its image. Since the pairing is perfect they determine Frobenius, with no reduction of poles.";
    let formulas = vec![
        format!("ω_1 ∪ ω_{last} = {}", entry(m_1)),
        format!("ω_1 ∪ φ(ω_{last}) = {}", entry(m_2)),
        "F = M_1^(-1)*M_2".into(),
    ];
    observer.step("The cup products", text, formulas, &source("Method 2.10"));
}
