//! The report as LaTeX.

use crate::report::notation::{power, series};
use crate::report::{Frobenius, Kind, Report, Solutions, ZetaFactor};

/// The largest matrix, and the longest of its rows in characters, that is set on a page.
const LARGEST_MATRIX: usize = 10;
const LONGEST_ROW: usize = 80;
/// The commands for α to ω.
const GREEK: &str = "alpha,beta,gamma,delta,varepsilon,zeta,eta,theta,iota,kappa,lambda,mu,nu,xi,mathit o,pi,rho,\
    varsigma,sigma,tau,upsilon,varphi,chi,psi,omega";
/// The counts of solutions that are given.
const COUNTS: usize = 4;

pub fn write(report: &Report) -> String {
    let q = formula(&power(&report.p, report.n));
    let description = report
        .description
        .split(" over ")
        .next()
        .unwrap_or_default();
    let constants = if report.kind == Kind::CurveOverFunctionField {
        "(t)"
    } else {
        ""
    };
    let mut text = format!(
        "% Zetascope, by the method {}. Needs amsmath and amssymb.\n",
        report.method
    );
    text += &format!("The {description}{}", display(&equations(&report.equation)));
    text += &format!("over $\\mathbb{{F}}_{{{q}}}{constants}$");
    if let Some(modulus) = &report.modulus {
        text += &format!(", where ${} = 0$", formula(modulus));
    }
    text += ",\n";
    if report.kind != Kind::SolutionSet {
        text += &answer(report, &q);
    }
    if let Some(frobenius) = report
        .frobenius
        .as_ref()
        .filter(|frobenius| fits_on_page(&frobenius.matrix))
    {
        text += &matrix(frobenius, &report.p);
    }
    if let Some(found) = &report.solutions {
        text += if report.kind == Kind::SolutionSet {
            "has "
        } else {
            "As typed, it has "
        };
        text += &solutions(found);
    }
    text
}

fn answer(report: &Report, q: &str) -> String {
    let Some(l_polynomial) = &report.l_polynomial else {
        return "has an $L$-polynomial that this precision does not determine.\n".into();
    };
    let l_polynomial = display(&format!("L(T) = {}.", formula(&series(l_polynomial))));
    if report.kind == Kind::CurveOverFunctionField {
        return format!("has the $L$-function{l_polynomial}");
    }
    let pole = |i| match i {
        0 => "(1 - T)".to_owned(),
        1 => "(1 - qT)".to_owned(),
        _ => format!("(1 - q^{{{i}}}T)"),
    };
    let poles: String = (0..=report.dimension).map(pole).collect();
    let zeta = if report.dimension % 2 == 1 {
        fraction("L(T)", &poles)
    } else {
        fraction("1", &format!("L(T){poles}"))
    };
    format!("has the zeta function\n\\[ Z(T) = {zeta}, \\]\nwith $q = {q}$ and{l_polynomial}")
}

/// The end of a sentence, from the counts on.
fn solutions(solutions: &Solutions) -> String {
    let counts = &solutions.affine.counts;
    let first = counts[..counts.len().min(COUNTS)].join(", ");
    let text = format!(
        "${first}, \\ldots$ affine solutions over the extensions of degree $1, 2, \\ldots$"
    );
    match &solutions.affine.factors {
        Some(factors) => {
            let zeta = fraction(&product(factors, 1), &product(factors, -1));
            format!("{text}, whose zeta function is\n\\[ {zeta}. \\]\n")
        }
        None => format!("{text}\\,.\n"),
    }
}

/// Of the factors whose exponent has this sign.
fn product(factors: &[ZetaFactor], sign: i64) -> String {
    let text = |factor: &ZetaFactor| {
        power(
            &format!("({})", series(&factor.polynomial)),
            factor.exponent.unsigned_abs() as usize,
        )
    };
    let product: String = factors
        .iter()
        .filter(|factor| factor.exponent.signum() == sign)
        .map(text)
        .collect();
    if product.is_empty() {
        "1".into()
    } else {
        formula(&product)
    }
}

fn fraction(above: &str, below: &str) -> String {
    format!("\\frac{{{above}}}{{{below}}}")
}

fn fits_on_page(rows: &[Vec<String>]) -> bool {
    (1..=LARGEST_MATRIX).contains(&rows.len())
        && rows.iter().all(|row| row.join("  ").len() <= LONGEST_ROW)
}

fn matrix(frobenius: &Frobenius, p: &str) -> String {
    let rows: Vec<String> = frobenius
        .matrix
        .iter()
        .map(|row| formula(&row.join(" & ")))
        .collect();
    let scale = match frobenius.shift {
        0 => String::new(),
        shift => format!("{p}^{{-{shift}}}"),
    };
    format!(
        "Modulo ${p}^{{{}}}$, the matrix of Frobenius is\n\\[ {scale}\\begin{{pmatrix}}\n{}\n\\end{{pmatrix}}. \\]\n",
        frobenius.precision,
        rows.join(" \\\\\n")
    )
}

/// Centred, and broken into lines as it needs.
fn display(formula: &str) -> String {
    format!("\n\\begin{{center}}\n${formula}$\n\\end{{center}}\n")
}

/// The report's equations, in which some words may stand.
fn equations(plain: &str) -> String {
    formula(plain)
        .replace("!=", "\\neq")
        .replace(" in the variables ", " \\text{ in the variables } ")
        .replace(" in P(", " \\text{ in } \\mathbb{P}(")
}

/// From the report's notation. Digits after `^`, `_` or a letter go in braces.
fn formula(plain: &str) -> String {
    let mut text = String::new();
    let mut letters = plain.chars().peekable();
    let mut previous = ' ';
    while let Some(letter) = letters.next() {
        match letter {
            '0'..='9' => {
                let mut digits = String::from(letter);
                digits.extend(std::iter::from_fn(|| letters.next_if(char::is_ascii_digit)));
                text += &match previous {
                    '^' => format!("{{{digits}}}"),
                    _ if previous == '_' || previous.is_alphabetic() => format!("_{{{digits}}}"),
                    _ => digits,
                };
            }
            '_' if letters.peek().is_some_and(char::is_ascii_digit) => {}
            '_' => text += "\\_",
            '*' if previous.is_ascii_digit() && text.contains('/') => text += "\\,",
            '*' => text.push(' '),
            'α'..='ω' => {
                let command = GREEK.split(',').nth(letter as usize - 'α' as usize);
                text += &format!("{{\\{}}}", command.unwrap_or_default());
            }
            _ if letter.is_ascii() => text.push(letter),
            _ => text += &format!("\\text{{{letter}}}"),
        }
        previous = letter;
    }
    text
}
