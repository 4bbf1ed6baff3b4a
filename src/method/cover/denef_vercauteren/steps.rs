//! What is shown and said of Denef and Vercauteren's algorithm.

use super::basis::Basis;
use super::bounds::Bounds;
use super::frobenius::first_digits;
use super::lift::Lift;
use crate::event::Step;
use crate::method::cover::steps::{RESIDUE_CHECK, RESIDUE_NOTE};
use crate::method::shared::Note;
use crate::method::shared::glimpse::{first_few, glimpse, monomial_text};
use crate::observer::Observer;
use crate::variety::ArtinSchreierModel;

const SOURCE: &str = "Denef and Vercauteren, An extension of Kedlaya's algorithm to hyperelliptic curves in characteristic 2";
pub const EXPANDING: &str = "Expanding Frobenius";
pub const REDUCING: &str = "Reducing";

/// Each x^i·dx/z, less a multiple of the logarithmic form if it has residues.
pub fn basis_names(model: &ArtinSchreierModel, basis: &Basis) -> Vec<String> {
    let [x, y] = &model.variables;
    let power = |i| monomial_text(&model.variables, &[i]);
    let name = |&i: &usize| {
        let numerator = match basis.logarithmic_form {
            Some(g) if i > g => format!("({} - ρ {})", power(i), power(g)),
            _ => power(i),
        };
        format!("{numerator} d{x}/(2{y} + h)").trim_start().into()
    };
    basis.exponents.iter().map(name).collect()
}

pub fn checks(basis: &Basis) -> Vec<&'static str> {
    match basis.logarithmic_form {
        Some(_) => vec![RESIDUE_CHECK],
        None => Vec::new(),
    }
}

pub fn notes(model: &ArtinSchreierModel, basis: &Basis) -> Vec<Note> {
    let mut notes = Vec::new();
    if let Some(text) = model.note() {
        notes.push(Note::on_matrix(text));
    }
    if basis.logarithmic_form.is_some() {
        notes.push(Note::on_matrix(RESIDUE_NOTE));
    }
    notes
}

pub fn show_all(
    model: &ArtinSchreierModel,
    lift: &Lift,
    bounds: &Bounds,
    names: &[String],
    observer: &mut Observer,
) {
    let variables = &model.variables;
    observer.show(lift_step(variables, lift));
    observer.show(basis_step(variables, names));
    observer.show(precision_step(bounds));
    observer.show(series_step(variables, lift, bounds));
    observer.show(reduction_step(variables));
}

fn lift_step([x, y]: &[String; 2], lift: &Lift) -> Step {
    let text = "Adding polynomials to y and blowing up singular points gives a smooth model in which H, the product of the distinct factors of h, divides f. The lift keeps both that and the multiplicities in h, so that no pole of Frobenius strays from the roots of H.";
    let formulas = vec![
        format!("{y}^2 + h*{y} = f"),
        format!("h = {}", glimpse(&lift.h, x)),
        format!("f = {}", glimpse(&lift.f, x)),
        format!("H = {}", glimpse(&lift.radical, x)),
    ];
    Step::new("The lift", text, formulas, SOURCE)
}

fn basis_step([_, y]: &[String; 2], names: &[String]) -> Step {
    let text = format!(
        "The involution changes the sign of 2{y} + h. The forms that it negates and that have no residues make a space of dimension 2g = {} modulo exact forms.",
        names.len()
    );
    Step::new(
        "The basis of cohomology",
        text,
        first_few(names.iter().cloned()),
        SOURCE,
    )
}

fn precision_step(bounds: &Bounds) -> Step {
    let Bounds {
        digits,
        loss,
        series_digits,
        working,
        ..
    } = *bounds;
    let order = bounds.growth.pole_order(series_digits);
    let text = format!(
        "With {series_digits} digits, the series of Frobenius has a pole of order at most {order} on H. Reducing it loses at most {loss} digits, so computing with {working} gives {digits} digits of the matrix."
    );
    Step::new("The working precision", text, Vec::new(), SOURCE)
}

fn series_step([x, y]: &[String; 2], lift: &Lift, bounds: &Bounds) -> Step {
    let w = first_digits(lift, &bounds.growth);
    let text = "Frobenius squares x, and then multiplies 2y + h by a square root that depends on x alone. Its first two digits follow from y → y^2, and each step of Newton's iteration nearly doubles them.";
    let formulas = vec![
        format!("Δ = h^2 + 4*f = {}", glimpse(&lift.discriminant, x)),
        format!("d{x}/(2*{y} + h) → 2*{x}*Δ*w*d{x}/(2*{y} + h)"),
        format!(
            "w = (Δ*Δ^σ({x}^2))^(-1/2) ≡ ({})/H^{}",
            glimpse(&w.numerator, x),
            w.pole_order
        ),
    ];
    Step::new("The first terms of Frobenius", text, formulas, SOURCE)
}

fn reduction_step([x, y]: &[String; 2]) -> Step {
    let text = "Subtracting the derivative of B times 2y + h removes one term at a time: first the poles on H, with B = b/H^k, and then the high powers of x, with B = x^k.";
    let formula = format!("(B'*Δ + B*Δ'/2)*d{x}/(2*{y} + h) ≡ 0");
    Step::new("One reduction", text, vec![formula], SOURCE)
}
