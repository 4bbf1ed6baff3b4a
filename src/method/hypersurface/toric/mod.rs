//! Controlled reduction in a toric variety, for smooth and weighted hypersurfaces and plane curves of any degree.
//!
//! Costa, Harvey and Kedlaya, *Zeta functions of nondegenerate hypersurfaces in toric varieties via controlled
//! reduction in p-adic cohomology*. Frobenius of a form is a short sum of monomials with poles of order about p, and
//! each is brought down by a run of matrices. Here these act on the Jacobian ring itself, so that their size is the
//! volume of the Newton polytope. `frobenius.rs` has the algorithm for any polytope, and `torus.rs` puts
//! it to work on every face of one.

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
mod torus;

use bounds::{Accuracy, Bounds, Setting};
use coordinates::Form;
use estimate::Sizes;
use frobenius::{Cohomology, Laurent};
pub use torus::{Summand, TorusHypersurface};

use super::smooth::smooth_hypersurface;
use crate::algebra::polytope::{LARGEST_DIMENSION, Polytope};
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
    if form.weights.len() > LARGEST_DIMENSION + 1 {
        return Err(steps::TOO_LARGE.into());
    }
    let setting = Setting::new(
        job.word_prime()?,
        form.weights.len() - 1,
        form.is_projective(),
    )?;
    let accuracy = Accuracy::new(&shape, setting.p, job.precision);
    let gap = estimate::gap(&form, setting.p);
    let bounds = Bounds::new(setting, estimate::top_order(&shape), accuracy, gap);

    let typed = Sizes::as_typed(&form);
    let filled = Sizes::after_change(&form);
    let as_typed = estimate::cost(&typed, &shape, &bounds);
    let is_hopeless = as_typed.seconds > estimate::HOPELESS_SECONDS || !as_typed.fits_in_memory();
    let cost = if is_hopeless || typed.is_sparse(&filled) && form.is_nondegenerate() {
        as_typed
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
