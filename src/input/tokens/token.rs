//! The tokens, and what can be asked of one.

use num_bigint::BigInt;

use crate::input::span::{Span, excerpt};
use crate::input::text::FRACTION;

/// `:=`, which can only give a name.
pub const DEFINES: char = '≔';
/// `==`, which can only state an equation.
pub const EQUALS: char = '≟';
/// `!=`.
pub const DIFFERS: char = '≠';
/// `<<`.
pub const SHIFT: char = '≪';
/// `//`, and Magma's `div`.
pub const QUOTIENT: char = '⫽';
/// `..`.
pub const THROUGH: char = '‥';

/// The signs that are typed as two characters.
pub const DIGRAPHS: [(&str, char); 7] = [
    ("**", '^'),
    (":=", DEFINES),
    ("==", EQUALS),
    ("!=", DIFFERS),
    ("<<", SHIFT),
    ("//", QUOTIENT),
    ("..", THROUGH),
];

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Number(BigInt),
    Word(Word),
    /// What stands in quotation marks, or after the `'` of PARI or the `:` of Julia.
    Text(String),
    Sign(char),
    /// With the number of spaces that start the next line.
    LineBreak {
        indent: usize,
    },
}

/// A run of letters and indices: a keyword, one name, or a product of letters.
#[derive(Clone, Debug, PartialEq)]
pub struct Word {
    /// As typed, but with every index in the form `x0` or `x_0`.
    pub text: String,
    /// Its letters, each with its index, if it has several and could be their product.
    pub letters: Vec<Token>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

impl Token {
    pub fn sign(sign: char, span: Span) -> Self {
        Self {
            kind: Kind::Sign(sign),
            span,
        }
    }

    /// A word that is no product.
    pub fn name(text: impl Into<String>, span: Span) -> Self {
        let word = Word {
            text: text.into(),
            letters: Vec::new(),
        };
        Self {
            kind: Kind::Word(word),
            span,
        }
    }

    pub fn is(&self, sign: char) -> bool {
        self.kind == Kind::Sign(sign)
    }

    /// Whether this is one of the characters of `signs`.
    pub fn is_any(&self, signs: &str) -> bool {
        matches!(self.kind, Kind::Sign(sign) if signs.contains(sign))
    }

    pub fn opens(&self) -> bool {
        self.is_any("([{")
    }

    pub fn closes(&self) -> bool {
        self.is_any(")]}")
    }

    /// Whether this is `=` or `==`.
    pub fn equates(&self) -> bool {
        self.is('=') || self.is(EQUALS)
    }

    /// Whether this is `=` or `:=`.
    pub fn assigns(&self) -> bool {
        self.is('=') || self.is(DEFINES)
    }

    /// Whether this is a sign that needs something after it.
    pub fn is_operator(&self) -> bool {
        self.is_any("+-*/^%") || self.equates() || self.is(DEFINES) || self.is(DIFFERS)
    }

    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number(_))
    }

    pub fn word(&self) -> Option<&str> {
        match &self.kind {
            Kind::Word(word) => Some(&word.text),
            _ => None,
        }
    }

    /// Whether this is one of `keywords`, in any case.
    pub fn is_keyword(&self, keywords: &[&str]) -> bool {
        self.word().is_some_and(|word| {
            keywords
                .iter()
                .any(|keyword| word.eq_ignore_ascii_case(keyword))
        })
    }

    /// Whether `next` follows with no space between.
    pub fn touches(&self, next: &Self) -> bool {
        self.span.end >= next.span.start
    }

    /// For a message.
    pub fn shown(&self) -> String {
        match &self.kind {
            Kind::Number(value) => excerpt(&value.to_string()),
            Kind::Word(Word { text, .. }) | Kind::Text(text) => excerpt(text),
            Kind::LineBreak { .. } => "line break".to_owned(),
            Kind::Sign(FRACTION) => "\\frac".to_owned(),
            Kind::Sign(sign @ ('^' | '\'' | '"' | '\\')) => sign.to_string(),
            Kind::Sign(sign) => match DIGRAPHS.iter().find(|(_, known)| known == sign) {
                Some((typed, _)) => (*typed).to_owned(),
                None => sign.escape_debug().to_string(),
            },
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
