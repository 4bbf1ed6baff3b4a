//! Harvey's algorithm for large p, on any cyclic cover, in time and memory about √p.
//!
//! Harvey, *Kedlaya's algorithm in larger characteristic*; Minzlaff, and Arul, Best, Costa, Magner and Triantafillou,
//! for y^r = f(x). Frobenius is written with a number of terms that does not depend on p. Each is reduced
//! `horizontal`ly to low degree and then `vertical`ly to a low pole, by products of matrices that are linear in the step.

mod bounds;
mod estimate;
mod horizontal;
mod sparse;
mod steps;
mod vertical;

use sparse::SparseFrobenius;

use super::assembly::Assembly;
use super::blocks::Blocks;
use super::eigenspace::Eigenspace;
use super::steps::show_lift_and_basis;
use crate::arith::{Field, Ring};
use crate::error::Result;
use crate::method::shared::{Job, Offer, Outcome, Plan};
use crate::observer::Observer;

pub fn plan<'a>(job: &Job<'a>) -> Offer<'a> {
    let covers = &job.curve()?.covers;
    let cover = covers
        .first()
        .ok_or("it needs an equation y^r = f(x) where p does not divide r")?;
    let p = job.word_prime()?;
    let blocks = Blocks::new(cover, p);
    let digits = job.digits(0);
    let least = bounds::least_prime(&blocks, digits);
    if p <= least {
        return Err(format!(
            "it needs p > {least} for this curve at precision {digits}"
        ));
    }
    let field = job.field;
    let cost = estimate::cost(field, &blocks, digits);
    let terms = blocks.blocks.len() * digits as usize;
    Ok(Plan::for_matrix(cost, move |observer| {
        frobenius(field, &blocks, digits, observer)
    })
    .in_parts(terms))
}

/// The matrix of Frobenius on H¹ of the smooth projective curve, modulo p^`digits`.
fn frobenius(
    field: &Field,
    blocks: &Blocks,
    digits: u32,
    observer: &mut Observer,
) -> Result<Outcome> {
    let ring = Ring::new(field, bounds::working_digits(digits));
    let lift = blocks.cover.lift(&ring);
    let assembly = Assembly::new(blocks, &ring, 0, digits);
    assembly.announce_basis(observer);
    show_lift_and_basis(
        blocks.cover,
        &lift,
        assembly.basis(),
        steps::SOURCE,
        observer,
    );

    // Proposition 4.1: Frobenius with few terms, on each block.
    let spaces = blocks
        .blocks
        .iter()
        .map(|block| Eigenspace::new(&ring, &lift, block));
    let series: Vec<_> = spaces
        .map(|space| SparseFrobenius::new(space, digits))
        .collect();
    if let Some(first) = series.first() {
        steps::show_sparse_frobenius(first, digits, observer);
    }
    let [horizontal_span, vertical_span] = estimate::spans(field, blocks, digits);

    // Section 7.2: horizontal reduction.
    observer.stage(steps::LOWERING_DEGREES);
    let lowered = horizontal::reduce_all(&series, digits, &mut observer.during(horizontal_span))?;

    // Section 7.3: vertical reduction.
    observer.stage(steps::LOWERING_POLES);
    let mut observer = observer.during(vertical_span);
    let mut columns = Vec::new();
    for (place, (sparse, terms)) in series.iter().zip(lowered).enumerate() {
        let observer = &mut observer.nth_part(place, series.len());
        let images = vertical::reduce(sparse, terms, observer)?;
        let images = sparse.images_of_basis(&images, observer)?;

        let block = &sparse.space.block;
        let target = &series[blocks.image_of(block)].space;
        for row in 0..images.rows() {
            columns.extend(assembly.column(
                blocks.offset(block) + row,
                target,
                images.row(row),
                observer,
            )?);
        }
    }
    let mut outcome = assembly.finish(columns);
    if !series.is_empty() {
        outcome.checks.push(steps::DIVISION_CHECK.into());
    }
    Ok(outcome)
}
