//! `toric` against deformation, against enumeration, and against itself at more digits.

use fastrand::Rng;

use crate::algebra::monomials::weighted_monomials;
use crate::method::shared::trials::{SmallField, answer, assert_refines, by, report};
use crate::{ErrorCode, Report, compute};

const VARIABLES: [&str; 5] = ["x", "y", "z", "w", "v"];
/// At least one random form in so many is smooth, and has nondegenerate coordinates.
const DRAWS: usize = 30;

fn random_form(rng: &mut Rng, (p, n): SmallField, weights: &[u32], degree: u32) -> String {
    let term = |monomial: Vec<u32>| {
        let mut coefficient = rng.u32(..p).to_string();
        for k in 1..n {
            coefficient += &format!(" + {}*a^{k}", rng.u32(..p));
        }
        let powers = VARIABLES.iter().zip(monomial);
        let powers: String = powers.map(|(name, e)| format!("*{name}^{e}")).collect();
        format!("({coefficient}){powers}")
    };
    let terms = weighted_monomials(weights, degree).into_iter().map(term);
    terms.collect::<Vec<_>>().join(" + ")
}

/// The first equation that `draw` gives and `toric` accepts, and its report.
fn accepted(field: SmallField, draw: impl Fn(&mut Rng) -> String) -> (String, Report) {
    let mut rng = Rng::with_seed(field.0.into());
    let attempt = |_| {
        let equation = draw(&mut rng);
        let report = answer(&equation, field, "toric", None)?;
        Some((equation, report))
    };
    let found = (0..DRAWS).find_map(attempt);
    found.unwrap_or_else(|| panic!("toric accepts nothing over {field:?}"))
}

fn assert_agrees(method: &str, field: SmallField, draw: impl Fn(&mut Rng) -> String) -> Report {
    let (equation, report) = accepted(field, draw);
    let other = answer(&equation, field, method, None).unwrap();
    assert!(report.l_polynomial.is_some());
    assert_eq!(report.l_polynomial, other.l_polynomial, "{equation}");
    report
}

#[test]
fn it_agrees_with_deformation() {
    let cases = [
        (3, 3, (1009, 1)),
        (3, 4, (3, 2)),
        (3, 4, (211, 1)),
        (3, 5, (7, 1)),
        (4, 2, (3, 1)),
        (4, 3, (5, 2)),
        (4, 3, (13, 1)),
    ];
    for (variables, degree, field) in cases {
        let weights = vec![1; variables];
        assert_agrees("deformation", field, |rng| {
            random_form(rng, field, &weights, degree)
        });
    }
}

#[test]
fn it_agrees_with_enumeration_where_p_divides_the_degree() {
    let cases = [
        (3, 3, (3, 3)),
        (3, 4, (2, 3)),
        (3, 5, (5, 1)),
        (4, 3, (3, 1)),
    ];
    for (variables, degree, field) in cases {
        let weights = vec![1; variables];
        assert_agrees("enumeration", field, |rng| {
            random_form(rng, field, &weights, degree)
        });
    }
}

#[test]
fn it_agrees_with_enumeration_on_del_pezzo_surfaces() {
    let double_plane = assert_agrees("enumeration", (3, 1), |rng| {
        format!("w^2 = {}", random_form(rng, (3, 1), &[1, 1, 1], 4))
    });
    assert_eq!(double_plane.weights, [1, 1, 1, 2]);
    assert_eq!(double_plane.surface.unwrap().geometric_picard_bound, 8);
    let first_degree = assert_agrees("enumeration", (3, 1), |rng| {
        let form = random_form(rng, (3, 1), &[1, 1, 2, 3], 6);
        format!("{form} = 0 in P(1,1,2,3)")
    });
    assert_eq!(first_degree.hodge_numbers, [0, 8, 0]);
}

/// The terms span a lattice of index 16, and Frobenius permutes its cosets.
#[test]
fn it_agrees_with_deformation_on_a_fibre_of_dworks_pencil() {
    for p in [3, 7, 53] {
        assert_agrees("deformation", (p, 1), |rng| {
            format!("x^4 + y^4 + z^4 + 2*w^4 + {}*x*y*z*w", rng.u32(..p))
        });
    }
}

#[test]
fn a_double_plane_has_the_report_of_a_k3_surface() {
    let k3 = report(&by("auto", "w^2 = x^6 + y^6 + z^6", "5"));
    let surface = k3.surface.unwrap();
    assert_eq!(k3.hodge_numbers, [1, 19, 1]);
    assert_eq!(surface.geometric_picard_bound, 22);
    assert_eq!(surface.height.as_deref(), Some("infinite"));
}

#[test]
fn more_digits_never_change_a_digit() {
    let cases = [(3, 3, 2), (3, 4, 3), (3, 3, 5), (4, 3, 7), (3, 4, 101)];
    for (variables, degree, p) in cases {
        let weights = vec![1; variables];
        let (equation, proving) =
            accepted((p, 1), |rng| random_form(rng, (p, 1), &weights, degree));
        let matrix = |digits| {
            let report = answer(&equation, (p, 1), "toric", Some(digits));
            report.unwrap().frobenius.unwrap()
        };
        let fine = matrix(7);
        assert_refines(&fine, &proving.frobenius.unwrap(), p, &equation);
        for digits in 1..4 {
            assert_refines(&fine, &matrix(digits), p, &equation);
        }
    }
}

/// Random Laurent polynomials have faces of every shape, and terms that span a smaller lattice.
#[test]
fn the_faces_of_a_polytope_give_the_counts_in_the_torus() {
    let mut rng = Rng::with_seed(1);
    let mut agreements = 0;
    for (variables, field) in [(3, "7"), (3, "11"), (3, "5"), (2, "3^2")].repeat(5) {
        let mut equation = format!(
            "{} + 1/({})",
            rng.u32(1..3),
            VARIABLES[..variables].join("*")
        );
        for _ in 0..=variables {
            equation += &format!(" + {}", rng.u32(1..3));
            for name in &VARIABLES[..variables] {
                equation += &format!("*{name}^({})", rng.i32(-1..=1));
            }
        }
        let counts = |method: &str| {
            let mut request = by(method, &equation, field);
            request.extensions = "2".into();
            match compute(&request, &mut |_| {}) {
                Err(error) if error.code == ErrorCode::Method => None,
                outcome => Some(outcome.unwrap().solutions.unwrap().affine.counts),
            }
        };
        if let Some(found) = counts("toric") {
            assert_eq!(Some(found), counts("enumeration"), "{equation}");
            agreements += 1;
        }
    }
    assert!(agreements >= 8, "only {agreements} were nondegenerate");
}
