//! Tokens as MathML. Every character of the text passes through `escape`.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::tokens::{Token, tokenize};

/// Deeper brackets are set flat.
const MOST_NESTING: usize = 24;
/// A longer number is set outside the formula, where a line may break inside it.
const MOST_UNBROKEN_DIGITS: usize = 28;
/// Of a bracket, roughly in digits.
const MOST_UNBROKEN_WIDTH: usize = 18;
const RELATIONS: &str = "=≡≈≠<>≤≥→↦∈";
const ADDITIONS: &str = "+−±";
const THIN_SPACE: &str = r#"<mspace width="0.17em"></mspace>"#;

enum Node {
    /// One element of markup.
    Atom(String),
    Number(String),
    Word(String),
    Operator(char),
    Space,
    Group {
        open: char,
        inside: Vec<Node>,
        close: Option<char>,
    },
    /// A long bracket with its exponent, in pieces so that a line may break inside it.
    Run(Vec<Node>),
}

type Tokens = Peekable<IntoIter<Token>>;

/// `text` as a run of `<math>` elements between which a line may break, since browsers break none inside one.
pub fn pieces(text: &str) -> Vec<String> {
    let mut lines = Lines::default();
    lines.extend(&parse(text), true);
    lines.finish_piece();
    lines.pieces
}

fn parse(text: &str) -> Vec<Node> {
    let mut tokens = tokenize(text).into_iter().peekable();
    let mut nodes = sequence(&mut tokens, 0);
    while let Some(Token::Symbol(unmatched)) = tokens.next() {
        nodes.push(Node::Operator(unmatched));
        nodes.extend(sequence(&mut tokens, 0));
    }
    nodes
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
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

fn with_scripts(base: Node, tokens: &mut Tokens, depth: usize) -> Node {
    let mut script = |mark: char| {
        tokens.next_if_eq(&Token::Symbol(mark))?;
        let sign = tokens
            .next_if_eq(&Token::Symbol('−'))
            .map_or("", |_| "<mo>−</mo>");
        let value = primary(tokens, depth + 1)
            .map(|node| unbracketed(&[node]))
            .unwrap_or_default();
        Some(format!("<mrow>{sign}{value}</mrow>"))
    };
    let (below, above) = (script('_'), script('^'));
    let tag = match (&below, &above) {
        (None, None) => return base,
        (Some(_), None) => "msub",
        (None, Some(_)) => "msup",
        _ => "msubsup",
    };
    let (below, above) = (below.unwrap_or_default(), above.unwrap_or_default());
    let scripted =
        |base: Node| Node::Atom(format!("<{tag}>{}{below}{above}</{tag}>", row(&[base])));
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
        let below =
            unbracketed(&std::iter::from_fn(|| nodes.next_if(is_factor)).collect::<Vec<_>>());
        joined.push(Node::Atom(format!("<mfrac>{above}{below}</mfrac>")));
    }
    joined
}

fn unbracketed(nodes: &[Node]) -> String {
    match nodes {
        [
            Node::Group {
                open: '(' | '{',
                inside,
                close: Some(_),
            },
        ] => unbracketed(inside),
        _ => row(nodes),
    }
}

/// A short bracket stays on one line.
fn breaks_inside(inside: &[Node]) -> bool {
    let width = |node: &Node| match node {
        Node::Number(digits) => digits.len(),
        Node::Space | Node::Operator('*') => 0,
        Node::Group { inside, .. } | Node::Run(inside) if breaks_inside(inside) => {
            MOST_UNBROKEN_WIDTH
        }
        _ => 2,
    };
    inside.iter().map(width).sum::<usize>() > MOST_UNBROKEN_WIDTH
}

fn has_fraction(nodes: &[Node]) -> bool {
    nodes
        .iter()
        .any(|node| matches!(node, Node::Atom(markup) if markup.starts_with("<mfrac>")))
}

fn row(nodes: &[Node]) -> String {
    let mut lines = Lines::default();
    lines.extend(nodes, false);
    format!("<mrow>{}</mrow>", lines.open_piece)
}

#[derive(Default)]
struct Lines {
    pieces: Vec<String>,
    open_piece: String,
}

impl Lines {
    fn finish_piece(&mut self) {
        if !self.open_piece.is_empty() {
            self.pieces.push(format!(
                "<math><mrow>{}</mrow></math>",
                std::mem::take(&mut self.open_piece)
            ));
        }
    }

    fn extend(&mut self, nodes: &[Node], breakable: bool) {
        let is_operand =
            |node: Option<&Node>| node.is_some_and(|node| !matches!(node, Node::Operator(_)));
        let solid = |node: &&Node| !matches!(node, Node::Space);
        for (i, node) in nodes.iter().enumerate() {
            let (before, after) = (
                nodes[..i].iter().rfind(solid),
                nodes[i + 1..].iter().find(solid),
            );
            match node {
                Node::Atom(markup) => self.open_piece += markup,
                Node::Run(nodes) => self.extend(nodes, breakable),
                Node::Word(word) => self.open_piece += &format!("<mi>{}</mi>", escape(word)),
                Node::Number(digits) if breakable && digits.len() > MOST_UNBROKEN_DIGITS => {
                    self.finish_piece();
                    self.pieces.push(format!(
                        r#"<span class="long-number">{}</span>"#,
                        escape(digits)
                    ));
                }
                Node::Number(digits) => self.open_piece += &format!("<mn>{}</mn>", escape(digits)),
                Node::Space if is_operand(before) && is_operand(after) => {
                    let by_word = [before, after]
                        .iter()
                        .any(|node| matches!(node, Some(Node::Word(_))));
                    self.open_piece += &THIN_SPACE.repeat(if by_word { 2 } else { 1 });
                    let is_bracket = |node: &Node| match node {
                        Node::Atom(markup) => markup.contains(">(<"),
                        _ => matches!(node, Node::Group { .. } | Node::Run(_)),
                    };
                    if breakable && before.is_some_and(is_bracket) && after.is_some_and(is_bracket)
                    {
                        self.finish_piece();
                    }
                }
                Node::Space => {}
                Node::Operator('*') if matches!(after, Some(Node::Number(_))) => {
                    self.operator('·', "0.17", "0.17")
                }
                Node::Operator('*') if is_operand(before) && is_operand(after) => {}
                Node::Operator(symbol @ (',' | ';')) => {
                    self.operator(*symbol, "0", if breakable { "0.4" } else { "0.2" });
                    if breakable {
                        self.finish_piece();
                    }
                }
                Node::Operator(symbol) => {
                    let relates = RELATIONS.contains(*symbol);
                    let adds = ADDITIONS.contains(*symbol)
                        && (is_operand(before)
                            || matches!(before, Some(Node::Operator('!' | '|'))));
                    if breakable && (relates || adds) {
                        self.finish_piece();
                    }
                    let gap = if relates {
                        "0.28"
                    } else if adds || "·×∧∪:".contains(*symbol) {
                        "0.2"
                    } else {
                        "0"
                    };
                    self.operator(*symbol, gap, gap);
                }
                Node::Group {
                    open,
                    inside,
                    close: Some(close),
                } if !breaks_inside(inside) && has_fraction(inside) => {
                    self.open_piece += &format!(
                        "<mrow><mo>{open}</mo>{}<mo>{close}</mo></mrow>",
                        row(inside)
                    );
                }
                Node::Group {
                    open,
                    inside,
                    close,
                } => {
                    self.operator(*open, "0", "0");
                    self.extend(inside, breakable && breaks_inside(inside));
                    if let Some(close) = close {
                        self.operator(*close, "0", "0");
                    }
                }
            }
        }
    }

    fn operator(&mut self, symbol: char, left: &str, right: &str) {
        let symbol = escape(&symbol.to_string());
        self.open_piece +=
            &format!(r#"<mo stretchy="false" lspace="{left}em" rspace="{right}em">{symbol}</mo>"#);
    }
}
