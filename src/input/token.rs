//! Text to tokens. A run of letters is a known word, or else a product of one-letter names.

use num_bigint::BigInt;

use super::latex::{self, listed};
use super::limits;
use super::span::{Span, excerpt};
use super::unicode::{self, Glyph};
use crate::error::{Error, Result};

/// Words, in lower case, that are never a product of letters.
const WORDS: &str = "over mod modulo where with and in gf ff finitefield galoisfield zmod integers integermodring \
    finite field of size defined the rational qq zz rationals rationalfield modulus name names ffgen ffinit ellinit ellap \
    ellcard curve polrev pol sage magma gp var polygen elliptic hyperelliptic let \
    sin cos tan cot sinh cosh tanh exp log ln sqrt abs floor pi";

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Number(BigInt),
    /// A variable or the generator, as typed but for braces: `x`, `x0`, `x_0`.
    Name(String),
    /// A keyword or the name of a function, in lower case.
    Word(String),
    /// Any other character. `**` is `^`, `==` is `=`, and `:=` is `≔`.
    Sign(char),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

impl Token {
    pub fn is(&self, sign: char) -> bool {
        self.kind == Kind::Sign(sign)
    }

    /// Whether this is one of the characters of `signs`.
    pub fn is_any(&self, signs: &str) -> bool {
        matches!(self.kind, Kind::Sign(sign) if signs.contains(sign))
    }

    /// Whether this is one of the words of `list`.
    pub fn is_word(&self, list: &str) -> bool {
        matches!(&self.kind, Kind::Word(word) if listed(list, word))
    }

    pub fn name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind {
            Some(name)
        } else {
            None
        }
    }

    pub fn text(&self) -> String {
        match &self.kind {
            Kind::Number(value) => excerpt(&value.to_string()),
            Kind::Name(text) | Kind::Word(text) => excerpt(text),
            Kind::Sign(latex::FRACTION) => "\\frac".to_owned(),
            Kind::Sign('\n') => "line break".to_owned(),
            Kind::Sign(sign) => sign
                .escape_debug()
                .to_string()
                .replace("\\'", "'")
                .replace("\\\"", "\""),
        }
    }
}

/// The span of all the tokens.
pub fn span_of(tokens: &[Token]) -> Span {
    tokens
        .iter()
        .map(|token| token.span)
        .reduce(Span::to)
        .unwrap_or_default()
}

/// `text` without its typesetting.
pub fn glyphs(text: &str) -> Result<Vec<Glyph>> {
    if text.chars().nth(limits::TEXT_LENGTH).is_some() {
        return Err(Error::limit(format!(
            "The text is longer than the limit of {} characters.",
            limits::TEXT_LENGTH
        )));
    }
    latex::strip(&unicode::fold(text))
}

/// The tokens of `text`, in which each of `long_names` is one name.
pub fn tokenize(text: &str, long_names: &[String]) -> Result<Vec<Token>> {
    let mut lexer = Lexer {
        glyphs: glyphs(text)?,
        next: 0,
        tokens: Vec::new(),
    };
    while let Some(character) = lexer.at(lexer.next) {
        match (character, lexer.at(lexer.next + 1)) {
            (' ', _) => lexer.next += 1,
            ('#', _) | ('/', Some('/')) if lexer.follows_statement() => {
                lexer.next = lexer.end_of(lexer.next, |c| c != '\n')
            }
            ('*', Some('*')) => lexer.emit(Kind::Sign('^'), lexer.next + 2),
            ('=', Some('=')) => lexer.emit(Kind::Sign('='), lexer.next + 2),
            (':', Some('=')) => lexer.emit(Kind::Sign('≔'), lexer.next + 2),
            ('0'..='9', _) => lexer.number()?,
            _ if is_letter(character) => lexer.letters(long_names),
            _ => lexer.emit(Kind::Sign(character), lexer.next + 1),
        }
    }
    Ok(lexer.tokens)
}

pub fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || matches!(c, 'α'..='ω' | 'Α'..='Ω') && c != 'π'
}

struct Lexer {
    glyphs: Vec<Glyph>,
    next: usize,
    tokens: Vec<Token>,
}

impl Lexer {
    fn at(&self, place: usize) -> Option<char> {
        self.glyphs.get(place).map(|glyph| glyph.character)
    }

    fn end_of(&self, start: usize, test: impl Fn(char) -> bool) -> usize {
        start
            + self.glyphs[start..]
                .iter()
                .take_while(|glyph| test(glyph.character))
                .count()
    }

    fn text(&self, start: usize, end: usize) -> String {
        self.glyphs[start..end]
            .iter()
            .map(|glyph| glyph.character)
            .collect()
    }

    fn span_until(&self, end: usize) -> Span {
        self.glyphs[self.next].span.to(self.glyphs[end - 1].span)
    }

    fn emit(&mut self, kind: Kind, end: usize) {
        self.tokens.push(Token {
            kind,
            span: self.span_until(end),
        });
        self.next = end;
    }

    /// Whether a comment may start here: `//` after an operand would be Python's division.
    fn follows_statement(&self) -> bool {
        self.at(self.next) == Some('#')
            || self.tokens.last().is_none_or(|token| token.is_any(";\n"))
    }

    fn number(&mut self) -> Result<()> {
        let end = self.end_of(self.next, |c| c.is_ascii_digit());
        if end - self.next > limits::DIGITS {
            return Err(self.span_until(end).limit(format!(
                "A number is past the limit of {} digits.",
                limits::DIGITS
            )));
        }
        let is_digit = |place| self.at(place).is_some_and(|c| c.is_ascii_digit());
        let is_exponent = self.tokens.last().is_some_and(|token| token.is('^'));
        if matches!(self.at(end), Some('e' | 'E')) && is_digit(end + 1) && !is_exponent {
            let message =
                "Scientific notation is not read. Write 3*10^5 for 3e5, or 3*e5 for a product.";
            return Err(self.span_until(end + 2).syntax(message));
        }
        let value = self.text(self.next, end).parse().expect("these are digits");
        self.emit(Kind::Number(value), end);
        Ok(())
    }

    fn letters(&mut self, long_names: &[String]) {
        let follows_dot = self.next > 0 && self.at(self.next - 1) == Some('.');
        let end = self.end_of(self.next, |c| is_letter(c) || follows_dot && c == '_');
        let run = self.text(self.next, end);
        let lower = run.to_lowercase();
        let is_call = run.len() > 6 && run.is_ascii() && matches!(self.at(end), Some('(' | '<'));
        let is_method = follows_dot && run.len() > 2;
        let ends_phrase = lower == "by"
            && self
                .tokens
                .last()
                .is_some_and(|token| token.is_word("defined"));
        if long_names.contains(&run) {
            self.name(run, end);
        } else if let Some(letter) = latex::greek(&run) {
            self.name(letter.to_owned(), end);
        } else if listed(WORDS, &lower) || is_call || is_method || ends_phrase {
            self.emit(Kind::Word(lower), end);
        } else {
            while self.next < end {
                self.name(self.text(self.next, self.next + 1), self.next + 1);
            }
        }
    }

    /// Emits the name whose letters stop at `end`, with any index: `x0`, `x_0`, `x_{0}` or `x[0]`.
    fn name(&mut self, letters: String, end: usize) {
        let index = [("", ""), ("_", ""), ("_{", "}"), ("[", "]")]
            .into_iter()
            .find_map(|(open, close)| {
                let matches = |start: usize, text: &str| {
                    text.chars()
                        .zip(start..)
                        .all(|(c, i)| self.at(i) == Some(c))
                };
                let start = end + open.len();
                let stop =
                    matches(end, open).then(|| self.end_of(start, |c| c.is_ascii_digit()))?;
                let mark = if open.is_empty() { "" } else { "_" };
                (stop > start && matches(stop, close)).then(|| {
                    (
                        mark.to_owned() + &self.text(start, stop),
                        stop + close.len(),
                    )
                })
            });
        let (index, end) = index.unwrap_or((String::new(), end));
        self.emit(Kind::Name(letters + &index), end);
    }
}
