//! Cyclic covers of the line: curves y^r = f(x) with p ∤ r, and the equations that are one in plain disguise.

mod places;
mod reducible;

use num_integer::Integer;

use crate::algebra::Poly;
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::arith::{Element, Field, Ring};
use crate::error::Result;

/// f = `constant`·∏ f_e^e, for monic f_e whose product is square-free modulo p.
#[derive(Clone, Debug)]
pub struct Factored {
    pub constant: Element,
    /// Each f_e with its e, which is negative for a factor of the denominator.
    pub parts: Vec<(Poly, i64)>,
}

/// An absolutely irreducible curve Y^r = f(x), from A·y^r + C = 0 or from A·y² + B·y + C = 0.
///
/// In the first case Y = y and f = −C/A. In the second Y = y + B/2A and f = (B² − 4AC)/4A².
#[derive(Debug)]
pub struct CyclicCover {
    /// r.
    pub degree: usize,
    /// The names of x and y.
    pub variables: [String; 2],
    /// f over F_q.
    pub reduction: Factored,
    /// A, B and C as typed.
    coefficients: [ExactPolynomial; 3],
    /// The equation, without the terms that vanish modulo p.
    equation: ExactPolynomial,
    field: Ring,
}

impl CyclicCover {
    /// The cover of the x-line that an equation in x and y is, if it is one; an error if that cover is reducible.
    pub fn recognise(
        field: &Field,
        equation: &ExactPolynomial,
        variables: [String; 2],
    ) -> Result<Option<Self>> {
        let reduced = equation.without_multiples_of(&field.p);
        let r = reduced.degree_in(1) as usize;
        let is_binomial = reduced
            .terms
            .keys()
            .all(|exponents| (exponents[1] as usize).is_multiple_of(r));
        if r == 0 || field.p.clone().gcd(&r.into()) != 1u32.into() || !(is_binomial || r == 2) {
            return Ok(None);
        }
        let by_y = equation.coefficients_in(1);
        let coefficients = [
            by_y[r].clone(),
            if r == 2 {
                by_y[1].clone()
            } else {
                ExactPolynomial::default()
            },
            by_y[0].clone(),
        ];
        let field = Ring::new(field, 1);
        let reduction = Factored {
            constant: field.one(),
            parts: Vec::new(),
        };
        let mut cover = Self {
            degree: r,
            variables,
            reduction,
            coefficients,
            equation: reduced,
            field,
        };

        let (numerator, denominator) = cover.fraction(&cover.field);
        let common = numerator.gcd(&denominator);
        for (poly, sign) in [(&numerator, 1), (&denominator, -1)] {
            cover.reduction.parts.extend(
                poly.quotient(&common)
                    .squarefree_parts()
                    .into_iter()
                    .map(|(f, e)| (f, sign * e as i64)),
            );
        }
        cover.reduction.constant = cover.field.mul(
            &numerator.leading(),
            &cover
                .field
                .inverse(&denominator.leading())
                .unwrap_or_default(),
        );
        cover.refuse_reducible()?;
        Ok(Some(cover))
    }

    /// A, B and C over `ring`.
    fn coefficients(&self, ring: &Ring) -> [Poly; 3] {
        self.coefficients.each_ref().map(|c| c.to_poly(0, ring))
    }

    /// The numerator and denominator of f.
    fn fraction(&self, ring: &Ring) -> (Poly, Poly) {
        let [a, b, c] = self.coefficients(ring);
        let a = a.slice(0..a.convert(&self.field).len());
        if b.is_zero() {
            (-&c, a)
        } else {
            (&b * &b - &(&a * &c).scale_int(4), (&a * &a).scale_int(4))
        }
    }

    /// Whether f is a square-free polynomial, so that the affine model is smooth.
    pub fn is_squarefree(&self) -> bool {
        self.degree == 1 || self.reduction.parts.iter().all(|&(_, e)| e == 1)
    }

    /// f over Z_q with the same multiplicities: as typed if it is square-free, and otherwise by least residues.
    pub fn lift(&self, ring: &Ring) -> Factored {
        let (numerator, denominator) = self.fraction(ring);
        if let ([(reduced, 1)], 1) = (&self.reduction.parts[..], denominator.len()) {
            let typed = numerator.slice(0..reduced.len());
            if let (Some(monic), Some(inverse)) =
                (typed.monic(), ring.inverse(&denominator.leading()))
            {
                return Factored {
                    constant: ring.mul(&typed.leading(), &inverse),
                    parts: vec![(monic, 1)],
                };
            }
        }
        let parts = self
            .reduction
            .parts
            .iter()
            .map(|(f, e)| (f.convert(ring), *e))
            .collect();
        Factored {
            constant: ring.convert(&self.field, &self.reduction.constant).into(),
            parts,
        }
    }

    /// The order of f at infinity.
    pub fn order_at_infinity(&self) -> i64 {
        -self
            .reduction
            .parts
            .iter()
            .map(|(f, e)| f.degree() as i64 * e)
            .sum::<i64>()
    }

    /// By Riemann and Hurwitz: above a zero or pole of order e lie gcd(r, e) points.
    pub fn genus(&self) -> usize {
        let defect = |order: i64| self.degree - self.degree.gcd(&(order.unsigned_abs() as usize));
        let finite: usize = self
            .reduction
            .parts
            .iter()
            .map(|(f, e)| f.degree() * defect(*e))
            .sum();
        (finite + defect(self.order_at_infinity()) + 2) / 2 - self.degree
    }

    /// Y in the notation of the report, with brackets where it needs them.
    pub fn root_text(&self) -> String {
        let ([a, b, _], [_, y], field) = (&self.coefficients, &self.variables, self.field.field());
        let text = |poly: &ExactPolynomial| poly.to_text(&self.variables, &field.generator);
        match a.as_constant() {
            _ if b.is_zero() => y.clone(),
            Some(one) if one == Constant::integer(1) => format!("({y} + ({})/2)", text(b)),
            Some(minus) if minus == Constant::integer(-1) => {
                format!("({y} + ({})/2)", text(&b.neg()))
            }
            _ => format!("({y} + ({})/(2*({})))", text(b), text(a)),
        }
    }
}
