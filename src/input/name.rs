//! What the look of a name says about it.

/// The letters of `x`, `x0` or `x_0`, without the index.
pub fn stem(name: &str) -> &str {
    let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
    if letters.len() < name.len() {
        letters.trim_end_matches('_')
    } else {
        name
    }
}

/// The index of `x0` or `x_0`. One that is too large for a word is the largest word.
pub fn index(name: &str) -> Option<u64> {
    let digits = name[stem(name).len()..].trim_start_matches('_');
    (!digits.is_empty()).then(|| digits.parse().unwrap_or(u64::MAX))
}

pub fn is_indexed(name: &str) -> bool {
    index(name).is_some()
}

/// Whether a name is one letter, perhaps with an index.
pub fn is_letter(name: &str) -> bool {
    stem(name).chars().count() == 1 && !name.starts_with('_')
}

/// Whether two spellings are one name, as `x0` and `x_0` are.
pub fn same(left: &str, right: &str) -> bool {
    stem(left) == stem(right) && index(left) == index(right)
}

/// Whether the name is x, y, z or w, in either case and with any index.
pub fn is_coordinate(name: &str) -> bool {
    matches!(stem(name), "x" | "y" | "z" | "w" | "X" | "Y" | "Z" | "W")
}

pub fn is_x_or_y(name: &str) -> bool {
    matches!(name, "x" | "y" | "X" | "Y")
}

/// Whether the name is one that a polynomial or a variety is commonly given.
pub fn is_label(name: &str) -> bool {
    matches!(
        stem(name),
        "f" | "g" | "h" | "p" | "q" | "C" | "E" | "F" | "G" | "H" | "P" | "Q" | "S"
    )
}

/// Whether the name is one that, beside x and y, commonly stands for a constant: a to n, or Greek.
pub fn looks_constant(name: &str) -> bool {
    is_letter(name) && name.starts_with(|c: char| matches!(c, 'a'..='n' | 'A'..='N' | 'α'..='ω'))
}
