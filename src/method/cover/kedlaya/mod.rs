//! Kedlaya's algorithm, for y² + h(x)·y = f(x) in odd characteristic.
//!
//! It is the case r = 2, f square-free of the expansion and reduction in `cover`.

use crate::method::cover::{Blocks, dense};
use crate::method::shared::{Job, Plan};

const SOURCE: &str = "Kedlaya, Counting points on hyperelliptic curves using Monsky–Washnitzer cohomology, sections 3 and 4";

pub fn plan<'a>(job: &Job<'a>) -> Result<Plan<'a>, String> {
    let mut double_covers = job
        .curve()?
        .covers
        .iter()
        .filter(|cover| cover.degree == 2)
        .peekable();
    if double_covers.peek().is_none() {
        return Err(
            "it needs a hyperelliptic equation y^2 + h(x)*y = f(x) in odd characteristic".into(),
        );
    }
    let cover = double_covers.find(|cover| cover.is_squarefree());
    let cover = cover.ok_or(
        "it needs a smooth hyperelliptic model, and here f(x) has repeated roots or a denominator",
    )?;
    Ok(dense::plan(
        job,
        Blocks::new(cover, job.word_prime()?),
        SOURCE,
    ))
}
