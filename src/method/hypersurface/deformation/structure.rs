//! The differential equation of Frobenius on a pencil, and its solution at one fibre (sections 5 and 6.1).

use std::ops::Range;

use super::bounds::Bounds;
use super::diagonal;
use super::griffiths_dwork::Reduction;
use super::path::Path;
use super::pencil::Pencil;
use crate::algebra::monomials::Classes;
use crate::algebra::{Matrix, Poly, PolyMatrix};
use crate::arith::{Element, Ring};
use crate::error::{Error, Result};
use crate::method::shared::connection::{Budget, Connection, Expansion, value_at};
use crate::observer::{Observer, Span};

/// The connection of a pencil, with the denominator of its Frobenius structure.
pub struct Structure {
    pub pencil: Pencil,
    pub bounds: Bounds,
    p: u64,
    /// The basis, by class. The connection keeps each class, and Frobenius permutes them.
    pub blocks: Classes,
    connections: Vec<Connection>,
    /// The singular fibres, and the fibres where the basis is none. Both have constant term 1.
    pub discriminant: Poly,
    pub apparent: Poly,
    /// The denominator's logarithmic derivative, times the denominator of the connections.
    slope: Poly,
    pub budget: Budget,
}

/// The polynomials that clear the denominators of a reduction, and the precision that their degrees call for.
struct Annihilators {
    above_basis: Poly,
    /// The product of those for the pole orders in the basis.
    on_basis: Poly,
    budget: Budget,
}

impl Annihilators {
    /// They are found again with more digits if the numerator is more than twice as long as `expected_terms`.
    fn new(pencil: &Pencil, bounds: &Bounds, expected_terms: usize) -> Result<Self> {
        let mut digits = bounds
            .budget(2 * expected_terms)
            .working
            .max(bounds.denominator_digits);
        loop {
            let ring = Ring::new(&pencil.field, digits);
            let reduction = Reduction::new(pencil, &ring);
            let above_basis = reduction.annihilator(pencil.saturation_degree());
            let factors: Vec<Poly> = pencil
                .orders()
                .map(|k| reduction.annihilator(pencil.numerator_degree(k)))
                .collect();
            let on_basis = Poly::product(&ring, &factors);
            let terms = bounds.terms(above_basis.degree(), on_basis.degree());
            if terms > f64::from(i32::MAX) {
                return Err(Error::limit(
                    "The series of Frobenius has more than 2^31 terms. Try a smaller prime.",
                ));
            }
            let budget = bounds.budget(terms as usize);
            if budget.working <= digits {
                return Ok(Self {
                    above_basis,
                    on_basis,
                    budget,
                });
            }
            digits = budget.working;
        }
    }
}

impl Structure {
    /// `expected_terms` is a guess at the length of the numerator of Frobenius.
    pub fn new(path: &Path, expected_terms: usize) -> Result<Self> {
        let Path {
            pencil, bounds, p, ..
        } = path;
        let Annihilators {
            above_basis,
            on_basis,
            budget,
        } = Annihilators::new(pencil, bounds, expected_terms)?;
        let ring = Ring::new(&pencil.field, budget.working);
        let discriminant = above_basis.reversed(above_basis.len()).convert(&ring);
        let apparent = on_basis.reversed(on_basis.len()).convert(&ring);
        let slope = (discriminant.derivative() * &apparent)
            .scale_int(bounds.discriminant_power() as i64)
            + &(apparent.derivative() * &discriminant);

        let blocks = pencil.blocks();
        let denominator = &discriminant * &apparent;
        let numerator_len = above_basis.degree() + on_basis.degree();
        let connections = Reduction::new(pencil, &ring).connections(
            &blocks.members,
            &denominator,
            numerator_len,
        )?;
        Ok(Self {
            pencil: pencil.clone(),
            bounds: *bounds,
            p: *p,
            blocks,
            connections,
            discriminant,
            apparent,
            slope,
            budget,
        })
    }

    /// The pencil's own, at the working precision.
    pub fn ring(&self) -> &Ring {
        self.discriminant.ring()
    }

    /// The block that Frobenius takes this one to.
    fn target(&self, block: usize) -> usize {
        let image = diagonal::image(&self.pencil, self.p, &self.blocks.members[block][0]);
        let (target, _) = self.blocks.places[&image];
        target
    }

    /// The equation of each block, with its `initial` value.
    pub fn expansions(&self, initial: Vec<Matrix>) -> impl Iterator<Item = Expansion<'_>> {
        initial
            .into_iter()
            .enumerate()
            .map(|(block, initial)| Expansion {
                source: &self.connections[block],
                target: self.connections[self.target(block)].twisted(&self.slope),
                initial,
                budget: self.budget,
            })
    }

    /// p^δ·Φ at a Teichmüller `point` of the ring. The columns of C are independent tasks.
    pub fn solve_at(
        &self,
        initial: Vec<Matrix>,
        point: &[u32],
        observer: &mut Observer,
    ) -> Result<Matrix> {
        let expansions: Vec<Expansion> = self.expansions(initial).collect();
        let rank = self.blocks.places.len();
        let shares = observer.share_out(rank, &|wanted, observer| {
            value_shares(&expansions, wanted, point, observer)
        })?;

        let mut sums = vec![0; expansions.iter().map(Expansion::share_words).sum()];
        for share in shares.chunks_exact(sums.len()) {
            self.ring().add_assign(&mut sums, share);
        }
        let mut values = Vec::new();
        for expansion in &expansions {
            values.push(expansion.value(sums.drain(..expansion.share_words()).collect())?);
        }
        self.assemble(&values, &values[0].ring().convert(self.ring(), point))
    }

    /// The matrix in the pencil's basis, from the values of the numerators at `point`.
    pub fn assemble(&self, values: &[Matrix], point: &[u32]) -> Result<Matrix> {
        let ring = values[0].ring();
        let reciprocal = ring
            .inverse(&self.denominator_at(ring, point))
            .ok_or_else(|| Error::internal("Frobenius has a pole at the fibre"))?;
        let values: Vec<Matrix> = values
            .iter()
            .map(|value| value.scale(&reciprocal))
            .collect();
        let targets: Vec<usize> = (0..values.len()).map(|block| self.target(block)).collect();
        let places: Vec<_> = self
            .pencil
            .basis()
            .iter()
            .map(|u| self.blocks.places[u])
            .collect();

        let mut matrix = Matrix::zero(ring, places.len(), places.len());
        for (row, &(row_block, i)) in places.iter().enumerate() {
            for (column, &(block, j)) in places.iter().enumerate() {
                if targets[block] == row_block {
                    matrix.set(row, column, &values[block][(i, j)]);
                }
            }
        }
        Ok(matrix)
    }

    fn denominator_at(&self, ring: &Ring, point: &[u32]) -> Element {
        let own = self.ring().with_precision(self.budget.digits);
        let factors = [&self.discriminant, &self.apparent];
        let values = value_at(
            &PolyMatrix::from_fn(&own, 1, 2, |_, j| factors[j].convert(&own)),
            ring,
            point,
        );
        let power = ring.pow(&values[(0, 0)], &self.bounds.discriminant_power().into());
        ring.mul(&power, &values[(0, 1)])
    }
}

/// The share of the `wanted` columns in the value of each block, end to end. The columns are numbered block by block.
fn value_shares(
    expansions: &[Expansion],
    wanted: Range<usize>,
    point: &[u32],
    observer: &mut Observer,
) -> Result<Vec<u32>> {
    let mut words = Vec::new();
    let mut first = 0;
    for expansion in expansions {
        let end = first + expansion.source.size();
        let columns = wanted.start.max(first)..wanted.end.min(end);
        if columns.is_empty() {
            words.resize(words.len() + expansion.share_words(), 0);
        } else {
            let observer = &mut observer.during(Span::of_tasks(&columns, &wanted));
            words.extend(expansion.value_share(
                columns.start - first..columns.end - first,
                point,
                observer,
            )?);
        }
        first = end;
    }
    Ok(words)
}
