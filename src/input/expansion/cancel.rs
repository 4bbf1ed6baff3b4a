//! Removes the components that clearing a denominator would add to a variety.

use super::budget::Budget;
use crate::algebra::exact::ExactPolynomial;
use crate::error::Result;
use crate::input::span::Span;

/// `numerator` without the factors that it shares with `denominator` over F_q.
///
/// Finds common variables, the whole denominator, and every factor of a denominator in one variable. Any other
/// common factor stays, and makes the equation reducible. The lift is kept unless a factor of the last two kinds goes.
pub fn common_factors(
    numerator: ExactPolynomial,
    denominator: &ExactPolynomial,
    budget: &mut Budget,
    span: Span,
) -> Result<ExactPolynomial> {
    let p = &budget.field.p;
    let denominator = denominator.modulo(p);
    let poles = monomial_content(&denominator);
    let shared: Vec<u32> = monomial_content(&numerator)
        .iter()
        .zip(&poles)
        .map(|(&e, &pole)| if pole > 0 { e } else { 0 })
        .collect();
    let mut numerator = lower(&numerator, &shared);
    let denominator = lower(&denominator, &poles);
    let variables: Vec<usize> = (0..poles.len())
        .filter(|&i| denominator.degree_in(i) > 0)
        .collect();
    let mut residues = Residues { budget, span };
    loop {
        let reduced = numerator.modulo(p);
        let divisor = match variables[..] {
            [variable] => {
                residues.gcd_with_coefficients(denominator.clone(), &reduced, variable)?
            }
            _ => denominator.clone(),
        };
        if divisor.degree() == 0 || reduced.is_zero() {
            return Ok(numerator);
        }
        match residues.divide(reduced, &divisor)? {
            (quotient, rest) if rest.is_zero() => numerator = quotient,
            _ => return Ok(numerator),
        }
    }
}

/// The exponents of the largest monomial that divides `polynomial`.
fn monomial_content(polynomial: &ExactPolynomial) -> Vec<u32> {
    let least = |left: Vec<u32>, right: Vec<u32>| {
        left.into_iter().zip(right).map(|(e, f)| e.min(f)).collect()
    };
    polynomial
        .terms
        .keys()
        .cloned()
        .reduce(least)
        .unwrap_or_default()
}

fn lower(polynomial: &ExactPolynomial, by: &[u32]) -> ExactPolynomial {
    polynomial
        .terms
        .iter()
        .map(|(e, c)| (e.iter().zip(by).map(|(e, f)| e - f).collect(), c.clone()))
        .collect()
}

/// Division over F_q, on least non-negative lifts.
struct Residues<'a, 'b> {
    budget: &'a mut Budget<'b>,
    span: Span,
}

impl Residues<'_, '_> {
    /// Divides for as long as the leading monomial of `divisor` divides that of the rest.
    fn divide(
        &mut self,
        mut rest: ExactPolynomial,
        divisor: &ExactPolynomial,
    ) -> Result<(ExactPolynomial, ExactPolynomial)> {
        let p = &self.budget.field.p;
        let (lead, unit) = divisor
            .terms
            .last_key_value()
            .expect("the divisor is not zero");
        let inverse = self.budget.invert(unit, self.span)?.modulo(p);
        let mut quotient = ExactPolynomial::default();
        while let Some((top, c)) = rest.terms.last_key_value()
            && let Some(shift) = top
                .iter()
                .zip(lead)
                .map(|(e, f)| e.checked_sub(*f))
                .collect::<Option<Vec<u32>>>()
        {
            let c = self.budget.mul_constants(c, &inverse, self.span)?.modulo(p);
            let step = ExactPolynomial::from_iter([(shift.clone(), c.neg())]);
            self.budget
                .spend(1000.0 * divisor.terms.len() as f64, self.span)?;
            for (exponents, change) in self.budget.mul(&step, divisor, self.span)?.terms {
                let sum = rest
                    .terms
                    .remove(&exponents)
                    .map_or(change.clone(), |old| old.add(&change));
                rest.add_term(exponents, sum.modulo(p));
            }
            quotient.add_term(shift, c);
        }
        Ok((quotient, rest))
    }

    /// The gcd of `gcd`, in `variable` alone, and the coefficients of `polynomial` in the other variables.
    fn gcd_with_coefficients(
        &mut self,
        mut gcd: ExactPolynomial,
        polynomial: &ExactPolynomial,
        variable: usize,
    ) -> Result<ExactPolynomial> {
        self.budget
            .spend(1000.0 * polynomial.terms.len() as f64, self.span)?;
        let mut coefficients = std::collections::BTreeMap::<Vec<u32>, ExactPolynomial>::new();
        for (exponents, c) in &polynomial.terms {
            let mut own = vec![0; exponents.len()];
            let mut others = exponents.clone();
            std::mem::swap(&mut own[variable], &mut others[variable]);
            coefficients
                .entry(others)
                .or_default()
                .add_term(own, c.clone());
        }
        for mut other in coefficients.into_values() {
            while !other.is_zero() && gcd.degree() > 0 {
                let (_, rest) = self.divide(gcd, &other)?;
                gcd = std::mem::replace(&mut other, rest);
            }
        }
        Ok(gcd)
    }
}
