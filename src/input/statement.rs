//! A whole text to one expression, and what the text says of the field.

use super::clause::{self, Clause};
use super::constructor::Reader;
use super::field::spelling::{self, Mention};
use super::group::{enclosed, find, leading};
use super::latex::listed;
use super::limits;
use super::syntax::Expression;
use super::token::{Kind, Token, span_of};
use crate::error::Result;

/// Letters that name a polynomial or a variety.
pub const LABELS: &str = "f g h p q C E F G H P Q S";

pub struct Statement {
    /// The expression that vanishes on the variety.
    pub expression: Expression,
    pub mentions: Vec<Mention>,
    pub notes: Vec<String>,
}

/// `tokens` come from `text`.
pub fn read(tokens: Vec<Token>, text: &str) -> Result<Statement> {
    let mut reader = Reader::new(text);
    let mut fields = Vec::new();
    let mut rest = Vec::new();
    for clause in clause::cut(tokens, &mut reader.mentions, &mut reader.notes)? {
        if !declare(&clause, &mut reader, &mut fields)? {
            rest.push(clause.tokens);
        }
    }
    while apply_a_definition(&mut rest)? {}
    if let Some(place) = (1..rest.len()).find(|&i| is_relation(&rest[i])) {
        reader.mentions.push(Mention {
            modulus: Some(rest.remove(place)),
            ..Mention::default()
        });
    }
    if let Some(second) = rest.get(1) {
        return Err(span_of(second).syntax(
            "This is a second equation or expression. Give one equation, with no comma in it; a batch takes several.",
        ));
    }
    let tokens = rest.pop().unwrap_or_default();
    let expression = reader.variety(without_name(&tokens))?;
    Ok(Statement {
        expression,
        mentions: reader.mentions,
        notes: reader.notes,
    })
}

/// Takes in a clause that gives a field, a ring or variables, and tells whether it was one.
/// `fields` gathers the names given to finite fields.
fn declare(clause: &Clause, reader: &mut Reader, fields: &mut Vec<String>) -> Result<bool> {
    let tokens = &clause.tokens[..];
    if clause.is_field {
        let tokens = enclosed(tokens, "({").unwrap_or(tokens);
        if !spelling::names_no_finite_field(tokens)
            && !matches!(tokens, [name] if fields.contains(&name.text()))
        {
            reader.mentions.push(spelling::read(tokens)?);
        }
        return Ok(true);
    }
    let equals = find(tokens, |token| token.is_any("=≔"));
    let (left, value) = equals.map_or((&[][..], tokens), |i| (&tokens[..i], &tokens[i + 1..]));
    let (Some(first), true) = (
        value.first(),
        !left.iter().any(|token| token.is_any("+-*^")),
    ) else {
        return Ok(false);
    };
    let name = left.first().map(Token::text);
    let generator = match left {
        [.., open, generator, close] if open.is('<') && close.is('>') => {
            generator.name().map(str::to_owned)
        }
        _ => None,
    };
    let is_structure = |token: &Token| reader.structures.contains(&token.text());
    let is_size = matches!(name.as_deref(), Some("p" | "q"))
        && left.len() == 1
        && value.iter().all(|t| t.name().is_none());
    let is_symbol = first.name().is_some_and(|name| name.starts_with("F_"))
        && !value.iter().any(|t| t.is_any("+-*"));
    let is_ring = first.is_word(spelling::RINGS)
        || is_structure(first) && value.get(1).is_some_and(|next| next.is('['));
    if is_size
        || is_symbol
        || first.is_word(spelling::CONSTRUCTORS) && value.last().is_some_and(|last| last.is(')'))
    {
        let mention = spelling::read(value)?;
        reader.mentions.push(Mention {
            generator: generator.or(mention.generator.clone()),
            ..mention
        });
        fields.extend(name.clone().filter(|_| !is_size));
    } else if is_ring || first.is_word(spelling::CONSTRUCTORS) {
        reader.mentions.extend(spelling::read_within(value)?);
        if first.is_word("functionfield rationalfunctionfield") {
            reader.mentions.push(Mention {
                parameter: generator,
                ..Mention::default()
            });
        }
    } else if matches!(value, [owner, dot, method, _, _] if is_structure(owner) && dot.is('.') && method.is_word("gen gens"))
    {
        let generator = name.filter(|_| fields.contains(&first.text()));
        reader.mentions.push(Mention {
            generator,
            ..Mention::default()
        });
        return Ok(true);
    } else {
        return Ok(false);
    }
    reader
        .structures
        .extend(name.filter(|_| !is_size && !first.is_word("var polygen")));
    Ok(true)
}

/// `f = …` or `f(x, y) = …`, for a name that is no coordinate and does not recur.
struct Definition<'a> {
    name: &'a Token,
    parameters: &'a [Token],
    value: &'a [Token],
}

fn definition(tokens: &[Token]) -> Option<Definition<'_>> {
    let (name, rest) = tokens
        .split_first()
        .filter(|(name, _)| name.name().is_some())?;
    let (parameters, rest) = leading(rest, "(").unwrap_or((&[], rest));
    let (equals, value) = rest
        .split_first()
        .filter(|(equals, _)| equals.is_any("=≔"))?;
    let lists_names = parameters.iter().enumerate().all(|(i, t)| {
        if i % 2 == 0 {
            t.name().is_some()
        } else {
            t.is(',')
        }
    });
    let is_call = value
        .first()
        .is_some_and(|first| matches!(first.kind, Kind::Word(_)));
    let is_coordinate = listed("x y z w X Y Z W", &name.text()) && !equals.is('≔') && !is_call;
    let recurs = value
        .iter()
        .chain(parameters)
        .any(|token| token.kind == name.kind);
    (lists_names && !is_coordinate && !recurs).then_some(Definition {
        name,
        parameters,
        value,
    })
}

/// Puts one definition into the other clauses that use it, and tells whether there was one.
fn apply_a_definition(clauses: &mut Vec<Vec<Token>>) -> Result<bool> {
    let is_used = |i: usize| {
        let mut others = clauses
            .iter()
            .enumerate()
            .filter(|&(j, _)| j != i)
            .flat_map(|(_, clause)| clause);
        definition(&clauses[i])
            .is_some_and(|defined| others.any(|token| token.kind == defined.name.kind))
    };
    let Some(place) = (0..clauses.len()).rfind(|&i| is_used(i)) else {
        return Ok(false);
    };
    let clause = clauses.remove(place);
    let defined = definition(&clause).expect("it was found as a definition");
    let mut room = limits::TEXT_LENGTH;
    for clause in clauses {
        *clause = substitute(clause, &defined, room)?;
        room = room.saturating_sub(clause.len());
    }
    Ok(true)
}

fn substitute(mut tokens: &[Token], defined: &Definition, room: usize) -> Result<Vec<Token>> {
    let mut result = Vec::new();
    while let Some((token, rest)) = tokens.split_first() {
        tokens = rest;
        if token.kind != defined.name.kind {
            result.push(token.clone());
            continue;
        }
        let is_constant = defined.parameters.is_empty()
            && defined.value.iter().all(|token| token.name().is_none());
        if let Some((arguments, after)) = Some(rest)
            .filter(|_| !is_constant)
            .and_then(|rest| leading(rest, "("))
        {
            let is_own_variable =
                matches!(arguments, [x] if x.name() == Some("x")) && defined.parameters.is_empty();
            if !is_own_variable
                && !arguments
                    .iter()
                    .map(|t| &t.kind)
                    .eq(defined.parameters.iter().map(|t| &t.kind))
            {
                let message = format!(
                    "{} is read only at its own variables. Write this value out, or * for a product.",
                    token.text()
                );
                return Err(token.span.to(span_of(arguments)).syntax(message));
            }
            tokens = after;
        }
        if result.len() + defined.value.len() > room {
            return Err(token
                .span
                .limit("With its definitions written out, the text is past the limit on length."));
        }
        let bracket = |sign| Token {
            kind: Kind::Sign(sign),
            span: token.span,
        };
        result.extend(
            [bracket('(')]
                .into_iter()
                .chain(defined.value.iter().cloned())
                .chain([bracket(')')]),
        );
    }
    Ok(result)
}

/// Whether a clause is an equation in one letter that is no coordinate, as in "where i^2 = -1".
fn is_relation(tokens: &[Token]) -> bool {
    let mut names = tokens.iter().filter_map(Token::name);
    let one_letter = names
        .next()
        .is_some_and(|first| !listed("x y z X Y Z", first) && names.all(|name| name == first));
    one_letter
        && tokens.iter().any(|token| token.is('='))
        && tokens.iter().any(|token| token.is('^'))
}

/// Drops the `Q :=`, `f(x, y) =` or `C =` that only names what follows.
fn without_name(tokens: &[Token]) -> &[Token] {
    let is_structure = |value: &[Token]| {
        value
            .first()
            .is_some_and(|first| matches!(first.kind, Kind::Word(_)) || first.name() == Some("V"))
            || enclosed(value, "[").is_some_and(|list| find(list, |token| token.is(',')).is_some())
    };
    if let Some(equals) = find(tokens, |token| token.is_any("=≔")) {
        let (name, value) = (&tokens[..equals], &tokens[equals + 1..]);
        let is_long_name = name.len() > 1 && name.iter().all(|t| t.name().is_some() || t.is('_'))
            || matches!(name, [t] if t.is_word("curve pol"));
        let names_call = value
            .first()
            .is_some_and(|first| matches!(first.kind, Kind::Word(_)));
        if tokens[equals].is('≔') && !name.iter().any(|token| token.is_any("+-*^"))
            || is_long_name && names_call
        {
            return value;
        }
    }
    let Some(Definition {
        name,
        parameters,
        value,
    }) = definition(tokens)
    else {
        return tokens;
    };
    let letter = super::names::parts(name.name().unwrap_or_default()).0;
    let mut names = value.iter().filter_map(Token::name);
    let several_names = names
        .next()
        .is_some_and(|first| names.any(|name| name != first));
    let is_label = !parameters.is_empty()
        || is_structure(value)
        || value.iter().any(|token| token.is('=')) && !listed("x y z w X Y Z W", letter)
        || listed("f g h F G H", letter)
            && value
                .iter()
                .any(|token| matches!(token.name(), Some("x" | "X")))
        || listed(LABELS, letter) && several_names;
    if is_label { value } else { tokens }
}
