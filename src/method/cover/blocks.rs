//! The integers that describe each block: its exponents, its dimension, and its place in the basis.

use std::ops::Range;

use crate::variety::CyclicCover;

/// One factor f_e that is ramified in a block.
#[derive(Clone, Copy, Debug)]
pub struct Branch {
    /// Its place among the cover's parts.
    pub part: usize,
    pub degree: usize,
    /// r·α, between 1 and r − 1.
    pub exponent: u64,
}

#[derive(Clone, Debug)]
pub struct Block {
    /// The automorphism Y → ζY multiplies the block by ζ^(−j).
    pub j: u64,
    pub r: u64,
    pub p: u64,
    pub branches: Vec<Branch>,
}

impl Block {
    fn new(cover: &CyclicCover, p: u64, j: u64) -> Self {
        let r = cover.degree as u64;
        let mut branches = Vec::new();
        for (part, (f, e)) in cover.reduction.parts.iter().enumerate() {
            let exponent = (j as i64 * e).rem_euclid(r as i64) as u64;
            if exponent > 0 {
                branches.push(Branch {
                    part,
                    degree: f.degree(),
                    exponent,
                });
            }
        }
        Self { j, r, p, branches }
    }

    /// d = deg s. The forms x^i·dx/w with i < d − 1 span the block on the affine curve.
    pub fn degree(&self) -> usize {
        self.branches.iter().map(|branch| branch.degree).sum()
    }

    /// r·δ, where w has a pole of order δ at infinity.
    pub fn weight(&self) -> u64 {
        self.branches
            .iter()
            .map(|branch| branch.degree as u64 * branch.exponent)
            .sum()
    }

    /// If δ is an integer, the i = δ − 1 for which x^i·dx/w has simple poles at infinity. That form is not on the curve.
    pub fn logarithmic_form(&self) -> Option<usize> {
        if self.weight().is_multiple_of(self.r) {
            Some((self.weight() / self.r) as usize - 1)
        } else {
            None
        }
    }

    /// The i that number the basis on the smooth projective curve.
    pub fn basis(&self) -> impl Iterator<Item = usize> + use<> {
        let left_out = self.logarithmic_form();
        (0..self.degree() - 1).filter(move |&i| Some(i) != left_out)
    }

    /// The j of the image under Frobenius.
    pub fn image(&self) -> u64 {
        self.p % self.r * self.j % self.r
    }

    /// ⌊p·α⌋: the power of this factor in w^p over the w of the image.
    pub fn carry(&self, branch: &Branch) -> u64 {
        (u128::from(self.p) * u128::from(branch.exponent) / u128::from(self.r)) as u64
    }

    pub fn greatest_carry(&self) -> u64 {
        self.branches
            .iter()
            .map(|branch| self.carry(branch))
            .max()
            .unwrap_or(0)
    }
}

/// Consecutive basis forms of one block.
pub struct BlockForms<'a> {
    pub block: &'a Block,
    /// Their places in the whole basis.
    pub columns: Range<usize>,
    /// The i of each form.
    pub exponents: Vec<usize>,
}

/// The blocks of a cover that are not zero, by rising j.
pub struct Blocks<'a> {
    pub cover: &'a CyclicCover,
    pub blocks: Vec<Block>,
}

impl<'a> Blocks<'a> {
    pub fn new(cover: &'a CyclicCover, p: u64) -> Self {
        let all = (1..cover.degree as u64).map(|j| Block::new(cover, p, j));
        let blocks = all.filter(|block| block.basis().next().is_some()).collect();
        Self { cover, blocks }
    }

    /// The place of a block's image among the blocks.
    pub fn image_of(&self, block: &Block) -> usize {
        self.blocks.partition_point(|other| other.j < block.image())
    }

    /// The place of a block's first form in the whole basis.
    pub fn offset(&self, block: &Block) -> usize {
        let earlier = self.blocks.iter().take_while(|other| other.j < block.j);
        earlier.map(|other| other.basis().count()).sum()
    }

    /// 2g.
    pub fn dimension(&self) -> usize {
        self.blocks.iter().map(|block| block.basis().count()).sum()
    }

    /// The forms with these places in the whole basis, block by block.
    pub fn forms_among(&self, wanted: &Range<usize>) -> Vec<BlockForms<'_>> {
        let mut found = Vec::new();
        let mut offset = 0;
        for block in &self.blocks {
            let size = block.basis().count();
            let columns = wanted.start.max(offset)..wanted.end.min(offset + size);
            if !columns.is_empty() {
                let exponents = block
                    .basis()
                    .skip(columns.start - offset)
                    .take(columns.len())
                    .collect();
                found.push(BlockForms {
                    block,
                    columns,
                    exponents,
                });
            }
            offset += size;
        }
        found
    }
}
