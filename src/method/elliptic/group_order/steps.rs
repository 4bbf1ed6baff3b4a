//! What is shown and said of the search for the order of the group.

use num_bigint::BigInt;

use crate::arith::Field;
use crate::event::Step;

pub const SEARCHING: &str = "Baby steps and giant steps";

pub fn order(field: &Field, trace: &BigInt) -> Step {
    let order = BigInt::from(field.order()) + 1 - trace;
    let text = "A table of small multiples of a random point meets a walk through large ones, which shows the multiples of its order in that interval. Points of the curve and of its twist leave a single candidate.";
    let source = "Cremona and Sutherland, On a theorem of Mestre and Schoof";
    Step::new(
        "The order of the group",
        text,
        vec![format!("N = {order}")],
        source,
    )
}
