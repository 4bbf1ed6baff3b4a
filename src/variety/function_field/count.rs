//! The logarithm of the Euler product, by counting the points of every fibre.

use num_bigint::BigInt;

use super::FunctionFieldCurve;
use super::clusters::{self, Piece};
use super::places::quadratic_character;
use crate::algebra::exact::Constant;
use crate::algebra::{Poly, integer_poly};
use crate::arith::log2;
use crate::observer::Observer;
use crate::variety::count::{Log, SmallField, ZERO, addition_seconds, cubic};
use crate::zeta::{WeilShape, complete_by_symmetry, from_power_sums};

/// The most fibres that are compared to rule out a constant part, and the largest field that they are counted over.
const COMPARED_FIBRES: usize = 8;
const COMPARED_BITS: f64 = 20.0;

impl FunctionFieldCurve {
    /// The estimated time of `count_power_sum`, or `None` if there is nothing to count or the field is too large.
    pub fn count_seconds(&self, extension: usize) -> Option<f64> {
        let bits = log2(&self.field.p) * (self.field.degree() * extension) as f64;
        let polynomials = self
            .model
            .monic
            .rows()
            .iter()
            .chain([&self.model.discriminant]);
        let (size, terms) = (
            bits.exp2(),
            polynomials.map(Poly::len).sum::<usize>() as f64,
        );
        let one_by_one = size * self.model.degree() as f64 / 2.0;
        let fibre = if self.model.is_short_weierstrass() {
            one_by_one.min(cubic::additions(size))
        } else {
            one_by_one
        };
        let additions = size / extension as f64 * (fibre + terms)
            + size * (12 + self.field.degree() * extension) as f64;
        (size <= f64::from(SmallField::LARGEST) && self.genus() > 0)
            .then(|| additions * addition_seconds(bits))
    }

    /// s_k for k = `extension`: minus the sum of the traces of Frobenius on the fibres over F_(q^k).
    pub fn count_power_sum(&self, extension: usize, observer: &mut Observer) -> BigInt {
        let (field, model) = (SmallField::new(&self.field, extension), &self.model);
        let [twist, discriminant] =
            [&model.twist, &model.discriminant].map(|poly| logs(&field, poly));
        let rows: Vec<_> = model
            .monic
            .rows()
            .iter()
            .map(|row| logs(&field, row))
            .collect();
        let (mut total, mut orders) = (0, cubic::Orders::new(&field));
        for (t, conjugates) in field
            .orbits()
            .filter(|&(t, _)| evaluate(&field, &discriminant, t) != ZERO)
        {
            let fibre: Vec<Log> = rows.iter().map(|row| evaluate(&field, row, t)).collect();
            let quick = model
                .is_short_weierstrass()
                .then(|| orders.character_sum(fibre[1], fibre[0]))
                .flatten();
            let sum = quick.unwrap_or_else(|| character_sum(&field, &fibre));
            total += i64::from(conjugates) * character(evaluate(&field, &twist, t)) * sum;
            observer.progress(
                1.0 - (1.0 - f64::from(t.wrapping_add(1)) / f64::from(field.size()))
                    .powi(conjugates as i32),
            );
        }
        let places = self.places.iter().chain([&self.infinity]);
        let places = places
            .filter(|place| place.invariants != [0, 0] && extension.is_multiple_of(place.degree()));
        let pieces = places.flat_map(|place| {
            clusters::invariants(&model.right_side(), place.prime.as_ref()).expect("it is tame")
        });
        (total - pieces.map(|piece| trace(&piece, extension)).sum::<i64>()).into()
    }

    /// Whether some smooth fibres over F_q have no eigenvalue in common, as they would with a constant abelian part.
    pub(super) fn fibres_differ(&self) -> bool {
        let (shape, right) = (
            WeilShape::new(&self.field, vec![self.genus(); 2]),
            self.model.right_side(),
        );
        let polynomial = |point: crate::arith::Element| {
            let piece = Piece {
                degree: 1,
                right: right.at_x(&point),
                multiplicity: 1,
            };
            let sums: Vec<BigInt> = (1..=self.genus())
                .map(|k| trace(&piece, k).into())
                .collect();
            Some(
                complete_by_symmetry(&shape, &from_power_sums(&sums)?)
                    .pop()?
                    .into_iter()
                    .rev()
                    .collect::<Vec<_>>(),
            )
        };
        let mut common: Option<Vec<BigInt>> = None;
        log2(&self.field.order()) * self.genus() as f64 <= COMPARED_BITS
            && self
                .good_points()
                .take(COMPARED_FIBRES)
                .filter_map(polynomial)
                .any(|next| {
                    common =
                        Some(common.take().map_or_else(
                            || next.clone(),
                            |common| integer_poly::gcd(&common, &next),
                        ));
                    common.as_ref().is_some_and(|common| common.len() == 1)
                })
    }
}

/// The trace of Frobenius over F_(q^`extension`) on a piece.
fn trace(
    Piece {
        degree,
        right,
        multiplicity,
    }: &Piece,
    extension: usize,
) -> i64 {
    if !extension.is_multiple_of(*degree) {
        return 0;
    }
    let (ring, extension) = (right.ring(), extension / degree);
    let trace = if right.degree() == 0 {
        quadratic_character(ring, right.words())
            .pow(extension as u32)
            .into()
    } else {
        let field = SmallField::new(ring.field(), extension);
        -character_sum(&field, &logs(&field, right))
    };
    *degree as i64 * multiplicity * trace
}

fn logs(field: &SmallField, poly: &Poly) -> Vec<Log> {
    poly.coefficients()
        .map(|c| field.constant(&Constant::from_ring(poly.ring(), c)))
        .collect()
}

fn evaluate(field: &SmallField, coefficients: &[Log], x: Log) -> Log {
    coefficients
        .iter()
        .rev()
        .fold(ZERO, |value, &c| field.add(field.mul(value, x), c))
}

fn character(x: Log) -> i64 {
    if x == ZERO {
        0
    } else {
        1 - 2 * i64::from(x % 2)
    }
}

/// The points of y² = h(x), those at infinity included, less Q + 1.
fn character_sum(field: &SmallField, h: &[Log]) -> i64 {
    let at_infinity = h
        .last()
        .filter(|_| h.len() % 2 == 1)
        .map_or(0, |&leading| character(leading));
    at_infinity
        + field
            .elements()
            .map(|x| character(evaluate(field, h, x)))
            .sum::<i64>()
}
