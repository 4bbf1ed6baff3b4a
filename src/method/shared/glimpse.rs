//! Short views of long objects, for the steps that the methods tell.

use crate::algebra::Poly;
use crate::arith::Ring;

/// The digits that a step shows, and the most terms of a polynomial or forms of a basis.
pub const SHOWN_DIGITS: u32 = 3;
pub const SHOWN_TERMS: usize = 8;
/// A coefficient is cut at its first term past this many characters.
const SHOWN_CHARACTERS: usize = 40;

/// The leading terms of a polynomial, to the first few digits.
pub fn glimpse(poly: &Poly, variable: &str) -> String {
    let ring = poly
        .ring()
        .with_precision(poly.ring().precision().min(SHOWN_DIGITS));
    let hidden = poly
        .len()
        .saturating_sub((SHOWN_TERMS / ring.degree()).max(2));
    let text = poly
        .slice(hidden..poly.len())
        .shifted(hidden)
        .convert(&ring)
        .format(variable);
    if hidden > 0 { text + " + ..." } else { text }
}

/// The start of a list, and "..." for any more.
pub fn first_few(mut items: impl Iterator<Item = String>) -> Vec<String> {
    let mut shown: Vec<String> = items.by_ref().take(SHOWN_TERMS).collect();
    shown.extend(items.next().map(|_| "...".into()));
    shown
}

/// Such as `x^2*y`; empty for 1.
pub fn monomial_text(variables: &[String], exponents: &[usize]) -> String {
    let power = |(name, &e): (&String, &usize)| match e {
        0 => None,
        1 => Some(name.clone()),
        _ => Some(format!("{name}^{e}")),
    };
    variables
        .iter()
        .zip(exponents)
        .filter_map(power)
        .collect::<Vec<_>>()
        .join("*")
}

/// The first terms of a sum of coefficients times monomials, to the first digits.
pub fn sum_text<'a>(ring: &Ring, terms: impl IntoIterator<Item = (&'a [u32], String)>) -> String {
    let shown = ring.with_precision(ring.precision().min(SHOWN_DIGITS));
    let term = |(c, monomial): (&[u32], String)| {
        let mut text = Some(shown.format(&shown.convert(ring, c))).filter(|text| text != "0")?;
        if let Some(cut) = text
            .get(SHOWN_CHARACTERS..)
            .and_then(|rest| rest.find(" + "))
        {
            text.replace_range(SHOWN_CHARACTERS + cut.., " + ...");
        }
        Some(match (text.as_str(), monomial.is_empty()) {
            (_, true) => text,
            ("1", _) => monomial,
            _ if text.contains('+') => format!("({text})*{monomial}"),
            _ => format!("{text}*{monomial}"),
        })
    };
    let count = (SHOWN_TERMS / ring.degree()).max(3);
    let mut texts: Vec<String> = terms.into_iter().filter_map(term).take(count + 1).collect();
    if let Some(last) = texts.get_mut(count) {
        *last = "...".into();
    }
    if texts.is_empty() {
        "0".into()
    } else {
        texts.join(" + ")
    }
}
