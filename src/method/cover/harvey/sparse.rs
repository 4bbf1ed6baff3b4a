//! Frobenius with few terms (Harvey, Proposition 4.1).
//!
//! With R = f^σ(x^p)/f^p ≡ 1 for each factor f, the product of the R^(−b) is modulo p^N a polynomial of total degree
//! below N in the R − 1, and so in the R.

use super::bounds::extra_pole;
use crate::algebra::{Matrix, Poly};
use crate::arith::{Element, Ring};
use crate::error::{Error, Result};
use crate::method::cover::eigenspace::Eigenspace;
use crate::method::cover::reduction::Reduction;
use crate::observer::{Observer, Span};

/// The image of form i has the term x^(p(i+1)−1)·G(x^p)·dx·∏ f^(−p(α + k)), with one level k for each factor.
pub struct Term {
    pub levels: Vec<u32>,
    /// G, which is divisible by p.
    pub numerator: Poly,
}

/// A term with the levels of the first few factors.
struct PartialTerm {
    term: Term,
    /// Its coefficient, as a series in z whose exponent is the degree in the R − 1.
    coefficient: Poly,
}

/// Frobenius on the forms x^i·dx/(s^ε·w) of one block.
pub struct SparseFrobenius {
    pub space: Eigenspace,
    /// In the lexicographic order of their levels, which run from ε up.
    pub terms: Vec<Term>,
}

impl SparseFrobenius {
    pub fn new(space: Eigenspace, digits: u32) -> Self {
        let ring = &space.ring;
        let least_level = extra_pole(&space.block);
        let scale = ring.times_p_power(&space.frobenius_constant(), 1);
        let mut partial = vec![PartialTerm {
            term: Term {
                levels: Vec::new(),
                numerator: Poly::constant(ring, &scale),
            },
            coefficient: Poly::one(ring),
        }];
        for (f, alpha) in space.factors.iter().zip(space.exponents()) {
            let b = ring.add(&alpha, &ring.int(least_level.into()));
            let coefficients = coefficient_series(ring, &b, digits as usize);
            let twisted = f.frobenius();
            let extend = |term: PartialTerm| term.extended(&twisted, &coefficients, least_level);
            partial = partial.into_iter().flat_map(extend).collect();
        }
        let terms = partial.into_iter().map(PartialTerm::finished).collect();
        Self { space, terms }
    }

    /// From the images of the x^i·dx/(s^ε·w), as rows, to those of the block's basis on the projective curve.
    pub fn images_of_basis(&self, images: &Matrix, observer: &mut Observer) -> Result<Matrix> {
        let space = &self.space;
        let ring = &space.ring;
        let d = space.block.degree();
        let (Some(logarithmic), Some(residues)) = (space.block.logarithmic_form(), &space.residues)
        else {
            return Ok(images.clone());
        };

        // Both as columns, in the x^i·dx/w.
        let mut basis = Matrix::zero(ring, d - 1, d - 2);
        for (j, i) in space.block.basis().enumerate() {
            basis.set(i, j, &ring.one());
            basis.set(
                logarithmic,
                j,
                &ring.neg(&residues[i * ring.width()..][..ring.width()]),
            );
        }
        let reduction = Reduction::new(space, 1, 0);
        let mut reduced = Vec::new();
        for i in 0..d - 1 {
            let pole = &mut Poly::monomial(ring, i).padded(d);
            reduced.extend(reduction.reduce(
                &Poly::zero(ring),
                pole,
                &mut observer.during(Span::END),
            )?);
        }
        let raised_forms = Matrix::new(ring, d - 1, d - 1, reduced).transposed();

        let combinations = raised_forms
            .solve(&basis)
            .ok_or_else(|| Error::internal("the forms with a raised pole do not span the block"))?;
        Ok(combinations.transposed().frobenius() * images)
    }
}

impl PartialTerm {
    /// The terms with one more factor f, from f^σ and its `coefficient_series`, as far as the total degree allows.
    fn extended(self, twisted: &Poly, coefficients: &[Poly], least_level: u32) -> Vec<Self> {
        let digits = coefficients.len();
        let degree: u32 = self
            .term
            .levels
            .iter()
            .map(|level| level - least_level)
            .sum();
        let mut numerator = self.term.numerator;
        let mut terms = Vec::new();
        for (level, coefficient) in (least_level..).zip(&coefficients[..digits - degree as usize]) {
            if level > least_level {
                numerator = numerator * twisted;
            }
            terms.push(Self {
                term: Term {
                    levels: [&self.term.levels[..], &[level]].concat(),
                    numerator: numerator.clone(),
                },
                coefficient: self.coefficient.mul_low(coefficient, digits),
            });
        }
        terms
    }

    /// Puts z = 1.
    fn finished(self) -> Term {
        let coefficient = self.coefficient.evaluate(&self.coefficient.ring().one());
        Term {
            numerator: self.term.numerator.scale(&coefficient),
            levels: self.term.levels,
        }
    }
}

/// For each k < `len`, the coefficient of R^k in Σ C(−b, l)·z^l·(R − 1)^l over l < `len`.
fn coefficient_series(ring: &Ring, b: &[u32], len: usize) -> Vec<Poly> {
    let r_minus_one = Poly::from_ints(ring, &[-1, 1]);
    let mut binomial = ring.one();
    let mut power = Poly::one(ring);
    let mut by_degree = Vec::new();
    for l in 0..len as i64 {
        by_degree.push(power.scale(&binomial));
        let reciprocal = ring
            .inverse(&ring.int(-l - 1))
            .expect("p is above the precision");
        binomial = ring.mul(
            &binomial,
            &ring.mul(&ring.add(b, &ring.int(l)), &reciprocal),
        );
        power = power * &r_minus_one;
    }
    let series =
        |k| Poly::from_coefficients(ring, by_degree.iter().map(|poly| poly.coefficient(k)));
    (0..len).map(series).collect()
}

impl Term {
    /// The exponents β = p(α + k) of the factors in the denominator.
    pub fn exponents(&self, space: &Eigenspace) -> Vec<Element> {
        let levels = self.levels.iter().enumerate();
        levels
            .map(|(branch, &level)| exponent(space, branch, level))
            .collect()
    }
}

/// p(α + `level`) for one factor.
pub fn exponent(space: &Eigenspace, branch: usize, level: u32) -> Element {
    space
        .ring
        .times_p_power(&exponent_over_p(space, branch, level), 1)
        .into()
}

/// α + `level` for one factor.
pub fn exponent_over_p(space: &Eigenspace, branch: usize, level: u32) -> Element {
    let numerator = space.block.branches[branch].exponent + space.block.r * u64::from(level);
    space.fraction(numerator as i64)
}
