use crate::algebra::monomials::monomials;
use crate::method::shared::trials::{assert_refines, by, report};
use crate::{ErrorCode, Event, Request, compute};

const DWORK: &str = "x0^4 + x1^4 + x2^4 + x3^4 + t*x0*x1*x2*x3";

/// With about this share of all terms, and a generator in the coefficients if `field` is a power.
fn random_form(
    rng: &mut fastrand::Rng,
    variables: usize,
    degree: u32,
    field: &str,
    share: f64,
) -> String {
    let mut terms = vec![format!("x0^{degree}")];
    for monomial in monomials(variables, degree, degree).iter().skip(1) {
        let powers: String = monomial
            .iter()
            .enumerate()
            .map(|(v, e)| format!("*x{v}^{e}"))
            .collect();
        let generator = if field.contains('^') {
            format!("*a^{}", rng.u8(..8))
        } else {
            String::new()
        };
        if rng.f64() < share {
            terms.push(format!("{}{generator}{powers}", rng.u8(..30)));
        }
    }
    terms.join(" + ")
}

#[test]
fn random_hypersurfaces_agree_with_enumeration() {
    let mut rng = fastrand::Rng::with_seed(4);
    let curves = [
        (3, 3, "2"),
        (3, 3, "2^3"),
        (3, 4, "3"),
        (3, 4, "3^2"),
        (3, 4, "13"),
        (3, 5, "2"),
        (3, 5, "3"),
    ];
    let others = [
        (4, 3, "2"),
        (4, 3, "2^2"),
        (4, 3, "5"),
        (4, 2, "3^2"),
        (6, 2, "5"),
    ];
    for (variables, degree, field) in curves.into_iter().chain(others) {
        for share in [0.5, 1.0] {
            let smooth = (0..500).find_map(|_| {
                let equation = random_form(&mut rng, variables, degree, field, share);
                match compute(&by("deformation", &equation, field), &mut |_| {}) {
                    Err(error) if error.code != ErrorCode::Internal => None,
                    outcome => Some((equation, outcome.unwrap())),
                }
            });
            let (equation, deformed) = smooth.expect("some form is smooth");
            assert_eq!(
                deformed.l_polynomial,
                report(&by("enumeration", &equation, field)).l_polynomial,
                "{equation}"
            );
        }
    }
}

#[test]
fn quadrics_agree_with_enumeration() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut signs = Vec::new();
    for (variables, field) in [
        (4, "2"),
        (4, "2^2"),
        (6, "2"),
        (5, "2"),
        (4, "3^2"),
        (4, "7"),
        (6, "3"),
    ]
    .repeat(8)
    {
        let equation = random_form(&mut rng, variables, 2, field, 0.8);
        let [found, counted] = ["quadric", "enumeration"]
            .map(|method| compute(&by(method, &equation, field), &mut |_| {}));
        // A singular quadric has no L-polynomial by either method.
        assert_eq!(
            found.clone().ok().and_then(|report| report.l_polynomial),
            counted.ok().and_then(|report| report.l_polynomial)
        );
        if let Ok(found) = found
            && let Some(a_1) = found.l_polynomial.unwrap().get(1)
        {
            signs.push(a_1.starts_with('-'));
        }
    }
    assert!(signs.contains(&true) && signs.contains(&false));
}

#[test]
fn more_digits_never_change_the_digits_reported() {
    let cubic = "x^2y + xy^2 + x^2z + xyz + y^2z + yz^2 + z^3 + x^2w + xyw + yzw + w^3";
    let quartic = "x^4 + 2y^4 + z^4 + w^4 + x*y*z*w + x^2*y^2";
    for (equation, p) in [
        (cubic, 2u32),
        (cubic, 11),
        (quartic, 3),
        (quartic, 13),
        ("x^5 + 3y^5 + z^5 + 5w^5", 2),
    ] {
        let at = |digits: u32| {
            let request = Request {
                precision: digits.to_string(),
                ..by("deformation", equation, &p.to_string())
            };
            report(&request).frobenius.unwrap()
        };
        let fine = at(9);
        for coarse in [1, 2, 5].map(at) {
            assert_refines(&fine, &coarse, p, equation);
        }
    }
}

/// Pancratz and Tuitman, section 8.2. One test uses the kept solution, since there is only one.
#[test]
fn dworks_pencil_is_solved_once_for_all_its_fibres() {
    let fibre = |at: &str| {
        let request = Request {
            at: at.into(),
            ..by("deformation", DWORK, "3^20")
        };
        let mut solved = false;
        let mut watch =
            |event| solved |= matches!(event, Event::Stage { name } if name.starts_with("Solving"));
        (
            compute(&request, &mut watch).unwrap().l_polynomial.unwrap(),
            solved,
        )
    };
    let [first, second] = ["a", "a^2345"].map(fibre);
    assert_eq!((first.1, second.1), (true, false));
    assert_eq!(second.0[..3], ["1", "39675197243", "667742277403083505266"]);
}

#[test]
fn surfaces_have_their_known_invariants() {
    let invariants = |equation: &str, field: &str| {
        let report = report(&Request::new(equation, field));
        let surface = report.surface.unwrap();
        (
            report.hodge_numbers,
            surface.picard_bound,
            surface.geometric_picard_bound,
            surface.height,
        )
    };
    // Fermat's quartic is supersingular for p = 3 modulo 4, and otherwise ordinary with Picard number 20.
    let fermat = "x^4 + y^4 + z^4 + w^4";
    assert_eq!(
        invariants(fermat, "9"),
        (vec![1, 19, 1], 22, 22, Some("infinite".into()))
    );
    assert_eq!(
        invariants(fermat, "17"),
        (vec![1, 19, 1], 20, 20, Some("1".into()))
    );
    // The lines of Fermat's cubic need the cube roots of unity.
    assert_eq!(
        invariants("x^3 + y^3 + z^3 + w^3", "5"),
        (vec![0, 6, 0], 4, 7, None)
    );
    let quintic = report(&Request::new("x^5 + y^5 + z^5 + w^5 + v^5", "2"));
    assert_eq!(quintic.hodge_numbers, [1, 101, 101, 1]);
    assert_eq!(
        quintic.newton_polygon,
        [crate::Slope {
            slope: [3, 2],
            multiplicity: 204
        }]
    );
}

#[test]
fn refusals_name_their_cause() {
    for (equation, field, code, cause) in [
        (
            "xyz + xyw + xzw + yzw",
            "7",
            ErrorCode::Method,
            "singular at",
        ),
        (
            "x^4 + y^4 + z^4 + w^4 - 4xyzw",
            "101",
            ErrorCode::Method,
            "(1 : 1 : 1 : 1)",
        ),
        (
            "(x^2 + y^2)^2 + z^4 + w^4",
            "7",
            ErrorCode::Method,
            "singular",
        ),
        ("x^3 + y^3 + z^3 + w^3", "3", ErrorCode::Method, "singular"),
        (
            "x^3y + y^3z + z^3w + w^3x + x^4",
            "2",
            ErrorCode::Method,
            "divides",
        ),
        ("x^90 + y^90 + z^90 + w^90", "7", ErrorCode::Limit, "rank"),
    ] {
        let error = compute(&by("deformation", equation, field), &mut |_| {}).unwrap_err();
        assert!(
            error.code == code && error.message.contains(cause),
            "{equation}: {error}"
        );
    }
}
