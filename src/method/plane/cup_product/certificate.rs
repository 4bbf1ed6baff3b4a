//! The matrices P and Δ that certify smoothness, and give the direction in which Frobenius is corrected (section 3).

use super::model::{Model, gradient};
use crate::algebra::{Matrix, Poly};
use crate::arith::{Element, Ring};
use crate::error::{Error, Result};

/// P_1·f_x + P_2·f_y = 1 + Δ·f over F_q: equation (3.1).
pub struct Certificate {
    pub p: [Vec<Poly>; 2],
    pub delta: Vec<Poly>,
    /// δ: the weights of P_1 and P_2 exceed those of x and y by at most this.
    pub excess: usize,
}

/// One of the three polynomials of a certificate.
#[derive(Clone, Copy, PartialEq)]
enum Multiplier {
    MinusDelta,
    P1,
    P2,
}

/// The coefficient of a monomial in a multiplier.
struct Unknown<'a> {
    multiplier: Multiplier,
    /// What the multiplier multiplies.
    generator: &'a [Poly],
    monomial: [usize; 2],
    excess: usize,
}

impl Unknown<'_> {
    /// The coefficient of x^i·y^j in the monomial times the generator, if it has that term.
    fn share(&self, [i, j]: [usize; 2]) -> Option<Element> {
        let [a, b] = self.monomial;
        let row = self.generator.get(j.checked_sub(b)?)?;
        Some(row.coefficient(i.checked_sub(a)?))
    }
}

impl Certificate {
    /// The certificate of least excess, by linear algebra.
    pub fn find(model: &Model, field: &Ring) -> Result<Self> {
        // Riemann–Roch gives the first bound unless the line at infinity is a wild tangent; Bézout gives the second.
        let f = model.lift(field);
        [2 * model.nonspecial(), model.degree * model.degree]
            .into_iter()
            .find_map(|bound| Self::within(model, &f, bound))
            .ok_or_else(|| Error::internal("the affine model is not smooth"))
    }

    /// The solution takes the earliest unknowns that it can, so they are listed by rising excess up to `bound`.
    fn within(model: &Model, f: &[Poly], bound: usize) -> Option<Self> {
        let field = f[0].ring();
        let [f_x, f_y] = gradient(f);
        let [x_weight, y_weight] = model.weights;
        let mut unknowns = Vec::new();
        for (multiplier, generator, allowance) in [
            (Multiplier::MinusDelta, f, 0),
            (Multiplier::P1, &f_x, x_weight),
            (Multiplier::P2, &f_y, y_weight),
        ] {
            for monomial in model.monomials(bound + allowance) {
                let excess = match multiplier {
                    Multiplier::MinusDelta => 0,
                    _ => model.weight(monomial).saturating_sub(allowance),
                };
                unknowns.push(Unknown {
                    multiplier,
                    generator,
                    monomial,
                    excess,
                });
            }
        }
        unknowns.sort_by_key(|unknown| unknown.excess);

        let equations = model.monomials(bound + model.degree);
        let system = Matrix::from_fn(field, equations.len(), unknowns.len(), |row, column| {
            unknowns[column]
                .share(equations[row])
                .unwrap_or_else(|| field.zero())
        });
        let mut one = Matrix::zero(field, equations.len(), 1);
        one.set(0, 0, &field.one());
        let solution = system.solve(&one)?;

        let mut certificate = Self {
            p: [Vec::new(), Vec::new()],
            delta: Vec::new(),
            excess: 0,
        };
        for (row, unknown) in unknowns.iter().enumerate() {
            if !field.is_zero(solution.row(row)) {
                certificate.add_term(unknown, Poly::constant(field, solution.row(row)));
            }
        }
        Some(certificate)
    }

    fn add_term(&mut self, unknown: &Unknown, coefficient: Poly) {
        let (rows, coefficient) = match unknown.multiplier {
            Multiplier::MinusDelta => (&mut self.delta, -&coefficient),
            Multiplier::P1 => (&mut self.p[0], coefficient),
            Multiplier::P2 => (&mut self.p[1], coefficient),
        };
        let [i, j] = unknown.monomial;
        rows.resize(rows.len().max(j + 1), Poly::zero(coefficient.ring()));
        rows[j] += &coefficient.shifted(i);
        self.excess = self.excess.max(unknown.excess);
    }
}
