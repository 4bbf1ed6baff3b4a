//! The deformation method, for smooth hypersurfaces and plane curves whose degree is prime to p.
//!
//! Pancratz and Tuitman, *Improvements to the deformation method for counting points on smooth projective
//! hypersurfaces*. A pencil joins the hypersurface to a diagonal one, where Frobenius is known; the Gauss–Manin
//! connection carries it along the pencil.

mod bounds;
mod diagonal;
mod estimate;
mod griffiths_dwork;
mod pencil;
mod steps;
mod structure;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use bounds::{Bounds, lattice_gap};
use estimate::Estimate;
use pencil::{Pencil, Shear};
use structure::{Solution, Structure};

use crate::Event;
use crate::algebra::Matrix;
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::arith::{Field, Ring};
use crate::error::Result;
use crate::method::shared::plan::announce_column;
use crate::method::shared::{Job, Outcome, Plan, Yield};
use crate::observer::Observer;
use crate::variety::Variety;
use crate::zeta::FrobeniusMatrix;

/// Past this estimate nobody waits for the answer, so the plan does not look for coordinates.
const HOPELESS_SECONDS: f64 = 1e5;

/// The way from a diagonal hypersurface to the given one.
struct Route<'a> {
    field: &'a Field,
    p: u64,
    variables: &'a [String],
    pencil: Pencil,
    /// The value of t, if the pencil is the typed family; otherwise it is 1.
    at: Option<Constant>,
    /// The change of coordinates that came first.
    shears: Vec<Shear>,
    bounds: Bounds,
}

pub fn plan<'a>(job: &Job<'a>) -> std::result::Result<Plan<'a>, String> {
    let ((fibre, variables), p, field) = (smooth_hypersurface(job)?, job.word_prime()?, job.field);
    let degree = fibre.degree();
    if u64::from(degree).is_multiple_of(p) {
        return Err(format!(
            "p = {p} divides the degree {degree}, so that no diagonal hypersurface is smooth"
        ));
    }
    if job.variety.shape().degree() == 0 {
        return Err("the primitive cohomology is zero, so there is nothing to deform".into());
    }
    let digits = job.digits(lattice_gap(p, variables.len() as u64 - 1));
    // A Weierstrass equation stays over F_q, so that `auto` prefers the methods with the customary basis.
    let descends = job
        .variety
        .curve()
        .is_none_or(|curve| curve.covers.iter().all(|cover| cover.degree != 2));
    let through = move |fibre: &ExactPolynomial| {
        let pencil = Pencil::through(field, fibre);
        if descends { pencil.descended() } else { pencil }
    };
    let own = through(&fibre);
    let typed = job
        .family
        .filter(|_| !own.direction.is_zero())
        .and_then(|family| {
            Some((
                Pencil::typed(field, family, variables.len(), degree)?.descended(),
                Some(family.at.clone()),
            ))
        });
    let (bounds, (pencil, at)) = (Bounds::new(&own, p, digits), typed.unwrap_or((own, None)));
    let mut route = Route {
        field,
        p,
        variables,
        pencil,
        at,
        shears: Vec::new(),
        bounds,
    };
    let mut estimate = Estimate::new(&route);
    let hopeless = estimate.cost.seconds > HOPELESS_SECONDS;
    let adjust = move |route: &mut Route| {
        if !route.pencil.basis_suits(field, &fibre) {
            let found = route.pencil.find_coordinates(field, &fibre);
            let (shears, changed) =
                found.ok_or("no coordinates were found in which the monomial basis is one")?;
            (route.pencil, route.at, route.shears) = (through(&changed), None, shears);
        }
        Ok::<_, String>(())
    };
    if !hopeless {
        adjust(&mut route)?;
        estimate = Estimate::new(&route);
    }
    let unused_family = job.family.is_some();
    let splits = !estimate.solves_all_fibres && !route.pencil.direction.is_zero();
    let columns = if splits {
        job.variety.shape().degree()
    } else {
        1
    };
    let plan = Plan::for_matrix(estimate.cost, move |observer| {
        if hopeless {
            adjust(&mut route)
                .map_err(|obstacle| crate::Error::new(crate::ErrorCode::Method, obstacle))?;
        }
        let mut outcome = route.run(&estimate, observer)?;
        if unused_family && route.at.is_none() && !route.pencil.direction.is_zero() {
            outcome.notes.push(steps::UNUSED_FAMILY.into());
        }
        Ok(outcome)
    });
    Ok(plan.in_parts(columns))
}

/// The equation modulo p, lifted as typed, and the names of its variables.
fn smooth_hypersurface<'a>(
    job: &Job<'a>,
) -> std::result::Result<(ExactPolynomial, &'a [String]), String> {
    if let Variety::Hypersurface(hypersurface) = job.variety {
        return Ok((hypersurface.polynomial.clone(), &hypersurface.variables));
    }
    let curve = job
        .variety
        .curve()
        .ok_or("it needs a smooth hypersurface over a finite field")?;
    let polynomial = curve.projective.without_multiples_of(&job.field.p);
    let degree = polynomial.degree() as usize;
    if 2 * curve.genus != (degree - 1) * degree.saturating_sub(2) {
        return Err(
            "it needs a curve that is smooth in the projective plane, and this model is singular"
                .into(),
        );
    }
    if degree > estimate::LARGEST_PLANE_DEGREE {
        return Err(format!(
            "it stops at plane curves of degree {}",
            estimate::LARGEST_PLANE_DEGREE
        ));
    }
    Ok((polynomial, &curve.variables))
}

impl Route<'_> {
    fn run(&self, estimate: &Estimate, observer: &mut Observer) -> Result<Outcome> {
        let (basis, Bounds { digits, .. }) = (self.pencil.basis(), self.bounds);
        let names = steps::basis_names(self, &basis);
        observer.send(Event::Matrix {
            basis: names.clone(),
            precision: digits,
        });
        let mut notes = steps::describe_pencil(self, &names, observer);
        steps::describe_diagonal(self, &basis, observer);
        let (scaled, shift, checks) = if self.pencil.direction.is_zero() {
            (self.diagonal_matrix(&basis, observer), 0, Vec::new())
        } else {
            let check = "the series of Frobenius, times its denominator, ends at the proved degree";
            (
                self.deform(&basis, estimate, &mut notes, observer)?,
                self.bounds.shift,
                vec![check.into()],
            )
        };
        let ring = Ring::new(self.field, scaled.ring().precision());
        let scaled = Matrix::from_fn(&ring, basis.len(), basis.len(), |i, j| {
            ring.embed(&scaled[(i, j)])
        });
        (0..basis.len()).for_each(|j| {
            announce_column(
                observer,
                j,
                &scaled.block(0..basis.len(), j..j + 1),
                shift,
                digits,
            )
        });
        Ok(Outcome {
            checks,
            notes,
            ..Yield::Matrix(FrobeniusMatrix::new(&scaled, shift, digits), names).into()
        })
    }

    fn diagonal_matrix(&self, basis: &[Vec<u32>], observer: &mut Observer) -> Matrix {
        observer.stage("Frobenius on the diagonal hypersurface");
        let ring = Ring::new(&self.pencil.field, self.bounds.digits);
        let mut matrix = Matrix::zero(&ring, basis.len(), basis.len());
        for (j, entry) in diagonal::frobenius(&self.pencil, self.p, &ring, basis)
            .iter()
            .enumerate()
        {
            let image = diagonal::image(&self.pencil, self.p, &basis[j]);
            matrix.set(
                basis
                    .iter()
                    .position(|v| *v == image)
                    .expect("Frobenius permutes the basis"),
                j,
                entry,
            );
        }
        matrix
    }

    /// p^δ times Frobenius at the fibre, over the pencil's ring or the fibre's.
    fn deform(
        &self,
        basis: &[Vec<u32>],
        estimate: &Estimate,
        notes: &mut Vec<String>,
        observer: &mut Observer,
    ) -> Result<Matrix> {
        let point = |ring: &Ring| {
            self.at
                .as_ref()
                .map_or_else(|| ring.one(), |at| ring.teichmuller(&at.to_ring(ring)))
        };
        let solution = match self
            .at
            .as_ref()
            .and_then(|_| Solution::kept(&self.pencil, self.bounds.digits))
        {
            Some(solution) => {
                steps::describe_structure(&solution.structure, observer);
                solution
            }
            None => {
                observer.stage("Computing the Gauss–Manin connection");
                let structure =
                    Structure::new(self.pencil.clone(), self.p, self.bounds, estimate.terms)?;
                steps::describe_structure(&structure, observer);
                observer.stage("Solving the differential equation");
                let observer = &mut observer.part(estimate.connection_share, 1.0);
                if !estimate.solves_all_fibres {
                    notes.extend(self.at.is_some().then(|| steps::NOT_KEPT.into()));
                    return structure.fibre(basis, &point(structure.discriminant.ring()), observer);
                }
                let solution = Arc::new(structure.solve(observer)?);
                if estimate.keeps_solution {
                    solution.keep();
                }
                solution
            }
        };
        observer.stage("Evaluating at the fibre");
        let ring = Ring::new(self.point_field(), solution.structure.budget.digits);
        solution.fibre(basis, &ring, &point(&ring))
    }

    /// The field that holds the pencil and the value of t.
    fn point_field(&self) -> &Field {
        if self.at.as_ref().is_none_or(Constant::is_rational) {
            &self.pencil.field
        } else {
            self.field
        }
    }
}
