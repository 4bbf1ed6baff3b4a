//! Lowering the pole of G·Ω/f^s in H² of the complement of a nodal curve that has no node on z = 0 (section 4.3).
//!
//! If G = A·f_x + B·f_y + C·f_z + E·f, then (s − 1)·G/f^s ≡ (A_x + B_y + C_z + (s − 1)·E)/f^(s−1). Every G that
//! vanishes at the nodes is such a sum. The values at the nodes are first removed by exact forms of the same pole
//! order, which come from the vector fields that are tangent to the curve.

use super::layers::{dimension, divergence, multiples, resized, stacked, start, times_integer};
use crate::algebra::Matrix;
use crate::algebra::exact::ExactPolynomial;
use crate::arith::{LinearMap, Ring};
use crate::error::{Error, Result};

/// The degree of the curve less that of each generator f_x, f_y, f_z and f.
const DEGREE_DROPS: [usize; 4] = [1, 1, 1, 0];

/// The tables of the reduction. All act on rows, and none depends on the pole order.
pub struct Reduction {
    degree: usize,
    /// From a binary form of degree 2d − 2 to the top layers of A, B, C and E, then the lower layers that are left.
    sweep: LinearMap,
    /// From a form of degree 3d − 3 that vanishes at the nodes to A, B, C and E.
    decomposition: [Matrix; 4],
    /// From a form of degree 3d − 3 to its values at the nodes, in some basis.
    node_values: Matrix,
    /// For `node_relations` + (s − 2)·`node_relation_slopes`: numerators of exact forms of pole order s, whose values
    /// at the nodes are s − 1 times the identity.
    node_relations: Matrix,
    node_relation_slopes: Matrix,
    /// The numerators of the exact forms of pole order 2.
    pub relations: Matrix,
}

impl Reduction {
    /// For an equisingular lift `f` of degree d ≥ 3 with this many nodes.
    pub fn new(f: &ExactPolynomial, ring: &Ring, nodes: usize) -> Result<Self> {
        let not_equisingular = || Error::internal("the lift is not equisingular");
        let d = f.degree() as usize;
        let [f_x, f_y, f_z] = [0, 1, 2].map(|v| f.derivative(v, ring.field()));
        let generators = [f_x, f_y, f_z, f.clone()];
        // The degree of the tables, and that of A, B and C there.
        let low = 3 * d - 3;
        let top = 2 * d - 2;
        let ideal = stacked(
            &[0, 1, 2, 3].map(|k| multiples(&generators[k], ring, low - d + DEGREE_DROPS[k], low)),
        );
        let unknowns = ideal.rows();
        let size = dimension(low);

        let mut system = ideal.transposed().beside(&Matrix::identity(ring, size));
        let pivots = system.echelonise(unknowns);
        if pivots.len() + nodes != size {
            return Err(not_equisingular());
        }
        let tangent_fields = system
            .block(0..size, 0..unknowns)
            .kernel()
            .ok_or_else(not_equisingular)?;
        let node_values = system
            .block(pivots.len()..size, unknowns..unknowns + size)
            .transposed();
        let mut decomposition = Matrix::zero(ring, unknowns, size);
        for (row, &pivot) in pivots.iter().enumerate() {
            decomposition
                .row_mut(pivot)
                .copy_from_slice(&system.row(row)[unknowns * ring.width()..]);
        }

        // For a field V with V(f) = −E·f, the numerator of div(z^((s−2)d)·V/f^s) is div V + s·E + (s − 2)·d·C.
        let [a, b, c, e] = multipliers(&tangent_fields, top);
        let relations = divergence([&a, &b, &c], top, top as i64) + &times_integer(&e, 2);
        let padded_relations = resized(&relations, low);
        let slopes = resized(&(times_integer(&c, d as i64) + &e), low);
        let values = (&padded_relations * &node_values).transposed();
        let choice = values
            .solve(&Matrix::identity(ring, nodes))
            .ok_or_else(not_equisingular)?
            .transposed();
        Ok(Self {
            degree: d,
            sweep: sweep_table(&generators, ring, d)?,
            decomposition: multipliers(&decomposition.transposed(), top),
            node_values,
            node_relations: &choice * &padded_relations,
            node_relation_slopes: &choice * &slopes,
            relations: resized(&relations, top - 1),
        })
    }

    /// (s − 1)² times the numerators of pole order s − 1, from those of pole order s = `order` ≥ 3.
    pub fn lower_pole_order(&self, numerators: Matrix, order: usize) -> Matrix {
        resized(
            &self.lower(numerators, order),
            (order - 1) * self.degree - 3,
        )
    }

    /// The residues at the nodes, in some basis, of forms of pole order 2.
    ///
    /// Away from z = 0 the pole can be lowered once more, and then the residue is the value of the numerator.
    pub fn residues(&self, numerators: &Matrix) -> Matrix {
        let low = 3 * self.degree - 3;
        resized(&self.lower(resized(numerators, low), 2), low) * &self.node_values
    }

    fn lower(&self, mut numerators: Matrix, order: usize) -> Matrix {
        let d = self.degree;
        let s = order as i64;
        let top = (order.max(3) - 1) * d - 2;
        let high = self.sweep(&mut numerators, top);
        let low = resized(&numerators, 3 * d - 3);
        let exact = times_integer(&self.node_relation_slopes, s - 2) + &self.node_relations;
        let low = times_integer(&low, s - 1) - &(&low * &self.node_values * &exact);
        let [a, b, c, e] = [0, 1, 2, 3].map(|k| {
            times_integer(&high[k], s - 1) + &resized(&(&low * &self.decomposition[k]), top)
        });
        divergence([&a, &b, &c], top, (s - 1) * d as i64 - 2) + &times_integer(&e, s - 1)
    }

    /// Moves the layers above 3d − 3 into A, B, C and E, of degree `top`, from the highest down and a window at a time.
    fn sweep(&self, numerators: &mut Matrix, top: usize) -> [Matrix; 4] {
        let ring = numerators.ring().clone();
        let d = self.degree;
        let rows = numerators.rows();
        let width = ring.width();
        let window = 2 * d - 1;
        let mut multipliers: [Matrix; 4] =
            std::array::from_fn(|_| Matrix::zero(&ring, rows, dimension(top)));
        for t in (3 * d - 2..top + d).rev() {
            // Each window is a binary form of degree 2d − 2 times x^(excess − offset)·y^offset.
            let excess = t + 1 - window;
            let offsets: Vec<usize> = (0..=t)
                .step_by(window)
                .map(|offset| offset.min(excess))
                .collect();
            let places =
                || (0..rows).flat_map(|row| offsets.iter().map(move |&offset| (row, offset)));
            let mut windows = Vec::new();
            for (row, offset) in places() {
                let coefficients =
                    &mut numerators.row_mut(row)[(start(t) + offset) * width..][..window * width];
                windows.extend_from_slice(coefficients);
                coefficients.fill(0);
            }
            let images = self.sweep.apply(&windows);
            let mut images = &images[..];
            for (row, offset) in places() {
                let mut add_layer = |target: &mut Matrix, layer: usize| {
                    let (image, rest) = images.split_at((layer + 1) * width);
                    ring.add_assign(
                        &mut target.row_mut(row)[(start(layer + excess) + offset) * width..],
                        image,
                    );
                    images = rest;
                };
                for (multiplier, drop) in multipliers.iter_mut().zip(DEGREE_DROPS) {
                    add_layer(multiplier, d - 2 + drop);
                }
                for layer in d - 2..2 * d - 2 {
                    add_layer(numerators, layer);
                }
            }
        }
        multipliers
    }
}

/// A, B, C and E as forms of degree `top`, from rows that hold them end to end. E has one degree less.
fn multipliers(rows: &Matrix, top: usize) -> [Matrix; 4] {
    std::array::from_fn(|k| {
        let columns = k * dimension(top)..rows.columns().min((k + 1) * dimension(top));
        resized(&rows.block(0..rows.rows(), columns), top)
    })
}

/// With no node on z = 0, the generators have no common zero there, and give every binary form of degree 2d − 2.
fn sweep_table(generators: &[ExactPolynomial; 4], ring: &Ring, d: usize) -> Result<LinearMap> {
    let top = 2 * d - 2;
    let products = stacked(&[0, 1, 2, 3].map(|k| {
        let degree = d - 2 + DEGREE_DROPS[k];
        multiples(&generators[k], ring, degree, top)
            .block(start(degree)..dimension(degree), 0..dimension(top))
    }));
    let layers = |range| products.block(0..products.rows(), range);
    let multipliers = layers(start(top)..dimension(top))
        .transposed()
        .solve(&Matrix::identity(ring, top + 1));
    let multipliers = multipliers
        .ok_or_else(|| Error::internal("a node lies on the line at infinity"))?
        .transposed();
    let table = multipliers.beside(&times_integer(
        &(&multipliers * &layers(start(d - 2)..start(top))),
        -1,
    ));
    Ok(LinearMap::new(ring, table.words(), table.columns()))
}
