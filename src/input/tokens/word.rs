//! Runs of letters, with their indices.

use super::token::{Kind, Token, Word};
use crate::input::text::{Dialect, Glyph, greek, span_of_glyphs, starts_with};

pub fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || matches!(c, 'α'..='ω' | 'Α'..='Ω') && c != 'π'
}

/// The word at the start of `glyphs`, and how many glyphs it takes. The first is a letter or `_`.
pub fn read(glyphs: &[Glyph], dialect: Dialect) -> (Token, usize) {
    let run = glyphs
        .iter()
        .take_while(|glyph| is_letter(glyph.character))
        .count();
    let run_text: String = glyphs[..run].iter().map(|glyph| glyph.character).collect();
    // As in `mod7`, where the number is no index.
    let leads_to_number =
        ["mod", "modulo", "GF"].contains(&run_text.as_str()) && !starts_with(&glyphs[run..], "_");
    if leads_to_number {
        return (Token::name(run_text, span_of_glyphs(&glyphs[..run])), run);
    }

    let mut text = String::new();
    let mut letters = Vec::new();
    let mut is_product = true;
    let mut length = 0;
    while let Some(glyph) = glyphs
        .get(length)
        .filter(|glyph| is_letter(glyph.character) || glyph.character == '_')
    {
        let (index, index_length) = index(&glyphs[length + 1..], dialect);
        let letter = format!("{}{index}", glyph.character);
        text += &letter;
        letters.push(Token::name(
            letter,
            span_of_glyphs(&glyphs[length..=length + index_length]),
        ));
        is_product &= glyph.character != '_';
        length += 1 + index_length;
    }
    let stem = text.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    if let Some(letter) = greek(stem) {
        text = format!("{letter}{}", &text[stem.len()..]);
        is_product = false;
    }
    if !is_product || letters.len() == 1 {
        letters.clear();
    }
    let kind = Kind::Word(Word { text, letters });
    (
        Token {
            kind,
            span: span_of_glyphs(&glyphs[..length]),
        },
        length,
    )
}

/// The index of `x0`, or `_0` for that of `x_0`, `x_{0}` and `x[0]`; and how many glyphs it takes.
/// Singular writes `x(0)`.
fn index(glyphs: &[Glyph], dialect: Dialect) -> (String, usize) {
    let brackets = if dialect == Dialect::Singular {
        ("(", ")")
    } else {
        ("[", "]")
    };
    for (opener, closer) in [("", ""), ("_", ""), ("_{", "}"), brackets] {
        if !starts_with(glyphs, opener) {
            continue;
        }
        let characters = glyphs[opener.len()..].iter().map(|glyph| glyph.character);
        let digits: String = characters.take_while(char::is_ascii_digit).collect();
        let end = opener.len() + digits.len();
        if !digits.is_empty() && starts_with(&glyphs[end..], closer) {
            let mark = if opener.is_empty() { "" } else { "_" };
            return (format!("{mark}{digits}"), end + closer.len());
        }
    }
    (String::new(), 0)
}
