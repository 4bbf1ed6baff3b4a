//! Texts that could lose a term or change their meaning: each is read rightly, noted or refused.

use super::{all_mean, all_noted, all_refused};
use crate::ErrorCode::{Field, Syntax};

#[test]
fn numbers_as_programs_write_them() {
    all_mean(
        "y^2 = x^3 + 30",
        31,
        &[
            "y^2 = x^3 + 0x00*x + 0x1e @ 31",
            "y^2 = x^0x3 + 0X1E @ 0x1f",
            "y^2 = x^3 + 0b11110 @ GF(0o37)",
            "y^2 = x^3 + 3e1 @ 3_1",
            "y^2 = x^3 + 0x + 3_0 @ (1 << 5) - 1",
            "EllipticCurve(GF(0x1F), [\"0\", \"0x1e\"]) @ ",
            "EllipticCurve(GF(int(\"1f\", 16)), [0, -1 % 31]) @ ",
        ],
    );
    all_mean(
        "y^2 = x^3 + 1",
        1_000_003,
        &[
            "y^2 = x^3 + 1 @ 1_000_003",
            "y^2 = x^3 + 1 @ next_prime(10^6)",
        ],
    );
    all_mean(
        "y^2 = x^3 + 1",
        1_000_000_007,
        &["y^2 = x^3 + 1 @ 1e9+7", "y^2 = x^3 + 1 mod 1E+9 + 7 @ "],
    );
}

#[test]
fn what_reads_two_ways_is_refused() {
    all_refused(
        Syntax,
        &[
            ("x0^2 + 0x1*x2 = x3^2", "one number"),
            ("e1^2 + 3e2 = 1", "one number"),
            ("y^2 = x^3 \u{AD} x", "soft hyphen"),
            ("y = x^1/2", "root"),
            ("y^2 - x^3 - 1,234x", "comma"),
            ("y^2 = x^3 + 2,5x", "stands apart"),
            ("x + y = 1  xy = 2", "end of one equation"),
            ("x^2 - y : x + 1", "':'"),
            ("y^2 = x^3 + 1 please", "please"),
            ("y^2 = x^3 + pi", "pi"),
            ("y^2 = x^3 + x_i", "index"),
            ("y^2 = u(x + 2), u = x + 1", "product"),
            ("x = 1 or y = 2", "or"),
            ("EllipticCurve(GF(11), [7 // 2, 1])", "not whole"),
            ("EllipticCurve(GF(nextprime(11)), [1, 1])", "SymPy"),
        ],
    );
}

#[test]
fn a_generator_of_another_system_is_never_taken_for_ours_in_silence() {
    all_noted(&[
        ("EllipticCurve([z16, 1]) @ 41^16", "No Conway polynomial"),
        (
            "K.<u> = GF(1000003^2); EllipticCurve([u, 1]) @ ",
            "No Conway polynomial",
        ),
        (
            "y^2 + xy = x^3 + g^3x^2 + g @ 16",
            "g is read as the field's generator",
        ),
    ]);
    all_refused(
        Field,
        &[
            ("a = ffgen(49, 'a); ellinit([a, 1]) @ ", "ffinit"),
            (
                "K.<a> = GF(256, modulus='minimal_weight'); EllipticCurve([1, 0, 0, 0, a]) @ ",
                "Sage",
            ),
            (
                "K.<a> = GF(4); R.<x> = K[]; L.<b> = K.extension(x^2 + x + 1); EllipticCurve([1, 0, 0, 0, b]) @ ",
                "prime field",
            ),
            (
                "K.<a> = GF(49); EllipticCurve([a, 1]).change_ring(GF(7^4)) @ ",
                "Two fields",
            ),
        ],
    );
}

#[test]
fn doubtful_readings_are_noted() {
    all_noted(&[
        ("y^2 = x^3 # + x + 1", "comment"),
        ("y^2 = X^3 + x", "Capitals"),
        ("x^2 + y^2 = c^2", "read as variables: c"),
        ("y^2 = x^3 + p*x", "read as variables: p"),
        ("x^2 + y^2 - 1\n- x + y", "line above"),
        ("y^2 = x^3 + 1, n = 2", "\"n = 2\""),
        ("x*y + z - z = 1", "do not occur"),
        (
            "R.<x,y,z,w> = GF(11)[]; x*y - z^2",
            "do not occur, and take every value: w",
        ),
        ("a = 2, b = 3", "y^2 = x^3 + a*x + b"),
    ]);
}
