//! A formula as MathML. Every character of its text passes through `escape`.

/// A longer number is set outside the formula, where a line may break inside it.
const MOST_UNBROKEN_DIGITS: usize = 28;
const RELATIONS: &str = "=≡≈≠<>≤≥→↦∈";
const ADDITIONS: &str = "+−±";
const THIN_SPACE: &str = r#"<mspace width="0.17em"></mspace>"#;
/// The spaces beside an operator, in em.
const NO_GAP: &str = "0";
const THIN_GAP: &str = "0.17";
const BINARY_GAP: &str = "0.2";
const RELATION_GAP: &str = "0.28";
const LIST_GAP: &str = "0.4";
/// Of a bracket, roughly in digits.
const MOST_UNBROKEN_WIDTH: usize = 18;

pub enum Node {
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

/// The nodes as a run of `<math>` elements between which a line may break, since browsers break none inside one.
pub fn pieces(nodes: &[Node]) -> Vec<String> {
    let mut lines = Lines::default();
    lines.extend(nodes, true);
    lines.finish_piece();
    lines.pieces
}

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

/// The nodes as one element, without the brackets round the whole.
pub fn unbracketed(nodes: &[Node]) -> String {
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
pub fn breaks_inside(inside: &[Node]) -> bool {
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

pub fn has_fraction(nodes: &[Node]) -> bool {
    nodes
        .iter()
        .any(|node| matches!(node, Node::Atom(markup) if markup.starts_with("<mfrac>")))
}

pub fn row(nodes: &[Node]) -> String {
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
            let piece = std::mem::take(&mut self.open_piece);
            self.pieces
                .push(format!("<math><mrow>{piece}</mrow></math>"));
        }
    }

    fn extend(&mut self, nodes: &[Node], breakable: bool) {
        let solid = |node: &&Node| !matches!(node, Node::Space);
        for (i, node) in nodes.iter().enumerate() {
            let before = nodes[..i].iter().rfind(solid);
            let after = nodes[i + 1..].iter().find(solid);
            match node {
                Node::Atom(markup) => self.open_piece += markup,
                Node::Run(nodes) => self.extend(nodes, breakable),
                Node::Word(word) => self.open_piece += &format!("<mi>{}</mi>", escape(word)),
                Node::Number(digits) => self.number(digits, breakable),
                Node::Space => self.space(before, after, breakable),
                Node::Operator(symbol) => self.spaced_operator(*symbol, before, after, breakable),
                Node::Group {
                    open,
                    inside,
                    close,
                } => self.group(*open, inside, *close, breakable),
            }
        }
    }

    fn number(&mut self, digits: &str, breakable: bool) {
        let digits = escape(digits);
        if breakable && digits.len() > MOST_UNBROKEN_DIGITS {
            self.finish_piece();
            self.pieces
                .push(format!(r#"<span class="long-number">{digits}</span>"#));
        } else {
            self.open_piece += &format!("<mn>{digits}</mn>");
        }
    }

    /// A typed space shows only between operands. A line may break there between two brackets.
    fn space(&mut self, before: Option<&Node>, after: Option<&Node>, breakable: bool) {
        if !is_operand(before) || !is_operand(after) {
            return;
        }
        let is_word = |node| matches!(node, Some(&Node::Word(_)));
        self.open_piece += THIN_SPACE;
        if is_word(before) || is_word(after) {
            self.open_piece += THIN_SPACE;
        }
        if breakable && before.is_some_and(is_bracket) && after.is_some_and(is_bracket) {
            self.finish_piece();
        }
    }

    /// A line may break after a comma, and before a relation or a sign between terms.
    fn spaced_operator(
        &mut self,
        symbol: char,
        before: Option<&Node>,
        after: Option<&Node>,
        breakable: bool,
    ) {
        match symbol {
            '*' if matches!(after, Some(Node::Number(_))) => self.operator('·', THIN_GAP, THIN_GAP),
            '*' if is_operand(before) && is_operand(after) => {}
            ',' | ';' if breakable => {
                self.operator(symbol, NO_GAP, LIST_GAP);
                self.finish_piece();
            }
            ',' | ';' => self.operator(symbol, NO_GAP, BINARY_GAP),
            _ => {
                let follows_term =
                    is_operand(before) || matches!(before, Some(Node::Operator('!' | '|')));
                let adds = ADDITIONS.contains(symbol) && follows_term;
                let relates = RELATIONS.contains(symbol);
                if breakable && (relates || adds) {
                    self.finish_piece();
                }
                let gap = if relates {
                    RELATION_GAP
                } else if adds || "·×∧∪:".contains(symbol) {
                    BINARY_GAP
                } else {
                    NO_GAP
                };
                self.operator(symbol, gap, gap);
            }
        }
    }

    /// Brackets stretch only round a short formula with a fraction in it.
    fn group(&mut self, open: char, inside: &[Node], close: Option<char>, breakable: bool) {
        if let Some(close) = close
            && !breaks_inside(inside)
            && has_fraction(inside)
        {
            self.open_piece += &format!(
                "<mrow><mo>{open}</mo>{}<mo>{close}</mo></mrow>",
                row(inside)
            );
            return;
        }
        self.operator(open, NO_GAP, NO_GAP);
        self.extend(inside, breakable && breaks_inside(inside));
        if let Some(close) = close {
            self.operator(close, NO_GAP, NO_GAP);
        }
    }

    fn operator(&mut self, symbol: char, left: &str, right: &str) {
        let symbol = escape(&symbol.to_string());
        self.open_piece +=
            &format!(r#"<mo stretchy="false" lspace="{left}em" rspace="{right}em">{symbol}</mo>"#);
    }
}

fn is_operand(node: Option<&Node>) -> bool {
    node.is_some_and(|node| !matches!(node, Node::Operator(_)))
}

fn is_bracket(node: &Node) -> bool {
    match node {
        Node::Atom(markup) => markup.contains(">(<"),
        _ => matches!(node, Node::Group { .. } | Node::Run(_)),
    }
}
