//! LaTeX to plain notation. Braces stay, and are read as brackets.

use super::span::excerpt;
use super::unicode::{Glyph, push};
use crate::error::Result;

/// Stands for `\frac`, before its two groups. No typed text holds it, since `fold` turns it into a slash.
pub const FRACTION: char = '⁄';

const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta θ kappa κ \
    lambda λ mu μ nu ν xi ξ rho ρ sigma σ tau τ phi φ varphi φ chi χ psi ψ omega ω";
const LAYOUT: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr quad qquad displaystyle \
    textstyle scriptstyle nonumber notag rm bf it cal enspace thinspace space allowbreak";
const FONTS: &str = "mathbb mathbf mathrm mathit mathcal mathscr mathsf mathfrak Bbb Bold bm boldsymbol text textrm \
    textit textbf mbox operatorname boxed ensuremath";
const WITH_IGNORED_GROUP: &str = "begin end label tag hspace phantom";

/// Whether `word` is one of the words of `list`.
pub fn listed(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|entry| entry == word)
}

/// The Greek letter of this name.
pub fn greek(name: &str) -> Option<&'static str> {
    let mut entries = GREEK.split_whitespace();
    entries
        .find(|&entry| entry == name && entry.is_ascii())
        .and_then(|_| entries.next())
}

/// Replaces commands by what they mean, and drops those that only lay out.
pub fn strip(source: &[Glyph]) -> Result<Vec<Glyph>> {
    let at = |i: usize| source.get(i).map(|glyph| glyph.character);
    let skip = |from: usize, test: fn(char) -> bool| {
        (from..).find(|&i| !at(i).is_some_and(test)).unwrap_or(from)
    };
    let mut plain = Vec::new();
    // For each open brace, whether it is kept.
    let mut braces = Vec::new();
    let mut next = 0;
    while let Some(&glyph) = source.get(next) {
        next += 1;
        match glyph.character {
            '$' | '&' | '~' | '`' => push(&mut plain, " ", glyph.span),
            '{' => {
                braces.push(true);
                plain.push(glyph);
            }
            '}' if braces.pop() == Some(false) => {}
            '\\' => {
                let end = skip(next, |c| c.is_ascii_alphabetic())
                    .max(next + 1)
                    .min(source.len());
                let name: String = source[next..end]
                    .iter()
                    .map(|glyph| glyph.character)
                    .collect();
                let span = glyph.span.to(source[end - 1].span);
                next = end;
                let group = skip(next, |c| c == ' ' || c == '*');
                if listed(WITH_IGNORED_GROUP, &name) && at(group) == Some('{') {
                    next = skip(group, |c| c != '}') + 1;
                } else if listed(FONTS, &name) {
                    if at(group) == Some('{') {
                        braces.push(false);
                        next = group + 1;
                    }
                    push(&mut plain, " ", span);
                } else if listed("frac dfrac tfrac cfrac", &name) {
                    plain.push(Glyph {
                        character: FRACTION,
                        span,
                    });
                    // Without braces each argument is one character, as in \frac12.
                    for _ in 0..2 {
                        next = skip(next, |c| c == ' ');
                        let Some(single) =
                            source.get(next).filter(|g| g.character.is_alphanumeric())
                        else {
                            break;
                        };
                        push(
                            &mut plain,
                            &format!("{{{}}}", single.character),
                            single.span,
                        );
                        next += 1;
                    }
                } else {
                    let unknown = || {
                        span.syntax(format!(
                            "The command \\{} has no place in a polynomial equation.",
                            excerpt(&name)
                        ))
                    };
                    push(&mut plain, meaning(&name).ok_or_else(unknown)?, span);
                }
            }
            _ => plain.push(glyph),
        }
    }
    Ok(plain)
}

fn meaning(command: &str) -> Option<&'static str> {
    Some(match command {
        "cdot" | "times" | "ast" => "*",
        "div" => "/",
        "equiv" => "=",
        "colon" => ":",
        "coloneqq" => ":=",
        "in" => "∈",
        "subset" | "subseteq" => "⊂",
        "pmod" | "bmod" | "mod" => " mod ",
        "F" | "FF" | "GF" => " F",
        "Z" | "ZZ" => " Z",
        "Q" | "QQ" => " Q",
        "{" | "lbrace" => "{",
        "}" | "rbrace" => "}",
        "lbrack" => "[",
        "rbrack" => "]",
        "_" => "_",
        "[" | "]" | "(" | ")" | "," | ";" | ":" | "!" | " " | "\\" | "\n" => " ",
        _ if listed(LAYOUT, command) => " ",
        _ => return greek(command),
    })
}
