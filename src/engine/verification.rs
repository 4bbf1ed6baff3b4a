//! The self-checks that every answer passes, whatever the method.

use num_bigint::BigInt;

use super::Answer;
use crate::error::{Error, Result};
use crate::observer::Observer;
use crate::zeta::{Recovery, angles_on_weil_circle, power_sums};

/// Direct counts may take this share of the method's estimated time, or this many seconds if that is more.
const COUNT_SHARE: f64 = 0.05;
const COUNT_SECONDS: f64 = 1.5e-3;
/// The fewest spare bits that are worth listing as a check.
const LEAST_SPARE_BITS: u64 = 2;

/// Adds the checks that ran to the answer, and returns the arguments of the inverse roots.
pub fn verify(
    answer: &mut Answer,
    method_seconds: f64,
    observer: &mut Observer,
) -> Result<Vec<f64>> {
    let (mut angles, mut checks) = (Vec::new(), Vec::new());
    if let Recovery::Exact {
        polynomial,
        spare_bits,
    } = &answer.recovery
    {
        let on_circle = angles_on_weil_circle(&answer.shape, polynomial)
            .filter(|angles| angles.len() == answer.shape.degree());
        angles = on_circle
            .ok_or_else(|| Error::internal("a root of the L-polynomial is off the Weil circle"))?;
        checks.extend(
            (!angles.is_empty())
                .then(|| "every root lies on the Weil circle, in exact arithmetic".into()),
        );
        checks.extend((*spare_bits >= LEAST_SPARE_BITS).then(|| {
            format!("{spare_bits} spare bits of the characteristic polynomial fit the Weil bounds and the functional equation")
        }));
    }
    checks.extend(count_directly(
        answer,
        (COUNT_SHARE * method_seconds).max(COUNT_SECONDS),
        observer,
    )?);
    answer.outcome.checks.splice(..0, checks);
    Ok(angles)
}

/// Compares the known power sums with enumeration, over the fields that fit in `budget` seconds.
///
/// If the precision leaves a_k open, the count must still give it the right residue.
fn count_directly(
    answer: &Answer,
    mut budget: f64,
    observer: &mut Observer,
) -> Result<Vec<String>> {
    let (known, field, mut checks) = (answer.known_coefficients(), &answer.shape.field, Vec::new());
    let open = match &answer.recovery {
        Recovery::Exact { .. } => None,
        Recovery::Partial(estimates) => estimates
            .get(known.len())
            .filter(|estimate| estimate.modulus > 1.into()),
    };
    let provable = if known.len() > answer.shape.degree() {
        answer.shape.degree() / 2 + 1
    } else {
        known.len() - usize::from(open.is_none())
    };
    let sums = power_sums(&known, provable);
    for k in answer.outcome.counted + 1..=provable {
        let Some(seconds) = answer
            .variety
            .count_seconds(k)
            .filter(|&seconds| seconds <= budget)
        else {
            break;
        };
        budget -= seconds;
        let size = field.order().pow(k as u32);
        let excess = &sums[k - 1] - answer.variety.count_power_sum(k, observer);
        let agrees = match open.filter(|_| k == known.len()) {
            Some(estimate) => {
                (excess - &estimate.residue * k) % (&estimate.modulus * k) == BigInt::ZERO
            }
            None => excess == BigInt::ZERO,
        };
        if !agrees {
            return Err(Error::internal(format!(
                "the answer disagrees with a direct count over F_{size}"
            )));
        }
        checks.push(format!("direct count over F_{size}"));
    }
    Ok(checks)
}
