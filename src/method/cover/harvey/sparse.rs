//! Frobenius with few terms (Harvey, Proposition 4.1).
//!
//! With R = f^σ(x^p)/f^p ≡ 1 for each factor f, the product of the R^(−b) is modulo p^N a polynomial of total degree
//! below N in the R − 1, and so in the R.

use crate::algebra::Poly;
use crate::arith::Element;
use crate::method::cover::{Block, Eigenspace};

/// ε: the forms that Frobenius is applied to are x^i·dx/(s^ε·w), for i < d − 1.
///
/// If the cover is unramified at infinity, ε = 1 keeps their images free of poles there, where a step would divide by 0.
pub fn extra_pole(block: &Block) -> u32 {
    block.logarithmic_form().is_some().into()
}

/// The image of form i has the term x^(p(i+1)−1)·G(x^p)·dx·∏ f^(−p(α + k)), with one level k for each factor.
pub struct Term {
    pub levels: Vec<u32>,
    /// G, which is divisible by p.
    pub numerator: Poly,
}

pub struct SparseFrobenius {
    /// In the lexicographic order of their levels, which run from ε up.
    pub terms: Vec<Term>,
}

impl SparseFrobenius {
    pub fn new(space: &Eigenspace, digits: u32) -> Self {
        let (ring, extra, n) = (&space.ring, extra_pole(&space.block), digits as usize);
        // Each partial term carries its coefficient as a series in z, whose exponent is the degree in the R − 1.
        let scale = Poly::constant(ring, &ring.times_p_power(&space.frobenius_constant(), 1));
        let mut partial = vec![(
            Term {
                levels: Vec::new(),
                numerator: scale,
            },
            Poly::one(ring),
        )];
        for (f, alpha) in space.factors.iter().zip(space.exponents()) {
            let (twisted, coefficients) = (
                f.frobenius(),
                coefficient_series(space, &ring.add(&alpha, &ring.int(extra.into())), n),
            );
            let mut extended = Vec::new();
            for (term, weight) in partial {
                let used: u32 = term.levels.iter().map(|level| level - extra).sum();
                let numerators =
                    std::iter::successors(Some(term.numerator), |g| Some(g * &twisted));
                for ((level, coefficient), numerator) in (extra..extra + digits - used)
                    .zip(&coefficients)
                    .zip(numerators)
                {
                    extended.push((
                        Term {
                            levels: [&term.levels[..], &[level]].concat(),
                            numerator,
                        },
                        weight.mul_low(coefficient, n),
                    ));
                }
            }
            partial = extended;
        }
        let finish = |(term, weight): (Term, Poly)| Term {
            numerator: term.numerator.scale(&weight.evaluate(&ring.one())),
            ..term
        };
        Self {
            terms: partial.into_iter().map(finish).collect(),
        }
    }
}

/// For each k < `len`, the coefficient of R^k in Σ C(−b, l)·z^l·(R − 1)^l over l < `len`.
fn coefficient_series(space: &Eigenspace, b: &[u32], len: usize) -> Vec<Poly> {
    let ring = &space.ring;
    let (mut binomial, mut power, mut by_degree) = (ring.one(), Poly::one(ring), Vec::new());
    for l in 0..len as i64 {
        by_degree.push(power.scale(&binomial));
        let ratio = ring.mul(
            &ring.add(b, &ring.int(l)),
            &ring
                .inverse(&ring.int(-l - 1))
                .expect("p is above the precision"),
        );
        (binomial, power) = (
            ring.mul(&binomial, &ratio),
            power * &Poly::from_ints(ring, &[-1, 1]),
        );
    }
    (0..len)
        .map(|k| Poly::from_coefficients(ring, by_degree.iter().map(|poly| poly.coefficient(k))))
        .collect()
}

impl Term {
    /// The exponents β = p(α + k) of the factors in the denominator.
    pub fn exponents(&self, space: &Eigenspace) -> Vec<Element> {
        self.levels
            .iter()
            .enumerate()
            .map(|(branch, &level)| exponent(space, branch, level))
            .collect()
    }
}

/// p(α + `level`) for one factor.
pub fn exponent(space: &Eigenspace, branch: usize, level: u32) -> Element {
    let numerator = space.block.branches[branch].exponent + space.block.r * u64::from(level);
    space
        .ring
        .times_p_power(&space.fraction(numerator as i64), 1)
        .into()
}
