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

impl Factored {
    /// The square-free factorisation of `numerator`/`denominator` over F_q.
    fn of_fraction(numerator: &Poly, denominator: &Poly) -> Self {
        let field = numerator.ring();
        let common = numerator.gcd(denominator);
        let mut parts = Vec::new();
        for (poly, sign) in [(numerator, 1), (denominator, -1)] {
            for (part, e) in poly.quotient(&common).squarefree_parts() {
                parts.push((part, sign * e as i64));
            }
        }
        let inverse = field.inverse(&denominator.leading()).unwrap_or_default();
        let constant = field.mul(&numerator.leading(), &inverse);
        Self { constant, parts }
    }
}

/// The numerator and denominator of f over `ring`, from A, B and C.
fn fraction(coefficients: &[ExactPolynomial; 3], ring: &Ring, field: &Ring) -> (Poly, Poly) {
    let [a, b, c] = coefficients.each_ref().map(|c| c.to_poly(0, ring));
    let a = a.slice(0..a.convert(field).len());
    if b.is_zero() {
        (-&c, a)
    } else {
        (&b * &b - &(&a * &c).scale_int(4), (&a * &a).scale_int(4))
    }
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
        let is_tame = r > 0 && field.p.gcd(&r.into()) == 1u32.into();
        if !is_tame || !(is_binomial || r == 2) {
            return Ok(None);
        }
        let by_y = equation.coefficients_in(1);
        let middle = if r == 2 {
            by_y[1].clone()
        } else {
            ExactPolynomial::default()
        };
        let coefficients = [by_y[r].clone(), middle, by_y[0].clone()];
        let field = Ring::new(field, 1);
        let (numerator, denominator) = fraction(&coefficients, &field, &field);
        let cover = Self {
            degree: r,
            variables,
            reduction: Factored::of_fraction(&numerator, &denominator),
            coefficients,
            equation: reduced,
            field,
        };
        cover.refuse_reducible()?;
        Ok(Some(cover))
    }

    /// A, B and C over `ring`.
    fn coefficients(&self, ring: &Ring) -> [Poly; 3] {
        self.coefficients.each_ref().map(|c| c.to_poly(0, ring))
    }

    /// Whether f is a square-free polynomial, so that the affine model is smooth.
    pub fn is_squarefree(&self) -> bool {
        self.degree == 1 || self.reduction.parts.iter().all(|&(_, e)| e == 1)
    }

    /// f over Z_q with the same multiplicities: as typed if it is square-free, and otherwise by least residues.
    pub fn lift(&self, ring: &Ring) -> Factored {
        if let Some(typed) = self.typed_lift(ring) {
            return typed;
        }
        let Factored { constant, parts } = &self.reduction;
        Factored {
            constant: ring.convert(&self.field, constant).into(),
            parts: parts.iter().map(|(f, e)| (f.convert(ring), *e)).collect(),
        }
    }

    /// f as typed, if it is a square-free polynomial.
    fn typed_lift(&self, ring: &Ring) -> Option<Factored> {
        let [(reduced, 1)] = &self.reduction.parts[..] else {
            return None;
        };
        let (numerator, denominator) = fraction(&self.coefficients, ring, &self.field);
        if denominator.len() != 1 {
            return None;
        }
        let typed = numerator.slice(0..reduced.len());
        let inverse = ring.inverse(&denominator.leading())?;
        Some(Factored {
            constant: ring.mul(&typed.leading(), &inverse),
            parts: vec![(typed.monic()?, 1)],
        })
    }

    /// The order of f at infinity.
    pub fn order_at_infinity(&self) -> i64 {
        let parts = self.reduction.parts.iter();
        let degree: i64 = parts.map(|(f, e)| f.degree() as i64 * e).sum();
        -degree
    }

    /// By Riemann and Hurwitz: above a zero or pole of order e lie gcd(r, e) points.
    pub fn genus(&self) -> usize {
        let defect = |order: i64| self.degree - self.degree.gcd(&(order.unsigned_abs() as usize));
        let parts = self.reduction.parts.iter();
        let finite: usize = parts.map(|(f, e)| f.degree() * defect(*e)).sum();
        (finite + defect(self.order_at_infinity()) + 2) / 2 - self.degree
    }

    /// Y in the notation of the report, with brackets where it needs them.
    pub fn root_text(&self) -> String {
        let [a, b, _] = &self.coefficients;
        let [_, y] = &self.variables;
        let generator = &self.field.field().generator;
        let text = |poly: &ExactPolynomial| poly.to_text(&self.variables, generator);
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
