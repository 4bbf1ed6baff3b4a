//! Harvey's algorithm for large p, on any cyclic cover, in time and memory about √p.
//!
//! Harvey, Kedlaya's algorithm in larger characteristic; Minzlaff, and Arul, Best, Costa, Magner and Triantafillou,
//! for y^r = f(x). Frobenius is written with a number of terms that does not depend on p. Each is reduced
//! `horizontal`ly to low degree and then `vertical`ly to a low pole, by products of matrices that are linear in
//! the step. `docs/methods/harvey.md` proves the precision.

mod horizontal;
mod sparse;
mod vertical;

use sparse::SparseFrobenius;

use crate::algebra::recurrence::block_length;
use crate::algebra::{Matrix, Poly};
use crate::arith::{Field, Ring, log2};
use crate::error::{Error, Result};
use crate::method::cover::{
    Assembly, Block, Blocks, Eigenspace, Reduction, describe_lift_and_basis,
};
use crate::method::shared::cost::RingCosts;
use crate::method::shared::{Cost, Job, Outcome, Plan};
use crate::observer::Observer;

const SOURCE: &str = "Harvey, Kedlaya's algorithm in larger characteristic, sections 4 to 7";

pub fn plan<'a>(job: &Job<'a>) -> std::result::Result<Plan<'a>, String> {
    let cover = job
        .curve()?
        .covers
        .first()
        .ok_or("it needs an equation y^r = f(x) where p does not divide r")?;
    let (field, p, digits) = (job.field, job.word_prime()?, job.digits(0));
    let blocks = Blocks::new(cover, p);
    let least = blocks
        .blocks
        .iter()
        .map(|block| least_prime(block, digits))
        .max()
        .unwrap_or(0);
    if p <= least {
        return Err(format!(
            "it needs p > {least} for this curve at precision {digits}"
        ));
    }
    let costs = blocks.blocks.iter().map(|block| {
        let (horizontal, vertical) = cost(field, block, digits);
        horizontal + vertical
    });
    let cost = costs.sum::<Cost>()
        + RingCosts::new(field, digits).characteristic_polynomial(blocks.dimension() as f64);
    let terms = blocks.blocks.len() * digits as usize;
    Ok(Plan::for_matrix(cost, move |observer| {
        frobenius(field, &blocks, digits, observer)
    })
    .in_parts(terms))
}

/// Above this, no denominator of the reduction is divisible by p².
fn least_prime(block: &Block, digits: u32) -> u64 {
    block.r * block.degree() as u64 * u64::from(digits + sparse::extra_pole(block))
}

/// The costs of the horizontal and of the vertical reductions.
fn cost(field: &Field, block: &Block, digits: u32) -> (Cost, Cost) {
    let (p, d, n) = (block.p as f64, block.degree() as f64, f64::from(digits));
    let run = |size: f64, precision: u32, len: f64| {
        let (product, residues) = (
            RingCosts::new(field, precision).square_product(size),
            size * size * field.degree() as f64,
        );
        let Some(m) = block_length(
            len.min(1e18) as u64,
            residues,
            log2(&field.p) * f64::from(precision),
        ) else {
            return product * len;
        };
        let (m, base) = (
            m as f64,
            RingCosts::new(&Field::prime(field.p.clone()), precision),
        );
        let shift = base.transform(2.0 * m);
        let values = (shift * ((residues + 6.0) / m) + product) * (3.0 * m + (len / m).max(m));
        (values + product * (n * 40.0 * m.sqrt()))
            .holding(residues * (shift.bytes + 5.0 * m * base.element_bytes()))
    };
    let branches = block.branches.len() as i32;
    let terms = |branches: i32| {
        (1..=branches)
            .map(|i| (n - 1.0 + f64::from(i)) / f64::from(i))
            .product::<f64>()
    };
    let single_steps = RingCosts::new(field, digits + 1).square_product(d) * (3.0 * d * d * n);
    let extra = f64::from(sparse::extra_pole(block));
    let vertical = (0..branches)
        .map(|earlier| run(d - 1.0, digits + 1, p * (n - 0.5 + extra)) * terms(earlier))
        .sum();
    (
        (run(d, digits, p * n) + single_steps) * terms(branches),
        vertical,
    )
}

fn frobenius(
    field: &Field,
    blocks: &Blocks,
    digits: u32,
    observer: &mut Observer,
) -> Result<Outcome> {
    let ring = Ring::new(field, digits + 1);
    let lift = blocks.cover.lift(&ring);
    let assembly = Assembly::new(blocks, &ring, 0, digits, observer);
    describe_lift_and_basis(blocks, &lift, assembly.basis(), SOURCE, observer);
    let spaces: Vec<_> = blocks
        .blocks
        .iter()
        .map(|block| Eigenspace::new(&ring, &lift, block))
        .collect();
    let series: Vec<_> = spaces
        .iter()
        .map(|space| SparseFrobenius::new(space, digits))
        .collect();
    series
        .first()
        .inspect(|sparse| describe(sparse, &blocks.blocks[0], digits, observer));
    let [horizontal_seconds, vertical_seconds] = blocks
        .blocks
        .iter()
        .map(|block| cost(field, block, digits))
        .fold([1e-9; 2], |sums, costs| {
            [sums[0] + costs.0.seconds, sums[1] + costs.1.seconds]
        });
    let split = horizontal_seconds / (horizontal_seconds + vertical_seconds);

    observer.stage("Lowering degrees");
    let terms: Vec<_> = spaces
        .iter()
        .zip(&series)
        .flat_map(|(space, sparse)| sparse.terms.iter().map(move |term| (space, term)))
        .collect();
    let lowered = observer
        .part(0.0, split)
        .split(terms.len(), &|wanted, observer| {
            let mut words = Vec::new();
            for (index, (space, term)) in terms[wanted.clone()].iter().enumerate() {
                words.extend(
                    horizontal::reduce(
                        space,
                        term,
                        digits,
                        &mut observer.nth_part(index, wanted.len()),
                    )?
                    .words(),
                );
            }
            Ok(words)
        })?;

    observer.stage("Lowering poles");
    let (mut lowered, mut columns, mut observer) =
        (lowered.into_iter(), Vec::new(), observer.part(split, 1.0));
    for (place, (space, sparse)) in spaces.iter().zip(&series).enumerate() {
        let (mut observer, size) = (
            observer.nth_part(place, spaces.len()),
            space.block.degree() - 1,
        );
        let row = |_| {
            Matrix::new(
                &ring,
                size,
                size,
                lowered.by_ref().take(size * size * ring.width()).collect(),
            )
        };
        let images = vertical::reduce(
            space,
            sparse,
            sparse.terms.iter().map(row).collect(),
            &mut observer,
        )?;
        let target = &spaces[blocks.image_of(&space.block)];
        let (images, residues) = (
            basis_in_raised_forms(space, &mut observer)?.frobenius() * &images,
            target.residues(),
        );
        for index in 0..images.rows() {
            columns.extend(assembly.column(
                (place, index),
                target,
                residues.as_deref(),
                images.row(index),
                &mut observer,
            )?);
        }
    }
    let mut outcome = assembly.finish(columns);
    outcome.checks.extend(
        (!blocks.blocks.is_empty()).then(|| "every division by p in the reduction is exact".into()),
    );
    Ok(outcome)
}

/// The basis of the block on the projective curve, as rows, in the forms that `SparseFrobenius` starts from.
fn basis_in_raised_forms(space: &Eigenspace, observer: &mut Observer) -> Result<Matrix> {
    let (ring, d) = (&space.ring, space.block.degree());
    let (Some(logarithmic), Some(residues)) = (space.block.logarithmic_form(), space.residues())
    else {
        return Ok(Matrix::identity(ring, d - 1));
    };
    let (reduction, mut reduced) = (Reduction::new(space, 1, 0), Vec::new());
    for i in 0..d - 1 {
        reduced.extend(reduction.reduce(
            &Poly::zero(ring),
            &mut Poly::monomial(ring, i).padded(d),
            &mut observer.part(1.0, 1.0),
        )?);
    }
    let (basis, residues) = (
        space.block.basis().collect::<Vec<_>>(),
        Matrix::new(ring, d - 1, 1, residues),
    );
    let coordinate = |i: usize, j: usize| {
        if i == logarithmic {
            ring.neg(&residues[(basis[j], 0)])
        } else {
            ring.int((i == basis[j]).into())
        }
    };
    let solution = Matrix::new(ring, d - 1, d - 1, reduced)
        .transposed()
        .solve(&Matrix::from_fn(ring, d - 1, d - 2, coordinate));
    solution
        .map(|columns| columns.transposed())
        .ok_or_else(|| Error::internal("the forms with a raised pole do not span the block"))
}

fn describe(sparse: &SparseFrobenius, block: &Block, digits: u32, observer: &mut Observer) {
    let (p, monomials) = (
        block.p,
        sparse
            .terms
            .iter()
            .map(|term| term.numerator.len())
            .sum::<usize>(),
    );
    let text = format!(
        "Modulo p^{digits}, the series of Frobenius can be rewritten as a sum of powers of f^σ(x^p)/f^p. Then the image of each form has only {monomials} monomials, however large p is."
    );
    let formula = format!(
        "(f^σ(x^{p})/f^{p})^(-α) ≡ {}",
        (0..digits.min(4))
            .map(|k| format!("C_{k}*(f^σ(x^{p})/f^{p})^{k}"))
            .collect::<Vec<_>>()
            .join(" + ")
    );
    observer.step(
        "A sparse Frobenius",
        text,
        vec![formula + if digits > 4 { " + ..." } else { "" }],
        SOURCE,
    );
    let d = block.degree();
    let text = format!(
        "Between two of those monomials lie {p} reduction steps, each a {d} by {d} matrix that is linear in the step's number. Baby steps and giant steps multiply them all in about {} operations on matrices.",
        p.isqrt()
    );
    observer.step(
        "Giant steps",
        text,
        vec![format!("M(t)*M(t + 1)*...*M(t + {})", p - 1)],
        "Bostan, Gaudry and Schost, Linear recurrences with polynomial coefficients",
    );
    let text = format!(
        "One step in every p divides by p, and these losses do not add up. So {} digits in those steps give {digits} in the matrix.",
        digits + 1
    );
    observer.step("The working precision", text, Vec::new(), SOURCE);
}
