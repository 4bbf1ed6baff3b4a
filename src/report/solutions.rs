//! The solutions of the equations exactly as they were typed.

use serde::{Deserialize, Serialize};

use super::matrices::Frobenius;
use super::notation::series;

/// How many solutions the equations have, over F_q and its extensions.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solutions {
    /// The variables that appear or were declared.
    pub variables: Vec<String>,
    /// The common zeros in affine space. A point where a typed denominator vanishes is none.
    pub affine: SolutionCounts,
    /// The zeros in projective space: of homogeneous equations, or of the homogenisation of one equation.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub projective: Option<SolutionCounts>,
    /// Whether the affine solutions are the cone over the projective ones, and not a part of them.
    pub homogeneous: bool,
    /// The affine solutions over F_q, if there are at most 100 and they are quick to find.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub points: Vec<Vec<String>>,
    /// What the set was cut into: the projective set if the equations are homogeneous, and else the affine one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pieces: Vec<Piece>,
    /// The equations over F_q, as polynomials in x0, x1, … with `a` for the generator.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub polynomials: Vec<String>,
    /// What must not vanish, written likewise.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub nonzero: Vec<String>,
}

/// The numbers of points of one set, and its zeta function where that is proved.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SolutionCounts {
    /// Over F_q, F_q², …: at least one.
    pub counts: Vec<String>,
    /// Over `denominator`, the zeta function in lowest terms, with constant terms 1.
    pub numerator: Option<Vec<String>>,
    /// `None` together with `numerator`.
    pub denominator: Option<Vec<String>>,
    /// The same as a product. The factors need not be irreducible.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub factors: Option<Vec<ZetaFactor>>,
}

/// A power of a polynomial in a zeta function.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ZetaFactor {
    /// Its coefficients, from the constant term 1 up.
    pub polynomial: Vec<String>,
    /// Negative in the denominator.
    pub exponent: i64,
}

/// A term of the signed sum that a set of solutions is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Piece {
    /// In words, such as "affine line" or "curve of genus 1".
    pub description: String,
    /// How often it is taken. It is negative for a piece that is taken off.
    pub multiplicity: i64,
    /// In its own coordinates, unless they are long.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub equations: Vec<String>,
    /// Its factor of the zeta function, with the multiplicity taken in; `None` if that is not proved.
    pub factors: Option<Vec<ZetaFactor>>,
    /// The method that found it. A point or an affine space needs none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub method: Option<String>,
    /// Its matrix of Frobenius, if the method yields one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub frobenius: Option<Frobenius>,
}

/// Such as `(1 - T) / ((1 - 13*T)*(1 + T)^2)`.
pub fn product_text(factors: &[ZetaFactor]) -> String {
    let side = |sign: i64| {
        let power = |factor: &ZetaFactor| match factor.exponent.abs() {
            1 => format!("({})", series(&factor.polynomial)),
            exponent => format!("({})^{exponent}", series(&factor.polynomial)),
        };
        factors
            .iter()
            .filter(|factor| factor.exponent.signum() == sign)
            .map(power)
            .collect::<Vec<_>>()
    };
    let above = if side(1).is_empty() {
        "1".to_owned()
    } else {
        side(1).join("*")
    };
    match &side(-1)[..] {
        [] => above,
        [only] => format!("{above} / {only}"),
        several => format!("{above} / ({})", several.join("*")),
    }
}
