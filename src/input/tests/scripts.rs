//! Scripts and transcripts of the algebra systems.

use super::{all_mean, all_noted, all_refused, request};
use crate::ErrorCode::{Limit, Syntax};
use crate::input::read;

const CURVE: &str = "y^2 = x^3 + 3*x + 5";

#[test]
fn each_system_gives_the_same_curve() {
    let scripts = [
        "sage: E = EllipticCurve(GF(13), [3, 5]); E\nElliptic Curve defined by y^2 = x^3 + 3*x + 5 over Finite Field of size 13\nsage: E.points()\n[(0 : 1 : 0),\n (1 : 3 : 1)]",
        "sage: K = GF(13) sage: E = EllipticCurve(K, [3, 5]) sage: E.order() 9",
        "from sage.all import *\np, (A, B) = 13, (3, 5)  # parameters\nE = EllipticCurve(Zmod(p), [A, B])\nG = E(1, 3)\nprint(\"order:\", factor((5*G).order()))",
        "In [1]: E = EllipticCurve([3, 5])\n\nIn [2]: E.Np(13)\nOut[2]: 9",
        "EllipticCurve(GF(next_prime(12)), list(range(3, 6, 2))).cardinality()",
        "x, y = var('x y')\nE = EllipticCurve(y^2 == x^3 + 3*x + 5).reduction(13)",
        "def order(E):\n    return E.order()\nE = EllipticCurve(GF(13), [3, 5])\nfor P in E:\n    print(P)",
        "> K := FiniteField(13); // the field\n> E := EllipticCurve([K | 3, 5]);\n> #E;\n9",
        "E := EllipticCurve([3, 5]); /* over Q */ TraceOfFrobenius(E, 13);",
        "A<x,y> := AffineSpace(Rationals(), 2);\nX := Curve(A, y^2 - x^3 - 3*x - (18 mod 13));\n#Points(X, GF(13));",
        "K<x> := RationalFunctionField(GF(13)); P<y> := PolynomialRing(K); F := FunctionField(y^2 - x^3 - 3*x - 5); LPolynomial(F);",
        "? E = ellinit([3, 5]); \\\\ a curve\n? ellap(E, 13)\n%2 = 5",
        "(09:15) gp > ellcard(ellinit([3, 5], nextprime(13)))",
        "E = ellinit(Mod([3, 5], 13)); ellgroup(E)",
        "julia> E = elliptic_curve(GF(13), [3, 10//2])\nElliptic curve with equation\ny^2 = x^3 + 3*x + 5\n\njulia> order(E)\n9",
        "R, (x, y) = polynomial_ring(GF(13), [:x, :y])\nC = plane_curve(y^2 - x^3 - 3*x - 5)",
        "ring r = 13, (x, y), dp;\npoly f = y2 - x3 - 3x - 5; // a cubic",
        ">>> from sympy import *\n>>> x, y = symbols('x y')\n>>> Poly(y**2 - x**3 - 3*x - 5, x, y, modulus=13)",
        "EllipticCurve(3, 5, modulus=13).order",
        "How many points does the elliptic curve y^2 = x^3 + 3x + 5 have modulo 13?",
        "Let E be the curve over F_13 given by y^2 = x^3 + ax + b, where a = 3 and b = 5.",
        "E: y^2 = x^3 + 3x + 5\n#E(F_13)",
        "y^2 mod 13 = (x^3 + 3x + 5) mod 13",
        "p = 0xd\na = 3\nb = 5\nGx = 1\nGy = 3",
    ];
    let requests = scripts.map(|script| format!("{script} @ "));
    all_mean(CURVE, 13, &requests.each_ref().map(String::as_str));
}

#[test]
fn names_are_bound_in_order() {
    all_mean(
        CURVE,
        13,
        &[
            "a = 1; a = a + 2; b = a + 2; a, b = b, a; EllipticCurve(GF(13), [b, a]) @ ",
            "R.<x> = GF(7)[]; f = x^3; R.<x> = GF(13)[]; f = x^3 + 3*x; f = f + 5; HyperellipticCurve(f) @ ",
            "K = GF(13); S.<x,y> = K[]; K = y^2 - x^3 - 3*x - 5; Curve(K) @ ",
            "E = EllipticCurve(GF(13), [3, 5]); F = EllipticCurve(GF(17), [1, 1]); E.order() @ ",
            "v = [1, 3, 5]; EllipticCurve(GF(13), [v[1], v[2]]) @ ",
            "v := [3, 5, 7]; EllipticCurve([GF(13) | v[1], v[2]]); @ ",
            "y^2 = g(x - 1), where g(u) = (u + 1)^3 + A*(u + 1) + 5 and A = 3 @ 13",
        ],
    );
    all_noted(&[
        (
            "E = EllipticCurve([1, 1]); F = EllipticCurve([3, 5])",
            "passed over: \"EllipticCurve([1, 1])\"",
        ),
        (
            "E = EllipticCurve([3, 5]); E.height_pairing()",
            "passed over: \"E.height_pairing()\"",
        ),
        (
            "sage: EllipticCurve([3, 5]).order()\n9",
            "output, and passed over: \"9\"",
        ),
    ]);
}

#[test]
fn extensions_and_their_generators() {
    all_mean(
        "y^2 = x^3 + u*x + 1",
        169,
        &[
            "p, k = 13, 2\nK.<u> = GF((p, k))\nE = EllipticCurve([u, 1]) @ ",
            "K = GF(13^2, 'u'); EllipticCurve(K, [K.gen(), 1]) @ ",
            "K<u> := ext<GF(13) | 2>; EllipticCurve([K.1, 1]); @ ",
            "K, u = finite_field(13, 2, \"u\"); elliptic_curve(K, [u, 1]) @ ",
        ],
    );
    all_mean(
        "y^2 = x^3 + i*x + 1",
        121,
        &[
            "R.<x> = GF(11)[]; K.<i> = GF(11).extension(x^2 + 1); EllipticCurve([i, 1]) @ ",
            "i = ffgen(Mod(1, 11)*(t^2 + 1), 'i); ellinit([i, i^0]) @ ",
            "ellinit([Mod(Mod(1, 11)*i, i^2 + 1), 1]) @ ",
            "ring r = (11, i), (x, y), dp; minpoly = i2 + 1; ideal c = y2 - x3 - ix - 1; @ ",
            "K.<i> = GF(p^2, modulus=[1, 0, 1]); EllipticCurve([K([0, 1]), 1]) @ 11",
        ],
    );
    all_mean(
        "y^2 + x*y = x^3 + a^2 + 1",
        8,
        &["K.<a> = GF(8); EllipticCurve([1, 0, 0, 0, K.from_integer(5)]) @ "],
    );
    all_mean(
        CURVE,
        169,
        &[
            "EllipticCurve(GF(13), [3, 5]).base_extend(GF(13^2)) @ ",
            "E := EllipticCurve([GF(13) | 3, 5]); #BaseExtend(E, 2); @ ",
        ],
    );
    let question = read(&request("EllipticCurve(GF(11), [3, 5]).count_points(12)")).unwrap();
    assert_eq!(
        (question.extensions, question.system.field.degree()),
        (Some(12), 1)
    );
}

/// j = c₄³/Δ, in Z/pZ.
#[test]
fn a_curve_from_its_j_invariant_has_it() {
    for function in [
        "EllipticCurve_from_j",
        "ellfromj",
        "EllipticCurveFromjInvariant",
    ] {
        for (p, j) in [2i128, 3, 5, 13]
            .into_iter()
            .flat_map(|p| (0..p).map(move |j| (p, j)))
        {
            let problem = read(&request(&format!("{function}({j}) @ {p}"))).unwrap();
            let polynomial = problem.system.equations[0].modulo(&problem.system.field.p);
            let coefficient = |exponents: [u32; 2]| {
                polynomial
                    .terms
                    .get(&exponents[..])
                    .map_or(0, |c| i128::try_from(&c.numerator[0]).unwrap())
            };
            let [a1, a3] = [[1, 1], [0, 1]].map(coefficient);
            let [a2, a4, a6] = [[2, 0], [1, 0], [0, 0]].map(|exponents| -coefficient(exponents));
            let [b2, b4, b6] = [a1 * a1 + 4 * a2, 2 * a4 + a1 * a3, a3 * a3 + 4 * a6];
            let b8 = (b2 * b6 - b4 * b4) / 4;
            let discriminant = -b2 * b2 * b8 - 8 * b4.pow(3) - 27 * b6 * b6 + 9 * b2 * b4 * b6;
            assert_ne!(discriminant % p, 0, "{}", problem.echo);
            assert_eq!(
                ((b2 * b2 - 24 * b4).pow(3) - j * discriminant) % p,
                0,
                "{}",
                problem.echo
            );
        }
    }
}

#[test]
fn a_last_variety_that_cannot_be_read_is_not_replaced_by_an_earlier_one() {
    all_refused(
        Syntax,
        &[
            (
                "E = EllipticCurve([1, 1]); F = E.quadratic_twist(2)",
                "quadratic_twist",
            ),
            (
                "E = EllipticCurve([1, 1]); F = E.mystery(); F.order()",
                "mystery",
            ),
            (
                "E = EllipticCurve([1, 1]); F = EllipticCurve([1, 1.5])",
                "3/2",
            ),
            (
                "E = EllipticCurve([1, 1]); F = EllipticCurve([E.order(), 1])",
                "compute first",
            ),
            (
                "K = GF(11); E = EllipticCurve([K.random_element(), 1])",
                "random",
            ),
            (
                "b = 1\nwhile b < 5:\n    b += 1\nE = EllipticCurve([1, b])",
                "not run",
            ),
            (
                "for p in [5, 7] do\n  print #EllipticCurve([GF(p) | 1, 1]);\nend for;",
                "not run",
            ),
        ],
    );
}

#[test]
fn a_script_cannot_run_away() {
    let doubling = |step: &str| format!("f = x + 1; {} HyperellipticCurve(f)", step.repeat(80));
    all_refused(
        Limit,
        &[
            (&doubling("f = f*f;"), "limit on length"),
            (&doubling("f = [f, f];"), "limit on length"),
            (&"x = 1;".repeat(300), "statements"),
            ("EllipticCurve(range(10^9))", "range"),
            ("EllipticCurve(GF(next_prime(10^1000)), [1, 1])", "prime"),
            (
                &format!("E = EllipticCurve([1, 1]); E{}", ".order()".repeat(5000)),
                "nest",
            ),
        ],
    );
}
