use crate::method::shared::trials::{answer, passes, random_double_cover, try_random};

const METHOD: &str = "denef-vercauteren";

#[test]
fn random_models_agree_with_enumeration() {
    for (field, count) in [((2, 1), 30), ((2, 2), 12), ((2, 3), 6)] {
        try_random(METHOD, field, count, |rng| random_double_cover(rng, field));
    }
}

#[test]
fn the_deepest_poles_stay_within_their_bounds() {
    for equation in [
        "y^2 + y = x^17 + x^3",
        "y^2 + x^4*y = x^9 + x",
        "y^2 + (x^2 + x + 1)^3*y = x^13 + x^4 + x^3 + 1",
        "y^2 + x^3*(x + 1)*y = x^16 + x^11 + x + 1",
    ] {
        assert!(passes(equation, (2, 1), METHOD), "{equation}");
    }
}

#[test]
fn cup_products_give_the_same_answer_over_a_larger_field() {
    let equation = "y^2 + (a*x^3 + x + a^5)*y = x^6 + a^7*x^5 + a*x + 1";
    let [ours, theirs] =
        [METHOD, "cup-product"].map(|method| answer(equation, (2, 11), method, None).unwrap());
    assert_eq!(
        (ours.l_polynomial, ours.genus),
        (theirs.l_polynomial, Some(2))
    );
}

#[test]
fn a_koblitz_curve_in_disguise_has_the_trace_of_its_lucas_sequence() {
    // Replacing y by y + a·x in y² + xy = x³ + 1, whose trace over F_2 is −1.
    let report = answer("y^2 + x*y = x^3 + (a^2 + a)*x^2 + 1", (2, 41), METHOD, None).unwrap();
    let (trace, _) = (0..41).fold((2i64, -1), |(now, next), _| (next, -next - 2 * now));
    assert_eq!(report.l_polynomial.unwrap()[1], (-trace).to_string());
}
