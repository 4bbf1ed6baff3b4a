//! From the cup products of the monomial forms to M₁, M₂ and Frobenius (Method 2.10).

use super::basis::{Basis, divided};
use super::bounds::Bounds;
use super::model::Model;
use crate::algebra::Matrix;
use crate::error::{Error, Result};
use crate::zeta::FrobeniusMatrix;

/// In the integral basis.
pub struct CupProducts<'a> {
    pub m_1: Matrix,
    pub m_2: Matrix,
    m_1_inverse: Matrix,
    frobenius: Matrix,
    basis: &'a Basis,
    /// p^shift times the cup product of each form of the basis with the image of each monomial form.
    with_images: Matrix,
    bounds: &'a Bounds,
}

pub struct Reported {
    pub frobenius: FrobeniusMatrix,
    pub pairing: FrobeniusMatrix,
}

impl<'a> CupProducts<'a> {
    /// Entry (i, j) of `image_pairing` is p^shift times the cup product of monomial form i with the image of the j-th.
    ///
    /// Checks that Fᵀ·M₁·F = p·σ(M₁).
    pub fn new(basis: &'a Basis, image_pairing: &Matrix, bounds: &'a Bounds) -> Result<Self> {
        let unscaled = |matrix: Matrix| divided(&matrix, bounds.shift, bounds.product_digits);
        let rows = basis.forms.transposed();
        let with_images = &rows * image_pairing;
        let m_1 = unscaled(&rows * &basis.monomial_pairing * &basis.forms)?;
        let m_2 = unscaled(&with_images * &basis.forms.frobenius())?;
        let m_1_inverse = m_1
            .inverse()
            .ok_or_else(|| Error::internal("the cup product is not perfect"))?;
        let frobenius = &m_1_inverse * &m_2;

        let expected = m_1.with_words(m_1.ring().times_p_power(m_1.frobenius().words(), 1));
        if &frobenius.transposed() * &m_1 * &frobenius != expected {
            return Err(Error::internal(
                "Frobenius does not scale the cup product by p",
            ));
        }
        Ok(Self {
            m_1,
            m_2,
            m_1_inverse,
            frobenius,
            basis,
            with_images,
            bounds,
        })
    }

    /// In Kedlaya's basis if the model has it, which is that of the monomial forms, and otherwise in the integral one.
    pub fn in_reported_basis(&self, model: &Model) -> Result<Reported> {
        let Bounds {
            shift,
            denominators,
            product_digits,
            ..
        } = *self.bounds;
        let reported = |scaled: &Matrix| {
            FrobeniusMatrix::new(scaled, denominators, product_digits - denominators)
        };
        if !model.has_kedlaya_basis() {
            return Ok(Reported {
                frobenius: reported(&self.frobenius),
                pairing: reported(&self.m_1),
            });
        }
        let rescaled = |matrix: &Matrix| divided(matrix, shift - denominators, product_digits);
        let integral_coordinates = &self.m_1_inverse * &rescaled(&self.with_images)?;
        let frobenius = self.basis.forms.convert(self.m_1.ring()) * &integral_coordinates;
        Ok(Reported {
            frobenius: reported(&frobenius),
            pairing: reported(&rescaled(&self.basis.monomial_pairing)?),
        })
    }
}
