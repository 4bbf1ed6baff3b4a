//! Plain text to tokens.

mod number;
mod token;
mod word;

use token::DIGRAPHS;
pub use token::{DEFINES, DIFFERS, Kind, QUOTIENT, SHIFT, THROUGH, Token, span_of};
pub use word::is_letter;

use super::name;
use super::span::Span;
use super::text::{Dialect, Glyph, PlainText, span_of_glyphs, starts_with};
use crate::error::Result;

pub fn tokenize(text: &PlainText) -> Result<Vec<Token>> {
    let mut lexer = Lexer {
        dialect: text.dialect,
        tokens: Vec::new(),
        lookalikes: Vec::new(),
    };
    lexer.run(&text.glyphs)?;
    lexer.refuse_lookalikes()?;
    Ok(lexer.tokens)
}

struct Lexer {
    dialect: Dialect,
    tokens: Vec<Token>,
    /// Numbers such as `0x1` that could also be a multiple of an indexed letter, with that letter.
    lookalikes: Vec<(char, Span)>,
}

impl Lexer {
    fn run(&mut self, mut glyphs: &[Glyph]) -> Result<()> {
        while !glyphs.is_empty() {
            let length = self.next_token(glyphs)?;
            glyphs = &glyphs[length..];
        }
        Ok(())
    }

    /// Reads what `glyphs` starts with, and tells how many it took.
    fn next_token(&mut self, glyphs: &[Glyph]) -> Result<usize> {
        let first = glyphs[0].character;
        if let Some((typed, sign)) = DIGRAPHS
            .into_iter()
            .find(|(typed, _)| starts_with(glyphs, typed))
        {
            return Ok(self.emit(Kind::Sign(sign), &glyphs[..typed.len()]));
        }
        Ok(match first {
            ' ' => 1,
            '\n' => {
                let indent = glyphs[1..]
                    .iter()
                    .take_while(|glyph| glyph.character == ' ')
                    .count();
                self.emit(Kind::LineBreak { indent }, &glyphs[..1])
            }
            // Magma's lists of mixed entries.
            '[' if starts_with(glyphs, "[*") && self.dialect == Dialect::Magma => {
                self.emit(Kind::Sign('['), &glyphs[..2])
            }
            '*' if starts_with(glyphs, "*]") => self.emit(Kind::Sign(']'), &glyphs[..2]),
            '0'..='9' => self.number(glyphs)?,
            '\'' | ':' if self.starts_symbol(glyphs) => {
                let (name, length) = word::read(&glyphs[1..], self.dialect);
                self.emit(Kind::Text(name.shown()), &glyphs[..=length])
            }
            '"' | '\'' => self.quotation(glyphs)?,
            _ if is_letter(first) || first == '_' => {
                let (word, length) = word::read(glyphs, self.dialect);
                self.tokens.push(word);
                length
            }
            _ => self.emit(Kind::Sign(first), &glyphs[..1]),
        })
    }

    fn emit(&mut self, kind: Kind, glyphs: &[Glyph]) -> usize {
        self.tokens.push(Token {
            kind,
            span: span_of_glyphs(glyphs),
        });
        glyphs.len()
    }

    fn number(&mut self, glyphs: &[Glyph]) -> Result<usize> {
        let is_exponent = self.tokens.last().is_some_and(|token| token.is('^'));
        let numeral = number::read(glyphs, is_exponent)?;
        let typed = &glyphs[..numeral.length];
        if let Some(letter) = numeral.lookalike {
            self.lookalikes.push((letter, span_of_glyphs(typed)));
        }
        Ok(self.emit(Kind::Number(numeral.value), typed))
    }

    /// PARI's `'t`, or Julia's `:t` in a list or a call.
    fn starts_symbol(&self, glyphs: &[Glyph]) -> bool {
        let has_name = glyphs
            .get(1)
            .is_some_and(|glyph| is_letter(glyph.character));
        let follows_opener = self.tokens.last().is_some_and(|token| token.is_any("([,"));
        match glyphs[0].character {
            '\'' => has_name && self.dialect == Dialect::Pari,
            _ => has_name && follows_opener,
        }
    }

    /// A quoted number or formula is read as if it stood in brackets. Any other quotation is text.
    fn quotation(&mut self, glyphs: &[Glyph]) -> Result<usize> {
        let mark = glyphs[0].character;
        let end =
            (1..glyphs.len()).find(|&i| glyphs[i].character == mark || glyphs[i].character == '\n');
        let follows_operand = self.tokens.last().is_some_and(|token| {
            token.span.end == glyphs[0].span.start && token.word().is_some_and(|word| word != "f")
        });
        let Some(end) = end.filter(|&end| glyphs[end].character == mark && !follows_operand) else {
            return Ok(self.emit(Kind::Sign(mark), &glyphs[..1]));
        };
        let inside = &glyphs[1..end];
        let text: String = inside.iter().map(|glyph| glyph.character).collect();
        if !is_formula(&text) {
            return Ok(self.emit(Kind::Text(text), &glyphs[..=end]));
        }
        self.emit(Kind::Sign('('), &glyphs[..1]);
        self.run(inside)?;
        self.emit(Kind::Sign(')'), &glyphs[end..=end]);
        Ok(end + 1)
    }

    /// Beside x2, `0x1` may be the number 1 or the term 0·x1.
    fn refuse_lookalikes(&self) -> Result<()> {
        let words = self.tokens.iter().filter_map(|token| match &token.kind {
            Kind::Word(word) if word.letters.is_empty() => Some(std::slice::from_ref(token)),
            Kind::Word(word)
                if word
                    .letters
                    .iter()
                    .any(|letter| letter.word().is_some_and(name::is_indexed)) =>
            {
                Some(&word.letters[..])
            }
            _ => None,
        });
        let mut initials: Vec<char> = words
            .flatten()
            .filter_map(Token::word)
            .filter(|word| name::is_letter(word) && (name::is_indexed(word) || *word == "e"))
            .filter_map(|word| word.chars().next())
            .collect();
        initials.sort_unstable();
        initials.dedup();
        match self.lookalikes.iter().find(|(letter, _)| initials.contains(letter)) {
            Some((letter, span)) => Err(span.syntax(format!(
                "This may be one number, or a multiple of a variable {letter}. Write the number in plain digits, or * before {letter}."
            ))),
            None => Ok(()),
        }
    }
}

/// Whether a quotation holds a number or arithmetic, and no prose, label or list of names.
fn is_formula(text: &str) -> bool {
    /// The longest product of letters.
    const LONGEST_RUN: usize = 3;
    let unsigned = text.trim().trim_start_matches('-');
    let is_number = match unsigned.strip_prefix("0x") {
        Some(digits) => digits.chars().all(|c| c.is_ascii_hexdigit()),
        None => !unsigned.is_empty() && unsigned.chars().all(|c| c.is_ascii_digit() || c == '/'),
    };
    let is_arithmetic = text.contains(['^', '*', '+', '('])
        && text
            .chars()
            .all(|c| c.is_alphanumeric() || "+-*/^=()_{} ".contains(c))
        && text
            .split(|c: char| !c.is_alphabetic())
            .all(|run| run.chars().count() <= LONGEST_RUN)
        && !text.trim_end().ends_with('=');
    is_number || is_arithmetic
}
