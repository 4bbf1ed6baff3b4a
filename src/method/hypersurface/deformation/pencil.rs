//! The pencil P = P_0 + t·P_1 that joins a diagonal hypersurface to the given one.

use std::ops::RangeInclusive;

use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::algebra::monomials::{Classes, Grading, Monomial, monomials};
use crate::arith::Field;
use crate::variety::{Family, ideal_contains};

/// Changes of coordinates that are tried, and the most substitutions in one.
const ATTEMPTS: usize = 400;
const LONGEST_CHANGE: usize = 40;
/// The changes that are tried of each length.
const ATTEMPTS_PER_LENGTH: usize = 4;
/// The greatest integer factor in a substitution.
const LARGEST_FACTOR: u64 = 4;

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

impl Shear {
    /// The factor is a small integer, to which the generator may be added if `with_generator`.
    fn random(
        variables: usize,
        field: &Field,
        with_generator: bool,
        rng: &mut fastrand::Rng,
    ) -> Self {
        let largest =
            u64::try_from(&field.p).map_or(LARGEST_FACTOR, |p| (p - 1).min(LARGEST_FACTOR));
        let target = rng.usize(..variables);
        let mut coordinates = vec![rng.u64(1..=largest).into()];
        if with_generator {
            coordinates.push(rng.u8(..2).into());
        }
        let source = (target + rng.usize(1..variables)) % variables;
        Self {
            target,
            source,
            factor: Constant::new(coordinates, 1.into()),
        }
    }

    /// What is put for the target, among so many variables.
    pub fn image(&self, variables: usize, field: &Field) -> ExactPolynomial {
        let source = ExactPolynomial::variable(self.source, variables);
        ExactPolynomial::variable(self.target, variables).add(&source.scale(&self.factor, field))
    }
}

impl Pencil {
    /// The pencil with `fibre` at t = 1, and the same diagonal terms where it has them.
    pub fn through(field: &Field, fibre: &ExactPolynomial) -> Self {
        let degree = fibre.degree();
        let variables = fibre.terms.keys().next().map_or(0, Vec::len);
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
        let [origin, direction] = &polynomial.coefficients_in(t)[..] else {
            return None;
        };
        let origin = homogenised(origin, t, variables, degree)?;
        let direction = homogenised(direction, t, variables, degree)?;
        if origin.terms.len() != variables {
            return None;
        }
        let coefficient = |v| origin.terms.get(&pure_power(variables, v, degree)).cloned();
        let diagonal = (0..variables).map(coefficient).collect::<Option<_>>()?;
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

    /// Whether every fibre is the diagonal one.
    pub fn is_constant(&self) -> bool {
        self.direction.is_zero()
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

    /// The numerator of a form with this pole order or a lower one, times the power of x_0^d that gives it this order.
    ///
    /// That keeps its class, and lets forms of different pole orders be compared.
    pub fn raised(&self, monomial: &[u32], order: u32) -> Monomial {
        let mut raised = monomial.to_vec();
        raised[0] += (order - self.order_of(monomial)) * self.degree;
        raised
    }

    /// The basis, by class.
    pub fn blocks(&self) -> Classes {
        let grading = self.grading();
        let top = *self.orders().end();
        Classes::new(self.basis(), |u| grading.class(&self.raised(u, top)))
    }

    /// Whether `basis` is one on a smooth `fibre` too, modulo p (Assumption 3.15).
    pub fn basis_suits(&self, field: &Field, fibre: &ExactPolynomial) -> bool {
        let reducible = |monomial: &Monomial| monomial.iter().any(|&e| e + 1 >= self.degree);
        self.is_constant()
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
        let variables = self.variables();
        let mut rng = fastrand::Rng::with_seed(0);
        for attempt in 0..ATTEMPTS {
            // F_p may be too small to have suitable coordinates.
            let with_generator = field.degree() > 1 && 2 * attempt > ATTEMPTS;
            let length = LONGEST_CHANGE.min(1 + attempt / ATTEMPTS_PER_LENGTH);
            let shears: Vec<Shear> = (0..length)
                .map(|_| Shear::random(variables, field, with_generator, &mut rng))
                .collect();
            let mut changed = fibre.clone();
            for shear in &shears {
                changed = changed
                    .substitute(shear.target, &shear.image(variables, field), field)
                    .modulo(&field.p);
            }
            if self.basis_suits(field, &changed) {
                return Some((shears, changed));
            }
        }
        None
    }
}

/// A polynomial in its first `own` variables, as a form of this degree in so many `variables`, if it is one.
fn homogenised(
    polynomial: &ExactPolynomial,
    own: usize,
    variables: usize,
    degree: u32,
) -> Option<ExactPolynomial> {
    let mut terms = Vec::new();
    for (exponents, c) in &polynomial.terms {
        let mut monomial = exponents[..own].to_vec();
        let missing = degree.checked_sub(monomial.iter().sum())?;
        monomial.resize(variables, missing);
        if monomial.iter().sum::<u32>() != degree {
            return None;
        }
        terms.push((monomial, c.clone()));
    }
    Some(terms.into_iter().collect())
}

fn pure_power(variables: usize, variable: usize, degree: u32) -> Monomial {
    (0..variables)
        .map(|v| if v == variable { degree } else { 0 })
        .collect()
}
