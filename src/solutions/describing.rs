//! Pieces and zeta functions, as a report and its steps show them.

use num_bigint::BigInt;

use super::class::{Class, Nature, Piece, Term};
use super::locus::Space;
use super::solving::zeta_of_term;
use super::zeta_function::Zeta;
use crate::event::Step;
use crate::report::{self, SolutionCounts, ZetaFactor, product_text};

/// A zeta function of a higher degree is given by its factors alone.
const LARGEST_EXPANDED_DEGREE: u64 = 20_000;
/// The most pieces that a step lists, and the most characters of a formula in it or of a piece's equation.
const SHOWN_PIECES: usize = 12;
const LONGEST_FORMULA: usize = 400;

fn decimal(integers: &[BigInt]) -> Vec<String> {
    integers.iter().map(BigInt::to_string).collect()
}

fn factors(zeta: &Zeta) -> Vec<ZetaFactor> {
    zeta.factors()
        .iter()
        .map(|factor| ZetaFactor {
            polynomial: decimal(&factor.polynomial),
            exponent: factor.exponent,
        })
        .collect()
}

pub fn is_expanded(zeta: &Zeta) -> bool {
    zeta.total_degree() <= LARGEST_EXPANDED_DEGREE
}

pub fn counts(counts: &[BigInt], zeta: Option<&Zeta>) -> SolutionCounts {
    let expanded = zeta.filter(|zeta| is_expanded(zeta));
    SolutionCounts {
        counts: decimal(counts),
        numerator: expanded.map(|zeta| decimal(&zeta.numerator())),
        denominator: expanded.map(|zeta| decimal(&zeta.denominator())),
        factors: zeta.map(factors),
    }
}

/// The pieces of a solved class, the largest first.
pub fn pieces(class: &Class, q: &BigInt) -> Vec<report::Piece> {
    let mut terms: Vec<&Term> = class.terms().iter().collect();
    terms.sort_by_key(|term| {
        (
            term.piece.is_none(),
            std::cmp::Reverse(term.twist),
            term.degree,
        )
    });
    terms.into_iter().map(|term| piece(term, q)).collect()
}

fn piece(term: &Term, q: &BigInt) -> report::Piece {
    let solution = term
        .piece
        .as_ref()
        .and_then(|piece| piece.solution.get()?.as_ref().ok());
    report::Piece {
        description: description(term),
        multiplicity: term.multiplicity,
        equations: term.piece.as_deref().map(equations).unwrap_or_default(),
        factors: zeta_of_term(term, q).ok().as_ref().map(factors),
        method: solution.map(|solution| solution.method.clone()),
        frobenius: solution.and_then(|solution| solution.frobenius.clone()),
    }
}

fn description(term: &Term) -> String {
    let space = match term.twist {
        0 => None,
        1 => Some("affine line".to_owned()),
        2 => Some("affine plane".to_owned()),
        dimension => Some(format!("affine space of dimension {dimension}")),
    };
    let noun = match (term.piece.as_deref().map(noun), space) {
        (Some(noun), Some(space)) => format!("{noun}, times an {space}"),
        (Some(noun), None) | (None, Some(noun)) => noun,
        (None, None) => "point".to_owned(),
    };
    match term.degree {
        1 => noun,
        degree => format!("{noun}, over the extension of degree {degree}"),
    }
}

fn noun(piece: &Piece) -> String {
    match &piece.nature {
        Nature::Known(description) => description.clone(),
        Nature::Variety {
            estimate: Ok(estimate),
            ..
        } => estimate.description.clone(),
        Nature::Variety { .. } if piece.is_plane_curve() => "plane curve".to_owned(),
        Nature::Variety { .. } => "smooth hypersurface".to_owned(),
        Nature::Diagonal(_) => "diagonal affine hypersurface".to_owned(),
        Nature::Toric(_) => "nondegenerate hypersurface in a torus".to_owned(),
        Nature::DoublePoints { points: 1, .. } => "surface with a rational double point".to_owned(),
        Nature::DoublePoints { points, .. } => {
            format!("surface with {points} rational double points")
        }
        Nature::Product(..) => "product of two sets".to_owned(),
        Nature::Open(_) if piece.locus.space == Space::Affine => "affine set".to_owned(),
        Nature::Open(_) => "projective set".to_owned(),
    }
}

/// In coordinates of its own, over its own field. Long ones are left out.
fn equations(piece: &Piece) -> Vec<String> {
    let names = piece.locus.coordinate_names();
    let generator = &piece.locus.ring().field().generator;
    let texts = piece
        .locus
        .equations()
        .iter()
        .map(|equation| format!("{} = 0", equation.to_exact().to_text(&names, generator)));
    let texts: Vec<String> = texts.collect();
    if texts.iter().map(String::len).sum::<usize>() > LONGEST_FORMULA {
        Vec::new()
    } else {
        texts
    }
}

/// One step for each way in which the set was cut.
pub fn reasons(class: &Class) -> impl Iterator<Item = Step> {
    class
        .reasons
        .iter()
        .map(|reason| Step::new(reason.title, reason.text, Vec::new(), reason.source))
}

pub fn pieces_step(pieces: &[report::Piece]) -> Step {
    let signed = |piece: &report::Piece| {
        format!("{:+} × {}", piece.multiplicity, piece.description).replace('-', "−")
    };
    let shown = &pieces[..pieces.len().min(SHOWN_PIECES)];
    let listed: Vec<String> = shown.iter().map(signed).collect();
    let more = if shown.len() < pieces.len() {
        "; and more"
    } else {
        ""
    };
    let text = format!(
        "Counts add over the pieces, so their zeta functions multiply. A piece that was counted too often comes with a minus sign. The pieces are: {}{more}.",
        if listed.is_empty() {
            "none".to_owned()
        } else {
            listed.join("; ")
        }
    );
    let formula = |(number, piece): (usize, &report::Piece)| {
        Some(format!(
            "Z_{number}(T) = {}",
            product_text(piece.factors.as_deref()?)
        ))
    };
    let formulas = (1..)
        .zip(shown)
        .filter_map(formula)
        .filter(|formula| formula.len() <= LONGEST_FORMULA)
        .collect();
    Step::new("The pieces", text, formulas, "Serre, Zeta and L functions")
}
