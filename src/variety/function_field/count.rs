//! The logarithm of the Euler product, by counting the points of every fibre.

use num_bigint::BigInt;

use super::FunctionFieldCurve;
use crate::algebra::Poly;
use crate::algebra::exact::Constant;
use crate::arith::log2;
use crate::observer::Observer;
use crate::variety::count::{Log, SmallField, ZERO, addition_seconds, cubic};

impl FunctionFieldCurve {
    /// The estimated time of `count_power_sum`, or `None` if the field is too large for its tables.
    pub fn count_seconds(&self, extension: usize) -> Option<f64> {
        let bits = log2(&self.field.p) * (self.field.degree() * extension) as f64;
        let (size, terms) = (bits.exp2(), self.model.monic.rows().iter().map(Poly::len).sum::<usize>() as f64);
        let one_by_one = size * self.model.degree() as f64 / 2.0;
        let fibre = if self.model.is_short_weierstrass() { one_by_one.min(cubic::additions(size)) } else { one_by_one };
        let additions =
            size / extension as f64 * (fibre + terms) + size * (4 + self.field.degree() * extension / 2) as f64;
        (size <= f64::from(SmallField::LARGEST)).then(|| additions * addition_seconds(bits))
    }

    /// s_k for k = `extension`: minus the sum of the traces of Frobenius on the fibres over F_(q^k).
    pub fn count_power_sum(&self, extension: usize, observer: &mut Observer) -> BigInt {
        let field = SmallField::new(&self.field, extension);
        let logs = |poly: &Poly| -> Vec<Log> {
            poly.coefficients().map(|c| field.constant(&Constant::from_ring(poly.ring(), c))).collect()
        };
        let (twist, rows): (_, Vec<_>) = (logs(&self.model.twist), self.model.monic.rows().iter().map(logs).collect());
        let (mut total, mut orders) =
            (character_sum(&field, &logs(&self.fibre_at_infinity)), cubic::Orders::new(&field));
        for (t, conjugates) in field.orbits() {
            let fibre: Vec<Log> = rows.iter().map(|row| evaluate(&field, row, t)).collect();
            let quick = self.model.is_short_weierstrass().then(|| orders.character_sum(fibre[1], fibre[0])).flatten();
            let sum = quick.unwrap_or_else(|| character_sum(&field, &fibre));
            total += i64::from(conjugates) * character(evaluate(&field, &twist, t)) * sum;
            observer
                .progress(1.0 - (1.0 - f64::from(t.wrapping_add(1)) / f64::from(field.size())).powi(conjugates as i32));
        }
        total.into()
    }
}

fn evaluate(field: &SmallField, coefficients: &[Log], x: Log) -> Log {
    coefficients.iter().rev().fold(ZERO, |value, &c| field.add(field.mul(value, x), c))
}

fn character(x: Log) -> i64 {
    if x == ZERO { 0 } else { 1 - 2 * i64::from(x % 2) }
}

/// The points of y² = h(x), those at infinity included, less Q + 1.
fn character_sum(field: &SmallField, h: &[Log]) -> i64 {
    let at_infinity = h.last().filter(|_| h.len() % 2 == 1).map_or(0, |&leading| character(leading));
    at_infinity + field.elements().map(|x| character(evaluate(field, h, x))).sum::<i64>()
}
