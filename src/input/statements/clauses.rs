//! A sentence cut into clauses, at its commas and at words such as "over" and "where".

use super::{pattern, runs};
use crate::error::Result;
use crate::input::name;
use crate::input::tokens::{DEFINES, Token, span_of};

const BEFORE_FIELD: [&str; 4] = ["over", "in", "mod", "modulo"];
const BEFORE_DEFINITION: [&str; 4] = ["where", "with", "when", "for"];
/// Words that say nothing, at either end of a clause.
#[rustfmt::skip]
const FILLERS: &[&str] = &[
    "let", "be", "the", "an", "of", "on", "to", "is", "are", "there", "does", "do", "has", "have", "what", "how",
    "many", "find", "count", "compute", "determine", "solve", "consider", "number", "points", "solutions", "all",
    "rational", "order", "zeta", "ζ", "function", "equation", "equations", "system", "congruence", "elliptic",
    "hyperelliptic", "cyclic", "smooth", "projective", "affine", "plane", "curve", "conic", "surface", "closed",
    "subscheme", "scheme", "variety", "space", "print", "time", "assert", "return", "genus", "dimension",
];
/// Singular's types, which stand before the name that they declare.
const TYPES: [&str; 8] = [
    "ring", "ideal", "poly", "list", "int", "bigint", "number", "def",
];

/// How a clause was introduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lead {
    Nothing,
    /// By "over", "in" or "mod". The word "mod" stays in the clause, for it asks for a prime.
    Field,
    /// By "where" or "with".
    Definition,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub tokens: Vec<Token>,
    pub lead: Lead,
    /// The `E` of `E: y^2 = …`.
    pub label: Option<String>,
}

/// Whether a word is taken for English, and so cannot name a variable.
pub fn is_reserved(word: &Token) -> bool {
    let lists = [
        &BEFORE_FIELD[..],
        &BEFORE_DEFINITION,
        FILLERS,
        &["and", "variables", "div", "eq", "ne"],
    ];
    word.word() != Some("ζ") && lists.iter().any(|list| word.is_keyword(list))
}

pub fn is_typed_declaration(tokens: &[Token]) -> bool {
    matches!(tokens, [kind, name, equals, ..] if kind.is_keyword(&TYPES) && name.word().is_some() && equals.is('='))
}

pub fn cut(sentence: &[Token], notes: &mut Vec<String>) -> Result<Vec<Clause>> {
    let sentence =
        without_equation_number(runs::trim_end(sentence, |token| token.is_any(".,?")), notes)?;
    let start = sentence
        .iter()
        .take_while(|token| token.is_any("%@") || token.is_keyword(&["let"]))
        .count();
    let sentence = &sentence[start..];
    let mut cutter = Cutter {
        clauses: Vec::new(),
        current: Vec::new(),
        lead: Lead::Nothing,
        label: None,
    };
    // The commas of `R.<x, y> = …` and `p, n = 7, 2` separate no clauses.
    let mut keeps_commas = is_typed_declaration(sentence) || pattern::unpacks(sentence);
    let mut start = 0;
    let mut is_in_angles = false;
    for place in runs::top_level(sentence) {
        if place < start {
            continue;
        }
        cutter.current.extend_from_slice(&sentence[start..place]);
        let rest = &sentence[place..];
        is_in_angles = rest[0].is('<') || is_in_angles && !rest[0].is('>');
        keeps_commas |= rest[0].is_keyword(&["variables"]);
        if rest[0].is(',') && !keeps_commas && !is_in_angles {
            refuse_grouped_digits(sentence, place)?;
            cutter.end_clause(cutter.lead_after_comma());
            start = place + 1;
        } else {
            start = place + cutter.read(rest);
        }
    }
    cutter.current.extend_from_slice(&sentence[start..]);
    cutter.end_clause(Lead::Nothing);
    Ok(cutter.clauses)
}

struct Cutter {
    clauses: Vec<Clause>,
    current: Vec<Token>,
    lead: Lead,
    label: Option<String>,
}

impl Cutter {
    /// Takes the first tokens of `rest`, which starts outside all brackets, and tells how many.
    fn read(&mut self, rest: &[Token]) -> usize {
        let token = &rest[0];
        let is_word_alone = !self
            .current
            .last()
            .is_some_and(|last| last.is_operator() || last.is('.'))
            && rest
                .get(1)
                .is_some_and(|next| !next.assigns() && !next.is_any("*/^.<"));
        if let Some((inside, _)) =
            runs::leading(rest, "({").filter(|(inside, _)| self.starts_field(inside, true))
        {
            self.bracketed_field(inside);
            return inside.len() + 2;
        }
        if token.is(':') && self.end_label() {
            return 1;
        }
        if is_word_alone && self.starts_field(rest, false) {
            self.drop_subject();
            self.end_clause(Lead::Field);
            if token.is_keyword(&["mod", "modulo"]) {
                self.current.push(token.clone());
            }
            return 1;
        }
        if token.equates() && self.resume_equation() {
            self.current.push(token.clone());
            return 1;
        }
        let is_pair = |first: &[&str], second: &[&str]| {
            token.is_keyword(first) && rest.get(1).is_some_and(|next| next.is_keyword(second))
        };
        if is_pair(&["defined", "given"], &["by", "over"]) || is_pair(&["such"], &["that"]) {
            self.drop_subject();
            self.end_clause(Lead::Nothing);
            return if rest[1].is_keyword(&["over"]) { 1 } else { 2 };
        }
        if is_word_alone && token.is_keyword(&BEFORE_DEFINITION) {
            self.drop_subject();
            self.end_clause(Lead::Definition);
        } else if is_word_alone && token.is_keyword(&["and"]) {
            self.end_clause(self.lead_after_comma());
        } else {
            self.current.push(token.clone());
        }
        1
    }

    fn lead_after_comma(&self) -> Lead {
        match self.lead {
            Lead::Definition => Lead::Definition,
            Lead::Nothing | Lead::Field => Lead::Nothing,
        }
    }

    fn starts_field(&self, tokens: &[Token], is_bracketed: bool) -> bool {
        let [word, rest @ ..] = tokens else {
            return false;
        };
        let is_pari_residue = runs::leading(rest, "(")
            .is_some_and(|(inside, _)| runs::find(inside, |token| token.is(',')).is_some());
        let names_generator = word.is_keyword(&["in"])
            && self
                .current
                .last()
                .is_some_and(|last| last.is_keyword(&["field"]));
        let is_argument =
            is_bracketed && (rest.is_empty() || rest[0].is_operator() || rest[0].is(','));
        let is_keyword = word.is_keyword(&BEFORE_FIELD) || word.is_any("∈⊂");
        is_keyword
            && !is_pari_residue
            && !names_generator
            && !is_argument
            && !self.is_magma_remainder(word)
    }

    /// As in `a := 5 mod 3`.
    fn is_magma_remainder(&self, word: &Token) -> bool {
        let has_coordinate = |token: &Token| {
            token
                .word()
                .is_some_and(|word| word.contains(['x', 'y', 'X', 'Y']))
        };
        word.is_keyword(&["mod"])
            && self.current.get(1).is_some_and(|second| second.is(DEFINES))
            && !self.current.iter().any(has_coordinate)
    }

    /// `(mod 7)`, after which the equation may go on.
    fn bracketed_field(&mut self, inside: &[Token]) {
        let is_residue = inside[0].is_keyword(&["mod", "modulo"]);
        let tokens = if is_residue { inside } else { &inside[1..] };
        self.end_clause(Lead::Field);
        self.current = tokens.to_vec();
    }

    /// In `y^2 mod p = x^3 mod p`, the first "mod p" interrupts an equation.
    fn resume_equation(&mut self) -> bool {
        let is_residue = self.lead == Lead::Field
            && self
                .current
                .first()
                .is_some_and(|first| first.is_keyword(&["mod", "modulo"]));
        let Some(left) = self.clauses.pop_if(|left| {
            is_residue && left.lead != Lead::Field && !left.tokens.iter().any(Token::equates)
        }) else {
            return false;
        };
        self.end_clause(left.lead);
        self.current = left.tokens;
        self.label = left.label;
        true
    }

    /// The `E` of "E over F_7 defined by", and the `x, y` or `(x, y)` of "x, y in F_7", only name what follows.
    fn drop_subject(&mut self) {
        let subject = without_trailing_fillers(without_fillers(&self.current));
        let inside = runs::enclosed(subject, "(").unwrap_or(subject);
        let Some(names) = runs::names(inside).filter(|_| self.lead != Lead::Field) else {
            return;
        };
        if !names.iter().all(|name| name::is_letter(name)) {
            return;
        }
        let is_lone_name =
            |clause: &mut Clause| matches!(&clause.tokens[..], [only] if only.word().is_some());
        while self.clauses.pop_if(is_lone_name).is_some() {}
        self.current.clear();
    }

    /// Ends `C:`, `X_0(11):` or `E/F_7:`, and tells whether the colon follows such a label.
    fn end_label(&mut self) -> bool {
        if self.lead == Lead::Field {
            self.end_clause(Lead::Nothing);
            return true;
        }
        let slash = runs::find(&self.current, |token| token.is('/'));
        let title = without_fillers(&self.current[..slash.unwrap_or(self.current.len())]);
        let is_arithmetic = |token: &Token| token.is_any("+-*") || token.equates();
        let is_coordinate = |token: &Token| matches!(token.word(), Some("x" | "y" | "z"));
        if runs::find(title, |token| is_arithmetic(token) || is_coordinate(token)).is_some() {
            return false;
        }
        let label = match title {
            [only] => only.word().map(str::to_owned),
            _ => None,
        };
        self.current
            .drain(..slash.map_or(self.current.len(), |slash| slash + 1));
        self.lead = Lead::Field;
        self.end_clause(Lead::Nothing);
        self.label = label;
        true
    }

    fn end_clause(&mut self, next: Lead) {
        let tokens = runs::trim_end(&self.current, |token| token.is_any(".?"));
        let tokens = if self.lead == Lead::Field {
            tokens
        } else {
            without_fillers(tokens)
        };
        let tokens = without_trailing_fillers(tokens);
        if !tokens.is_empty() {
            self.clauses.push(Clause {
                tokens: tokens.to_vec(),
                lead: self.lead,
                label: self.label.take(),
            });
        }
        self.current.clear();
        self.lead = next;
    }
}

fn without_fillers(mut tokens: &[Token]) -> &[Token] {
    loop {
        tokens = match tokens {
            [word, number, rest @ ..]
                if word.is_keyword(&["genus", "dimension"]) && number.is_number() =>
            {
                rest
            }
            [word, next, ..] if is_used_as_name(word, next) => return tokens,
            [word, rest @ ..] if is_filler(word, rest.first()) => rest,
            _ => return tokens,
        };
    }
}

/// The letters a and ζ are words only before another word.
fn is_filler(word: &Token, next: Option<&Token>) -> bool {
    match word.word() {
        Some("a" | "ζ") => {
            next.is_some_and(|next| next.is_keyword(FILLERS) && !word.touches(next))
        }
        _ => word.is_keyword(FILLERS),
    }
}

fn is_used_as_name(word: &Token, next: &Token) -> bool {
    let is_sign_of_term = next.is('-') && !word.touches(next);
    word.touches(next) && next.opens()
        || next.is_any(".<,")
        || next.is_operator() && !is_sign_of_term
}

fn without_trailing_fillers(mut tokens: &[Token]) -> &[Token] {
    while let [.., before, word] = tokens
        && is_filler(word, None)
        && !before.is_operator()
        && !before.is_any(".#!")
    {
        tokens = &tokens[..tokens.len() - 1];
    }
    tokens
}

/// `1,000` is no list of equations.
fn refuse_grouped_digits(sentence: &[Token], comma: usize) -> Result<()> {
    let Some([before, comma_token, after]) = comma
        .checked_sub(1)
        .and_then(|start| sentence.get(start..comma + 2))
    else {
        return Ok(());
    };
    let is_group = after.is_number() && after.span.end - after.span.start == 3;
    if before.is_number() && is_group && before.touches(comma_token) && comma_token.touches(after) {
        return Err(before.span.to(after.span).syntax(
            "This comma may group the digits of one number. Leave it out, or put a space after it to start another equation.",
        ));
    }
    Ok(())
}

/// Whether a run is `(2)` or `(3.1)`.
fn is_equation_number(run: &[Token]) -> bool {
    match runs::enclosed(run, "(") {
        Some([number]) => number.is_number(),
        Some([section, point, number]) => {
            section.is_number() && point.is('.') && number.is_number()
        }
        _ => false,
    }
}

/// Drops an equation's number where it is set apart at either end.
fn without_equation_number<'a>(
    mut tokens: &'a [Token],
    notes: &mut Vec<String>,
) -> Result<&'a [Token]> {
    /// The tokens of `(2)` and of `(3.1)`.
    const LENGTHS: [usize; 2] = [3, 5];
    if is_equation_number(tokens) {
        return Ok(&[]);
    }
    if !tokens.iter().any(Token::equates) {
        return Ok(tokens);
    }
    for length in LENGTHS {
        if tokens.len() > length {
            let (rest, number) = tokens.split_at(tokens.len() - length);
            let last = &rest[rest.len() - 1];
            if is_set_apart(
                number,
                last,
                number[0].span.start.saturating_sub(last.span.end),
                notes,
            )? {
                tokens = runs::trim_end(rest, |token| token.is_any(".,"));
            }
        }
        if tokens.len() > length {
            let (number, rest) = tokens.split_at(length);
            let gap = rest[0]
                .span
                .start
                .saturating_sub(number[length - 1].span.end);
            if is_set_apart(number, &rest[0], gap, notes)? {
                tokens = rest;
            }
        }
    }
    Ok(tokens)
}

/// Whether `number` is an equation's number, with `gap` spaces between it and its `neighbour`.
fn is_set_apart(
    number: &[Token],
    neighbour: &Token,
    gap: usize,
    notes: &mut Vec<String>,
) -> Result<bool> {
    let is_function = neighbour.word().is_some_and(|word| {
        word == "F" || word == "GF" || word.len() > 2 && word.chars().all(char::is_alphabetic)
    });
    let is_attached = gap == 0 || neighbour.is_operator() || neighbour.is('!') || is_function;
    if !is_equation_number(number) || is_attached {
        return Ok(false);
    }
    if gap == 1 && !number[2].is('.') && !neighbour.is_any(".,") {
        return Err(span_of(number).syntax(
            "This may be a factor or the equation's number. Remove it, or write * beside it.",
        ));
    }
    notes.push("A number in brackets beside the equation is read as its label.".to_owned());
    Ok(true)
}
