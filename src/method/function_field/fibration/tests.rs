use num_bigint::BigInt;

use crate::method::shared::trials::{assert_refines, by, report};
use crate::observer::Observer;
use crate::variety::Variety;
use crate::zeta::power_sums;
use crate::{ErrorCode, Request, compute, input};

const DEGREE_12: &str = "y^2 = x^3 + (t^6 + 2t^5 + 5t^3 + 3t^2 + t)x + 2t^12 + 4t^11 + 6t^10 + 6t^9 + 2t^8 + 3t^7 + 2t^6 + 5t^5 + t^3 + 6t^2 + 3t + 4";

fn random_constant(rng: &mut fastrand::Rng, field: &str) -> String {
    if field.contains('^') {
        format!("a^{}", rng.u8(..24))
    } else {
        rng.u8(1..30).to_string()
    }
}

/// A monomial, a product of linear factors or a dense polynomial, so that repeated roots are common.
fn random_polynomial(rng: &mut fastrand::Rng, most: usize, field: &str) -> String {
    let degree = rng.usize(..=most);
    match rng.u8(..3) {
        0 => format!("({}*t^{degree})", random_constant(rng, field)),
        1 => {
            let constant = random_constant(rng, field);
            let factors: String = (0..degree)
                .map(|_| format!("*(t + {})", rng.u8(..2)))
                .collect();
            format!("({constant}{factors})")
        }
        _ => {
            let terms: Vec<String> = (0..=degree)
                .map(|i| format!("{}*t^{i}", random_constant(rng, field)))
                .collect();
            format!("({})", terms.join(" + "))
        }
    }
}

/// Draws the curves of these patterns, where #k stands for a polynomial of degree up to k, and answers each by `method`.
///
/// The Euler product must agree over every field of up to `largest` elements. Returns how many it could compare.
fn compare_with_counts(
    method: &str,
    patterns: &[&str],
    fields: &[&str],
    draws: usize,
    largest: u32,
) -> usize {
    let mut rng = fastrand::Rng::with_seed(6);
    let mut compared = 0;
    for pattern in patterns.repeat(draws) {
        let field = fields[rng.usize(..fields.len())];
        let fill = |(index, piece): (usize, &str)| match index {
            0 => piece.to_owned(),
            _ => random_polynomial(&mut rng, piece[..1].parse().unwrap(), field) + &piece[1..],
        };
        let request = by(
            method,
            &pattern.split('#').enumerate().map(fill).collect::<String>(),
            field,
        );
        let equation = input::read(&request)
            .ok()
            .and_then(|problem| problem.equation);
        let Some(Ok(Variety::FunctionField(curve))) = equation.as_ref().map(Variety::new) else {
            continue;
        };
        let counts = (1..)
            .take_while(|&k| curve.field.order().pow(k) <= largest.into())
            .count();
        if curve.genus() == 0 || method == "enumeration" && curve.shape().degree() + 2 > 2 * counts
        {
            continue;
        }
        let report = match compute(&request, &mut |_| {}) {
            Err(error) if error.code == ErrorCode::Method => continue,
            outcome => outcome.unwrap_or_else(|error| panic!("{request:?}: {error}")),
        };
        let polynomial: Vec<BigInt> = report
            .l_polynomial
            .unwrap()
            .iter()
            .map(|a| a.parse().unwrap())
            .collect();
        let counted: Vec<_> = (1..=counts)
            .map(|k| curve.count_power_sum(k, &mut Observer::new(&mut |_| {})))
            .collect();
        assert_eq!(power_sums(&polynomial, counts), counted, "{request:?}");
        compared += 1;
    }
    compared
}

#[test]
fn elliptic_curves_agree_with_the_euler_product() {
    let patterns = [
        "y^2 = #2*(x^3 + #4*x + #7)",
        "y^2 + #1*x*y + #3*y = x^3 + #2*x^2 + #4*x + #6",
        "y^2 = #1*x*(x + #3)*(x + #4)",
        "y^2 = #1*x^4 + #1*x^3 + #2*x + #2",
        "y^2 = x^3 + #9",
        "y^2 = x^3 + #7*x",
    ];
    assert!(
        compare_with_counts(
            "fibration",
            &patterns,
            &["3", "5", "7", "11", "5^2"],
            15,
            2500
        ) > 50
    );
}

#[test]
fn higher_genus_agrees_with_the_euler_product() {
    let patterns = [
        "y^2 = #1*(x^5 + #1*x^2 + #2*x + #3)",
        "y^2 = 2x^6 + #0*x^5 + #1*x + #2",
        "y^2 = x^7 + #1*x + #1",
    ];
    assert!(
        compare_with_counts(
            "fibration",
            &patterns,
            &["3", "5", "7", "11", "3^2"],
            16,
            700
        ) > 10
    );
}

/// A wrong conductor or local factor would show in the counts past the middle.
#[test]
fn degenerate_fibres_give_the_functional_equation() {
    let patterns = [
        "y^2 = x^5 + #2*x^3 + #1*x + #1",
        "y^2 = x^6 + #1*x^3 + #2",
        "y^2 = #1*x^5 + #1*x^2 + #2",
        "y^2 = (x^2 + #1)*(x^3 + #2)",
        "y^2 = (x^2 + #1)^2*(x + #0) + #3",
    ];
    assert!(compare_with_counts("enumeration", &patterns, &["7"], 12, 2500) > 25);
}

/// Shioda's curves, Ulmer's, and Legendre's at t^d.
#[test]
fn classical_ranks() {
    for (equation, field, degree, rank) in [
        ("y^2 = x^3 + t^6 + 1", "5^2", 8, 8),
        ("y^2 = x^3 + t^12 + 1", "11^2", 20, 20),
        ("y^2 + x*y = x^3 - t^8", "7", 7, 3),
        ("y^2 = x(x + 1)(x + t^6)", "5", 4, 2),
        ("y^2 = x(x + 1)(x + t^30)", "5", 4, 2),
        ("y^2 = x(x - 1)(x - t)", "11", 0, 0),
    ] {
        let report = report(&by("fibration", equation, field));
        assert_eq!(
            (report.l_polynomial.unwrap().len() - 1, report.analytic_rank),
            (degree, Some(rank)),
            "{equation}"
        );
    }
}

#[test]
fn kodaira_types_are_those_of_the_minimal_model() {
    let types = |equation: &str| {
        let fibres = report(&Request::new(equation, "13"))
            .function_field
            .unwrap()
            .bad_fibres;
        fibres
            .iter()
            .map(|fibre| format!("{} at {}", fibre.reduction, fibre.place))
            .collect::<Vec<_>>()
    };
    assert_eq!(types("y^2 = x^3 + t^7"), ["II at t", "II* at infinity"]);
    assert_eq!(types("y^2 = x^3 + t^2"), ["IV at t", "IV* at infinity"]);
    assert_eq!(types("y^2 = x^3 + t^3*x"), ["III* at t", "III at infinity"]);
    assert_eq!(
        types("t*y^2 = x^3 + x + 1"),
        ["I0* at t", "I0* at infinity"]
    );
    let mut legendre = types("y^2 = x(x - 1)(x - t)");
    legendre.sort();
    assert_eq!(legendre, ["I2 at t", "I2 at t + 12", "I2* at infinity"]);
}

#[test]
fn more_digits_never_change_the_digits_reported() {
    for (equation, p) in [
        (DEGREE_12, 7u32),
        ("y^2 = (t^2 + 1)(x^3 + t^2*x + t^5 + t)", 5),
        ("y^2 = x^5 + t*x + t^3 + 1", 3),
    ] {
        let at = |digits: u32| {
            report(&Request {
                precision: digits.to_string(),
                ..by("fibration", equation, &p.to_string())
            })
            .frobenius
            .unwrap()
        };
        let fine = at(12);
        for coarse in [1, 3, 6].map(at) {
            assert_eq!(coarse.basis, fine.basis);
            assert_refines(&fine, &coarse, p, equation);
        }
    }
}

#[test]
fn the_search_saves_a_digit() {
    let full = report(&Request::new(DEGREE_12, "7"));
    let precision = (full.frobenius.unwrap().precision - 1).to_string();
    assert_eq!(
        full.l_polynomial.as_ref().unwrap()[..4],
        ["1", "1", "-28", "98"]
    );
    assert_eq!(
        report(&Request {
            precision,
            ..Request::new(DEGREE_12, "7")
        })
        .l_polynomial,
        full.l_polynomial
    );
    assert_eq!(
        report(&Request {
            precision: "1".into(),
            ..Request::new(DEGREE_12, "7")
        })
        .l_polynomial,
        None
    );
}

#[test]
fn a_curve_without_an_l_function_is_a_set_of_solutions_and_a_note_says_why() {
    for (equation, field, cause) in [
        ("y^2 = x^3 + t", "3", "inseparable"),
        ("y^2 = x^3 + t^4*x + t^6", "7", "constant"),
        ("y^2 = x(x - t)^2", "7", "repeated"),
    ] {
        let report = compute(&Request::new(equation, field), &mut |_| {}).unwrap();
        assert_eq!(report.kind, crate::Kind::SolutionSet);
        assert!(
            report.notes.concat().contains(cause),
            "{equation}: {:?}",
            report.notes
        );
    }
}

#[test]
fn refusals_name_their_cause() {
    for (equation, field, code, cause) in [
        (
            "y^2 + x*y = x^3 + t",
            "2",
            ErrorCode::Method,
            "characteristic 2",
        ),
        ("y^2 = x^3 + x + t", "3", ErrorCode::Method, "wild"),
        (
            "y^2 = (x^2 + t)^3 + x^2 + t + 1",
            "7",
            ErrorCode::Method,
            "constant factor",
        ),
        ("y^3 = x^4 + t", "7", ErrorCode::Method, "hyperelliptic"),
        ("y^2 = x^3 + x + t^2000", "7", ErrorCode::Limit, "degree"),
    ] {
        let error = compute(&Request::new(equation, field), &mut |_| {}).unwrap_err();
        assert!(
            error.code == code && error.message.contains(cause),
            "{equation}: {error}"
        );
    }
}
