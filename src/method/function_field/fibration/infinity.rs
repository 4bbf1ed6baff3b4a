//! Reduction at infinity, by falling weight, for many forms at once.
//!
//! The form t^a·e_i·dt/s has weight a + 1 − deg s + w_i, where w_i is that of e_i. To leading order ∇ multiplies a
//! section of weight κ by κ + N, for a matrix N with square zero.

use super::bounds::Bounds;
use super::gauss_manin::GaussManin;
use crate::algebra::{Matrix, Poly, PolyMatrix};
use crate::arith::split_valuation;
use crate::error::{Error, Result};
use crate::variety::Weights;

/// t^`power`·e_`component`.
#[derive(Clone, Copy)]
pub struct Term {
    pub power: usize,
    pub component: usize,
}

impl Term {
    /// Those in so many components whose `weight`, which rises with the power, is at most `most`.
    pub fn up_to(components: usize, weight: impl Fn(&Self) -> i64, most: i64) -> Vec<Self> {
        let mut terms = Vec::new();
        for component in 0..components {
            let powers = (0..).map(|power| Self { power, component });
            terms.extend(powers.take_while(|term| weight(term) <= most));
        }
        terms
    }
}

pub struct InfinityReduction<'a> {
    bounds: &'a Bounds,
    connection: &'a GaussManin,
    /// N.
    pub nilpotent: Matrix,
    /// The negative powers of t that a `Forms` has room for.
    pad: usize,
}

/// Numerators over s.
pub struct Forms {
    /// A row for each term t^a·e_i, by rising a, and a column for each form.
    terms: Matrix,
}

impl<'a> InfinityReduction<'a> {
    pub fn new(bounds: &'a Bounds, connection: &'a GaussManin) -> Result<Self> {
        let nilpotent = nilpotent_part(&bounds.weights, connection).ok_or_else(|| {
            Error::internal("the connection does not have the expected form at infinity")
        })?;
        let pad = (bounds.floor() / bounds.weights.unit) as usize + 2;
        Ok(Self {
            bounds,
            connection,
            nilpotent,
            pad,
        })
    }

    fn size(&self) -> usize {
        self.connection.numerator.rows()
    }

    /// The weight of t^a·e_i·dt/s.
    fn weight(&self, a: i64, i: usize) -> i64 {
        let weights = &self.bounds.weights;
        (a + 1 - self.connection.radical.degree() as i64) * weights.unit + weights.of_forms[i]
    }

    /// The row of t^a·e_i in a `Forms`.
    fn row(&self, a: i64, i: usize) -> usize {
        (a + self.pad as i64) as usize * self.size() + i
    }

    /// The k for which the section t^k·e_i has this weight, if there is one.
    fn section_power(&self, weight: i64, i: usize) -> Option<i64> {
        let weights = &self.bounds.weights;
        let excess = weight - weights.of_forms[i];
        if excess % weights.unit == 0 {
            Some(excess / weights.unit)
        } else {
            None
        }
    }

    /// The terms with weight up to the floor, by falling weight.
    pub fn light_terms(&self) -> Vec<Term> {
        let weight = |term: &Term| self.weight(term.power as i64, term.component);
        let mut terms = Term::up_to(self.size(), weight, self.bounds.floor());
        terms.sort_by_key(|term| -weight(term));
        terms
    }

    /// `numerators` has a row for each form.
    pub fn load(&self, numerators: &PolyMatrix) -> Forms {
        let weights = &self.bounds.weights;
        let longest = self
            .light_terms()
            .iter()
            .map(|term| term.power + 1)
            .fold(numerators.len(), usize::max);
        let lightest = weights
            .of_forms
            .iter()
            .copied()
            .fold(self.bounds.floor(), i64::min);
        let spread = ((self.bounds.floor() - lightest) / weights.unit) as usize;
        let rows = (self.pad + longest + spread + 1) * self.size();
        let mut terms = Matrix::zero(self.connection.radical.ring(), rows, numerators.rows());
        for form in 0..numerators.rows() {
            for i in 0..self.size() {
                for (a, c) in (0..).zip(numerators[(form, i)].coefficients()) {
                    terms.set(self.row(a, i), form, c);
                }
            }
        }
        Forms { terms }
    }

    /// The coordinates of each form in `light_terms`, as a row, once it is lowered to the floor.
    pub fn coordinates(&self, forms: &mut Forms) -> Result<Matrix> {
        for weight in (self.bounds.floor() + 1..=self.heaviest(forms)).rev() {
            self.clear(forms, weight)?;
        }
        let rows: Vec<usize> = self
            .light_terms()
            .iter()
            .map(|term| self.row(term.power as i64, term.component))
            .collect();
        Ok(forms.terms.select_rows(&rows).transposed())
    }

    /// After `coordinates`: the terms of weight 0 in each form's expansion at infinity, once it is lowered to that.
    pub fn residues(&self, mut forms: Forms) -> Result<Matrix> {
        for weight in (1..=self.bounds.floor()).rev() {
            self.clear(&mut forms, weight)?;
        }
        Ok(self.terms_of_weight(&forms, 0))
    }

    /// The greatest weight of a term that the forms have.
    fn heaviest(&self, Forms { terms }: &Forms) -> i64 {
        let used = (0..terms.rows()).filter(|&row| !terms.ring().is_zero(terms.row(row)));
        let weight = |row: usize| {
            self.weight(
                (row / self.size()) as i64 - self.pad as i64,
                row % self.size(),
            )
        };
        used.map(weight).max().unwrap_or(0)
    }

    /// A row for each e_i, which is zero if e_i has no term of this weight.
    fn terms_of_weight(&self, Forms { terms }: &Forms, weight: i64) -> Matrix {
        let mut selected = Matrix::zero(terms.ring(), self.size(), terms.columns());
        for i in 0..self.size() {
            if let Some(k) = self.section_power(weight, i) {
                let a = k + self.connection.radical.degree() as i64 - 1;
                selected
                    .row_mut(i)
                    .copy_from_slice(terms.row(self.row(a, i)));
            }
        }
        selected
    }

    /// Subtracts ∇ of the sections that remove the terms of this positive weight.
    fn clear(&self, forms: &mut Forms, weight: i64) -> Result<()> {
        let ring = self.connection.radical.ring();
        let leading = self.terms_of_weight(forms, weight);
        // The forms come by rising weight, so the first ones have nothing to remove yet.
        let first_word = |i| leading.row(i).iter().position(|&word| word != 0);
        let Some(word) = (0..self.size()).filter_map(first_word).min() else {
            return Ok(());
        };
        let first = word / ring.width();
        let sections = self.sections(
            leading.block(0..self.size(), first..leading.columns()),
            weight,
        )?;

        let count = sections.columns();
        for i in 0..self.size() {
            let Some(k) = self.section_power(weight, i) else {
                continue;
            };
            for (j, entry) in self.relation(k, i).iter().enumerate() {
                if entry.is_zero() {
                    continue;
                }
                let exact =
                    ring.matrix_product((entry.len(), 1, count), entry.words(), sections.row(i));
                for (a, exact) in (k - 1..).zip(exact.chunks_exact(count * ring.width())) {
                    ring.sub_assign(
                        &mut forms.terms.row_mut(self.row(a, j))[first * ring.width()..],
                        exact,
                    );
                }
            }
        }
        Ok(())
    }

    /// (κ + N)⁻¹ = (1 − N/κ)/κ times the `leading` terms, for κ = `weight` units.
    fn sections(&self, mut leading: Matrix, weight: i64) -> Result<Matrix> {
        let ring = self.connection.radical.ring();
        let (valuation, unit) = split_valuation(weight, self.bounds.p);
        let reciprocal = ring.inverse(&ring.int(unit)).expect("it is prime to p");
        let factor = ring.mul_int(&reciprocal, self.bounds.weights.unit);
        let over_weight = |matrix: Matrix| {
            let mut matrix = matrix.scale(&factor);
            if !ring.divide_by_p_power(matrix.words_mut(), valuation) {
                return Err(Error::internal(
                    "reducing at infinity lost more digits than were proved",
                ));
            }
            Ok(matrix)
        };
        if !ring.is_zero(self.nilpotent.words()) {
            leading -= &over_weight(&self.nilpotent * &leading)?;
        }
        over_weight(leading)
    }

    /// The numerator over s of ∇(t^k·e_i), divided by t^(k−1).
    fn relation(&self, k: i64, i: usize) -> Vec<Poly> {
        let GaussManin { numerator, radical } = self.connection;
        let mut relation: Vec<Poly> = (0..self.size())
            .map(|j| numerator[(j, i)].shifted(1))
            .collect();
        relation[i] += &radical.scale_int(k);
        relation
    }

    /// The numerators of the exact forms ∇(t^k·e_i) with k ≥ 0 and weight up to the floor.
    pub fn light_relations(&self) -> PolyMatrix {
        let weights = &self.bounds.weights;
        let weight = |section: &Term| {
            section.power as i64 * weights.unit + weights.of_forms[section.component]
        };
        let sections = Term::up_to(self.size(), weight, self.bounds.floor());
        let relations: Vec<Vec<Poly>> = sections
            .iter()
            .map(|section| self.relation(section.power as i64, section.component))
            .collect();
        PolyMatrix::from_fn(
            self.connection.radical.ring(),
            sections.len(),
            self.size(),
            |row, j| {
                let times_t = relations[row][j].shifted(sections[row].power);
                times_t.slice(1..times_t.len())
            },
        )
    }
}

/// N; `None` if the connection raises weights, or if the square of N is not zero.
fn nilpotent_part(
    weights: &Weights,
    GaussManin { numerator, radical }: &GaussManin,
) -> Option<Matrix> {
    let ring = radical.ring();
    let size = numerator.rows();
    let reciprocal = ring.inverse(&ring.int(weights.unit))?;
    let mut nilpotent = Matrix::zero(ring, size, size);
    for j in 0..size {
        for i in 0..size {
            let difference = weights.of_forms[i] - weights.of_forms[j];
            let top = radical.degree() as i64 - 1 + difference.div_euclid(weights.unit);
            if numerator[(j, i)].len() as i64 > (top + 1).max(0) {
                return None;
            }
            if top >= 0 && difference % weights.unit == 0 {
                nilpotent.set(j, i, &numerator[(j, i)].coefficient(top as usize));
            }
        }
        ring.sub_assign(
            &mut nilpotent[(j, j)],
            &ring.mul_int(&reciprocal, weights.of_forms[j]),
        );
    }
    if ring.is_zero((&nilpotent * &nilpotent).words()) {
        Some(nilpotent)
    } else {
        None
    }
}
