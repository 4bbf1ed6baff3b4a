//! A diagonal equation, and the tuples of characters that its Jacobi sums belong to.

use std::collections::BTreeSet;

use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::algebra::multivariate::Multivariate;
use crate::arith::{Element, Ring};

/// a₁x₁^n₁ + … + a_r·x_r^n_r = b, over F_q.
pub struct DiagonalEquation {
    pub ring: Ring,
    pub coefficients: Vec<Element>,
    /// The n_i without their factors p, which change no count.
    pub exponents: Vec<u64>,
    pub constant: Element,
}

/// A character of order dividing n_i for each i, none trivial, as the fractions α_i = `numerators[i]`/L in (0, 1).
///
/// L is the least common multiple of the n_i. Over F_Q, α stands for the power −α·(Q − 1) of the Teichmüller character.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Characters {
    pub numerators: Vec<u64>,
}

/// The tuples u·α for the units u modulo L. Their Jacobi sums are conjugate over Q.
pub struct GaloisOrbit {
    /// One tuple of each orbit under α ↦ q·α.
    pub representatives: Vec<Characters>,
    /// The length m of each such orbit. The characters are those of F_(q^m).
    pub length: usize,
    /// Whether the product of the characters is trivial.
    pub is_balanced: bool,
}

impl DiagonalEquation {
    /// `polynomial` = 0, if each variable has one term and there are at least two.
    pub fn recognise(polynomial: &Multivariate) -> Option<Self> {
        let ring = polynomial.ring();
        let p = ring.p().to_u64().unwrap_or(u64::MAX);
        let mut coefficients = Vec::new();
        let mut exponents = Vec::new();
        for variable in 0..polynomial.variables() {
            let mut terms = polynomial
                .terms()
                .filter(|(monomial, _)| monomial[variable] > 0);
            let (monomial, c) = terms.next().filter(|_| terms.next().is_none())?;
            if monomial.iter().sum::<u32>() != monomial[variable] {
                return None;
            }
            let mut exponent = u64::from(monomial[variable]);
            while exponent % p == 0 {
                exponent /= p;
            }
            coefficients.push(c.clone());
            exponents.push(exponent);
        }
        let constant = ring.neg(&polynomial.constant_term());
        (exponents.len() >= 2).then(|| Self {
            ring: ring.clone(),
            coefficients,
            exponents,
            constant,
        })
    }

    pub fn is_homogeneous(&self) -> bool {
        self.ring.is_zero(&self.constant)
    }

    /// L. The number of tuples is small.
    pub fn level(&self) -> u64 {
        self.exponents
            .iter()
            .fold(1, |level, exponent| level.lcm(exponent))
    }

    pub fn tuple_count(&self) -> f64 {
        self.exponents.iter().map(|&n| (n - 1) as f64).product()
    }

    /// The orbits that count: all of them, or if b = 0 the balanced ones.
    pub fn orbits(&self) -> Vec<GaloisOrbit> {
        let level = self.level();
        let q = (self.ring.field().order() % level)
            .to_u64()
            .expect("it is below L");
        let mut left = self.tuples();
        let mut orbits = Vec::new();
        while let Some(first) = left.first().cloned() {
            let mut orbit = GaloisOrbit {
                representatives: Vec::new(),
                length: 0,
                is_balanced: first.sum(level) == 0,
            };
            for mut member in (1..level)
                .filter(|u| u.gcd(&level) == 1)
                .map(|u| first.times(u, level))
            {
                if !left.contains(&member) {
                    continue;
                }
                orbit.representatives.push(member.clone());
                orbit.length = 0;
                while left.remove(&member) {
                    member = member.times(q, level);
                    orbit.length += 1;
                }
            }
            if orbit.is_balanced || !self.is_homogeneous() {
                orbits.push(orbit);
            }
        }
        orbits
    }

    fn tuples(&self) -> BTreeSet<Characters> {
        let level = self.level();
        let mut tuples = vec![Vec::new()];
        for &n in &self.exponents {
            let longer = |tuple: &Vec<u64>| {
                (1..n)
                    .map(|j| [&tuple[..], &[j * (level / n)]].concat())
                    .collect::<Vec<_>>()
            };
            tuples = tuples.iter().flat_map(longer).collect();
        }
        tuples
            .into_iter()
            .map(|numerators| Characters { numerators })
            .collect()
    }
}

impl Characters {
    pub fn times(&self, factor: u64, level: u64) -> Self {
        Self {
            numerators: self
                .numerators
                .iter()
                .map(|numerator| numerator * factor % level)
                .collect(),
        }
    }

    /// The numerator of the product of the characters.
    pub fn sum(&self, level: u64) -> u64 {
        self.numerators.iter().sum::<u64>() % level
    }
}

impl GaloisOrbit {
    /// The number of its tuples, which is the degree of its polynomial.
    pub fn size(&self) -> usize {
        self.representatives.len() * self.length
    }

    /// Its eigenvalues have absolute value q^(weight/2).
    pub fn weight(&self) -> u32 {
        let variables = self.representatives[0].numerators.len() as u32;
        if self.is_balanced {
            variables - 2
        } else {
            variables - 1
        }
    }
}
