//! The group of an elliptic curve, and the orders of its points.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::law::Group;
use super::structure::Structure;
use crate::arith::integers::{Effort, Factors};
use crate::variety::elliptic::{Point, Weierstrass};

/// An embedding degree up to this is found with no factors.
const SMALL_EMBEDDING_DEGREE: u32 = 1000;

impl Group for Weierstrass {
    type Member = Point;

    fn zero(&self) -> Point {
        None
    }

    fn sum(&self, first: &Point, second: &Point) -> Point {
        self.add(first, second)
    }

    fn opposite(&self, point: &Point) -> Point {
        self.negative(point)
    }

    fn random(&self, rng: &mut fastrand::Rng) -> Point {
        self.random_point(rng)
    }

    fn key(&self, point: &Point) -> Vec<u32> {
        point.iter().flat_map(|pair| pair.concat()).collect()
    }

    fn times(&self, point: &Point, factor: &BigUint) -> Point {
        self.multiple(point, &factor.clone().into())
    }
}

/// `None` if it depends on the part of the group's order that is not factored.
pub fn order_of_point(curve: &Weierstrass, point: &Point, factors: &Factors) -> Option<BigUint> {
    factors.least_killer(|multiple| curve.times(point, multiple).is_none())
}

/// The order of q modulo a prime, if it has one and that is within reach.
pub fn embedding_degree(q: &BigUint, prime: &BigUint) -> Option<BigUint> {
    let residue = q % prime;
    if residue.is_zero() {
        return None;
    }
    if prime.to_u64().is_none() {
        let mut powers = std::iter::successors(Some(residue.clone()), |power| {
            Some(power * &residue % prime)
        });
        if let Some(degree) =
            (1..=SMALL_EMBEDDING_DEGREE).find(|_| powers.next().is_some_and(|power| power.is_one()))
        {
            return Some(degree.into());
        }
    }
    let units = Factors::of(&(prime - 1u32), Effort::Slight);
    units.least_killer(|exponent| residue.modpow(exponent, prime).is_one())
}

/// Every point of a small group, with its coefficients on the generators.
pub fn logarithms(
    curve: &Weierstrass,
    structure: &Structure<Point>,
) -> BTreeMap<Point, Vec<usize>> {
    let mut all = BTreeMap::from([(None, Vec::new())]);
    for (generator, order) in structure
        .generators
        .iter()
        .zip(&structure.invariant_factors)
    {
        for (mut point, earlier) in std::mem::take(&mut all) {
            for coefficient in (0..).take_while(|&c| *order > BigUint::from(c)) {
                let next = curve.add(&point, generator);
                all.insert(point, [&earlier[..], &[coefficient]].concat());
                point = next;
            }
        }
    }
    all
}
