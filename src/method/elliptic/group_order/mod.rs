//! Genus 1 over a large field: the order of the group, by baby steps and giant steps, in time about q^(1/4).
//!
//! Each random point of the Jacobian E or of its quadratic twist narrows the candidates for #E in Hasse's interval,
//! until one is left (Mestre; Cremona and Sutherland, *On a theorem of Mestre and Schoof*).

mod bounds;
mod estimate;
mod jacobian;
mod search;
mod steps;
mod weierstrass;

use bounds::{CHECKING_POINTS, LARGEST_AMBIGUOUS_FIELD, LARGEST_FIELD_BITS, MOST_POINTS};
use num_bigint::BigInt;
use weierstrass::{Coefficients, Twist};

use crate::arith::{Field, Ring};
use crate::error::{Error, Result};
use crate::method::shared::{Job, Offer, Outcome, Plan};
use crate::observer::Observer;
use crate::variety::CyclicCover;

pub fn plan<'a>(job: &Job<'a>) -> Offer<'a> {
    let curve = job.curve()?;
    let (Some(cover), 1) = (curve.covers.first(), curve.genus) else {
        return Err("it needs a curve y^r = f(x) of genus 1".into());
    };
    let field = job.field;
    let q = field.order();
    if field.p <= 3u32.into()
        || q <= LARGEST_AMBIGUOUS_FIELD.into()
        || q.bits() > LARGEST_FIELD_BITS
    {
        let least = LARGEST_AMBIGUOUS_FIELD + 1;
        return Err(format!(
            "it needs p > 3, and q between {least} and 2^{LARGEST_FIELD_BITS}"
        ));
    }
    Ok(Plan::without_matrix(
        estimate::cost(field),
        move |observer| l_polynomial(field, cover, observer),
    ))
}

fn l_polynomial(field: &Field, cover: &CyclicCover, observer: &mut Observer) -> Result<Outcome> {
    let ring = Ring::new(field, 1);
    let jacobian = jacobian::weierstrass_coefficients(cover);
    observer.show(steps::jacobian(&ring, &jacobian));

    observer.stage(steps::SEARCHING);
    let order = group_order(&ring, &jacobian, observer)?;
    observer.show(steps::order(&order));

    let q = BigInt::from(field.order());
    let a_1 = order - &q - 1;
    Ok(Outcome::polynomial(vec![1.into(), a_1, q]).with_checks([steps::check()]))
}

/// #E, once it is the only candidate and fresh points have confirmed it.
fn group_order(ring: &Ring, curve: &Coefficients, observer: &mut Observer) -> Result<BigInt> {
    let q = BigInt::from(ring.field().order());
    let mut candidates = bounds::hasse_interval(&q);
    let mut confirmations = 0;
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..MOST_POINTS {
        let Some(twist) = Twist::random(ring, curve, &mut rng) else {
            continue;
        };
        if candidates.count == 1 {
            confirmations += 1;
        }
        // The non-trivial twist has 2q + 2 − #E points.
        let offset = if twist.is_trivial {
            BigInt::ZERO
        } else {
            -(&q + 1u32) * 2u32
        };
        candidates = candidates.narrowed(&twist.curve, &twist.point, &offset, observer);
        match candidates.count {
            0 => break,
            1 if confirmations == CHECKING_POINTS => return Ok(candidates.first),
            _ => {}
        }
    }
    Err(Error::internal(
        "the orders of random points fit no single group order",
    ))
}
