//! Coordinates in which no node lies on the line z = 0.

use num_bigint::BigInt;

use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::arith::Field;
use crate::variety::{Curve, Nodes};

/// A reordering of the variables, after which the last is replaced by z + αx + βy.
pub struct Chart {
    places: [usize; 3],
    /// αx + βy.
    shear: ExactPolynomial,
}

impl Chart {
    /// There is one if q exceeds the number of nodes; otherwise every rational line is tried.
    pub fn avoiding(nodes: &Nodes, field: &Field, p: u64) -> Option<Self> {
        let count = p.saturating_pow(field.degree() as u32).min(nodes.factor.len() as u64);
        let element = |index: u64| {
            let digits = std::iter::successors(Some(index), |rest| Some(rest / p)).take(field.degree());
            Constant::new(digits.map(|rest| BigInt::from(rest % p)).collect(), 1.into())
        };
        let shears = (0..count * count).map(|index| [index % count, index / count].map(element));
        let mut lines =
            shears.flat_map(|shear| [[0, 1, 2], [0, 2, 1], [1, 2, 0]].map(|places| (places, shear.clone())));
        let linear = |places: [usize; 3], coefficients: &[Constant]| -> ExactPolynomial {
            places
                .iter()
                .zip(coefficients)
                .map(|(&v, c)| ((0..3).map(|i| u32::from(i == v)).collect(), c.clone()))
                .collect()
        };
        let (places, shear) = lines.find(|(places, [alpha, beta])| {
            let line = linear(*places, &[alpha.clone(), beta.clone(), Constant::integer(1)]);
            !nodes.points.iter().any(|node| node.lies_on(&line))
        })?;
        Some(Self { places, shear: linear([0, 1, 2], &shear) })
    }

    /// A form in the new coordinates.
    pub fn apply(&self, form: &ExactPolynomial, field: &Field) -> ExactPolynomial {
        form.select(&self.places).substitute(2, &ExactPolynomial::variable(2, 3).add(&self.shear.neg()), field)
    }

    /// The names of the new coordinates.
    pub fn variables(&self, curve: &Curve) -> [String; 3] {
        let mut names = self.places.map(|v| curve.variables[v].clone());
        if !self.shear.is_zero() {
            names[2] = format!("({} + {})", self.shear.to_text(&names, &curve.field.generator), names[2]);
        }
        names
    }
}
