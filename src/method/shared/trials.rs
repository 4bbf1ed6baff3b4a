//! Random curves, and the trials that the tests of several methods put them through.

use fastrand::Rng;
use num_bigint::BigUint;

use crate::{ErrorCode, Report, Request, compute};

/// A random polynomial with the monomials x^i·y^j of degree up to `degree` that `keep` allows, in brackets.
pub fn random_polynomial(
    rng: &mut Rng,
    (p, n): (u32, u32),
    degree: u32,
    keep: impl Fn(u32, u32) -> bool,
) -> String {
    let mut coefficient = || {
        (1..n).fold(rng.u32(..p).to_string(), |text, k| {
            format!("{text} + {}*a^{k}", rng.u32(..p))
        })
    };
    let monomials = (0..=degree)
        .flat_map(|i| (0..=degree - i).map(move |j| (i, j)))
        .filter(|&(i, j)| keep(i, j));
    let terms: Vec<_> = monomials
        .map(|(i, j)| format!("({})*x^{i}*y^{j}", coefficient()))
        .collect();
    format!("({})", terms.join(" + "))
}

/// The report, or `None` if the equation is no curve for this method.
pub fn answer(
    equation: &str,
    (p, n): (u32, u32),
    method: &str,
    precision: Option<u32>,
) -> Option<Report> {
    let mut request = Request::new(equation, format!("{p}^{n}"));
    (request.method, request.precision) = (
        method.into(),
        precision
            .map(|digits| digits.to_string())
            .unwrap_or_default(),
    );
    match compute(&request, &mut |_| {}) {
        Err(error) if matches!(error.code, ErrorCode::Internal | ErrorCode::Limit) => {
            panic!("{request:?}: {error}")
        }
        outcome => outcome.ok(),
    }
}

/// If the method applies, compares it with enumeration, and over a prime field with itself at more digits.
pub fn passes(equation: &str, field: (u32, u32), method: &str) -> bool {
    let Some(report) = answer(equation, field, method, None) else {
        return false;
    };
    let counted =
        answer(equation, field, "enumeration", None).expect("enumeration applies to every curve");
    assert_eq!(
        report.l_polynomial, counted.l_polynomial,
        "{equation} over {field:?}"
    );
    if field.1 == 1 {
        let [few, many] = [2, 5].map(|digits| {
            answer(equation, field, method, Some(digits))
                .unwrap()
                .frobenius
                .unwrap()
        });
        let modulus = BigUint::from(field.0).pow(2 + few.shift);
        let residues = |rows: &[Vec<String>]| -> Vec<_> {
            rows.iter()
                .flatten()
                .map(|entry| entry.parse::<BigUint>().unwrap() % &modulus)
                .collect()
        };
        assert_eq!(
            (few.shift, residues(&few.matrix)),
            (many.shift, residues(&many.matrix)),
            "{equation} over {field:?}"
        );
    }
    true
}

/// Puts `count` curves that the method accepts through `passes`.
pub fn try_random(
    method: &str,
    field: (u32, u32),
    count: usize,
    mut draw: impl FnMut(&mut Rng) -> String,
) {
    let mut rng = Rng::with_seed((100 * field.0 + field.1).into());
    let accepted = (0..40 * count)
        .filter(|_| passes(&draw(&mut rng), field, method))
        .take(count)
        .count();
    assert_eq!(
        accepted, count,
        "{method} over {field:?} accepts too few curves"
    );
}

/// a(x)·y² + h(x)·y = f(x), of any small degrees, and often with repeated roots in h.
pub fn random_double_cover(rng: &mut Rng, field: (u32, u32)) -> String {
    let degrees = [rng.u32(..4) / 3, rng.u32(..3), rng.u32(..2), rng.u32(3..9)];
    let [a, h, repeated, f] =
        degrees.map(|degree| random_polynomial(rng, field, degree, |_, j| j == 0));
    format!("{a}*y^2 + {h}*{repeated}^2*y = {f}")
}
