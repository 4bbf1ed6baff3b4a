//! The closed points of an ideal of dimension 0.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::effort::{Bounded, Effort};
use super::extension::Extension;
use super::groebner::{Basis, Order};
use super::polynomial::{Monomial, Multivariate};
use crate::algebra::{Matrix, Poly};
use crate::arith::Element;

/// A point together with its conjugates.
pub struct ClosedPoint {
    /// The extensions that lead to its field.
    tower: Vec<Rc<Extension>>,
    pub coordinates: Vec<Element>,
}

impl ClosedPoint {
    pub fn degree(&self) -> usize {
        self.tower
            .iter()
            .map(|extension| extension.degree())
            .product()
    }

    /// A polynomial over F_q, as one over the point's field.
    pub fn embed(&self, polynomial: &Multivariate) -> Multivariate {
        self.tower
            .iter()
            .fold(polynomial.clone(), |polynomial, extension| {
                extension.embed(&polynomial)
            })
    }

    /// Vectors over F_q that span the same space as the point's conjugates do.
    pub fn rational_span(&self) -> Vec<Vec<Element>> {
        let mut vectors = vec![self.coordinates.clone()];
        for extension in self.tower.iter().rev() {
            let component = |vector: &Vec<Element>, power| {
                vector
                    .iter()
                    .map(|entry| extension.lift(entry).coefficient(power))
                    .collect()
            };
            vectors = vectors
                .iter()
                .flat_map(|vector| (0..extension.degree()).map(|power| component(vector, power)))
                .collect();
        }
        vectors
    }
}

impl Basis {
    /// The least polynomial in one variable that lies in the ideal, and the dimension of the quotient ring.
    ///
    /// The ideal has dimension 0, and `variable` is one of the ring's variables.
    pub fn minimal_polynomial(
        &self,
        variable: &Multivariate,
        effort: &Effort,
    ) -> Bounded<(Poly, usize)> {
        /// Elimination by whole rows costs this share of the same products taken term by term.
        const KERNEL_SHARE: usize = 200;
        let ring = variable.ring();
        let rows: BTreeMap<Monomial, usize> =
            self.staircase(effort)?.into_iter().zip(0..).collect();
        let size = rows.len();
        effort.spend_on_terms(ring, size.saturating_pow(3) / KERNEL_SHARE + size * size)?;
        // Column k is the normal form of the k-th power.
        let mut powers = Matrix::zero(ring, size, size + 1);
        let mut power = variable.int(1);
        for k in 0..=size {
            for (monomial, c) in power.terms() {
                powers.set(rows[monomial], k, c);
            }
            power = self.reduce(&(&power * variable), effort)?;
        }
        let degree = powers.echelonise(size + 1).len();
        let lower_terms = Poly::from_coefficients(
            ring,
            (0..degree).map(|k| Element::from_slice(&powers[(k, degree)])),
        );
        Ok((Poly::monomial(ring, degree) - &lower_terms, size))
    }
}

/// The closed points at which `equations` all vanish, or `None` if they are not finitely many.
pub fn closed_points(
    equations: &[Multivariate],
    effort: &Effort,
) -> Bounded<Option<Vec<ClosedPoint>>> {
    let ring = equations[0].ring();
    let variables = equations[0].variables();
    let basis = Basis::new(equations, Order::GRADED, effort)?;
    match basis.dimension(effort)? {
        None => return Ok(Some(Vec::new())),
        Some(1..) => return Ok(None),
        Some(0) => {}
    }
    let Some(last) = variables.checked_sub(1) else {
        return Ok(Some(vec![ClosedPoint {
            tower: Vec::new(),
            coordinates: Vec::new(),
        }]));
    };
    let (values, _) = basis.minimal_polynomial(&equations[0].variable(last), effort)?;
    effort.spend_on_factoring(ring, values.degree())?;
    let others: Vec<usize> = (0..last).collect();
    let mut points = Vec::new();
    for (prime, _) in values.factor() {
        let extension = Rc::new(Extension::of_prime(&prime, effort)?);
        let fibre: Vec<Multivariate> = equations
            .iter()
            .map(|equation| {
                extension
                    .embed(equation)
                    .at(last, &extension.root)
                    .select(&others)
            })
            .collect();
        for mut point in closed_points(&fibre, effort)?.unwrap_or_default() {
            let value = point
                .tower
                .iter()
                .fold(extension.root.clone(), |value, step| {
                    step.embed_element(&value)
                });
            point.coordinates.push(value);
            point.tower.insert(0, extension.clone());
            points.push(point);
        }
    }
    Ok(Some(points))
}
