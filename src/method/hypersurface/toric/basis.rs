//! The primitive cohomology: the span of the monomials inside the cone.

use std::cmp::Reverse;

use super::cone::Cone;
use super::reduction::Reduction;
use crate::algebra::Matrix;
use crate::algebra::polytope::Point;
use crate::arith::Ring;
use crate::error::{Error, Result};

pub struct Basis {
    /// Interior monomials, by rising degree, that are a basis over Q_q.
    pub monomials: Vec<Point>,
    /// p to this power takes every integral primitive class into their span. It is 0 but for some small p.
    pub gap: u32,
    /// From the coordinates of a primitive class in all the cosets, end to end, to p^`gap` times those in this basis.
    projection: Matrix,
    /// Its columns are forms that vanish on the primitive classes.
    equations: Matrix,
}

impl Basis {
    /// `None` if the working precision does not show `rank` independent forms.
    pub fn new(ring: &Ring, cone: &Cone, reductions: &[Reduction], rank: usize) -> Option<Self> {
        let volume = reductions[0].basis.len();
        let mut chosen = Vec::new();
        for (place, (coset, reduction)) in cone.cosets.iter().zip(reductions).enumerate() {
            let candidates = coset.monomials[..=coset.top_degree()].iter().flatten();
            let interior = candidates.filter(|&&u| cone.polytope.depth(u) > 0);
            let mut interior: Vec<Point> = interior.copied().collect();
            // The series of forms near the middle of the cone have the most monomials in common.
            interior.sort_by_key(|&u| (u.degree(), Reverse(cone.polytope.depth(u))));
            let generators = generators(reduction, interior)?;
            chosen.extend(generators.into_iter().map(|u| (u, place)));
        }
        if chosen.len() != rank {
            return None;
        }
        chosen.sort_unstable();

        let total = volume * reductions.len();
        let mut rows = Matrix::zero(ring, rank, total);
        for (i, &(u, place)) in chosen.iter().enumerate() {
            let target = &mut rows.row_mut(i)[place * volume * ring.width()..];
            ring.add_assign(target, &reductions[place].coordinates(u));
        }
        let smith = rows.smith_form();
        let gap = *smith.valuations.last()?;
        let scaled_left = Matrix::from_fn(ring, rank, rank, |i, j| {
            ring.times_p_power(&smith.left[(i, j)], gap - smith.valuations[i])
        });
        Some(Self {
            monomials: chosen.into_iter().map(|(u, _)| u).collect(),
            gap,
            projection: &smith.right.block(0..total, 0..rank) * &scaled_left,
            equations: smith.right.block(0..total, rank..total),
        })
    }

    /// p^`gap` times the coordinates of the rows of `classes`, with `gap` digits fewer. Fails unless they are primitive.
    pub fn coordinates(&self, classes: &Matrix) -> Result<Matrix> {
        let ring = classes.ring();
        let coarse = ring.with_precision(ring.precision() - self.gap);
        let residues = (classes * &self.equations).convert(&coarse);
        if !coarse.is_zero(residues.words()) {
            return Err(Error::internal(
                "Frobenius does not keep the primitive cohomology",
            ));
        }
        Ok((classes * &self.projection).convert(&coarse))
    }
}

/// Some of the monomials that span the same lattice as all do, the earlier ones first.
fn generators(reduction: &Reduction, monomials: Vec<Point>) -> Option<Vec<Point>> {
    let ring = &reduction.ring;
    let words = monomials.iter().flat_map(|&u| reduction.coordinates(u));
    let columns = Matrix::new(
        ring,
        monomials.len(),
        reduction.basis.len(),
        words.collect(),
    );
    let columns = columns.transposed();
    let valuations = columns.elementary_valuations();
    let rank = valuations.partition_point(|&valuation| valuation < ring.precision());
    let pivots = columns.saturation(monomials.len(), rank)?.pivots;
    Some(pivots.into_iter().map(|j| monomials[j]).collect())
}
