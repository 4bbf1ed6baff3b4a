//! LaTeX to plain notation. Braces stay, and are read as brackets.

use super::unicode::{Glyph, push, starts_with};
use crate::input::span::Span;

/// Stands for `\frac`, before its two groups. No typed text holds it, since `fold` turns it into a slash.
pub const FRACTION: char = '⁄';

#[rustfmt::skip]
const GREEK: [(&str, &str); 23] = [
    ("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("delta", "δ"), ("epsilon", "ε"), ("varepsilon", "ε"),
    ("zeta", "ζ"), ("eta", "η"), ("theta", "θ"), ("vartheta", "θ"), ("kappa", "κ"), ("lambda", "λ"),
    ("mu", "μ"), ("nu", "ν"), ("xi", "ξ"), ("rho", "ρ"), ("sigma", "σ"), ("tau", "τ"),
    ("phi", "φ"), ("varphi", "φ"), ("chi", "χ"), ("psi", "ψ"), ("omega", "ω"),
];

/// The Greek letter of this name.
pub fn greek(name: &str) -> Option<&'static str> {
    GREEK
        .iter()
        .find(|(known, _)| *known == name)
        .map(|(_, letter)| *letter)
}

/// What a command does.
enum Command {
    /// It stands for this text.
    Text(&'static str),
    /// It changes the font of its group, whose braces are no brackets.
    Font,
    /// It and its group are only layout.
    Layout,
    Fraction,
}

fn command(name: &str) -> Option<Command> {
    let text = match name {
        "mathbb" | "mathbf" | "mathrm" | "mathit" | "mathcal" | "mathscr" | "mathsf"
        | "mathfrak" => return Some(Command::Font),
        "Bbb" | "Bold" | "bm" | "boldsymbol" | "operatorname" | "boxed" | "ensuremath" => {
            return Some(Command::Font);
        }
        "text" | "textrm" | "textit" | "textbf" | "mbox" => return Some(Command::Font),
        "begin" | "end" | "label" | "tag" | "hspace" | "phantom" => return Some(Command::Layout),
        "frac" | "dfrac" | "tfrac" | "cfrac" => return Some(Command::Fraction),
        "cdot" | "times" | "ast" => "*",
        "div" => "/",
        "equiv" => "=",
        "ne" | "neq" => "≠",
        "colon" | "mid" => ":",
        "coloneqq" => ":=",
        "in" => "∈",
        "subset" | "subseteq" => "⊂",
        "land" | "wedge" => " and ",
        "pmod" | "bmod" | "mod" => " mod ",
        "F" | "FF" | "GF" => " F",
        "Z" | "ZZ" => " Z",
        "Q" | "QQ" => " Q",
        "{" | "lbrace" => "{",
        "}" | "rbrace" => "}",
        "lbrack" => "[",
        "rbrack" => "]",
        "_" => "_",
        // A wide space sets equations apart, as a new line does.
        "\\" | "cr" | "newline" | "quad" | "qquad" => "\n",
        "[" | "]" | "(" | ")" | "," | ";" | ":" | "!" | " " | "\n" => " ",
        "left" | "right" | "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr" => {
            " "
        }
        "biggl" | "biggr" | "Biggl" | "Biggr" | "displaystyle" | "textstyle" | "scriptstyle" => " ",
        "nonumber" | "notag" | "rm" | "bf" | "it" | "cal" => " ",
        "enspace" | "thinspace" | "space" | "allowbreak" => " ",
        _ => greek(name)?,
    };
    Some(Command::Text(text))
}

/// Replaces commands by what they mean, and drops those that only lay out. An unknown one stays.
pub fn strip(source: &[Glyph]) -> Vec<Glyph> {
    let mut stripper = Stripper {
        rest: source,
        plain: Vec::new(),
        open_braces: Vec::new(),
    };
    while let Some(glyph) = stripper.take() {
        match glyph.character {
            '$' | '~' | '`' => push(&mut stripper.plain, " ", glyph.span),
            // An alignment mark joins what has an operator beside it, as a line break does.
            '&' => push(&mut stripper.plain, "\n", glyph.span),
            '{' => stripper.open_bracket(glyph),
            '}' => stripper.close_brace(glyph),
            '\\' => stripper.backslash(glyph),
            _ => stripper.plain.push(glyph),
        }
    }
    stripper.plain
}

enum Brace {
    /// It is a bracket, and stands at this place of the plain text.
    Bracket(usize),
    Font,
}

struct Stripper<'a> {
    rest: &'a [Glyph],
    plain: Vec<Glyph>,
    open_braces: Vec<Brace>,
}

impl<'a> Stripper<'a> {
    fn take(&mut self) -> Option<Glyph> {
        let (first, rest) = self.rest.split_first()?;
        self.rest = rest;
        Some(*first)
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a [Glyph] {
        let length = self
            .rest
            .iter()
            .take_while(|glyph| test(glyph.character))
            .count();
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    /// Takes the brace that opens a command's group, if one follows.
    fn take_open_brace(&mut self) -> bool {
        self.take_while(|c| c == ' ' || c == '*');
        starts_with(self.rest, "{") && self.take().is_some()
    }

    fn open_bracket(&mut self, brace: Glyph) {
        self.open_braces.push(Brace::Bracket(self.plain.len()));
        self.plain.push(Glyph {
            character: '{',
            ..brace
        });
    }

    fn close_brace(&mut self, brace: Glyph) {
        if !matches!(self.open_braces.pop(), Some(Brace::Font)) {
            self.plain.push(Glyph {
                character: '}',
                ..brace
            });
        }
    }

    fn backslash(&mut self, backslash: Glyph) {
        let after_backslash = self.rest;
        if self.take_while(|c| c.is_ascii_alphabetic()).is_empty() {
            self.take();
        }
        let letters = &after_backslash[..after_backslash.len() - self.rest.len()];
        let name: String = letters.iter().map(|glyph| glyph.character).collect();
        let span = letters
            .last()
            .map_or(backslash.span, |last| backslash.span.to(last.span));
        match command(&name) {
            Some(Command::Text("{")) => self.open_bracket(Glyph { span, ..backslash }),
            Some(Command::Text("}")) => self.close_brace(Glyph { span, ..backslash }),
            Some(Command::Text(_)) if name == "right" && starts_with(self.rest, ".") => {
                self.end_system()
            }
            Some(Command::Text(text)) => push(&mut self.plain, text, span),
            Some(Command::Font) => {
                if self.take_open_brace() {
                    self.open_braces.push(Brace::Font);
                }
                push(&mut self.plain, " ", span);
            }
            Some(Command::Layout) => self.skip_groups(&name),
            Some(Command::Fraction) => self.fraction(span),
            None => {
                self.plain.push(backslash);
                self.plain.extend(letters);
            }
        }
    }

    /// `\right.` ends a system, and the brace on its left is no bracket.
    fn end_system(&mut self) {
        self.take();
        if let Some(Brace::Bracket(place)) = self.open_braces.pop() {
            self.plain[place].character = ' ';
        }
    }

    fn skip_groups(&mut self, command: &str) {
        if !self.take_open_brace() {
            return;
        }
        let group = self.take_while(|c| c != '}');
        self.take();
        let has_column_layout = starts_with(group, "array")
            || starts_with(group, "aligna")
            || starts_with(group, "alignedat");
        if command == "begin" && has_column_layout && self.take_open_brace() {
            self.take_while(|c| c != '}');
            self.take();
        }
    }

    /// Without braces each argument is one character, as in `\frac12`.
    fn fraction(&mut self, span: Span) {
        self.plain.push(Glyph {
            character: FRACTION,
            span,
        });
        for _ in 0..2 {
            self.take_while(|c| c == ' ');
            let Some(single) = self
                .rest
                .first()
                .filter(|glyph| glyph.character.is_alphanumeric())
            else {
                return;
            };
            push(
                &mut self.plain,
                &format!("{{{}}}", single.character),
                single.span,
            );
            self.take();
        }
    }
}
