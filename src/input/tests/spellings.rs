//! Each kind of spelling means the plain equation.

use super::{all_mean, request};
use crate::input::read;
use crate::variety::Ambient;

const QUINTIC: &str = "y^2 = x^5 - x + 1";

#[test]
fn unicode_and_latex() {
    all_mean(
        QUINTIC,
        11,
        &[
            "y**2 == x**5 - x + 1",
            "y² = x⁵ − x + 1",
            "y·y = x×x⁴ – x + 1",
            "𝑦²\u{A0}=\u{2009}𝑥\u{200B}⁵ — 𝐱 + 𝟏",
            "ｙ＾２＝ｘ＾５－ｘ＋１",
            "y² ≡ x⁵ − x + ½·2 (mod 11) @ ",
            "$y^{2} = x^{5} - x + 1$.",
            r"\[ y^2 = \frac{1}{2}\left(2x^5 - 2x + 2\right), \]",
            r"\begin{equation}\label{eq:c} C \colon y^2 &= x^5 - x \\ &+ \tfrac22 \tag{3}\end{equation}",
            r"{\displaystyle y^{2}=x^{5}-x+1}",
            r"y^2 \equiv x^5 - x + 1 \pmod{11} @ ",
            r"y^2 = x^5 - x + 1 \quad \text{over } \mathbb{F}_{11} @ ",
            "y^2 = x^5\n  - x +\n 1\n",
            "y^2 = x^((p - 1)/2) - x + 1",
        ],
    );
}

#[test]
fn labels_and_definitions() {
    all_mean(
        QUINTIC,
        11,
        &[
            "C: y^2 = x^5 - x + 1",
            "X_0(23) : y^2 = x^5 - x + 1,   (2.1)",
            "C/F_11: y^2 = x^5 - x + 1 @ ",
            "Q := y^2 - x^5 + x - 1;",
            "f(x, y) = y^2 - x^5 + x - 1 = 0",
            "F = y^2 - x^5 + x - 1",
            "V(y^2 - x^5 + x - 1)",
            "y^2 = f(x), where f(x) = x^5 - x + 1",
            "y^2 = x^5 + Ax + B with A = -1 and B = 1, p = 11 @ ",
            "Hyperelliptic Curve over Finite Field of size 11 defined by y^2 = x^5 - x + 1 @ ",
            "Hyperelliptic Curve defined by y^2 = x^5 - x + 1 over Rational Field",
        ],
    );
}

#[test]
fn constructors() {
    all_mean(
        QUINTIC,
        11,
        &[
            "HyperellipticCurve(x^5 - x + 1)",
            "hyperellcharpoly(Mod(1,11)*(x^5 - x + 1)) @ ",
            "? hyperellcharpoly(Mod(Pol([1,0,0,0,-1,1]), 11)) @ ",
            "sage: R.<x> = GF(11)[]\nsage: f = x^5 - x + 1\nsage: C = HyperellipticCurve(f)\nsage: C.frobenius_polynomial() @ ",
            "P<x> := PolynomialRing(GF(11)); LPolynomial(HyperellipticCurve(x^5 - x + 1)); @ ",
            "K = GF(11); A.<x,y> = AffineSpace(K, 2); Curve(A, y^2 - x^5 + x - 1) @ ",
            "CyclicCover(2, x^5 - x + 1)",
            "[[1,-1,0,0,0,1],[]]",
        ],
    );
    all_mean(
        "y^2 + x^3*y + x*y = -3*x^4 + 7*x^2 - 5",
        11,
        &[
            "[[-5,0,7,0,-3],[0,1,0,1]]",
            "[-3*x^4 + 7*x^2 - 5, x^3 + x]",
            "R<x> := PolynomialRing(Rationals()); C := HyperellipticCurve(R![-5,0,7,0,-3], R![0,1,0,1]);",
            "R.<x> = PolynomialRing(QQ); C = HyperellipticCurve(R([-5,0,7,0,-3]), R([0,1,0,1]));",
        ],
    );
    all_mean(
        "y^2 + x*y + 2*y = x^3 - x^2 + 3*x + 5",
        11,
        &[
            "[1,-1,2,3,5]",
            "E = ellinit([1,-1,2,3,5], 11) @ ",
            "EllipticCurve(GF(11), [1,-1,2,3,5]) @ ",
            "E := EllipticCurve([GF(11) | 1,-1,2,3,5]); @ ",
            "EllipticCurve([1,-1,2,3,5]).change_ring(GF(11)) @ ",
        ],
    );
    all_mean(
        "y^2 = x^3 + 3*x + 5",
        11,
        &["EllipticCurve([3, 5])", "[3,5]"],
    );
}

#[test]
fn fields_and_generators() {
    let fields = [
        "121",
        "11^2",
        "11²",
        "GF(11^2)",
        "GF(11, 2)",
        "F_121",
        "𝔽₁₂₁",
        r"\mathbb{F}_{11^2}",
        "q = 121",
        "FiniteField(121, 'a')",
    ];
    for field in fields {
        all_mean(
            "y^2 = x^5 + a*x + 1",
            121,
            &[
                &format!("y^2 = x^5 + ax + 1 @ {field}"),
                &format!("y^2 = x^5 + z2*x + 1 over {field} @ "),
            ],
        );
    }
    for field in [
        "F11",
        "Z/11Z",
        r"\mathbb{Z}/11\mathbb{Z}",
        "Zmod(11)",
        "mod 11",
        "p=11",
        "2^4 - 5",
    ] {
        all_mean(QUINTIC, 11, &[&format!("{QUINTIC} @ {field}")]);
    }
    all_mean(
        "y^2 = x^3 + i*x - 1",
        121,
        &[
            "y^2 = x^3 + ix + i^2 @ 11 @ i^2 + 1",
            r"y^2 = x^3 + \alpha x + α^2 @ F_11[i]/(i^2 + 1)",
            "y^2 = x^3 + ix - 1 where i^2 = -1",
            "K.<i> = GF(11^2, modulus=x^2 + 1); y^2 = x^3 + i*x - 1 @ ",
        ],
    );
    // The generator has order 120, and its twelfth power is the least primitive root modulo 11.
    all_mean(
        "y^2 = x^3 + 2",
        121,
        &["y^2 = x^3 + a^(12 + 120*10^12) @ 121"],
    );
    all_mean("y^2 = x^3 + 5*a + 2", 121, &["y^2 = x^3 + 1/a @ 121"]);
    all_mean("b^2 = a^3 + 1", 121, &["b^2 = a^3 + 1 @ 121"]);
}

#[test]
fn a_field_past_the_table_gets_a_sparse_modulus() {
    let problem = read(&request("y^2 = x^3 + a @ 1000003^2")).unwrap();
    assert_eq!(
        problem.system.field.modulus_text().as_deref(),
        Some("a^2 + 1")
    );
}

#[test]
fn variable_names() {
    all_mean(
        "x_0^3*x_1 + x_0*x_2^3 + x_1^3*x_2 = 0",
        11,
        &["x₀³x₁ + x_1^3x_{2} + x[2]^3 x0"],
    );
    all_mean(
        "yy^2 = xx^3 + 1, in the variables xx, yy",
        11,
        &["yy^2 = xx^3 + 1"],
    );
    all_mean(
        "out^2 = inp^3 + 1, in the variables inp, out",
        11,
        &["out^2 = inp^3 + 1"],
    );
    all_mean("x*d_12 = 1", 11, &["xd12^1 = 1"]);
    all_mean("s^2 = t^3 + 1", 11, &["s^2 = t^3 + 1"]);
    all_mean("x*y - z*w = 0", 11, &["xy = zw"]);
}

#[test]
fn clearing_denominators_adds_no_component() {
    all_mean(
        "x*y^2 = x^2 + 1, x != 0",
        11,
        &["y^2 = x + 1/x", "y^2 = x + x^-1", "y^2 = (x^3 + x)/x^2"],
    );
    all_mean("x^2*y^2 = x + 1, x != 0", 11, &["y^2 = 1/x + 1/x^2"]);
    all_mean(
        "x^2*y^2 + 10*y^2 = -10*x - 9, x - 1 != 0, x^2 - 1 != 0",
        11,
        &["y^2 = 1/(x - 1) + 1/(x^2 - 1)"],
    );
    assert_eq!(
        read(&request("y^2 = x + 1/x")).unwrap().notes,
        ["Denominators were cleared: x."]
    );
}

#[test]
fn a_weighted_form_is_its_affine_curve() {
    let [weighted, affine] = [
        "y^2 + (x^3 + xz^2)y = -3x^4z^2 + 7x^2z^4 - 5z^6",
        "[[-5,0,7,0,-3],[0,1,0,1]]",
    ]
    .map(|text| read(&request(text)).unwrap());
    assert_eq!(weighted.system.variables, ["x", "y", "z"]);
    assert_eq!(
        weighted.equation.unwrap().polynomial,
        affine.equation.unwrap().polynomial
    );
}

#[test]
fn function_fields_and_families() {
    let surfaces = [
        "y^2 = x^3 + tx + 1",
        "z^2 = x^3 + yx + 1",
        "y^2 = x^3 + sx + 1 @ F_11(s)",
        "[t, 1]",
    ];
    let [first, others @ ..] = surfaces.map(|text| read(&request(text)).unwrap().equation.unwrap());
    assert_eq!(first.ambient, Ambient::FunctionField);
    assert!(
        others
            .iter()
            .all(|other| other.ambient == first.ambient && other.polynomial == first.polynomial)
    );

    let fibre = read(&request("x^3 + y^3 + z^3 + t^2 xyz @ 11 @  @ -3")).unwrap();
    assert_eq!(fibre.echo, "x^3 + 9*x*y*z + y^3 + z^3 = 0");
    let family = fibre.equation.unwrap().family.unwrap().polynomial;
    assert_eq!(
        family.to_text(&["x", "y", "z", "t"], "a"),
        "x^3 + x*y*z*t^2 + y^3 + z^3"
    );
}
