//! Seeded random curves, singular ones too: every method that applies must give the same answer.
//!
//! `ZETASCOPE_CURVES=5000 cargo test --release --test agreement -- --nocapture` runs more of them.

use std::collections::BTreeMap;

use fastrand::Rng;
use zetascope::{ErrorCode, Request, compute, preview};

/// A method is left out of a comparison if it is estimated to take longer.
const SECONDS_PER_RUN: f64 = 0.05;

type Field = (u32, u32);

fn polynomial(rng: &mut Rng, (p, n): Field, monomials: impl Iterator<Item = (u32, u32)>) -> String {
    let mut coefficient = || {
        (1..n).fold(rng.u32(..p).to_string(), |text, k| {
            format!("{text} + {}*a^{k}", rng.u32(..p))
        })
    };
    let terms: Vec<_> = monomials
        .map(|(i, j)| format!("({})*x^{i}*y^{j}", coefficient()))
        .collect();
    if terms.is_empty() {
        "0".into()
    } else {
        format!("({})", terms.join(" + "))
    }
}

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
    match rng.u32(1..7) {
        1 => format!("{a}*y^2 + {b}*y = {c}*{d}"),
        r => format!(
            "{a}*y^{r} = {b}^{}*{c}^{}{}",
            rng.u32(1..6),
            rng.u32(1..4),
            if r == 2 {
                format!("*{d}")
            } else {
                String::new()
            }
        ),
    }
}

/// Dense, sparse, with a multiple point, of given bidegree, or a cubic or quartic under a birational map.
fn plane_curve(rng: &mut Rng, field: Field) -> String {
    let (degree, mut coin) = (rng.u32(3..6), rng.fork());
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

/// Runs every quick method on `count` irreducible curves, and returns how often each was compared with another.
fn compare(
    seed: u64,
    fields: &[Field],
    count: usize,
    draw: fn(&mut Rng, Field) -> String,
) -> BTreeMap<String, usize> {
    let (mut rng, mut tally, mut done) = (Rng::with_seed(seed), BTreeMap::new(), 0);
    while done < count {
        let field = fields[done % fields.len()];
        let mut request = Request::new(draw(&mut rng, field), format!("{}^{}", field.0, field.1));
        let methods = match preview(&request) {
            Ok(preview) => preview
                .methods
                .into_iter()
                .filter(|method| method.obstacle.is_none())
                .map(|method| method.name),
            Err(error) if matches!(error.code, ErrorCode::Geometry | ErrorCode::Field) => continue,
            Err(error) => panic!("{request:?}: {error}"),
        };
        let mut reports = Vec::new();
        for method in methods {
            request.method = method;
            if preview(&request).is_ok_and(|preview| preview.estimated_seconds < SECONDS_PER_RUN) {
                match compute(&request, &mut |_| {}) {
                    Ok(report) => reports.push(report),
                    Err(error) => {
                        assert!(
                            matches!(error.code, ErrorCode::Method | ErrorCode::Limit),
                            "{request:?}: {error}"
                        )
                    }
                }
            }
        }
        for report in reports.iter().filter(|_| reports.len() > 1) {
            assert!(
                report.l_polynomial.is_some() && report.l_polynomial == reports[0].l_polynomial,
                "{}: {request:?}",
                report.method
            );
            *tally.entry(report.method.clone()).or_default() += 1;
        }
        done += usize::from(reports.len() > 1);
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
