//! Frobenius on the primitive cohomology of a nondegenerate hypersurface in a torus, from top to bottom.

use super::basis::Basis;
use super::bounds::{Accuracy, Bounds, Setting};
use super::cone::Cone;
use super::forest::Forest;
use super::images::Images;
use super::reduction::Reduction;
use super::series::Series;
use super::{jacobian, steps};
use crate::algebra::exact::ExactPolynomial;
use crate::algebra::polytope::Polytope;
use crate::arith::{Element, Field, Ring};
use crate::error::Result;
use crate::method::shared::declined;
use crate::observer::Observer;
use crate::zeta::{Congruence, FrobeniusMatrix, WeilShape, congruences};

/// A polynomial without terms that vanish modulo p, and its Newton polytope.
pub struct Laurent<'a> {
    pub polynomial: &'a ExactPolynomial,
    pub polytope: &'a Polytope,
    pub setting: Setting,
}

/// The cohomology of the complement of the hypersurface, at the working precision.
pub struct Cohomology<'a> {
    pub bounds: Bounds,
    pub basis: Basis,
    cone: Cone<'a>,
    ring: Ring,
    f: Vec<Element>,
    reductions: Vec<Reduction>,
}

/// Φ·(1 + p^`relative`·E), for Frobenius Φ and an integral matrix E.
pub struct Approximation {
    matrix: FrobeniusMatrix,
    relative: u32,
    accuracy: Accuracy,
}

impl<'a> Cohomology<'a> {
    /// Where the primitive part has this `shape`. Declines if the polynomial is degenerate.
    pub fn new(laurent: &Laurent<'a>, shape: &WeilShape, accuracy: Accuracy) -> Result<Self> {
        let mut gap = 0;
        loop {
            let cone = Cone::new(laurent.polytope);
            let bounds = Bounds::new(laurent.setting, cone.top_degree(), accuracy, gap);
            let cohomology = Self::within(laurent, &shape.field, shape.degree(), cone, bounds)?;
            if cohomology.basis.gap <= gap {
                return Ok(cohomology);
            }
            gap = cohomology.basis.gap;
        }
    }

    fn within(
        laurent: &Laurent,
        field: &Field,
        rank: usize,
        cone: Cone<'a>,
        bounds: Bounds,
    ) -> Result<Self> {
        let ring = Ring::new(field, bounds.working());
        let coefficients = laurent.polynomial.terms.values();
        let f: Vec<Element> = coefficients.map(|c| c.to_ring(&ring)).collect();
        let mut reductions = Vec::new();
        for coset in &cone.cosets {
            let layers = jacobian::layers(&ring, &f, &cone, coset);
            let layers = layers.ok_or_else(|| declined(steps::DEGENERATE))?;
            reductions.push(Reduction::new(&ring, laurent.setting.dimension, layers));
        }
        let basis = Basis::new(&ring, &cone, &reductions, rank);
        Ok(Self {
            bounds,
            basis: basis.ok_or_else(|| declined(steps::NO_BASIS))?,
            cone,
            ring,
            f,
            reductions,
        })
    }

    pub fn frobenius(&self, observer: &mut Observer) -> Result<Approximation> {
        let Self {
            bounds,
            basis,
            cone,
            ring,
            f,
            reductions,
        } = self;
        let forms = &basis.monomials;
        observer.stage(steps::EXPANDING);
        let series = Series::new(ring, cone.polytope, f, forms, bounds);
        let support = series.support();
        observer.show(steps::series(bounds, support.len()));

        observer.stage(steps::REDUCING);
        let forest = Forest::new(cone, &support);
        observer.show(steps::reduction(bounds, &forest, reductions));
        let images = Images::new(bounds.p, cone, reductions, &series, forms.len(), &forest);
        let images = images.reduce(observer)?;

        let scaled = basis.coordinates(&images)?.transposed();
        Ok(Approximation {
            matrix: FrobeniusMatrix::new(
                &scaled,
                bounds.scale + basis.gap,
                bounds.accuracy.absolute,
            ),
            relative: bounds.relative,
            accuracy: bounds.accuracy,
        })
    }
}

impl Approximation {
    /// The digits of Φ that are proved. The error is p^`relative`·Φ·E, and Φ has the same denominators.
    pub fn proved(&self) -> Result<FrobeniusMatrix> {
        let FrobeniusMatrix { scaled, shift } = &self.matrix;
        let wanted = self.accuracy.relative;
        let digits = wanted.min(self.relative.saturating_sub(*shift));
        if digits == 0 || digits < wanted && self.accuracy.is_chosen {
            return Err(declined(steps::DENOMINATORS));
        }
        Ok(FrobeniusMatrix::new(scaled, *shift, digits))
    }

    /// What the relative error proves of a_1, a_2, …, where that is more than the proved digits do.
    ///
    /// The k-th exterior power of Φ is divisible by p^(H_k), for H_k the sum of the k least elementary valuations.
    /// So its error is divisible by p^(H_k + r), and that of a product of n conjugates by p^(n·H_k + r).
    pub fn congruences(&self, shape: &WeilShape) -> Result<Option<Vec<Congruence>>> {
        if self.matrix.shift > 0 || self.relative >= self.matrix.precision() {
            return Ok(None);
        }
        let mut congruences = congruences(&self.matrix, shape)?;
        let valuations = self.matrix.scaled.elementary_valuations();
        let mut digits = self.relative;
        for (congruence, valuation) in congruences.iter_mut().zip(valuations) {
            digits += valuation * shape.field.degree() as u32;
            congruence.modulus = shape.field.p.pow(digits).min(congruence.modulus.clone());
            congruence.residue %= &congruence.modulus;
        }
        Ok(Some(congruences))
    }
}
