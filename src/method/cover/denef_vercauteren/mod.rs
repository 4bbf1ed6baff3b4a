//! Denef and Vercauteren's extension of Kedlaya's algorithm to y² + h(x)·y = f(x) in characteristic 2.
//!
//! The curve loses its ramification points, Frobenius sends x to x², and the forms A·dx/z, for z = 2y + h and A in
//! Z_q[x, 1/H]†, are reduced to the basis x^i·dx/z.

mod basis;
mod bounds;
mod estimate;
mod expansion;
mod frobenius;
mod lift;
mod reduction;
mod steps;
#[cfg(test)]
mod tests;

use basis::Basis;
use bounds::{Bounds, Growth};
use lift::Lift;

use crate::error::Result;
use crate::method::shared::columns::{announce_basis, announce_matrix};
use crate::method::shared::{Job, Offer, Outcome, Plan};
use crate::observer::Observer;
use crate::variety::ArtinSchreierModel;

pub fn plan<'a>(job: &Job<'a>) -> Offer<'a> {
    let model = ArtinSchreierModel::of(job.curve()?)
        .ok_or("it needs a hyperelliptic equation y^2 + h(x)*y = f(x) in characteristic 2")?;
    let growth = Growth::new(&model);
    if growth.genus == 0 {
        return Err("it needs a curve of positive genus".into());
    }
    let bounds = Bounds::new(growth, job.digits(growth.lattice_loss()));
    let cost = estimate::cost(job.field, &bounds);
    Ok(Plan::for_matrix(cost, move |observer| {
        frobenius(&model, &bounds, observer)
    }))
}

/// The matrix of Frobenius on H¹ of the smooth projective curve.
fn frobenius(
    model: &ArtinSchreierModel,
    bounds: &Bounds,
    observer: &mut Observer,
) -> Result<Outcome> {
    // The lift, and the basis.
    let lift = Lift::new(model, &model.h.ring().with_precision(bounds.working));
    let basis = Basis::new(&lift, bounds.growth.genus);
    let names = steps::basis_names(model, &basis);
    steps::show_all(model, &lift, bounds, &names, observer);
    announce_basis(observer, &names, bounds.digits);

    // Frobenius on z, by Newton's iteration, and so on the forms.
    observer.stage(steps::EXPANDING);
    let w = frobenius::inverse_root(&lift, bounds, &mut observer.during(estimate::SERIES))?;
    let images = frobenius::images(&lift, &w, basis.affine_dimension, bounds.shift);

    // The reduction: the poles on H, and then the pole at infinity.
    observer.stage(steps::REDUCING);
    let polynomials = reduction::lower_poles(&lift, images, &mut observer.during(estimate::POLES))?;
    let affine =
        reduction::lower_degrees(&lift, &polynomials, &mut observer.during(estimate::DEGREES))?;

    let matrix = basis.restrict(&lift, affine, bounds)?;
    announce_matrix(observer, &matrix);
    Ok(Outcome::matrix(matrix, names)
        .with_checks(steps::checks(&basis))
        .with_notes(steps::notes(model, &basis)))
}
