//! The group law of y² = x³ + ax + b over F_q, for p > 3, in affine coordinates.

use num_bigint::{BigInt, Sign};

use crate::arith::{Element, Ring};

/// `None` is the origin.
pub type Point = Option<[Element; 2]>;

pub struct Weierstrass {
    pub ring: Ring,
    a: Element,
}

/// Points other than the origin, by coordinates, to be moved all at once.
pub struct Batch {
    pub x: Vec<u32>,
    pub y: Vec<u32>,
}

impl Weierstrass {
    /// The twist by v = x³ + ax + b for a random x, its point (xv, v²), and whether it is the non-trivial twist.
    pub fn random_twist(
        ring: &Ring,
        [a, b]: [&Element; 2],
        rng: &mut fastrand::Rng,
    ) -> Option<(Self, Point, bool)> {
        let x = ring.random(rng, 1);
        let v = ring.add(&ring.mul(&ring.add(&ring.mul(&x, &x), a), &x), b);
        let (square, twisted) = (
            ring.mul(&v, &v),
            !ring.is_one(&ring.pow(&v, &(ring.field().order() >> 1))),
        );
        (!ring.is_zero(&v)).then(|| {
            (
                Self {
                    ring: ring.clone(),
                    a: ring.mul(a, &square),
                },
                Some([ring.mul(&x, &v), square]),
                twisted,
            )
        })
    }

    pub fn add(&self, first: &Point, second: &Point) -> Point {
        let (ring, Some([x1, y1]), Some([x2, y2])) = (&self.ring, first, second) else {
            return first.clone().or(second.clone());
        };
        let (rise, run) = if x1 == x2 {
            (
                ring.add(&ring.mul(&ring.int(3), &ring.mul(x1, x1)), &self.a),
                ring.add(y1, y2),
            )
        } else {
            (ring.sub(y2, y1), ring.sub(x2, x1))
        };
        let slope = ring.mul(&rise, &ring.inverse(&run)?);
        let x = ring.sub(&ring.mul(&slope, &slope), &ring.add(x1, x2));
        let y = ring.sub(&ring.mul(&slope, &ring.sub(x1, &x)), y1);
        Some([x, y])
    }

    pub fn multiple(&self, point: &Point, factor: &BigInt) -> Point {
        let positive = (0..factor.bits()).rev().fold(None, |sum, bit| {
            let double = self.add(&sum, &sum);
            if factor.magnitude().bit(bit) {
                self.add(&double, point)
            } else {
                double
            }
        });
        positive.map(|[x, y]| {
            [
                x,
                if factor.sign() == Sign::Minus {
                    self.ring.neg(&y)
                } else {
                    y
                },
            ]
        })
    }

    /// Each point plus (`x`, `y`), for one inversion; `None` if one of them has that x.
    pub fn add_to_batch(&self, batch: &Batch, [x, y]: &[Element; 2]) -> Option<Batch> {
        let (ring, count) = (&self.ring, batch.x.len() / self.ring.width());
        let (xs, ys) = (x.repeat(count), y.repeat(count));
        let slopes = ring.pointwise(
            &ring.sub(&batch.y, &ys),
            &ring.inverses(&ring.sub(&batch.x, &xs))?,
        );
        let new_x = ring.sub(&ring.pointwise(&slopes, &slopes), &ring.add(&batch.x, &xs));
        let new_y = ring.sub(&ring.pointwise(&slopes, &ring.sub(&xs, &new_x)), &ys);
        Some(Batch {
            x: new_x.into_vec(),
            y: new_y.into_vec(),
        })
    }
}
