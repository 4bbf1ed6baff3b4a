//! The relative Frobenius matrix Φ(t), which holds Frobenius on every smooth fibre (Lauder, sections 2.3 and 8.2).

use super::bounds::Bounds;
use super::gauss_manin::GaussManin;
use super::lift::Lift;
use crate::algebra::{Bivariate, Matrix, Poly, PolyMatrix};
use crate::error::{Error, Result};
use crate::method::cover::blocks::Blocks;
use crate::method::cover::dense;
use crate::method::shared::connection::{Connection, Expansion};
use crate::observer::Observer;
use crate::variety::CyclicCover;

/// p^δ·Φ(0), by Kedlaya's algorithm, over the ring of the differential equation.
pub fn at_origin(lift: &Lift, bounds: &Bounds) -> Result<Matrix> {
    let no_matrix = || Error::internal("Kedlaya's algorithm gave no matrix for the fibre at 0");
    let own = lift.radical.ring();
    let right = lift
        .monic
        .at_x(&own.zero())
        .scale(&lift.twist.coefficient(0));
    let equation = Bivariate::new(own, vec![-&right, Poly::zero(own), Poly::one(own)]).to_exact();
    let cover = CyclicCover::recognise(own.field(), &equation, ["x", "y"].map(String::from))?
        .ok_or_else(no_matrix)?;

    let budget = bounds.budget();
    let blocks = Blocks::new(&cover, bounds.p);
    let outcome = Observer::unwatched(|observer| {
        dense::frobenius(own.field(), &blocks, budget.initial_digits(), "", observer)
    })?;
    let (frobenius, _) = outcome.found.into_matrix().ok_or_else(no_matrix)?;

    let ring = own.with_precision(budget.working);
    let scaled = frobenius.scaled.convert(&ring);
    let missing_shift = bounds
        .fibre_shift
        .checked_sub(frobenius.shift)
        .ok_or_else(no_matrix)?;
    Ok(scaled.with_words(ring.times_p_power(scaled.words(), missing_shift)))
}

/// p^δ·Φ times the monic s to the pole order, which is a polynomial, from the `initial` value p^δ·Φ(0).
pub fn numerator(
    connection: &GaussManin,
    initial: &Matrix,
    bounds: &Bounds,
    observer: &mut Observer,
) -> Result<PolyMatrix> {
    let ring = initial.ring();
    let GaussManin { numerator, radical } = connection.convert(ring);
    let constant = radical.coefficient(0);
    let reciprocal = ring
        .inverse(&constant)
        .ok_or_else(|| Error::internal("the fibre at 0 is singular"))?;
    let source = Connection {
        numerator: numerator.map(|entry| entry.scale(&reciprocal)),
        denominator: radical.scale(&reciprocal),
    };
    let expansion = Expansion {
        source: &source,
        target: source.twisted_by_denominator(bounds.pole_order as i64),
        initial: initial.scale(&ring.pow(&constant, &bounds.pole_order.into())),
        budget: bounds.budget(),
    };
    expansion.polynomial(observer)
}
