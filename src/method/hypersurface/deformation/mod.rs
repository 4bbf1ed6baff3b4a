//! The deformation method, for smooth hypersurfaces and plane curves whose degree is prime to p.
//!
//! Pancratz and Tuitman, *Improvements to the deformation method for counting points on smooth projective
//! hypersurfaces*. A pencil joins the hypersurface to a diagonal one, where Frobenius is known; the Gauss–Manin
//! connection carries it along the pencil. The steps are numbered as at the end of their section 2.

mod bounds;
mod diagonal;
mod estimate;
mod griffiths_dwork;
mod path;
mod pencil;
mod solution;
mod steps;
mod structure;
#[cfg(test)]
mod tests;

use bounds::lattice_gap;
use estimate::{Estimate, Strategy};
use path::Path;
use solution::Solution;
use structure::Structure;

use super::smooth::smooth_hypersurface;
use crate::algebra::Matrix;
use crate::arith::Ring;
use crate::error::Result;
use crate::method::shared::columns::{announce_basis, announce_columns};
use crate::method::shared::{Job, Offer, Outcome, Plan, declined};
use crate::observer::Observer;
use crate::zeta::FrobeniusMatrix;

pub fn plan<'a>(job: &Job<'a>) -> Offer<'a> {
    let (fibre, variables) = smooth_hypersurface(job)?;
    let p = job.word_prime()?;
    let degree = fibre.degree();
    if u64::from(degree).is_multiple_of(p) {
        return Err(format!(
            "p = {p} divides the degree {degree}, so that no diagonal hypersurface is smooth"
        ));
    }
    let rank = job.variety.shape().degree();
    if rank == 0 {
        return Err("the primitive cohomology is zero, so there is nothing to deform".into());
    }
    let digits = job.digits(lattice_gap(p, variables.len() as u64 - 1));
    let mut path = Path::new(job, fibre, variables, p, digits);

    // The search for coordinates is slow, and waits for the run if nobody is likely to start that.
    let mut estimate = Estimate::new(&path);
    let postpones_coordinates = estimate.is_hopeless();
    if !postpones_coordinates {
        path.suit_basis()?;
        estimate = Estimate::new(&path);
    }
    let tasks = if estimate.strategy == Strategy::OneFibre && !path.pencil.is_constant() {
        rank
    } else {
        1
    };
    let plan = Plan::for_matrix(estimate.cost, move |observer| {
        if postpones_coordinates {
            path.suit_basis().map_err(declined)?;
        }
        frobenius(&path, &estimate, observer)
    });
    Ok(plan.in_parts(tasks))
}

/// The matrix of Frobenius on the primitive cohomology of the hypersurface at the end of the path.
fn frobenius(path: &Path, estimate: &Estimate, observer: &mut Observer) -> Result<Outcome> {
    let digits = path.bounds.digits;
    let basis = path.pencil.basis();
    let names = steps::basis_names(path, &basis);
    announce_basis(observer, &names, digits);
    observer.show(steps::pencil(path));
    observer.show(steps::basis(&names));
    observer.show(steps::diagonal_fibre(path, &basis));

    let (scaled, shift) = if path.pencil.is_constant() {
        // Step 2 alone.
        observer.stage(steps::DIAGONAL);
        (diagonal::matrix(&path.pencil, path.p, digits), 0)
    } else {
        (deform(path, estimate, observer)?, path.bounds.shift)
    };

    let ring = Ring::new(path.field, scaled.ring().precision());
    let scaled = Matrix::from_fn(&ring, basis.len(), basis.len(), |i, j| {
        ring.embed(&scaled[(i, j)])
    });
    announce_columns(observer, 0, &scaled, shift, digits);
    Ok(
        Outcome::matrix(FrobeniusMatrix::new(&scaled, shift, digits), names)
            .with_checks(steps::checks(path))
            .with_notes(steps::notes(path, estimate.strategy)),
    )
}

/// p^δ times Frobenius at the fibre, over the pencil's ring or the fibre's.
fn deform(path: &Path, estimate: &Estimate, observer: &mut Observer) -> Result<Matrix> {
    if let Some(solution) = Solution::kept(path) {
        steps::show_structure(&solution.structure, observer);
        observer.stage(steps::EVALUATING);
        return solution.at_fibre(path);
    }

    // Step 1: the Gauss–Manin connection M (section 3).
    observer.stage(steps::CONNECTION);
    let structure = Structure::new(path, estimate.terms)?;
    steps::show_structure(&structure, observer);

    // Step 2: Frobenius Φ₀ on the diagonal fibre (section 4).
    observer.stage(steps::SOLVING);
    let observer = &mut observer.during(estimate.solving);
    let initial = diagonal::blocks(
        &path.pencil,
        path.p,
        structure.ring(),
        &structure.blocks,
        path.bounds.shift,
    );

    // Steps 3 and 4 at once, where the series is summed at the fibre as it comes.
    if estimate.strategy == Strategy::OneFibre {
        return structure.solve_at(initial, &path.point(structure.ring()), observer);
    }

    // Step 3: the differential equation for Φ (section 5).
    let solution = Solution::new(structure, initial, observer)?;
    if estimate.strategy == Strategy::AllFibresKept {
        solution.keep();
    }

    // Step 4: Φ at the Teichmüller lift of the fibre's t (section 6.1).
    observer.stage(steps::EVALUATING);
    solution.at_fibre(path)
}
