//! The invariants of a report, and the experiments, against known values.

use zetascope::experiment::{Sample, Sweep};
use zetascope::{ErrorCode, Report, Request, compute};

fn report(equation: &str, field: &str) -> Report {
    compute(&Request::new(equation, field), &mut |_| {}).unwrap()
}

fn simple_factors(report: &Report) -> Vec<(usize, usize)> {
    let jacobian = report.jacobian.as_ref().unwrap();
    jacobian
        .isogeny_factors
        .iter()
        .map(|factor| (factor.dimension, factor.multiplicity))
        .collect()
}

#[test]
fn the_hermitian_curve_is_maximal_and_then_minimal() {
    let [maximal, minimal] = ["9", "81"].map(|q| report("y^3 + y = x^4", q));
    assert_eq!(
        (
            maximal.l_factors[0].polynomial.join(" "),
            maximal.l_factors[0].multiplicity
        ),
        ("1 3".into(), 6)
    );
    assert_eq!(simple_factors(&maximal), [(1, 3)]);
    assert_eq!(maximal.points.as_ref().unwrap().affine.len(), 27);
    let [maximal, minimal] = [maximal, minimal].map(|report| report.jacobian.unwrap());
    assert!(
        maximal.maximal
            && maximal.supersingular
            && !maximal.minimal
            && minimal.minimal
            && !minimal.maximal
    );
    assert_eq!(
        (
            maximal.order.as_str(),
            maximal.p_rank,
            maximal.label.as_str()
        ),
        ("4096", 0, "3.9.s_ff_uu")
    );
    assert_eq!(minimal.isogeny_factors[0].label, "1.81.as");
}

/// By Waterhouse, no elliptic curve over F_25 has trace 0, and one over F_49 does.
#[test]
fn a_square_of_a_factor_may_be_simple() {
    let [simple, split] = [
        report("y^2 = x^5 + 1", "3^2"),
        report("y^2 = x^5 + 1", "7^2"),
    ];
    assert_eq!(
        [simple_factors(&simple), simple_factors(&split)],
        [[(1, 2)], [(1, 2)]]
    );
    let over_five = report("y^2 = x^5 - 2x + 3", "25");
    assert_eq!(over_five.l_factors[0].polynomial, ["1", "0", "25"]);
    assert_eq!(simple_factors(&over_five), [(2, 1)]);
}

/// The Jacobian of the Klein quartic is the cube of an elliptic curve over Q(ζ_7), and has one such factor over Q.
#[test]
fn the_klein_quartic_splits() {
    let [split, inert] = ["29", "11"].map(|p| report("x^3*y + y^3*z + z^3*x", p));
    assert_eq!(
        [simple_factors(&split), simple_factors(&inert)],
        [vec![(1, 3)], vec![(1, 1), (2, 1)]]
    );
    assert!(split.jacobian.unwrap().ordinary);
}

/// y² = g(x²) covers y² = g(x) and y² = x·g(x).
#[test]
fn a_double_cover_has_the_factors_of_its_quotients() {
    for (field, g) in [
        ("13", "X^5 + 3X^2 + X + 2"),
        ("5^3", "X^7 + a*X + 1"),
        ("1009", "X^3 + 7X + 6"),
    ] {
        let factors = |right: String| report(&format!("y^2 = {right}"), field).l_factors;
        let whole = factors(g.replace('X', "(x^2)"));
        let parts = [
            factors(g.replace('X', "x")),
            factors(format!("x*({})", g.replace('X', "x"))),
        ]
        .concat();
        assert!(
            whole.len() == parts.len() && parts.iter().all(|factor| whole.contains(factor)),
            "{g}"
        );
    }
}

#[test]
fn the_listed_points_are_the_counted_ones() {
    for field in ["2^8", "251", "27"] {
        let report = report("y^2 + y = x^3 + x + 1", field);
        assert_eq!(
            (report.points.unwrap().affine.len() + 1).to_string(),
            report.point_counts[0]
        );
    }
    assert_eq!(
        report("y^2 = x^3 + 1", "5").points.unwrap().affine,
        [[0, 1], [0, 4], [2, 2], [2, 3], [4, 0]]
    );
}

/// The values of `sweep` whose samples are bad, and those that are supersingular.
fn special((sweep, values): (Sweep, Vec<String>)) -> [String; 2] {
    let samples: Vec<_> = values
        .iter()
        .map(|value| sweep.sample(value).unwrap())
        .collect();
    let list = |is_special: fn(&Sample) -> bool| {
        let special = samples.iter().filter(|sample| is_special(sample));
        special
            .map(|sample| sample.value.as_str())
            .collect::<Vec<_>>()
            .join(" ")
    };
    [
        list(|sample| sample.bad.is_some()),
        list(|sample| sample.supersingular),
    ]
}

#[test]
fn sweeps_find_the_bad_and_supersingular_members() {
    let over_primes = |equation| Sweep::over_primes(&Request::new(equation, "7"), 50);
    assert_eq!(
        special(over_primes("y^2 = x^3 - x/5").unwrap()),
        ["2 5", "3 7 11 19 23 31 43 47"]
    );
    // The discriminant is 19·151.
    assert_eq!(
        special(over_primes("y^2 = x^5 - x + 1").unwrap())[0],
        "2 19"
    );
    assert_eq!(
        over_primes("y^2 = x^3 + 1 over GF(5)").unwrap_err().code,
        ErrorCode::Field
    );

    let family = |equation, field| Sweep::over_family(&Request::new(equation, field));
    // The roots of Deuring's polynomial 1 + 2t + 2t² + t³.
    assert_eq!(
        special(family("y^2 = x(x - 1)(x - t)", "7").unwrap()),
        ["0 1", "2 4 6"]
    );
    assert_eq!(
        special(family("y^2 = x(x - 1)(x - t)", "9").unwrap()),
        ["0 1", "2"]
    );
    assert_eq!(
        special(family("y^2 = x^3 + (t^3 - t)x", "3").unwrap())[0],
        "0 1 2"
    );
    assert_eq!(
        special(family("x^4 + y^4 + z^4 + w^4 = 4t*x*y*z*w", "7").unwrap())[0],
        "1 6"
    );
    assert_eq!(
        family("y^2 = x^3 + 1", "7").unwrap_err().code,
        ErrorCode::Geometry
    );
}
