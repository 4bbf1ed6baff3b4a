//! Lauder's fibration method, for the L-function of y² = f(x, t) over F_q(t).
//!
//! Lauder, *Ranks of elliptic curves over function fields*. Kedlaya's algorithm gives Frobenius on one fibre, the
//! Gauss–Manin connection carries it to all, and reducing forms in t gives Frobenius on the surface.

mod bounds;
mod estimate;
mod gauss_manin;
mod infinity;
mod lattice;
mod lift;
mod poles;
mod steps;
#[cfg(test)]
mod tests;

use bounds::Bounds;
use infinity::InfinityReduction;
use lattice::Lattice;
use lift::Lift;
use poles::PoleReduction;

use crate::Event;
use crate::algebra::{Bivariate, Matrix, Poly, PolyMatrix};
use crate::arith::{Element, Ring};
use crate::error::{Error, ErrorCode, Result};
use crate::method::cover::{Blocks, dense};
use crate::method::shared::connection::{Connection, Expansion};
use crate::method::shared::plan::announce_column;
use crate::method::shared::{Cost, Job, Outcome, Plan, Precision, Yield};
use crate::observer::Observer;
use crate::variety::{CyclicCover, FunctionFieldCurve};
use crate::zeta::FrobeniusMatrix;

/// The extra digits that are tried, in turn, for a lattice with unusual denominators.
const SLACKS: [u32; 6] = [0, 1, 2, 4, 8, 16];
/// The most memory that the expansions of the images take at one time.
const EXPANSION_BYTES: f64 = 1e8;

/// A change of the parameter t that keeps the L-function.
enum Change {
    /// The equation is one in t^p, and t is put for that.
    Root,
    /// 1/t is put for t.
    Inversion,
    /// t + c is put for t.
    Translation(Element),
}

pub fn plan<'a>(job: &Job<'a>) -> std::result::Result<Plan<'a>, String> {
    let curve = job
        .variety
        .function_field()
        .ok_or("it needs a curve over F_q(t)")?;
    let (job, p, rank) = (*job, job.word_prime()?, curve.shape().degree());
    if rank == 0 {
        let scaled = Matrix::zero(&Ring::new(job.field, job.digits(0)), 0, 0);
        return Ok(Plan::for_matrix(Cost::default(), move |observer| {
            steps::describe_no_cohomology(curve, observer);
            Ok(Yield::Matrix(FrobeniusMatrix { scaled, shift: 0 }, Vec::new()).into())
        }));
    }
    let (curve, changes) = with_good_origin(curve)?;
    if !curve.has_standard_forms() || curve.places.iter().any(|place| place.nodes > Some(1)) {
        return Err("past elliptic curves with p > 3, it needs at most one node on each finite fibre, and only nodes at infinity once x is scaled".into());
    }
    let digits = job.digits(0);
    let cost = estimate::cost(&curve, &Bounds::new(&curve, p, digits));
    Ok(Plan::for_matrix(
        cost.iter().copied().sum(),
        move |observer| {
            for slack in SLACKS {
                let surface = Surface {
                    job,
                    curve: &curve,
                    bounds: Bounds::new(&curve, p, digits + slack),
                    digits,
                    slack,
                };
                if let Some(mut outcome) = surface.frobenius(cost, observer)? {
                    outcome.notes = steps::notes(&curve, &changes);
                    return Ok(outcome);
                }
            }
            Err(Error::internal(
                "no lattice was found in the cohomology of the surface",
            ))
        },
    ))
}

/// The curve in a parameter that gives it a good fibre at t = 0, and the changes that lead there.
fn with_good_origin(
    curve: &FunctionFieldCurve,
) -> std::result::Result<(FunctionFieldCurve, Vec<Change>), String> {
    let (mut typed, mut changes, ring) = (curve.typed.clone(), Vec::new(), curve.typed.ring());
    let rebuilt = |typed: Bivariate| {
        FunctionFieldCurve::of(&curve.field, curve.variables.clone(), typed)
            .map_err(|error| error.message)
    };
    while let (Ok(p), true) = (usize::try_from(ring.p()), typed.derivative_in_x().is_zero()) {
        typed = typed.map(|row| {
            Poly::from_coefficients(ring, row.coefficients().step_by(p).map(Into::into))
        });
        changes.push(Change::Root);
    }
    let mut curve = if changes.is_empty() {
        curve.clone()
    } else {
        rebuilt(typed)?
    };
    if curve.good_points().next().is_none()
        && (curve.infinity.order, curve.infinity.twisted) == (0, false)
    {
        let len = curve.typed.degree_in_x().next_multiple_of(2) + 1;
        curve = rebuilt(curve.typed.map(|row| row.reversed(len)))?;
        changes.push(Change::Inversion);
    }
    let point = curve
        .good_points()
        .next()
        .ok_or("it needs a smooth fibre over F_q, and here every one is singular")?;
    if !ring.is_zero(&point) {
        curve = curve.translated(&point);
        changes.push(Change::Translation(point));
    }
    Ok((curve, changes))
}

/// One attempt at the matrix.
struct Surface<'a> {
    job: Job<'a>,
    curve: &'a FunctionFieldCurve,
    bounds: Bounds,
    digits: u32,
    slack: u32,
}

impl Surface<'_> {
    /// `None` if the lattice needs more slack. `cost` is that of the lattice, the fibres and the reduction.
    fn frobenius(&self, cost: [Cost; 3], observer: &mut Observer) -> Result<Option<Outcome>> {
        let (
            Self {
                curve,
                bounds,
                digits,
                slack,
                ..
            },
            rank,
        ) = (self, self.curve.shape().degree());
        let total = cost.iter().copied().sum::<Cost>().seconds;
        let (lattice_done, fibres_done) = (cost[0].seconds / total, 1.0 - cost[2].seconds / total);
        // The images come multiplied by p^shift, and are then right to `digits` + `shift` digits.
        let shift = bounds.shift + bounds.loss + slack;
        let working = digits + shift + bounds.loss + bounds.step_loss();
        let precision = bounds
            .budget()
            .working
            .max(working)
            .max(digits + shift + lattice::expected_loss(bounds) + 4 * slack);
        let ring = Ring::new(&curve.field, precision);

        observer.stage("Computing the Gauss–Manin connection");
        let obstacle = |cause: &str| Error::new(ErrorCode::Method, cause);
        let lift = lift::equisingular_lift(curve, &ring)
            .ok_or_else(|| obstacle("no lift was found with the same bad fibres"))?;
        let numerator = gauss_manin::connection_numerator(&lift, &bounds.weights.exponents)
            .ok_or_else(|| obstacle("the connection has a pole that is not simple"))?;
        let infinity = InfinityReduction::new(bounds, &numerator, &lift.radical)?;
        let ranks = [rank, 2 * curve.genus() - curve.infinity.conductor];
        let lattice = Lattice::new(bounds, &infinity, &lift.radical, ranks, *slack)?;
        let Some(lattice) = lattice.filter(|lattice| lattice.digits >= digits + shift) else {
            return Ok(None);
        };
        let basis = steps::basis_names(curve, bounds, &lattice);
        observer.send(Event::Matrix {
            basis: basis.clone(),
            precision: *digits,
        });
        steps::describe_family(curve, &lift, &numerator, observer);

        let on_fibres = self.relative_frobenius(
            &lift,
            &numerator,
            &mut observer.part(lattice_done, fibres_done),
        )?;
        steps::describe_surface(bounds, &basis, observer);
        observer.stage("Reducing to the basis");
        let ring = ring.with_precision(working);
        let on_fibres = on_fibres
            .convert(&ring)
            .map(|entry| Poly::new(&ring, ring.times_p_power(entry.words(), bounds.loss + 1)));
        let (numerator, radical) = (numerator.convert(&ring), lift.radical.convert(&ring));
        let (poles, infinity) = (
            PoleReduction::new(bounds, &numerator, &radical)?,
            InfinityReduction::new(bounds, &numerator, &radical)?,
        );
        let batch =
            (EXPANSION_BYTES / estimate::image_bytes(curve, bounds, working)).max(1.0) as usize;
        let (mut images, mut observer) = (Vec::new(), observer.part(fibres_done, 1.0));
        for (index, forms) in lattice.forms.chunks(batch).enumerate() {
            let numerators = poles.images(
                &on_fibres,
                forms,
                &mut observer.nth_part(index, lattice.forms.len().div_ceil(batch)),
            )?;
            images.extend_from_slice(
                infinity
                    .coordinates(&mut infinity.load(&numerators))?
                    .words(),
            );
        }
        let images = Matrix::new(
            &ring,
            lattice.forms.len(),
            infinity.light_terms().len(),
            images,
        );
        let (rows, outside) =
            lattice.express(&images.convert(&ring.with_precision(digits + shift)));
        if !ring.is_zero(outside.words()) {
            return Err(Error::internal(
                "Frobenius gave a residue to a form that had none",
            ));
        }
        let scaled = rows.transposed();
        (0..rank).for_each(|j| {
            announce_column(
                &mut observer,
                j,
                &scaled.block(0..rank, j..j + 1),
                shift,
                *digits,
            )
        });
        let checks = [
            "Frobenius on the fibres, times its denominator, ends at the proved degree",
            "Frobenius keeps the forms with no residues",
        ];
        let found = Yield::Matrix(FrobeniusMatrix::new(&scaled, shift, *digits), basis);
        Ok(Some(Outcome {
            checks: checks.map(String::from).into(),
            ..found.into()
        }))
    }

    /// p^δ times Frobenius on the fibres, times the monic s to the pole order.
    fn relative_frobenius(
        &self,
        lift: &Lift,
        numerator: &PolyMatrix,
        observer: &mut Observer,
    ) -> Result<PolyMatrix> {
        let (bounds, budget) = (&self.bounds, self.bounds.budget());
        let ring = lift.radical.ring().with_precision(budget.working);
        observer.stage("Frobenius on one fibre");
        let initial = self.fibre_frobenius(lift, &ring)?;
        steps::describe_fibre(&initial, bounds, observer);

        observer.stage("Solving the differential equation");
        let radical = lift.radical.convert(&ring);
        let constant = radical.coefficient(0);
        let reciprocal = ring
            .inverse(&constant)
            .ok_or_else(|| Error::internal("the fibre at 0 is singular"))?;
        let numerator = numerator
            .convert(&ring)
            .map(|entry| entry.scale(&reciprocal));
        let source = Connection {
            numerator,
            denominator: radical.scale(&reciprocal),
        };
        let target = source.twisted(
            &source
                .denominator
                .derivative()
                .scale_int(bounds.pole_order as i64),
        );
        let initial = initial.scale(&ring.pow(&constant, &bounds.pole_order.into()));
        Expansion {
            source: &source,
            target,
            initial,
            budget,
        }
        .polynomial(observer)
    }

    /// p^δ times Frobenius on the fibre at 0, by Kedlaya's algorithm.
    fn fibre_frobenius(&self, lift: &Lift, ring: &Ring) -> Result<Matrix> {
        let (own, field) = (lift.radical.ring(), &self.curve.field);
        let right = lift
            .monic
            .at_x(&own.zero())
            .scale(&lift.twist.coefficient(0));
        let equation =
            Bivariate::new(own, vec![-&right, Poly::zero(own), Poly::one(own)]).to_exact();
        let cover = CyclicCover::recognise(field, &equation, ["x", "y"].map(String::from))?;
        let unexpected =
            || Error::internal("Kedlaya's algorithm gave no matrix for the fibre at 0");
        let digits = self.bounds.budget().initial_digits();
        let job = Job {
            precision: Precision::Chosen(digits),
            ..self.job
        };
        let plan = dense::plan(
            &job,
            Blocks::new(cover.as_ref().ok_or_else(unexpected)?, self.bounds.p),
            "",
        );
        let Yield::Matrix(frobenius, _) = (plan.run)(&mut Observer::new(&mut |_| {}))?.found else {
            return Err(unexpected());
        };
        let scaled = frobenius.scaled.convert(ring);
        let missing = self
            .bounds
            .shift
            .checked_sub(frobenius.shift)
            .ok_or_else(unexpected)?;
        Ok(scaled.with_words(ring.times_p_power(scaled.words(), missing)))
    }
}
