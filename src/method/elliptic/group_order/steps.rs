//! What is shown and said of the search for the order of the group.

use num_bigint::BigInt;

use super::bounds::CHECKING_POINTS;
use super::weierstrass::Coefficients;
use crate::arith::Ring;
use crate::event::Step;

pub const SEARCHING: &str = "Baby steps and giant steps";

pub fn jacobian(ring: &Ring, Coefficients { a, b }: &Coefficients) -> Step {
    let text = "A curve of genus 1 over a finite field has as many points as its Jacobian, an elliptic curve. That number is the order of a group, and lies within 2√q of q + 1.";
    let formula = format!("y^2 = x^3 + ({})*x + ({})", ring.format(a), ring.format(b));
    let source = "Silverman, The Arithmetic of Elliptic Curves, V.1 and X.3";
    Step::new("The Jacobian", text, vec![formula], source)
}

pub fn order(order: &BigInt) -> Step {
    let text = "A table of small multiples of a random point meets a walk through large ones, which shows the multiples of its order in that interval. Points of the curve and of its twist leave a single candidate.";
    let source = "Cremona and Sutherland, On a theorem of Mestre and Schoof";
    Step::new(
        "The order of the group",
        text,
        vec![format!("N = {order}")],
        source,
    )
}

pub fn check() -> String {
    format!("the orders of {CHECKING_POINTS} fresh random points of the curve and its twist")
}
