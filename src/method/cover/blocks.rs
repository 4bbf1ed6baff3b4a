//! The integers that describe each block: exponents, dimensions, and the digits that reduction can lose.

use crate::arith::floor_log;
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
    pub j: u64,
    pub r: u64,
    pub p: u64,
    pub branches: Vec<Branch>,
}

impl Block {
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
        self.weight()
            .is_multiple_of(self.r)
            .then(|| (self.weight() / self.r) as usize - 1)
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

    /// The digits that reduction can lose on the terms of Frobenius up to the k-th, which is divisible by p^(k+1).
    ///
    /// The exact form that reduction subtracts has the same polar parts as the local integrals of the form. So its
    /// denominators are those of term-by-term integration, not their product (Kedlaya, Lemmas 2 and 3; Burko,
    /// Lemmas 3.2.3 and 3.2.4): at most r·m − 1 for a pole s^m, and p·(r(d − 1) − rδ) at infinity.
    pub fn loss(&self, k: u32) -> u32 {
        let order = self
            .p
            .saturating_mul(k.into())
            .saturating_add(self.greatest_carry());
        let at_infinity = (self.r * (self.degree() as u64 - 1)).saturating_sub(self.weight());
        floor_log(
            self.r
                .saturating_mul(order)
                .saturating_sub(1)
                .max(self.p.saturating_mul(at_infinity)),
            self.p,
        )
    }

    /// A bound on the denominators of the matrix. From k = 1 on, k − loss(k) never falls.
    pub fn shift(&self) -> u32 {
        self.loss(0)
            .saturating_sub(1)
            .max(self.loss(1).saturating_sub(2))
    }

    /// The least K for which the terms from the K-th on do not change `digits` digits.
    pub fn terms(&self, digits: u32) -> u32 {
        (digits.max(2) - 1..)
            .find(|&k| k + 1 >= digits + self.loss(k))
            .unwrap_or(u32::MAX)
    }
}

/// The blocks of a cover that are not zero, by rising j.
pub struct Blocks<'a> {
    pub cover: &'a CyclicCover,
    pub blocks: Vec<Block>,
}

impl<'a> Blocks<'a> {
    pub fn new(cover: &'a CyclicCover, p: u64) -> Self {
        let r = cover.degree as u64;
        let block = |j: u64| {
            let branches = cover.reduction.parts.iter().enumerate();
            let branches = branches.map(|(part, (f, e))| Branch {
                part,
                degree: f.degree(),
                exponent: (j as i64 * e).rem_euclid(r as i64) as u64,
            });
            Block {
                j,
                r,
                p,
                branches: branches.filter(|branch| branch.exponent > 0).collect(),
            }
        };
        Self {
            cover,
            blocks: (1..r)
                .map(block)
                .filter(|block| block.basis().next().is_some())
                .collect(),
        }
    }

    /// The place of a block's image among the blocks.
    pub fn image_of(&self, block: &Block) -> usize {
        self.blocks.partition_point(|other| other.j < block.image())
    }

    /// The place in the whole basis of the first form of the block at `place`.
    pub fn offset(&self, place: usize) -> usize {
        self.blocks[..place]
            .iter()
            .map(|block| block.basis().count())
            .sum()
    }

    pub fn dimension(&self) -> usize {
        self.offset(self.blocks.len())
    }

    pub fn shift(&self) -> u32 {
        self.blocks.iter().map(Block::shift).max().unwrap_or(0)
    }
}
