//! Vertical reduction: lowering the exponent β of one factor f in A(x)·dx·∏ f^(−β) (Harvey, sections 5.1 and 7.3).
//!
//! With A = U·f + V·f'·s/f, the exact form d(V·s·∏ f^(−β)) replaces A by U + W/(β − 1) and β by β − 1, where
//! W = V'·s/f + V·Σ (1 − β_l)·f_l'·s/(f_l·f) over the other factors f_l.

use std::ops::Range;

use super::sparse::{SparseFrobenius, exponent};
use crate::algebra::recurrence::Recurrence;
use crate::algebra::{Matrix, Poly};
use crate::arith::Element;
use crate::error::{Error, Result};
use crate::method::cover::Eigenspace;
use crate::observer::Observer;

/// The sum of the terms' `rows`, reduced to the x^i·dx/w' of the image block.
///
/// The last factor goes first. Every exponent comes down to pα before any goes on to α', because a stride loses no
/// digit only while all are multiples of p.
pub fn reduce(
    space: &Eigenspace,
    sparse: &SparseFrobenius,
    rows: Vec<Matrix>,
    observer: &mut Observer,
) -> Result<Matrix> {
    let branches = space.block.branches.len();
    let mut pending: Vec<(&[u32], Matrix)> = sparse
        .terms
        .iter()
        .map(|term| &term.levels[..])
        .zip(rows)
        .collect();
    let mut exponents: Vec<Element> = (0..branches)
        .map(|branch| exponent(space, branch, 0))
        .collect();
    for branch in (0..branches).rev() {
        let groups: Vec<_> = pending
            .chunk_by(|a, b| a.0[..branch] == b.0[..branch])
            .collect();
        let (mut observer, mut lowered) = (
            observer.nth_part(branches - 1 - branch, branches),
            Vec::new(),
        );
        for (index, group) in groups.iter().enumerate() {
            let (levels, top) = &group[group.len() - 1];
            let mut others = exponents.clone();
            (0..=branch).for_each(|l| others[l] = exponent(space, l, levels[l]));
            // The first factor is the last to reach pα, and goes straight on.
            let descent = if branch == 0 {
                space.block.carry(&space.block.branches[0])
            } else {
                0
            };
            let column = Column::new(
                space,
                branch,
                &others,
                levels[branch],
                descent,
                &mut observer.nth_part(index, groups.len()),
            )?;
            let mut sum = top.clone();
            for level in (0..levels[branch]).rev() {
                sum = column.stride(&sum, level)?;
                if let Some((_, row)) = group.iter().find(|(levels, _)| levels[branch] == level) {
                    sum += row;
                }
            }
            lowered.push((*levels, sum * column.descent()));
        }
        pending = lowered;
    }

    let (ring, mut images) = (&space.ring, pending.swap_remove(0).1);
    for (branch, data) in space.block.branches.iter().enumerate() {
        let carry = space.block.carry(data);
        if branch > 0 {
            images = images
                * Column::new(
                    space,
                    branch,
                    &exponents,
                    0,
                    carry,
                    &mut observer.part(1.0, 1.0),
                )?
                .descent();
        }
        exponents[branch] = ring.sub(&exponents[branch], &ring.int(carry as i64));
    }
    Ok(images)
}

/// The steps that lower one factor from the level `top`, while the others stay.
struct Column<'a> {
    space: &'a Eigenspace,
    branch: usize,
    top: u32,
    recurrence: Recurrence,
    /// For each level from `top` down, all but the last step to the next; then the descent below level 0.
    products: Vec<Matrix>,
}

impl<'a> Column<'a> {
    fn new(
        space: &'a Eigenspace,
        branch: usize,
        exponents: &[Element],
        top: u32,
        descent: u64,
        observer: &mut Observer,
    ) -> Result<Self> {
        let (recurrence, p, bottom) = (
            steps_down(space, branch, exponents),
            space.block.p,
            u64::from(top) * space.block.p,
        );
        let intervals: Vec<Range<u64>> = (0..u64::from(top))
            .map(|i| i * p..(i + 1) * p - 1)
            .chain(Some(bottom..bottom + descent))
            .collect();
        let products = recurrence
            .products(&intervals, observer)
            .ok_or_else(|| Error::internal("a vertical stride met a multiple of p"))?;
        Ok(Self {
            space,
            branch,
            top,
            recurrence,
            products,
        })
    }

    /// From level `level` + 1 to `level`. The last step divides by p(α + `level`).
    fn stride(&self, rows: &Matrix, level: u32) -> Result<Matrix> {
        let (ring, block, index) = (&self.space.ring, &self.space.block, self.top - 1 - level);
        let (last, _) = self
            .recurrence
            .factor(((u64::from(index) + 1) * block.p - 1) as i64);
        let mut lowered = rows * &self.products[index as usize] * &last;
        let unit = self
            .space
            .fraction((block.branches[self.branch].exponent + block.r * u64::from(level)) as i64);
        let inverse = ring
            .inverse(&unit)
            .filter(|_| ring.divide_by_p_power(lowered.words_mut(), 1));
        Ok(lowered
            .scale(&inverse.ok_or_else(|| Error::internal("a vertical step left a denominator"))?))
    }

    fn descent(&self) -> &Matrix {
        &self.products[self.top as usize]
    }
}

/// The steps from the given exponents on, as matrices that act on rows.
fn steps_down(space: &Eigenspace, branch: usize, exponents: &[Element]) -> Recurrence {
    let (ring, size) = (&space.ring, space.block.degree() - 1);
    let (f, cofactor) = (&space.factors[branch], &space.cofactors[branch]);
    let mut weights: Vec<Element> = exponents
        .iter()
        .map(|beta| ring.sub(&ring.one(), beta))
        .collect();
    let first = ring.neg(&std::mem::replace(&mut weights[branch], ring.zero()));
    let (others, slope) = (
        space.log_derivative(&weights).quotient(f),
        f.derivative() * cofactor,
    );
    let (mut share, mut quotients, mut corrections) = (
        slope.inverse_modulo(f).expect("s is square-free"),
        Vec::new(),
        Vec::new(),
    );
    for i in 0..size {
        quotients.extend(
            (Poly::monomial(ring, i) - &(&share * &slope))
                .quotient(f)
                .padded(size),
        );
        corrections.extend((share.derivative() * cofactor + &(&share * &others)).padded(size));
        share = share.shifted(1).remainder(f);
    }
    let [quotients, corrections] =
        [quotients, corrections].map(|words| Matrix::new(ring, size, size, words));
    Recurrence {
        numerator: [
            quotients.scale(&first) + &corrections,
            quotients.scale(&ring.int(-1)),
        ],
        denominator: [first[..ring.base().width()].into(), ring.base().int(-1)],
    }
}
