//! What is shown and said of the algorithm of Schoof, Elkies and Atkin.

use super::bounds::hasse_bits;
use super::matching::Search;
use super::residues::{Kind, Residues};
use crate::arith::Field;
use crate::event::Step;

pub const PRIMES: &str = "The trace modulo small primes";
pub const MATCHING: &str = "Baby steps and giant steps";

const SOURCE: &str = "Schoof, Counting points on elliptic curves over finite fields";
/// The most residues that are listed.
const MOST_LISTED: usize = 8;
/// A number of more bits is written as a power of 2.
const MOST_WRITTEN_BITS: f64 = 20.0;

/// `known` are all the residues that this worker has heard of, these included.
pub fn prime(field: &Field, residues: &Residues, known: &[Residues]) -> Step {
    let Residues { l, kind, traces } = residues;
    let (name, finding, section) = match kind {
        Kind::Elkies => (
            "Elkies",
            format!(
                "Frobenius fixes a subgroup of order {l}, and its eigenvalue there gives the trace t modulo {l}."
            ),
            "sections 7 and 8",
        ),
        Kind::Atkin => (
            "Atkin",
            format!(
                "Frobenius fixes no subgroup of order {l}. The way it permutes them leaves {} of the {l} residues for the trace t.",
                traces.len()
            ),
            "section 6",
        ),
        Kind::Degenerate => (
            "passed over",
            "The modular equation has a repeated root, and does not tell the subgroups apart."
                .into(),
            "section 6",
        ),
    };
    let settled: f64 = known
        .iter()
        .map(|r| r.modulus_bits() - r.choice_bits())
        .sum();
    let text = format!(
        "{finding} Candidates left: at most about {}.",
        amount(hasse_bits(field) - settled)
    );
    let mut formulas = Vec::new();
    if *kind != Kind::Degenerate && traces.len() <= MOST_LISTED {
        let listed: Vec<String> = traces.iter().map(u32::to_string).collect();
        formulas.push(format!("t = {} mod {l}", listed.join(", ")));
    }
    Step::new(
        &format!("ℓ = {l}: {name}"),
        text,
        formulas,
        format!("{SOURCE}, {section}"),
    )
}

pub fn search(search: &Search) -> Step {
    let text = format!(
        "The best of these residues leave {} to try. Each is a baby step plus a giant step, and a sorted table shows which of them kill a random point.",
        amount(search.bits())
    );
    Step::new(
        "Match and sort",
        text,
        Vec::new(),
        format!("{SOURCE}, section 6"),
    )
}

fn amount(bits: f64) -> String {
    if bits > MOST_WRITTEN_BITS {
        format!("2^{bits:.0}")
    } else {
        format!("{:.0}", bits.exp2().max(1.0))
    }
}
