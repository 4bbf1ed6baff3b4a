//! Frobenius on a cyclic cover by its full series, in time linear in p (Kedlaya; Gaudry and Gürel; Burko).
//!
//! Frobenius sends x^i·dx/w to p·κ·x^(p(i+1)−1)·∏ (f^σ(x^p)/f^p)^(−α)·f^(−⌊pα⌋)·dx/w', which is expanded in base s
//! and reduced. With K = `Block::terms`, the series is needed modulo p^K only.

use super::digit_series::DigitSeries;
use super::{Assembly, Block, Blocks, Eigenspace, Reduction, describe_lift_and_basis, steps};
use crate::algebra::{Poly, Radix};
use crate::arith::{Field, Ring};
use crate::error::Result;
use crate::method::shared::cost::RingCosts;
use crate::method::shared::{Cost, Job, Outcome, Plan};
use crate::observer::Observer;

pub fn plan<'a>(job: &Job<'a>, blocks: Blocks<'a>, source: &'static str) -> Plan<'a> {
    let (field, digits) = (job.field, job.digits(blocks.shift()));
    let terms = blocks
        .blocks
        .iter()
        .map(|block| block.terms(digits))
        .max()
        .unwrap_or(1);
    let block_costs = blocks.blocks.iter().enumerate().map(|(place, block)| {
        let (roots, columns) = cost(field, block, terms);
        if place == 0 { roots + columns } else { columns }
    });
    let cost = block_costs.sum::<Cost>()
        + RingCosts::new(field, digits).characteristic_polynomial(blocks.dimension() as f64);
    let columns = blocks.dimension();
    Plan::for_matrix(cost, move |observer| {
        frobenius(field, &blocks, digits, terms, source, observer)
    })
    .in_parts(columns)
}

/// The cost of the r-th roots, and that of one block's columns.
fn cost(field: &Field, block: &Block, terms: u32) -> (Cost, Cost) {
    let costs = RingCosts::new(field, terms + 1);
    let (d, p, branches) = (
        block.degree() as f64,
        block.p as f64,
        block.branches.len() as f64,
    );
    let len = p * f64::from(terms);
    let product = |len: f64| {
        costs.product(len * (2.0 * d - 1.0)) + costs.matrix_product(len / 2.0, d, 2.0 * d)
    };
    let roots = (product(2.0 * len) * (3.0 + 2.0 * (block.r as f64).log2())
        + costs.product(p * d) * p.log2() * 2.0)
        * branches;
    let step =
        costs.matrix_product(1.0, d, d * (branches + 1.0)) + Cost::seconds(1.5e-7 * branches);
    let column = product(1.5 * len) + step * (len + p * d / 4.0);
    let setup = product(2.0 * len) * (branches * (block.j as f64).log2())
        + costs.product(2.0 * d) * (8.0 * d * branches);
    (
        roots,
        (setup + column * (d - 1.0)).holding((4.0 + branches) * len * d * costs.element_bytes()),
    )
}

fn frobenius(
    field: &Field,
    blocks: &Blocks,
    digits: u32,
    terms: u32,
    source: &str,
    observer: &mut Observer,
) -> Result<Outcome> {
    let shift = blocks.shift();
    let ring = Ring::new(field, terms + 1 + shift);
    let (lift, assembly) = (
        blocks.cover.lift(&ring),
        Assembly::new(blocks, &ring, shift, digits, observer),
    );
    describe_lift_and_basis(blocks, &lift, assembly.basis(), source, observer);
    steps::describe_precision(blocks, digits, terms, ring.precision(), source, observer);

    let columns = observer.split(blocks.dimension(), &|wanted, observer| {
        let (mut columns, mut roots) = (Vec::new(), None::<Roots>);
        for (place, block) in blocks.blocks.iter().enumerate() {
            let offset = blocks.offset(place);
            let forms: Vec<_> = block
                .basis()
                .enumerate()
                .filter(|(index, _)| wanted.contains(&(offset + index)))
                .collect();
            let Some(&(first, _)) = forms.first() else {
                continue;
            };
            let done =
                |count: usize| (offset + first + count - wanted.start) as f64 / wanted.len() as f64;
            let mut observer = observer.part(done(0), done(forms.len()));
            let [space, target] = [block, &blocks.blocks[blocks.image_of(block)]]
                .map(|block| Eigenspace::new(&ring, &lift, block));
            observer.stage("Expanding Frobenius");
            let known = roots.take().filter(|roots| roots.radical == space.radical);
            let (root_cost, column_cost) = cost(field, block, terms);
            let split = if known.is_some() {
                0.0
            } else {
                root_cost.seconds / (root_cost + column_cost).seconds
            };
            let roots = roots.insert(
                known.unwrap_or_else(|| Roots::new(&space, terms, &mut observer.part(0.0, split))),
            );
            let image = Image::of_first_form(&space, roots, shift);

            observer.stage("Reducing to the basis");
            let (d, p) = (block.degree(), block.p as usize);
            let reduction = Reduction::new(
                &target,
                p * terms as usize + block.greatest_carry() as usize,
                p * d,
            );
            if offset + first == 0 {
                steps::describe_series_and_reduction(
                    blocks,
                    &space,
                    &reduction,
                    source,
                    &mut observer,
                )?;
            }
            let residues = target.residues();
            image.reduce_forms(
                &forms,
                &reduction,
                &mut observer.part(split, 1.0),
                |index, image, observer| {
                    assembly
                        .column(
                            (place, index),
                            &target,
                            residues.as_deref(),
                            image,
                            observer,
                        )
                        .map(|column| columns.extend(column))
                },
            )?;
        }
        Ok(columns)
    })?;
    Ok(assembly.finish(columns))
}

/// The series (f^σ(x^p)/f^p)^(−1/r) modulo p^K for each factor of s. Blocks with the same s share them.
struct Roots {
    radical: Poly,
    ring: Ring,
    arithmetic: DigitSeries,
    series: Vec<Vec<u32>>,
}

impl Roots {
    fn new(space: &Eigenspace, terms: u32, observer: &mut Observer) -> Self {
        let (ring, p) = (space.ring.with_precision(terms), space.block.p as usize);
        let arithmetic = DigitSeries::new(&space.radical.convert(&ring), p + 1);
        let root = |(index, (f, cofactor)): (usize, (&Poly, &Poly))| {
            observer.progress(index as f64 / space.factors.len() as f64);
            let numerator =
                f.frobenius().convert(&ring).inflated(p) * &cofactor.convert(&ring).pow(p);
            arithmetic.inverse_root(
                &arithmetic.expand(&numerator, p),
                space.block.r,
                space.block.p,
            )
        };
        let series = space
            .factors
            .iter()
            .zip(&space.cofactors)
            .enumerate()
            .map(root)
            .collect();
        Self {
            radical: space.radical.clone(),
            ring,
            arithmetic,
            series,
        }
    }
}

/// The image of x^i·dx/w under Frobenius, for i = 0, 1, … in turn.
struct Image<'a> {
    space: &'a Eigenspace,
    roots: &'a Roots,
    /// The image is `scale`·s^`lead`·`series`·dx/w'.
    series: Vec<u32>,
    lead: isize,
    /// p^(1 + shift)·κ.
    scale: Vec<u32>,
    /// i.
    exponent: usize,
    /// x^p in base s.
    step: Vec<u32>,
    /// A bound on the degree of `series`·s^`lead`, as a function of x.
    degree: isize,
}

impl<'a> Image<'a> {
    fn of_first_form(space: &'a Eigenspace, roots: &'a Roots, shift: u32) -> Self {
        let (block, ring, arithmetic) = (&space.block, &roots.ring, &roots.arithmetic);
        let (p, d, len) = (
            block.p as usize,
            block.degree(),
            DigitSeries::len_modulo(block.p, ring.precision()),
        );
        let powers = roots
            .series
            .iter()
            .zip(&block.branches)
            .map(|(root, branch)| arithmetic.pow(root, branch.exponent, len));
        let series = powers
            .reduce(|a, b| arithmetic.mul(&a, &b, len))
            .expect("a block has a branch");

        // x^(p−1)·∏ f^(−⌊pα⌋), over a power of s.
        let order = block.greatest_carry();
        let fillers = space
            .factors
            .iter()
            .zip(&block.branches)
            .map(|(f, branch)| f.convert(ring).pow((order - block.carry(branch)) as usize));
        let numerator = Poly::product(ring, &fillers.collect::<Vec<_>>()).shifted(p - 1);
        let top = numerator.degree() / d;
        let series = arithmetic.mul_lowered(
            &series,
            &arithmetic.expand(&numerator, top),
            usize::MAX / (2 * arithmetic.digit_words()),
        );
        let scale = space
            .ring
            .times_p_power(&space.frobenius_constant(), 1 + shift);
        let step = arithmetic.expand(&Poly::monomial(ring, p), p / d);
        let degree = numerator.degree() as isize - (order as usize * d) as isize;
        Self {
            space,
            roots,
            series,
            lead: top as isize + 1 - order as isize,
            scale,
            exponent: 0,
            step,
            degree,
        }
    }

    /// Hands `sink` the reduced image of each basis form, given by its index in the block and its rising exponent.
    fn reduce_forms(
        mut self,
        forms: &[(usize, usize)],
        reduction: &Reduction,
        observer: &mut Observer,
        mut sink: impl FnMut(usize, &[u32], &mut Observer) -> Result<()>,
    ) -> Result<()> {
        let (space, mut logarithmic_image) = (self.space, None);
        let (ring, residues) = (
            &space.ring,
            space
                .residues()
                .map(|residues| space.ring.frobenius(&residues)),
        );
        for (count, &(index, i)) in forms.iter().enumerate() {
            let mut observer = observer.nth_part(count, forms.len());
            if let Some(logarithmic) = space
                .block
                .logarithmic_form()
                .filter(|&l| l < i && logarithmic_image.is_none())
            {
                self.advance_to(logarithmic);
                logarithmic_image =
                    Some(ring.neg(&self.reduce(reduction, &mut observer.part(0.0, 0.0))?));
            }
            self.advance_to(i);
            let mut image = self.reduce(reduction, &mut observer)?;
            if let (Some(negated), Some(residues)) = (&logarithmic_image, &residues) {
                ring.add_scaled(
                    &mut image,
                    negated,
                    &residues[i * ring.width()..][..ring.width()],
                );
            }
            sink(index, &image, &mut observer)?;
        }
        Ok(())
    }

    /// Multiplies by a power of x^p.
    fn advance_to(&mut self, exponent: usize) {
        let (arithmetic, d) = (&self.roots.arithmetic, self.space.block.degree() as isize);
        let (p, jump) = match exponent - std::mem::replace(&mut self.exponent, exponent) {
            0 => return,
            1 => (self.space.block.p as isize, None),
            count => {
                let p = count * self.space.block.p as usize;
                (
                    p as isize,
                    Some(arithmetic.expand(&Poly::monomial(&self.roots.ring, p), p / d as usize)),
                )
            }
        };
        let (step, digit) = (
            jump.as_ref().unwrap_or(&self.step),
            arithmetic.digit_words(),
        );
        self.series =
            arithmetic.mul_lowered(&self.series, step, (self.series.len() + step.len()) / digit);
        self.degree += p;
        let lead = self.degree.div_euclid(d);
        self.series
            .drain(..(self.lead + p / d + 1 - lead) as usize * digit);
        self.lead = lead;
    }

    fn reduce(&self, reduction: &Reduction, observer: &mut Observer) -> Result<Vec<u32>> {
        let (ring, digit) = (
            &self.space.ring,
            self.space.block.degree() * self.space.ring.width(),
        );
        let mut series = vec![0; (-self.lead).max(0) as usize * digit];
        series.extend(ring.scale(&ring.convert(&self.roots.ring, &self.series), &self.scale));
        let polynomial_words = (self.lead.max(0) as usize + 1) * digit;
        series.resize(series.len().max(polynomial_words), 0);
        let (polynomial, poles) = series.split_at_mut(polynomial_words);
        let polynomial = Radix::assemble(
            polynomial
                .rchunks(digit)
                .map(|digit| Poly::new(ring, digit))
                .collect(),
            &self.space.radical,
        );
        reduction.reduce(&polynomial, poles, observer)
    }
}
