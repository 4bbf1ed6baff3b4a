//! The Frobenius structure of a pencil, and its value at a fibre (sections 5 and 6.1).

use std::sync::{Arc, Mutex, PoisonError};

use super::bounds::Bounds;
use super::diagonal;
use super::griffiths_dwork::Reduction;
use super::pencil::Pencil;
use crate::algebra::monomials::{Classes, Monomial};
use crate::algebra::{Matrix, Poly, PolyMatrix};
use crate::arith::Ring;
use crate::error::{Error, Result};
use crate::method::shared::connection::{Budget, Connection, Expansion, value_at};
use crate::observer::Observer;

/// The solution of the last typed family.
static KEPT: Mutex<Option<Arc<Solution>>> = Mutex::new(None);

/// The differential equation of a pencil, with its initial value and the denominator of its solution.
pub struct Structure {
    pub pencil: Pencil,
    pub bounds: Bounds,
    p: u64,
    /// The basis, by class. The connection keeps each class, and Frobenius permutes them.
    pub blocks: Classes,
    pub connections: Vec<Connection>,
    /// The singular fibres, and the fibres where the basis is none. Both have constant term 1.
    pub discriminant: Poly,
    pub apparent: Poly,
    /// The denominator's logarithmic derivative, times the denominator of the connections.
    slope: Poly,
    pub budget: Budget,
}

/// The numerator of Frobenius on each block, for all fibres.
pub struct Solution {
    pub structure: Structure,
    numerators: Vec<PolyMatrix>,
}

/// The basis by class. A power of x_0^d brings forms of different pole orders to one degree.
pub fn blocks(pencil: &Pencil) -> Classes {
    let (grading, top) = (pencil.grading(), *pencil.orders().end());
    Classes::new(pencil.basis(), |u| {
        let mut raised = u.to_vec();
        raised[0] += (top - pencil.order_of(u)) * pencil.degree;
        grading.class(&raised)
    })
}

impl Structure {
    /// `guess` is the expected length of the numerator.
    pub fn new(pencil: Pencil, p: u64, bounds: Bounds, guess: usize) -> Result<Self> {
        let mut digits = bounds
            .budget(2 * guess)
            .working
            .max(bounds.denominator_digits);
        let (top, lower, budget) = loop {
            let reduction = Reduction::new(&pencil, &Ring::new(&pencil.field, digits));
            let top = reduction.annihilator(pencil.saturation_degree());
            let lower: Vec<Poly> = pencil
                .orders()
                .map(|k| reduction.annihilator(pencil.numerator_degree(k)))
                .collect();
            let terms = bounds.terms(top.degree(), lower.iter().map(Poly::degree).sum());
            if terms > f64::from(i32::MAX) {
                return Err(Error::limit(
                    "The series of Frobenius has more than 2^31 terms. Try a smaller prime.",
                ));
            }
            match bounds.budget(terms as usize) {
                budget if budget.working <= digits => break (top, lower, budget),
                budget => digits = budget.working,
            }
        };
        let ring = Ring::new(&pencil.field, budget.working);
        let lower = Poly::product(top.ring(), &lower);
        let [discriminant, apparent] =
            [&top, &lower].map(|mu| mu.reversed(mu.len()).convert(&ring));
        let slope = (discriminant.derivative() * &apparent)
            .scale_int(bounds.discriminant_power() as i64)
            + &(apparent.derivative() * &discriminant);
        let (blocks, len) = (blocks(&pencil), top.degree() + lower.degree());
        let connections = Reduction::new(&pencil, &ring).connections(
            &blocks.members,
            &(&discriminant * &apparent),
            len,
        )?;
        Ok(Self {
            pencil,
            bounds,
            p,
            blocks,
            connections,
            discriminant,
            apparent,
            slope,
            budget,
        })
    }

    /// The block that Frobenius takes this one to.
    fn target(&self, block: usize) -> usize {
        self.blocks.places[&diagonal::image(&self.pencil, self.p, &self.blocks.members[block][0])].0
    }

    fn expansions(&self) -> impl Iterator<Item = Expansion<'_>> {
        let ring = self.discriminant.ring();
        let mut entries =
            diagonal::frobenius(&self.pencil, self.p, ring, &self.blocks.members.concat())
                .into_iter();
        self.blocks
            .members
            .iter()
            .enumerate()
            .map(move |(block, members)| {
                let mut initial = Matrix::zero(ring, members.len(), members.len());
                for ((j, u), entry) in members.iter().enumerate().zip(entries.by_ref()) {
                    let (_, i) = self.blocks.places[&diagonal::image(&self.pencil, self.p, u)];
                    initial.set(i, j, &ring.times_p_power(&entry, self.bounds.shift));
                }
                let target = self.connections[self.target(block)].twisted(&self.slope);
                Expansion {
                    source: &self.connections[block],
                    target,
                    initial,
                    budget: self.budget,
                }
            })
    }

    /// p^δ·Φ in `basis` at a Teichmüller `point` of the pencil's own ring at the working precision.
    pub fn fibre(
        &self,
        basis: &[Monomial],
        point: &[u32],
        observer: &mut Observer,
    ) -> Result<Matrix> {
        let (expansions, working): (Vec<Expansion>, _) =
            (self.expansions().collect(), self.discriminant.ring());
        let shares = observer.split(basis.len(), &|wanted, observer| {
            let (mut words, mut first) = (Vec::new(), 0);
            for expansion in &expansions {
                let size = expansion.source.size();
                let [start, end] =
                    [wanted.start, wanted.end].map(|column| column.clamp(first, first + size));
                if start < end {
                    let [from, to] = [start, end]
                        .map(|column| (column - wanted.start) as f64 / wanted.len() as f64);
                    words.extend(expansion.value_share(
                        start - first..end - first,
                        point,
                        &mut observer.part(from, to),
                    )?);
                } else {
                    words.resize(words.len() + expansion.share_words(), 0);
                }
                first += size;
            }
            Ok(words)
        })?;
        let mut sums = vec![0; expansions.iter().map(Expansion::share_words).sum()];
        shares
            .chunks_exact(sums.len())
            .for_each(|share| working.add_assign(&mut sums, share));
        let value = |expansion: &Expansion| {
            expansion.value(sums.drain(..expansion.share_words()).collect())
        };
        let values = expansions.iter().map(value).collect::<Result<Vec<_>>>()?;
        let ring = values[0].ring();
        self.assemble(
            basis,
            &values,
            &ring.convert(self.discriminant.ring(), point),
        )
    }

    /// Solves the equation for all fibres.
    pub fn solve(self, observer: &mut Observer) -> Result<Solution> {
        let count = self.blocks.members.len();
        let numerator = |(block, expansion): (usize, Expansion)| {
            expansion.polynomial(&mut observer.nth_part(block, count))
        };
        let numerators = self
            .expansions()
            .enumerate()
            .map(numerator)
            .collect::<Result<_>>()?;
        Ok(Solution {
            structure: self,
            numerators,
        })
    }

    /// The matrix in `basis`, from the values of the numerators at `point`.
    fn assemble(&self, basis: &[Monomial], values: &[Matrix], point: &[u32]) -> Result<Matrix> {
        let (ring, own) = (
            values[0].ring(),
            self.discriminant.ring().with_precision(self.budget.digits),
        );
        let factors = [&self.discriminant, &self.apparent];
        let factors = value_at(
            &PolyMatrix::from_fn(&own, 1, 2, |_, j| factors[j].convert(&own)),
            ring,
            point,
        );
        let denominator = ring.mul(
            &ring.pow(&factors[(0, 0)], &self.bounds.discriminant_power().into()),
            &factors[(0, 1)],
        );
        let reciprocal = ring
            .inverse(&denominator)
            .ok_or_else(|| Error::internal("Frobenius has a pole at the fibre"))?;
        let values: Vec<(usize, Matrix)> = values
            .iter()
            .enumerate()
            .map(|(block, value)| (self.target(block), value.scale(&reciprocal)))
            .collect();
        let (places, zero): (Vec<_>, _) = (
            basis.iter().map(|u| self.blocks.places[u]).collect(),
            ring.zero(),
        );
        Ok(Matrix::from_fn(ring, basis.len(), basis.len(), |i, j| {
            let ((row_block, i), (block, j)) = (places[i], places[j]);
            if values[block].0 == row_block {
                &values[block].1[(i, j)]
            } else {
                &zero[..]
            }
        }))
    }
}

impl Solution {
    /// p^δ·Φ in `basis` at a Teichmüller `point` of `ring`, which has the precision of the numerators.
    pub fn fibre(&self, basis: &[Monomial], ring: &Ring, point: &[u32]) -> Result<Matrix> {
        let values: Vec<Matrix> = self
            .numerators
            .iter()
            .map(|numerator| value_at(numerator, ring, point))
            .collect();
        self.structure.assemble(basis, &values, point)
    }

    /// The kept solution, if it is this pencil's and has enough digits.
    pub fn kept(pencil: &Pencil, digits: u32) -> Option<Arc<Self>> {
        let kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner).clone();
        kept.filter(|kept| {
            kept.structure.pencil == *pencil && kept.structure.bounds.digits >= digits
        })
    }

    pub fn keep(self: &Arc<Self>) {
        *KEPT.lock().unwrap_or_else(PoisonError::into_inner) = Some(self.clone());
    }
}
