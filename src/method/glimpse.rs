//! Short views of long objects, for the steps that the methods tell.

use crate::algebra::Poly;

/// The digits that a step shows, and the most terms of a polynomial or forms of a basis.
pub const SHOWN_DIGITS: u32 = 3;
pub const SHOWN_TERMS: usize = 8;

/// The leading terms of a polynomial, to the first few digits.
pub fn glimpse(poly: &Poly, variable: &str) -> String {
    let ring = poly.ring().with_precision(poly.ring().precision().min(SHOWN_DIGITS));
    let hidden = poly.len().saturating_sub((SHOWN_TERMS / ring.degree()).max(2));
    let text = poly.slice(hidden..poly.len()).shifted(hidden).convert(&ring).format(variable);
    if hidden > 0 { text + " + ..." } else { text }
}

/// The start of a list, and "..." for any more.
pub fn first_few(mut items: impl Iterator<Item = String>) -> Vec<String> {
    let mut shown: Vec<String> = items.by_ref().take(SHOWN_TERMS).collect();
    shown.extend(items.next().map(|_| "...".into()));
    shown
}
