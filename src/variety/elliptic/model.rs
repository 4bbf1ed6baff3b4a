//! The elliptic curve that a curve of genus 1 becomes, once one of its points is taken for the origin.

use super::jacobian;
use super::weierstrass::Weierstrass;
use crate::algebra::Bivariate;
use crate::arith::Ring;
use crate::variety::artin_schreier::ArtinSchreierModel;
use crate::variety::curve::Curve;

pub struct EllipticModel {
    pub curve: Weierstrass,
    /// The places of x and y among the variables of the plane curve, if that is this very equation.
    pub coordinates: Option<[usize; 2]>,
}

impl EllipticModel {
    /// For a curve of genus 1 that is a cyclic cover of a coordinate line, or quadratic over one.
    pub fn of(curve: &Curve) -> Option<Self> {
        if curve.genus != 1 {
            return None;
        }
        let mut as_typed = [[0, 1], [1, 0]].into_iter();
        if let Some(model) = as_typed.find_map(|places| Self::as_typed(curve, places)) {
            return Some(model);
        }
        let jacobian = match ArtinSchreierModel::of(curve) {
            Some(model) => jacobian::of_double_cover(&model.h, &model.f),
            None => curve.covers.iter().find_map(jacobian::of_cover)?,
        };
        Some(Self {
            curve: jacobian,
            coordinates: None,
        })
    }

    /// The same, by way of a plainer model if need be.
    pub fn of_any_model(curve: &Curve) -> Option<Self> {
        if curve.genus != 1 {
            return None;
        }
        Self::of(curve).or_else(|| {
            // Dropping a p-th power may change j to a conjugate.
            if curve.field.degree() > 1 && curve.deflated().is_some() {
                return None;
            }
            Some(Self {
                coordinates: None,
                ..Self::of(&curve.plain_model()?)?
            })
        })
    }

    /// The equation itself, if up to a constant it is a Weierstrass equation in these variables.
    fn as_typed(curve: &Curve, places: [usize; 2]) -> Option<Self> {
        let ring = Ring::new(&curve.field, 1);
        let form = curve.projective.without_multiples_of(&curve.field.p);
        let equation = Bivariate::from_exact(&ring, &form.select(&places));
        let [minus_f, h, leading] = equation.rows() else {
            return None;
        };
        if leading.degree() > 0 || h.degree() > 1 || minus_f.degree() != 3 {
            return None;
        }
        let scale = ring.inverse(&leading.leading())?;
        let h = h.scale(&scale);
        let f = minus_f.scale(&ring.neg(&scale));
        ring.is_one(&f.leading()).then(|| Self {
            curve: jacobian::of_double_cover(&h, &f),
            coordinates: Some(places),
        })
    }
}
