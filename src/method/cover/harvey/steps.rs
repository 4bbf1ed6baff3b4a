//! What is shown and said of Harvey's algorithm.

use super::bounds::working_digits;
use super::sparse::SparseFrobenius;
use crate::event::Step;
use crate::method::cover::blocks::Block;
use crate::observer::Observer;

pub const SOURCE: &str = "Harvey, Kedlaya's algorithm in larger characteristic, sections 4 to 7";
pub const LOWERING_DEGREES: &str = "Lowering degrees";
pub const LOWERING_POLES: &str = "Lowering poles";
pub const DIVISION_CHECK: &str = "every division by p in the reduction is exact";

const SHOWN_POWERS: u32 = 4;

pub fn show_sparse_frobenius(sparse: &SparseFrobenius, digits: u32, observer: &mut Observer) {
    observer.show(few_terms(sparse, digits));
    observer.show(giant_steps(&sparse.space.block));
    observer.show(precision(digits));
}

fn few_terms(sparse: &SparseFrobenius, digits: u32) -> Step {
    let p = sparse.space.block.p;
    let monomials: usize = sparse.terms.iter().map(|term| term.numerator.len()).sum();
    let text = format!(
        "Modulo p^{digits}, the series of Frobenius can be rewritten as a sum of powers of f^σ(x^p)/f^p. Then the image of each form has only {monomials} monomials, however large p is."
    );
    let ratio = format!("(f^σ(x^{p})/f^{p})");
    let mut powers: Vec<String> = (0..digits.min(SHOWN_POWERS))
        .map(|k| format!("C_{k}*{ratio}^{k}"))
        .collect();
    if digits > SHOWN_POWERS {
        powers.push("...".into());
    }
    let formula = format!("{ratio}^(-α) ≡ {}", powers.join(" + "));
    Step::new("A sparse Frobenius", text, vec![formula], SOURCE)
}

fn giant_steps(block: &Block) -> Step {
    let p = block.p;
    let d = block.degree();
    let text = format!(
        "Between two of those monomials lie {p} reduction steps, each a {d} by {d} matrix that is linear in the step's number. Baby steps and giant steps multiply them all in about {} operations on matrices.",
        p.isqrt()
    );
    let formula = format!("M(t)*M(t + 1)*...*M(t + {})", p - 1);
    let source = "Bostan, Gaudry and Schost, Linear recurrences with polynomial coefficients";
    Step::new("Giant steps", text, vec![formula], source)
}

fn precision(digits: u32) -> Step {
    let text = format!(
        "One step in every p divides by p, and these losses do not add up. So {} digits in those steps give {digits} in the matrix.",
        working_digits(digits)
    );
    Step::new("The working precision", text, Vec::new(), SOURCE)
}
