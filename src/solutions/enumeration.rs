//! The number of points of a locus, by going through them.

use num_bigint::BigInt;

use super::locus::{Locus, Space};
use crate::algebra::multivariate::Multivariate;
use crate::observer::Observer;
use crate::variety::count::{AffineCounter, Slice};

/// A counter for an affine locus, or for each cell of a projective one.
pub fn counters(locus: &Locus) -> Vec<AffineCounter> {
    let mut cells = Vec::new();
    let mut rest = locus.clone();
    while rest.space == Space::Projective && rest.variables() > 0 {
        // The variable of the highest degree is the one whose roots would be dearest to count.
        let degree = |&variable: &usize| {
            rest.equations()
                .iter()
                .map(|equation| equation.degree_in(variable))
                .sum::<u32>()
        };
        let variable = (0..rest.variables())
            .max_by_key(degree)
            .expect("there is a variable");
        cells.push(rest.chart(variable));
        rest = rest.hyperplane(variable);
    }
    if locus.space == Space::Affine {
        cells.push(rest);
    }
    let counter = |cell: &Locus| {
        let polynomials: Vec<_> = cell
            .equations()
            .iter()
            .map(Multivariate::to_exact)
            .collect();
        AffineCounter::new(cell.ring().field(), &polynomials, cell.variables())
    };
    cells
        .iter()
        .filter(|cell| !cell.is_plainly_empty())
        .map(counter)
        .collect()
}

/// `None` if the field is too large for the tables.
pub fn seconds(locus: &Locus, extension: usize) -> Option<f64> {
    counters(locus)
        .iter()
        .map(|counter| counter.seconds(extension))
        .sum()
}

pub fn count(locus: &Locus, extension: usize, observer: &mut Observer) -> BigInt {
    counters(locus)
        .iter()
        .map(|counter| counter.count(extension, &Slice::WHOLE, observer))
        .sum::<u128>()
        .into()
}
