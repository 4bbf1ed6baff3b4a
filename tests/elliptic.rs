//! Elliptic curves of every size, and the groups of points in genus 1 and 2.

use fastrand::Rng;
use num_bigint::{BigInt, BigUint};
use zetascope::{
    EllipticInvariants, ErrorCode, Event, JacobianInvariants, Report, Request, compute,
    compute_from_parts, compute_on_threads, compute_part, preview,
};

fn by(method: &str, equation: &str, field: &str) -> Request {
    let mut request = Request::new(equation, field);
    request.method = method.into();
    request
}

fn report(request: &Request) -> Report {
    compute(request, &mut |_| {}).unwrap_or_else(|error| panic!("{request:?}: {error}"))
}

fn jacobian(request: &Request) -> JacobianInvariants {
    report(request).jacobian.expect("the genus is positive")
}

fn elliptic(request: &Request) -> EllipticInvariants {
    jacobian(request).elliptic.expect("the genus is 1")
}

fn element(rng: &mut Rng, (p, n): (u64, u32)) -> String {
    let higher: String = (1..n)
        .map(|k| format!(" + {}*a^{k}", rng.u64(..p)))
        .collect();
    format!("({}{higher})", rng.u64(..p))
}

/// The template with a random element for each `?`.
fn filled(template: &str, rng: &mut Rng, field: (u64, u32)) -> String {
    let fill = |c: char| {
        if c == '?' {
            element(rng, field)
        } else {
            c.into()
        }
    };
    template.chars().map(fill).collect()
}

/// Compares two methods on random curves, wherever the first applies.
fn assert_agree([method, other]: [&str; 2], templates: &[&str], fields: &[(u64, u32)]) {
    let mut rng = Rng::with_seed(1);
    for &(p, n) in fields {
        let field = format!("{p}^{n}");
        let mut compared = 0;
        for template in templates.iter().cycle().take(6) {
            let equation = filled(template, &mut rng, (p, n));
            match compute(&by(method, &equation, &field), &mut |_| {}) {
                Err(error) => assert_ne!(
                    error.code,
                    ErrorCode::Internal,
                    "{equation}, {field}: {error}"
                ),
                Ok(found) => {
                    let expected = report(&by(other, &equation, &field));
                    assert_eq!(
                        found.l_polynomial, expected.l_polynomial,
                        "{equation}, {field}"
                    );
                    compared += 1;
                }
            }
        }
        assert!(compared >= 3, "{method} declined most curves over {field}");
    }
}

const WEIERSTRASS: &str = "y^2 + ?*x*y + ?*y = x^3 + ?*x^2 + ?*x + ?";
const QUARTIC: &str = "y^2 + (?*x^2 + ?*x + ?)*y = ?*x^4 + ?*x^3 + ?*x^2 + ?*x + ?";
const EDWARDS: &str = "?*x^2 + y^2 = 1 + ?*x^2*y^2";
const HESSIAN: &str = "x^3 + y^3 + 1 = ?*x*y";

#[test]
fn sea_agrees_with_other_methods() {
    let models = [WEIERSTRASS, QUARTIC, EDWARDS, HESSIAN];
    assert_agree(
        ["sea", "enumeration"],
        &models,
        &[(101, 1), (1009, 1), (31, 2)],
    );
    let fields = [(1_000_003, 1), (1_000_000_000_039, 1), (10_007, 3)];
    assert_agree(["sea", "group-order"], &models, &fields);
}

#[test]
fn complex_multiplication_agrees_with_enumeration() {
    let fields = [
        (59, 1),
        (61, 1),
        (67, 1),
        (101, 1),
        (11, 2),
        (13, 2),
        (5, 3),
        (7, 3),
    ];
    let models = ["y^2 = x^3 + ?", "y^2 = x^3 + ?*x", "y^3 = ?*x^3 + ?"];
    assert_agree(["complex-multiplication", "enumeration"], &models, &fields);
}

#[test]
fn the_canonical_lift_agrees_with_enumeration() {
    let fields = [
        (2, 7),
        (2, 10),
        (3, 5),
        (3, 6),
        (5, 3),
        (7, 3),
        (11, 3),
        (13, 3),
    ];
    assert_agree(
        ["canonical-lift", "enumeration"],
        &[WEIERSTRASS, QUARTIC],
        &fields,
    );
}

#[test]
fn the_standard_curves_have_their_published_orders() {
    let two_to = |k: u32| BigUint::from(1u32) << k;
    let hex =
        |digits: &str| BigUint::parse_bytes(digits.as_bytes(), 16).expect("it is hexadecimal");
    let of_25519 = (two_to(252) + hex("14def9dea2f79cd65812631a5cf5d3ed")) * 8u32;
    let published = [
        (
            "P-256",
            hex("ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551"),
        ),
        (
            "secp256k1",
            hex("fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141"),
        ),
        ("curve 25519", of_25519.clone()),
        ("Ed25519", of_25519),
        (
            "BN254",
            hex("30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001"),
        ),
        (
            "BLS12-381",
            hex("73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001")
                * hex("396c8c005555e1568c00aaab0000aaab"),
        ),
        (
            "B-163",
            hex("40000000000000000000292fe77e70c12a4234c33") * 2u32,
        ),
    ];
    for (name, order) in published {
        let found = jacobian(&by("quickest", name, ""));
        assert_eq!(found.order, order.to_string(), "{name}");
        if name.starts_with(['B']) && name != "B-163" {
            let degree = found.elliptic.and_then(|curve| curve.embedding_degree);
            assert_eq!(degree.as_deref(), Some("12"), "{name}");
        }
    }
}

#[test]
fn a_supersingular_curve_needs_no_primes() {
    // It is 2-isogenous to y² = x³ + x, and p ≡ 3 modulo 4.
    let found = report(&Request::new("y^2 = x^3 + 6x^2 + x", "2^521 - 1"));
    assert_eq!(found.method, "complex-multiplication");
    assert_eq!(
        found.point_counts[0],
        (BigInt::from(1) << 521u32).to_string()
    );
    assert!(found.notes.iter().any(|note| note.contains("Baillie")));
}

#[test]
fn sea_tells_true_residues_and_can_be_shared() {
    let request = by("sea", "y^2 = x^3 + 2x + 3", "2^107 - 1");
    let mut steps = Vec::new();
    let whole = compute(&request, &mut |event| {
        if let Event::Step(step) = event {
            steps.push(step);
        }
    });
    let trace: BigInt = elliptic(&request).trace.parse().expect("it is a number");
    let elkies: Vec<_> = steps
        .iter()
        .filter(|step| step.title.ends_with("Elkies"))
        .collect();
    assert!(elkies.len() >= 3);
    for step in elkies {
        let words: Vec<&str> = step.formulas[0].split(' ').collect();
        let [residue, l] = [2, 4].map(|i| words[i].parse::<u32>().expect("it is a number"));
        assert_eq!((&trace - residue) % l, BigInt::ZERO, "{step}");
    }
    let parts = [0, 1, 2].map(|i| compute_part(&request, i, 3, &mut |_| {}).expect("it splits"));
    assert_eq!(compute_from_parts(&request, &parts, &mut |_| {}), whole);
    assert_eq!(compute_on_threads(&request, 3, &mut |_| {}), whole);
}

#[test]
fn other_methods_refuse_a_huge_prime() {
    let equations = [
        "y^2 = x^5 + x + 3",
        "x^4 + y^4 + x*y + 1",
        "x^3 + y^3 + z^3 + w^3 + x*y*z",
        "y^2 = x^3 + t*x + t^7 + 1",
    ];
    let methods = preview(&Request::new("y = x", "5"))
        .expect("a line is easy")
        .methods;
    for equation in equations {
        for method in methods
            .iter()
            .map(|method| method.name.as_str())
            .filter(|&name| name != "pieces")
            .chain(["auto"])
        {
            let error = preview(&by(method, equation, "2^127 - 1"))
                .map(|preview| preview.estimated_seconds);
            let is_refused = |error: &zetascope::Error| {
                matches!(error.code, ErrorCode::Limit | ErrorCode::Method)
            };
            assert!(
                error
                    .as_ref()
                    .map_or_else(is_refused, |&seconds| seconds > 1e9),
                "{method}, {equation}: {error:?}"
            );
        }
    }
}

/// The points of y² = x³ + ax + b over F_p, with the order of each, by the schoolbook law.
fn orders_by_hand(p: i64, a: i64, b: i64) -> Vec<([i64; 2], usize)> {
    let over = |top: i64, bottom: i64| (0..p).find(|m| (m * bottom - top) % p == 0);
    let add = |[x1, y1]: [i64; 2], [x2, y2]: [i64; 2]| {
        let slope = match x1 == x2 {
            true if (y1 + y2) % p == 0 => return None,
            true => over(3 * x1 * x1 + a, 2 * y1)?,
            false => over(y2 - y1, x2 - x1)?,
        };
        let x = (slope * slope - x1 - x2).rem_euclid(p);
        Some([x, (slope * (x1 - x) - y1).rem_euclid(p)])
    };
    let plane = (0..p * p).map(|i| [i / p, i % p]);
    let points = plane.filter(|&[x, y]| (y * y - x * x * x - a * x - b) % p == 0);
    let order = |point| 1 + std::iter::successors(Some(point), |&sum| add(sum, point)).count();
    points.map(|point| (point, order(point))).collect()
}

#[test]
fn groups_and_points_agree_with_the_schoolbook() {
    for p in [5, 7, 13, 19] {
        let pairs = (0..p * p).map(|i| (i / p, i % p));
        for (a, b) in pairs.filter(|(a, b)| (4 * a * a * a + 27 * b * b) % p != 0) {
            let orders = orders_by_hand(p, a, b);
            let exponent = orders.iter().map(|&(_, order)| order).max().unwrap_or(1);
            let factors = [(orders.len() + 1) / exponent, exponent].into_iter();
            let expected: Vec<String> = factors.filter(|&n| n > 1).map(|n| n.to_string()).collect();

            let mut request = Request::new(format!("y^2 = x^3 + {a}x + {b}"), p.to_string());
            let ([x, y], order) = orders[orders.len() / 2];
            request.point = format!("({x}, {y})");
            let found = jacobian(&request);
            assert_eq!(found.group.as_ref(), Some(&expected), "{request:?}");
            let curve = found.elliptic.expect("the genus is 1");
            assert_eq!(
                curve.point.and_then(|point| point.order),
                Some(order.to_string())
            );
            assert_eq!(
                curve.logarithms.len(),
                orders.len(),
                "the generators reach every point"
            );
            for (generator, order) in curve.generators.iter().zip(&expected) {
                let is_it = |([x, y], its): &([i64; 2], usize)| {
                    *generator == format!("({x}, {y})") && its.to_string() == *order
                };
                assert!(orders.iter().any(is_it), "{request:?}");
            }
        }
    }
}

#[test]
fn points_are_added_and_bad_ones_refused() {
    let with = |equation: &str, point: &str| {
        let mut request = Request::new(equation, "17");
        request.point = point.into();
        compute(&request, &mut |_| {})
    };
    let curve = "y^2 = x^3 + 2x + 2";
    for (point, value) in [
        ("5, 1", "(5, 1)"),
        ("2(5,1)", "(6, 3)"),
        ("3*(5, 1) - (6, 3)", "(5, 1)"),
        ("(20 - 1)*[5, -16]", "O"),
    ] {
        let found = with(curve, point)
            .ok()
            .and_then(|report| report.jacobian?.elliptic?.point);
        assert_eq!(
            found.map(|point| point.value).as_deref(),
            Some(value),
            "{point}"
        );
    }
    for (equation, point, words) in [
        (curve, "(5, 2)", "not on the curve"),
        (curve, "(5, 1) (6, 3)", "cannot be read"),
        (curve, "(5", "cannot be read"),
        (curve, "(5, z)", "In the point"),
        ("y^2 = x^5 + 1", "(0, 1)", "needs an elliptic curve"),
    ] {
        let error = with(equation, point).expect_err(point);
        assert!(error.message.contains(words), "{point}: {error}");
    }
}

#[test]
fn a_maximal_curve_of_genus_two_has_four_equal_factors() {
    // Frobenius is −√q, so the group is (Z/(√q + 1))⁴.
    for (equation, field, factor) in [
        ("y^2 = x^5 + x", "25", "6"),
        ("y^2 + y = x^5", "16", "5"),
        ("y^2 = x^6 + 1", "121", "12"),
    ] {
        assert_eq!(
            jacobian(&Request::new(equation, field)).group,
            Some(vec![factor.to_owned(); 4]),
            "{equation}"
        );
    }
}

#[test]
fn the_group_in_genus_two_has_the_two_rank_that_the_roots_give() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..40 {
        let mut roots: Vec<u32> = (0..23).collect();
        rng.shuffle(&mut roots);
        // Since 23 ≡ 3 modulo 4, x² + 1 is irreducible.
        let (count, other, two_rank) = [
            (5, "", 4),
            (6, "", 4),
            (3, "(x^2 + 1)", 3),
            (4, "(x^2 + 1)", 3),
        ][rng.usize(..4)];
        let linear: String = roots[..count]
            .iter()
            .map(|root| format!("(x - {root})"))
            .collect();
        let equation = format!("y^2 = {}{linear}{other}", rng.u32(1..23));
        let found = jacobian(&Request::new(&equation, "23"));
        let group: Vec<u32> = found
            .group
            .expect("it is small")
            .iter()
            .flat_map(|n| n.parse())
            .collect();
        assert_eq!(
            group.iter().filter(|n| n.is_multiple_of(2)).count(),
            two_rank,
            "{equation}"
        );
        assert!(
            group.windows(2).all(|pair| pair[1].is_multiple_of(pair[0])),
            "{equation}"
        );
    }
}

#[test]
fn quickest_does_without_a_matrix_that_auto_keeps() {
    let method =
        |name| preview(&by(name, "y^2 = x^3 + 1", "10^10 + 19")).map(|preview| preview.method);
    assert_eq!(method("auto").as_deref(), Ok("harvey"));
    assert_eq!(method("quickest").as_deref(), Ok("complex-multiplication"));
}
