//! Kedlaya's algorithm, for y² + h(x)·y = f(x) in odd characteristic.
//!
//! Kedlaya, *Counting points on hyperelliptic curves using Monsky–Washnitzer cohomology*. It is the case r = 2, f
//! square-free, of [`dense::frobenius`], whose folder holds its bounds, its estimate and its steps.
//!
//! | In the paper | Here |
//! | --- | --- |
//! | Initialisation: the lift and the precision (section 4) | `CyclicCover::lift`, `dense::bounds::Bounds::new` |
//! | Step 1: Frobenius on 1/y, by Newton's iteration | `dense::series::Roots::new` |
//! | Step 2: Frobenius on the differentials | `dense::series::Image` |
//! | The reduction (section 3) | `Reduction::lower_pole_order`, `Reduction::lower_degree` |
//! | Step 3: the characteristic polynomial | `engine::recovery::recover` |

use super::blocks::Blocks;
use super::dense;
use crate::method::shared::{Job, Offer};

const SOURCE: &str = "Kedlaya, Counting points on hyperelliptic curves using Monsky–Washnitzer cohomology, sections 3 and 4";

pub fn plan<'a>(job: &Job<'a>) -> Offer<'a> {
    let covers = &job.curve()?.covers;
    if covers.iter().all(|cover| cover.degree != 2) {
        return Err(
            "it needs a hyperelliptic equation y^2 + h(x)*y = f(x) in odd characteristic".into(),
        );
    }
    let cover = covers
        .iter()
        .find(|cover| cover.degree == 2 && cover.is_squarefree())
        .ok_or("it needs a smooth hyperelliptic model, and here f(x) has repeated roots or a denominator")?;
    let blocks = Blocks::new(cover, job.word_prime()?);
    Ok(dense::plan(job, blocks, SOURCE))
}
