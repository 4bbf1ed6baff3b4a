//! Genus 1 over a large field: the order of the group, by baby steps and giant steps, in time about q^(1/4).
//!
//! Each random point of the Jacobian E or of its quadratic twist narrows the candidates for #E in Hasse's interval.
//! For q > 49 the points of the two leave only one (Mestre; Cremona and Sutherland, On a theorem of Mestre and Schoof).

mod jacobian;
mod search;
mod weierstrass;

use num_bigint::BigInt;
use search::Candidates;
use weierstrass::Weierstrass;

use crate::arith::{Element, Ring, log2};
use crate::error::{Error, Result};
use crate::method::shared::cost::RingCosts;
use crate::method::shared::{Job, Outcome, Plan, Yield};
use crate::observer::Observer;

const LARGEST_FIELD_BITS: u64 = 84;
/// Points that may be tried before the search is taken to be faulty.
const MOST_POINTS: usize = 400;
/// Fresh points that check the answer.
const CHECKING_POINTS: usize = 4;

pub fn plan<'a>(job: &Job<'a>) -> std::result::Result<Plan<'a>, String> {
    let (curve, field, q) = (job.curve()?, job.field, job.field.order());
    let cover = curve
        .covers
        .first()
        .filter(|_| curve.genus == 1)
        .ok_or("it needs a curve y^r = f(x) of genus 1")?;
    if field.p <= 3u32.into() || q <= 49u32.into() || q.bits() > LARGEST_FIELD_BITS {
        return Err(format!(
            "it needs p > 3, and q between 50 and 2^{LARGEST_FIELD_BITS}"
        ));
    }
    let steps = 3.0 * (log2(&q) / 4.0).exp2();
    let product = RingCosts::new(field, 1).single_product();
    let cost = (product
        * (steps * if field.degree() == 1 { 3.0 } else { 8.0 } + 3000.0 * log2(&q)))
    .holding(8.0 * steps);
    Ok(Plan::without_matrix(cost, move |observer| {
        let ring = Ring::new(field, 1);
        let [a, b] = jacobian::weierstrass_coefficients(cover);
        let text = "A curve of genus 1 over a finite field has as many points as its Jacobian, an elliptic curve. That number is the order of a group, and lies within 2√q of q + 1.";
        let formula = format!(
            "y^2 = x^3 + ({})*x + ({})",
            ring.format(&a),
            ring.format(&b)
        );
        observer.step(
            "The Jacobian",
            text,
            vec![formula],
            "Silverman, The Arithmetic of Elliptic Curves, V.1 and X.3",
        );
        observer.stage("Baby steps and giant steps");
        let order = group_order(&ring, [&a, &b], observer)?;
        let text = "A table of small multiples of a random point meets a walk through large ones, which shows the multiples of its order in that interval. Points of the curve and of its twist leave a single candidate.";
        observer.step(
            "The order of the group",
            text,
            vec![format!("N = {order}")],
            "Cremona and Sutherland, On a theorem of Mestre and Schoof",
        );
        let checks = vec![format!(
            "the orders of {CHECKING_POINTS} fresh random points of the curve and its twist"
        )];
        Ok(Outcome {
            checks,
            ..Yield::Polynomial(vec![1.into(), order - BigInt::from(&q + 1u32), q.into()]).into()
        })
    }))
}

fn group_order(
    ring: &Ring,
    coefficients: [&Element; 2],
    observer: &mut Observer,
) -> Result<BigInt> {
    let q = BigInt::from(ring.field().order());
    let (radius, mut rng) = ((&q * 4u32).sqrt(), fastrand::Rng::with_seed(1));
    let mut candidates = Candidates {
        first: &q + 1u32 - &radius,
        step: 1.into(),
        count: u64::try_from(radius * 2u32 + 1u32).unwrap_or(u64::MAX),
    };
    let mut confirmations = 0;
    for _ in 0..MOST_POINTS {
        let Some((curve, point, twisted)) = Weierstrass::random_twist(ring, coefficients, &mut rng)
        else {
            continue;
        };
        confirmations += usize::from(candidates.count == 1);
        // The twist has 2q + 2 − #E points.
        let offset = if twisted {
            -(&q + 1u32) * 2u32
        } else {
            BigInt::ZERO
        };
        candidates = candidates.narrowed(&curve, &point, &offset, observer);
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
