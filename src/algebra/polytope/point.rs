//! The lattice points of the cone over a polytope.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

/// The largest dimension of a polytope.
pub const LARGEST_DIMENSION: usize = 6;

/// A degree k, and then the coordinates of a point of k times the polytope, padded with zeros. Or a linear form on these.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point(pub [i64; LARGEST_DIMENSION + 1]);

impl Point {
    pub fn new(degree: usize, coordinates: &[i64]) -> Self {
        let mut point = Self::default();
        point.0[0] = degree as i64;
        point.0[1..=coordinates.len()].copy_from_slice(coordinates);
        point
    }

    pub fn degree(self) -> usize {
        self.0[0] as usize
    }

    /// The value of this linear form at a point.
    pub fn at(self, point: Self) -> i64 {
        self.0.iter().zip(point.0).map(|(a, b)| a * b).sum()
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] + other.0[i]))
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] - other.0[i]))
    }
}

impl Mul<i64> for Point {
    type Output = Self;

    fn mul(self, factor: i64) -> Self {
        Self(self.0.map(|coordinate| coordinate * factor))
    }
}
