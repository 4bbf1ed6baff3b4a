//! The zeta function of any kind of variety from point counts alone, over the first extensions of F_q.

mod bounds;
mod estimate;
mod steps;

use estimate::Estimate;
use num_bigint::BigInt;

use crate::error::{Error, Result};
use crate::method::shared::{Job, Offer, Outcome, Plan, declined};
use crate::observer::Observer;
use crate::variety::Variety;
use crate::zeta::{WeilShape, complete_by_symmetry, from_power_sums};

pub fn plan<'a>(job: &Job<'a>) -> Offer<'a> {
    let variety = job.variety;
    let last = bounds::expected_extensions(&variety.shape());
    let estimate = Estimate::new(variety, job.field, last).ok_or_else(|| {
        format!(
            "it would count points over a field of q^{last} elements, and its tables stop at 2^26"
        )
    })?;
    Ok(Plan::without_matrix(estimate.cost, move |observer| {
        l_polynomial(variety, &estimate, observer)
    }))
}

/// Counts over F_q, F_q², … until one polynomial is left.
fn l_polynomial(
    variety: &Variety,
    estimate: &Estimate,
    observer: &mut Observer,
) -> Result<Outcome> {
    let shape = variety.shape();
    let mut sums = Vec::new();
    loop {
        if let Some(polynomial) = determined(&shape, &sums)? {
            observer.show(steps::counts(variety, &shape, &sums));
            return Ok(Outcome {
                counted: sums.len(),
                ..Outcome::polynomial(polynomial)
            });
        }
        let k = sums.len() + 1;
        if !estimate.allows(variety, k) {
            return Err(declined(
                "the counts within reach do not fix the sign of the functional equation",
            ));
        }
        observer.stage(&steps::counting(k));
        sums.push(variety.count_power_sum(k, &mut observer.during(estimate.span(k))));
    }
}

/// The polynomial, once the power sums leave only one with all its roots on the Weil circle.
fn determined(shape: &WeilShape, sums: &[BigInt]) -> Result<Option<Vec<BigInt>>> {
    if sums.len() < bounds::least_extensions(shape) {
        return Ok(None);
    }
    let mut candidates = match from_power_sums(sums) {
        Some(known) => complete_by_symmetry(shape, &known),
        None => Vec::new(),
    };
    match candidates.len() {
        0 => Err(Error::internal(
            "no Weil polynomial has the counted numbers of points",
        )),
        1 => Ok(candidates.pop()),
        _ => Ok(None),
    }
}
