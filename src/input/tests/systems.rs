//! Several equations, and the spaces that they are read in.

use super::{all_mean, request};
use crate::input::read;

#[test]
fn every_way_to_separate_equations() {
    all_mean(
        "x + y + z = 1, x*y*z = 2",
        11,
        &[
            "x + y + z = 1, xyz = 2",
            "x + y + z = 1; xyz = 2",
            "x + y + z = 1\nxyz = 2",
            "x + y + z = 1 and xyz = 2",
            "x + y + z == 1 && xyz == 2",
            "x + y + z - 1, xyz - 2",
            "[x + y + z - 1, xyz - 2]",
            "{x + y + z = 1, xyz = 2}",
            "V(x + y + z - 1, xyz - 2)",
            "g1 := x + y + z - 1; \\\\ g2 := xyz - 2; \\\\",
            "eq1 = x + y + z == 1\neq2 = xyz == 2",
            r"\begin{cases} x + y + z = 1 \\ xyz = 2 \end{cases}",
            r"\left\{ \begin{array}{rcl} x + y + z &=& 1 \\ xyz &=& 2 \end{array} \right.",
            r"x + y + z = 1 \quad xyz = 2",
            r"\{ (x, y, z) \in \mathbb{F}_{11} : x + y + z = 1, xyz = 2 \}",
            "solve_mod([x + y + z == 1, x*y*z == 2], 11) @ ",
            "R<x,y,z> := PolynomialRing(GF(11), 3); I := ideal<R | x + y + z - 1, x*y*z - 2>; #Variety(I); @ ",
            "ring r = 11, (x, y, z), dp;\nideal i = x + y + z - 1,\n  xyz - 2; @ ",
        ],
    );
    all_mean("x^2 - y = 0, y - z^3 = 0", 11, &["x^2 = y = z^3"]);
    all_mean("x + y = 1, -x + y = 2", 11, &["x + y = 1\n-x + y = 2"]);
    all_mean(
        "-x_0^2 + x_1 = 0, -x_0^3 + x_2 = 0",
        11,
        &["x_1 = x_0^2, x_2 = x_0^3"],
    );
    all_mean("u - v^2 = 0, u - v^3 = 0", 11, &["u = v^2, u = v^3"]);
    all_mean(
        "y^2 = -x^2 + 1, x - y != 0",
        11,
        &[
            "x^2 + y^2 = 1, x ≠ y",
            r"x^2 + y^2 = 1 \text{ and } x \neq y",
        ],
    );
}

#[test]
fn variables_and_spaces() {
    all_mean("x^5 - x = -1", 11, &["x^5 - x + 1", "f = x^5 - x + 1"]);
    all_mean("a*d - b*c = 1", 11, &["ad - bc = 1"]);
    all_mean(
        "-x^3 - x*a + y^2 - b = 0, in the variables x, y, a, b",
        11,
        &[
            "y^2 = x^3 + ax + b in the variables a, b, x, y",
            "R.<x,y,a,b> = GF(11)[]; y^2 - x^3 - a*x - b",
        ],
    );
    all_mean(
        "x*y - z^2 = 0, in the variables x, y, z, w",
        11,
        &["P<x,y,z,w> := ProjectiveSpace(GF(11), 3); Scheme(P, x*y - z^2);"],
    );
    all_mean(
        "-x^6 - y^6 - z^3 + w^2 = 0 in P(1,1,2,3)",
        11,
        &[
            "w^2 = z^3 + x^6 + y^6 in P(1,1,2,3)",
            "P<w,z,y,x> := ProjectiveSpace(GF(11), [3,2,1,1]); Scheme(P, w^2 - z^3 - x^6 - y^6);",
        ],
    );
    all_mean(
        "x^3 + y^3 + t^3 = 0, in the variables x, y, t",
        11,
        &["R.<x,y,t> = GF(11)[]; Curve(x^3 + y^3 + t^3)"],
    );
}

#[test]
fn only_one_equation_in_all_its_variables_is_a_curve_or_a_hypersurface() {
    for text in [
        "x = 3",
        "x^2 + y^2 + z^2 = 1",
        "y = x^2, z = x^3",
        "x^3 + y^3 + z^3 + tw^3 @ 11 @  @ 0",
        "11y^2 = x^2 + 1",
    ] {
        assert!(read(&request(text)).unwrap().equation.is_none(), "{text}");
    }
}
