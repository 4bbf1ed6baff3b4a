//! A smooth projective hypersurface of dimension 2 or more.

mod jacobian;
mod singular_point;

pub use jacobian::{Terms, ideal_contains, terms_in};
use num_bigint::BigInt;

use super::Equation;
use super::count::PointCounter;
use crate::algebra::exact::ExactPolynomial;
use crate::arith::Field;
use crate::error::{Error, Result};
use crate::observer::Observer;

/// The largest rank of the primitive cohomology.
const LARGEST_RANK: f64 = 2000.0;

#[derive(Debug)]
pub struct Hypersurface {
    pub field: Field,
    /// The lift as typed, without the terms that vanish modulo p.
    pub polynomial: ExactPolynomial,
    pub variables: Vec<String>,
}

impl Hypersurface {
    pub fn new(equation: &Equation) -> Result<Self> {
        let field = equation.field.clone();
        let variables = equation.variables.clone();
        let polynomial = equation.polynomial.without_multiples_of(&field.p);
        let degree = polynomial.degree();
        let count = variables.len();
        let rank = f64::from(degree - 1).powi(count as i32) / f64::from(degree);
        let smooth = if rank <= LARGEST_RANK {
            jacobian::is_smooth(&field, &polynomial)
        } else {
            None
        };
        if smooth == Some(true) {
            return Ok(Self {
                field,
                polynomial,
                variables,
            });
        }
        let advice = "Only smooth hypersurfaces have a zeta function here: try another prime, or change a coefficient.";
        if let Some(point) = singular_point::search(&field, &polynomial) {
            return Err(Error::geometry(format!(
                "The hypersurface is singular at ({}) = ({}). {advice}",
                variables.join(" : "),
                point.join(" : ")
            )));
        }
        if smooth == Some(false) {
            return Err(Error::geometry(format!(
                "The hypersurface is singular, at a point with large coordinates or over an extension of the field. {advice}"
            )));
        }
        if rank > LARGEST_RANK {
            return Err(Error::limit(format!(
                "A hypersurface of degree {degree} in {count} variables has cohomology of rank about {rank:.1e}, and the limit is {LARGEST_RANK}. Try a smaller degree or fewer variables."
            )));
        }
        Err(Error::limit(format!(
            "This hypersurface of degree {degree} in {count} variables is past the limit of the test for smoothness. Try a smaller degree, fewer variables, or an equation with more symmetry."
        )))
    }

    pub fn dimension(&self) -> usize {
        self.variables.len() - 2
    }

    /// The Hodge numbers of the primitive cohomology: the dimensions of the Jacobian ring in the degrees kd − n − 1.
    pub fn hodge_numbers(&self) -> Vec<usize> {
        let degree = self.polynomial.degree() as usize;
        let count = self.variables.len();
        // The Hilbert series of the Jacobian ring is (1 + T + … + T^(d−2)) to the power `count`.
        let mut dimensions = vec![0; count * degree];
        dimensions[0] = 1;
        for _ in 0..count {
            dimensions = (0..dimensions.len())
                .map(|i| {
                    dimensions[(i + 2).saturating_sub(degree)..i + 1]
                        .iter()
                        .sum()
                })
                .collect();
        }
        (1..count)
            .map(|k| (k * degree).checked_sub(count).map_or(0, |i| dimensions[i]))
            .collect()
    }

    pub fn description(&self) -> String {
        let degree = self.polynomial.degree();
        let dimension = self.dimension();
        let noun = match dimension {
            2 if degree == 4 => "K3 surface".into(),
            2 => "surface".into(),
            3 => "threefold".into(),
            4 => "fourfold".into(),
            _ => format!("{dimension}-fold"),
        };
        let adjectives = ["linear", "quadric", "cubic", "quartic", "quintic", "sextic"];
        match adjectives.get(degree as usize - 1) {
            Some(adjective) => format!("smooth {adjective} {noun}"),
            None => format!("smooth {noun} of degree {degree}"),
        }
    }

    pub fn counter(&self) -> PointCounter<'_> {
        PointCounter::new(&self.field, &self.polynomial)
    }

    /// The k-th power sum of the L-polynomial, from the number of points over F_(q^k).
    pub fn count_power_sum(&self, k: usize, observer: &mut Observer) -> BigInt {
        let size = BigInt::from(self.field.order().pow(k as u32));
        let projective_space: BigInt = (0..=self.dimension() as u32).map(|i| size.pow(i)).sum();
        let excess = self.counter().count(k, observer) - projective_space;
        if self.dimension() % 2 == 1 {
            -excess
        } else {
            excess
        }
    }
}
