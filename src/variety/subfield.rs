//! The least subfield that an equation is defined over.

use num_bigint::BigInt;

use super::Equation;
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::algebra::{Matrix, Poly};
use crate::arith::{Element, Field, Ring, newton_precisions};

/// An equation over a proper subfield F_p(b) of F_q, which defines the same variety over F_q.
pub struct Descent {
    pub equation: Equation,
    /// F_q, and b in it.
    field: Ring,
    generator: Element,
}

impl Descent {
    /// `None` if the ratios of the coefficients generate all of F_q. Rational coefficients keep their lift.
    pub fn new(equation: &Equation) -> Option<Self> {
        let (field, n) = (Ring::new(&equation.field, 1), equation.field.degree());
        let is_rational =
            |polynomial: &ExactPolynomial| polynomial.terms.values().all(Constant::is_rational);
        if n == 1 {
            return None;
        }
        if is_rational(&equation.polynomial) {
            let family = equation
                .family
                .clone()
                .filter(|family| family.at.is_rational() && is_rational(&family.polynomial));
            let equation = Equation {
                field: Field::prime(field.p().clone()),
                family,
                ..equation.clone()
            };
            return Some(Self {
                equation,
                generator: field.zero(),
                field,
            });
        }

        let reduced = equation.polynomial.without_multiples_of(field.p());
        let coefficients: Vec<u32> = reduced
            .terms
            .values()
            .flat_map(|c| c.to_ring(&field))
            .collect();
        let ratios = field.scale(
            &coefficients,
            &field.inverse(coefficients.get(..field.width())?)?,
        );
        // One combination of the ratios rules out most subfields cheaply.
        let mut rng = fastrand::Rng::with_seed(0);
        let sample = field.base().matrix_product(
            (1, reduced.terms.len(), n),
            &field.base().random(&mut rng, reduced.terms.len()),
            &ratios,
        );
        let fixed = |array: &[u32], degree: usize| {
            array
                .chunks(field.width())
                .all(|x| field.pow(x, &field.p().pow(degree as u32))[..] == *x)
        };
        let degree = (1..n).find(|&degree| {
            n.is_multiple_of(degree) && fixed(&sample, degree) && fixed(&ratios, degree)
        })?;

        let norm_exponent = (field.field().order() - 1u32) / (field.p().pow(degree as u32) - 1u32);
        let (generator, powers) = loop {
            let generator = if degree == 1 {
                field.zero()
            } else {
                field.pow(&field.random(&mut rng, 1), &norm_exponent)
            };
            let powers = Matrix::new(
                field.base(),
                degree + 1,
                n,
                field.powers(&generator, degree + 1),
            )
            .transposed();
            if powers.rank() == degree {
                break (generator, powers);
            }
        };
        let targets = powers
            .block(0..n, degree..degree + 1)
            .beside(&Matrix::new(field.base(), reduced.terms.len(), n, ratios).transposed());
        let coordinates = powers.block(0..n, 0..degree).solve(&targets)?.transposed();
        let integers = |array: &[u32]| {
            field
                .base()
                .coordinates(array)
                .into_iter()
                .map(BigInt::from)
                .collect::<Vec<_>>()
        };
        let modulus = [integers(&field.neg(coordinates.row(0))), vec![1.into()]].concat();
        let name = ["b", "c", "β", "γ"].into_iter().find(|&name| {
            name != equation.field.generator && !equation.variables.iter().any(|v| v == name)
        })?;
        let terms = reduced.terms.into_keys().enumerate().map(|(i, exponents)| {
            (
                exponents,
                Constant::new(integers(coordinates.row(i + 1)), 1.into()),
            )
        });
        let subfield = Field {
            p: field.p().clone(),
            modulus,
            generator: name.into(),
        };
        Some(Self {
            equation: Equation {
                field: subfield,
                polynomial: terms.collect(),
                family: None,
                ..equation.clone()
            },
            field,
            generator,
        })
    }

    /// The degree of F_q over the subfield.
    pub fn index(&self) -> usize {
        self.field.degree() / self.equation.field.degree()
    }

    /// A sentence for the report.
    pub fn note(&self) -> String {
        let (small, index) = (&self.equation.field, self.index());
        let subfield = match small.modulus_text() {
            None => format!("F_{}", small.p),
            Some(modulus) => {
                let (b, value) = (&small.generator, self.field.format(&self.generator));
                format!(
                    "F_({}^{}), generated by {b} = {value} with {modulus} = 0",
                    small.p,
                    small.degree()
                )
            }
        };
        format!(
            "The equation is defined over the subfield {subfield}. It was computed there, and each inverse root raised to the power {index}."
        )
    }

    /// A matrix over the lift of the subfield, as one over Z_q.
    pub fn embed(&self, matrix: &Matrix) -> Matrix {
        let (ring, small) = (
            self.field.with_precision(matrix.ring().precision()),
            &self.equation.field,
        );
        let modulus = Poly::from_coefficients(&ring, small.modulus.iter().map(|c| ring.big_int(c)));
        let improve = |root: Element, _| {
            let slope = ring
                .inverse(&modulus.derivative().evaluate(&root))
                .expect("a finite field is perfect");
            ring.sub(&root, &ring.mul(&modulus.evaluate(&root), &slope))
        };
        let root = newton_precisions(ring.precision())
            .into_iter()
            .fold(ring.convert(&self.field, &self.generator).into(), improve);
        let shape = (
            matrix.rows() * matrix.columns(),
            small.degree(),
            ring.degree(),
        );
        Matrix::new(
            &ring,
            matrix.rows(),
            matrix.columns(),
            ring.base()
                .matrix_product(shape, matrix.words(), &ring.powers(&root, small.degree())),
        )
    }
}
