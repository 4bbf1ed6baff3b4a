//! Functions of whole numbers.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::fields;
use crate::arith::integers::is_prime;
use crate::error::Result;
use crate::input::formula::{Formula, Node};
use crate::input::limits;
use crate::input::text::Dialect;
use crate::input::values::call::Call;
use crate::input::values::value::Value;

fn number(value: impl Into<BigInt>, call: &Call) -> Value {
    Formula::number(value, call.span).into()
}

fn operand(call: &Call, place: usize) -> Result<BigInt> {
    call.argument(place)?
        .whole_number("This operand", call.span)
}

/// `Integer(7)`, or `int("ff", 16)`.
pub fn integer(call: &mut Call) -> Result<Value> {
    match &call.arguments[..] {
        [only @ (Value::Polynomial(_) | Value::Answer)] => Ok(only.clone()),
        [Value::Text(digits), base]
            if base.whole_number("The base", call.span)? == 16.into()
                && digits.len() <= limits::DIGITS =>
        {
            let digits = digits.replace(' ', "");
            let value =
                BigInt::parse_bytes(digits.as_bytes(), 16).ok_or_else(|| call.unreadable())?;
            Ok(number(value, call))
        }
        _ => Err(call.unreadable()),
    }
}

/// SymPy's `Rational(1, 2)`.
pub fn rational(call: &mut Call) -> Result<Value> {
    let top = Formula::number(operand(call, 0)?, call.span);
    let bottom = Formula::number(operand(call, 1)?, call.span);
    Ok((top / bottom).into())
}

/// `pow(2, 255)`.
pub fn power(call: &mut Call) -> Result<Value> {
    let [base, exponent] = &call.arguments[..] else {
        return Err(call.unreadable());
    };
    let mut power = base.polynomial(call.span)?;
    let exponent = exponent.polynomial(call.span)?.formula;
    power.formula = Formula::new(Node::Power(power.formula, exponent), call.span);
    Ok(Value::Polynomial(power))
}

/// The remainder of two numbers. Of a polynomial, it names the prime.
pub fn remainder(call: &mut Call) -> Result<Value> {
    match (operand(call, 0), operand(call, 1)) {
        (Ok(left), Ok(right)) if !right.is_zero() => Ok(number(left.mod_floor(&right), call)),
        _ => fields::residue(call),
    }
}

/// A fraction in Julia. Elsewhere it rounds down, which a sign before it would make ambiguous.
pub fn quotient(call: &mut Call) -> Result<Value> {
    if call.dialect == Dialect::Julia {
        return rational(call);
    }
    let left = operand(call, 0)?;
    let right = operand(call, 1)?;
    if right.is_zero() || !left.is_multiple_of(&right) {
        return Err(call.span.syntax(
            "This quotient is not whole. Write / for a fraction, or the rounded number itself.",
        ));
    }
    Ok(number(left / right, call))
}

pub fn shift(call: &mut Call) -> Result<Value> {
    let places =
        call.argument(1)?
            .count("A shift", limits::WHOLE_NUMBER_BITS as usize, call.span)?;
    Ok(number(operand(call, 0)? << places, call))
}

/// `[1..5]`.
pub fn closed_range(call: &mut Call) -> Result<Value> {
    progression(operand(call, 0)?, operand(call, 1)? + 1, 1.into(), call)
}

/// Python's `range`.
pub fn range(call: &mut Call) -> Result<Value> {
    match call.arguments.len() {
        1 => progression(0.into(), operand(call, 0)?, 1.into(), call),
        2 => progression(operand(call, 0)?, operand(call, 1)?, 1.into(), call),
        _ => progression(
            operand(call, 0)?,
            operand(call, 1)?,
            operand(call, 2)?,
            call,
        ),
    }
}

/// From `start` by `step`, and stopping before `end`.
fn progression(start: BigInt, end: BigInt, step: BigInt, call: &mut Call) -> Result<Value> {
    if step.is_zero() {
        return Err(call.unreadable());
    }
    let length = (end - &start).div_ceil(&step).max(0.into());
    let Some(length) = usize::try_from(length)
        .ok()
        .filter(|&length| length <= limits::LIST_LENGTH)
    else {
        return Err(call.span.limit(format!(
            "This range is longer than the limit of {}.",
            limits::LIST_LENGTH
        )));
    };
    call.spend(length * (1 + start.bits().max(step.bits()) as usize / 64))?;
    Ok(Value::list(
        (0..length)
            .map(|i| number(&start + &step * i, call))
            .collect(),
    ))
}

/// The number from which a prime is looked for, and whether it may itself be the answer, as in PARI.
fn search_start(call: &mut Call) -> Result<(BigUint, bool)> {
    /// The work of a search among numbers of b bits grows as b³.
    const CUBED_BITS_PER_NODE: u64 = 512;
    let start = operand(call, 0)?;
    if start.is_negative() || start.bits() > limits::PRIME_BITS {
        return Err(call.span.limit(format!(
            "The prime is too large: the limit is 2^{}.",
            limits::PRIME_BITS
        )));
    }
    call.spend((start.bits().pow(3) / CUBED_BITS_PER_NODE) as usize)?;
    let is_pari =
        call.name == "precprime" || call.name == "nextprime" && call.dialect == Dialect::Pari;
    let is_doubtful = call.name == "nextprime" && !is_pari && is_prime(start.magnitude());
    if is_doubtful {
        return Err(call.span.syntax("PARI's nextprime of a prime is that prime, and SymPy's is the next. Write the prime itself."));
    }
    Ok((start.magnitude().clone(), is_pari))
}

pub fn next_prime(call: &mut Call) -> Result<Value> {
    let (start, is_included) = search_start(call)?;
    let mut candidate = if is_included { start } else { start + 1u32 };
    while !is_prime(&candidate) {
        candidate += 1u32;
    }
    Ok(number(candidate, call))
}

pub fn previous_prime(call: &mut Call) -> Result<Value> {
    let (start, is_included) = search_start(call)?;
    let mut above = if is_included { start + 1u32 } else { start };
    while !above.is_zero() {
        above -= 1u32;
        if is_prime(&above) {
            return Ok(number(above, call));
        }
    }
    Err(call.span.syntax("There is no prime below this number."))
}

/// The first is 2.
pub fn nth_prime(call: &mut Call) -> Result<Value> {
    /// The work of finding one more prime by trial division.
    const NODES_PER_PRIME: usize = 100;
    let place =
        call.argument(0)?
            .count("The number of the prime", limits::LIST_LENGTH, call.span)?;
    call.spend(place * NODES_PER_PRIME)?;
    let mut primes = (2u32..).filter(|n| (2..=n.isqrt()).all(|d| n % d != 0));
    let prime = place
        .checked_sub(1)
        .and_then(|before| primes.nth(before))
        .ok_or_else(|| call.unreadable())?;
    Ok(number(prime, call))
}

/// A random point is of no concern. A random number cannot be repeated here.
pub fn random(call: &mut Call) -> Result<Value> {
    match call.arguments.first() {
        Some(Value::Variety(_) | Value::Answer) => Ok(Value::Answer),
        _ => Err(call
            .span
            .syntax("This value is chosen at random. Write the one that your program chose.")),
    }
}
