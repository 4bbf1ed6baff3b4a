//! What the engine shows and says after the method has run.

use super::recovery::known_coefficients;
use crate::event::Step;
use crate::method::{Outcome, Yield};
use crate::observer::Observer;
use crate::variety::Variety;
use crate::zeta::Recovery;

pub const RECOVERING: &str = "Recovering the zeta function";
pub const CHECKING: &str = "Checking";

/// The coefficients after a_0 that are shown.
const SHOWN_COEFFICIENTS: usize = 4;

/// The last step, from the matrix to the integers. Without a matrix, or with an empty one, there is none.
pub fn show_characteristic_polynomial(
    variety: &Variety,
    outcome: &Outcome,
    recovery: &Recovery,
    observer: &mut Observer,
) {
    let Yield::Matrix { frobenius, .. } = &outcome.found else {
        return;
    };
    let shape = variety.shape();
    if shape.degree() == 0 {
        return;
    }
    let whose = if shape.field.degree() > 1 {
        "The product of the matrix with its conjugates is the q-power Frobenius, and its"
    } else {
        "The matrix's"
    };
    let text = format!(
        "{whose} characteristic polynomial has integer coefficients, each confined to a short interval by the Weil bounds and the earlier ones. Precision {} always leaves one integer in each interval, if the matrix has no denominators; this one has precision {}.",
        shape.least_precision(),
        frobenius.precision()
    );
    let known = known_coefficients(recovery);
    let shown = known.iter().enumerate().skip(1).take(SHOWN_COEFFICIENTS);
    let mut formulas: Vec<String> = shown.map(|(k, a)| format!("a_{k} = {a}")).collect();
    if known.len() > SHOWN_COEFFICIENTS + 1 {
        formulas.push("...".into());
    }
    let source = "Kedlaya, Search techniques for root-unitary polynomials; Lauder, section 5";
    observer.show(Step::new(
        "The characteristic polynomial",
        text,
        formulas,
        source,
    ));
}
