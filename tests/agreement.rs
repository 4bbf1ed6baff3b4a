//! Seeded random curves, singular ones too: every method that applies must give the same answer.
//!
//! `ZETASCOPE_CURVES=5000 cargo test --release --test agreement -- --nocapture` runs more of them.

use std::collections::BTreeMap;

use fastrand::Rng;
use zetascope::{ErrorCode, Report, Request, compute, preview};

/// A method is left out of a comparison if it is estimated to take longer.
const SECONDS_PER_RUN: f64 = 0.05;

/// p and n, for the field of p^n elements.
type Field = (u32, u32);

fn element(rng: &mut Rng, (p, n): Field) -> String {
    let mut text = rng.u32(..p).to_string();
    for k in 1..n {
        text += &format!(" + {}*a^{k}", rng.u32(..p));
    }
    text
}

fn polynomial(rng: &mut Rng, field: Field, monomials: impl Iterator<Item = (u32, u32)>) -> String {
    let terms: Vec<_> = monomials
        .map(|(i, j)| format!("({})*x^{i}*y^{j}", element(rng, field)))
        .collect();
    if terms.is_empty() {
        "0".into()
    } else {
        format!("({})", terms.join(" + "))
    }
}

/// The exponents of the monomials up to this degree.
fn triangle(degree: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..=degree).flat_map(move |i| (0..=degree - i).map(move |j| (i, j)))
}

fn in_x(rng: &mut Rng, field: Field, degrees: std::ops::Range<u32>) -> String {
    let degree = rng.u32(degrees);
    polynomial(rng, field, (0..=degree).map(|i| (i, 0)))
}

/// y^r = f(x) with repeated roots and poles, or a quadratic in y.
fn cover(rng: &mut Rng, field: Field) -> String {
    let [a, b, c, d] = [0..2, 1..3, 0..3, 2..5].map(|degrees| in_x(rng, field, degrees));
    let r = rng.u32(1..7);
    if r == 1 {
        return format!("{a}*y^2 + {b}*y = {c}*{d}");
    }
    let equation = format!("{a}*y^{r} = {b}^{}*{c}^{}", rng.u32(1..6), rng.u32(1..4));
    if r == 2 {
        format!("{equation}*{d}")
    } else {
        equation
    }
}

/// Dense, sparse, with a multiple point, of given bidegree, or a cubic or quartic under a birational map.
fn plane_curve(rng: &mut Rng, field: Field) -> String {
    let degree = rng.u32(3..6);
    let mut coin = rng.fork();
    match rng.u32(..6) {
        0 => polynomial(rng, field, triangle(degree)),
        1 => polynomial(
            rng,
            field,
            triangle(degree + 2).filter(|_| coin.u32(..4) == 0),
        ),
        2 => polynomial(
            rng,
            field,
            triangle(degree + 1).filter(|(i, j)| i + j + 2 >= degree),
        ),
        3 => polynomial(
            rng,
            field,
            triangle(6).filter(|&(i, j)| i < 4 && j + 2 <= degree),
        ),
        4 => polynomial(rng, field, triangle(degree.min(4)))
            .replace('y', ["(x*y)", "(y + x^2)", "(y/x)"][coin.usize(..3)]),
        _ => cover(rng, field),
    }
}

/// The report of every quick method that answers. There is none if the equation is no irreducible curve.
fn quick_reports(mut request: Request) -> Vec<Report> {
    let methods = match preview(&request) {
        Ok(preview) if preview.description == "set of solutions" => return Vec::new(),
        Ok(preview) => preview.methods,
        Err(error) if matches!(error.code, ErrorCode::Geometry | ErrorCode::Field) => {
            return Vec::new();
        }
        Err(error) => panic!("{request:?}: {error}"),
    };
    let mut reports = Vec::new();
    for method in methods
        .into_iter()
        .filter(|method| method.obstacle.is_none() && method.name != "pieces")
    {
        request.method = method.name;
        if !preview(&request).is_ok_and(|preview| preview.estimated_seconds < SECONDS_PER_RUN) {
            continue;
        }
        match compute(&request, &mut |_| {}) {
            Ok(report) => reports.push(report),
            Err(error) if matches!(error.code, ErrorCode::Method | ErrorCode::Limit) => {}
            Err(error) => panic!("{request:?}: {error}"),
        }
    }
    reports
}

/// Runs every quick method on `count` irreducible curves, and returns how often each was compared with another.
fn compare(
    seed: u64,
    fields: &[Field],
    count: usize,
    draw: fn(&mut Rng, Field) -> String,
) -> BTreeMap<String, usize> {
    let mut rng = Rng::with_seed(seed);
    let mut tally = BTreeMap::new();
    let mut done = 0;
    while done < count {
        let field @ (p, n) = fields[done % fields.len()];
        let request = Request::new(draw(&mut rng, field), format!("{p}^{n}"));
        let reports = quick_reports(request.clone());
        if reports.len() < 2 {
            continue;
        }
        for report in &reports {
            assert!(
                report.l_polynomial.is_some(),
                "{}: {request:?}",
                report.method
            );
            assert_eq!(
                report.l_polynomial, reports[0].l_polynomial,
                "{}: {request:?}",
                report.method
            );
            *tally.entry(report.method.clone()).or_default() += 1;
        }
        done += 1;
    }
    println!("{count} curves over {fields:?}: {tally:?}");
    tally
}

fn curves(default: usize) -> usize {
    std::env::var("ZETASCOPE_CURVES")
        .ok()
        .and_then(|count| count.parse().ok())
        .unwrap_or(default)
}

fn assert_compared(tally: &BTreeMap<String, usize>, methods: &[&str]) {
    assert!(
        methods.iter().all(|&method| tally.contains_key(method)),
        "{tally:?}"
    );
}

#[test]
fn methods_agree_over_the_smallest_fields() {
    let tally = compare(
        1,
        &[(2, 1), (3, 1), (2, 2), (5, 1), (7, 1)],
        curves(150),
        plane_curve,
    );
    assert_compared(
        &tally,
        &[
            "enumeration",
            "trace-formula",
            "tuitman",
            "superelliptic",
            "nodal",
            "cup-product",
        ],
    );
}

#[test]
fn methods_agree_on_plane_curves_over_larger_fields() {
    let tally = compare(
        2,
        &[(11, 1), (13, 1), (3, 2), (31, 1), (5, 2), (101, 1)],
        curves(600) / 10,
        plane_curve,
    );
    assert_compared(&tally, &["tuitman", "deformation", "enumeration"]);
}

#[test]
fn methods_agree_on_cyclic_covers() {
    let tally = compare(
        3,
        &[
            (59, 1),
            (211, 1),
            (1009, 1),
            (67, 2),
            (2, 5),
            (3, 4),
            (2003, 1),
        ],
        curves(500) / 5,
        cover,
    );
    assert_compared(
        &tally,
        &[
            "kedlaya",
            "superelliptic",
            "harvey",
            "tuitman",
            "group-order",
        ],
    );
}
