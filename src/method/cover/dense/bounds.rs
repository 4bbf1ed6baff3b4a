//! The terms and the digits that the full series needs. `docs/methods/superelliptic.md` has the proofs.

use crate::arith::floor_log;
use crate::method::cover::blocks::{Block, Blocks};

#[derive(Clone, Copy)]
pub struct Bounds {
    /// N, the digits of the matrix.
    pub digits: u32,
    /// S: p to this power clears the denominators of the matrix.
    pub shift: u32,
    /// K: the series is needed modulo p^K only.
    pub terms: u32,
    /// The digits that the reduction of those terms can lose.
    pub loss: u32,
    /// W = K + 1 + S, the digits of the reduction.
    pub working: u32,
}

impl Bounds {
    pub fn new(blocks: &Blocks, digits: u32) -> Self {
        let shift = shift(blocks);
        let terms = blocks
            .blocks
            .iter()
            .map(|block| terms(block, digits))
            .max()
            .unwrap_or(1);
        Self {
            digits,
            shift,
            terms,
            loss: blocks
                .blocks
                .iter()
                .map(|block| loss(block, terms))
                .max()
                .unwrap_or(0),
            working: terms + 1 + shift,
        }
    }

    /// The highest power of s in the denominator of an image.
    pub fn pole_order(&self, block: &Block) -> usize {
        block.p as usize * self.terms as usize + block.greatest_carry() as usize
    }
}

/// The highest degree of the polynomial part of an image.
pub fn degree(block: &Block) -> usize {
    block.p as usize * block.degree()
}

/// A bound on the denominators of the matrix. From k = 1 on, k − loss(k) never falls, so two terms decide it.
pub fn shift(blocks: &Blocks) -> u32 {
    let of_block = |block: &Block| {
        let first_term = loss(block, 0).saturating_sub(1);
        let second_term = loss(block, 1).saturating_sub(2);
        first_term.max(second_term)
    };
    blocks.blocks.iter().map(of_block).max().unwrap_or(0)
}

/// The least K for which the terms from the K-th on do not change `digits` digits.
fn terms(block: &Block, digits: u32) -> u32 {
    let mut k = digits.max(2) - 1;
    while k + 1 < digits + loss(block, k) {
        k += 1;
    }
    k
}

/// The digits that reduction can lose on the terms of Frobenius up to the k-th, which is divisible by p^(k+1).
///
/// The exact form that reduction subtracts has the same polar parts as the local integrals of the form. So its
/// denominators are those of term-by-term integration, not their product (Kedlaya, Lemmas 2 and 3; Burko,
/// Lemmas 3.2.3 and 3.2.4): at most r·m − 1 for a pole s^m, and p·(r(d − 1) − rδ) at infinity.
fn loss(block: &Block, k: u32) -> u32 {
    let Block { p, r, .. } = *block;
    let m = p
        .saturating_mul(k.into())
        .saturating_add(block.greatest_carry());
    let at_branch_points = r.saturating_mul(m).saturating_sub(1);
    let excess_degree = (r * (block.degree() as u64 - 1)).saturating_sub(block.weight());
    let at_infinity = p.saturating_mul(excess_degree);
    floor_log(at_branch_points.max(at_infinity), p)
}
