//! Polynomials in the coordinates of a shift W, a point of the cone, by their coefficients in order of degree.

use std::ops::Range;

use crate::algebra::polytope::Point;
use crate::arith::Ring;

/// The monomials W^α up to some degree. Those of one degree that have no coordinate before W_i come last in it.
pub struct Shifts {
    exponents: Vec<Point>,
    /// The number of monomials of each degree or less.
    counts: Vec<usize>,
    /// The list grows by W_i times these earlier monomials, for each pair in turn.
    growth: Vec<(usize, Range<usize>)>,
}

impl Shifts {
    pub fn new(coordinates: usize, degree: usize) -> Self {
        let mut shifts = Self {
            exponents: vec![Point::default()],
            counts: vec![1],
            growth: Vec::new(),
        };
        let mut starts = vec![0; coordinates];
        for _ in 0..degree {
            let end = shifts.exponents.len();
            for (i, start) in starts.iter_mut().enumerate() {
                let factors = *start..end;
                *start = shifts.exponents.len();
                for factor in factors.clone() {
                    shifts.exponents.push(shifts.raised(factor, i));
                }
                shifts.growth.push((i, factors));
            }
            shifts.counts.push(shifts.exponents.len());
        }
        shifts
    }

    /// The number of monomials of this degree or less.
    pub fn count(&self, degree: usize) -> usize {
        self.counts[degree]
    }

    fn raised(&self, place: usize, i: usize) -> Point {
        let mut exponents = self.exponents[place];
        exponents.0[i] += 1;
        exponents
    }

    /// The places of W_i times each monomial below the top degree.
    pub fn multiples_of(&self, i: usize) -> Vec<usize> {
        let find = |wanted: Point| self.exponents.iter().position(|&e| e == wanted);
        let places = (0..self.exponents.len()).map(|place| find(self.raised(place, i)));
        places.map_while(|place| place).collect()
    }

    /// The monomials on the line W = `start` − t·`direction`: for each power of t, its coefficient in each of them.
    pub fn on_line(&self, ring: &Ring, start: Point, direction: Point) -> Vec<Vec<u32>> {
        let width = ring.width();
        let slots = self.counts.len();
        let len = slots * width;
        let mut polynomials = vec![0; len];
        polynomials[0] = 1;
        for (i, factors) in &self.growth {
            let factors = &polynomials[factors.start * len..factors.end * len];
            let mut products = ring.scale(factors, &ring.int(start.0[*i]));
            // The last slot of each factor is empty, so one shift multiplies them all by t.
            let lower_slots = &factors[..factors.len() - width];
            let slope = ring.int(-direction.0[*i]);
            ring.add_scaled(&mut products[width..], lower_slots, &slope);
            polynomials.extend(products);
        }
        let coefficients = |power: usize| {
            let slot = power * width..(power + 1) * width;
            crate::arith::pieces(&polynomials, len, slot, width)
        };
        (0..slots).map(coefficients).collect()
    }
}
