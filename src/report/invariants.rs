//! The invariants that a report draws from the L-polynomial.

use serde::{Deserialize, Serialize};

use super::{EllipticInvariants, PrimeFactor};

/// A side of the Newton polygon of the L-polynomial, for the valuation with v(q) = 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Slope {
    /// The numerator and denominator, in lowest terms.
    pub slope: [usize; 2],
    /// The number of inverse roots with this valuation.
    pub multiplicity: usize,
}

/// An irreducible factor of the L-polynomial over Z.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Factor {
    /// Its coefficients, from the constant term 1 up.
    pub polynomial: Vec<String>,
    /// How often it divides.
    pub multiplicity: usize,
}

/// What the L-polynomial of a curve says of its Jacobian.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct JacobianInvariants {
    /// The number of its points over F_q, which is L(1).
    pub order: String,
    /// The number of Newton slopes that are 0.
    pub p_rank: usize,
    /// Whether the p-rank is the genus.
    pub ordinary: bool,
    /// Whether every Newton slope is 1/2.
    pub supersingular: bool,
    /// Whether the curve has q + 1 + 2g√q points.
    pub maximal: bool,
    /// Whether the curve has q + 1 − 2g√q points.
    pub minimal: bool,
    /// The LMFDB's label for its isogeny class.
    pub label: String,
    /// Its simple factors up to isogeny over F_q. If they are not found, a note says so.
    pub isogeny_factors: Vec<IsogenyFactor>,
    /// In genus 1 and 2, the invariant factors of its group of points, each dividing the next. If they are out of reach,
    /// a note says so.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<Vec<String>>,
    /// In genus 1 and 2, the primes of `order` that a bounded effort finds, rising.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub order_factors: Vec<PrimeFactor>,
    /// The composite part of `order` that they leave, if any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unfactored: Option<String>,
    /// In genus 1, what is known of it as an elliptic curve.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub elliptic: Option<EllipticInvariants>,
}

/// A simple abelian variety, up to isogeny.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct IsogenyFactor {
    /// Its dimension.
    pub dimension: usize,
    /// How often it occurs in the Jacobian.
    pub multiplicity: usize,
    /// The LMFDB's label for it.
    pub label: String,
}

/// What the L-polynomial of a surface says of its curves.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SurfaceInvariants {
    /// An upper bound for the Picard number over F_q, attained if Tate's conjecture holds.
    pub picard_bound: usize,
    /// The same over the algebraic closure.
    pub geometric_picard_bound: usize,
    /// For a K3 surface, the height of its formal Brauer group: "1" to "10", or "infinite".
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub height: Option<String>,
}

/// The arithmetic of a curve over F_q(t).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FunctionFieldInvariants {
    /// A minimal model at the finite places. For a quartic it is that of the Jacobian.
    pub minimal_model: String,
    /// The degree of the conductor, infinity included.
    pub conductor_degree: usize,
    /// The sign of the functional equation, 1 or −1, when it is known.
    pub sign: Option<i8>,
    /// The finite bad places by rising degree, and then infinity if it is bad.
    pub bad_fibres: Vec<BadFibre>,
}

/// A place of bad reduction.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BadFibre {
    /// A monic irreducible polynomial, or "infinity".
    pub place: String,
    /// The degree of the place.
    pub degree: usize,
    /// Kodaira's symbol in genus 1, such as "I2" or "IV*"; otherwise a few words.
    pub reduction: String,
    /// The exponent of the conductor.
    pub conductor_exponent: usize,
}
