//! A small finite field by Zech's logarithms.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::primitive_root::powers_of_a_primitive_root;
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::arith::Field;

/// An element: its logarithm to a primitive root g, or `ZERO`.
pub type Log = u32;
/// Zero has no logarithm. It is all ones, so that the tables stay one word wide and `a & b` adds zero.
pub const ZERO: Log = u32::MAX;
pub const ONE: Log = 0;

/// 1 on the squares, −1 on the other units and 0 at zero, in odd characteristic.
#[inline]
pub fn quadratic_character(x: Log) -> i64 {
    if x == ZERO {
        0
    } else {
        1 - 2 * i64::from(x % 2)
    }
}

/// F_Q, for Q a power of q, with an embedding of F_q.
pub struct SmallField {
    p: u32,
    q: u32,
    /// Q − 1.
    units: u32,
    /// ⌊2^64/(Q − 1)⌋, less one if that is exact.
    reciprocal: u64,
    /// log(1 + g^i).
    zech: Vec<Log>,
    /// The logarithms of 0, …, p − 1.
    integers: Vec<Log>,
    /// The generator of F_q.
    generator: Log,
}

impl SmallField {
    /// The largest Q. Building the tables takes 8 bytes for each element.
    pub const LARGEST: u32 = 1 << 26;

    /// The extension of this degree of `field`; it has at most `LARGEST` elements.
    pub fn new(field: &Field, extension: usize) -> Self {
        let p = field.p.to_u32().expect("the field is small");
        let q = p.pow(field.degree() as u32);
        let size = q.pow(extension as u32);
        // Elements are numbered by their coordinates in base p, so that adding 1 changes the last digit.
        let mut zech = powers_of_a_primitive_root(p, field.degree() * extension);
        let mut logs = vec![ZERO; size as usize];
        for (log, &number) in (0..).zip(&zech) {
            logs[number as usize] = log;
        }
        for entry in &mut zech {
            let next = *entry + 1;
            let plus_one = if next.is_multiple_of(p) {
                next - p
            } else {
                next
            };
            *entry = logs[plus_one as usize];
        }
        logs.truncate(p as usize);
        logs.shrink_to_fit();
        let units = size - 1;
        let mut small = Self {
            p,
            q,
            units,
            reciprocal: u64::MAX / u64::from(units),
            zech,
            integers: logs,
            generator: ZERO,
        };
        let subfield = (0..units).step_by((units / (q - 1)) as usize);
        let is_root = |&x: &Log| small.evaluate_integers(&field.modulus, x) == ZERO;
        small.generator = std::iter::once(ZERO)
            .chain(subfield)
            .find(is_root)
            .expect("F_Q contains F_q");
        small
    }

    /// Q.
    pub fn size(&self) -> u32 {
        self.units + 1
    }

    pub fn characteristic(&self) -> u32 {
        self.p
    }

    pub fn elements(&self) -> impl Iterator<Item = Log> + use<> {
        std::iter::once(ZERO).chain(0..self.units)
    }

    /// One element of each orbit of the q-th power map, with the size of the orbit.
    pub fn orbits(&self) -> impl Iterator<Item = (Log, u32)> {
        self.elements().filter_map(|x| {
            let mut conjugate = self.pow(x, self.q);
            let mut size = 1;
            while conjugate > x {
                conjugate = self.pow(conjugate, self.q);
                size += 1;
            }
            (conjugate == x).then_some((x, size))
        })
    }

    /// Roughly the share of `orbits` that is done after the orbit of `x`, which is the least of its `conjugates`.
    pub fn share_of_orbits(&self, x: Log, conjugates: u32) -> f64 {
        let passed = if x == ZERO { 0 } else { x + 1 };
        let ahead = 1.0 - f64::from(passed) / f64::from(self.size());
        1.0 - ahead.powi(conjugates as i32)
    }

    pub fn integer(&self, value: &BigInt) -> Log {
        self.integers[value.mod_floor(&self.p.into()).to_usize().unwrap_or(0)]
    }

    /// The image of a constant whose denominator is prime to p.
    pub fn constant(&self, constant: &Constant) -> Log {
        let numerator = self.evaluate_integers(&constant.numerator, self.generator);
        self.div(numerator, self.integer(&constant.denominator))
    }

    /// The exponents of each term, with the image of its coefficient.
    pub fn terms<'a>(&self, polynomial: &'a ExactPolynomial) -> Vec<(&'a [u32], Log)> {
        let terms = polynomial.terms.iter();
        terms
            .map(|(exponents, c)| (exponents.as_slice(), self.constant(c)))
            .collect()
    }

    /// The value of a polynomial, given from its constant term up.
    #[inline]
    pub fn evaluate(&self, coefficients: &[Log], x: Log) -> Log {
        coefficients
            .iter()
            .rev()
            .fold(ZERO, |value, &c| self.add(self.mul(value, x), c))
    }

    fn evaluate_integers(&self, coefficients: &[BigInt], x: Log) -> Log {
        coefficients.iter().rev().fold(ZERO, |value, c| {
            self.add(self.mul(value, x), self.integer(c))
        })
    }

    /// Reduces a sum below 2(Q − 1) modulo Q − 1.
    #[inline]
    fn wrap(&self, sum: u32) -> Log {
        sum.min(sum.wrapping_sub(self.units))
    }

    #[inline]
    pub fn mul(&self, a: Log, b: Log) -> Log {
        if a == ZERO || b == ZERO {
            ZERO
        } else {
            self.wrap(a + b)
        }
    }

    /// `b` is not zero.
    #[inline]
    pub fn div(&self, a: Log, b: Log) -> Log {
        if a == ZERO {
            ZERO
        } else {
            self.wrap(a + self.units - b)
        }
    }

    #[inline]
    pub fn add(&self, a: Log, b: Log) -> Log {
        if a == ZERO || b == ZERO {
            a & b
        } else {
            self.mul(a, self.zech[self.div(b, a) as usize])
        }
    }

    #[inline]
    pub fn sub(&self, a: Log, b: Log) -> Log {
        self.add(a, self.neg(b))
    }

    #[inline]
    pub fn neg(&self, a: Log) -> Log {
        self.mul(a, self.integers[self.p as usize - 1])
    }

    #[inline]
    pub fn pow(&self, a: Log, exponent: u32) -> Log {
        if a == ZERO {
            return if exponent == 0 { ONE } else { ZERO };
        }
        let product = u64::from(a) * u64::from(exponent);
        let quotient = if cfg!(target_arch = "wasm32") {
            product / u64::from(self.units)
        } else {
            ((u128::from(product) * u128::from(self.reciprocal)) >> 64) as u64
        };
        self.wrap((product - quotient * u64::from(self.units)) as u32)
    }
}
