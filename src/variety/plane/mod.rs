//! The exact geometry of a plane curve over F_q, in any characteristic, through the maximal order of its function field.

mod components;
mod plain_model;
mod singular_points;

use num_bigint::BigInt;
pub use singular_points::{SingularPoint, singular_points};

use super::euler_factor;
use crate::algebra::exact::ExactPolynomial;
use crate::algebra::order::{LinePoint, Order};
use crate::algebra::{Bivariate, Poly, ResidueField};
use crate::arith::Ring;
use crate::error::{Error, Result};

/// The limits on the degree of the cheapest coordinate projection, and on the degree of its discriminant.
const LARGEST_RANK: usize = 24;
const LARGEST_DISCRIMINANT: usize = 1500;

/// The places of x, y and z among the variables, for each way to see a ternary form as Q(x, y) at z = 1.
pub const CHARTS: [[usize; 3]; 6] = [
    [0, 1, 2],
    [1, 0, 2],
    [0, 2, 1],
    [2, 0, 1],
    [1, 2, 0],
    [2, 1, 0],
];

/// A curve Q(x, y) = 0 over F_q that is separable over the x-line, with its normalisation.
#[derive(Debug)]
pub struct Normalisation {
    pub equation: Bivariate,
    /// The maximal order.
    pub order: Order,
    /// The repeated roots of the discriminant of Q, with their multiplicities.
    pub repeated: Vec<(LinePoint, usize)>,
    /// For each, the degree of the index of the equation's order in the maximal one.
    pub indices: Vec<usize>,
}

impl Normalisation {
    /// For an equation of degree at least 2 in y and not divisible by y; `None` if its discriminant is zero.
    pub fn new(equation: &Bivariate) -> Option<Self> {
        let mut order = Order::of_equation(equation);
        let discriminant =
            Some(order.discriminant()).filter(|discriminant| !discriminant.is_zero())?;
        let (repeated, mut indices) = (order.repeated_points(&discriminant), Vec::new());
        for (point, multiplicity) in &repeated {
            let larger = order.maximal_at(point, *multiplicity);
            indices.push(order.total_weight() - larger.total_weight());
            order = larger;
        }
        Some(Self {
            equation: equation.clone(),
            order,
            repeated,
            indices,
        })
    }

    /// The normalisation of a ternary form in its cheapest chart, with that chart, if the curve is absolutely irreducible.
    ///
    /// No variable divides the form, and it has degree at least 2 in each that occurs.
    pub fn of_form(
        field: &Ring,
        form: &ExactPolynomial,
        variables: &[String],
        affine: bool,
    ) -> Result<(Self, [usize; 3])> {
        let separable = |chart: &[usize; 3]| {
            form.terms
                .keys()
                .any(|exponents| !field.is_zero(&field.int(exponents[chart[1]].into())))
        };
        let size = |chart: &[usize; 3]| {
            (
                form.degree_in(chart[1]) as usize,
                form.degree_in(chart[0]) as usize,
            )
        };
        let chart = CHARTS
            .into_iter()
            .min_by_key(|chart| (!separable(chart), size(chart)))
            .unwrap_or(CHARTS[0]);
        let (rank, span) = size(&chart);
        let bound = (2 * span).min(form.degree() as usize + span) * rank.saturating_sub(1);
        if rank > LARGEST_RANK || bound > LARGEST_DISCRIMINANT {
            return Err(Error::limit(format!(
                "The degree is too large: the curve has degree {rank} in {} and {span} in {}. Unless it has the form y^r = f(x), the limits are {LARGEST_RANK} for the first and {LARGEST_DISCRIMINANT} for the degree of its discriminant.",
                variables[chart[1]], variables[chart[0]]
            )));
        }
        let equation = Bivariate::from_exact(field, &form.select(&chart));
        let normalisation = if equation.content().is_one() {
            Self::new(&equation)
        } else {
            None
        };
        match normalisation {
            Some(normalisation) if normalisation.components() == 1 => Ok((normalisation, chart)),
            _ => Err(components::refusal(
                &equation,
                chart,
                &variables[..if affine { 2 } else { 3 }],
            )),
        }
    }

    /// The number of components over the algebraic closure: the dimension of the constants.
    fn components(&self) -> usize {
        self.order
            .weights
            .iter()
            .filter(|&&weight| weight == 0)
            .count()
    }

    pub fn genus(&self) -> usize {
        self.order.total_weight() + 1 - self.order.rank()
    }

    /// The finite points of the x-line with a singular point of the equation's order above them.
    pub fn singular_fibres(&self) -> Vec<Poly> {
        let finite = |((point, _), &index): (&(LinePoint, usize), &usize)| match point {
            LinePoint::Finite(prime) if index > 0 => Some(prime.clone()),
            _ => None,
        };
        self.repeated
            .iter()
            .zip(&self.indices)
            .filter_map(finite)
            .collect()
    }

    /// h(T), with Z(plane curve) = h(T)·Z(smooth curve) for the closure of Q = 0 in the projective plane.
    ///
    /// The two curves agree above each finite x that has neither a singular point nor a pole of y above it.
    pub fn singular_factor(&self) -> Vec<BigInt> {
        let (equation, field) = (&self.equation, self.equation.ring());
        let mut fibres = self.singular_fibres();
        fibres.push(equation.row(equation.degree_in_y()));
        let (mut smooth, mut plane) = (
            self.order.place_degrees(&LinePoint::Infinity),
            degrees_at_infinity(&equation.to_exact(), field),
        );
        for (prime, _) in Poly::product(field, &fibres).factor() {
            plane.extend(
                ResidueField::new(&prime)
                    .reduce_all(equation.rows())
                    .root_degrees()
                    .into_iter()
                    .map(|degree| degree * prime.degree()),
            );
            smooth.extend(self.order.place_degrees(&LinePoint::Finite(prime)));
        }
        euler_factor(&smooth, &plane)
    }
}

/// The degrees of the points at infinity of an affine curve, whose equation has no term that vanishes modulo p.
pub fn degrees_at_infinity(equation: &ExactPolynomial, field: &Ring) -> Vec<usize> {
    let (mut top, degree) = (equation.clone(), equation.degree());
    top.terms
        .retain(|exponents, _| exponents[0] + exponents[1] == degree);
    let form = top.to_poly(0, field);
    form.root_degrees()
        .into_iter()
        .chain((form.degree() < degree as usize).then_some(1))
        .collect()
}
