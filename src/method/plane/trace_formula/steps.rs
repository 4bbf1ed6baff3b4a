//! What is shown and said of the trace formula.

use num_bigint::BigInt;

use super::polygon::NewtonPolygon;
use crate::event::Step;
use crate::method::shared::glimpse::first_power_sums;

pub const TAKING_TRACES: &str = "Taking traces";

/// `top` is the greatest s.
pub fn formula(polygon: &NewtonPolygon, top: usize) -> Step {
    let text = format!(
        "Summing a power of the equation over the torus detects its zeros modulo a power of p. The sums are traces of {top} matrices, the largest of size {}, whose entries are coefficients of powers of the equation.",
        polygon.lattice_points(top).len()
    );
    let formula =
        format!("N_r ≡ (q^r - 1)^2*(α_0 + α_1*tr(A_1^(n*r)) + ... + α_{top}*tr(A_{top}^(n*r)))");
    let source = "Harvey, Computing zeta functions of arithmetic schemes, section 3";
    Step::new("The trace formula", text, vec![formula], source)
}

pub fn corrections(sums: &[BigInt]) -> Step {
    let text = "Each count is known modulo a power of p that exceeds the length of Weil's interval, and so exactly. The points off the torus are added, and each singular point is replaced by the places above it. What is left are the power sums of the inverse roots.";
    let source = "Kyng, Computing zeta functions of algebraic curves using Harvey's trace formula";
    Step::new("The corrections", text, first_power_sums(sums), source)
}
