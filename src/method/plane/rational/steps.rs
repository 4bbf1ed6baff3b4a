//! What is said of a curve of genus 0.

use crate::event::Step;

pub fn genus_zero() -> Step {
    let text = "A curve of genus 0 over a finite field is a projective line. Its first cohomology is zero, so the matrix is empty.";
    let source = "Stichtenoth, Algebraic Function Fields and Codes, section 5.1";
    Step::new("Genus 0", text, vec!["L(T) = 1".into()], source)
}
