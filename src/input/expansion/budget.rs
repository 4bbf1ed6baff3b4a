//! Arithmetic on lifts that checks each limit before it works.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::residue;
use crate::ErrorCode;
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::arith::Field;
use crate::error::{Error, Result};
use crate::input::limits;
use crate::input::span::Span;

/// A power of a rational number stays exact up to this many bits.
const EXACT_RATIONAL_BITS: u64 = 8192;
/// A power of any other constant stays exact up to this many bits.
const EXACT_ALGEBRAIC_BITS: u64 = 256;

/// Measured times, in nanoseconds: of making a term, of adding one, and of an operation on short integers.
pub const NEW_TERM_COST: f64 = 300.0;
const ADDED_TERM_COST: f64 = 200.0;
const INTEGER_COST: f64 = 30.0;
/// The time to set up F_q.
const RING_COST: f64 = 5000.0;
/// Past this many coefficients, a product of elements is taken in F_q rather than over Z.
const LONGEST_EXACT_ELEMENT: usize = 100;

/// Arithmetic over a field's lift, with an account of the work done.
pub struct Budget<'a> {
    pub field: &'a Field,
    /// Whether a constant was replaced by another lift of its residue.
    pub changed_lift: bool,
    spent: f64,
}

/// The size of a polynomial, as far as it decides the cost of arithmetic.
struct Size {
    terms: f64,
    /// The most integers in a coefficient.
    length: f64,
    bits: u64,
    has_denominators: bool,
}

impl Size {
    fn of<'a>(coefficients: impl IntoIterator<Item = &'a Constant>) -> Self {
        let empty = Self {
            terms: 0.0,
            length: 1.0,
            bits: 0,
            has_denominators: false,
        };
        coefficients.into_iter().fold(empty, |size, c| Self {
            terms: size.terms + 1.0,
            length: size.length.max(c.numerator.len() as f64),
            bits: size.bits.max(c.bits()),
            has_denominators: size.has_denominators || c.denominator.bits() > 1,
        })
    }

    fn words(&self) -> f64 {
        1.0 + self.bits as f64 / 64.0
    }

    /// Nanoseconds to bring one coefficient to lowest terms.
    fn gcd_cost(&self) -> f64 {
        if self.has_denominators {
            self.bits as f64 * (INTEGER_COST + 4.0 * self.words()) * self.length
        } else {
            0.0
        }
    }
}

impl<'a> Budget<'a> {
    pub fn new(field: &'a Field) -> Self {
        Self {
            field,
            changed_lift: false,
            spent: 0.0,
        }
    }

    pub fn spend(&mut self, nanoseconds: f64, span: Span) -> Result<()> {
        self.spent += nanoseconds;
        if self.spent > limits::EXPANSION_WORK {
            return Err(span.limit(
                "Multiplying this out is past the limit on work: it has too many terms or digits.",
            ));
        }
        Ok(())
    }

    fn spend_on_product(&mut self, left: &Size, right: &Size, span: Span) -> Result<()> {
        check_bits((left.bits + right.bits).saturating_sub(1), span)?;
        let overflow = (left.length + right.length - 1.0 - self.field.degree() as f64).max(0.0);
        let mut operations = left.length * right.length;
        let mut words = left.words() * right.words();
        if overflow > 0.0 {
            // Each step of the reduction by the modulus can lengthen the integers by the size of the modulus.
            let modulus_bits = self
                .field
                .modulus
                .iter()
                .map(|c| c.bits())
                .max()
                .unwrap_or(0) as f64;
            operations +=
                overflow * self.field.modulus.iter().filter(|c| c.bits() > 0).count() as f64;
            words += overflow * modulus_bits / 128.0 * (1.0 + modulus_bits / 64.0);
        }
        let each = NEW_TERM_COST
            + operations * (INTEGER_COST + words)
            + 2.0 * (left.gcd_cost() + right.gcd_cost());
        self.spend(left.terms * right.terms * each, span)
    }

    pub fn add(
        &mut self,
        sum: &mut ExactPolynomial,
        addend: ExactPolynomial,
        span: Span,
    ) -> Result<()> {
        for (exponents, c) in addend.terms {
            let size = Size::of(sum.terms.get(&exponents).into_iter().chain([&c]));
            check_bits(size.bits, span)?;
            self.spend(
                ADDED_TERM_COST
                    + size.length * (INTEGER_COST + size.words())
                    + 2.0 * size.gcd_cost(),
                span,
            )?;
            sum.add_term(exponents, c);
        }
        check_terms(sum.terms.len() as f64, span)
    }

    pub fn mul(
        &mut self,
        left: &ExactPolynomial,
        right: &ExactPolynomial,
        span: Span,
    ) -> Result<ExactPolynomial> {
        if left.degree() + right.degree() > limits::DEGREE {
            return Err(degree_error(span));
        }
        let left_size = Size::of(left.terms.values());
        let right_size = Size::of(right.terms.values());
        check_terms(
            (left_size.terms * right_size.terms).min(monomials_within(&[(left, 1), (right, 1)])),
            span,
        )?;
        self.spend_on_product(&left_size, &right_size, span)?;
        Ok(left.mul(right, self.field))
    }

    pub fn pow(
        &mut self,
        base: &ExactPolynomial,
        exponent: &BigUint,
        span: Span,
    ) -> Result<ExactPolynomial> {
        let Some((exponents, c)) = base.terms.first_key_value() else {
            return Ok(base.clone());
        };
        if base.degree() == 0 {
            return Ok(ExactPolynomial::constant(
                self.pow_constant(c, exponent, span)?,
                exponents.len(),
            ));
        }
        let e = exponent
            .to_u32()
            .filter(|&e| e <= limits::DEGREE / base.degree())
            .ok_or_else(|| degree_error(span))?;
        if base.terms.len() == 1 {
            let raised = exponents.iter().map(|d| d * e).collect();
            return Ok(ExactPolynomial::from_iter([(
                raised,
                self.pow_constant(c, exponent, span)?,
            )]));
        }
        check_terms(
            binomial(base.terms.len() as u32 - 1, e).min(monomials_within(&[(base, e)])),
            span,
        )?;
        let mut power = ExactPolynomial::constant(Constant::integer(1), exponents.len());
        for bit in (0..exponent.bits()).rev() {
            power = self.mul(&power, &power, span)?;
            if exponent.bit(bit) {
                power = self.mul(&power, base, span)?;
            }
        }
        Ok(power)
    }

    pub fn mul_constants(
        &mut self,
        left: &Constant,
        right: &Constant,
        span: Span,
    ) -> Result<Constant> {
        self.spend_on_product(&Size::of([left]), &Size::of([right]), span)?;
        Ok(left.mul(right, self.field))
    }

    /// The exact power while it is short, and otherwise a lift of its residue.
    pub fn pow_constant(
        &mut self,
        base: &Constant,
        exponent: &BigUint,
        span: Span,
    ) -> Result<Constant> {
        if exponent.bits() == 1 || *base == Constant::integer(1) {
            return Ok(base.clone());
        }
        let most_bits = if base.is_rational() {
            EXACT_RATIONAL_BITS
        } else {
            EXACT_ALGEBRAIC_BITS
        };
        let mut power = Constant::integer(1);
        for bit in (0..exponent.bits()).rev() {
            // Squaring a dense element of a large extension over Z is slow, however short its integers.
            if 2 * power.bits() > most_bits
                || power.numerator.len() > LONGEST_EXACT_ELEMENT
                    && 2 * power.numerator.len() > self.field.degree() + 1
            {
                self.leave_lift(base, exponent.bits(), span)?;
                return Ok(residue::pow(base, exponent, self.field));
            }
            power = self.mul_constants(&power, &power, span)?;
            if exponent.bit(bit) {
                power = self.mul_constants(&power, base, span)?;
            }
        }
        Ok(power)
    }

    /// The exact inverse of a rational number, and a lift of the inverse in F_q of any other constant.
    pub fn invert(&mut self, value: &Constant, span: Span) -> Result<Constant> {
        if let [numerator] = &value.numerator[..] {
            self.spend(Size::of([value]).words() * 100.0, span)?;
            return Ok(Constant::new(
                vec![value.denominator.clone()],
                numerator.clone(),
            ));
        }
        if value.vanishes_modulo(&self.field.p) {
            return Err(denominator_error(self.field, span));
        }
        self.leave_lift(
            value,
            self.field.degree() as u64 + self.field.p.bits(),
            span,
        )?;
        Ok(residue::inverse(value, self.field))
    }

    /// Pays for some products in F_q, on the residue of `value`.
    fn leave_lift(&mut self, value: &Constant, products: u64, span: Span) -> Result<()> {
        if !value.is_integral_at(&self.field.p) {
            return Err(denominator_error(self.field, span));
        }
        self.changed_lift = true;
        self.spend(
            RING_COST + products as f64 * NEW_TERM_COST * self.field.degree() as f64,
            span,
        )
    }
}

pub fn denominator_error(field: &Field, span: Span) -> Error {
    let message = format!(
        "This denominator is zero modulo {}, so one cannot divide by it in this field.",
        field.p
    );
    span.error(ErrorCode::Field, message)
}

pub fn degree_error(span: Span) -> Error {
    span.limit(format!(
        "The degree is past the limit of {}. Check the exponents.",
        limits::DEGREE
    ))
}

fn check_terms(terms: f64, span: Span) -> Result<()> {
    if terms > limits::TERMS as f64 {
        return Err(span.limit(format!(
            "Multiplied out, this can have more terms than the limit of {}.",
            limits::TERMS
        )));
    }
    Ok(())
}

fn check_bits(bits: u64, span: Span) -> Result<()> {
    if bits > limits::COEFFICIENT_BITS {
        return Err(span.limit(format!(
            "A coefficient grows past the limit of {} bits.",
            limits::COEFFICIENT_BITS
        )));
    }
    Ok(())
}

/// (a + b)! / (a! b!).
fn binomial(a: u32, b: u32) -> f64 {
    (1..=a.min(b))
        .map(|i| f64::from(a.max(b) + i) / f64::from(i))
        .product()
}

/// A bound on the terms of a product of powers, from its degrees alone.
fn monomials_within(powers: &[(&ExactPolynomial, u32)]) -> f64 {
    let total = |degree: &dyn Fn(&ExactPolynomial) -> u32| {
        powers.iter().map(|(f, e)| degree(f) * e).sum::<u32>()
    };
    let count = powers[0].0.terms.keys().next().map_or(0, Vec::len);
    let degrees: Vec<u32> = (0..count)
        .map(|i| total(&|f| f.degree_in(i)))
        .filter(|&d| d > 0)
        .collect();
    let high = total(&ExactPolynomial::degree);
    let low = total(&|f| {
        f.terms
            .keys()
            .map(|exponents| exponents.iter().sum())
            .min()
            .unwrap_or(0)
    });
    let variables = degrees.len() as u32;
    let by_total_degree = binomial(variables, high)
        .min(f64::from(high - low + 1) * binomial(variables.max(1) - 1, high));
    by_total_degree.min(degrees.iter().map(|&d| f64::from(d + 1)).product())
}
