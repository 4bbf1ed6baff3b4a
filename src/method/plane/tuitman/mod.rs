//! Tuitman's algorithm, for any curve with a good lift (Counting points on curves: the general case).
//!
//! The curve is a cover of the x-line of degree D, with branch locus r(x). Forms are u·b·dx/r^(ℓ+1), for a row u of
//! polynomials and an integral basis b. The steps are those of the paper's section 4:
//!
//! - `projection` and `model`: a map to the line and a lift that satisfy Assumption 1, and the connection;
//! - `basis`: the forms with no residues (step I);
//! - `lift`: the Frobenius lift x → x^p (step II);
//! - `finite` and `infinite`: the reduction (step III).

mod basis;
mod bounds;
mod finite;
mod infinite;
mod lift;
mod model;
mod projection;
mod steps;

use basis::Basis;
use bounds::Bounds;
use finite::FiniteReduction;
use infinite::InfiniteReduction;

use crate::Event;
use crate::algebra::Matrix;
use crate::error::{Error, Result};
use crate::method::shared::plan::announce_column;
use crate::method::shared::{Job, Outcome, Plan, Yield};
use crate::observer::Observer;
use crate::variety::Curve;
use crate::zeta::FrobeniusMatrix;

/// The columns are computed in about this many batches, with at least about this many entries in each.
const BATCHES: usize = 4;
const LEAST_ENTRIES: usize = 18;
/// In characteristic 2 few maps are tame. The estimate is raised by this factor, so that `auto` tries others first.
const UNLIKELY: f64 = 30.0;

pub fn plan<'a>(job: &Job<'a>) -> std::result::Result<Plan<'a>, String> {
    let (curve, job) = (job.curve()?, *job);
    if curve.genus == 0 {
        return Err("it needs a curve of positive genus".into());
    }
    let expected = projection::expected_shape(curve, job.word_prime()?)?;
    let cost =
        Bounds::new(&job, expected).cost(job.field) + projection::search_cost(curve, expected);
    let cost = if expected.p == 2 {
        cost * UNLIKELY
    } else {
        cost
    };
    Ok(
        Plan::for_matrix(cost, move |observer| frobenius(&job, curve, observer))
            .in_parts(curve.genus),
    )
}

fn frobenius(job: &Job, curve: &Curve, observer: &mut Observer) -> Result<Outcome> {
    observer.stage("Lifting the curve");
    let mut lifted = projection::search(job, curve)?;
    let bounds = Bounds::new(job, lifted.model.shape());
    observer.stage("Finding a basis of cohomology");
    let (finite, basis) = loop {
        let finite = FiniteReduction::new(&lifted.model)?;
        let basis = Basis::new(&lifted.model, &finite)?;
        match bounds
            .model_digits()
            .checked_sub(basis.digits)
            .filter(|&missing| missing > 0)
        {
            Some(missing) => lifted = lifted.sharpened(missing)?,
            None => break (finite, basis),
        }
    };
    let (model, size) = (&lifted.model, basis.forms.rows());
    if size != 2 * curve.genus {
        return Err(Error::internal(
            "the forms with no residues are not 2g in number",
        ));
    }
    let names: Vec<String> = (1..=size).map(|i| format!("ω_{i}")).collect();
    observer.send(Event::Matrix {
        basis: names.clone(),
        precision: bounds.digits,
    });
    steps::describe(&lifted, &basis, &bounds, observer);

    let ring = model.ring().with_precision(bounds.working_digits());
    let bundle = model.bundle(&ring, basis.skipped_entries);
    let finite = finite.prepare(&bundle, bounds.pole_order());
    let infinite = InfiniteReduction::new(&bundle, bounds.shape.top_weight);
    let (split, batch) = (
        bounds.lift_share(job.field),
        size.div_ceil(BATCHES)
            .max(3)
            .max(LEAST_ENTRIES / bounds.shape.rank),
    );
    let columns = observer.split(size, &|wanted, observer| {
        observer.stage("Lifting Frobenius");
        let forms = basis.forms.block(wanted.clone(), 0..basis.forms.columns());
        let images = lift::images(
            model,
            &bundle,
            &bounds,
            &forms,
            &mut observer.part(0.0, split),
        )?;
        observer.stage("Reducing to the basis");
        let (mut observer, mut columns) = (observer.part(split, 1.0), Vec::new());
        for (index, first) in wanted.clone().step_by(batch).enumerate() {
            let some = images.block(
                index * batch..images.rows().min((index + 1) * batch),
                0..images.columns(),
            );
            let mut observer = observer.nth_part(index, wanted.len().div_ceil(batch));
            let normal_forms = infinite.reduce(&finite.reduce(&some, &mut observer)?)?;
            let coordinates = basis.coordinates(&normal_forms, bounds.digits + bounds.shift)?;
            for row in 0..coordinates.rows() {
                let column = coordinates.block(row..row + 1, 0..size).transposed();
                announce_column(
                    &mut observer,
                    first + row,
                    &column,
                    bounds.shift,
                    bounds.digits,
                );
            }
            columns.extend(coordinates.words());
        }
        Ok(columns)
    })?;
    let scaled = Matrix::new(
        &ring.with_precision(bounds.digits + bounds.shift),
        size,
        size,
        columns,
    )
    .transposed();
    let checks = [
        "the poles of Frobenius are within Tuitman's bound",
        "Frobenius keeps the forms with no residues",
    ];
    let found = Yield::Matrix(
        FrobeniusMatrix::new(&scaled, bounds.shift, bounds.digits),
        names,
    );
    Ok(Outcome {
        checks: checks.map(String::from).into(),
        notes: vec![steps::note(&lifted)],
        ..found.into()
    })
}
