//! Tokens cut into sentences: at semicolons, at the line breaks that end one, and round loops.

use super::runs;
use crate::input::tokens::{Kind, Token};

/// Words that open a block of a program.
const BLOCKS: [&str; 8] = [
    "for",
    "while",
    "if",
    "repeat",
    "try",
    "def",
    "function",
    "procedure",
];
/// PARI's loops, which are calls.
const LOOPS: [&str; 5] = ["for", "forprime", "forstep", "while", "until"];
const IMPORTS: [&str; 7] = [
    "import",
    "from",
    "using",
    "load",
    "LIB",
    "Attach",
    "AttachSpec",
];

pub enum Sentence {
    Plain(Vec<Token>),
    /// A loop or a condition with its body, which is not run.
    Block(Vec<Token>),
    /// An import, or a function with its body.
    Preamble(Vec<Token>),
}

struct Line {
    tokens: Vec<Token>,
    indent: usize,
}

pub fn sentences(tokens: &[Token], notes: &mut Vec<String>) -> Vec<Sentence> {
    let lines = join_lines(physical_lines(without_outer_braces(tokens)), notes);
    let mut sentences = Vec::new();
    let mut rest = &lines[..];
    while let Some(line) = rest.first() {
        let length = block_length(rest);
        let (block, after) = rest.split_at(length.unwrap_or(1));
        rest = after;
        let is_function = line.tokens[0].is_keyword(&["def", "function", "procedure"]);
        let tokens: Vec<Token> = block.iter().flat_map(|line| line.tokens.clone()).collect();
        sentences.push(match length {
            Some(_) if is_function => Sentence::Preamble(tokens),
            Some(_) => Sentence::Block(tokens),
            None if is_import(&tokens) => Sentence::Preamble(tokens),
            None => Sentence::Plain(tokens),
        });
    }
    sentences
}

fn is_line_break(token: &Token) -> bool {
    matches!(token.kind, Kind::LineBreak { .. })
}

fn is_import(tokens: &[Token]) -> bool {
    matches!(tokens, [first, second, ..] if first.is_keyword(&IMPORTS) && !second.is_operator())
}

/// Without the braces of `{\displaystyle …}` or of a set, if they hold an equation.
fn without_outer_braces(tokens: &[Token]) -> &[Token] {
    let start = tokens
        .iter()
        .take_while(|token| is_line_break(token) || token.is('#'))
        .count();
    let trimmed = runs::trim_end(&tokens[start..], |token| {
        is_line_break(token) || token.is_any(".,;")
    });
    match runs::enclosed(trimmed, "{") {
        Some(inside) if inside.iter().any(Token::assigns) => inside,
        _ => tokens,
    }
}

/// A line as it was typed, and whether a semicolon ended it.
struct PhysicalLine {
    line: Line,
    is_closed: bool,
}

/// A line break inside brackets is a space.
fn physical_lines(tokens: &[Token]) -> Vec<PhysicalLine> {
    let mut lines = Vec::new();
    let mut indent = 0;
    let mut start = 0;
    let ends = runs::top_level(tokens).filter(|&i| is_line_break(&tokens[i]) || tokens[i].is(';'));
    for end in ends.chain([tokens.len()]) {
        let run = &tokens[start..end];
        let line = Line {
            tokens: run
                .iter()
                .filter(|token| !is_line_break(token))
                .cloned()
                .collect(),
            indent,
        };
        let ending = tokens.get(end).map(|token| &token.kind);
        if !line.tokens.is_empty() {
            lines.push(PhysicalLine {
                line,
                is_closed: ending == Some(&Kind::Sign(';')),
            });
        }
        if let Some(Kind::LineBreak { indent: next }) = ending {
            indent = *next;
        }
        start = end + 1;
    }
    lines
}

/// A line goes on if an operator stands beside the break, unless each side is an equation of its own.
fn join_lines(physical: Vec<PhysicalLine>, notes: &mut Vec<String>) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    let mut is_open = false;
    let mut has_equation = false;
    for PhysicalLine { line, is_closed } in physical {
        let is_equation = runs::find(&line.tokens, Token::equates).is_some();
        let first = &line.tokens[0];
        let goes_on = |previous: &Line| {
            let last = &previous.tokens[previous.tokens.len() - 1];
            let is_own_equation = has_equation && is_equation && first.is_any("+-");
            last.is_operator() || last.is(',') || first.is_operator() && !is_own_equation
        };
        match lines
            .last_mut()
            .filter(|previous| is_open && goes_on(previous))
        {
            Some(previous) => {
                if first.is('-') && !has_equation && !is_equation {
                    notes.push(
                        "A line that starts with a sign is read as part of the line above."
                            .to_owned(),
                    );
                }
                has_equation |= is_equation;
                previous.tokens.extend(line.tokens);
            }
            None => {
                has_equation = is_equation;
                lines.push(line);
            }
        }
        is_open = !is_closed && !lines.last().is_some_and(|line| is_import(&line.tokens));
    }
    lines
}

/// How many lines the block takes, if the first line opens one.
fn block_length(lines: &[Line]) -> Option<usize> {
    let header = &lines[0];
    let [first, second, ..] = &header.tokens[..] else {
        return None;
    };
    if first.is_keyword(&LOOPS) && runs::enclosed(&header.tokens[1..], "(").is_some() {
        return Some(1);
    }
    // In the lower case only: "For p = 7, …" is prose.
    if !first.word().is_some_and(|word| BLOCKS.contains(&word)) || second.is_operator() {
        return None;
    }
    if let Some(length) = lines_through_end(lines) {
        return Some(length);
    }
    runs::find(&header.tokens, |token| token.is(':'))?;
    let belongs = |line: &&Line| {
        line.indent > header.indent
            || line.tokens[0].is_keyword(&["else", "elif", "except", "finally"])
    };
    Some(1 + lines[1..].iter().take_while(belongs).count())
}

/// The lines up to the `end` that closes a block of Magma or Julia.
fn lines_through_end(lines: &[Line]) -> Option<usize> {
    let mut depth = 0usize;
    for (count, line) in (1..).zip(lines) {
        let mut follows_end = false;
        for token in runs::top_level(&line.tokens).map(|i| &line.tokens[i]) {
            let is_end = token.is_keyword(&["end", "until"]);
            if is_end {
                depth = depth.saturating_sub(1);
            } else if token.is_keyword(&BLOCKS) && !follows_end {
                depth += 1;
            }
            follows_end = is_end;
        }
        if depth == 0 {
            return Some(count);
        }
    }
    None
}
