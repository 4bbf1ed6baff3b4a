//! The report as LaTeX.

use super::{Kind, Report, series};

/// The largest matrix, and the longest of its rows in characters, that is set on a page.
const LARGEST_MATRIX: usize = 10;
const LONGEST_ROW: usize = 80;
const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit o",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

pub fn write(report: &Report) -> String {
    let q = if report.n == 1 {
        report.p.clone()
    } else {
        format!("{}^{{{}}}", report.p, report.n)
    };
    let constants = if report.kind == Kind::CurveOverFunctionField {
        "(t)"
    } else {
        ""
    };
    let description = report
        .description
        .split(" over ")
        .next()
        .unwrap_or_default();
    let modulus = report
        .modulus
        .as_ref()
        .map(|modulus| format!(", where ${} = 0$", formula(modulus)));
    let mut text = format!(
        "% Zetascope, by the method {}. Needs amsmath and amssymb.\nThe {description}{}over $\\mathbb{{F}}_{{{q}}}{constants}${},\n",
        report.method,
        display(&formula(&report.equation)),
        modulus.unwrap_or_default()
    );
    text += &match &report.l_polynomial {
        None => "has an $L$-polynomial that this precision does not determine.\n".into(),
        Some(l) if report.kind == Kind::CurveOverFunctionField => {
            format!(
                "has the $L$-function{}",
                display(&format!("L(T) = {}.", formula(&series(l))))
            )
        }
        Some(l) => {
            let pole = |i| match i {
                0 => "(1 - T)".to_owned(),
                1 => "(1 - qT)".to_owned(),
                _ => format!("(1 - q^{{{i}}}T)"),
            };
            let poles: String = (0..=report.dimension).map(pole).collect();
            let [above, below] = if report.dimension % 2 == 1 {
                ["L(T)", ""]
            } else {
                ["1", "L(T)"]
            };
            let l = display(&format!("L(T) = {}.", formula(&series(l))));
            format!(
                "has the zeta function\n\\[ Z(T) = \\frac{{{above}}}{{{below}{poles}}}, \\]\nwith $q = {q}$ and{l}"
            )
        }
    };
    let fits = |rows: &[Vec<String>]| {
        (1..=LARGEST_MATRIX).contains(&rows.len())
            && rows.iter().all(|row| row.join("  ").len() <= LONGEST_ROW)
    };
    if let Some(frobenius) = report
        .frobenius
        .as_ref()
        .filter(|frobenius| fits(&frobenius.matrix))
    {
        let rows: Vec<String> = frobenius
            .matrix
            .iter()
            .map(|row| formula(&row.join(" & ")))
            .collect();
        let scale = if frobenius.shift > 0 {
            format!("{}^{{-{}}}", report.p, frobenius.shift)
        } else {
            String::new()
        };
        text += &format!(
            "Modulo ${}^{{{}}}$, the matrix of Frobenius is\n\\[ {scale}\\begin{{pmatrix}}\n{}\n\\end{{pmatrix}}. \\]\n",
            report.p,
            frobenius.precision,
            rows.join(" \\\\\n")
        );
    }
    text
}

/// Centred, and broken into lines as it needs.
fn display(formula: &str) -> String {
    format!("\n\\begin{{center}}\n${formula}$\n\\end{{center}}\n")
}

/// From the report's notation. Digits after `^`, `_` or a letter go in braces.
fn formula(plain: &str) -> String {
    let (mut text, mut letters, mut previous) = (String::new(), plain.chars().peekable(), ' ');
    while let Some(letter) = letters.next() {
        match letter {
            '0'..='9' => {
                let digits: String = [letter]
                    .into_iter()
                    .chain(std::iter::from_fn(|| letters.next_if(char::is_ascii_digit)))
                    .collect();
                text += &match previous {
                    '^' => format!("{{{digits}}}"),
                    _ if previous == '_' || previous.is_alphabetic() => format!("_{{{digits}}}"),
                    _ => digits,
                };
            }
            '_' if letters.peek().is_some_and(char::is_ascii_digit) => {}
            '_' => text += "\\_",
            '*' => {
                text += if previous.is_ascii_digit() && text.contains('/') {
                    "\\,"
                } else {
                    " "
                }
            }
            'α'..='ω' => text += &format!("{{\\{}}}", GREEK[letter as usize - 'α' as usize]),
            _ if letter.is_ascii() => text.push(letter),
            _ => text += &format!("\\text{{{letter}}}"),
        }
        previous = letter;
    }
    text
}
