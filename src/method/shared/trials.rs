//! Random curves, and the trials that the tests of several methods put them through.

use fastrand::Rng;
use num_bigint::BigUint;

use crate::{ErrorCode, Frobenius, Report, Request, compute};

/// p and n, for the field of p^n elements.
pub type SmallField = (u32, u32);

/// The precisions at which a method is compared with itself.
const FEW_DIGITS: u32 = 2;
const MANY_DIGITS: u32 = 5;
/// A method must accept at least one curve in so many.
const DRAWS_PER_CURVE: usize = 40;

fn random_element(rng: &mut Rng, (p, n): SmallField) -> String {
    let mut text = rng.u32(..p).to_string();
    for k in 1..n {
        text += &format!(" + {}*a^{k}", rng.u32(..p));
    }
    text
}

/// A random polynomial with the monomials x^i·y^j of degree up to `degree` that `keep` allows, in brackets.
pub fn random_polynomial(
    rng: &mut Rng,
    field: SmallField,
    degree: u32,
    keep: impl Fn(u32, u32) -> bool,
) -> String {
    let mut terms = Vec::new();
    for i in 0..=degree {
        for j in (0..=degree - i).filter(|&j| keep(i, j)) {
            terms.push(format!("({})*x^{i}*y^{j}", random_element(rng, field)));
        }
    }
    format!("({})", terms.join(" + "))
}

/// A request for the method of this name.
pub fn by(method: &str, equation: &str, field: &str) -> Request {
    Request {
        method: method.into(),
        ..Request::new(equation, field)
    }
}

/// The report of a request that must not be refused.
pub fn report(request: &Request) -> Report {
    compute(request, &mut |_| {}).unwrap_or_else(|error| panic!("{request:?}: {error}"))
}

/// The report, or `None` if the equation is no curve for this method.
pub fn answer(
    equation: &str,
    (p, n): SmallField,
    method: &str,
    precision: Option<u32>,
) -> Option<Report> {
    let mut request = by(method, equation, &format!("{p}^{n}"));
    if let Some(digits) = precision {
        request.precision = digits.to_string();
    }
    match compute(&request, &mut |_| {}) {
        Err(error) if matches!(error.code, ErrorCode::Internal | ErrorCode::Limit) => {
            panic!("{request:?}: {error}")
        }
        outcome => outcome.ok(),
    }
}

/// If the method applies, compares it with enumeration, and over a prime field with itself at more digits.
pub fn passes(equation: &str, field: SmallField, method: &str) -> bool {
    let Some(report) = answer(equation, field, method, None) else {
        return false;
    };
    let counted =
        answer(equation, field, "enumeration", None).expect("enumeration applies to every curve");
    assert_eq!(
        report.l_polynomial, counted.l_polynomial,
        "{equation} over {field:?}"
    );
    if let (p, 1) = field {
        let matrix = |digits| {
            answer(equation, field, method, Some(digits))
                .unwrap()
                .frobenius
                .unwrap()
        };
        let coarse = matrix(FEW_DIGITS);
        let fine = matrix(MANY_DIGITS);
        assert_eq!(coarse.shift, fine.shift, "{equation} over {field:?}");
        assert_refines(&fine, &coarse, p, equation);
    }
    true
}

/// Over F_p, that `fine` has all the digits of `coarse`.
pub fn assert_refines(fine: &Frobenius, coarse: &Frobenius, p: u32, equation: &str) {
    let modulus = BigUint::from(p).pow(coarse.precision + fine.shift);
    let scale = BigUint::from(p).pow(fine.shift - coarse.shift);
    let parse = |entry: &String| entry.parse::<BigUint>().unwrap();
    let scaled: Vec<BigUint> = coarse
        .matrix
        .iter()
        .flatten()
        .map(|entry| parse(entry) * &scale)
        .collect();
    let reduced: Vec<BigUint> = fine
        .matrix
        .iter()
        .flatten()
        .map(|entry| parse(entry) % &modulus)
        .collect();
    assert_eq!(scaled, reduced, "{equation} over F_{p}");
}

/// Puts `count` curves that the method accepts through `passes`.
pub fn try_random(
    method: &str,
    field: SmallField,
    count: usize,
    mut draw: impl FnMut(&mut Rng) -> String,
) {
    let (p, n) = field;
    let mut rng = Rng::with_seed((100 * p + n).into());
    let accepted = (0..DRAWS_PER_CURVE * count)
        .filter(|_| passes(&draw(&mut rng), field, method))
        .take(count)
        .count();
    assert_eq!(
        accepted, count,
        "{method} over {field:?} accepts too few curves"
    );
}

/// a(x)·y² + h(x)·y = f(x), of any small degrees, and often with repeated roots in h.
pub fn random_double_cover(rng: &mut Rng, field: SmallField) -> String {
    let degrees = [rng.u32(..4) / 3, rng.u32(..3), rng.u32(..2), rng.u32(3..9)];
    let [a, h, repeated, f] =
        degrees.map(|degree| random_polynomial(rng, field, degree, |_, j| j == 0));
    format!("{a}*y^2 + {h}*{repeated}^2*y = {f}")
}
