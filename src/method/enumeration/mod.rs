//! The zeta function from point counts alone, over the first extensions of F_q.

use num_bigint::BigInt;

use crate::error::{Error, ErrorCode, Result};
use crate::method::shared::{Cost, Job, Outcome, Plan, Yield};
use crate::observer::Observer;
use crate::variety::Variety;
use crate::zeta::{WeilShape, complete_by_symmetry, from_power_sums};

pub fn plan<'a>(job: &Job<'a>) -> std::result::Result<Plan<'a>, String> {
    let (variety, shape) = (job.variety, job.variety.shape());
    // An unknown sign usually shows in the middle coefficient, or in the one after it.
    let last = if shape.sign.is_some() {
        shape.degree() / 2
    } else {
        shape.degree().div_ceil(2)
    };
    let too_large = || {
        format!(
            "it would count points over a field of q^{last} elements, and its tables stop at 2^26"
        )
    };
    let mut seconds = (1..=last)
        .rev()
        .map(|k| variety.count_seconds(k).ok_or_else(too_large))
        .collect::<std::result::Result<Vec<_>, _>>()?;
    seconds.reverse();
    let table_bytes = 8.0 * (crate::arith::log2(&job.field.order()) * last as f64).exp2();
    let cost = Cost::seconds(seconds.iter().sum()).holding(table_bytes);
    Ok(Plan::without_matrix(cost, move |observer| {
        let (mut sums, mut done) = (Vec::new(), 0.0);
        loop {
            let k = sums.len() + 1;
            if let Some(polynomial) = determined(&shape, &sums)? {
                describe(variety, &shape, &sums, observer);
                return Ok(Outcome {
                    counted: k - 1,
                    ..Yield::Polynomial(polynomial).into()
                });
            }
            let share = match seconds.get(k - 1) {
                Some(seconds) => seconds / cost.seconds,
                None if variety
                    .count_seconds(k)
                    .is_some_and(|more| more < MOST_SECONDS_FOR_SIGN.max(cost.seconds)) =>
                {
                    0.0
                }
                None => {
                    return Err(Error::new(
                        ErrorCode::Method,
                        "the counts within reach do not fix the sign of the functional equation",
                    ));
                }
            };
            observer.stage(&format!("Counting points over the extension of degree {k}"));
            sums.push(variety.count_power_sum(k, &mut observer.part(done, done + share)));
            done += share;
        }
    }))
}

/// The longest count that is made beyond the estimate, to find the sign.
const MOST_SECONDS_FOR_SIGN: f64 = 300.0;

/// The polynomial, once the power sums leave only one with all its roots on the Weil circle.
fn determined(shape: &WeilShape, sums: &[BigInt]) -> Result<Option<Vec<BigInt>>> {
    if sums.len() < shape.degree() / 2 {
        return Ok(None);
    }
    let mut candidates = from_power_sums(sums)
        .map(|known| complete_by_symmetry(shape, &known))
        .unwrap_or_default();
    match candidates.len() {
        0 => Err(Error::internal(
            "no Weil polynomial has the counted numbers of points",
        )),
        1 => Ok(candidates.pop()),
        _ => Ok(None),
    }
}

fn describe(variety: &Variety, shape: &WeilShape, sums: &[BigInt], observer: &mut Observer) {
    let what = match variety.function_field() {
        Some(_) => "The L-function is an Euler product over the fibres. Their points were counted",
        None => "The points were counted one by one",
    };
    let text = format!(
        "{what} over the first {} extensions of the field. Each count gives a power sum s_k of the {} inverse roots. Newton's identities turn these into coefficients, and the functional equation gives the rest.",
        sums.len(),
        shape.degree()
    );
    let formulas = (1..)
        .zip(sums)
        .take(8)
        .map(|(k, sum)| format!("s_{k} = {sum}"))
        .collect();
    observer.step(
        "Counting points",
        text,
        formulas,
        "Weil, Numbers of solutions of equations in finite fields",
    );
}
