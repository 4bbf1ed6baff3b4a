//! The zeros of a polynomial in affine space: all values of each variable but the last, and then a count of roots.

use std::collections::BTreeMap;
use std::ops::Range;

use super::common_roots::CommonRoots;
use super::{Log, SmallField, ZERO};
use crate::observer::Observer;

/// A part of a count: the values of the first variable whose places, modulo `of`, are among `tasks`.
pub struct Slice {
    pub tasks: Range<usize>,
    pub of: usize,
}

impl Slice {
    pub const WHOLE: Self = Self { tasks: 0..1, of: 1 };

    pub fn holds(&self, place: u64) -> bool {
        self.tasks.contains(&((place % self.of as u64) as usize))
    }
}

/// What becomes of a term when a value is put for its first variable.
struct Move {
    /// The exponent of that variable.
    exponent: u32,
    /// The term that it joins, of the polynomial in the other variables.
    target: usize,
}

/// A slice of the common zeros of polynomials with distinct terms in `dimension` variables.
///
/// If there are several polynomials, each monomial ends with the number of its own.
pub fn count_zeros(
    field: &SmallField,
    terms: Vec<(&[u32], Log)>,
    dimension: usize,
    slice: &Slice,
    observer: &mut Observer,
) -> u128 {
    if dimension <= 1 && !slice.holds(0) {
        return 0;
    }
    if dimension == 0 {
        return terms.is_empty().into();
    }
    let (mut monomials, coefficients): (Vec<&[u32]>, Vec<Log>) = terms.into_iter().unzip();
    // Stage i has the coefficients of the polynomial that is left once i variables have values.
    let mut stages = vec![coefficients];
    let mut substitutions = Vec::new();
    for _ in 1..dimension {
        let (moves, remaining) = drop_first_variable(&monomials);
        substitutions.push(moves);
        stages.push(vec![ZERO; remaining.len()]);
        monomials = remaining;
    }
    let mut roots = CommonRoots::new(field, &monomials);
    if dimension == 1 {
        return roots.count(&stages[0]).into();
    }
    // Conjugate values of the first variable have equally many zeros above them.
    let mut total = 0;
    for (_, (x, conjugates)) in (0..)
        .zip(field.orbits())
        .filter(|&(place, _)| slice.holds(place))
    {
        let zeros = count_above(field, x, &substitutions, &mut stages, &mut roots);
        total += u128::from(conjugates) * zeros;
        observer.progress(field.share_of_orbits(x, conjugates));
    }
    total
}

/// The move of each monomial, and the distinct monomials in the other variables.
fn drop_first_variable<'a>(monomials: &[&'a [u32]]) -> (Vec<Move>, Vec<&'a [u32]>) {
    let mut places = BTreeMap::new();
    let mut remaining = Vec::new();
    let mut moves = Vec::new();
    for exponents in monomials {
        let rest = &exponents[1..];
        let target = *places.entry(rest).or_insert(remaining.len());
        if target == remaining.len() {
            remaining.push(rest);
        }
        moves.push(Move {
            exponent: exponents[0],
            target,
        });
    }
    (moves, remaining)
}

/// The zeros with `x` for the first variable, of the polynomial with coefficients `stages[0]`.
fn count_above(
    field: &SmallField,
    x: Log,
    substitutions: &[Vec<Move>],
    stages: &mut [Vec<Log>],
    roots: &mut CommonRoots,
) -> u128 {
    let (source, later) = stages.split_at_mut(1);
    later[0].fill(ZERO);
    for (&coefficient, &Move { exponent, target }) in source[0].iter().zip(&substitutions[0]) {
        let term = field.mul(coefficient, field.pow(x, exponent));
        later[0][target] = field.add(later[0][target], term);
    }
    if substitutions.len() == 1 {
        return roots.count(&later[0]).into();
    }
    field
        .elements()
        .map(|y| count_above(field, y, &substitutions[1..], later, roots))
        .sum()
}
