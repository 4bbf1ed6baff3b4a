//! The number of points of y² = x³ + ax + b over a `SmallField` with p > 3, by baby steps and giant steps.

use super::{Log, SmallField, ZERO, quadratic_character};

/// Below this size of field, counting one by one is quicker (measured).
const LEAST_SIZE: u32 = 300;
/// The points that are tried before a curve is left to be counted one by one.
const ATTEMPTS: u32 = 40;

/// `None` is the origin.
type Point = Option<(Log, Log)>;

/// The additions in the field that one addition on the curve takes.
const ADDITIONS_PER_STEP: f64 = 8.0;

/// The additions in the field that one curve takes: the baby and giant steps, and the way to the first giant.
pub fn additions(size: f64) -> f64 {
    ADDITIONS_PER_STEP * (3.0 * size.powf(0.25) + 1.5 * size.log2())
}

/// A small multiple of a point.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct BabyStep {
    x: Log,
    y: Log,
    multiplier: i64,
}

/// Finds the orders of many curves over one field, with one table.
pub struct Orders<'a> {
    field: &'a SmallField,
    two: Log,
    three: Log,
    four: Log,
    twenty_seven: Log,
    /// Sorted by x.
    babies: Vec<BabyStep>,
}

impl<'a> Orders<'a> {
    pub fn new(field: &'a SmallField) -> Self {
        Self {
            field,
            two: field.integer(&2.into()),
            three: field.integer(&3.into()),
            four: field.integer(&4.into()),
            twenty_seven: field.integer(&27.into()),
            babies: Vec::new(),
        }
    }

    /// The number of points less Q + 1, if the curve is smooth and a point on it or on its twist proves that number.
    pub fn character_sum(&mut self, a: Log, b: Log) -> Option<i64> {
        let field = self.field;
        let discriminant = field.add(
            field.mul(self.four, field.pow(a, 3)),
            field.mul(self.twenty_seven, field.mul(b, b)),
        );
        if field.size() < LEAST_SIZE || discriminant == ZERO {
            return None;
        }
        for x in 0..ATTEMPTS {
            // The point (cx, c²) lies on the twist by c.
            let c = field.add(field.mul(field.add(field.mul(x, x), a), x), b);
            if c == ZERO {
                continue;
            }
            let square = field.mul(c, c);
            let point = (field.mul(c, x), square);
            if let Some(excess) = self.unique_excess(field.mul(a, square), point) {
                return Some(quadratic_character(c) * excess);
            }
        }
        None
    }

    /// The e within Hasse's bound for which Q + 1 + e kills `point`, if there is only one.
    fn unique_excess(&mut self, a: Log, point: (Log, Log)) -> Option<i64> {
        let size = i64::from(self.field.size());
        let hasse_bound = (4 * size).isqrt();
        let reach = hasse_bound.isqrt();
        let last_baby = self.take_baby_steps(a, point, reach)?;

        let stride = 2 * reach + 1;
        let giant_step = self.add(a, self.add(a, last_baby, last_baby), Some(point));
        let first = (size + 1 - hasse_bound + reach) / stride;
        let last = (size + 1 + hasse_bound + reach) / stride;
        let mut giant = self.multiple(a, giant_step, first);
        let mut found = None;
        for k in first..=last {
            if let Some(offset) = self.offset_to_origin(giant) {
                let excess = k * stride + offset - size - 1;
                if excess.abs() <= hasse_bound {
                    if found.is_some() {
                        return None;
                    }
                    found = Some(excess);
                }
            }
            giant = self.add(a, giant, giant_step);
        }
        found
    }

    /// Tabulates P, …, `reach`·P and returns the last, or `None` if the order of P is so small that two share an x.
    fn take_baby_steps(&mut self, a: Log, point: (Log, Log), reach: i64) -> Option<Point> {
        self.babies.clear();
        let mut multiple = None;
        for multiplier in 1..=reach {
            multiple = self.add(a, multiple, Some(point));
            let (x, y) = multiple?;
            if y == ZERO {
                return None;
            }
            self.babies.push(BabyStep { x, y, multiplier });
        }
        self.babies.sort_unstable();
        if self.babies.windows(2).any(|pair| pair[0].x == pair[1].x) {
            return None;
        }
        Some(multiple)
    }

    /// The j within reach of the baby steps for which `giant` + j·P is the origin.
    fn offset_to_origin(&self, giant: Point) -> Option<i64> {
        let Some((x, y)) = giant else {
            return Some(0);
        };
        let place = self.babies.binary_search_by_key(&x, |baby| baby.x).ok()?;
        let baby = self.babies[place];
        Some(if y == baby.y {
            -baby.multiplier
        } else {
            baby.multiplier
        })
    }

    /// For a positive `multiplier`.
    fn multiple(&self, a: Log, point: Point, multiplier: i64) -> Point {
        let mut sum = None;
        for bit in (0..=multiplier.ilog2()).rev() {
            sum = self.add(a, sum, sum);
            if multiplier >> bit & 1 == 1 {
                sum = self.add(a, sum, point);
            }
        }
        sum
    }

    fn add(&self, a: Log, first: Point, second: Point) -> Point {
        let field = self.field;
        let (Some((x1, y1)), Some((x2, y2))) = (first, second) else {
            return first.or(second);
        };
        let slope = if x1 != x2 {
            field.div(field.sub(y2, y1), field.sub(x2, x1))
        } else if y1 == y2 && y1 != ZERO {
            let derivative = field.add(field.mul(self.three, field.mul(x1, x1)), a);
            field.div(derivative, field.mul(self.two, y1))
        } else {
            return None;
        };
        let x3 = field.sub(field.mul(slope, slope), field.add(x1, x2));
        let y3 = field.sub(field.mul(slope, field.sub(x1, x3)), y1);
        Some((x3, y3))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Field;

    #[test]
    fn orders_agree_with_counting_one_by_one() {
        for (p, extension) in [(5u32, 4), (7, 3), (1009, 1)] {
            let field = SmallField::new(&Field::prime(p), extension);
            let mut rng = fastrand::Rng::with_seed(1);
            let mut orders = Orders::new(&field);
            let mut answered = 0;
            for _ in 0..100 {
                let a = rng.u32(..field.size() - 1);
                let b = rng.u32(..field.size() - 1);
                let values = field
                    .elements()
                    .map(|x| field.add(field.mul(field.add(field.mul(x, x), a), x), b));
                let expected: i64 = values.map(quadratic_character).sum();
                if let Some(sum) = orders.character_sum(a, b) {
                    assert_eq!(sum, expected);
                    answered += 1;
                }
            }
            assert!(answered > 90);
        }
    }
}
