//! Typeset characters to plain ones.

use crate::input::span::Span;

/// A plain character, with the place in the user's text that it stands for.
#[derive(Clone, Copy, Debug)]
pub struct Glyph {
    pub character: char,
    pub span: Span,
}

/// Pushes the characters of `text`, each standing for `span`.
pub fn push(glyphs: &mut Vec<Glyph>, text: &str, span: Span) {
    glyphs.extend(text.chars().map(|character| Glyph { character, span }));
}

pub fn starts_with(glyphs: &[Glyph], text: &str) -> bool {
    let characters = glyphs.iter().map(|glyph| glyph.character);
    characters.take(text.chars().count()).eq(text.chars())
}

/// The span of all the glyphs.
pub fn span_of(glyphs: &[Glyph]) -> Span {
    match (glyphs.first(), glyphs.last()) {
        (Some(first), Some(last)) => first.span.to(last.span),
        _ => Span::default(),
    }
}

/// Folds letters, signs and spaces to their plain forms, and writes x² as `x^{2}` and x₀ as `x_{0}`.
pub fn fold(text: &str) -> Vec<Glyph> {
    let mut glyphs: Vec<Glyph> = Vec::new();
    let mut open_script = None;
    for (start, typed) in text.chars().enumerate().filter(|&(_, c)| !is_invisible(c)) {
        let span = Span {
            start,
            end: start + 1,
        };
        let follows_digit = glyphs
            .last()
            .is_some_and(|glyph| glyph.character.is_ascii_digit());
        if let Some(Script { opener, character }) = script(typed) {
            if open_script == Some(opener) {
                glyphs.pop();
            } else {
                push(&mut glyphs, opener, span);
            }
            push(&mut glyphs, &format!("{character}}}"), span);
        } else if let Some(fraction) = vulgar_fraction(typed).filter(|_| !follows_digit) {
            push(&mut glyphs, fraction, span);
        } else {
            glyphs.push(Glyph {
                character: plain(typed),
                span,
            });
        }
        open_script = script(typed).map(|script| script.opener);
    }
    glyphs
}

/// The soft hyphen is not among these: in text copied from a PDF it often stands for a minus sign.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202C}' | '\u{2060}' | '\u{2061}')
        || matches!(c, '\u{2066}'..='\u{2069}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}')
}

/// A raised or lowered character.
struct Script {
    /// What LaTeX writes before it.
    opener: &'static str,
    character: char,
}

fn script(c: char) -> Option<Script> {
    const SCRIPTS: [(&str, &str, &str); 2] = [
        ("^{", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵖ", "0123456789+-()np"),
        ("_{", "₀₁₂₃₄₅₆₇₈₉ₚ", "0123456789p"),
    ];
    if c.is_ascii() {
        return None;
    }
    SCRIPTS.into_iter().find_map(|(opener, typeset, plain)| {
        let place = typeset.chars().position(|candidate| candidate == c)?;
        Some(Script {
            opener,
            character: plain.chars().nth(place)?,
        })
    })
}

fn vulgar_fraction(c: char) -> Option<&'static str> {
    Some(match c {
        '½' => "(1/2)",
        '⅓' => "(1/3)",
        '⅔' => "(2/3)",
        '¼' => "(1/4)",
        '¾' => "(3/4)",
        '⅕' => "(1/5)",
        '⅙' => "(1/6)",
        '⅛' => "(1/8)",
        _ => return None,
    })
}

fn plain(c: char) -> char {
    let offset = |first: char| c as u32 - first as u32;
    let shifted = |first: char, by: u32| char::from_u32(first as u32 + by).unwrap_or(c);
    match c {
        '\u{2010}'..='\u{2015}' | '−' | '﹣' | '﹘' | '˗' | '⁃' | '➖' => '-',
        '·' | '×' | '⋅' | '∙' | '•' | '∗' | '⨯' | '✕' | '\u{2062}' => '*',
        '÷' | '⁄' | '∕' => '/',
        '≡' | '﹦' | '⩵' => '=',
        '﹢' | '➕' => '+',
        'ˆ' | '∧' | '↑' => '^',
        '∶' => ':',
        '‘' | '’' | '′' => '\'',
        '“' | '”' => '"',
        'ℎ' => 'h',
        'ℓ' => 'l',
        'ℤ' => 'Z',
        'ℚ' => 'Q',
        'ℙ' => 'P',
        'ℂ' => 'C',
        'ℝ' => 'R',
        'ℰ' => 'E',
        'ℱ' => 'F',
        'ℋ' => 'H',
        'µ' => 'μ',
        // Cyrillic letters that look like Latin ones.
        'а' => 'a',
        'х' => 'x',
        'у' => 'y',
        'Х' => 'X',
        '\r' | '\u{2028}' | '\u{2029}' | '\n' => '\n',
        '！'..='～' => shifted('!', offset('！')),
        // The mathematical alphabets follow one another: 52 Latin letters, 58 Greek signs or 10 digits each.
        '𝐀'..='𝚣' if offset('𝐀') % 52 < 26 => shifted('A', offset('𝐀') % 52),
        '𝐀'..='𝚣' => shifted('a', offset('𝐀') % 52 - 26),
        '𝚨'..='𝟉' if (26..51).contains(&(offset('𝚨') % 58)) => {
            shifted('α', offset('𝚨') % 58 - 26)
        }
        '𝟎'..='𝟿' => shifted('0', offset('𝟎') % 10),
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}
