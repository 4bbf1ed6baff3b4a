//! Seeded properties of the reader.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::input::{invariants, read};
use crate::request::Request;

const PIECES: &str = r"x y z t a x0 x_1 0 1 2 7 + + - * / ^ ^2 = ( ) [ ] { } , ; : . | ² ₁ − \frac \left( $ \ over F_7 GF( Mod( f := < > ellinit( != in P( A^2 0x1 e b g p where and # .order() Curve( R.<x>= ' ";

fn polynomials() -> impl Strategy<Value = ExactPolynomial> {
    let constant = (-20..20, -2..3, 1..7)
        .prop_map(|(c, d, e): (i32, i32, i32)| Constant::new(vec![c.into(), d.into()], e.into()));
    prop::collection::vec((prop::collection::vec(0..4u32, 2), constant), 0..6)
        .prop_map(ExactPolynomial::from_iter)
}

#[test]
fn the_echo_of_a_variable_named_as_a_field_or_a_label_reads_back() {
    for text in [
        "q",
        "p",
        "3 = p",
        "p - q + p = p",
        "x0^4 + q",
        "x^3 + 1 = f",
        "x^2 = H_1",
    ] {
        let request = Request::new(text, "7");
        assert!(read(&request).is_ok(), "{text}");
        invariants::check(&request);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_printed_polynomial_reads_back(f in polynomials(), g in polynomials()) {
        let text = format!("x^9 y^9 + ({})({})", f.to_text(&["x", "y"], "a"), g.to_text(&["x", "y"], "a"));
        let request = Request::new(text, "49");
        let equation = read(&request).unwrap().equation.unwrap();
        let mut expected = f.mul(&g, &equation.field);
        expected.add_term(vec![9, 9], Constant::integer(1));
        prop_assert_eq!(equation.polynomial, expected);
        invariants::check(&request);
    }

    #[test]
    fn derivatives_obey_the_chain_rule(f in polynomials(), g in polynomials()) {
        let field = read(&Request::new("y = x", "49")).unwrap().system.field;
        let outer = f.derivative(0, &field).substitute(0, &g, &field);
        prop_assert_eq!(f.substitute(0, &g, &field).derivative(0, &field), outer.mul(&g.derivative(0, &field), &field));
    }

    #[test]
    fn no_run_of_tokens_panics(pieces in prop::collection::vec(prop::sample::select(PIECES.split(' ').collect::<Vec<_>>()), 0..12)) {
        invariants::check_bytes(pieces.concat().as_bytes());
        invariants::check_bytes(pieces.join(" ").as_bytes());
    }

    #[test]
    fn no_text_panics(text in any::<String>(), bytes in any::<Vec<u8>>()) {
        invariants::check_bytes(text.as_bytes());
        invariants::check_bytes(&bytes);
    }
}
