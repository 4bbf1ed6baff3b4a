//! Functions on an end: Laurent series whose poles grow linearly with the power of p (sections 5 and 7).
//!
//! Give p^k·t^m the weight m + κ·k. The series of weight at least b make the paper's R_(α,β)((t)) for α = 1/κ and
//! β = b/κ, and weights add in products. A series is kept modulo p^N and modulo a fixed span of weights above b.

use std::ops::{Add, Mul, Sub};

use crate::algebra::{Poly, power_by_squaring};
use crate::arith::Ring;

/// How series are truncated.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    /// κ.
    pub growth: i64,
    /// The weights that are kept above a series' least.
    pub span: i64,
}

/// t^`order`·`poly`, which has weight at least `floor`.
#[derive(Clone, Debug)]
pub struct Series {
    poly: Poly,
    order: i64,
    floor: i64,
    window: Window,
}

impl Series {
    pub fn new(poly: &Poly, order: i64, floor: i64, window: Window) -> Self {
        let (zeros, len) = (
            poly.order().unwrap_or(0),
            (floor + window.span - order).max(0) as usize,
        );
        Self {
            poly: poly.slice(zeros..len),
            order: order + zeros as i64,
            floor,
            window,
        }
    }

    pub fn ring(&self) -> &Ring {
        self.poly.ring()
    }

    /// An integer, in the ring and window of this series.
    pub fn integer(&self, value: i64) -> Self {
        Self::new(&Poly::from_ints(self.ring(), &[value]), 0, 0, self.window)
    }

    /// The same series, known for another reason to have weight at least `floor`.
    pub fn with_floor(&self, floor: i64) -> Self {
        Self::new(&self.poly, self.order, floor, self.window)
    }

    pub fn convert(&self, ring: &Ring) -> Self {
        Self::new(
            &self.poly.convert(ring),
            self.order,
            self.floor,
            self.window,
        )
    }

    pub fn scale(&self, factor: &[u32]) -> Self {
        Self {
            poly: self.poly.scale(factor),
            ..*self
        }
    }

    pub fn pow(&self, exponent: usize) -> Self {
        power_by_squaring(self, exponent, |a, b| a * b).unwrap_or_else(|| self.integer(1))
    }

    pub fn derivative(&self) -> Self {
        let ring = self.ring();
        let exponents: Vec<u32> = (self.order..)
            .take(self.poly.len())
            .flat_map(|m| ring.base().int(m))
            .collect();
        let poly = Poly::new(ring, ring.scale_runs(self.poly.words(), &exponents));
        Self::new(&poly, self.order - 1, self.floor - 1, self.window)
    }

    /// The coefficients of t^`first`, …, t^`last`, as a polynomial.
    pub fn terms(&self, first: i64, last: i64) -> Poly {
        let index = |m: i64| (m - self.order).max(0) as usize;
        self.poly
            .slice(index(first)..index(last + 1))
            .shifted((self.order - first).max(0) as usize)
    }

    /// The exponent of the first term; `None` for zero.
    pub fn order(&self) -> Option<i64> {
        self.poly.order().map(|zeros| self.order + zeros as i64)
    }

    fn combine(&self, other: &Self, operation: impl Fn(Poly, &Poly) -> Poly) -> Self {
        let floor = self.floor.min(other.floor);
        let order = self
            .order()
            .into_iter()
            .chain(other.order())
            .min()
            .unwrap_or(floor);
        let [a, b] = [self, other].map(|series| series.terms(order, floor + self.window.span - 1));
        Self::new(&operation(a, &b), order, floor, self.window)
    }
}

impl Add for &Series {
    type Output = Series;

    fn add(self, other: Self) -> Series {
        self.combine(other, |a, b| a + b)
    }
}

impl Sub for &Series {
    type Output = Series;

    fn sub(self, other: Self) -> Series {
        self.combine(other, |a, b| a - b)
    }
}

impl Mul for &Series {
    type Output = Series;

    fn mul(self, other: Self) -> Series {
        let (window, order, floor) = (
            self.window,
            self.order + other.order,
            self.floor + other.floor,
        );
        // Lower terms are divisible by p^N.
        let first = order.max(floor - window.growth * i64::from(self.ring().precision() - 1));
        let range = (first - order) as usize..(floor + window.span - order).max(0) as usize;
        let poly = match (self.poly.is_one(), other.poly.is_one()) {
            (true, _) => other.poly.slice(range),
            (_, true) => self.poly.slice(range),
            _ => self.poly.mul_range(&other.poly, range),
        };
        Series::new(&poly, first, floor, window)
    }
}

/// A point whose coordinates are series, with the powers of x that polynomials have needed so far.
pub struct Point {
    powers_of_x: Vec<Series>,
    y: Series,
}

impl Point {
    pub fn new([x, y]: [Series; 2]) -> Self {
        Self {
            powers_of_x: vec![x.integer(1), x],
            y,
        }
    }

    pub fn coordinates(&self) -> [&Series; 2] {
        [&self.powers_of_x[1], &self.y]
    }

    /// The value of Σ `polynomial[j]`(x)·y^j, whose coefficients may have more digits than the point.
    pub fn evaluate(&mut self, polynomial: &[Poly]) -> Series {
        let mut value: Option<Series> = None;
        for row in polynomial.iter().rev() {
            value = value.map(|higher| &higher * &self.y);
            let row = row.convert(self.y.ring());
            for (i, c) in row
                .coefficients()
                .enumerate()
                .filter(|(_, c)| !row.ring().is_zero(c))
            {
                let term = self.power_of_x(i).scale(c);
                value = Some(value.map_or_else(|| term.clone(), |sum| &sum + &term));
            }
        }
        value.unwrap_or_else(|| self.y.integer(0))
    }

    /// Hands `form` times each of the `monomials` x^i·y^j to `take`, with its place in the list.
    pub fn multiples(
        &self,
        form: &Series,
        monomials: &[[usize; 2]],
        mut take: impl FnMut(usize, &Series),
    ) {
        let mut start = form.clone();
        for j in 0..=monomials.iter().map(|m| m[1]).max().unwrap_or(0) {
            if j > 0 {
                start = &start * &self.y;
            }
            let mut multiple = start.clone();
            for i in 0..monomials
                .iter()
                .filter(|m| m[1] == j)
                .map(|m| m[0] + 1)
                .max()
                .unwrap_or(0)
            {
                if i > 0 {
                    multiple = &multiple * &self.powers_of_x[1];
                }
                if let Some(place) = monomials.iter().position(|&m| m == [i, j]) {
                    take(place, &multiple);
                }
            }
        }
    }

    fn power_of_x(&mut self, exponent: usize) -> &Series {
        for i in self.powers_of_x.len()..=exponent {
            self.powers_of_x
                .push(&self.powers_of_x[i / 2] * &self.powers_of_x[i.div_ceil(2)]);
        }
        &self.powers_of_x[exponent]
    }
}
