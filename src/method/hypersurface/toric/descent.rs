//! Controlled reduction: from x^W times a combination of the basis to x^(W − v) times another, step after step.
//!
//! The step is the matrix that reduces x^(W − v)·x^v·b for each b of the basis. Its block from degree k to degree l
//! is a polynomial of degree k + 1 − l in W, and so in the number of the step.

use std::sync::OnceLock;

use super::reduction::Reduction;
use crate::algebra::polytope::Point;
use crate::arith::{LinearMap, PolynomialMap, Source, Stacking};

pub struct Descent<'a> {
    pub reduction: &'a Reduction,
    directions: &'a [Point],
    /// The blocks of each direction, once it has been taken.
    blocks: Vec<OnceLock<Vec<Block>>>,
    stacking: Stacking,
    /// For each degree of the basis and each power of the step's number, its first row in the stack.
    first_rows: Vec<Vec<usize>>,
    rows: usize,
}

/// The part of a step's matrix that leads from one degree of the basis to another.
struct Block {
    from: usize,
    to: usize,
    /// From the values of the W^α to the entries, over Z/p^N.
    entries: LinearMap,
}

impl<'a> Descent<'a> {
    pub fn new(reduction: &'a Reduction, directions: &'a [Point]) -> Self {
        let degrees = &reduction.degrees;
        let lowest = reduction.basis[0].degree();
        // The rows that can reach the highest degrees come first, so that those columns end early.
        let mut sources = Vec::new();
        let mut first_rows = vec![Vec::new(); degrees.len()];
        let mut heights = vec![0; reduction.basis.len()];
        for to in (lowest..degrees.len()).rev() {
            for from in to.saturating_sub(1)..degrees.len() {
                let power = from + 1 - to;
                first_rows[from].push(sources.len());
                sources.extend(degrees[from].clone().map(|entry| Source { entry, power }));
            }
            heights[degrees[to].clone()].fill(sources.len());
        }
        // The degree above the basis has no rows, and so no power 0 to count.
        first_rows.pop();
        Self {
            reduction,
            directions,
            blocks: directions.iter().map(|_| OnceLock::new()).collect(),
            stacking: Stacking::new(&reduction.ring, &sources, &heights),
            first_rows,
            rows: sources.len(),
        }
    }

    /// Takes `vectors`, the coordinates of some multiples of x^`shift`, so many steps down in one of the directions.
    pub fn descend(&self, vectors: &mut [u32], shift: Point, direction: usize, steps: u32) {
        let ring = &self.reduction.ring;
        let rows = self.stacked_rows(shift, direction);
        PolynomialMap::new(ring, &self.stacking, &rows).iterate(vectors, 0..steps);
    }

    /// The coefficients of the matrix of step t, which ends at the shift `shift` − (t + 1)·v.
    fn stacked_rows(&self, shift: Point, direction: usize) -> Vec<u32> {
        let Reduction {
            ring,
            basis,
            degrees,
            shifts,
            ..
        } = self.reduction;
        let v = self.directions[direction];
        let line = shifts.on_line(ring.base(), shift - v, v);
        let width = ring.width();
        let row_len = basis.len() * width;
        let mut rows = vec![0; self.rows * row_len];
        for Block { from, to, entries } in self.blocks[direction].get_or_init(|| self.blocks_of(v))
        {
            let degree = from + 1 - to;
            let monomials_len = shifts.count(degree) * ring.base().width();
            let columns = &degrees[*to];
            for (monomials, &first) in line[..=degree].iter().zip(&self.first_rows[*from]) {
                let block = entries.apply(&monomials[..monomials_len]);
                let targets = rows[first * row_len..].chunks_exact_mut(row_len);
                for (target, row) in targets.zip(block.chunks_exact(columns.len() * width)) {
                    target[columns.start * width..][..row.len()].copy_from_slice(row);
                }
            }
        }
        rows
    }

    fn blocks_of(&self, v: Point) -> Vec<Block> {
        let degrees = &self.reduction.degrees;
        let present = || (0..degrees.len()).filter(|&degree| !degrees[degree].is_empty());
        let pairs = present().flat_map(|from| present().map(move |to| (from, to)));
        let reachable = pairs.filter(|&(from, to)| to <= from + 1);
        reachable
            .map(|(from, to)| self.block(v, from, to))
            .collect()
    }

    fn block(&self, v: Point, from: usize, to: usize) -> Block {
        let reduction = self.reduction;
        let ring = &reduction.ring;
        let sources = &reduction.basis[reduction.degrees[from].clone()];
        let row_len = reduction.degrees[to].len() * ring.width();
        let mut entries = Vec::new();
        for monomial in 0..reduction.shifts.count(from + 1 - to) {
            for &b in sources {
                entries.extend(&reduction.polynomials(b + v, to)[monomial * row_len..][..row_len]);
            }
        }
        let residues = sources.len() * row_len / ring.base().width();
        Block {
            from,
            to,
            entries: LinearMap::new(ring.base(), &entries, residues),
        }
    }
}
