//! The language of a text, as far as it changes what a sign means.

/// One reader serves every language. This settles only comments, quotation marks and indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Mathematics, Sage or Python.
    Plain,
    Magma,
    Pari,
    Julia,
    Singular,
}

/// Words that only one language has.
const SIGNS: [(Dialect, &[&str]); 3] = [
    (Dialect::Magma, &[":="]),
    (
        Dialect::Julia,
        &[
            "julia>",
            "using Oscar",
            "using Hecke",
            "polynomial_ring(",
            "finite_field(",
            "elliptic_curve(",
        ],
    ),
    (
        Dialect::Pari,
        &[
            "ellinit",
            "hyperellcharpoly",
            "hyperellpadic",
            "ffgen",
            "ffinit",
            "ellfrom",
            "polrootsmod",
            "gp >",
        ],
    ),
];

impl Dialect {
    pub fn of(text: &str) -> Self {
        let declares_ring = |statement: &str| {
            let statement = statement.trim_start_matches([' ', '>', '\t']);
            statement.starts_with("ring ") && !statement[5..].trim_start().starts_with('=')
        };
        if text.split([';', '\n']).any(declares_ring) {
            return Self::Singular;
        }
        if text.contains("sage:") {
            return Self::Plain;
        }
        SIGNS
            .iter()
            .find(|(_, signs)| signs.iter().any(|sign| text.contains(sign)))
            .map_or(Self::Plain, |(dialect, _)| *dialect)
    }

    /// The index of the first entry of a list.
    pub fn first_index(self) -> usize {
        match self {
            Self::Plain => 0,
            Self::Magma | Self::Pari | Self::Julia | Self::Singular => 1,
        }
    }
}
