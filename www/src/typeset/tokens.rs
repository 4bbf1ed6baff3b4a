//! Plain notation as tokens. Any text has a reading.

/// Names that are set upright as one word.
const OPERATORS: [&str; 10] = ["Tr", "tr", "ln", "id", "in", "of", "to", "or", "if", "at"];
/// A run of only these letters is a product of variables, however long.
const VARIABLES: &str = "xyzwuvtdpqT";
const GREEK: [(&str, char); 14] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("zeta", 'ζ'),
    ("theta", 'θ'),
    ("lambda", 'λ'),
    ("sigma", 'σ'),
    ("phi", 'φ'),
    ("chi", 'χ'),
    ("omega", 'ω'),
    ("Delta", 'Δ'),
    ("Phi", 'Φ'),
    ("Omega", 'Ω'),
];
const DIGRAPHS: [(&str, char); 7] = [
    ("...", '⋯'),
    ("**", '^'),
    ("->", '→'),
    ("<=", '≤'),
    (">=", '≥'),
    ("!=", '≠'),
    ("==", '='),
];

#[derive(Clone, PartialEq)]
pub enum Token {
    Number(String),
    Letter(char),
    Word(String),
    Symbol(char),
    Space,
}

pub fn tokenize(text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = text.trim();
    while let Some(first) = rest.chars().next() {
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let length = if first.is_whitespace() {
            tokens.push(Token::Space);
            run(char::is_whitespace)
        } else if first.is_ascii_digit() {
            let mut length = run(|c| c.is_ascii_digit());
            if matches!(tokens.last(), Some(Token::Letter(_))) {
                tokens.push(Token::Symbol('_'));
            } else if let Some(decimals) = rest[length..].strip_prefix('.') {
                let places = decimals.bytes().take_while(u8::is_ascii_digit).count();
                if places > 0 {
                    length += ".".len() + places;
                }
            }
            tokens.push(Token::Number(rest[..length].to_owned()));
            length
        } else if first.is_ascii_alphabetic() {
            let length = run(|c| c.is_ascii_alphabetic());
            push_name(&rest[..length], &rest[length..], &mut tokens);
            length
        } else if let Some((digraph, symbol)) = DIGRAPHS
            .iter()
            .find(|(digraph, _)| rest.starts_with(digraph))
        {
            tokens.push(Token::Symbol(*symbol));
            digraph.len()
        } else {
            tokens.push(match first {
                '-' => Token::Symbol('−'),
                '\'' => Token::Symbol('′'),
                'Σ' => Token::Symbol('∑'),
                _ if first.is_alphabetic() => Token::Letter(first),
                _ => Token::Symbol(first),
            });
            first.len_utf8()
        };
        rest = &rest[length..];
    }
    tokens
}

fn push_name(name: &str, after: &str, tokens: &mut Vec<Token>) {
    // F_7, Z_p and Q_q name rings; F_1, Q_i and the entry F_12(0) do not.
    let names_ring = after.strip_prefix('_').is_some_and(|index| {
        let number: String = index.chars().take_while(char::is_ascii_digit).collect();
        let is_entry =
            matches!(number.as_str(), "" | "0" | "1") || index[number.len()..].starts_with("(0)");
        index.starts_with(['p', 'q', '{', '(']) || !is_entry
    });
    match name {
        "F" if names_ring => tokens.push(Token::Letter('𝔽')),
        "Z" if names_ring => tokens.push(Token::Letter('ℤ')),
        "Q" if names_ring => tokens.push(Token::Letter('ℚ')),
        _ => push_plain_name(name, tokens),
    }
}

fn push_plain_name(name: &str, tokens: &mut Vec<Token>) {
    let is_product = name.len() <= 2 || name.chars().all(|c| VARIABLES.contains(c));
    if let Some((_, letter)) = GREEK.iter().find(|(spelt, _)| *spelt == name) {
        tokens.push(Token::Letter(*letter));
    } else if OPERATORS.contains(&name) || !is_product {
        tokens.push(Token::Word(name.to_owned()));
    } else {
        tokens.extend(name.chars().map(Token::Letter));
    }
}
