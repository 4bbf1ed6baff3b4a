//! The Gauss–Manin connection of a pencil and its denominators, by Griffiths–Dwork reduction (section 3).
//!
//! Write \[Q\] for (k − 1)!·Q·Ω/P^k, so that \[c·∂_i P\] = \[∂_i c\] and ∇\[Q\] = −\[P_1·Q\]. A monomial outside the basis is
//! c·∂_i P_0 for a term c, and so \[c·∂_i P_0\] = \[∂_i c\] + t·\[A(c·∂_i P_0)\], where A takes c·∂_i P_0 to −c·∂_i P_1.
//! This inverts the paper's Δ_k as a power series in t, with sparse steps and no division.

use std::collections::HashMap;

use super::pencil::Pencil;
use crate::algebra::monomials::{Classes, Grading, Monomial, monomial_product, monomials};
use crate::algebra::{Matrix, Poly, PolyMatrix};
use crate::arith::{Element, Ring, pieces};
use crate::error::{Error, Result};
use crate::method::shared::connection::Connection;
use crate::variety::{Terms, terms_in};

/// Terms past the proved degree of the connection's numerator that are computed too, to see them vanish.
const SPARE_TERMS: usize = 8;

pub struct Reduction<'a> {
    pencil: &'a Pencil,
    ring: Ring,
    grading: Grading,
    /// −P_1.
    direction: Terms,
    /// For each variable, 1/(d·a_i) and −∂_i P_1/(d·a_i).
    slopes: Vec<(Element, Terms)>,
}

/// A sum of earlier rows of an array, with weights.
#[derive(Clone, Default)]
struct Combination {
    rows: Vec<usize>,
    weights: Vec<u32>,
}

impl<'a> Reduction<'a> {
    pub fn new(pencil: &'a Pencil, ring: &Ring) -> Self {
        let (field, negated) = (&pencil.field, pencil.direction.neg());
        let slope = |(v, a): (usize, &crate::algebra::exact::Constant)| {
            let scale = ring
                .inverse(&ring.mul_int(&a.to_ring(ring), pencil.degree.into()))
                .expect("d·a_i is a unit");
            let terms = terms_in(ring, &negated.derivative(v, field));
            (
                scale.clone(),
                terms
                    .into_iter()
                    .map(|(monomial, c)| (monomial, ring.mul(&c, &scale)))
                    .collect(),
            )
        };
        let slopes = pencil.diagonal.iter().enumerate().map(slope).collect();
        Self {
            pencil,
            ring: ring.clone(),
            grading: pencil.grading(),
            direction: terms_in(ring, &negated),
            slopes,
        }
    }

    fn classes(&self, degree: u32) -> Classes {
        self.grading
            .sort(monomials(self.pencil.variables(), degree, degree))
    }

    /// The i for which ∂_i P_0 divides `monomial`, each with the monomial of the quotient.
    fn divisors(&self, monomial: &[u32]) -> impl Iterator<Item = (usize, Monomial)> {
        (0..monomial.len()).filter_map(|i| {
            let (exponent, mut quotient) = (
                monomial[i].checked_sub(self.pencil.degree - 1)?,
                monomial.to_vec(),
            );
            quotient[i] = exponent;
            Some((i, quotient))
        })
    }

    /// A of the monomial with this divisor and quotient.
    fn image(
        &self,
        (i, quotient): &(usize, Monomial),
    ) -> impl Iterator<Item = (Monomial, &Element)> {
        self.slopes[*i]
            .1
            .iter()
            .map(|(monomial, c)| (monomial_product(monomial, quotient), c))
    }

    /// A monic μ such that t^e·μ(1/t), for e = deg μ, clears the denominators of one reduction in this degree.
    ///
    /// The images under A for two divisors differ by an element of the Jacobian ideal of every fibre. It is enough
    /// that μ(A) vanishes modulo those, which removes the extraneous factors of det Δ_k and the repeated ones.
    pub fn annihilator(&self, degree: u32) -> Poly {
        let (ring, classes) = (&self.ring, self.classes(degree));
        let quotient = |members: &Vec<Monomial>| {
            let size = members.len();
            let (mut images, mut relations) = (Matrix::zero(ring, size, size), Vec::new());
            for (j, monomial) in members.iter().enumerate() {
                for (rank, divisor) in self.divisors(monomial).enumerate() {
                    let mut row = Matrix::zero(ring, 1, size);
                    self.image(&divisor)
                        .for_each(|(monomial, c)| row.set(0, classes.places[&monomial].1, c));
                    match rank {
                        0 => images.row_mut(j).copy_from_slice(row.words()),
                        _ => relations.extend(ring.sub(row.words(), images.row(j))),
                    }
                }
            }
            let mut relations = Matrix::new(
                ring,
                relations.len() / (size * ring.width()),
                size,
                relations,
            );
            let pivots = relations.echelonise(size);
            let (free, rank): (Vec<usize>, _) = (
                (0..size).filter(|j| !pivots.contains(j)).collect(),
                pivots.len(),
            );
            images
                .select_rows(&free)
                .reduced_by(&relations.block(0..rank, 0..size), &pivots)
                .select_columns(&free)
        };
        Matrix::annihilator(
            ring,
            &classes.members.iter().map(quotient).collect::<Vec<_>>(),
        )
    }

    /// The connection on each of `blocks`, the classes of the basis, given that `denominator`·M has at most `len` terms.
    pub fn connections(
        &self,
        blocks: &[Vec<Monomial>],
        denominator: &Poly,
        len: usize,
    ) -> Result<Vec<Connection>> {
        let orders = *self.pencil.orders().start()..=self.pencil.orders().end() + 1;
        let levels: Vec<Classes> = orders
            .rev()
            .map(|k| self.classes(self.pencil.numerator_degree(k)))
            .collect();
        let connection = |block: &Vec<Monomial>| {
            // Multiplying by x_0^d keeps the class and raises the pole order.
            let mut member = block[0].clone();
            member[0] += (self.pencil.orders().end() + 1 - self.pencil.order_of(&member))
                * self.pencil.degree;
            let class = self.grading.class(&member);
            let same_class = |members: &&Vec<Monomial>| {
                let mut raised = members[0].clone();
                raised[0] += member.iter().sum::<u32>() - members[0].iter().sum::<u32>();
                self.grading.class(&raised) == class
            };
            let forms: Vec<&Monomial> = levels
                .iter()
                .filter_map(|level| level.members.iter().find(same_class))
                .flatten()
                .collect();
            let numerator = self
                .series(block, &forms, len + SPARE_TERMS)
                .map(|x| x.mul_low(denominator, len + SPARE_TERMS));
            if numerator.len() > len {
                return Err(Error::internal(
                    "the Gauss–Manin connection does not have the proved denominator",
                ));
            }
            Ok(Connection {
                numerator,
                denominator: denominator.clone(),
            })
        };
        blocks.iter().map(connection).collect()
    }

    /// M modulo t^`len`. `forms` has all numerators in the class of `block`, by falling pole order.
    fn series(&self, block: &[Monomial], forms: &[&Monomial], len: usize) -> PolyMatrix {
        let (ring, size, width) = (&self.ring, block.len(), self.ring.width());
        let places: HashMap<&Monomial, usize> = forms.iter().copied().zip(0..).collect();
        // The state has a row for each form at the last power of t, and then at this one; a column for each of `block`.
        let (count, row) = (forms.len(), size * width);
        let mut combinations = vec![Combination::default(); count];
        let mut feed = |target: &Monomial, source: usize, weight: &[u32]| {
            combinations[places[target]].rows.push(source);
            combinations[places[target]].weights.extend(weight);
        };
        for (j, form) in forms.iter().enumerate() {
            let Some(divisor) = self.divisors(form).next() else {
                continue;
            };
            self.image(&divisor)
                .for_each(|(monomial, c)| feed(&monomial, j, c));
            let (i, mut lowered) = divisor;
            if lowered[i] > 0 {
                let weight = ring.mul_int(&self.slopes[i].0, lowered[i].into());
                lowered[i] -= 1;
                feed(&lowered, count + j, &weight);
            }
        }

        let mut state = vec![0; 2 * count * row];
        for (j, u) in block.iter().enumerate() {
            for (monomial, c) in &self.direction {
                state[(count + places[&monomial_product(u, monomial)]) * row + j * width..]
                    [..width]
                    .copy_from_slice(c);
            }
        }
        let (mut words, mut sources) = (Vec::new(), Vec::new());
        for _ in 0..len {
            for (j, Combination { rows, weights }) in combinations.iter().enumerate() {
                sources.clear();
                rows.iter()
                    .for_each(|&i| sources.extend(&state[i * row..][..row]));
                if !ring.is_zero(&sources) {
                    let sum = ring.matrix_product((1, rows.len(), size), weights, &sources);
                    ring.add_assign(&mut state[(count + j) * row..], &sum);
                }
            }
            block
                .iter()
                .for_each(|u| words.extend(&state[(count + places[u]) * row..][..row]));
            state.copy_within(count * row.., 0);
            state[count * row..].fill(0);
        }
        let entry = |k: usize| {
            Poly::new(
                ring,
                pieces(&words, size * row, k * width..(k + 1) * width, width),
            )
        };
        PolyMatrix::from_fn(ring, size, size, |i, j| entry(i * size + j))
    }
}
