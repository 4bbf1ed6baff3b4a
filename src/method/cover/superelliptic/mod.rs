//! Burko's algorithm 5.1, for y^r = f(x) with p ∤ r, where f may have repeated roots.
//!
//! Burko, *Computing the zeta function of two classes of singular curves*. The algorithm is [`dense::frobenius`],
//! whose folder holds its bounds, its estimate and its steps.
//!
//! | In the thesis | Here |
//! | --- | --- |
//! | Step 1: the lift (section 3.1.1) | `CyclicCover::lift` |
//! | Step 2: the precision | `dense::bounds::Bounds::new` |
//! | Step 3: the first terms of Frobenius | `dense::series::Roots::new`, `dense::series::Image` |
//! | Step 4: the reduction | `Reduction::lower_pole_order`, `Reduction::lower_degree` |
//! | Step 5: the norm and its characteristic polynomial | `engine::recovery::recover` |

use super::blocks::Blocks;
use super::dense;
use crate::method::shared::{Job, Offer};

const SOURCE: &str = "Burko, Computing the zeta function of two classes of singular curves, chapter 3 and algorithm 5.1";

pub fn plan<'a>(job: &Job<'a>) -> Offer<'a> {
    let covers = &job.curve()?.covers;
    let cover = covers
        .first()
        .ok_or("it needs an equation y^r = f(x) where p does not divide r")?;
    let blocks = Blocks::new(cover, job.word_prime()?);
    Ok(dense::plan(job, blocks, SOURCE))
}
