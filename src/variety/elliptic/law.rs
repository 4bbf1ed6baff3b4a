//! The group law of a Weierstrass equation, in any characteristic.

use num_bigint::{BigInt, Sign};

use super::weierstrass::Weierstrass;
use crate::arith::Element;

/// `None` is the origin.
pub type Point = Option<[Element; 2]>;

/// The point (x/z², y/z³), which is the origin if z = 0. Sums of these need no inversion.
struct Weighted {
    x: Element,
    y: Element,
    z: Element,
}

#[derive(PartialEq)]
enum Line {
    Tangent,
    Chord,
}

impl Weierstrass {
    pub fn contains(&self, [x, y]: &[Element; 2]) -> bool {
        let [h, f] = self.sides();
        self.ring.mul(y, &self.ring.add(y, &h.evaluate(x))) == f.evaluate(x)
    }

    /// The points with this x.
    pub fn points_above(&self, x: &[u32]) -> Vec<Point> {
        let [h, f] = self.sides();
        let roots = self.ring.quadratic_roots(&h.evaluate(x), &f.evaluate(x));
        roots.into_iter().map(|y| Some([x.into(), y])).collect()
    }

    /// It does not return if the origin is the only point, which takes q ≤ 4.
    pub fn random_point(&self, rng: &mut fastrand::Rng) -> Point {
        loop {
            let points = self.points_above(&self.ring.random(rng, 1));
            if let Some(point) = rng.choice(points) {
                return point;
            }
        }
    }

    pub fn negative(&self, point: &Point) -> Point {
        let ring = &self.ring;
        let [x, y] = point.as_ref()?;
        let sum_of_roots = ring.add(&ring.mul(&self.a1, x), &self.a3);
        Some([x.clone(), ring.neg(&ring.add(y, &sum_of_roots))])
    }

    pub fn add(&self, first: &Point, second: &Point) -> Point {
        match second {
            Some(second) => self.affine(&self.plus(&self.weighted(first), second)),
            None => first.clone(),
        }
    }

    /// By the non-adjacent form of `factor`, whose digits are those of 3·`factor` less its own.
    pub fn multiple(&self, point: &Point, factor: &BigInt) -> Point {
        let mut forward = point.clone()?;
        let mut backward = self.negative(point)?;
        if factor.sign() == Sign::Minus {
            std::mem::swap(&mut forward, &mut backward);
        }
        let triple = factor.magnitude() * 3u32;
        let mut sum = self.weighted(&None);
        for bit in (1..triple.bits()).rev() {
            sum = self.doubled(&sum);
            match (triple.bit(bit), factor.magnitude().bit(bit)) {
                (true, false) => sum = self.plus(&sum, &forward),
                (false, true) => sum = self.plus(&sum, &backward),
                _ => {}
            }
        }
        self.affine(&sum)
    }

    fn weighted(&self, point: &Point) -> Weighted {
        let ring = &self.ring;
        let (x, y, z) = match point.clone() {
            Some([x, y]) => (x, y, ring.one()),
            None => (ring.one(), ring.one(), ring.zero()),
        };
        Weighted { x, y, z }
    }

    fn affine(&self, Weighted { x, y, z }: &Weighted) -> Point {
        let ring = &self.ring;
        let inverse = ring.inverse(z)?;
        let square = ring.mul(&inverse, &inverse);
        Some([
            ring.mul(x, &square),
            ring.mul(y, &ring.mul(&square, &inverse)),
        ])
    }

    fn doubled(&self, point: &Weighted) -> Weighted {
        let ring = &self.ring;
        let Weighted { x, y, z } = point;
        let x_squared = ring.mul(x, x);
        let z_squared = &ring.mul(z, z);
        let mut rise = ring.add(&ring.add(&x_squared, &x_squared), &x_squared);
        ring.add_assign(
            &mut rise,
            &self.term(&ring.add(&self.a2, &self.a2), [x, z_squared]),
        );
        ring.add_assign(&mut rise, &self.term(&self.a4, [z_squared, z_squared]));
        ring.sub_assign(&mut rise, &self.term(&self.a1, [y, z]));
        let mut run = ring.add(y, y);
        ring.add_assign(&mut run, &self.term(&self.a1, [x, z]));
        ring.add_assign(&mut run, &self.term(&self.a3, [z_squared, z]));
        self.along_line(point, &rise, &run, Line::Tangent)
    }

    fn plus(&self, point: &Weighted, other: &[Element; 2]) -> Weighted {
        let ring = &self.ring;
        let Weighted { x, y, z } = point;
        if ring.is_zero(z) {
            return self.weighted(&Some(other.clone()));
        }
        let z_squared = ring.mul(z, z);
        let run = ring.sub(&ring.mul(&other[0], &z_squared), x);
        let rise = ring.sub(&ring.mul(&other[1], &ring.mul(&z_squared, z)), y);
        if ring.is_zero(&run) && ring.is_zero(&rise) {
            return self.doubled(point);
        }
        self.along_line(point, &rise, &run, Line::Chord)
    }

    /// The sum of `point` and the next point on its line of slope `rise`/(`run`·z): itself, or one `run`/z² further in x.
    fn along_line(&self, point: &Weighted, rise: &Element, run: &Element, line: Line) -> Weighted {
        let ring = &self.ring;
        let z = ring.mul(&point.z, run);
        let run_squared = ring.mul(run, run);
        let run_cubed = ring.mul(&run_squared, run);
        let old_x = ring.mul(&point.x, &run_squared);

        let mut x = ring.sub(&ring.mul(rise, rise), &ring.add(&old_x, &old_x));
        if line == Line::Chord {
            ring.sub_assign(&mut x, &run_cubed);
        }
        ring.add_assign(&mut x, &self.term(&self.a1, [rise, &z]));
        ring.sub_assign(&mut x, &self.term(&self.a2, [&z, &z]));

        let mut y = ring.mul(rise, &ring.sub(&old_x, &x));
        ring.sub_assign(&mut y, &ring.mul(&point.y, &run_cubed));
        ring.sub_assign(&mut y, &self.term(&self.a1, [&x, &z]));
        ring.sub_assign(&mut y, &self.term(&self.a3, [&z, &z, &z]));
        Weighted { x, y, z }
    }

    /// A coefficient, which is often 0 or 1, times some factors.
    fn term<const N: usize>(&self, coefficient: &Element, factors: [&Element; N]) -> Element {
        let ring = &self.ring;
        if ring.is_zero(coefficient) {
            return ring.zero();
        }
        let mut product = factors[0].clone();
        for factor in factors[1..].iter().chain([&coefficient]) {
            if !ring.is_one(factor) {
                product = ring.mul(&product, factor);
            }
        }
        product
    }
}
