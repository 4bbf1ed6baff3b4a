//! A quasi-smooth hypersurface of dimension 2 or more in a weighted projective space, such as a double plane.
//!
//! Its points over F_q are the non-zero solutions, divided by q − 1. Its cohomology is that of projective space and a
//! primitive part in the middle, as if it were smooth (Steenbrink; Dolgachev, Weighted projective varieties).

use num_bigint::{BigInt, BigUint};

use super::jacobian::is_quasi_smooth;
use super::topology::{LARGEST_RANK, noun, power_sum_from_count, primitive_hodge_numbers};
use crate::algebra::exact::ExactPolynomial;
use crate::algebra::monomials::weighted_degree;
use crate::arith::Field;
use crate::error::{Error, Result};
use crate::observer::Observer;
use crate::variety::Equation;
use crate::variety::count::PointCounter;

#[derive(Debug)]
pub struct WeightedHypersurface {
    pub field: Field,
    /// The lift as typed, without the terms that vanish modulo p.
    pub polynomial: ExactPolynomial,
    pub variables: Vec<String>,
    /// Each divides the degree.
    pub weights: Vec<u32>,
    pub degree: u32,
}

/// The zeros of a polynomial in affine space.
struct Chart {
    polynomial: ExactPolynomial,
    dimension: usize,
}

impl WeightedHypersurface {
    pub fn new(equation: &Equation) -> Result<Self> {
        let weights = &equation.weights[..];
        let field = equation.field.clone();
        let polynomial = equation.polynomial.without_multiples_of(&field.p);
        let first = polynomial.terms.keys().next();
        let degree = first.map_or(0, |monomial| weighted_degree(weights, monomial));
        let factor = |&weight: &u32| f64::from(degree / weight - 1);
        let rank = weights.iter().map(factor).product::<f64>() / f64::from(degree);
        let is_smooth = if rank <= LARGEST_RANK {
            is_quasi_smooth(&field, &polynomial, weights)
        } else {
            None
        };
        match is_smooth {
            Some(true) => Ok(Self {
                field,
                polynomial,
                variables: equation.variables.clone(),
                weights: weights.to_vec(),
                degree,
            }),
            Some(false) => Err(Error::geometry(
                "The weighted hypersurface is singular: the equation and its derivatives have a common zero besides the origin. Try another prime, or change a coefficient.",
            )),
            None => Err(Error::limit(format!(
                "This weighted hypersurface of degree {degree} is past the limit of the test for smoothness. Try a smaller degree or fewer variables."
            ))),
        }
    }

    pub fn dimension(&self) -> usize {
        self.variables.len() - 2
    }

    pub fn hodge_numbers(&self) -> Vec<usize> {
        primitive_hodge_numbers(&self.weights, self.degree)
    }

    pub fn description(&self) -> String {
        let mut sorted = self.weights.clone();
        sorted.sort_unstable();
        let listed: Vec<String> = self.weights.iter().map(u32::to_string).collect();
        let space = format!("P({})", listed.join(","));
        match (&sorted[..], self.degree) {
            ([1, 1, 1, 3], 6) => format!("K3 surface of degree 2, a double plane in {space}"),
            ([1, 1, 1, 2], 4) => format!("del Pezzo surface of degree 2 in {space}"),
            ([1, 1, 2, 3], 6) => format!("del Pezzo surface of degree 1 in {space}"),
            (_, degree) => {
                let noun = noun(self.dimension());
                format!("quasi-smooth {noun} of degree {degree} in {space}")
            }
        }
    }

    /// The estimated time of `count_power_sum`, or `None` if it cannot be done.
    pub fn count_seconds(&self, k: usize) -> Option<f64> {
        let (charts, rest) = self.strata();
        let all = charts.iter().chain([&rest]);
        all.map(|chart| chart.seconds(&self.field, k)).sum()
    }

    /// The k-th power sum of the L-polynomial, from the number of points over F_(q^k).
    pub fn count_power_sum(&self, k: usize, observer: &mut Observer) -> BigInt {
        let (charts, rest) = self.strata();
        let size = self.field.order().pow(k as u32);
        let mut points = BigUint::ZERO;
        for chart in &charts {
            points += chart.count(&self.field, k, observer);
        }
        points += (rest.count(&self.field, k, observer) - 1u32) / (&size - 1u32);
        power_sum_from_count(points.into(), &size.into(), self.dimension())
    }

    /// For each variable of weight 1, the points where it is 1 and the earlier such are 0; and the cone over the others.
    fn strata(&self) -> (Vec<Chart>, Chart) {
        let mut charts = Vec::new();
        let mut polynomial = self.polynomial.clone();
        let mut places: Vec<usize> = (0..self.weights.len()).collect();
        for unit in (0..self.weights.len()).filter(|&i| self.weights[i] == 1) {
            places.retain(|&place| place != unit);
            charts.push(Chart::new(&polynomial, &places));
            polynomial.terms.retain(|monomial, _| monomial[unit] == 0);
        }
        (charts, Chart::new(&polynomial, &places))
    }
}

impl Chart {
    fn new(polynomial: &ExactPolynomial, places: &[usize]) -> Self {
        Self {
            polynomial: polynomial.select(places),
            dimension: places.len(),
        }
    }

    fn seconds(&self, field: &Field, k: usize) -> Option<f64> {
        if self.polynomial.degree() == 0 {
            return Some(0.0);
        }
        PointCounter::new(field, &self.polynomial.homogenised()).seconds(k)
    }

    /// The points of the projective closure, less those at infinity.
    fn count(&self, field: &Field, k: usize, observer: &mut Observer) -> BigUint {
        let degree = self.polynomial.degree();
        if self.polynomial.is_zero() {
            return field.order().pow((k * self.dimension) as u32);
        } else if degree == 0 {
            return BigUint::ZERO;
        }
        let mut leading = self.polynomial.clone();
        let is_leading = |monomial: &Vec<u32>| monomial.iter().sum::<u32>() == degree;
        leading.terms.retain(|monomial, _| is_leading(monomial));
        let closure = PointCounter::new(field, &self.polynomial.homogenised()).count(k, observer);
        let at_infinity = PointCounter::new(field, &leading).count(k, observer);
        (closure - at_infinity).into()
    }
}
