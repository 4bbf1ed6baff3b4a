//! Jacobi sums by the formula of Gross and Koblitz, and the polynomial of an orbit of them.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive, Zero};

use super::bounds;
use super::equation::{Characters, DiagonalEquation, GaloisOrbit};
use crate::algebra::Poly;
use crate::arith::{Element, Ring};
use crate::error::{Error, Result};

pub struct JacobiSums<'a> {
    equation: &'a DiagonalEquation,
    /// Z_q, to the working precision.
    ring: Ring,
    level: u64,
    /// Γ(j/L), and its inverse.
    gamma: &'a [Element],
    gamma_inverses: Vec<Element>,
    /// The Teichmüller lifts of a_i/b, or of a_i if b = 0.
    ratios: Vec<Element>,
}

impl<'a> JacobiSums<'a> {
    pub fn new(equation: &'a DiagonalEquation, ring: &Ring, gamma: &'a [Element]) -> Self {
        let field = &equation.ring;
        let scale = field
            .inverse(&equation.constant)
            .unwrap_or_else(|| field.one());
        let ratio = |a: &Element| ring.teichmuller(&ring.convert(field, &field.mul(a, &scale)));
        let inverse = |value: &Element| {
            ring.base()
                .inverse(value)
                .expect("the gamma function is a unit")
        };
        Self {
            equation,
            ring: ring.clone(),
            level: equation.level(),
            gamma,
            gamma_inverses: gamma.iter().map(inverse).collect(),
            ratios: equation.coefficients.iter().map(ratio).collect(),
        }
    }

    /// ∏ (1 − λ·T^m) over the orbit's eigenvalues λ, which are those of F_(q^m).
    pub fn polynomial(&self, orbit: &GaloisOrbit) -> Result<Vec<BigInt>> {
        let ring = &self.ring;
        let factor = |characters| {
            Poly::from_coefficients(
                ring,
                [ring.one(), ring.neg(&self.eigenvalue(characters, orbit))],
            )
        };
        let factors: Vec<Poly> = orbit.representatives.iter().map(factor).collect();
        let product = Poly::product(ring, &factors).inflated(orbit.length);
        let bound = bounds::coefficient_bound(self.equation, orbit);
        (0..=orbit.size())
            .map(|i| self.integer(&product.coefficient(i), &bound))
            .collect()
    }

    /// ∏ χ_i(b/a_i) · ∏ G(χ_i) / G(∏ χ_i), where G is minus the Gauss sum over F_Q. If ∏ χ_i is trivial, Q divides instead.
    ///
    /// With π^(p−1) = −p, Gross and Koblitz give G(α) = ∏ π^((p−1)·⟨p^i·α⟩)·Γ(⟨p^i·α⟩) over 0 ≤ i < log_p Q.
    fn eigenvalue(&self, characters: &Characters, orbit: &GaloisOrbit) -> Element {
        let base = self.ring.base();
        let p = (self.ring.p() % self.level)
            .to_u64()
            .expect("it is below L");
        let absolute_degree = orbit.length * self.ring.degree();
        let mut unit = base.one();
        let mut carries = 0;
        let mut conjugate = characters.clone();
        for _ in 0..absolute_degree {
            for &numerator in &conjugate.numerators {
                unit = base.mul(&unit, &self.gamma[numerator as usize]);
            }
            unit = base.mul(
                &unit,
                &self.gamma_inverses[conjugate.sum(self.level) as usize],
            );
            carries += conjugate.numerators.iter().sum::<u64>() / self.level;
            conjugate = conjugate.times(p, self.level);
        }
        let signed = if carries % 2 == 1 {
            base.neg(&unit)
        } else {
            unit
        };
        let valuation = carries as u32
            - if orbit.is_balanced {
                absolute_degree as u32
            } else {
                0
            };
        let jacobi_sum = self.ring.embed(&base.times_p_power(&signed, valuation));
        self.ring.mul(
            &jacobi_sum,
            &self.character_values(characters, orbit.length),
        )
    }

    /// ∏ χ_i(b/a_i) = ∏ ω(a_i/b)^(α_i·(Q − 1)), where the exponents count modulo q − 1.
    fn character_values(&self, characters: &Characters, length: usize) -> Element {
        let q = self.ring.field().order();
        let units_of_extension = q.pow(length as u32) - 1u32;
        let value = |(ratio, &numerator): (&Element, &u64)| {
            let exponent: BigUint = &units_of_extension * numerator / self.level % (&q - 1u32);
            self.ring.pow(ratio, &exponent)
        };
        self.ratios
            .iter()
            .zip(&characters.numerators)
            .map(value)
            .fold(self.ring.one(), |product, value| {
                self.ring.mul(&product, &value)
            })
    }

    /// The integer of at most `bound` that an element is congruent to.
    fn integer(&self, element: &[u32], bound: &BigInt) -> Result<BigInt> {
        let coordinates = self.ring.coordinates(element);
        let modulus = BigInt::from(self.ring.characteristic().clone());
        let residue = BigInt::from(coordinates[0].clone());
        let centred = if &residue * 2 > modulus {
            residue - modulus
        } else {
            residue
        };
        if centred.abs() > *bound || !coordinates[1..].iter().all(Zero::is_zero) {
            return Err(Error::internal(
                "conjugate Jacobi sums have no polynomial over Z",
            ));
        }
        Ok(centred)
    }
}
