//! The generator's minimal polynomial: the user's, or the default.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use super::conway;
use super::size::check_degree;
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::algebra::is_irreducible_modulus;
use crate::arith::Field;
use crate::error::{Error, ErrorCode, Result};
use crate::input::expansion::{Budget, Scope, expand, residue};
use crate::input::formula::Formula;
use crate::input::limits;

/// The largest digit of the sparse moduli that are tried first, plus one.
const SMALL_BASE: u64 = 16;

/// A modulus as the user gave it.
pub struct Typed {
    /// Monic and irreducible modulo p, constant term first.
    pub coefficients: Vec<BigInt>,
    /// The letter that it is written in.
    pub letter: String,
}

pub fn unreadable(error: Error) -> Error {
    let code = if error.code == ErrorCode::Limit {
        error.code
    } else {
        ErrorCode::Field
    };
    Error::new(
        code,
        format!("The modulus cannot be read. {}", error.message),
    )
}

/// Reads a polynomial in one letter.
pub fn read(formula: &Formula, p: &BigUint) -> Result<Typed> {
    let refuse = |message: String| Error::new(ErrorCode::Field, message);
    let names = formula.names();
    let letter = names.first().map(|first| first.name);
    let Some(letter) = letter.filter(|&letter| {
        names.iter().all(|used| used.name == letter) && !formula.uses_generator()
    }) else {
        return Err(refuse(
            "The modulus must be a polynomial in one letter, such as a^2 + 1.".to_owned(),
        ));
    };
    let prime_field = Field::prime(p.clone());
    let scope = Scope {
        variables: vec![letter.to_owned()],
        constants: Vec::new(),
        generator: Constant::integer(1),
    };
    let expansion = expand(formula, &scope, &mut Budget::new(&prime_field)).map_err(unreadable)?;
    let polynomial = monic(expansion.polynomial, &prime_field);
    let n = polynomial.degree() as usize;
    if n == 0 || !expansion.divisors.is_empty() {
        return Err(refuse(format!(
            "The modulus must be a polynomial of positive degree modulo {p}."
        )));
    }
    check_degree(n)?;
    if p.bits() > limits::LONG_PRIME_BITS && p.bits() * n as u64 > limits::LONG_PRIME_FIELD_BITS {
        return Err(Error::limit(format!(
            "The field is too large: for a prime past 2^{}, the limit on q is 2^{}.",
            limits::LONG_PRIME_BITS,
            limits::LONG_PRIME_FIELD_BITS
        )));
    }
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

/// A monic polynomial over Z stays as typed. Any other is reduced modulo p and divided by its leading coefficient.
fn monic(polynomial: ExactPolynomial, prime_field: &Field) -> ExactPolynomial {
    let leads_with_one = polynomial
        .terms
        .values()
        .next_back()
        .is_some_and(|lead| lead.numerator[0].is_one());
    if leads_with_one && polynomial.terms.values().all(|c| c.denominator.is_one()) {
        return polynomial;
    }
    let reduced = polynomial.modulo(&prime_field.p);
    match reduced.terms.values().next_back() {
        Some(lead) => reduced
            .scale(&residue::inverse(lead, prime_field), prime_field)
            .modulo(&prime_field.p),
        None => reduced,
    }
}

/// A modulus of degree n > 1 that nobody typed.
pub struct Default {
    pub coefficients: Vec<BigInt>,
    pub is_conway: bool,
}

/// The Conway polynomial where one is tabulated. Otherwise the first irreducible a^n + f(a), where the coefficients of
/// f are the digits of 1, 2, 3, … in base min(p, 16).
pub fn default(p: &BigUint, n: usize) -> Result<Default> {
    if let Some(coefficients) = conway::polynomial(p, n)? {
        return Ok(Default {
            coefficients,
            is_conway: true,
        });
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
    // For n = 2 or 3 the small digits may run out; the search then goes on with every residue.
    let every_residue = p.to_u64().unwrap_or(u64::MAX);
    let mut all = candidates(every_residue.min(SMALL_BASE), n).chain(candidates(every_residue, n));
    let coefficients = all
        .find(|candidate| is_irreducible_modulus(p, candidate))
        .ok_or_else(too_large)?;
    Ok(Default {
        coefficients,
        is_conway: false,
    })
}

/// The monic polynomials of degree n with coefficients below `base` and a constant term.
fn candidates(base: u64, n: usize) -> impl Iterator<Item = Vec<BigInt>> {
    (1..base.saturating_pow(n as u32))
        .filter(move |k| k % base != 0)
        .map(move |k| {
            let digits =
                std::iter::successors(Some(k), |rest| Some(rest / base)).map(|rest| rest % base);
            digits.take(n).chain([1]).map(BigInt::from).collect()
        })
}
