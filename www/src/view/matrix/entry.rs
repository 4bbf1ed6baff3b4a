//! One entry, a residue or a polynomial with residues for coefficients, written in base p.

use js_sys::BigInt;

/// The characters that a polynomial keeps for its first monomial, and the fewest that are left for digits.
const MONOMIAL_WIDTH: usize = 8;
const LEAST_WIDTH: usize = 4;

/// The coefficient and the monomial of each term of `entry`, as the report writes it: `12*a^2 + a + 7`.
fn terms(entry: &str) -> impl Iterator<Item = (BigInt, &str)> {
    entry.split('+').map(str::trim).map(|term| {
        let (digits, monomial) = term.split_at(term.bytes().take_while(u8::is_ascii_digit).count());
        let coefficient = match digits {
            "" => 1.into(),
            _ => digits.parse().unwrap_or_else(|_| 1.into()),
        };
        (coefficient, monomial.trim_start_matches('*'))
    })
}

/// The least valuation of a coefficient, or `None` for zero.
pub fn valuation(entry: &str, p: &BigInt) -> Option<u32> {
    let mut least = None;
    for (mut coefficient, _) in terms(entry).filter(|(coefficient, _)| *coefficient != 0) {
        let mut valuation = 0;
        while least != Some(valuation) && &coefficient % p == 0 {
            coefficient = &coefficient / p;
            valuation += 1;
        }
        least = Some(valuation);
        if valuation == 0 {
            break;
        }
    }
    least
}

/// The known digits of `entry` / p^`shift`, the highest first, cut to about `width` characters at the high end.
pub fn digits(entry: &str, p: &BigInt, precision: u32, shift: u32, width: usize) -> String {
    let separator = if format!("{p}").len() > 1 { " " } else { "" };
    let width = if entry.contains(char::is_alphabetic) {
        width.saturating_sub(MONOMIAL_WIDTH).max(LEAST_WIDTH)
    } else {
        width
    };
    let mut text = String::new();
    for (mut coefficient, monomial) in terms(entry) {
        if !text.is_empty() {
            text += " + ";
        }
        if text.len() > width {
            return text + "…";
        }
        let mut places = Vec::new();
        let mut length = 0;
        for place in 0..precision + shift {
            let point = if place + 1 == shift { "." } else { separator };
            let digit = format!("{point}{}", &coefficient % p);
            length += digit.len();
            if length > width && place > 0 {
                break;
            }
            places.push(digit);
            coefficient = &coefficient / p;
        }
        // A word joiner keeps the dots of a later term on the line of its digits.
        text += if text.is_empty() {
            "…"
        } else {
            "…\u{2060}"
        };
        text.extend(places.into_iter().rev());
        if !monomial.is_empty() {
            text += &format!(" {monomial}");
        }
    }
    text
}
