//! Bad input is refused with its cause.

use super::{all_refused, request};
use crate::ErrorCode::{Field, Geometry, Limit, Syntax};
use crate::input::read;
use crate::request::Request;

#[test]
fn unreadable_or_ambiguous_text() {
    all_refused(
        Syntax,
        &[
            ("", "equation"),
            ("y = sin(x)", "sin"),
            ("y^2 = f(x)", "not defined"),
            ("y = x^(1/2)", "exponent"),
            ("y = 2^x", "exponent"),
            ("y = 1.5x", "3/2"),
            ("y^2 = x^3 + 1,000", "comma"),
            ("y = x/2y", "denominator"),
            ("y^2 = x^3 + x (2)", "equation's number"),
            ("y = x^2\nx^3", "stands apart"),
            ("[1, 2, 3]", "list"),
            ("EllipticCurve('11a1')", "label"),
            (
                "EllipticCurve([1, 2]).quadratic_twist(2)",
                "quadratic_twist",
            ),
        ],
    );
}

#[test]
fn bad_fields() {
    all_refused(
        Field,
        &[
            ("y = x @ ", "No field"),
            ("y = x @ 91", "7 × 13"),
            ("y = x @ 1", "prime"),
            ("y = x @ Z/49Z", "not a field"),
            ("y = x @ 7,001", "cannot be read"),
            ("y = x over F_7", "F_11 and F_7"),
            ("y = x + 1/11", "denominator"),
            ("y = 1/(11x)", "denominator"),
            ("y = x @ 5 @ a^2 + 1", "reducible"),
            ("y = x @ 11^3 @ a^2 + 1", "agree"),
            ("y^2 = x^3 + z2", "Sage"),
        ],
    );
}

#[test]
fn no_variety() {
    all_refused(
        Geometry,
        &[
            ("1 = 2", "constant"),
            ("11y^2 = 22x^3", "vanishes modulo 11"),
            ("y^2 = x^3 + ax + b", "needed for a, b"),
            ("y^2 = x^3 + ax + 1", "generator"),
            ("x^4 + y^4 + z^4 + w^4 + txyzw", "parameter t"),
            ("x^2 + y^2 = z in P^2", "same degree"),
            ("x^2 + y^2 = 1 in A^3", "3 coordinates"),
        ],
    );
}

#[test]
fn limits_hold_before_anything_is_expanded() {
    all_refused(
        Limit,
        &[
            ("y^2 = x^99999999999999999999", "degree"),
            ("y = x^9^9^9^9", "exponent"),
            ("y = ((x^100)^100)^100", "degree"),
            ("(x + y + z + w + 1)^900", "terms"),
            ("y = (x + 10^2000)^2000", "coefficient"),
            (&format!("y = {}x", "(".repeat(5000)), "nest"),
            (&format!("y = x{}", "^1".repeat(5000)), "nest"),
            (&"x + ".repeat(200_000), "longer"),
            (&"9".repeat(20_000), "digits"),
            ("y = x @ 2^1279 - 1", "prime"),
            ("y = x @ 2^1001", "extension degree"),
        ],
    );
    let error = read(&Request {
        precision: "1000000000".into(),
        ..request("y = x")
    })
    .unwrap_err();
    assert_eq!(
        (error.code, error.message.as_str()),
        (Limit, "The precision is past the limit of 10000.")
    );
}

#[test]
fn spans_and_fixes_refer_to_the_typed_text() {
    for (text, span, fix) in [
        ("y2 = x3 + x + 1", [0, 2], "y^2 = x^3 + x + 1"),
        ("𝑦² = (x³ + 1", [5, 6], "𝑦² = (x³ + 1)"),
        (
            r"$y^{2} = \left(x + 1\right)3$",
            [27, 28],
            r"$y^{2} = \left(x + 1\right)^3$",
        ),
    ] {
        let error = read(&request(text)).unwrap_err();
        assert_eq!((error.span, error.fix.as_deref()), (Some(span), Some(fix)));
    }
}
