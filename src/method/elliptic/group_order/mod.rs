//! Genus 1 over a large field: the order of the group, by baby steps and giant steps, in time about q^(1/4).
//!
//! Each random point of the Jacobian E or of its quadratic twist narrows the candidates for #E in Hasse's interval,
//! until one is left (Mestre; Cremona and Sutherland, *On a theorem of Mestre and Schoof*).

mod bounds;
mod estimate;
mod search;
mod steps;

use bounds::LARGEST_FIELD_BITS;
use num_bigint::BigInt;

use super::model;
use super::trace::{self, MOST_POINTS, Witnesses};
use crate::arith::Field;
use crate::error::Result;
use crate::method::shared::{Job, Offer, Outcome, Plan};
use crate::observer::Observer;
use crate::variety::elliptic::Weierstrass;

pub fn plan<'a>(job: &Job<'a>) -> Offer<'a> {
    let curve = model::short_weierstrass(job)?;
    if job.field.order().bits() > LARGEST_FIELD_BITS {
        return Err(format!(
            "the field is too large for it, past 2^{LARGEST_FIELD_BITS}"
        ));
    }
    Ok(Plan::without_matrix(
        estimate::cost(job.field),
        move |observer| l_polynomial(&curve, observer),
    ))
}

fn l_polynomial(curve: &Weierstrass, observer: &mut Observer) -> Result<Outcome> {
    let field = curve.ring.field();
    observer.show(model::step(curve));

    observer.stage(steps::SEARCHING);
    let mut witnesses = Witnesses::new(curve);
    let candidate = only_candidate(field, &mut witnesses, observer)?;
    let trace = witnesses.single_out(vec![candidate])?;
    observer.show(steps::order(field, &trace));
    Ok(trace::outcome(field, trace))
}

/// The one trace that the orders of points allow.
fn only_candidate(
    field: &Field,
    witnesses: &mut Witnesses,
    observer: &mut Observer,
) -> Result<BigInt> {
    let mut candidates = bounds::hasse_interval(&field.order().into());
    for _ in 0..MOST_POINTS {
        candidates = candidates.narrowed(&witnesses.draw(), observer);
        match candidates.count {
            0 => break,
            1 => return Ok(candidates.first),
            _ => {}
        }
    }
    Err(trace::no_single_order())
}
