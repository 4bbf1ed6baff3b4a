//! Frobenius by cup products: Besser, Escriva and de Jeu, *Frobenius lifts and point counting for smooth curves*,
//! Algorithm 8.1, for hyperelliptic curves in any characteristic and smooth plane curves.
//!
//! Nothing is reduced in cohomology. The cup products M₁ = (ω_i ∪ ω_j) and M₂ = (ω_i ∪ φω_j) are sums of residues at
//! the missing points, and Frobenius is M₁⁻¹·M₂.

mod basis;
mod certificate;
mod end;
mod local_lift;
mod model;
mod precision;
mod residues;
mod series;
mod steps;
#[cfg(test)]
mod tests;

use basis::{Basis, divided};
use certificate::Certificate;
use end::{End, MissingPoint};
use local_lift::LocalLift;
use model::Model;
use precision::Bounds;
use residues::Integrals;

use crate::Event;
use crate::algebra::Matrix;
use crate::arith::{Ring, floor_log};
use crate::error::{Error, Result};
use crate::method::shared::plan::announce_columns;
use crate::method::shared::{Job, Outcome, Plan, Yield};
use crate::observer::Observer;
use crate::variety::Curve;
use crate::zeta::FrobeniusMatrix;

pub fn plan<'a>(job: &Job<'a>) -> std::result::Result<Plan<'a>, String> {
    let (curve, p) = (job.curve()?, job.word_prime()?);
    let model = Model::of(curve)?;
    if curve.genus == 0 {
        return Err("it needs a curve of positive genus, with forms to pair".into());
    }
    let digits = job.digits(denominators(&model, p)) + denominators(&model, p);
    let cost = Bounds::new(&model, 2 * model.nonspecial(), 1, p, digits).cost(&model, job.field);
    Ok(Plan::for_matrix(cost, move |observer| {
        frobenius(curve, &model, p, digits, observer)
    }))
}

/// The power of p that makes the reported basis integral: the integrals of the x^i·dx/2y have poles up to 2g − 1.
fn denominators(model: &Model, p: u64) -> u32 {
    if model.has_kedlaya_basis() {
        floor_log(model.nonspecial() as u64, p)
    } else {
        0
    }
}

/// The cup products are computed to `digits` digits, of which the basis's denominators take some.
fn frobenius(
    curve: &Curve,
    model: &Model,
    p: u64,
    digits: u32,
    observer: &mut Observer,
) -> Result<Outcome> {
    observer.stage("Finding the missing points and the basis");
    let field = Ring::new(&curve.field, 1);
    let (certificate, points) = (
        Certificate::find(model, &field)?,
        MissingPoint::all(model, &field),
    );
    let greatest_scale = points.iter().map(|point| point.scale).max().unwrap_or(1);
    let bounds = Bounds::new(model, certificate.excess, greatest_scale, p, digits);
    let (ring, shift) = (field.with_precision(bounds.working), bounds.shift);
    let f = model.lift(&ring);
    let ends = points
        .iter()
        .map(|point| End::new(model, &f, point))
        .collect::<Result<Vec<_>>>()?;
    let basis = Basis::integral(model, &ends, &ring, curve.genus, (p, shift))?;
    let names = steps::basis_names(model, &basis);
    steps::describe_model(model, &f, &certificate, observer);
    steps::describe_basis(&points, &names, observer);
    steps::describe_precision(&bounds, digits, observer);
    let loss = denominators(model, p);
    observer.send(Event::Matrix {
        basis: names.clone(),
        precision: digits - loss,
    });

    // Entry (i, j) is p^shift times the cup product of monomial form i with the image of monomial form j.
    let mut images = Matrix::zero(&ring, basis.monomials.len(), basis.monomials.len());
    for (index, end) in ends.iter().enumerate() {
        let (mut observer, scale) = (observer.nth_part(index, ends.len()), end.point.scale);
        observer.stage("Lifting Frobenius at a missing point");
        let (point, form) = end.expand(bounds.window(scale))?;
        let lift = LocalLift::new(
            model,
            &f,
            &certificate,
            (end, &point),
            p,
            &mut observer.part(0.1, 0.7),
        );
        if index == 0 {
            steps::describe_local_lift(model, &point, &lift, p, &mut observer);
        }
        observer.stage("Taking residues");
        let integrals = Integrals::new(
            end,
            (&point, &form),
            &basis.monomials,
            bounds.integral_range(scale),
            (p, shift),
        );
        images += &integrals.residues(&lift.image, &lift.form, |done| {
            observer.progress(0.75 + 0.25 * done)
        });
    }

    let rows = basis.forms.transposed();
    let m_1 = divided(
        &(&rows * &basis.monomial_pairing * &basis.forms),
        shift,
        digits,
    )?;
    let m_2 = divided(&(&rows * &images * &basis.forms.frobenius()), shift, digits)?;
    let inverse = m_1
        .inverse()
        .ok_or_else(|| Error::internal("the cup product is not perfect"))?;
    let matrix = &inverse * &m_2;
    let scaled = m_1.with_words(m_1.ring().times_p_power(m_1.frobenius().words(), 1));
    if &matrix.transposed() * &m_1 * &matrix != scaled {
        return Err(Error::internal(
            "Frobenius does not scale the cup product by p",
        ));
    }
    steps::describe_products(&m_1, &m_2, observer);

    let (matrix, pairing) = if model.has_kedlaya_basis() {
        // The monomial forms are that basis. The integral one gives the coordinates of their images.
        let coordinates = inverse * &divided(&(&rows * &images), shift - loss, digits)?;
        (
            basis.forms.convert(m_1.ring()) * &coordinates,
            divided(&basis.monomial_pairing, shift - loss, digits)?,
        )
    } else {
        (matrix, m_1)
    };
    let [matrix, pairing] =
        [matrix, pairing].map(|scaled| FrobeniusMatrix::new(&scaled, loss, digits - loss));
    announce_columns(observer, &matrix);
    Ok(Outcome {
        checks: vec!["Frobenius scales the cup product by p".into()],
        notes: model
            .note()
            .into_iter()
            .chain(steps::basis_note(&names))
            .collect(),
        cup_product: Some(pairing),
        ..Yield::Matrix(matrix, names).into()
    })
}
