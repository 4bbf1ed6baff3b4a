//! What every method for a cyclic cover shows and says: the lift, and the names of the forms.

use super::blocks::{Block, Blocks};
use crate::algebra::Poly;
use crate::event::Step;
use crate::method::shared::Note;
use crate::method::shared::glimpse::{first_few, glimpse};
use crate::observer::Observer;
use crate::variety::{CyclicCover, Factored};

pub const RESIDUE_CHECK: &str = "Frobenius keeps the forms with no residue at infinity";
pub const RESIDUE_NOTE: &str =
    "In the basis, each ρ is the constant that leaves its form with no residue at infinity.";

/// The longest factor that the name of a form spells out.
const LONGEST_FACTOR_TEXT: usize = 30;

pub fn show_lift_and_basis(
    cover: &CyclicCover,
    lift: &Factored,
    basis: &[String],
    source: &str,
    observer: &mut Observer,
) {
    if !lift.parts.is_empty() {
        observer.show(lift_step(cover, lift, source));
        observer.show(basis_step(cover, basis, source));
    }
}

fn lift_step(cover: &CyclicCover, lift: &Factored, source: &str) -> Step {
    let x = &cover.variables[0];
    let (how, right) = if cover.is_squarefree() {
        let (f, _) = &lift.parts[0];
        ("as it was typed", glimpse(&f.scale(&lift.constant), x))
    } else {
        (
            "one factor at a time, so that repeated roots stay repeated",
            product_text(lift, x),
        )
    };
    let text = format!(
        "The curve is lifted to the p-adic integers {how}. Its first digits are shown. The zeta function does not depend on the lift, but the matrix does."
    );
    let formula = format!("{}^{} = {right}", cover.root_text(), cover.degree);
    Step::new("The lift", text, vec![formula], source)
}

/// c·∏ f_e^e, which has at least one f_e.
fn product_text(lift: &Factored, x: &str) -> String {
    let (first, _) = &lift.parts[0];
    let constant = glimpse(&Poly::constant(first.ring(), &lift.constant), x);
    let mut factors = Vec::new();
    if constant != "1" {
        factors.push(format!("({constant})"));
    }
    for (f, e) in &lift.parts {
        factors.push(match e {
            1 => format!("({})", glimpse(f, x)),
            _ => format!("({})^({e})", glimpse(f, x)),
        });
    }
    factors.join("*")
}

fn basis_step(cover: &CyclicCover, basis: &[String], source: &str) -> Step {
    let mut text = format!(
        "Modulo exact forms, the differentials with no residues make a space of dimension 2g = {}.",
        basis.len()
    );
    if cover.degree > 2 {
        text += &format!(
            " The automorphism of order {} cuts it into blocks, one for each power of y, and Frobenius multiplies that power by p.",
            cover.degree
        );
    }
    text += " These forms are a basis.";
    Step::new(
        "The basis of cohomology",
        text,
        first_few(basis.iter().cloned()),
        source,
    )
}

pub fn basis_names(blocks: &Blocks) -> Vec<String> {
    let mut names = Vec::new();
    for block in &blocks.blocks {
        let first_form = first_form_name(blocks.cover, block);
        for i in block.basis() {
            names.push(numerator_name(&blocks.cover.variables[0], block, i) + &first_form);
        }
    }
    names
}

/// What the ρ and the f_e in the names stand for.
pub fn basis_notes(blocks: &Blocks) -> Vec<Note> {
    let mut notes = Vec::new();
    if blocks
        .blocks
        .iter()
        .any(|block| block.basis().any(|i| cancelling_form(block, i).is_some()))
    {
        notes.push(Note::on_matrix(RESIDUE_NOTE));
    }
    for (number, (f, e)) in (1..).zip(&blocks.cover.reduction.parts) {
        if blocks
            .blocks
            .iter()
            .all(|block| whole_power(block, *e) == 0)
        {
            continue;
        }
        let text = f.format(&blocks.cover.variables[0]);
        if text.len() > LONGEST_FACTOR_TEXT {
            notes.push(Note::on_matrix(format!(
                "In the basis, f_{number} = {text}."
            )));
        }
    }
    notes
}

/// The exponent of the logarithmic form, if x^i·dx/w has a residue for that form to cancel.
fn cancelling_form(block: &Block, i: usize) -> Option<usize> {
    block
        .logarithmic_form()
        .filter(|&logarithmic| logarithmic < i)
}

/// ⌊je/r⌋, the power of f_e in Y^j/w.
fn whole_power(block: &Block, e: i64) -> i64 {
    (block.j as i64 * e).div_euclid(block.r as i64)
}

/// x^i, less ρ times the numerator of the logarithmic form if it has a residue.
fn numerator_name(x: &str, block: &Block, i: usize) -> String {
    let own = spaced_power(x, i as i64);
    match cancelling_form(block, i) {
        Some(logarithmic) => {
            let correction = format!("ρ {}", spaced_power(x, logarithmic as i64));
            format!("({own}- {}) ", correction.trim_end())
        }
        None => own,
    }
}

/// dx/w; halved for r = 2, as is the custom.
fn first_form_name(cover: &CyclicCover, block: &Block) -> String {
    let x = &cover.variables[0];
    let mut name = String::new();
    for (number, (f, e)) in (1..).zip(&cover.reduction.parts) {
        let exponent = whole_power(block, *e);
        if exponent == 0 {
            continue;
        }
        let text = f.format(x);
        let base = if text.len() > LONGEST_FACTOR_TEXT {
            format!("f_{number} ")
        } else {
            format!("({text})")
        };
        name += &spaced_power(&base, exponent);
    }
    let half = if block.r == 2 { "2" } else { "" };
    let denominator = spaced_power(&cover.root_text(), block.j as i64);
    format!("{name}d{x}/{half}{}", denominator.trim_end())
}

/// A power and a space after it; empty for the exponent 0.
fn spaced_power(base: &str, exponent: i64) -> String {
    match exponent {
        0 => String::new(),
        1 => format!("{base} "),
        2.. => format!("{base}^{exponent} "),
        _ => format!("{base}^({exponent}) "),
    }
}
