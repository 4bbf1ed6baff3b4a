//! A zeta function as a product of powers of polynomials, sorted by the weight of their roots.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::algebra::integer_poly;
use crate::zeta::{from_power_sums, power_sums};

/// The largest degree of a polynomial that is made for a product of sets.
const LARGEST_PRODUCT_DEGREE: usize = 400;

/// A polynomial with constant term 1, to a power. Its inverse roots have absolute value q^(`weight`/2).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    pub weight: u32,
    pub polynomial: Vec<BigInt>,
    pub exponent: i64,
}

/// The product of its factors. No two have the same polynomial, and none is 1.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Zeta {
    factors: Vec<Factor>,
}

impl Zeta {
    pub fn of_factors(factors: impl IntoIterator<Item = Factor>) -> Self {
        let mut zeta = Self::default();
        factors.into_iter().for_each(|factor| zeta.multiply(factor));
        zeta
    }

    /// 1/(1 − T).
    pub fn of_point() -> Self {
        Self::of_factors([Factor {
            weight: 0,
            polynomial: vec![1.into(), (-1).into()],
            exponent: -1,
        }])
    }

    /// Of a projective variety whose cohomology is that of a projective space, but for `l_polynomial` in the middle.
    pub fn of_variety(q: &BigInt, dimension: u32, l_polynomial: &[BigInt]) -> Self {
        let exponent = if dimension % 2 == 1 { 1 } else { -1 };
        let middle = Self::of_factors([Factor {
            weight: dimension,
            polynomial: l_polynomial.to_vec(),
            exponent,
        }]);
        (0..=dimension).fold(middle, |zeta, i| {
            zeta.times(&Self::of_point().twisted(q, i), 1)
        })
    }

    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    fn multiply(&mut self, factor: Factor) {
        match self
            .factors
            .iter_mut()
            .find(|known| known.polynomial == factor.polynomial)
        {
            Some(known) => known.exponent += factor.exponent,
            None => self.factors.push(factor),
        }
        self.factors
            .retain(|factor| factor.exponent != 0 && factor.polynomial.len() > 1);
    }

    /// Times a power of `other`.
    pub fn times(mut self, other: &Self, power: i64) -> Self {
        for factor in &other.factors {
            self.multiply(Factor {
                exponent: factor.exponent * power,
                ..factor.clone()
            });
        }
        self
    }

    /// Z(q^`dimension`·T), the zeta function of the product with an affine space.
    pub fn twisted(&self, q: &BigInt, dimension: u32) -> Self {
        let scale = q.pow(dimension);
        Self::of_factors(self.factors.iter().map(|factor| {
            let scales = std::iter::successors(Some(BigInt::one()), |power| Some(power * &scale));
            let polynomial = factor
                .polynomial
                .iter()
                .zip(scales)
                .map(|(c, scale)| c * scale)
                .collect();
            Factor {
                weight: factor.weight + 2 * dimension,
                polynomial,
                exponent: factor.exponent,
            }
        }))
    }

    /// Z(T^`degree`).
    pub fn restricted(&self, degree: usize) -> Self {
        Self::of_factors(self.factors.iter().map(|factor| {
            let mut polynomial = vec![BigInt::zero(); (factor.polynomial.len() - 1) * degree + 1];
            polynomial
                .iter_mut()
                .step_by(degree)
                .zip(&factor.polynomial)
                .for_each(|(slot, c)| slot.clone_from(c));
            Factor {
                polynomial,
                ..factor.clone()
            }
        }))
    }

    /// From that of a cone, which is a vertex and a line less a point above each point of its base.
    pub fn of_base_of_cone(&self, q: &BigInt) -> Self {
        let mut rest = self.clone().times(&Self::of_point(), -1).in_lowest_terms();
        let mut base = Self::default();
        let top_weight = rest.factors.last().map_or(0, |factor| factor.weight);
        for weight in 0..top_weight {
            let layer = Self::of_factors(
                rest.factors
                    .iter()
                    .filter(|factor| factor.weight == weight)
                    .cloned(),
            );
            rest = rest
                .times(&layer, -1)
                .times(&layer.twisted(q, 1), 1)
                .in_lowest_terms();
            base = base.times(&layer, -1);
        }
        base
    }

    /// That of the product of two sets, whose eigenvalues multiply. `None` if it is too large.
    pub fn of_product(&self, other: &Self) -> Option<Self> {
        let mut product = Self::default();
        for (left, right) in self
            .factors
            .iter()
            .flat_map(|left| other.factors.iter().map(move |right| (left, right)))
        {
            let degree = (left.polynomial.len() - 1) * (right.polynomial.len() - 1);
            let exponent = left
                .exponent
                .checked_mul(-right.exponent)
                .filter(|exponent| exponent.abs() < i64::from(i32::MAX))?;
            if degree > LARGEST_PRODUCT_DEGREE {
                return None;
            }
            let [s, t] = [left, right].map(|factor| power_sums(&factor.polynomial, degree));
            let sums: Vec<BigInt> = s.iter().zip(&t).map(|(s, t)| s * t).collect();
            product.multiply(Factor {
                weight: left.weight + right.weight,
                polynomial: from_power_sums(&sums)?,
                exponent,
            });
        }
        Some(product)
    }

    /// The numbers of points over F_q, …, F_(q^`extensions`).
    pub fn counts(&self, extensions: usize) -> Vec<BigInt> {
        let mut counts = vec![BigInt::zero(); extensions];
        for factor in &self.factors {
            for (count, sum) in counts
                .iter_mut()
                .zip(power_sums(&factor.polynomial, extensions))
            {
                *count -= sum * factor.exponent;
            }
        }
        counts
    }

    /// With nothing in common above and below, by rising weight. Only factors of one weight can share a root.
    pub fn in_lowest_terms(mut self) -> Self {
        while let Some((pair, common)) = self.common_divisor() {
            let both = pair.map(|place| self.factors[place].clone());
            for factor in both {
                let quotient = reversed(
                    &integer_poly::exact_quotient(&reversed(&factor.polynomial), &common)
                        .expect("a gcd divides"),
                );
                self.multiply(Factor {
                    exponent: -factor.exponent,
                    ..factor.clone()
                });
                self.multiply(Factor {
                    polynomial: quotient,
                    ..factor
                });
                self.multiply(Factor {
                    polynomial: reversed(&common),
                    ..factor
                });
            }
        }
        self.factors
            .sort_by_key(|factor| (factor.weight, factor.polynomial.len()));
        self
    }

    /// The places of a factor above and one below that share a divisor, and that divisor with its coefficients reversed.
    fn common_divisor(&self) -> Option<([usize; 2], Vec<BigInt>)> {
        let places = || 0..self.factors.len();
        places()
            .flat_map(|above| places().map(move |below| [above, below]))
            .find_map(|pair| {
                let [above, below] = pair.map(|place| &self.factors[place]);
                if above.exponent < 0 || below.exponent > 0 || above.weight != below.weight {
                    return None;
                }
                let common =
                    integer_poly::gcd(&reversed(&above.polynomial), &reversed(&below.polynomial));
                (common.len() > 1).then_some((pair, common))
            })
    }

    /// The degrees of the numerator and the denominator together.
    pub fn total_degree(&self) -> u64 {
        self.factors
            .iter()
            .map(|factor| (factor.polynomial.len() as u64 - 1) * factor.exponent.unsigned_abs())
            .sum()
    }

    pub fn numerator(&self) -> Vec<BigInt> {
        self.multiplied_out(1)
    }

    pub fn denominator(&self) -> Vec<BigInt> {
        self.multiplied_out(-1)
    }

    fn multiplied_out(&self, sign: i64) -> Vec<BigInt> {
        let side = self
            .factors
            .iter()
            .filter(|factor| factor.exponent.signum() == sign);
        side.fold(vec![BigInt::one()], |product, factor| {
            integer_poly::mul(&product, &power(&factor.polynomial, factor.exponent.abs()))
        })
    }
}

fn reversed(polynomial: &[BigInt]) -> Vec<BigInt> {
    polynomial.iter().rev().cloned().collect()
}

/// g = f^e for an f with constant term 1, from f·g′ = e·f′·g (Euler).
fn power(f: &[BigInt], e: i64) -> Vec<BigInt> {
    if e == 1 {
        return f.to_vec();
    }
    let mut g = vec![BigInt::one()];
    for k in 1..=(f.len() as i64 - 1) * e {
        let terms = (1..).zip(&f[1..]).zip(g.iter().rev());
        let sum: BigInt = terms
            .map(|((i, f_i), earlier)| f_i * earlier * (e * i - (k - i)))
            .sum();
        g.push(sum / k);
    }
    g
}
