//! A text cut into clauses: its equation, its field, its declarations and its definitions.

use super::field::spelling::{self, Mention};
use super::group::{find, split, trim_end};
use super::limits;
use super::token::{Kind, Token, span_of};
use crate::error::Result;

/// Words that lead to the field.
const BEFORE_FIELD: &str = "over mod modulo in";

pub struct Clause {
    pub tokens: Vec<Token>,
    /// Whether a word such as "over" announced it as a field.
    pub is_field: bool,
}

/// The clauses of a text, without its prompts, labels and punctuation. Fields named on the way go to `mentions`.
pub fn cut(
    tokens: Vec<Token>,
    mentions: &mut Vec<Mention>,
    notes: &mut Vec<String>,
) -> Result<Vec<Clause>> {
    let tokens = unwrap_residues(join_lines(tokens), mentions)?;
    let mut clauses = Vec::new();
    let whole = super::group::enclosed(trim_end(&tokens, ".,;"), "{").unwrap_or(&tokens);
    for statement in split(whole, ";") {
        let statement = without_label(without_number(trim_end(statement, ".,"), notes)?, mentions)?;
        cut_statement(statement, &mut clauses);
        if clauses.len() > limits::CLAUSES {
            let message = format!(
                "The text has more clauses than the limit of {}. Give one equation.",
                limits::CLAUSES
            );
            return Err(span_of(statement).limit(message));
        }
    }
    Ok(clauses)
}

/// A line break inside brackets or beside an operator is a space. Any other ends a statement.
fn join_lines(tokens: Vec<Token>) -> Vec<Token> {
    let mut joined: Vec<Token> = Vec::new();
    let (mut depth, mut line_break) = (0usize, None);
    for token in tokens {
        if token.is('\n') {
            line_break = Some(token.span);
            continue;
        }
        let goes_on = depth > 0
            || token.is_any("+-*/^=")
            || joined.last().is_none_or(|last| last.is_any("+-*/^=≔:"));
        if let Some(span) = line_break.take().filter(|_| !goes_on) {
            joined.push(Token {
                kind: Kind::Sign(';'),
                span,
            });
        }
        depth =
            (depth + usize::from(token.is_any("([{"))).saturating_sub(token.is_any(")]}").into());
        joined.push(token);
    }
    joined
}

/// PARI's `Mod(value, m)` is `(value)`, where m is the prime or the modulus.
fn unwrap_residues(tokens: Vec<Token>, mentions: &mut Vec<Mention>) -> Result<Vec<Token>> {
    let mut plain: Vec<Token> = Vec::new();
    // For each open bracket, its place and that of its last comma.
    let mut open: Vec<(usize, Option<usize>)> = Vec::new();
    for token in tokens {
        if token.is_any("([{") {
            open.push((plain.len(), None));
        } else if token.is(',') {
            open.last_mut()
                .into_iter()
                .for_each(|(_, comma)| *comma = Some(plain.len()));
        } else if token.is_any(")]}")
            && let Some((start @ 1.., Some(comma))) = open.pop()
            && plain[start - 1].is_word("mod")
        {
            if open.len() > limits::NESTING {
                return Err(token.span.limit(format!(
                    "Brackets nest deeper than the limit of {}.",
                    limits::NESTING
                )));
            }
            let modulus = plain.split_off(comma).split_off(1);
            plain.remove(start - 1);
            let is_known = |mention: &Mention| {
                mention
                    .source
                    .iter()
                    .map(|t| &t.kind)
                    .eq(modulus.iter().map(|t| &t.kind))
            };
            if !mentions.iter().any(is_known) {
                spelling::check_count(mentions, &token)?;
                mentions.push(spelling::read_residue_modulus(modulus, &token)?);
            }
        }
        plain.push(token);
    }
    Ok(plain)
}

/// Drops an equation's number, such as `(2)` or `(3.1)`, where it is set apart at either end.
fn without_number<'a>(mut tokens: &'a [Token], notes: &mut Vec<String>) -> Result<&'a [Token]> {
    let is_number = |run: &[Token]| {
        matches!(run, [open, inside @ .., close] if open.is('(') && close.is(')')
            && inside.iter().enumerate().all(|(i, t)| if i % 2 == 0 { matches!(t.kind, Kind::Number(_)) } else { t.is('.') }))
    };
    if !tokens.iter().any(|token| token.is('=')) {
        return Ok(tokens);
    }
    for (length, at_end) in [(3, true), (5, true), (3, false), (5, false)] {
        let Some(others) = tokens
            .len()
            .checked_sub(length)
            .filter(|&others| others > 0)
        else {
            continue;
        };
        let (before, after) = tokens.split_at(if at_end { others } else { length });
        let (last, first) = (&before[before.len() - 1], &after[0]);
        let (number, rest, neighbour) = if at_end {
            (after, before, last)
        } else {
            (before, after, first)
        };
        let gap = first.span.start.saturating_sub(last.span.end);
        let is_attached = neighbour.is_any("+-*/^=≔!")
            || matches!(neighbour.kind, Kind::Word(_))
            || neighbour.name() == Some("F");
        if !is_number(number) || gap == 0 || is_attached {
            continue;
        }
        if gap == 1 && length == 3 && !neighbour.is_any(".,") {
            return Err(span_of(number).syntax(
                "This may be a factor or the equation's number. Remove it, or write * beside it.",
            ));
        }
        notes.push("A number in brackets beside the equation is read as its label.".to_owned());
        tokens = trim_end(rest, ".,");
    }
    Ok(tokens)
}

/// Drops a prompt, and a label such as `C:`, `X_0(11):` or `E/F_7:`.
fn without_label<'a>(mut tokens: &'a [Token], mentions: &mut Vec<Mention>) -> Result<&'a [Token]> {
    while let Some((_, rest)) = tokens
        .split_first()
        .filter(|(first, _)| first.is_any(">?:") || first.is_word("sage gp magma let"))
    {
        tokens = rest;
    }
    let Some(colon) = find(tokens, |token| token.is(':')) else {
        return Ok(tokens);
    };
    let label = &tokens[..colon];
    let field = find(label, |token| {
        token.is('/') || token.is_word("over mod modulo")
    });
    let title = &label[..field.unwrap_or(colon)];
    if find(title, |token| token.is_any("=+*")).is_some()
        || matches!(title, [only] if matches!(only.name(), Some("x" | "y" | "z")))
    {
        return Ok(tokens);
    }
    if let Some(field) = field
        .map(|place| &label[place + 1..])
        .filter(|field| !spelling::names_no_finite_field(field))
    {
        spelling::check_count(mentions, &tokens[colon])?;
        mentions.push(spelling::read(field)?);
    }
    Ok(&tokens[colon + 1..])
}

fn cut_statement(tokens: &[Token], clauses: &mut Vec<Clause>) {
    let mut push = |run: &[Token], is_field| {
        let run = trim_end(run, ".");
        if !run
            .iter()
            .all(|token| token.is_word("elliptic hyperelliptic curve the"))
        {
            clauses.push(Clause {
                tokens: run.to_vec(),
                is_field,
            });
        }
    };
    // The commas of `R.<x, y> = …` and `x, y = var(…)` separate no clauses.
    if tokens.iter().take(3).any(|token| token.is('<'))
        || tokens.iter().any(|token| token.is_word("var gens"))
    {
        return push(tokens, false);
    }
    let (mut start, mut is_field) = (0, false);
    for i in super::group::top_level(tokens) {
        let token = &tokens[i];
        let opens_field = token.is_any("({")
            && tokens
                .get(i + 1)
                .is_some_and(|next| next.is_word(BEFORE_FIELD));
        let names_generator = token.is_word("in") && i > 0 && tokens[i - 1].is_word("field");
        let leads_to_field = token.is_word(BEFORE_FIELD) && !names_generator || token.is_any("∈⊂");
        if opens_field
            || leads_to_field
            || token.is(',')
            || token.is_word("where with and defined by")
        {
            push(&tokens[start..i], is_field);
            // "mod" stays, for it asks for a prime.
            start = if opens_field || token.is_word("mod modulo") {
                i
            } else {
                i + 1
            };
            is_field = opens_field || leads_to_field;
        }
    }
    push(&tokens[start..], is_field);
}
