//! The crystalline lattice in H² of the complement (Proposition 4.3.7), and H¹ of the smooth curve inside it.

use super::bounds::Bounds;
use super::chart::Chart;
use super::layers::exponents;
use super::reduction::Reduction;
use crate::algebra::{Matrix, Poly};
use crate::arith::Ring;
use crate::error::{Error, Result};
use crate::variety::Nodes;

/// The integral forms of pole order 2 modulo exact ones, without the torsion, which is Z_q/d.
pub struct Lattice {
    /// The exponents of x and y in the numerators of a basis, in the coordinates of the chart.
    pub monomials: Vec<[usize; 2]>,
    /// From a numerator to its coordinates. It has lost the digits of the torsion.
    pub projection: Matrix,
}

impl Lattice {
    pub fn new(reduction: &Reduction, bounds: &Bounds) -> Result<Self> {
        let Bounds {
            degree,
            rank,
            torsion,
            ..
        } = *bounds;
        let ring = reduction.relations.ring();
        let size = reduction.relations.columns();
        let smith = reduction.relations.smith_form();
        let (relations, free) = smith
            .valuations
            .split_at_checked(size - rank)
            .ok_or_else(fault)?;
        if relations.iter().any(|&v| v > torsion) || free.iter().any(|&v| v < ring.precision()) {
            return Err(fault());
        }
        let mut projection = smith.right.block(0..size, size - rank..size).transposed();
        let monomials = monomials_at(&projection.echelonise(size), degree);
        Ok(Self {
            monomials,
            projection: projection.transposed(),
        })
    }
}

/// The lattice in the typed coordinates and over Z_q, with its forms that have no residues at the nodes.
pub struct Basis {
    /// The exponents of x and y in the numerators of a basis of the lattice.
    pub monomials: Vec<[usize; 2]>,
    /// Those forms, as rows of coordinates in the chart's basis.
    in_chart: Matrix,
    /// For each of them, a row of residues at the nodes.
    pub residues: Matrix,
    /// As rows, a basis of the forms with no residues.
    second_kind: Matrix,
    /// For each of those, the one monomial that it has and the others lack.
    pub leading: Vec<usize>,
}

impl Basis {
    /// `ring` is Z_q to the digits that are wanted.
    pub fn new(
        reduction: &Reduction,
        lattice: &Lattice,
        chart: &Chart,
        degree: usize,
        ring: &Ring,
    ) -> Result<Self> {
        let rank = lattice.monomials.len();
        let all = chart.monomials(2 * degree - 3);
        let places = (&all * &lattice.projection)
            .transposed()
            .echelonise(all.rows());
        let numerators = all.select_rows(&places);
        // The reduced echelon form depends only on the span of the conditions, which is defined over Z_q.
        let mut conditions = reduction.residues(&numerators).transposed();
        let pivots = conditions.echelonise(rank);
        let conditions = chart
            .descend(&conditions, ring)
            .filter(|_| pivots.len() == conditions.rows())
            .ok_or_else(fault)?;
        Ok(Self {
            monomials: monomials_at(&places, degree),
            in_chart: numerators * &lattice.projection,
            residues: conditions.transposed(),
            second_kind: conditions.kernel().ok_or_else(fault)?,
            leading: (0..rank).filter(|j| !pivots.contains(j)).collect(),
        })
    }

    /// From the rows of p²·ψ in the chart's basis to Frobenius on H¹ of the nodal curve, over Z_q and dual to this basis.
    pub fn frobenius_from(&self, images: &Matrix, chart: &Chart) -> Result<Matrix> {
        let not_over_ground = || Error::internal("Frobenius is not defined over Z_q");
        let change = self.in_chart.convert(images.ring());
        let inverse = change.frobenius().inverse().ok_or_else(not_over_ground)?;
        let conjugate = change * &images.frobenius() * &inverse;
        chart
            .descend(&conjugate, self.residues.ring())
            .ok_or_else(not_over_ground)
    }

    /// That `frobenius` acts on the residues at the nodes with the characteristic polynomial h(T).
    pub fn check_residues(&self, frobenius: &Matrix, nodes: &Nodes) -> Result<()> {
        if nodes.points.is_empty() {
            return Ok(());
        }
        let ring = frobenius.ring();
        let expected =
            Poly::from_coefficients(ring, nodes.factor.iter().rev().map(|c| ring.big_int(c)));
        match self
            .residues
            .solve(&(frobenius * &self.residues.frobenius()))
        {
            Some(on_nodes) if on_nodes.norm().characteristic_polynomial() == expected => Ok(()),
            _ => Err(Error::internal(
                "Frobenius does not permute the residues at the nodes",
            )),
        }
    }

    /// The part of `frobenius` that belongs to the forms with no residues.
    pub fn on_second_kind(&self, frobenius: &Matrix) -> Matrix {
        (&self.second_kind * frobenius).select_columns(&self.leading)
    }
}

fn monomials_at(places: &[usize], degree: usize) -> Vec<[usize; 2]> {
    let all: Vec<_> = exponents(2 * degree - 3).collect();
    places.iter().map(|&place| all[place]).collect()
}

fn fault() -> Error {
    Error::internal("the cohomology of the complement has the wrong dimension")
}
