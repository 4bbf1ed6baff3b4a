//! What a cell looks like, for tables whose header does not say where the variety is.

/// From the likeliest to give the variety to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    /// `[[f0, f1, …], [h0, h1, …]]`.
    PairOfLists,
    /// `[a1, a2, a3, a4, a6]`.
    FiveNumbers,
    Formula,
    /// `[a4, a6]`, or perhaps the structure of a group.
    TwoNumbers,
}

/// `None` for a number, a label or prose.
pub fn of(cell: &str) -> Option<Shape> {
    let cell = cell.trim();
    if let Some(inside) = cell
        .strip_prefix(['[', '{'])
        .and_then(|rest| rest.strip_suffix([']', '}']))
    {
        let entries = split(inside, ',');
        match entries.len() {
            2 if entries.iter().all(|entry| entry.starts_with('[')) => {
                return Some(Shape::PairOfLists);
            }
            5 if entries.iter().all(|entry| is_number(entry)) => return Some(Shape::FiveNumbers),
            2 if entries.iter().all(|entry| is_number(entry)) => return Some(Shape::TwoNumbers),
            _ => {}
        }
    }
    let first_word = cell.split(' ').next().unwrap_or_default();
    let is_sentence = first_word.len() > 3
        && first_word.chars().all(char::is_alphabetic)
        && !cell.contains(" defined by ");
    let has_arithmetic = cell.contains(['=', '^', '*', '+', '²', '³'])
        || cell.contains("Curve(")
        || cell.contains("ellinit(");
    let is_spreadsheet_formula = cell.starts_with('=');
    (has_arithmetic
        && cell.contains(char::is_alphabetic)
        && !is_sentence
        && !is_spreadsheet_formula)
        .then_some(Shape::Formula)
}

pub fn is_number(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['-', '+']);
    digits.starts_with(|c: char| c.is_ascii_digit())
        && digits
            .chars()
            .all(|c| c.is_ascii_digit() || "./".contains(c))
}

/// The trimmed and unquoted pieces between the separators that no bracket or quotation marks enclose.
/// A space for `separator` stands for any run of spaces.
pub fn split(text: &str, separator: char) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut nesting = Nesting::default();
    for (place, character) in text.char_indices() {
        if character == separator && nesting.is_outside() {
            pieces.push(&text[start..place]);
            start = place + character.len_utf8();
        }
        nesting.follow(character);
    }
    pieces.push(&text[start..]);
    pieces.retain(|piece| separator != ' ' || !piece.is_empty());
    pieces.into_iter().map(unquoted).collect()
}

fn unquoted(piece: &str) -> &str {
    let piece = piece.trim();
    ['"', '\'']
        .into_iter()
        .find_map(|mark| piece.strip_prefix(mark)?.strip_suffix(mark))
        .unwrap_or(piece)
}

/// The brackets and quotation marks that are open at some place of a text.
#[derive(Default)]
pub struct Nesting {
    depth: usize,
    is_quoted: bool,
}

impl Nesting {
    pub fn follow(&mut self, character: char) {
        match character {
            '"' => self.is_quoted = !self.is_quoted,
            _ if self.is_quoted => {}
            '(' | '[' | '{' => self.depth += 1,
            ')' | ']' | '}' => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
    }

    pub fn is_outside(&self) -> bool {
        self.depth == 0 && !self.is_quoted
    }
}

/// The place and the shape of the column that gives the variety in most of `rows`.
pub fn variety_column(rows: &[Vec<String>]) -> Option<(usize, Shape)> {
    let width = rows.iter().map(Vec::len).max()?;
    let shapes = [
        Shape::PairOfLists,
        Shape::FiveNumbers,
        Shape::Formula,
        Shape::TwoNumbers,
    ];
    let candidates = shapes
        .into_iter()
        .flat_map(|shape| (0..width).map(move |column| (column, shape)));
    let fits = |&(column, shape): &(usize, Shape)| {
        let has_shape =
            |row: &&Vec<String>| row.get(column).is_some_and(|cell| of(cell) == Some(shape));
        2 * rows.iter().filter(has_shape).count() > rows.len()
    };
    candidates.into_iter().find(fits)
}
