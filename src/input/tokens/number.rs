//! Whole numbers as programs write them: `1_000_003`, `0x1e`, `0b101`, `1e9`.

use num_bigint::BigInt;

use crate::error::Result;
use crate::input::limits;
use crate::input::text::{Glyph, span_of_glyphs, starts_with};

/// A number, and how many glyphs it takes.
pub struct Numeral {
    pub value: BigInt,
    pub length: usize,
    /// The letter and index that it could also end in: `x1` for `0x1`, `e5` for `3e5`.
    pub lookalike: Option<char>,
}

const PREFIXES: [(&str, u32); 4] = [("0x", 16), ("0X", 16), ("0b", 2), ("0o", 8)];

/// The number at the start of `glyphs`. In an exponent, `2e1` is 2 and then the variable e1.
pub fn read(glyphs: &[Glyph], is_exponent: bool) -> Result<Numeral> {
    if let Some(prefixed) = with_prefix(glyphs)? {
        return Ok(prefixed);
    }
    let mantissa = digits(glyphs, 10)?;
    if is_exponent {
        return Ok(mantissa);
    }
    Ok(with_power_of_ten(glyphs, &mantissa)?.unwrap_or(mantissa))
}

fn is_digit_at(glyphs: &[Glyph], place: usize, radix: u32) -> bool {
    glyphs
        .get(place)
        .is_some_and(|glyph| glyph.character.is_digit(radix))
}

fn with_prefix(glyphs: &[Glyph]) -> Result<Option<Numeral>> {
    /// An index has no more digits.
    const LONGEST_INDEX: usize = 2;
    let Some((prefix, radix)) = PREFIXES
        .into_iter()
        .find(|(prefix, _)| starts_with(glyphs, prefix))
    else {
        return Ok(None);
    };
    let body = &glyphs[prefix.len()..];
    if !is_digit_at(body, 0, radix) {
        return Ok(None);
    }
    let numeral = digits(body, radix)?;
    let could_be_index =
        numeral.length <= LONGEST_INDEX && (0..numeral.length).all(|i| is_digit_at(body, i, 10));
    Ok(Some(Numeral {
        value: numeral.value,
        length: prefix.len() + numeral.length,
        lookalike: Some(glyphs[1].character).filter(|_| could_be_index),
    }))
}

/// Digits, perhaps in groups with `_` between them. There is at least one.
fn digits(glyphs: &[Glyph], radix: u32) -> Result<Numeral> {
    let belongs = |&place: &usize| {
        is_digit_at(glyphs, place, radix)
            || glyphs[place].character == '_' && is_digit_at(glyphs, place + 1, radix)
    };
    let length = (0..glyphs.len()).take_while(belongs).count();
    let typed = &glyphs[..length];
    check_length(length, typed)?;
    let text: String = typed.iter().map(|glyph| glyph.character).collect();
    let value = BigInt::parse_bytes(text.as_bytes(), radix).expect("these are digits");
    Ok(Numeral {
        value,
        length,
        lookalike: None,
    })
}

/// `1e9` or `1e+9`.
fn with_power_of_ten(glyphs: &[Glyph], mantissa: &Numeral) -> Result<Option<Numeral>> {
    let after = &glyphs[mantissa.length..];
    let Some(mark) = ["e+", "E+", "e", "E"]
        .into_iter()
        .find(|mark| starts_with(after, mark))
    else {
        return Ok(None);
    };
    if !is_digit_at(after, mark.len(), 10) {
        return Ok(None);
    }
    let power = digits(&after[mark.len()..], 10)?;
    let length = mantissa.length + mark.len() + power.length;
    let zeros = usize::try_from(&power.value).unwrap_or(usize::MAX);
    check_length(zeros.saturating_add(mantissa.length), &glyphs[..length])?;
    Ok(Some(Numeral {
        value: &mantissa.value * BigInt::from(10).pow(zeros as u32),
        length,
        lookalike: Some(after[0].character),
    }))
}

fn check_length(digits: usize, typed: &[Glyph]) -> Result<()> {
    if digits > limits::DIGITS {
        let message = format!("A number is past the limit of {} digits.", limits::DIGITS);
        return Err(span_of_glyphs(typed).limit(message));
    }
    Ok(())
}
