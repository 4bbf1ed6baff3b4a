//! The pencil P = P_0 + t·P_1 that joins a diagonal hypersurface to the given one.

use std::ops::RangeInclusive;

use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::algebra::monomials::{Grading, Monomial, monomials};
use crate::arith::Field;
use crate::variety::{Family, ideal_contains};

/// Changes of coordinates that are tried, and the most substitutions in one.
const ATTEMPTS: usize = 400;
const LONGEST_CHANGE: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pencil {
    /// The field of the coefficients: that of the fibre, or F_p.
    pub field: Field,
    pub degree: u32,
    /// P_0 = Σ `diagonal[i]`·x_i^d, with units for coefficients.
    pub diagonal: Vec<Constant>,
    /// P_1.
    pub direction: ExactPolynomial,
}

/// The substitution of x_`target` + `factor`·x_`source` for x_`target`.
pub struct Shear {
    pub target: usize,
    pub source: usize,
    pub factor: Constant,
}

impl Pencil {
    /// The pencil with `fibre` at t = 1, and the same diagonal terms where it has them.
    pub fn through(field: &Field, fibre: &ExactPolynomial) -> Self {
        let (degree, variables) = (
            fibre.degree(),
            fibre.terms.keys().next().map_or(0, Vec::len),
        );
        let own = |v| fibre.terms.get(&pure_power(variables, v, degree)).cloned();
        let diagonal = (0..variables)
            .map(|v| own(v).unwrap_or_else(|| Constant::integer(1)))
            .collect();
        let mut pencil = Self {
            field: field.clone(),
            degree,
            diagonal,
            direction: ExactPolynomial::default(),
        };
        pencil.direction = fibre.add(&pencil.origin().neg());
        pencil
    }

    /// The typed family, if it is a pencil of this degree with a smooth diagonal fibre at t = 0.
    pub fn typed(field: &Field, family: &Family, variables: usize, degree: u32) -> Option<Self> {
        let polynomial = family.polynomial.without_multiples_of(&field.p);
        let t = polynomial.terms.keys().next()?.len() - 1;
        let homogenise = |(exponents, c): (&Monomial, &Constant)| {
            let missing = degree.checked_sub(exponents[..t].iter().sum())?;
            let mut monomial = exponents[..t].to_vec();
            monomial.resize(variables, missing);
            (monomial.iter().sum::<u32>() == degree).then(|| (monomial, c.clone()))
        };
        let part = |part: &ExactPolynomial| {
            part.terms
                .iter()
                .map(homogenise)
                .collect::<Option<ExactPolynomial>>()
        };
        let [origin, direction] = polynomial
            .coefficients_in(t)
            .iter()
            .map(part)
            .collect::<Option<Vec<_>>>()?
            .try_into()
            .ok()?;
        let diagonal =
            (0..variables).map(|v| origin.terms.get(&pure_power(variables, v, degree)).cloned());
        let diagonal = diagonal
            .collect::<Option<_>>()
            .filter(|_| origin.terms.len() == variables)?;
        Some(Self {
            field: field.clone(),
            degree,
            diagonal,
            direction,
        })
    }

    /// Over F_p, if that holds all the coefficients.
    pub fn descended(mut self) -> Self {
        if self
            .diagonal
            .iter()
            .chain(self.direction.terms.values())
            .all(Constant::is_rational)
        {
            self.field = Field::prime(self.field.p);
        }
        self
    }

    /// n + 1.
    pub fn variables(&self) -> usize {
        self.diagonal.len()
    }

    /// P_0.
    pub fn origin(&self) -> ExactPolynomial {
        self.diagonal
            .iter()
            .enumerate()
            .map(|(v, c)| (pure_power(self.variables(), v, self.degree), c.clone()))
            .collect()
    }

    /// The grading by the diagonal symmetries of all fibres.
    pub fn grading(&self) -> Grading {
        Grading::new(
            self.variables(),
            self.origin()
                .terms
                .keys()
                .chain(self.direction.terms.keys()),
        )
    }

    /// The pole orders k of the forms in the basis.
    pub fn orders(&self) -> RangeInclusive<u32> {
        let least = (self.variables() as u32).div_ceil(self.degree);
        least..=self.variables() as u32 - least
    }

    /// The degree of the numerator of a form with pole order k.
    pub fn numerator_degree(&self, order: u32) -> u32 {
        order * self.degree - self.variables() as u32
    }

    /// k for a numerator.
    pub fn order_of(&self, monomial: &[u32]) -> u32 {
        (monomial.iter().sum::<u32>() + self.variables() as u32) / self.degree
    }

    /// The least degree in which the derivatives of a smooth fibre generate everything.
    pub fn saturation_degree(&self) -> u32 {
        self.variables() as u32 * (self.degree - 2) + 1
    }

    /// The numerators x^u of the basis (k − 1)!·x^u·Ω/P^k: no exponent is above d − 2 (Definition 3.2).
    pub fn basis(&self) -> Vec<Monomial> {
        self.orders()
            .flat_map(|k| monomials(self.variables(), self.numerator_degree(k), self.degree - 2))
            .collect()
    }

    /// Whether `basis` is one on a smooth `fibre` too, modulo p (Assumption 3.15).
    pub fn basis_suits(&self, field: &Field, fibre: &ExactPolynomial) -> bool {
        let reducible = |monomial: &Monomial| monomial.iter().any(|&e| e + 1 >= self.degree);
        self.direction.is_zero()
            || self.orders().all(|k| {
                ideal_contains(field, fibre, self.numerator_degree(k), reducible) == Some(true)
            })
    }

    /// Coordinates in which the basis suits `fibre`, with its equation in them. Short changes come first.
    pub fn find_coordinates(
        &self,
        field: &Field,
        fibre: &ExactPolynomial,
    ) -> Option<(Vec<Shear>, ExactPolynomial)> {
        let (variables, mut rng) = (self.variables(), fastrand::Rng::with_seed(0));
        let largest = u64::try_from(&field.p).map_or(4, |p| (p - 1).min(4));
        (0..ATTEMPTS).find_map(|attempt| {
            let mut shear = |_| {
                let (target, mut factor) =
                    (rng.usize(..variables), vec![rng.u64(1..=largest).into()]);
                // F_p may be too small to have suitable coordinates.
                factor.extend(
                    (field.degree() > 1 && 2 * attempt > ATTEMPTS).then(|| rng.u8(..2).into()),
                );
                let source = (target + rng.usize(1..variables)) % variables;
                Shear {
                    target,
                    source,
                    factor: Constant::new(factor, 1.into()),
                }
            };
            let shears: Vec<Shear> = (0..LONGEST_CHANGE.min(1 + attempt / 4))
                .map(&mut shear)
                .collect();
            let changed = shears.iter().fold(
                fibre.clone(),
                |polynomial,
                 Shear {
                     target,
                     source,
                     factor,
                 }| {
                    let [x, y] = [target, source].map(|&v| ExactPolynomial::variable(v, variables));
                    polynomial
                        .substitute(*target, &x.add(&y.scale(factor, field)), field)
                        .modulo(&field.p)
                },
            );
            self.basis_suits(field, &changed)
                .then_some((shears, changed))
        })
    }
}

fn pure_power(variables: usize, variable: usize, degree: u32) -> Monomial {
    (0..variables)
        .map(|v| if v == variable { degree } else { 0 })
        .collect()
}
