//! What is shown and said of counting.

use num_bigint::BigInt;

use crate::event::Step;
use crate::method::shared::glimpse::first_power_sums;
use crate::variety::Variety;
use crate::zeta::WeilShape;

pub fn counting(extension: usize) -> String {
    format!("Counting points over the extension of degree {extension}")
}

pub fn counts(variety: &Variety, shape: &WeilShape, sums: &[BigInt]) -> Step {
    let what = match variety.function_field() {
        Some(_) => "The L-function is an Euler product over the fibres. Their points were counted",
        None => "The points were counted one by one",
    };
    let text = format!(
        "{what} over the first {} extensions of the field. Each count gives a power sum s_k of the {} inverse roots. Newton's identities turn these into coefficients, and the functional equation gives the rest.",
        sums.len(),
        shape.degree()
    );
    let source = "Weil, Numbers of solutions of equations in finite fields";
    Step::new("Counting points", text, first_power_sums(sums), source)
}
