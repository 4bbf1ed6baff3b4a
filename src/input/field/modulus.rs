//! The generator's minimal polynomial: the user's, or the default.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use super::conway;
use crate::algebra::is_irreducible_modulus;
use crate::arith::Field;
use crate::error::{Error, ErrorCode, Result};
use crate::input::budget::Budget;
use crate::input::constructor::Reader;
use crate::input::expand::{Scope, expand};
use crate::input::token::Token;
use crate::input::{group, limits};

/// A modulus as the user gave it.
#[derive(PartialEq)]
pub struct Typed {
    /// Monic and irreducible modulo p, constant term first.
    pub coefficients: Vec<BigInt>,
    /// The letter that it is written in.
    pub letter: String,
}

/// Reads a polynomial in one letter, an equation for it, or its coefficients from the constant term up.
pub fn read(tokens: &[Token], p: &BigUint) -> Result<Typed> {
    let refuse = |message: String| Error::new(ErrorCode::Field, message);
    let unreadable = |error: Error| {
        let code = if error.code == ErrorCode::Limit {
            error.code
        } else {
            ErrorCode::Field
        };
        Error::new(
            code,
            format!("The modulus cannot be read. {}", error.message),
        )
    };
    let expression = Reader::new("")
        .polynomial(group::trim(tokens, ".,;\n"))
        .map_err(unreadable)?;
    let names = expression.names();
    let Some(letter) = names
        .first()
        .map(|first| first.name)
        .filter(|&first| names.iter().all(|n| n.name == first))
    else {
        return Err(refuse(
            "The modulus must be a polynomial in one letter, such as a^2 + 1.".to_owned(),
        ));
    };
    let prime_field = Field::prime(p.clone());
    let scope = Scope {
        variables: vec![letter.to_owned()],
        constants: Vec::new(),
    };
    let expansion =
        expand(&expression, &scope, &mut Budget::new(&prime_field)).map_err(unreadable)?;
    let mut polynomial = expansion.polynomial;
    let monic = polynomial
        .terms
        .values()
        .next_back()
        .is_some_and(|lead| lead.numerator[0].is_one());
    if !monic || polynomial.terms.values().any(|c| !c.denominator.is_one()) {
        polynomial = polynomial.modulo(p);
        if let Some(lead) = polynomial.terms.values().next_back() {
            polynomial = polynomial
                .scale(
                    &crate::input::residue::inverse(lead, &prime_field),
                    &prime_field,
                )
                .modulo(p);
        }
    }
    let n = polynomial.degree() as usize;
    if n == 0 || !expansion.cleared.is_empty() {
        return Err(refuse(format!(
            "The modulus must be a polynomial of positive degree modulo {p}."
        )));
    }
    super::check_degree(n)?;
    let mut coefficients = vec![BigInt::zero(); n + 1];
    for (exponents, c) in &polynomial.terms {
        coefficients[exponents[0] as usize] = c.numerator[0].clone();
    }
    if n > 1 && !is_irreducible_modulus(p, &coefficients) {
        return Err(refuse(format!(
            "The modulus is reducible modulo {p}, so it defines no field. Give an irreducible one, or only the degree n."
        )));
    }
    Ok(Typed {
        coefficients,
        letter: letter.to_owned(),
    })
}

/// The Conway polynomial where one is tabulated. Otherwise the first irreducible a^n + f(a), where the coefficients of
/// f are the digits of 1, 2, 3, … in base min(p, 16).
pub fn default(p: &BigUint, n: usize) -> Result<Vec<BigInt>> {
    if let Some(tabulated) = conway::polynomial(p, n)? {
        return Ok(tabulated);
    }
    let too_large = || {
        Error::limit(format!(
            "No Conway polynomial is tabulated for {p}^{n}, and the limit for finding a modulus is 2^{} elements. Give a modulus.",
            limits::MODULUS_SEARCH_BITS
        ))
    };
    if p.pow(n as u32).bits() > limits::MODULUS_SEARCH_BITS {
        return Err(too_large());
    }
    // For n = 2 or 3 sixteen digits may run out; the search then goes on with every residue.
    let small = p.to_u64().map_or(16, |p| p.min(16));
    let candidates = |base: u64| {
        (1..base.saturating_pow(n as u32))
            .filter(move |k| k % base != 0)
            .map(move |k| {
                let digits = std::iter::successors(Some(k), |rest| Some(rest / base))
                    .map(|rest| rest % base);
                digits
                    .take(n)
                    .chain([1])
                    .map(BigInt::from)
                    .collect::<Vec<_>>()
            })
    };
    let mut all = candidates(small).chain(candidates(p.to_u64().unwrap_or(u64::MAX)));
    all.find(|candidate| is_irreducible_modulus(p, candidate))
        .ok_or_else(too_large)
}
