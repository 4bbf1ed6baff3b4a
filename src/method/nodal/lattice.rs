//! The crystalline lattice in H² of the complement (Proposition 4.3.7), and H¹ of the smooth curve inside it.

use super::layers::exponents;
use super::reduction::Reduction;
use crate::algebra::Matrix;
use crate::error::{Error, Result};

/// The integral forms of pole order 2 modulo exact ones, without the torsion, which is Z_q/d.
pub struct Lattice {
    /// The exponents of x and y in the numerators of a basis.
    pub monomials: Vec<[usize; 2]>,
    /// From a numerator to its coordinates. It has lost the digits of the torsion.
    pub projection: Matrix,
    /// A row of residues at the nodes for each form of the basis.
    pub residues: Matrix,
    /// As rows, a basis of the forms with no residues.
    pub second_kind: Matrix,
    /// For each of those, the one monomial that it has and the others lack.
    pub leading: Vec<usize>,
}

impl Lattice {
    /// For a curve of this degree, where the lattice has rank 2g + m and its torsion is killed by p^`torsion`.
    pub fn new(reduction: &Reduction, degree: usize, rank: usize, torsion: u32) -> Result<Self> {
        let (ring, size) = (reduction.relations.ring(), reduction.relations.columns());
        let fault = || Error::internal("the cohomology of the complement has the wrong dimension");
        let smith = reduction.relations.smith_form();
        let (relations, free) = smith.valuations.split_at_checked(size - rank).ok_or_else(fault)?;
        if relations.iter().any(|&v| v > torsion) || free.iter().any(|&v| v < ring.precision()) {
            return Err(fault());
        }
        let mut projection = smith.right.block(0..size, size - rank..size).transposed();
        let (places, all) = (projection.echelonise(size), exponents(2 * degree - 3).collect::<Vec<_>>());

        let numerators = Matrix::from_fn(ring, rank, size, |i, j| ring.int(i64::from(places[i] == j)));
        let residues = reduction.residues(&numerators);
        let mut conditions = residues.transposed();
        let pivots = conditions.echelonise(rank);
        Ok(Self {
            monomials: places.iter().map(|&place| all[place]).collect(),
            projection: projection.transposed(),
            second_kind: conditions.kernel().filter(|_| pivots.len() == residues.columns()).ok_or_else(fault)?,
            leading: (0..rank).filter(|j| !pivots.contains(j)).collect(),
            residues,
        })
    }
}
