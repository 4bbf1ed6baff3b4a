//! Lifts as text, in the notation that every algebra system reads.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::{Constant, ExactPolynomial};
use crate::arith::Field;

impl Constant {
    /// Such as `3*a^2 - 1/2`.
    pub fn to_text(&self, generator: &str) -> String {
        let terms = self
            .numerator
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, c)| !c.is_zero());
        sum(terms.map(|(i, c)| {
            let number = fraction(c, &self.denominator);
            product(&number, &monomial(&[generator], &[i as u32]))
        }))
    }
}

impl ExactPolynomial {
    /// Such as `x^3 + (a + 1)*x*y - 2`: in falling lexicographic order.
    pub fn to_text(&self, variables: &[impl AsRef<str>], generator: &str) -> String {
        sum(self.terms.iter().rev().map(|(exponents, c)| {
            let coefficient = c.to_text(generator);
            let monomial = monomial(variables, exponents);
            if coefficient.contains(' ') && !monomial.is_empty() {
                format!("({coefficient})*{monomial}")
            } else {
                product(&coefficient, &monomial)
            }
        }))
    }
}

impl Field {
    /// The lifted modulus in the generator, when n > 1.
    pub fn modulus_text(&self) -> Option<String> {
        let modulus = Constant {
            numerator: self.modulus.clone(),
            denominator: BigInt::one(),
        };
        (self.degree() > 1).then(|| modulus.to_text(&self.generator))
    }
}

/// In lowest terms, for a positive denominator.
fn fraction(numerator: &BigInt, denominator: &BigInt) -> String {
    let common = numerator.gcd(denominator);
    if common == *denominator {
        (numerator / common).to_string()
    } else {
        format!("{}/{}", numerator / &common, denominator / &common)
    }
}

/// Empty for the monomial 1.
fn monomial(variables: &[impl AsRef<str>], exponents: &[u32]) -> String {
    let powers = variables
        .iter()
        .zip(exponents)
        .filter_map(|(name, exponent)| match exponent {
            0 => None,
            1 => Some(name.as_ref().to_owned()),
            _ => Some(format!("{}^{exponent}", name.as_ref())),
        });
    powers.collect::<Vec<_>>().join("*")
}

fn product(coefficient: &str, monomial: &str) -> String {
    match (coefficient, monomial) {
        (_, "") => coefficient.to_owned(),
        ("1", _) => monomial.to_owned(),
        ("-1", _) => format!("-{monomial}"),
        _ => format!("{coefficient}*{monomial}"),
    }
}

fn sum(mut terms: impl Iterator<Item = String>) -> String {
    let first = terms.next().unwrap_or_else(|| "0".to_owned());
    terms.fold(first, |text, term| match term.strip_prefix('-') {
        Some(positive) => text + " - " + positive,
        None => text + " + " + &term,
    })
}
