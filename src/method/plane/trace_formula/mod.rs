//! Harvey's trace formula, which needs no lift with any property and works in every characteristic.
//!
//! Harvey, *Computing zeta functions of arithmetic schemes*, Theorem 3.1: the zeros of F on the torus over F_(q^r)
//! number (q^r − 1)²·Σ α_s·tr(A_s^(nr)) modulo p^λ, where A_s multiplies by F^(s(p−1)) and keeps every p-th
//! coefficient. As in Kyng, *Computing zeta functions of algebraic curves using Harvey's trace formula*, A_s acts on the
//! lattice points of s times the Newton polygon, and the count is corrected at the singular points and off the torus.

mod bounds;
mod corrections;
mod estimate;
mod polygon;
mod steps;
#[cfg(test)]
mod tests;
mod traces;

use bounds::Bounds;
use polygon::NewtonPolygon;

use crate::arith::Ring;
use crate::error::{Error, Result};
use crate::method::shared::{Job, Offer, Outcome, Plan};
use crate::observer::Observer;
use crate::variety::Curve;
use crate::zeta::{WeilShape, complete_by_symmetry, from_power_sums};

pub fn plan<'a>(job: &Job<'a>) -> Offer<'a> {
    let curve = job.curve()?;
    let p = job.word_prime()?;
    if curve.genus == 0 {
        return Err("it needs a curve of positive genus".into());
    }
    let shape = job.variety.shape();
    let polygon = NewtonPolygon::new(&curve.projective.without_multiples_of(&curve.field.p));
    let cost = estimate::cost(curve, p, &polygon, Bounds::new(&shape, curve.genus, p));
    Ok(Plan::without_matrix(cost, move |observer| {
        l_polynomial(curve, &shape, &polygon, p, observer)
    }))
}

/// From the counts over F_(q^r) for r up to the genus.
fn l_polynomial(
    curve: &Curve,
    shape: &WeilShape,
    polygon: &NewtonPolygon,
    p: u64,
    observer: &mut Observer,
) -> Result<Outcome> {
    let bounds: Vec<Bounds> = (1..=curve.genus)
        .map(|r| Bounds::new(shape, r, p))
        .collect();
    let ring = Ring::new(&curve.field, bounds[curve.genus - 1].digits);
    let top = bounds.iter().map(|bounds| bounds.top()).max().unwrap_or(0);
    observer.show(steps::formula(polygon, top));

    observer.stage(steps::TAKING_TRACES);
    let traces = traces::of_powers(curve, &ring, polygon, p as usize, top, observer);

    let mut sums = Vec::new();
    for (&bounds, traces) in bounds.iter().zip(&traces) {
        let on_torus = traces::points_on_torus(&ring, bounds, traces);
        sums.push(corrections::power_sum(curve, shape, bounds, on_torus)?);
    }
    observer.show(steps::corrections(&sums));

    let polynomial = from_power_sums(&sums)
        .and_then(|known| complete_by_symmetry(shape, &known).pop())
        .ok_or_else(|| Error::internal("no Weil polynomial has the counts of the trace formula"))?;
    Ok(Outcome::polynomial(polynomial))
}
