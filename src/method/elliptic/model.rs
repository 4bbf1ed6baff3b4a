//! The Weierstrass equation that a method works on.

use crate::event::Step;
use crate::method::shared::{Job, Obstacle};
use crate::variety::elliptic::{EllipticModel, Weierstrass};

/// Over any larger field, the points of a curve and its twist leave one candidate for the order (Cremona and Sutherland).
pub const LARGEST_AMBIGUOUS_FIELD: u32 = 49;
/// Past this, even telling whether a method applies is slow.
const LARGEST_FIELD_BITS: u64 = 2100;

/// An equation for the Jacobian, over a field where points determine the order.
pub fn weierstrass(job: &Job) -> Result<Weierstrass, Obstacle> {
    if job.field.order().bits() > LARGEST_FIELD_BITS {
        return Err(format!(
            "the field is too large for it, past 2^{LARGEST_FIELD_BITS}"
        ));
    }
    let model = EllipticModel::of(job.curve()?)
        .ok_or("it needs a curve of genus 1 that can be brought to Weierstrass form")?;
    if job.field.order() <= LARGEST_AMBIGUOUS_FIELD.into() {
        return Err(format!(
            "it needs a field of more than {LARGEST_AMBIGUOUS_FIELD} elements"
        ));
    }
    Ok(model.curve)
}

/// The same as y² = x³ + ax + b.
pub fn short_weierstrass(job: &Job) -> Result<Weierstrass, Obstacle> {
    let curve = weierstrass(job)?;
    if job.field.p <= 3u32.into() {
        return Err("it needs p > 3".into());
    }
    Ok(curve.shortened())
}

pub fn step(curve: &Weierstrass) -> Step {
    let text = "A curve of genus 1 over a finite field has as many points as its Jacobian, an elliptic curve. That number is the order of a group, and lies within 2√q of q + 1.";
    let source = "Silverman, The Arithmetic of Elliptic Curves, V.1 and X.3";
    Step::new("The Jacobian", text, vec![curve.format()], source)
}
