//! Short views of long objects, for the steps that the methods show.

use num_bigint::BigInt;

use crate::algebra::Poly;
use crate::arith::Ring;

/// The digits that a step shows.
pub const SHOWN_DIGITS: u32 = 3;
/// The most terms of a polynomial, or forms of a basis, that a step shows.
pub const SHOWN_TERMS: usize = 8;
/// A coefficient is cut at its first term past this many characters.
const SHOWN_CHARACTERS: usize = 40;

fn shown_ring(ring: &Ring) -> Ring {
    ring.with_precision(ring.precision().min(SHOWN_DIGITS))
}

/// The leading terms of a polynomial, to the first few digits.
pub fn glimpse(poly: &Poly, variable: &str) -> String {
    let ring = shown_ring(poly.ring());
    let shown = (SHOWN_TERMS / ring.degree()).max(2);
    let hidden = poly.len().saturating_sub(shown);
    let leading = poly.slice(hidden..poly.len()).shifted(hidden);
    let text = leading.convert(&ring).format(variable);
    if hidden > 0 { text + " + ..." } else { text }
}

/// The start of a list, and "..." for any more.
pub fn first_few(mut items: impl Iterator<Item = String>) -> Vec<String> {
    let mut shown: Vec<String> = items.by_ref().take(SHOWN_TERMS).collect();
    if items.next().is_some() {
        shown.push("...".into());
    }
    shown
}

/// The formulas for the first power sums s_1, s_2, ….
pub fn first_power_sums(sums: &[BigInt]) -> Vec<String> {
    let shown = (1..).zip(sums).take(SHOWN_TERMS);
    shown.map(|(k, sum)| format!("s_{k} = {sum}")).collect()
}

/// Such as `x^2*y`; empty for 1.
pub fn monomial_text(variables: &[String], exponents: &[usize]) -> String {
    let mut powers = Vec::new();
    for (name, &exponent) in variables.iter().zip(exponents) {
        match exponent {
            0 => {}
            1 => powers.push(name.clone()),
            _ => powers.push(format!("{name}^{exponent}")),
        }
    }
    powers.join("*")
}

/// The first terms of a sum of coefficients times monomials, to the first digits.
pub fn sum_text<'a>(ring: &Ring, terms: impl IntoIterator<Item = (&'a [u32], String)>) -> String {
    let shown = shown_ring(ring);
    let most_terms = (SHOWN_TERMS / ring.degree()).max(3);
    let mut texts = Vec::new();
    for (coefficient, monomial) in terms {
        let coefficient = shown.format(&shown.convert(ring, coefficient));
        if coefficient == "0" {
            continue;
        }
        if texts.len() == most_terms {
            texts.push("...".into());
            break;
        }
        texts.push(term_text(shortened(coefficient), monomial));
    }
    if texts.is_empty() {
        "0".into()
    } else {
        texts.join(" + ")
    }
}

fn shortened(mut coefficient: String) -> String {
    let rest = coefficient.get(SHOWN_CHARACTERS..).unwrap_or_default();
    if let Some(cut) = rest.find(" + ") {
        coefficient.replace_range(SHOWN_CHARACTERS + cut.., " + ...");
    }
    coefficient
}

fn term_text(coefficient: String, monomial: String) -> String {
    if monomial.is_empty() {
        coefficient
    } else if coefficient == "1" {
        monomial
    } else if coefficient.contains('+') {
        format!("({coefficient})*{monomial}")
    } else {
        format!("{coefficient}*{monomial}")
    }
}
