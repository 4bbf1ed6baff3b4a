//! The logarithm of the Euler product, by counting the points of every fibre.

use num_bigint::BigInt;

use super::FunctionFieldCurve;
use super::clusters::{self, Dimensions, Piece};
use super::places::legendre_symbol;
use crate::algebra::exact::Constant;
use crate::algebra::{Poly, integer_poly};
use crate::arith::log2;
use crate::observer::Observer;
use crate::variety::count::{Log, SmallField, ZERO, addition_seconds, cubic, quadratic_character};
use crate::zeta::{WeilShape, complete_by_symmetry, from_power_sums};

/// The most fibres that are compared to rule out a constant part, and the largest field that they are counted over.
const COMPARED_FIBRES: usize = 8;
const COMPARED_BITS: f64 = 20.0;
/// The additions that each element of the field costs in the tables and the orbits, besides its coordinates (measured).
const ELEMENT_OVERHEAD: usize = 12;

impl FunctionFieldCurve {
    /// The estimated time of `count_power_sum`, or `None` if there is nothing to count or the field is too large.
    pub fn count_seconds(&self, extension: usize) -> Option<f64> {
        let absolute_degree = self.field.degree() * extension;
        let bits = log2(&self.field.p) * absolute_degree as f64;
        let size = bits.exp2();
        if size > f64::from(SmallField::LARGEST) || self.genus() == 0 {
            return None;
        }
        let terms_of_model: usize = self.model.monic.rows().iter().map(Poly::len).sum();
        let terms = (terms_of_model + self.model.discriminant.len()) as f64;
        let one_by_one = size * self.model.degree() as f64 / 2.0;
        let fibre = if self.model.is_short_weierstrass() {
            one_by_one.min(cubic::additions(size))
        } else {
            one_by_one
        };
        let fibres = size / extension as f64;
        let tables = size * (ELEMENT_OVERHEAD + absolute_degree) as f64;
        Some((fibres * (fibre + terms) + tables) * addition_seconds(bits))
    }

    /// s_k for k = `extension`: minus the sum of the traces of Frobenius on the fibres over F_(q^k).
    pub fn count_power_sum(&self, extension: usize, observer: &mut Observer) -> BigInt {
        let smooth = self.sum_over_smooth_fibres(extension, observer);
        (smooth - self.trace_on_singular_fibres(extension)).into()
    }

    /// The sum of the points less Q + 1, over the t where f has no repeated root.
    fn sum_over_smooth_fibres(&self, extension: usize, observer: &mut Observer) -> i64 {
        let field = SmallField::new(&self.field, extension);
        let model = &self.model;
        let twist = logs(&field, &model.twist);
        let discriminant = logs(&field, &model.discriminant);
        let rows: Vec<_> = model
            .monic
            .rows()
            .iter()
            .map(|row| logs(&field, row))
            .collect();
        let mut orders = cubic::Orders::new(&field);
        let mut total = 0;
        for (t, conjugates) in field.orbits() {
            if field.evaluate(&discriminant, t) == ZERO {
                continue;
            }
            let fibre: Vec<Log> = rows.iter().map(|row| field.evaluate(row, t)).collect();
            let by_group_order = if model.is_short_weierstrass() {
                orders.character_sum(fibre[1], fibre[0])
            } else {
                None
            };
            let sum = by_group_order.unwrap_or_else(|| character_sum(&field, &fibre));
            let sign = quadratic_character(field.evaluate(&twist, t));
            total += i64::from(conjugates) * sign * sum;
            observer.progress(field.share_of_orbits(t, conjugates));
        }
        total
    }

    /// The trace of Frobenius on what extends over the other places, infinity included.
    fn trace_on_singular_fibres(&self, extension: usize) -> i64 {
        let mut total = 0;
        for place in self.places.iter().chain([&self.infinity]) {
            if place.invariants == Dimensions::ZERO || !extension.is_multiple_of(place.degree()) {
                continue;
            }
            let pieces = clusters::invariants(&self.model.right_side(), place.prime.as_ref());
            for piece in pieces.expect("a wild place has been refused") {
                total += trace(&piece, extension);
            }
        }
        total
    }

    /// Whether some smooth fibres over F_q have no eigenvalue in common, as they would with a constant abelian part.
    pub(super) fn fibres_differ(&self) -> bool {
        if log2(&self.field.order()) * self.genus() as f64 > COMPARED_BITS {
            return false;
        }
        let right = self.model.right_side();
        let mut common: Option<Vec<BigInt>> = None;
        for point in self.good_points().take(COMPARED_FIBRES) {
            let Some(polynomial) = self.characteristic_polynomial(right.at_x(&point)) else {
                continue;
            };
            let gcd = match common {
                Some(common) => integer_poly::gcd(&common, &polynomial),
                None => polynomial,
            };
            if gcd.len() == 1 {
                return true;
            }
            common = Some(gcd);
        }
        false
    }

    /// det(T − Frobenius) on the smooth fibre y² = `right`.
    fn characteristic_polynomial(&self, right: Poly) -> Option<Vec<BigInt>> {
        let fibre = Piece {
            degree: 1,
            right,
            multiplicity: 1,
        };
        let sums: Vec<BigInt> = (1..=self.genus())
            .map(|k| trace(&fibre, k).into())
            .collect();
        let shape = WeilShape::new(&self.field, vec![self.genus(); 2]);
        let mut polynomial = complete_by_symmetry(&shape, &from_power_sums(&sums)?).pop()?;
        polynomial.reverse();
        Some(polynomial)
    }
}

/// The trace of Frobenius over F_(q^`extension`) on a piece.
fn trace(piece: &Piece, extension: usize) -> i64 {
    if !extension.is_multiple_of(piece.degree) {
        return 0;
    }
    let right = &piece.right;
    let relative_degree = extension / piece.degree;
    let trace = if right.degree() == 0 {
        let sign = legendre_symbol(right.ring(), right.words());
        sign.pow(relative_degree as u32).into()
    } else {
        let field = SmallField::new(right.ring().field(), relative_degree);
        -character_sum(&field, &logs(&field, right))
    };
    piece.degree as i64 * piece.multiplicity * trace
}

fn logs(field: &SmallField, poly: &Poly) -> Vec<Log> {
    poly.coefficients()
        .map(|c| field.constant(&Constant::from_ring(poly.ring(), c)))
        .collect()
}

/// The points of y² = h(x), those at infinity included, less Q + 1.
fn character_sum(field: &SmallField, h: &[Log]) -> i64 {
    let at_infinity = match h.last() {
        Some(&leading) if h.len() % 2 == 1 => quadratic_character(leading),
        _ => 0,
    };
    let values = field.elements().map(|x| field.evaluate(h, x));
    at_infinity + values.map(quadratic_character).sum::<i64>()
}
