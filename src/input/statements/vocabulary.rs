//! Which words of a text are one name each, and which are products of letters.

use std::collections::BTreeSet;

use super::clauses::{Clause, is_reserved, is_typed_declaration};
use super::pattern::{self, Assignment};
use super::runs;
use super::syntax::Pattern;
use crate::input::name;
use crate::input::tokens::{DEFINES, Kind, Token};

/// What the table of functions says of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It builds a variety.
    Constructor,
    /// It asks about a variety.
    Question,
    Other,
}

/// The table of functions, as far as the syntax depends on it.
pub type Roles = fn(&str) -> Option<Role>;

pub struct Vocabulary {
    roles: Roles,
    /// Whether the text is a program: it builds a variety or asks about one.
    pub is_program: bool,
    /// The names that are declared to be variables.
    pub variables: BTreeSet<String>,
    /// The words of several letters that are one name.
    long_names: BTreeSet<String>,
    /// The names that an assignment may bind.
    bound: BTreeSet<String>,
    /// The names after which a bracket holds arguments, and no factor.
    callables: BTreeSet<String>,
}

impl Vocabulary {
    pub fn of(clauses: &[Clause], roles: Roles) -> Self {
        let mut vocabulary = Self {
            roles,
            is_program: false,
            variables: BTreeSet::new(),
            long_names: BTreeSet::new(),
            bound: BTreeSet::new(),
            callables: BTreeSet::new(),
        };
        vocabulary.is_program = clauses.iter().any(|clause| {
            vocabulary
                .calls(&clause.tokens)
                .any(|role| role != Role::Other)
        });
        let spelling = Spelling::of(clauses, &vocabulary);
        for clause in clauses {
            vocabulary.learn_declarations(&clause.tokens);
            vocabulary.learn_binding(clause, &spelling);
        }
        vocabulary
            .long_names
            .extend(vocabulary.variables.iter().cloned());
        vocabulary
            .long_names
            .extend(vocabulary.bound.iter().cloned());
        vocabulary.long_names.extend(spelling.evident_names());
        vocabulary
    }

    /// The role of the word at `place`, if it is called there as a function of the table.
    fn role_at(&self, tokens: &[Token], place: usize) -> Option<Role> {
        let word = tokens[place].word()?;
        let is_method = place > 0 && tokens[place - 1].is('.');
        let has_arguments = tokens.get(place + 1).is_some_and(|next| next.is_any("(<"));
        let is_long_enough =
            word.len() > 2 || ["GF", "FF", "ZZ", "QQ", "Eq", "V", "F_"].contains(&word);
        let is_called = is_method || has_arguments && is_long_enough;
        // V is the set of zeros where it leads a clause or a value. Elsewhere it is a variable.
        let count_of_v = || {
            tokens
                .iter()
                .filter(|token| token.word() == Some("V"))
                .count()
        };
        let is_variable = word == "V" && (place > 2 || count_of_v() > 1);
        if !is_called || is_variable {
            return None;
        }
        (self.roles)(word)
    }

    /// The roles of the functions that a run calls.
    pub fn calls<'a>(&'a self, tokens: &'a [Token]) -> impl Iterator<Item = Role> + 'a {
        (0..tokens.len()).filter_map(|place| match tokens[place].is('#') {
            true => Some(Role::Question),
            false => self.role_at(tokens, place),
        })
    }

    /// Whether a value is a field, a ring, a list or the like, and no polynomial written out.
    pub fn is_structure(&self, value: &[Token]) -> bool {
        let calls_function = (0..value.len())
            .any(|i| self.role_at(value, i).is_some() && !value[i].is_keyword(&["mod"]));
        let is_list = runs::enclosed(value, "[(")
            .is_some_and(|inside| runs::find(inside, |token| token.is(',')).is_some());
        let is_ring = matches!(value, [base, open, ..] if open.is('[') && base.word().is_some_and(|word| !name::is_coordinate(word)));
        let is_member =
            matches!(value, [owner, point, _] if owner.word().is_some() && point.is('.'));
        let is_text = matches!(
            value,
            [Token {
                kind: Kind::Text(_),
                ..
            }]
        );
        calls_function || is_list || is_ring || is_member || is_text
    }

    /// The names in quotation marks, after "variables", and in Singular's `ring`.
    fn learn_declarations(&mut self, tokens: &[Token]) {
        let declares = |token: &Token| {
            token.is_keyword(&[
                "variables",
                "var",
                "symbols",
                "symbol",
                "polygen",
                "polygens",
                "ring",
                "polynomialring",
                "polynomial_ring",
            ])
        };
        let lists_bare_names = tokens
            .iter()
            .take(2)
            .any(|token| token.is_keyword(&["variables"]))
            || is_typed_declaration(tokens) && tokens[0].is_keyword(&["ring"]);
        let has_declaration = tokens.iter().any(|token| declares(token) || token.is('['));
        for token in tokens.iter().skip(1) {
            match &token.kind {
                Kind::Text(text) if has_declaration => {
                    self.variables
                        .extend(text.split([',', ' ']).map(str::to_owned));
                }
                Kind::Word(word) if lists_bare_names && !is_reserved(token) => {
                    self.variables.insert(word.text.clone());
                }
                _ => {}
            }
        }
    }

    fn learn_binding(&mut self, clause: &Clause, spelling: &Spelling) {
        if let Some(label) = &clause.label {
            self.long_names.insert(label.clone());
            self.callables.insert(label.clone());
        }
        let is_typed = is_typed_declaration(&clause.tokens);
        let tokens = &clause.tokens[usize::from(is_typed)..];
        let Some(Assignment {
            pattern,
            sign,
            value,
        }) = pattern::assignment(tokens)
        else {
            return;
        };
        let is_structure = self.is_structure(value);
        let is_certain = self.is_program || is_typed || is_structure || sign.is(DEFINES);
        match &pattern {
            Pattern::Name(name) | Pattern::Function { name, .. }
                if !is_certain && !spelling.could_name_value(name) =>
            {
                return;
            }
            Pattern::Generators { generators, .. } => {
                self.variables.extend(generators.iter().cloned())
            }
            _ => {}
        }
        let names = pattern.names();
        let is_constant =
            matches!(pattern, Pattern::Name(_)) && value.iter().all(|token| token.word().is_none());
        let is_variable = name::is_coordinate(names[0]) && !is_structure
            || value
                .iter()
                .take(1)
                .any(|first| first.is_keyword(&["var", "symbols", "polygen", "polygens"]));
        let is_lower_coordinate = matches!(name::stem(names[0]), "x" | "y" | "z" | "w");
        if (!is_constant || is_structure) && !is_variable && !is_lower_coordinate {
            self.callables.insert(names[0].clone());
        }
        self.bound.extend(names.into_iter().cloned());
    }

    /// Whether a word on the left of `=` is one name.
    pub fn is_name(&self, word: &str) -> bool {
        name::is_letter(word) || self.long_names.contains(word)
    }

    /// Whether the word at `place` is followed by its arguments, if a bracket follows.
    pub fn is_callable(&self, tokens: &[Token], place: usize) -> bool {
        let Some(word) = tokens[place].word() else {
            return false;
        };
        let is_unknown_function = !name::is_letter(word) && !self.bound.contains(word);
        let is_symbol = word.starts_with("F_") || word == "QQ" || word == "ZZ";
        let takes_arguments = self.callables.contains(word) || is_unknown_function || is_symbol;
        takes_arguments && !self.variables.contains(word) || self.role_at(tokens, place).is_some()
    }

    /// `tokens`, with each product of letters taken apart.
    pub fn spell_out(&self, tokens: &[Token]) -> Vec<Token> {
        let mut spelt = Vec::new();
        for (place, token) in tokens.iter().enumerate() {
            match &token.kind {
                Kind::Word(word)
                    if !word.letters.is_empty() && !self.is_one_name(tokens, place) =>
                {
                    spelt.extend(word.letters.iter().cloned());
                }
                _ => spelt.push(token.clone()),
            }
        }
        spelt
    }

    fn is_one_name(&self, tokens: &[Token], place: usize) -> bool {
        let token = &tokens[place];
        let word = token.word().unwrap_or_default();
        let previous = place.checked_sub(1).map(|before| &tokens[before]);
        let next = tokens.get(place + 1);
        let is_method = previous.is_some_and(|previous| previous.is('.'));
        let is_operand =
            previous.is_none_or(Token::is_operator) || next.is_none_or(Token::is_operator);
        // Two letters in the place of an operand are a product: `on` and `is` are rare, but so is prose there.
        let is_keyword = is_reserved(token) && (word.len() > 2 || !is_operand);
        let is_constant = ["QQ", "ZZ", "Fp", "Fq", "pi"].contains(&word)
            || token.is_keyword(&["or"]) && !is_operand;
        self.long_names.contains(word)
            || self.long_names.contains(name::stem(word))
                && !name::is_letter(word)
                && word.contains('_')
            || self.role_at(tokens, place).is_some()
            || is_method
            || is_keyword
            || is_constant
    }
}

/// How the letters of a text are grouped.
struct Spelling {
    /// The letters that are a word by themselves.
    lone_letters: BTreeSet<char>,
    /// The other words, without their indices.
    runs: BTreeSet<String>,
    /// Those of them that have an exponent somewhere.
    raised: BTreeSet<String>,
    /// The same words with their indices.
    words: BTreeSet<String>,
}

impl Spelling {
    fn of(clauses: &[Clause], vocabulary: &Vocabulary) -> Self {
        let mut spelling = Self {
            lone_letters: BTreeSet::new(),
            runs: BTreeSet::new(),
            raised: BTreeSet::new(),
            words: BTreeSet::new(),
        };
        for Clause { tokens, .. } in clauses {
            for (place, token) in tokens.iter().enumerate() {
                let Some(word) = token
                    .word()
                    .filter(|_| vocabulary.role_at(tokens, place).is_none())
                else {
                    continue;
                };
                if name::is_letter(word) {
                    spelling.lone_letters.extend(word.chars().next());
                    continue;
                }
                if tokens.get(place + 1).is_some_and(|next| next.is('^')) {
                    spelling.raised.insert(letters(word));
                }
                spelling.runs.insert(letters(word));
                spelling.words.insert(word.to_owned());
            }
        }
        spelling
    }

    /// Whether `word = …` could give a name, as `Gx = 5` and `eq1 = …` do, and `xy = 1` does not.
    fn could_name_value(&self, word: &str) -> bool {
        let run = letters(word);
        let is_plain_pair =
            word.len() == 2 && (word == word.to_lowercase() || word == word.to_uppercase());
        let is_product = is_monomial(&run)
            || is_plain_pair
            || run.chars().all(|c| self.lone_letters.contains(&c));
        name::is_letter(word) || word.contains('_') && name::stem(word).contains('_') || !is_product
    }

    /// Words that nobody means as products: `foo`, and the `xx` and `yy` of `yy^2 = xx^3 + 1`.
    fn evident_names(&self) -> Vec<String> {
        /// A text with more distinct runs is a long polynomial.
        const MOST_RUNS: usize = 200;
        if self.runs.len() > MOST_RUNS {
            return Vec::new();
        }
        let has_raised_double = self.raised.iter().any(|run| self.is_doubled(run));
        let is_name = |word: &&String| {
            let run = letters(word);
            let is_indexed_product =
                name::stem(word).contains(|c: char| c.is_ascii_digit()) && run.len() < 5;
            !is_indexed_product
                && (has_raised_double && self.is_doubled(&run) || self.is_word(&run))
        };
        self.words.iter().filter(is_name).cloned().collect()
    }

    fn shares_letter(&self, run: &str, letter: char) -> bool {
        self.lone_letters.contains(&letter)
            || self
                .runs
                .iter()
                .any(|other| other != run && other.contains(letter))
    }

    /// Whether a run repeats one letter, which stands nowhere else.
    fn is_doubled(&self, run: &str) -> bool {
        let first = run.chars().next().unwrap_or_default();
        run.chars().all(|c| c == first) && !self.shares_letter(run, first)
    }

    fn is_word(&self, run: &str) -> bool {
        /// From this length a word with a vowel is English, even with an x in it.
        const PROSE_LENGTH: usize = 6;
        let length = run.chars().count();
        let holds_coordinate = length < PROSE_LENGTH
            && run
                .chars()
                .any(|c| "xyzXYZ".contains(c) && self.lone_letters.contains(&c));
        let is_term_of_determinant = length <= 4
            && run.as_bytes().is_sorted()
            && run.chars().all(|c| self.shares_letter(run, c));
        let has_only_lone_letters = run.chars().all(|c| self.lone_letters.contains(&c));
        length > 2
            && run.is_ascii()
            && !is_monomial(run)
            && !holds_coordinate
            && !is_term_of_determinant
            && !has_only_lone_letters
    }
}

fn letters(word: &str) -> String {
    word.chars().filter(|c| c.is_alphabetic()).collect()
}

/// Whether a run is constants from a to d, and then letters from the end of the alphabet.
fn is_monomial(run: &str) -> bool {
    let lower = run.to_lowercase();
    let variables = lower.trim_start_matches(['a', 'b', 'c', 'd']);
    let is_late = |from: char| variables.chars().all(|c| (from..='z').contains(&c));
    variables.chars().all(|c| "xyzwt".contains(c))
        || is_late('u')
        || is_late('p') && variables.as_bytes().is_sorted()
}
