//! Burko's algorithm 5.1, for y^r = f(x) with p ∤ r, where f may have repeated roots.
//!
//! Its steps are the lift in `variety`, and the expansion and reduction in `cover`, one block for each power of y.

use crate::method::cover::{Blocks, dense};
use crate::method::shared::{Job, Plan};

const SOURCE: &str = "Burko, Computing the zeta function of two classes of singular curves, chapter 3 and algorithm 5.1";

pub fn plan<'a>(job: &Job<'a>) -> Result<Plan<'a>, String> {
    let cover = job
        .curve()?
        .covers
        .first()
        .ok_or("it needs an equation y^r = f(x) where p does not divide r")?;
    Ok(dense::plan(
        job,
        Blocks::new(cover, job.word_prime()?),
        SOURCE,
    ))
}
