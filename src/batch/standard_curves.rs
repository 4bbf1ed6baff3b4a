//! The layout of the std-curves database: a curve by its `field`, its `form` and its `params`.

use num_bigint::BigUint;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::row::Cell;

const PARTS: [&str; 3] = ["field", "form", "params"];

#[derive(Deserialize)]
#[serde(tag = "type")]
enum Field {
    Prime {
        p: String,
    },
    Binary {
        poly: Vec<Term>,
        basis: Option<String>,
    },
    Extension {
        base: String,
        poly: Vec<Term>,
    },
}

#[derive(Deserialize)]
struct Term {
    power: u32,
    coeff: String,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Element {
    Bare(String),
    Raw { raw: String },
    Polynomial { poly: Vec<Term> },
}

pub fn is_curve(cells: &[Cell]) -> bool {
    PARTS
        .iter()
        .all(|part| cells.iter().any(|cell| cell.column == *part))
}

/// The cells of a request, and then the other cells; or the end of the sentence "Entry 3 …".
pub fn as_request(mut cells: Vec<Cell>) -> Result<Vec<Cell>, String> {
    let field: Field = part(&cells, "field")?;
    let parameters: std::collections::BTreeMap<String, Element> = part(&cells, "params")?;
    let form = cells
        .iter()
        .find(|cell| cell.column == "form")
        .map_or("", |cell| &cell.text);
    let is_binary = matches!(field, Field::Binary { .. });
    let template = match form {
        "Weierstrass" if is_binary => "y^2 + x*y = x^3 + <a>*x^2 + <b>",
        "Weierstrass" => "y^2 = x^3 + <a>*x + <b>",
        "Montgomery" => "<b>*y^2 = x^3 + <a>*x^2 + x",
        "Edwards" => "x^2 + y^2 = <c>^2*(1 + <d>*x^2*y^2)",
        "TwistedEdwards" => "<a>*x^2 + y^2 = 1 + <d>*x^2*y^2",
        other => return Err(format!("has the form {other}, which is not known.")),
    };
    let mut equation = template.to_owned();
    for (name, element) in &parameters {
        equation = equation.replace(
            &format!("<{name}>"),
            &format!("({})", element.text(is_binary)?),
        );
    }
    if equation.contains('<') {
        return Err(format!("lacks a parameter of the form {form}."));
    }
    let (p, modulus) = match field {
        Field::Prime { p } => (p, String::new()),
        Field::Binary {
            basis: Some(basis), ..
        } if basis != "poly" => {
            return Err(format!(
                "has a {basis} basis. Only a polynomial basis is read."
            ));
        }
        Field::Binary { poly, .. } => ("2".to_owned(), polynomial(&poly)),
        Field::Extension { base, poly } => (base, polynomial(&poly)),
    };
    cells.retain(|cell| !PARTS.contains(&cell.column.as_str()));
    cells.extend([
        Cell::new("equation", equation),
        Cell::new("p", p),
        Cell::new("modulus", modulus),
    ]);
    Ok(cells)
}

fn part<T: DeserializeOwned>(cells: &[Cell], name: &str) -> Result<T, String> {
    let text = cells
        .iter()
        .find(|cell| cell.column == name)
        .map_or("", |cell| &cell.text);
    serde_json::from_str(text)
        .map_err(|error| format!("has a {name} that cannot be read: {error}."))
}

fn polynomial(terms: &[Term]) -> String {
    let terms: Vec<String> = terms
        .iter()
        .map(|Term { power, coeff }| format!("{coeff}*a^{power}"))
        .collect();
    if terms.is_empty() {
        "0".to_owned()
    } else {
        terms.join(" + ")
    }
}

impl Element {
    /// In a binary field, bit i of a number is the coefficient of a^i.
    fn text(&self, is_binary: bool) -> Result<String, String> {
        let number = match self {
            Self::Polynomial { poly } => return Ok(polynomial(poly)),
            Self::Bare(number) | Self::Raw { raw: number } if !is_binary => {
                return Ok(number.clone());
            }
            Self::Bare(number) | Self::Raw { raw: number } => number,
        };
        let bits = number
            .strip_prefix("0x")
            .and_then(|digits| BigUint::parse_bytes(digits.as_bytes(), 16));
        let bits = bits.ok_or("has a parameter that is not in hexadecimal.")?;
        let powers = (0..bits.bits()).rev().filter(|&power| bits.bit(power));
        Ok(polynomial(
            &powers
                .map(|power| Term {
                    power: power as u32,
                    coeff: "1".to_owned(),
                })
                .collect::<Vec<_>>(),
        ))
    }
}
