use crate::method::shared::trials::{answer, random_polynomial};

#[test]
fn agrees_with_enumeration() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut compared = 0;
    for field in [(2, 1), (3, 1), (2, 2), (7, 1), (13, 1)].repeat(6) {
        // Over the smallest fields, the origin is a singular point.
        let (p, _) = field;
        let equation = random_polynomial(&mut rng, field, 4, |i, j| i + j > 1 || p > 3);
        if let Some(report) = answer(&equation, field, "trace-formula", None) {
            let counted = answer(&equation, field, "enumeration", None).unwrap();
            assert_eq!(report.l_polynomial, counted.l_polynomial, "{equation}");
            compared += 1;
        }
    }
    assert!(compared > 12);
}
