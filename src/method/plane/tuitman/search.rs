//! The search for a map to the line and a lift that satisfy Assumption 1, cheapest first.

use num_bigint::BigInt;

use super::bounds::{Bounds, Shape};
use super::estimate::cost_on_model;
use super::model::Model;
use super::projection::{self, LARGEST_RANK, Projection};
use super::tame::{Fault, TameCover};
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::algebra::order::LiftFault;
use crate::arith::Ring;
use crate::error::Result;
use crate::method::shared::{Job, declined};
use crate::variety::{Curve, equisingular_lift};

/// A projection is not tried if it would cost more than this multiple of the cheapest, and more than these seconds.
const DEARER_FACTOR: f64 = 20.0;
const DEARER_SECONDS: f64 = 10.0;

/// A way to lift the equation to Z_q.
#[derive(Clone, Copy, PartialEq)]
pub enum Lift {
    Typed,
    /// By the residues of least absolute value.
    Balanced,
    /// With a node above each node.
    Equisingular,
}

/// A projection and a lift that work, and the model that they give.
pub struct Lifted<'a> {
    pub curve: &'a Curve,
    pub projection: Projection,
    pub lift: Lift,
    pub cover: TameCover,
    pub model: Model,
    /// The precision that the model was computed from.
    digits: u32,
}

/// The first projection and lift that work. If none does, the method declines with what stopped the cheapest.
pub fn good_lift<'a>(job: &Job, curve: &'a Curve, p: u64) -> Result<Lifted<'a>> {
    let field = Ring::new(job.field, 1);
    let seconds = |projection: &Projection| {
        let shape = Shape::generic(curve, p, projection.rank);
        cost_on_model(job.field, &Bounds::new(job, shape)).seconds
    };
    let projections = projection::candidates(curve, &field);
    let most_seconds = (DEARER_FACTOR * seconds(&projections[0])).max(DEARER_SECONDS);
    let lifts = lifts_to_try(curve, &field);

    let mut faults = Vec::new();
    for projection in projections {
        if projection.rank > LARGEST_RANK || seconds(&projection) > most_seconds {
            continue;
        }
        let cover = match TameCover::new(&projection.equation(&curve.projective, &field), p) {
            Ok(cover) => cover,
            Err(fault) => {
                faults.push(fault);
                continue;
            }
        };
        let digits = Bounds::new(job, cover.shape).first_lift_digits();
        for &lift in &lifts {
            match model(curve, &projection, lift, &cover, digits) {
                Ok(model) => {
                    return Ok(Lifted {
                        curve,
                        projection,
                        lift,
                        cover,
                        model,
                        digits,
                    });
                }
                Err(fault) => faults.push(fault),
            }
        }
    }
    let cause = faults
        .first()
        .map_or("no projection is cheap enough", |fault| fault.text());
    Err(declined(format!(
        "Assumption 1 fails for every projection and lift that was tried; for the cheapest, {cause}"
    )))
}

impl Lifted<'_> {
    /// Computes the same model to more digits.
    pub fn sharpen(&mut self, more: u32) -> Result<()> {
        self.digits += more;
        self.model = model(
            self.curve,
            &self.projection,
            self.lift,
            &self.cover,
            self.digits,
        )
        .map_err(|fault| {
            declined(format!(
                "Assumption 1 holds only to a few digits: {}",
                fault.text()
            ))
        })?;
        Ok(())
    }
}

fn lifts_to_try(curve: &Curve, field: &Ring) -> Vec<Lift> {
    if curve.singular && equisingular_lift(curve, field).is_some() {
        vec![Lift::Typed, Lift::Equisingular]
    } else if balanced_lift(curve) != curve.projective {
        vec![Lift::Typed, Lift::Balanced]
    } else {
        vec![Lift::Typed]
    }
}

fn model(
    curve: &Curve,
    projection: &Projection,
    lift: Lift,
    cover: &TameCover,
    digits: u32,
) -> std::result::Result<Model, Fault> {
    let ring = Ring::new(&curve.field, digits);
    let form = match lift {
        Lift::Typed => curve.projective.clone(),
        Lift::Balanced => balanced_lift(curve),
        Lift::Equisingular => {
            equisingular_lift(curve, &ring).ok_or(Fault::Lift(LiftFault::GenusDrops))?
        }
    };
    Model::new(&projection.equation(&form, &ring), cover)
}

fn balanced_lift(curve: &Curve) -> ExactPolynomial {
    let p = BigInt::from(curve.field.p.clone());
    let least = |residue: BigInt| {
        if &residue * 2 > p {
            residue - &p
        } else {
            residue
        }
    };
    let balanced =
        |c: Constant| Constant::new(c.numerator.into_iter().map(least).collect(), 1.into());
    let terms = curve.projective.modulo(&curve.field.p).terms;
    terms
        .into_iter()
        .map(|(exponents, c)| (exponents, balanced(c)))
        .collect()
}
