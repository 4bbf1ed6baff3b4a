//! Ordinary elliptic curves in small characteristic: Satoh's canonical lift, in time about n³.
//!
//! One lift of the curve to Z_q has a lift of Frobenius too. Its j-invariant J solves Φ_p(J, σJ) = 0, for the classical
//! modular polynomial. The slope of that curve at (J, σJ) is the square of the action of Frobenius on the differential,
//! up to p and a coboundary. So its norm gives the square of the unit root u, and the trace is u + q/u.

mod bounds;
mod estimate;
mod lift;
mod modular_polynomial;
mod steps;
mod unit_root;

use super::model;
use super::trace::{self, Witnesses};
use crate::arith::Ring;
use crate::error::Result;
use crate::method::shared::{Job, Offer, Outcome, Plan};
use crate::observer::Observer;
use crate::variety::elliptic::Weierstrass;
use bounds::LARGEST_PRIME;
use modular_polynomial::ModularPolynomial;

pub fn plan<'a>(job: &Job<'a>) -> Offer<'a> {
    let curve = model::weierstrass(job)?;
    let ring = &curve.ring;
    let p = match u32::try_from(ring.p()) {
        Ok(p) if p <= LARGEST_PRIME => p,
        _ => return Err(format!("it needs p ≤ {LARGEST_PRIME}")),
    };
    let j = curve.j_invariant();
    if ring.pow(&j, &(p * p).into()) == j {
        return Err(
            "it needs a j-invariant outside F_(p^2), where the modular curve is smooth".into(),
        );
    }
    Ok(Plan::without_matrix(
        estimate::cost(job.field, p),
        move |observer| l_polynomial(&curve, p, observer),
    ))
}

fn l_polynomial(curve: &Weierstrass, p: u32, observer: &mut Observer) -> Result<Outcome> {
    let field = curve.ring.field();
    observer.show(model::step(curve));

    observer.stage(steps::LIFTING);
    let ring = Ring::new(field, bounds::working_digits(field));
    let phi = ModularPolynomial::new(ring.base(), p);
    let j = ring.convert(&curve.ring, &curve.j_invariant());
    let lift = lift::canonical(&ring, &phi, &j, &mut observer.during(estimate::LIFT))?;
    observer.show(steps::lift(&ring, &lift));

    observer.stage(steps::NORM);
    let square = unit_root::squared(&ring, &phi, &lift)?;
    let candidates = unit_root::traces(&ring, &square);
    observer.show(steps::unit_root(&ring, &square));

    observer.stage(trace::CHECKING);
    observer.progress(estimate::BEFORE_CHECKS);
    let trace = Witnesses::new(curve).single_out(candidates)?;
    observer.show(trace::step(field, &trace));
    Ok(trace::outcome(field, trace))
}
