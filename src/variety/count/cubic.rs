//! The number of points of y² = x³ + ax + b over a `SmallField` with p > 3, by baby steps and giant steps.

use super::{Log, SmallField, ZERO};

/// Below this size of field, counting one by one is quicker (measured).
const LEAST_SIZE: u32 = 300;
/// The points that are tried before a curve is left to be counted one by one.
const ATTEMPTS: u32 = 40;

/// `None` is the origin.
type Point = Option<(Log, Log)>;

/// The additions in the field that one curve takes.
pub fn additions(size: f64) -> f64 {
    8.0 * (3.0 * size.powf(0.25) + 1.5 * size.log2())
}

pub struct Orders<'a> {
    field: &'a SmallField,
    /// The logarithms of 2, 3, 4 and 27.
    constants: [Log; 4],
    /// The x and y of the multiples of a point, with the multiplier.
    babies: Vec<(Log, Log, i64)>,
}

impl<'a> Orders<'a> {
    pub fn new(field: &'a SmallField) -> Self {
        Self {
            field,
            constants: [2, 3, 4, 27].map(|c| field.integer(&c.into())),
            babies: Vec::new(),
        }
    }

    /// The number of points less Q + 1, if the curve is smooth and a point on it or on its twist proves that number.
    pub fn character_sum(&mut self, a: Log, b: Log) -> Option<i64> {
        let (field, [.., four, twenty_seven]) = (self.field, self.constants);
        let discriminant = field.add(
            field.mul(four, field.pow(a, 3)),
            field.mul(twenty_seven, field.mul(b, b)),
        );
        (field.size() >= LEAST_SIZE && discriminant != ZERO).then_some(())?;
        (0..ATTEMPTS).find_map(|x| {
            // The point (cx, c²) lies on the twist by c.
            let c = field.add(field.mul(field.add(field.mul(x, x), a), x), b);
            let square = (c != ZERO).then(|| field.mul(c, c))?;
            let sum = self.unique_excess(field.mul(a, square), (field.mul(c, x), square))?;
            Some(if c % 2 == 0 { sum } else { -sum })
        })
    }

    /// The e within Hasse's bound for which Q + 1 + e kills `point`, if there is only one.
    fn unique_excess(&mut self, a: Log, point: (Log, Log)) -> Option<i64> {
        let size = i64::from(self.field.size());
        let (bound, mut multiple) = ((4 * size).isqrt(), None);
        let reach = bound.isqrt();
        self.babies.clear();
        for j in 1..=reach {
            multiple = self.add(a, multiple, Some(point));
            let (x, y) = multiple.filter(|&(_, y)| y != ZERO)?;
            self.babies.push((x, y, j));
        }
        self.babies.sort_unstable();
        self.babies
            .windows(2)
            .all(|pair| pair[0].0 != pair[1].0)
            .then_some(())?;

        let (stride, step) = (
            2 * reach + 1,
            self.add(a, self.add(a, multiple, multiple), Some(point)),
        );
        let first = (size + 1 - bound + reach) / stride;
        let mut giant = (0..=first.ilog2()).rev().fold(None, |sum, bit| {
            let double = self.add(a, sum, sum);
            if first >> bit & 1 == 1 {
                self.add(a, double, step)
            } else {
                double
            }
        });
        let mut found = None;
        for k in first..=(size + 1 + bound + reach) / stride {
            let offset = giant.map_or(Some(0), |(x, y)| {
                let (_, baby_y, j) =
                    self.babies[self.babies.binary_search_by_key(&x, |baby| baby.0).ok()?];
                Some(if y == baby_y { -j } else { j })
            });
            let excess = offset
                .map(|offset| k * stride + offset - size - 1)
                .filter(|excess| excess.abs() <= bound);
            if excess.is_some() && found.is_some() {
                return None;
            }
            (found, giant) = (found.or(excess), self.add(a, giant, step));
        }
        found
    }

    fn add(&self, a: Log, first: Point, second: Point) -> Point {
        let (field, [two, three, ..]) = (self.field, self.constants);
        let (Some((x1, y1)), Some((x2, y2))) = (first, second) else {
            return first.or(second);
        };
        let sub = |a: Log, b: Log| field.add(a, field.neg(b));
        let slope = if x1 != x2 {
            field.div(sub(y2, y1), sub(x2, x1))
        } else {
            (y1 == y2 && y1 != ZERO).then_some(())?;
            field.div(
                field.add(field.mul(three, field.mul(x1, x1)), a),
                field.mul(two, y1),
            )
        };
        let x3 = sub(field.mul(slope, slope), field.add(x1, x2));
        Some((x3, sub(field.mul(slope, sub(x1, x3)), y1)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Field;

    #[test]
    fn orders_agree_with_counting_one_by_one() {
        for (p, extension) in [(5u32, 4), (7, 3), (1009, 1)] {
            let (field, mut rng) = (
                SmallField::new(&Field::prime(p), extension),
                fastrand::Rng::with_seed(1),
            );
            let (mut orders, mut answered) = (Orders::new(&field), 0);
            for _ in 0..100 {
                let [a, b] = [(); 2].map(|()| rng.u32(..field.size() - 1));
                let values = field
                    .elements()
                    .map(|x| field.add(field.mul(field.add(field.mul(x, x), a), x), b));
                let expected: i64 = values
                    .filter(|&c| c != ZERO)
                    .map(|c| 1 - 2 * i64::from(c % 2))
                    .sum();
                answered += orders
                    .character_sum(a, b)
                    .inspect(|&sum| assert_eq!(sum, expected))
                    .iter()
                    .count();
            }
            assert!(answered > 90);
        }
    }
}
