//! Which columns make the request.

use super::Cell;
use crate::Request;

/// The names of each field of a request. Where a row fills several of one field's columns, the first here counts.
const NAMES: [&[&str]; 7] = [
    &[
        "equation",
        "equations",
        "eq",
        "eqn",
        "ainvs",
        "polynomial",
        "curve",
    ],
    &["field", "q", "p", "prime"],
    &["n"],
    &["modulus"],
    &["at"],
    &["precision"],
    &["method"],
];

/// The field that a column fills, and the rank of its name.
fn role(column: &str) -> Option<(usize, usize)> {
    let column = column
        .trim_matches(|c: char| !c.is_alphanumeric())
        .to_lowercase();
    NAMES
        .iter()
        .enumerate()
        .find_map(|(field, names)| Some((field, names.iter().position(|&name| name == column)?)))
}

pub fn is_known(column: &str) -> bool {
    role(column).is_some()
}

pub fn names_equation(column: &str) -> bool {
    matches!(role(column), Some((0, _)))
}

pub fn count_known(columns: &[String]) -> usize {
    columns.iter().filter(|column| is_known(column)).count()
}

/// Whether a column is the first choice for a field, among the `roles` of all columns.
fn is_chosen(column: &str, roles: &[(usize, usize)]) -> bool {
    role(column)
        .is_some_and(|(field, rank)| !roles.iter().any(|other| other.0 == field && other.1 < rank))
}

fn roles<'a>(columns: impl Iterator<Item = &'a String>) -> Vec<(usize, usize)> {
    let distinct: std::collections::BTreeSet<_> =
        columns.filter_map(|column| role(column)).collect();
    distinct.into_iter().collect()
}

/// The distinct columns that are carried along.
pub fn others(columns: &[String]) -> Vec<String> {
    let roles = roles(columns.iter());
    let mut seen = std::collections::BTreeSet::new();
    columns
        .iter()
        .filter(|column| !is_chosen(column, &roles) && seen.insert(*column))
        .cloned()
        .collect()
}

/// The request and the other cells, or the end of the sentence "Line 3 …".
pub fn request(mut cells: Vec<Cell>, defaults: &Request) -> Result<(Request, Vec<Cell>), String> {
    let roles = roles(cells.iter().map(|cell| &cell.column));
    let mut request = defaults.clone();
    let Request {
        equation,
        p,
        n,
        modulus,
        at,
        precision,
        method,
        ..
    } = &mut request;
    for (field, slot) in [equation, p, n, modulus, at, precision, method]
        .into_iter()
        .enumerate()
    {
        let mut filled: Vec<(usize, &str)> = cells
            .iter()
            .filter_map(|cell| {
                Some((
                    role(&cell.column).filter(|role| role.0 == field)?.1,
                    value(cell),
                ))
            })
            // A column "curve" beside a column "equation" holds names, even where the equation is blank.
            .filter(|&(rank, text)| {
                !text.is_empty() && (field > 0 || roles.first() == Some(&(0, rank)))
            })
            .collect();
        filled.sort_unstable();
        filled.dedup();
        match filled[..] {
            [(first, _), (second, _), ..] if first == second => {
                return Err(format!("has two values for {}.", NAMES[field][first]));
            }
            [(_, text), ..] => text.clone_into(slot),
            [] => {}
        }
    }
    cells.retain(|cell| !is_chosen(&cell.column, &roles));
    Ok((request, cells))
}

/// A cell without what spreadsheets and data frames add: `'-x`, `="7"`, `7.0`, `null`, `NA`.
fn value(cell: &Cell) -> &str {
    let text = cell.text.trim();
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
