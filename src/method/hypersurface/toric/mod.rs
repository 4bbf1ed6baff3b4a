//! Controlled reduction in a toric variety, for smooth and weighted hypersurfaces and plane curves of any degree.
//!
//! Costa, Harvey and Kedlaya, *Zeta functions of nondegenerate hypersurfaces in toric varieties via controlled
//! reduction in p-adic cohomology*. Frobenius of a form is a short sum of monomials with poles of order about p, and
//! each is brought down by a run of matrices. Here these act on the Jacobian ring itself, so that their size is the
//! volume of the Newton polytope. `frobenius.rs` has the algorithm for any polytope.

mod basis;
mod bounds;
mod bundle;
mod cone;
mod coordinates;
mod descent;
mod estimate;
mod forest;
mod frobenius;
mod images;
mod jacobian;
mod reduction;
mod series;
mod shifts;
mod steps;
#[cfg(test)]
mod tests;

use bounds::{Accuracy, Bounds, Setting};
use coordinates::Form;
use estimate::Sizes;
use frobenius::{Cohomology, Laurent};

use super::smooth::smooth_hypersurface;
use crate::algebra::polytope::{LARGEST_DIMENSION, Polytope};
use crate::arith::PolynomialMap;
use crate::error::Result;
use crate::method::shared::columns::{announce_basis, announce_matrix};
use crate::method::shared::{Job, Obstacle, Offer, Outcome, Plan, declined};
use crate::observer::Observer;
use crate::variety::Variety;
use crate::zeta::WeilShape;

pub fn plan<'a>(job: &Job<'a>) -> Offer<'a> {
    let form = form(job)?;
    let shape = job.variety.shape();
    if shape.degree() == 0 {
        return Err("the primitive cohomology is zero, so there is nothing to reduce".into());
    }
    let is_projective = form.weights.iter().all(|&weight| weight == 1);
    let setting = setting(job.word_prime()?, form.weights.len() - 1, is_projective)?;
    let accuracy = Accuracy::new(&shape, setting.p, job.precision);
    let bounds = Bounds::new(setting, estimate::top_order(&shape), accuracy, 0);

    let typed = Sizes::as_typed(&form);
    let filled = Sizes::after_change(&form);
    let cost = if typed.is_sparse(&filled) && form.is_nondegenerate() {
        estimate::cost(&typed, &shape, &bounds)
    } else {
        estimate::cost(&filled, &shape, &bounds) + estimate::search_cost(&form, &filled)
    };
    let plan = Plan::for_matrix(cost, move |observer| {
        frobenius(&form, setting, &shape, accuracy, observer)
    });
    Ok(plan.in_parts(images::TASKS))
}

fn form<'a>(job: &Job<'a>) -> std::result::Result<Form<'a>, Obstacle> {
    let (polynomial, variables) = match job.variety {
        Variety::Weighted(weighted) => (weighted.polynomial.clone(), &weighted.variables[..]),
        _ => smooth_hypersurface(job)?,
    };
    let weights = match job.variety {
        Variety::Weighted(weighted) => weighted.weights.clone(),
        _ => vec![1; variables.len()],
    };
    Ok(Form {
        field: job.field,
        variables,
        weights,
        polynomial,
        images: None,
    })
}

fn setting(
    p: u64,
    dimension: usize,
    is_projective: bool,
) -> std::result::Result<Setting, Obstacle> {
    let setting = Setting {
        p,
        dimension,
        is_projective,
    };
    if dimension > LARGEST_DIMENSION {
        Err(steps::TOO_LARGE.into())
    } else if p * (LARGEST_DIMENSION as u64) >= PolynomialMap::MOST_STEPS {
        Err("its time is linear in p, and this prime is too large for it".into())
    } else if !setting.converges() {
        Err("in characteristic 2 it needs a projective space without weights".into())
    } else {
        Ok(setting)
    }
}

/// The matrix of Frobenius on the primitive cohomology.
fn frobenius(
    form: &Form,
    setting: Setting,
    shape: &WeilShape,
    accuracy: Accuracy,
    observer: &mut Observer,
) -> Result<Outcome> {
    observer.stage(steps::SEEKING_COORDINATES);
    let form = form.nondegenerate(estimate::search_starts(form));
    let form = form.ok_or_else(|| declined(steps::NO_COORDINATES))?;
    let polytope = Polytope::of(&form.polynomial).ok_or_else(|| declined(steps::TOO_LARGE))?;
    observer.show(steps::polytope(&form, &polytope));

    observer.stage(steps::JACOBIAN_RING);
    let laurent = Laurent {
        polynomial: &form.polynomial,
        polytope: &polytope,
        setting,
    };
    let cohomology = Cohomology::new(&laurent, shape, accuracy)?;
    let names = steps::basis_names(&form, &polytope, &cohomology.basis.monomials);
    announce_basis(observer, &names, accuracy.relative);
    observer.show(steps::basis(&names));

    let approximation = cohomology.frobenius(observer)?;
    let matrix = approximation.proved()?;
    announce_matrix(observer, &matrix);

    let congruences = approximation.congruences(shape)?;
    let on_precision = congruences.is_some().then(steps::relative_precision_note);
    let outcome = Outcome {
        congruences,
        ..Outcome::matrix(matrix, names)
    };
    Ok(outcome
        .with_checks([steps::KEEPS_PRIMITIVE_PART])
        .with_notes(steps::coordinates_note(&form))
        .with_notes(on_precision))
}
