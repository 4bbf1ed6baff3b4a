//! The standard curves of cryptography, by name. A name gives the equation and the field, and nothing else.

use crate::request::Request;

struct NamedCurve {
    /// The first is the usual one.
    names: &'static [&'static str],
    equation: &'static str,
    field: &'static str,
    modulus: &'static str,
}

const CURVES: &[NamedCurve] = &[
    NamedCurve {
        names: &["P-256", "secp256r1", "prime256v1"],
        equation: "y^2 = x^3 - 3x + 0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b",
        field: "2^256 - 2^224 + 2^192 + 2^96 - 1",
        modulus: "",
    },
    NamedCurve {
        names: &["P-384", "secp384r1"],
        equation: "y^2 = x^3 - 3x + 0xb3312fa7e23ee7e4988e056be3f82d19181d9c6efe8141120314088f5013875ac656398d8a2ed19d2a85c8edd3ec2aef",
        field: "2^384 - 2^128 - 2^96 + 2^32 - 1",
        modulus: "",
    },
    NamedCurve {
        names: &["P-521", "secp521r1"],
        equation: "y^2 = x^3 - 3x + 0x51953eb9618e1c9a1f929a21a0b68540eea2da725b99b315f3b8b489918ef109e156193951ec7e937b1652c0bd3bb1bf073573df883d2c34f1ef451fd46b503f00",
        field: "2^521 - 1",
        modulus: "",
    },
    NamedCurve {
        names: &["secp256k1"],
        equation: "y^2 = x^3 + 7",
        field: "2^256 - 2^32 - 977",
        modulus: "",
    },
    NamedCurve {
        names: &["Curve25519"],
        equation: "y^2 = x^3 + 486662x^2 + x",
        field: "2^255 - 19",
        modulus: "",
    },
    NamedCurve {
        names: &["Ed25519", "edwards25519"],
        equation: "-x^2 + y^2 = 1 - (121665/121666) x^2 y^2",
        field: "2^255 - 19",
        modulus: "",
    },
    NamedCurve {
        names: &["BN254", "alt_bn128"],
        equation: "y^2 = x^3 + 3",
        field: "21888242871839275222246405745257275088696311157297823662689037894645226208583",
        modulus: "",
    },
    NamedCurve {
        names: &["BLS12-381"],
        equation: "y^2 = x^3 + 4",
        field: "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab",
        modulus: "",
    },
    NamedCurve {
        names: &["B-163", "sect163r2"],
        equation: "y^2 + x*y = x^3 + x^2 + a^161 + a^155 + a^153 + a^150 + a^149 + a^140 + a^139 + a^136 + a^130 + a^129 + a^128 + a^127 + a^125 + a^124 + a^123 + a^119 + a^118 + a^115 + a^112 + a^110 + a^108 + a^105 + a^104 + a^103 + a^102 + a^99 + a^97 + a^92 + a^90 + a^87 + a^80 + a^79 + a^78 + a^77 + a^75 + a^73 + a^72 + a^68 + a^62 + a^60 + a^56 + a^53 + a^51 + a^50 + a^49 + a^48 + a^46 + a^45 + a^44 + a^43 + a^38 + a^37 + a^36 + a^34 + a^30 + a^27 + a^25 + a^21 + a^20 + a^17 + a^10 + a^8 + a^7 + a^6 + a^5 + a^4 + a^3 + a^2 + 1",
        field: "2^163",
        modulus: "a^163 + a^7 + a^6 + a^3 + 1",
    },
];

/// If the equation is the name of a curve: the request written out, and a note that says so.
pub fn written_out(request: &Request) -> Option<(Request, String)> {
    let typed = &request.equation;
    let is_named = |curve: &&NamedCurve| {
        curve
            .names
            .iter()
            .any(|name| letters(name).eq(letters(typed)))
    };
    let curve = CURVES.iter().find(is_named)?;
    let mut whole = request.clone();
    whole.equation = format!("{} over GF({})", curve.equation, curve.field);
    if !curve.modulus.is_empty() {
        whole.modulus = curve.modulus.into();
    }
    let note = format!(
        "The name {} gives the equation and the field. All else is computed.",
        curve.names[0]
    );
    Some((whole, note))
}

/// A name without its case, spaces and dashes.
fn letters(name: &str) -> impl Iterator<Item = char> {
    let kept = name
        .chars()
        .filter(|c| !c.is_whitespace() && !"-_–‑".contains(*c));
    kept.map(|c| c.to_ascii_lowercase())
}
