//! A session at a prompt, back to the lines that were typed.

use super::dialect::Dialect;
use super::unicode::{Glyph, push, span_of, starts_with};
use crate::input::span::Span;

/// The prompts that stand at the start of a line. A longer one comes before its own beginning.
const PROMPTS: [&str; 10] = [
    "sage:", "....:", "...:", "...", ">>>", "julia>", "magma>", "gp>", ">", "?",
];

pub struct Source {
    pub glyphs: Vec<Glyph>,
    pub output: Vec<Span>,
    pub comments: Vec<Span>,
}

/// Drops the prompts, the comments, and the lines that a program printed.
pub fn source(glyphs: &[Glyph], dialect: Dialect) -> Source {
    let mut comments = Vec::new();
    let glyphs = without_block_comments(glyphs, &mut comments);
    let mut source = Source {
        glyphs: Vec::new(),
        output: Vec::new(),
        comments,
    };
    let mut has_seen_prompt = false;
    let mut statement = OpenStatement::default();
    for line in lines(&glyphs) {
        let (ending, line) = match line.split_last() {
            Some((last, rest)) if last.character == '\n' => (last.span, rest),
            _ => (span_of(&line[line.len() - 1..]), line),
        };
        let prompt = prompt_length(line);
        has_seen_prompt |= prompt.is_some();
        let line = &line[prompt.unwrap_or(0)..];
        let is_blank = line.iter().all(|glyph| glyph.character == ' ');
        if is_blank || starts_with(trim_start(line), "```") {
            continue;
        }
        let is_typed =
            prompt.is_some() || !has_seen_prompt || statement.goes_on() || is_assignment(line);
        if !is_typed {
            source.output.push(span_of(line));
            continue;
        }
        let (code, comment) = line.split_at(comment_start(line, dialect));
        if !comment.is_empty() {
            source.comments.push(span_of(comment));
        }
        statement.follow(code);
        source.glyphs.extend(code);
        push(&mut source.glyphs, "\n", ending);
    }
    source
}

/// The lines, each with its line break. Sage's prompt starts one even where the break was lost.
fn lines(glyphs: &[Glyph]) -> Vec<&[Glyph]> {
    let mut lines = Vec::new();
    let mut start = 0;
    for end in 1..=glyphs.len() {
        let rest = &glyphs[end..];
        let is_prompt_next =
            starts_with(rest, "sage:") && !glyphs[end - 1].character.is_alphabetic();
        if rest.is_empty() || glyphs[end - 1].character == '\n' || is_prompt_next {
            lines.push(&glyphs[start..end]);
            start = end;
        }
    }
    lines
}

fn trim_start(line: &[Glyph]) -> &[Glyph] {
    let spaces = line
        .iter()
        .take_while(|glyph| glyph.character == ' ')
        .count();
    &line[spaces..]
}

/// The characters that the prompt takes, with the spaces before it and one after it.
fn prompt_length(line: &[Glyph]) -> Option<usize> {
    /// `(10:42) gp >` and `In [12]:` are no longer.
    const LONGEST_PROMPT: usize = 16;
    let text = trim_start(line);
    let head: String = text
        .iter()
        .take(LONGEST_PROMPT)
        .map(|glyph| glyph.character)
        .collect();
    let length_through = |end: &str| {
        head.find(end)
            .map(|at| head[..at].chars().count() + end.len())
    };
    let length = match PROMPTS.iter().find(|prompt| head.starts_with(**prompt)) {
        Some(prompt) => prompt.len(),
        None if head.starts_with("In [") => length_through("]:")?,
        None => length_through("gp >")?,
    };
    let has_space = starts_with(&text[length..], " ");
    Some(line.len() - text.len() + length + usize::from(has_space))
}

/// Whether a line without a prompt is still something that a person typed: `f = …` or `R.<x> = …`.
fn is_assignment(line: &[Glyph]) -> bool {
    let text: String = trim_start(line)
        .iter()
        .map(|glyph| glyph.character)
        .collect();
    let Some((target, _)) = text.split_once('=') else {
        return false;
    };
    let is_prose = target
        .split(' ')
        .filter(|word| word.len() > 3 && word.chars().all(char::is_alphabetic))
        .count()
        > 1;
    target.starts_with(char::is_alphabetic) && !target.contains('[') && !is_prose
}

/// Whether the lines so far stop in the middle of a statement.
#[derive(Default)]
struct OpenStatement {
    open_brackets: usize,
    ends_in_operator: bool,
}

impl OpenStatement {
    fn follow(&mut self, line: &[Glyph]) {
        for glyph in line.iter().filter(|glyph| glyph.character != ' ') {
            match glyph.character {
                '(' | '[' | '{' => self.open_brackets += 1,
                ')' | ']' | '}' => self.open_brackets = self.open_brackets.saturating_sub(1),
                _ => {}
            }
            self.ends_in_operator = "+-*/^=,\\".contains(glyph.character);
        }
        // The star of `from sympy import *` is no product.
        self.ends_in_operator &= !starts_with(trim_start(line), "from ");
    }

    fn goes_on(&self) -> bool {
        self.open_brackets > 0 || self.ends_in_operator
    }
}

fn without_block_comments(glyphs: &[Glyph], comments: &mut Vec<Span>) -> Vec<Glyph> {
    let find =
        |text: &[Glyph], mark: &str| (0..text.len()).find(|&i| starts_with(&text[i..], mark));
    let mut kept = Vec::new();
    let mut rest = glyphs;
    while let Some(start) = find(rest, "/*")
        && let Some(length) = find(&rest[start + 2..], "*/")
    {
        let end = start + length + "/**/".len();
        let comment = span_of(&rest[start..end]);
        kept.extend(&rest[..start]);
        push(&mut kept, " ", comment);
        comments.push(comment);
        rest = &rest[end..];
    }
    kept.extend(rest);
    kept
}

/// The place of the comment that ends a line, or the line's length.
fn comment_start(line: &[Glyph], dialect: Dialect) -> usize {
    let mut is_quoted = false;
    let mut previous = None;
    for (place, glyph) in line.iter().enumerate() {
        let rest = &line[place..];
        // After an operand, `//` is Python's division.
        let follows_statement = matches!(previous, None | Some(';'));
        let starts_comment = match glyph.character {
            '#' => !is_cardinality(&rest[1..], dialect),
            '/' if starts_with(rest, "//") => {
                follows_statement || matches!(dialect, Dialect::Magma | Dialect::Singular)
            }
            '\\' => dialect == Dialect::Pari && starts_with(rest, "\\\\"),
            _ => false,
        };
        if starts_comment && !is_quoted {
            return place;
        }
        is_quoted ^= glyph.character == '"';
        if glyph.character != ' ' {
            previous = Some(glyph.character);
        }
    }
    line.len()
}

/// Whether a `#` before `rest` is Magma's, or a mathematician's as in `#E(F_7)`.
fn is_cardinality(rest: &[Glyph], dialect: Dialect) -> bool {
    let name_length = rest
        .iter()
        .take_while(|glyph| glyph.character.is_alphanumeric())
        .count();
    let is_capital = rest
        .first()
        .is_some_and(|glyph| glyph.character.is_uppercase());
    let after_name = &rest[name_length..];
    match dialect {
        Dialect::Magma => name_length > 0 || starts_with(rest, "("),
        _ => is_capital && (starts_with(after_name, "(") || starts_with(after_name, ";")),
    }
}
