//! Reduction at infinity, by falling weight, for many forms at once.
//!
//! The form t^a·e_i·dt/s has weight a + 1 − deg s + w_i, where w_i is that of e_i. To leading order ∇ multiplies a
//! section of weight κ by κ + N, for a matrix N with square zero.

use super::bounds::Bounds;
use crate::algebra::{Matrix, Poly, PolyMatrix};
use crate::arith::split_valuation;
use crate::error::{Error, Result};

pub struct InfinityReduction<'a> {
    bounds: &'a Bounds,
    numerator: &'a PolyMatrix,
    radical: &'a Poly,
    /// N.
    pub nilpotent: Matrix,
    /// The negative powers of t that a `Forms` has room for.
    pad: usize,
}

/// Numerators over s: a row for each term t^a·e_i, by rising a, and a column for each form.
pub struct Forms(Matrix);

impl<'a> InfinityReduction<'a> {
    pub fn new(bounds: &'a Bounds, numerator: &'a PolyMatrix, radical: &'a Poly) -> Result<Self> {
        let (ring, size, unit, weights) = (
            radical.ring(),
            numerator.rows(),
            bounds.weights.unit,
            &bounds.weights.of_forms,
        );
        let mut nilpotent = Matrix::zero(ring, size, size);
        let irregular =
            || Error::internal("the connection does not have the expected form at infinity");
        let reciprocal = ring.inverse(&ring.int(unit)).ok_or_else(irregular)?;
        for (j, i) in (0..size).flat_map(|j| (0..size).map(move |i| (j, i))) {
            let top = radical.degree() as i64 - 1 + (weights[i] - weights[j]).div_euclid(unit);
            if numerator[(j, i)].len() as i64 > top.max(-1) + 1 {
                return Err(irregular());
            }
            if top >= 0 && (weights[i] - weights[j]) % unit == 0 {
                let own = ring.mul_int(&reciprocal, if i == j { weights[i] } else { 0 });
                nilpotent.set(
                    j,
                    i,
                    &ring.sub(&numerator[(j, i)].coefficient(top as usize), &own),
                );
            }
        }
        if !ring.is_zero((&nilpotent * &nilpotent).words()) {
            return Err(irregular());
        }
        Ok(Self {
            bounds,
            numerator,
            radical,
            nilpotent,
            pad: (bounds.floor() / unit) as usize + 2,
        })
    }

    fn size(&self) -> usize {
        self.numerator.rows()
    }

    /// The row of the term in e_i with this weight, if there is one.
    fn row_of(&self, weight: i64, i: usize) -> Option<usize> {
        let (excess, unit) = (
            weight - self.bounds.weights.of_forms[i],
            self.bounds.weights.unit,
        );
        (excess % unit == 0).then(|| {
            (excess / unit + (self.radical.degree() + self.pad) as i64 - 1) as usize * self.size()
                + i
        })
    }

    /// The terms (a, i) with a ≥ 0 and weight up to the floor, by falling weight.
    pub fn light_terms(&self) -> Vec<(usize, usize)> {
        let (weights, degree) = (&self.bounds.weights, self.radical.degree() as i64);
        let weight =
            |&(a, i): &(usize, usize)| (a as i64 + 1 - degree) * weights.unit + weights.of_forms[i];
        let column = |i| {
            (0..)
                .map(move |a| (a, i))
                .take_while(|term| weight(term) <= self.bounds.floor())
        };
        let mut terms: Vec<_> = (0..self.size()).flat_map(column).collect();
        terms.sort_by_key(|term| -weight(term));
        terms
    }

    /// `numerators` has a row for each form.
    pub fn load(&self, numerators: &PolyMatrix) -> Forms {
        let (ring, size) = (self.radical.ring(), self.size());
        let longest = self
            .light_terms()
            .iter()
            .map(|(a, _)| a + 1)
            .fold(numerators.len(), usize::max);
        let spread = self
            .bounds
            .weights
            .of_forms
            .iter()
            .map(|w| (self.bounds.floor() - w) / self.bounds.weights.unit)
            .fold(0, i64::max);
        let mut forms = Matrix::zero(
            ring,
            (self.pad + longest + spread as usize + 1) * size,
            numerators.rows(),
        );
        for (k, entry) in numerators.entries().iter().enumerate() {
            entry
                .coefficients()
                .enumerate()
                .for_each(|(a, c)| forms.set((a + self.pad) * size + k % size, k / size, c));
        }
        Forms(forms)
    }

    /// The coordinates of each form in `light_terms`, as a row, once it is lowered to the floor.
    pub fn coordinates(&self, forms: &mut Forms) -> Result<Matrix> {
        let rows = &forms.0;
        let weight = |row: usize| {
            let a = (row / self.size()) as i64 + 1 - (self.radical.degree() + self.pad) as i64;
            a * self.bounds.weights.unit + self.bounds.weights.of_forms[row % self.size()]
        };
        let heaviest = (0..rows.rows())
            .filter(|&row| !rows.ring().is_zero(rows.row(row)))
            .map(weight)
            .max()
            .unwrap_or(0);
        (self.bounds.floor() + 1..=heaviest)
            .rev()
            .try_for_each(|weight| self.clear(forms, weight))?;
        let rows: Vec<usize> = self
            .light_terms()
            .iter()
            .map(|(a, i)| (a + self.pad) * self.size() + i)
            .collect();
        Ok(forms.0.select_rows(&rows).transposed())
    }

    /// After `coordinates`: the terms of weight 0 in each form's expansion at infinity, once it is lowered to that.
    pub fn residues(&self, mut forms: Forms) -> Result<Matrix> {
        (1..=self.bounds.floor())
            .rev()
            .try_for_each(|weight| self.clear(&mut forms, weight))?;
        Ok(self.terms_of_weight(&forms, 0))
    }

    /// A row for each e_i, which is zero if e_i has no term of this weight.
    fn terms_of_weight(&self, Forms(forms): &Forms, weight: i64) -> Matrix {
        let mut terms = Matrix::zero(forms.ring(), self.size(), forms.columns());
        for (i, row) in (0..self.size()).filter_map(|i| Some((i, self.row_of(weight, i)?))) {
            terms.row_mut(i).copy_from_slice(forms.row(row));
        }
        terms
    }

    /// Subtracts ∇ of the sections that remove the terms of this positive weight.
    fn clear(&self, forms: &mut Forms, weight: i64) -> Result<()> {
        let (ring, size, unit) = (self.radical.ring(), self.size(), self.bounds.weights.unit);
        let mut sections = self.terms_of_weight(forms, weight);
        // The forms come by rising weight, so the first ones have nothing to remove yet.
        let used = |i| sections.row(i).iter().position(|&word| word != 0);
        let Some(first) = (0..size)
            .filter_map(used)
            .min()
            .map(|word| word / ring.width())
        else {
            return Ok(());
        };
        sections = sections.block(0..size, first..sections.columns());
        let (valuation, rest) = split_valuation(weight, self.bounds.p);
        let factor = ring.mul_int(
            &ring.inverse(&ring.int(rest)).expect("it is prime to p"),
            unit,
        );
        let divided = |matrix: Matrix| {
            let mut matrix = matrix.scale(&factor);
            let exact = ring.divide_by_p_power(matrix.words_mut(), valuation);
            exact.then_some(matrix).ok_or_else(|| {
                Error::internal("reducing at infinity lost more digits than were proved")
            })
        };
        if !ring.is_zero(self.nilpotent.words()) {
            sections -= &divided(&self.nilpotent * &sections)?;
        }
        let sections = divided(sections)?;
        for i in (0..size).filter(|&i| self.row_of(weight, i).is_some()) {
            let k = (weight - self.bounds.weights.of_forms[i]) / unit;
            let (relation, count) = (self.relation(k, i), sections.columns());
            for (j, entry) in relation
                .iter()
                .enumerate()
                .filter(|(_, entry)| !entry.is_zero())
            {
                let update =
                    ring.matrix_product((entry.len(), 1, count), entry.words(), sections.row(i));
                for (a, update) in ((k - 1 + self.pad as i64) as usize..)
                    .zip(update.chunks_exact(count * ring.width()))
                {
                    ring.sub_assign(
                        &mut forms.0.row_mut(a * size + j)[first * ring.width()..],
                        update,
                    );
                }
            }
        }
        Ok(())
    }

    /// The numerator over s of ∇(t^k·e_i), divided by t^(k−1).
    fn relation(&self, k: i64, i: usize) -> Vec<Poly> {
        let mut relation: Vec<Poly> = (0..self.size())
            .map(|j| self.numerator[(j, i)].shifted(1))
            .collect();
        relation[i] += &self.radical.scale_int(k);
        relation
    }

    /// The numerators of the exact forms ∇(t^k·e_i) with k ≥ 0 and weight up to the floor.
    pub fn light_relations(&self) -> PolyMatrix {
        let weights = &self.bounds.weights;
        let column = |i: usize| {
            (0..=(self.bounds.floor() - weights.of_forms[i]) / weights.unit).map(move |k| (k, i))
        };
        let rows: Vec<(i64, Vec<Poly>)> = (0..self.size())
            .flat_map(column)
            .map(|(k, i)| (k, self.relation(k, i)))
            .collect();
        PolyMatrix::from_fn(self.radical.ring(), rows.len(), self.size(), |row, j| {
            let (k, relation) = &rows[row];
            relation[j].shifted(*k as usize).slice(1..usize::MAX)
        })
    }
}
