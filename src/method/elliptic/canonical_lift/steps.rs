//! What is shown and said of the canonical lift.

use num_bigint::BigUint;

use super::lift::Lift;
use crate::arith::Ring;
use crate::event::Step;

pub const LIFTING: &str = "Lifting the j-invariant";
pub const NORM: &str = "Taking the norm";

const SOURCE: &str = "Satoh, The canonical lift of an ordinary elliptic curve over a finite field and its point counting";
/// The lift is written out up to this degree.
const MOST_SHOWN_DEGREE: usize = 12;

pub fn lift(ring: &Ring, lift: &Lift) -> Step {
    let text = format!(
        "Among the lifts of an ordinary curve to characteristic 0, just one has a lift of Frobenius. Its j-invariant J and the conjugate σJ satisfy the modular equation of level {}, which Newton's method solves to {} digits.",
        ring.p(),
        ring.precision()
    );
    let mut formulas = Vec::new();
    if ring.degree() <= MOST_SHOWN_DEGREE {
        formulas.push(format!("J = {}", ring.format(&lift.j)));
    }
    Step::new("The canonical lift", text, formulas, SOURCE)
}

pub fn unit_root(ring: &Ring, square: &BigUint) -> Step {
    let text = "One eigenvalue u of Frobenius is a p-adic unit. Its square is the norm of p over the slope of the modular curve at (J, σJ). The trace is u + q/u, and points tell its sign.";
    let formula = format!("u^2 = {square} mod {}^{}", ring.p(), ring.precision() - 1);
    Step::new("The unit root", text, vec![formula], SOURCE)
}
