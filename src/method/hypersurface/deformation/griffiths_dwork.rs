//! The Gauss–Manin connection of a pencil and its denominators, by Griffiths–Dwork reduction (section 3).
//!
//! Write \[Q\] for (k − 1)!·Q·Ω/P^k, so that \[c·∂_i P\] = \[∂_i c\] and ∇\[Q\] = −\[P_1·Q\]. A monomial outside the basis is
//! c·∂_i P_0 for a term c, and so \[c·∂_i P_0\] = \[∂_i c\] + t·\[A(c·∂_i P_0)\], where A takes c·∂_i P_0 to −c·∂_i P_1.
//! This inverts the paper's Δ_k as a power series in t, with sparse steps and no division.

use std::collections::HashMap;

use super::pencil::Pencil;
use crate::algebra::monomials::{Classes, Grading, Monomial, monomial_product, monomials};
use crate::algebra::{Matrix, Poly, PolyMatrix};
use crate::arith::{Element, Ring};
use crate::error::{Error, Result};
use crate::method::shared::connection::{Connection, entry_series};
use crate::variety::{Terms, terms_in};

/// Terms past the proved degree of the connection's numerator that are computed too, to see them vanish.
const SPARE_TERMS: usize = 8;

pub struct Reduction<'a> {
    pencil: &'a Pencil,
    ring: Ring,
    grading: Grading,
    /// −P_1.
    direction: Terms,
    slopes: Vec<Slope>,
}

/// For one variable x_i.
struct Slope {
    /// 1/(d·a_i).
    reciprocal: Element,
    /// −∂_i P_1/(d·a_i).
    terms: Terms,
}

/// A monomial as x_i^(d−1) times a quotient.
struct Division {
    variable: usize,
    quotient: Monomial,
}

/// A sum of earlier rows of an array, with weights.
#[derive(Clone, Default)]
struct Combination {
    rows: Vec<usize>,
    weights: Vec<u32>,
}

impl<'a> Reduction<'a> {
    pub fn new(pencil: &'a Pencil, ring: &Ring) -> Self {
        let negated = pencil.direction.neg();
        let mut slopes = Vec::new();
        for (v, a) in pencil.diagonal.iter().enumerate() {
            let reciprocal = ring
                .inverse(&ring.mul_int(&a.to_ring(ring), pencil.degree.into()))
                .expect("d·a_i is a unit");
            let derivative = terms_in(ring, &negated.derivative(v, &pencil.field));
            let terms = derivative
                .into_iter()
                .map(|(monomial, c)| (monomial, ring.mul(&c, &reciprocal)))
                .collect();
            slopes.push(Slope { reciprocal, terms });
        }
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

    /// The ways in which a ∂_i P_0 divides `monomial`.
    fn divisions(&self, monomial: &[u32]) -> impl Iterator<Item = Division> {
        (0..monomial.len()).filter_map(|variable| {
            let exponent = monomial[variable].checked_sub(self.pencil.degree - 1)?;
            let mut quotient = monomial.to_vec();
            quotient[variable] = exponent;
            Some(Division { variable, quotient })
        })
    }

    /// The terms of A of a monomial, by one of its divisions.
    fn image(&self, division: &Division) -> impl Iterator<Item = (Monomial, &Element)> {
        let terms = self.slopes[division.variable].terms.iter();
        terms.map(|(monomial, c)| (monomial_product(monomial, &division.quotient), c))
    }

    /// A monic μ such that t^e·μ(1/t), for e = deg μ, clears the denominators of one reduction in this degree.
    ///
    /// The images under A for two divisors differ by an element of the Jacobian ideal of every fibre. It is enough
    /// that μ(A) vanishes modulo those, which removes the extraneous factors of det Δ_k and the repeated ones.
    pub fn annihilator(&self, degree: u32) -> Poly {
        let classes = self.classes(degree);
        let operators: Vec<Matrix> = classes
            .members
            .iter()
            .map(|members| self.operator_on_quotient(members, &classes))
            .collect();
        Matrix::annihilator(&self.ring, &operators)
    }

    /// A on one of the `classes`, modulo the differences of its images for two divisions.
    fn operator_on_quotient(&self, members: &[Monomial], classes: &Classes) -> Matrix {
        let ring = &self.ring;
        let size = members.len();
        let image_row = |division: Division| {
            let mut row = Matrix::zero(ring, 1, size);
            for (monomial, c) in self.image(&division) {
                let (_, place) = classes.places[&monomial];
                row.set(0, place, c);
            }
            row
        };
        let mut images = Matrix::zero(ring, size, size);
        let mut relations = Vec::new();
        for (j, monomial) in members.iter().enumerate() {
            let mut rows = self.divisions(monomial).map(image_row);
            let Some(first) = rows.next() else { continue };
            images.row_mut(j).copy_from_slice(first.words());
            for other in rows {
                relations.extend(ring.sub(other.words(), first.words()));
            }
        }
        let mut relations = Matrix::new(
            ring,
            relations.len() / (size * ring.width()),
            size,
            relations,
        );
        let pivots = relations.echelonise(size);
        let free: Vec<usize> = (0..size).filter(|j| !pivots.contains(j)).collect();
        images
            .select_rows(&free)
            .reduced_by(&relations.block(0..pivots.len(), 0..size), &pivots)
            .select_columns(&free)
    }

    /// The connection on each of `blocks`, the classes of the basis, given that `denominator`·M has at most `len` terms.
    pub fn connections(
        &self,
        blocks: &[Vec<Monomial>],
        denominator: &Poly,
        len: usize,
    ) -> Result<Vec<Connection>> {
        let pencil = self.pencil;
        let top = pencil.orders().end() + 1;
        let orders = *pencil.orders().start()..=top;
        let levels: Vec<Classes> = orders
            .rev()
            .map(|k| self.classes(pencil.numerator_degree(k)))
            .collect();
        let class_of = |members: &[Monomial]| self.grading.class(&pencil.raised(&members[0], top));

        let mut connections = Vec::new();
        for block in blocks {
            let class = class_of(block);
            let mut forms = Vec::new();
            for level in &levels {
                if let Some(members) = level
                    .members
                    .iter()
                    .find(|members| class_of(members) == class)
                {
                    forms.extend(members);
                }
            }
            let series = self.series(block, &forms, len + SPARE_TERMS);
            let numerator = series.map(|entry| entry.mul_low(denominator, len + SPARE_TERMS));
            if numerator.len() > len {
                return Err(Error::internal(
                    "the Gauss–Manin connection does not have the proved denominator",
                ));
            }
            connections.push(Connection {
                numerator,
                denominator: denominator.clone(),
            });
        }
        Ok(connections)
    }

    /// M modulo t^`len`. `forms` has all numerators in the class of `block`, by falling pole order.
    ///
    /// The state has a row for each form at the last power of t, and then at this one; a column for each of `block`.
    fn series(&self, block: &[Monomial], forms: &[&Monomial], len: usize) -> PolyMatrix {
        let ring = &self.ring;
        let width = ring.width();
        let size = block.len();
        let count = forms.len();
        let row_words = size * width;
        let places: HashMap<&Monomial, usize> = forms.iter().copied().zip(0..).collect();
        let combinations = self.combinations(forms, &places);
        let current_row = |place: usize| (count + place) * row_words;

        let mut state = vec![0; 2 * count * row_words];
        for (j, u) in block.iter().enumerate() {
            for (monomial, c) in &self.direction {
                let place = places[&monomial_product(u, monomial)];
                state[current_row(place) + j * width..][..width].copy_from_slice(c);
            }
        }
        let mut words = Vec::new();
        let mut sources = Vec::new();
        for _ in 0..len {
            for (place, Combination { rows, weights }) in combinations.iter().enumerate() {
                sources.clear();
                for &row in rows {
                    sources.extend(&state[row * row_words..][..row_words]);
                }
                if !ring.is_zero(&sources) {
                    let sum = ring.matrix_product((1, rows.len(), size), weights, &sources);
                    ring.add_assign(&mut state[current_row(place)..], &sum);
                }
            }
            for u in block {
                words.extend(&state[current_row(places[u])..][..row_words]);
            }
            state.copy_within(current_row(0).., 0);
            state[current_row(0)..].fill(0);
        }
        PolyMatrix::from_fn(ring, size, size, |i, j| {
            entry_series(ring, &words, size * size, i * size + j)
        })
    }

    /// For each form, the rows of the state that feed it: by A from the last power of t, and by ∂_i from this one.
    fn combinations(
        &self,
        forms: &[&Monomial],
        places: &HashMap<&Monomial, usize>,
    ) -> Vec<Combination> {
        let mut combinations = vec![Combination::default(); forms.len()];
        let mut feed = |target: &Monomial, row: usize, weight: &[u32]| {
            let combination = &mut combinations[places[target]];
            combination.rows.push(row);
            combination.weights.extend(weight);
        };
        for (j, form) in forms.iter().enumerate() {
            let Some(division) = self.divisions(form).next() else {
                continue;
            };
            for (monomial, c) in self.image(&division) {
                feed(&monomial, j, c);
            }
            let Division {
                variable,
                mut quotient,
            } = division;
            if quotient[variable] > 0 {
                let weight = self
                    .ring
                    .mul_int(&self.slopes[variable].reciprocal, quotient[variable].into());
                quotient[variable] -= 1;
                feed(&quotient, forms.len() + j, &weight);
            }
        }
        combinations
    }
}
