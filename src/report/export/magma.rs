//! The script for Magma.

use super::{Kind, Script, Test};

pub fn write(script: &Script) -> String {
    let Script {
        report,
        title,
        variables,
        ..
    } = script;
    let mut text = format!(
        "// {title}\np := {}; n := {}; q := p^n;\nZT<T> := PolynomialRing(Integers());\n",
        report.p, report.n
    );
    text += if script.modulus.is_some() {
        "Za<a> := PolynomialRing(Integers() : Global := false);\n"
    } else {
        ""
    };
    text.extend(script.matrix("], [").map(|(comment, rows)| {
        format!(
            "// {comment}\nF := Matrix({}, [[{rows}]]);\n",
            if report.n > 1 { "Za" } else { "Integers()" }
        )
    }));
    text += &match &script.modulus {
        Some(modulus) => format!("K<a> := ext<GF(p) | PolynomialRing(GF(p)) ! ({modulus})>;\n"),
        None => "K := GF(p);\n".into(),
    };
    let (f, count) = (&report.polynomial, report.dimension + 2);
    text += &match report.kind {
        Kind::Curve => format!("P<{variables}> := ProjectiveSpace(K, 2);\nX := Curve(P, {f});\n"),
        Kind::Hypersurface if !report.weights.is_empty() => format!(
            "P<{variables}> := ProjectiveSpace(K, {:?});\nX := Scheme(P, {f});\n",
            report.weights
        ),
        Kind::Hypersurface => format!(
            "P<{variables}> := ProjectiveSpace(K, {});\nX := Scheme(P, {f});\n",
            count - 1
        ),
        Kind::CurveOverFunctionField => {
            format!(
                "Kt<t> := FunctionField(K);\nA<x, y> := AffineSpace(Kt, 2);\nX := Curve(A, {f});\n"
            )
        }
    };
    text += &format!("// {}\n", script.meaning());
    text.extend(script.l.as_ref().map(|l| format!("L := ZT ! ({l});\n")));
    text += match (report.kind, script.test) {
        (_, Test::None) | (Kind::CurveOverFunctionField, _) => "",
        (Kind::Curve, _) => "assert #Places(X, 1) eq q + 1 + Coefficient(L, 1);\n",
        (_, Test::Cone) => {
            "d := Dimension(X);\nC := Scheme(AffineSpace(CoordinateRing(P)), DefiningPolynomial(X));\nassert (#RationalPoints(C) - 1) / (q - 1) eq &+[q^i : i in [0..d]] - (-1)^d * Coefficient(L, 1);\n"
        }
        (Kind::Hypersurface, _) => {
            "d := Dimension(X);\nassert #RationalPoints(X) eq &+[q^i : i in [0..d]] - (-1)^d * Coefficient(L, 1);\n"
        }
    };
    text
}
