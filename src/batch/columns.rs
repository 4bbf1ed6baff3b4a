//! Which columns make the request.

use std::collections::BTreeSet;
use std::io;

use super::row::{Cell, invalid};
use crate::Request;

/// A field of a request that a column can fill.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Equation,
    Field,
    Degree,
    Modulus,
    At,
    Precision,
    Method,
}

/// Where a row fills several of one part's columns, the first here counts.
#[rustfmt::skip]
const NAMES: [(Part, &[&str]); 7] = [
    (Part::Equation, &[
        "equation", "equations", "eq", "eqn", "ainvs", "polynomial", "curve", "a-invariants", "weierstrass coefficients",
        "weierstrass equation",
    ]),
    (Part::Field, &["field", "q", "p", "prime"]),
    (Part::Degree, &["n"]),
    (Part::Modulus, &["modulus"]),
    (Part::At, &["at"]),
    (Part::Precision, &["precision"]),
    (Part::Method, &["method"]),
];

/// This column fills its field of the request and is carried along too, since a record has no place for that field.
const EXTENSIONS: &str = "extensions";
/// No curve over Q has a smaller conductor.
const LEAST_CONDUCTOR: u64 = 11;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Role {
    part: Part,
    /// The place of the column's name among those of the part.
    rank: usize,
}

impl Part {
    fn of(self, request: &mut Request) -> &mut String {
        match self {
            Self::Equation => &mut request.equation,
            Self::Field => &mut request.p,
            Self::Degree => &mut request.n,
            Self::Modulus => &mut request.modulus,
            Self::At => &mut request.at,
            Self::Precision => &mut request.precision,
            Self::Method => &mut request.method,
        }
    }
}

fn bare(column: &str) -> &str {
    column.trim_matches(|c: char| !c.is_alphanumeric())
}

fn usual_role(column: &str) -> Option<Role> {
    let column = bare(column).to_lowercase();
    NAMES.iter().find_map(|&(part, names)| {
        Some(Role {
            part,
            rank: names.iter().position(|&name| name == column)?,
        })
    })
}

pub fn is_known(column: &str) -> bool {
    usual_role(column).is_some()
}

pub fn names_equation(column: &str) -> bool {
    usual_role(column).is_some_and(|role| role.part == Part::Equation)
}

/// What the columns of one table mean.
#[derive(Default)]
pub struct Meanings {
    /// Whether a column `N` is the conductor, or something else that is only carried along.
    carries_capital_n: bool,
}

impl Meanings {
    /// From some rows of the table. A column whose meaning is in doubt gets a remark, or an error.
    pub fn of(rows: &[Vec<Cell>], remarks: &mut Vec<String>) -> io::Result<Self> {
        let cells = || rows.iter().flatten();
        let has_column = |test: &dyn Fn(&str) -> bool| cells().any(|cell| test(bare(&cell.column)));
        let values: Vec<&str> = cells()
            .filter(|cell| bare(&cell.column) == "N")
            .map(value)
            .collect();
        if values.is_empty() {
            return Ok(Self::default());
        }
        let has_field =
            has_column(&|name| usual_role(name).is_some_and(|role| role.part == Part::Field));
        let is_in_capitals = has_column(&|name| ["P", "Q", "PRIME", "FIELD"].contains(&name));
        let is_over_q = has_column(&|name| {
            ["ainvs", "label", "lmfdb_label"].contains(&name.to_lowercase().as_str())
        });
        let could_be_conductor = values
            .iter()
            .any(|value| value.parse().is_ok_and(|n: u64| n >= LEAST_CONDUCTOR));
        let is_degree = !has_column(&|name| name == "n")
            && (is_in_capitals && !is_over_q || !could_be_conductor);
        if !is_degree && has_field && !is_over_q && !has_column(&|name| name == "n") {
            return Err(invalid(
                "The column N may be the extension degree, or a conductor. Name it n, or conductor.",
            ));
        }
        remarks.push(match is_degree {
            true => "The column N is read as the extension degree. If it is something else, rename it.".to_owned(),
            false => "The column N is carried along, as a conductor would be. If it is the extension degree, name it n.".to_owned(),
        });
        Ok(Self {
            carries_capital_n: !is_degree,
        })
    }

    fn role(&self, column: &str) -> Option<Role> {
        usual_role(column).filter(|_| !(self.carries_capital_n && bare(column) == "N"))
    }

    /// Whether a column is the first choice for its part, among the roles of all columns.
    fn is_chosen(&self, column: &str, roles: &BTreeSet<Role>) -> bool {
        let is_outranked = |role: Role| {
            roles
                .iter()
                .any(|other| other.part == role.part && other.rank < role.rank)
        };
        self.role(column).is_some_and(|role| !is_outranked(role))
    }

    fn roles<'a>(&self, cells: impl Iterator<Item = &'a Cell>) -> BTreeSet<Role> {
        cells.filter_map(|cell| self.role(&cell.column)).collect()
    }

    /// The distinct columns of `rows` that are carried along.
    pub fn others(&self, rows: &[Vec<Cell>]) -> Vec<String> {
        let roles = self.roles(rows.iter().flatten());
        let mut seen = BTreeSet::new();
        let columns = rows.iter().flatten().map(|cell| &cell.column);
        columns
            .filter(|column| !self.is_chosen(column, &roles) && seen.insert(*column))
            .cloned()
            .collect()
    }

    /// The request and the other cells, or the end of the sentence "Line 3 …".
    pub fn request(
        &self,
        mut cells: Vec<Cell>,
        defaults: &Request,
    ) -> Result<(Request, Vec<Cell>), String> {
        let roles = self.roles(cells.iter());
        let mut request = defaults.clone();
        for (part, names) in NAMES {
            let mut filled = BTreeSet::new();
            for cell in &cells {
                let Some(role) = self.role(&cell.column).filter(|role| role.part == part) else {
                    continue;
                };
                // A column "curve" beside a column "equation" holds names, even where the equation is blank.
                let holds_names = part == Part::Equation && !self.is_chosen(&cell.column, &roles);
                if !holds_names && !value(cell).is_empty() {
                    filled.insert((role.rank, value(cell)));
                }
            }
            let Some((rank, text)) = filled.pop_first() else {
                continue;
            };
            if filled.first().is_some_and(|(other, _)| *other == rank) {
                return Err(format!("has two values for {}.", names[rank]));
            }
            text.clone_into(part.of(&mut request));
        }
        let extensions = cells
            .iter()
            .filter(|cell| bare(&cell.column).eq_ignore_ascii_case(EXTENSIONS));
        if let Some(text) = extensions.map(value).find(|text| !text.is_empty()) {
            text.clone_into(&mut request.extensions);
        }
        cells.retain(|cell| !self.is_chosen(&cell.column, &roles));
        Ok((request, cells))
    }
}

fn value(cell: &Cell) -> &str {
    plain(&cell.text)
}

/// A cell without what spreadsheets and data frames add: `'-x`, `="7"`, `7.0`, `null`, `NA`.
pub fn plain(text: &str) -> &str {
    let text = text.trim();
    let text = text
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'))
        .unwrap_or(text);
    let text = text
        .strip_prefix('\'')
        .filter(|rest| !rest.ends_with('\''))
        .unwrap_or(text);
    match text.split_once(['.', ',']) {
        Some((whole, "0" | "00")) if whole.parse::<i32>().is_ok() => whole,
        _ if ["null", "NULL", "NA", "N/A", "NaN", "None"].contains(&text) => "",
        _ => text,
    }
}
