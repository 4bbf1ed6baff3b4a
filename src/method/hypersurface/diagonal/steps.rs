//! What is shown and said of a diagonal equation.

use num_bigint::BigInt;

use super::equation::{DiagonalEquation, GaloisOrbit};
use crate::arith::{Element, Ring};
use crate::event::Step;
use crate::report::series;

pub const GAMMA: &str = "Evaluating the gamma function";
pub const SUMS: &str = "Multiplying the Jacobi sums";
pub const CHECK: &str =
    "the Jacobi sums of each orbit have integer symmetric functions, within the Weil bounds";

const WEIL: &str = "Weil, Numbers of solutions of equations in finite fields";
/// The most formulas of a step.
const SHOWN: usize = 4;
const SHOWN_DIGITS: u32 = 3;
const LONGEST_FORMULA: usize = 120;

pub fn characters(equation: &DiagonalEquation, orbits: &[GaloisOrbit]) -> Step {
    let level = equation.level();
    let tuples: usize = orbits.iter().map(GaloisOrbit::size).sum();
    let which = if equation.is_homogeneous() {
        ", whose product is trivial"
    } else {
        ""
    };
    let text = format!(
        "The number of x with x^n = u is the sum of χ(u) over the characters χ of order dividing n. So the count is a sum of Jacobi sums, one for each choice of a non-trivial character for each term{which}. There are {tuples} choices, each written as fractions α."
    );
    let tuple = |orbit: &GaloisOrbit| {
        let fraction = |(numerator, n): (&u64, &u64)| format!("{}/{n}", numerator / (level / n));
        let fractions: Vec<String> = orbit.representatives[0]
            .numerators
            .iter()
            .zip(&equation.exponents)
            .map(fraction)
            .collect();
        format!("α = ({})", fractions.join(", "))
    };
    Step::new(
        "The characters",
        text,
        orbits.iter().take(SHOWN).map(tuple).collect(),
        WEIL,
    )
}

pub fn gamma(ring: &Ring, values: &[Element]) -> Step {
    let text = format!(
        "A Jacobi sum is a quotient of Gauss sums, and a Gauss sum is a power of p times values of the p-adic gamma function. These are found to {} digits, with no need of the field that the characters live on.",
        ring.precision()
    );
    let short = ring.with_precision(SHOWN_DIGITS.min(ring.precision()));
    let value = |(j, value): (usize, &Element)| {
        format!(
            "Γ({j}/{}) = {} + O({}^{})",
            values.len(),
            short.format(&short.convert(ring, value)),
            ring.p(),
            short.precision()
        )
    };
    let formulas = values
        .iter()
        .enumerate()
        .skip(1)
        .take(SHOWN)
        .map(value)
        .collect();
    Step::new(
        "Gauss sums",
        text,
        formulas,
        "Gross and Koblitz, Gauss sums and the p-adic Γ-function",
    )
}

pub fn polynomials<'a>(polynomials: impl Iterator<Item = &'a Vec<BigInt>>) -> Step {
    let text = "By the relation of Hasse and Davenport, a Jacobi sum over an extension is a power of the one below, up to sign. So the sums are eigenvalues, and the zeta function is rational: this is the example from which Weil made his conjectures. Conjugate sums make one polynomial over Z.";
    let formula = |polynomial: &Vec<BigInt>| {
        series(&polynomial.iter().map(BigInt::to_string).collect::<Vec<_>>())
    };
    let formulas = polynomials
        .take(SHOWN)
        .map(formula)
        .filter(|formula| formula.len() <= LONGEST_FORMULA)
        .collect();
    Step::new("Jacobi sums as eigenvalues", text, formulas, WEIL)
}
