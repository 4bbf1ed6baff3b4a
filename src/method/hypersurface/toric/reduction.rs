//! The reduction of x^W times a monomial to x^W times the basis, for all W at once, in one coset.
//!
//! The monomial x^u of degree m stands for the form (m − 1)!·x^u/f^m. Since d(x^u/f^m) is exact, θ_i·x^u may be
//! replaced by u_i·x^u. That lowers the degree, and never divides.

use std::ops::Range;

use super::jacobian::{Layer, Multiple, place};
use super::shifts::Shifts;
use crate::algebra::Matrix;
use crate::algebra::polytope::Point;
use crate::arith::Ring;

pub struct Reduction {
    pub ring: Ring,
    /// By rising degree.
    pub basis: Vec<Point>,
    /// The places in `basis` of each degree, up to the first that has none.
    pub degrees: Vec<Range<usize>>,
    pub shifts: Shifts,
    tables: Vec<Table>,
}

/// The reductions of the monomials of one degree.
struct Table {
    monomials: Vec<Point>,
    /// A row for each monomial. In it, for each degree of the basis and each W^α, the coefficients of that basis.
    rows: Matrix,
    /// The first column of each degree of the basis, and the number of columns.
    starts: Vec<usize>,
}

impl Reduction {
    pub fn new(ring: &Ring, dimension: usize, layers: Vec<Layer>) -> Self {
        let mut reduction = Self {
            ring: ring.clone(),
            basis: Vec::new(),
            degrees: Vec::new(),
            shifts: Shifts::new(dimension + 1, layers.len() - 1),
            tables: Vec::new(),
        };
        for layer in layers {
            let first = reduction.basis.len();
            reduction.basis.extend(&layer.basis);
            reduction.degrees.push(first..reduction.basis.len());
            let table = reduction.next_table(layer);
            reduction.tables.push(table);
        }
        reduction
    }

    /// In the reduction of x^W·`monomial`, the coefficients of the basis of one degree: those of 1, then of each W^α.
    ///
    /// They are polynomials in W, of the degree by which the monomial was lowered.
    pub fn polynomials(&self, monomial: Point, degree: usize) -> &[u32] {
        let table = &self.tables[monomial.degree()];
        let row = table.rows.row(place(&table.monomials, monomial));
        let width = self.ring.width();
        &row[table.starts[degree] * width..table.starts[degree + 1] * width]
    }

    /// The coordinates of a monomial of no greater degree than the basis has.
    pub fn coordinates(&self, monomial: Point) -> Vec<u32> {
        let width = self.ring.width();
        let mut coordinates = Vec::new();
        for (degree, basis) in self.degrees[..=monomial.degree()].iter().enumerate() {
            coordinates.extend(&self.polynomials(monomial, degree)[..basis.len() * width]);
        }
        coordinates.resize(self.basis.len() * width, 0);
        coordinates
    }

    fn next_table(&self, layer: Layer) -> Table {
        let degree = self.tables.len();
        let mut starts = vec![0];
        for (lower, basis) in self.degrees.iter().enumerate() {
            starts.push(starts[lower] + basis.len() * self.shifts.count(degree - lower));
        }
        let monomials = 0..layer.monomials.len();
        let own = layer.basis.len();
        let coefficients = &layer.coefficients;
        let of_basis = coefficients.block(monomials.clone(), 0..own);
        let of_multiples = coefficients.block(monomials, own..coefficients.columns());
        let lowered = &of_multiples * &self.reduce_multiples(&layer.multiples, &starts);
        Table {
            monomials: layer.monomials,
            rows: lowered.beside(&of_basis),
            starts,
        }
    }

    /// A row for each multiple θ_i·x^y of the next degree: (W_i + y_i) times the row of x^y.
    fn reduce_multiples(&self, multiples: &[Multiple], starts: &[usize]) -> Matrix {
        let ring = &self.ring;
        let width = ring.width();
        let degree = self.tables.len();
        let mut rows = Matrix::zero(ring, multiples.len(), starts[degree]);
        let derivatives = multiples.last().map_or(0, |last| last.derivative + 1);
        let raised: Vec<_> = (0..derivatives)
            .map(|i| self.shifts.multiples_of(i))
            .collect();
        for (k, &Multiple { derivative, factor }) in multiples.iter().enumerate() {
            let y = self.tables[degree - 1].monomials[factor];
            for (lower, basis) in self.degrees[..degree].iter().enumerate() {
                let len = basis.len() * width;
                if len == 0 {
                    continue;
                }
                let source = self.polynomials(y, lower);
                let target = &mut rows.row_mut(k)[starts[lower] * width..];
                ring.add_scaled(target, source, &ring.int(y.0[derivative]));
                for (coefficients, &place) in source.chunks_exact(len).zip(&raised[derivative]) {
                    ring.add_assign(&mut target[place * len..], coefficients);
                }
            }
        }
        rows
    }
}
