//! Tokens as a formula: brackets, indices, powers, roots and fractions.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::mathml::{Node, breaks_inside, escape, has_fraction, row, unbracketed};
use super::tokens::{Token, tokenize};

/// Deeper brackets are set flat.
const MOST_NESTING: usize = 24;

type Tokens = Peekable<IntoIter<Token>>;

pub fn parse(text: &str) -> Vec<Node> {
    let mut tokens = tokenize(text).into_iter().peekable();
    let mut nodes = sequence(&mut tokens, 0);
    while let Some(Token::Symbol(unmatched)) = tokens.next() {
        nodes.push(Node::Operator(unmatched));
        nodes.extend(sequence(&mut tokens, 0));
    }
    nodes
}

fn is_closing(token: &Token) -> bool {
    matches!(token, Token::Symbol(')' | ']' | '}'))
}

/// Reads up to a closing bracket or the end.
fn sequence(tokens: &mut Tokens, depth: usize) -> Vec<Node> {
    let mut nodes = Vec::new();
    while let Some(mut node) = primary(tokens, depth) {
        // The engine brackets every coefficient, but a lone number needs none unless it is an argument.
        if let Node::Group {
            open: '(',
            inside,
            close: Some(')'),
        } = &mut node
            && matches!(inside[..], [Node::Number(_)])
            && matches!(
                nodes.iter().rfind(|node| !matches!(node, Node::Space)),
                None | Some(Node::Operator('=' | '+' | '−' | '≡'))
            )
        {
            node = inside.remove(0);
        }
        nodes.push(with_scripts(node, tokens, depth));
    }
    with_fractions(nodes)
}

fn primary(tokens: &mut Tokens, depth: usize) -> Option<Node> {
    Some(match tokens.next_if(|token| !is_closing(token))? {
        Token::Number(digits) => Node::Number(digits),
        Token::Letter(letter) => Node::Atom(format!("<mi>{}</mi>", escape(&letter.to_string()))),
        Token::Word(word) => Node::Word(word),
        Token::Space => Node::Space,
        Token::Symbol(open @ ('(' | '[' | '{')) if depth < MOST_NESTING => {
            let inside = sequence(tokens, depth + 1);
            let close = if let Some(Token::Symbol(close)) = tokens.next() {
                Some(close)
            } else {
                None
            };
            Node::Group {
                open,
                inside,
                close,
            }
        }
        Token::Symbol('√') if depth < MOST_NESTING => {
            let radicand = primary(tokens, depth + 1)
                .map(|node| unbracketed(&[node]))
                .unwrap_or_default();
            Node::Atom(format!("<msqrt>{radicand}</msqrt>"))
        }
        Token::Symbol(symbol @ ('⋯' | '…' | '∞' | '#')) => {
            Node::Atom(format!("<mi>{symbol}</mi>"))
        }
        Token::Symbol('′') => Node::Atom(r#"<mo lspace="0" rspace="0">′</mo>"#.to_owned()),
        Token::Symbol(symbol) => Node::Operator(symbol),
    })
}

/// The index or the power that `mark` brings in, if it comes next.
fn script(mark: char, tokens: &mut Tokens, depth: usize) -> Option<String> {
    tokens.next_if_eq(&Token::Symbol(mark))?;
    let sign = tokens
        .next_if_eq(&Token::Symbol('−'))
        .map_or("", |_| "<mo>−</mo>");
    let value = primary(tokens, depth + 1)
        .map(|node| unbracketed(&[node]))
        .unwrap_or_default();
    Some(format!("<mrow>{sign}{value}</mrow>"))
}

fn with_scripts(base: Node, tokens: &mut Tokens, depth: usize) -> Node {
    let below = script('_', tokens, depth);
    let above = script('^', tokens, depth);
    let tag = match (&below, &above) {
        (None, None) => return base,
        (Some(_), None) => "msub",
        (None, Some(_)) => "msup",
        _ => "msubsup",
    };
    let scripts = below.unwrap_or_default() + &above.unwrap_or_default();
    let scripted = |base: Node| Node::Atom(format!("<{tag}>{}{scripts}</{tag}>", row(&[base])));
    match base {
        Node::Group {
            open,
            inside,
            close: Some(close),
        } if breaks_inside(&inside) && !has_fraction(&inside) => Node::Run(vec![
            Node::Group {
                open,
                inside,
                close: None,
            },
            scripted(Node::Operator(close)),
        ]),
        _ => scripted(base),
    }
}

/// A slash joins the factors that touch it on either side, so that `x^2 dx/2y` is x² times dx over 2y.
fn with_fractions(nodes: Vec<Node>) -> Vec<Node> {
    let is_factor = |node: &Node| !matches!(node, Node::Operator(_) | Node::Space);
    let mut joined: Vec<Node> = Vec::new();
    let mut nodes = nodes.into_iter().peekable();
    while let Some(node) = nodes.next() {
        if !matches!(node, Node::Operator('/')) {
            joined.push(node);
            continue;
        }
        joined.pop_if(|node| matches!(node, Node::Space));
        nodes.next_if(|node| matches!(node, Node::Space));
        let start = joined
            .iter()
            .rposition(|node| !is_factor(node))
            .map_or(0, |last| last + 1);
        if start == joined.len() || !nodes.peek().is_some_and(is_factor) {
            joined.push(node);
            continue;
        }
        let above = unbracketed(&joined.split_off(start));
        let denominator: Vec<Node> = std::iter::from_fn(|| nodes.next_if(is_factor)).collect();
        let below = unbracketed(&denominator);
        joined.push(Node::Atom(format!("<mfrac>{above}{below}</mfrac>")));
    }
    joined
}
