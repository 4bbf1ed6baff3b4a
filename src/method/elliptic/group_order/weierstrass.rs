//! The group law of y² = x³ + ax + b over F_q, for p > 3, in affine coordinates.

use num_bigint::{BigInt, Sign};

use crate::arith::{Element, Ring};

/// `None` is the origin.
pub type Point = Option<[Element; 2]>;

pub struct Coefficients {
    pub a: Element,
    pub b: Element,
}

/// The group law does not need b.
pub struct Weierstrass {
    pub ring: Ring,
    a: Element,
}

/// Points other than the origin, by coordinates, to be moved all at once.
pub struct Batch {
    pub x: Vec<u32>,
    pub y: Vec<u32>,
}

impl Batch {
    pub fn single([x, y]: [Element; 2]) -> Self {
        Self {
            x: x.into_vec(),
            y: y.into_vec(),
        }
    }

    pub fn followed_by(mut self, others: Self) -> Self {
        self.x.extend(others.x);
        self.y.extend(others.y);
        self
    }
}

/// A quadratic twist of a curve, with a point on it.
pub struct Twist {
    pub curve: Weierstrass,
    pub point: Point,
    /// Whether it is isomorphic to the curve itself.
    pub is_trivial: bool,
}

impl Twist {
    /// The twist by v = x³ + ax + b for a random x, with its point (xv, v²); `None` if v = 0.
    pub fn random(
        ring: &Ring,
        Coefficients { a, b }: &Coefficients,
        rng: &mut fastrand::Rng,
    ) -> Option<Self> {
        let x = ring.random(rng, 1);
        let v = ring.add(&ring.mul(&ring.add(&ring.mul(&x, &x), a), &x), b);
        if ring.is_zero(&v) {
            return None;
        }
        let square = ring.mul(&v, &v);
        let legendre_symbol = ring.pow(&v, &(ring.field().order() >> 1));
        Some(Self {
            curve: Weierstrass {
                ring: ring.clone(),
                a: ring.mul(a, &square),
            },
            point: Some([ring.mul(&x, &v), square]),
            is_trivial: ring.is_one(&legendre_symbol),
        })
    }
}

impl Weierstrass {
    pub fn add(&self, first: &Point, second: &Point) -> Point {
        let ring = &self.ring;
        let (Some([x1, y1]), Some([x2, y2])) = (first, second) else {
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
        let mut sum = None;
        for bit in (0..factor.bits()).rev() {
            sum = self.add(&sum, &sum);
            if factor.magnitude().bit(bit) {
                sum = self.add(&sum, point);
            }
        }
        let [x, y] = sum?;
        match factor.sign() {
            Sign::Minus => Some([x, self.ring.neg(&y)]),
            _ => Some([x, y]),
        }
    }

    /// Each point plus (`x`, `y`), for one inversion; `None` if one of them has that x.
    pub fn add_to_batch(&self, batch: &Batch, [x, y]: &[Element; 2]) -> Option<Batch> {
        let ring = &self.ring;
        let count = batch.x.len() / ring.width();
        let xs = x.repeat(count);
        let ys = y.repeat(count);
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
