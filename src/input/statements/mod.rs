//! Tokens to statements: sentences, then clauses, then what each clause does.

mod clauses;
mod field_phrase;
mod lines;
mod meaning;
mod parser;
mod pattern;
mod runs;
pub mod syntax;
mod unexpected;
mod vocabulary;

use clauses::{Clause, Lead};
use lines::Sentence;
use meaning::Usage;
use parser::Grammar;
use syntax::{Action, Expression, Statement, Unreadable};
use vocabulary::Vocabulary;
pub use vocabulary::{Role, Roles};

use super::span::Span;
use super::tokens::{Kind, Token, span_of};
use super::{limits, name};
use crate::error::{Error, Result};

pub struct Script {
    /// In the order in which they are run.
    pub statements: Vec<Statement>,
    /// Whether it builds a variety or asks about one. What else a program does may be passed over.
    pub is_program: bool,
    pub notes: Vec<String>,
}

/// A clause, or a sentence that has none.
enum Piece {
    Clause(usize),
    Finished(Statement),
}

/// The statements of `tokens`, which come from `text`.
pub fn read(tokens: &[Token], text: &str, roles: Roles) -> Result<Script> {
    let mut notes = Vec::new();
    let no_words = Vocabulary::of(&[], roles);
    let mut clauses = Vec::new();
    let mut pieces = Vec::new();
    for sentence in lines::sentences(tokens, &mut notes) {
        match sentence {
            Sentence::Plain(tokens) => {
                let start = clauses.len();
                clauses.extend(clauses::cut(&tokens, &mut notes)?);
                pieces.extend((start..clauses.len()).map(Piece::Clause));
            }
            Sentence::Block(tokens) => {
                let error = tokens[0].span.syntax(
                    "Loops and conditions are not run. Give one variety and one field; a sweep goes through the primes.",
                );
                pieces.push(Piece::Finished(unreadable(&tokens, error, &no_words)));
            }
            Sentence::Preamble(tokens) => pieces.push(Piece::Finished(Statement {
                action: Action::Skip,
                span: span_of(&tokens),
            })),
        }
        if pieces.len() > limits::STATEMENTS {
            return Err(Error::limit(format!(
                "The text has more statements than the limit of {}.",
                limits::STATEMENTS
            )));
        }
    }

    let vocabulary = Vocabulary::of(&clauses, roles);
    let usage = Usage::of(&clauses, &vocabulary);
    let mut grammar = Grammar {
        vocabulary: &vocabulary,
        text,
        notes: &mut notes,
    };
    let mut entries = Vec::new();
    for piece in pieces {
        entries.push(match piece {
            Piece::Finished(statement) => Entry {
                statement,
                clause: None,
            },
            Piece::Clause(place) => {
                let tokens = &clauses[place].tokens;
                let statement = match meaning::action(&clauses[place], &usage, &mut grammar) {
                    Ok(action) => Statement {
                        action,
                        span: span_of(tokens),
                    },
                    Err(error) => unreadable(tokens, error, &vocabulary),
                };
                Entry {
                    statement,
                    clause: Some(place),
                }
            }
        });
    }
    let is_movable = |clause: usize| {
        vocabulary.calls(&clauses[clause].tokens).next().is_none() || !vocabulary.is_program
    };
    let statements = definitions_first(entries, &usage, is_movable);
    Ok(Script {
        statements,
        is_program: vocabulary.is_program,
        notes,
    })
}

/// The expression in a box of the request other than the equation.
pub fn read_expression(tokens: &[Token], roles: Roles) -> Result<Expression> {
    let tokens = without_line_breaks(tokens);
    let clause = Clause {
        tokens,
        lead: Lead::Nothing,
        label: None,
    };
    let vocabulary = Vocabulary::of(std::slice::from_ref(&clause), roles);
    Grammar {
        vocabulary: &vocabulary,
        text: "",
        notes: &mut Vec::new(),
    }
    .parse(&clause.tokens)
}

/// The expression for the field in its box.
pub fn read_field(tokens: &[Token], roles: Roles) -> Result<Expression> {
    let tokens = without_line_breaks(tokens);
    let phrase = runs::enclosed(&tokens, "(").unwrap_or(&tokens);
    if let Some(comma) = runs::find(phrase, |token| token.is(',')) {
        return Err(unexpected::unexpected(&phrase[comma..]));
    }
    read_expression(&field_phrase::as_call(phrase), roles)
}

/// Whether a name cannot be that of a variable, since it is read as English.
pub fn is_reserved(name: &str) -> bool {
    clauses::is_reserved(&Token::name(name, Span::default()))
}

fn without_line_breaks(tokens: &[Token]) -> Vec<Token> {
    let kept: Vec<Token> = tokens
        .iter()
        .filter(|token| !matches!(token.kind, Kind::LineBreak { .. }))
        .cloned()
        .collect();
    runs::trim_end(&kept, |token| token.is_any(".,;")).to_vec()
}

fn unreadable(tokens: &[Token], error: Error, vocabulary: &Vocabulary) -> Statement {
    let mut assigned: Vec<String> = match pattern::assignment(tokens) {
        Some(assignment) => assignment.pattern.names().into_iter().cloned().collect(),
        None => Vec::new(),
    };
    for (place, token) in tokens.iter().enumerate() {
        let is_assigned = match &tokens[place + 1..] {
            [sign, ..] if sign.assigns() => true,
            [operator, sign, ..] if operator.is_operator() && sign.assigns() => true,
            [word, ..] if word.is_keyword(&["in"]) => true,
            _ => false,
        };
        assigned.extend(token.word().filter(|_| is_assigned).map(str::to_owned));
    }
    let builds_variety = vocabulary
        .calls(tokens)
        .any(|role| role == Role::Constructor);
    let action = Action::Unreadable(Unreadable {
        error,
        assigned,
        builds_variety,
    });
    Statement {
        action,
        span: span_of(tokens),
    }
}

/// A statement, and the place of its clause.
struct Entry {
    statement: Statement,
    clause: Option<usize>,
}

impl Entry {
    fn binds(&self, name: &str) -> bool {
        matches!(&self.statement.action, Action::Bind(pattern, _) if pattern.names().iter().any(|bound| *bound == name))
    }
}

/// Mathematics uses a name and then says "where f = …". This moves such a definition before its first use.
fn definitions_first(
    entries: Vec<Entry>,
    usage: &Usage,
    is_movable: impl Fn(usize) -> bool,
) -> Vec<Statement> {
    let mut waiting: Vec<Option<Entry>> = entries.into_iter().map(Some).collect();
    let mut ordered: Vec<Entry> = Vec::new();
    for first in 0..waiting.len() {
        // Each entry of the stack waits for the one above it.
        let mut stack: Vec<Entry> = waiting[first].take().into_iter().collect();
        while let Some(entry) = stack.last() {
            let is_undefined = |name: &&String| {
                !name::is_coordinate(name)
                    && !ordered
                        .iter()
                        .chain(&stack)
                        .any(|earlier| earlier.binds(name))
            };
            let defines = |later: &Option<Entry>, name: &str| {
                later
                    .as_ref()
                    .is_some_and(|later| later.binds(name) && later.clause.is_some_and(&is_movable))
            };
            let names = entry
                .clause
                .iter()
                .flat_map(|&clause| &usage.names[clause])
                .take(limits::NAMES);
            match names
                .filter(is_undefined)
                .find_map(|name| waiting.iter().position(|later| defines(later, name)))
            {
                Some(definition) => stack.extend(waiting[definition].take()),
                None => ordered.extend(stack.pop()),
            }
        }
    }
    ordered.into_iter().map(|entry| entry.statement).collect()
}
