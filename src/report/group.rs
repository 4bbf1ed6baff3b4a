//! What a report says of the group of points, and its text.

use serde::{Deserialize, Serialize};

use super::JacobianInvariants;

/// A prime in a factorisation. Past 2^81 it is a probable prime, by the test of Baillie and PSW.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PrimeFactor {
    /// The prime.
    pub prime: String,
    /// How often it divides.
    pub exponent: u32,
}

/// A curve of genus 1, as an elliptic curve. Points are written `(x, y)`, or `O` for the origin.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct EllipticInvariants {
    /// A Weierstrass equation in x and y, unless the typed equation is one. The points are on it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub model: Option<String>,
    /// An element of the field.
    pub j_invariant: String,
    /// The trace t of Frobenius. The curve has q + 1 − t points.
    pub trace: String,
    /// t² − 4q.
    pub frobenius_discriminant: String,
    /// q + 1 + t, the number of points of the quadratic twist.
    pub twist_order: String,
    /// The order of q modulo the largest prime that divides the number of points, if it has one that is within reach.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub embedding_degree: Option<String>,
    /// Whether the curve has exactly q points.
    pub anomalous: bool,
    /// A basis, whose orders are the invariant factors. It is left out unless the number of points is wholly factored.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub generators: Vec<String>,
    /// For a typed Weierstrass equation, the coefficients on `generators` of each point of [`Points`](crate::Points).
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub logarithms: Vec<Vec<usize>>,
    /// The point of the request.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub point: Option<PointOrder>,
}

/// A point that was asked about.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PointOrder {
    /// The point, with its sums and multiples worked out.
    pub value: String,
    /// `None` if it depends on the part of the group's order that is not factored.
    pub order: Option<String>,
}

impl JacobianInvariants {
    /// The order as a product, such as `2^3 * 5`, if it was factored and is not a prime or 1.
    pub fn factored_order(&self) -> Option<String> {
        let power = |PrimeFactor { prime, exponent }: &PrimeFactor| match exponent {
            1 => prime.clone(),
            _ => format!("{prime}^{exponent}"),
        };
        let mut factors: Vec<String> = self.order_factors.iter().map(power).collect();
        let rest = self.unfactored.iter();
        factors.extend(rest.map(|rest| format!("{rest} (composite, not factored)")));
        Some(factors.join(" * ")).filter(|text| !text.is_empty() && *text != self.order)
    }

    pub(super) fn group_lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        match self.factored_order() {
            Some(product) => lines.push(format!("Its factors: {product}")),
            None if self.order_factors.is_empty() => {}
            None => lines.push("That order is prime".into()),
        }
        if let Some(group) = &self.group {
            let cyclic: Vec<String> = group.iter().map(|order| format!("Z/{order}")).collect();
            let name = if cyclic.is_empty() {
                "trivial".into()
            } else {
                cyclic.join(" x ")
            };
            lines.push(format!("Group: {name}"));
        }
        lines.extend(self.elliptic.iter().flat_map(EllipticInvariants::lines));
        lines
    }
}

impl EllipticInvariants {
    fn lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        lines.extend(
            self.model
                .iter()
                .map(|model| format!("Weierstrass model: {model}")),
        );
        if !self.generators.is_empty() {
            lines.push(format!("Generators: {}", self.generators.join(", ")));
        }
        if let Some(PointOrder { value, order }) = &self.point {
            lines.push(match order {
                Some(order) => format!("The point {value} has order {order}"),
                None => format!(
                    "The order of the point {value} depends on the part that is not factored"
                ),
            });
        }
        let anomalous = if self.anomalous {
            ", so the curve is anomalous"
        } else {
            ""
        };
        lines.push(format!("j-invariant: {}", self.j_invariant));
        lines.push(format!("Trace of Frobenius: {}{anomalous}", self.trace));
        lines.push(format!(
            "Discriminant of Frobenius: {}",
            self.frobenius_discriminant
        ));
        lines.push(format!(
            "Order of the quadratic twist: {}",
            self.twist_order
        ));
        lines.extend(
            self.embedding_degree
                .iter()
                .map(|degree| format!("Embedding degree: {degree}")),
        );
        lines
    }
}
