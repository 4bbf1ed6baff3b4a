//! A small finite field by Zech's logarithms.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::algebra::exact::Constant;
use crate::arith::Field;

/// An element: its logarithm to a primitive root g, or `ZERO`.
pub type Log = u32;
pub const ZERO: Log = u32::MAX;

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
        (0..)
            .zip(&zech)
            .for_each(|(i, &element)| logs[element as usize] = i);
        zech.iter_mut().for_each(|x| {
            *x = logs[if (*x + 1).is_multiple_of(p) {
                *x + 1 - p
            } else {
                *x + 1
            } as usize]
        });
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
        let is_root = |&x: &Log| small.evaluate(&field.modulus, x) == ZERO;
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
            let (mut conjugate, mut size) = (self.pow(x, self.q), 1);
            while conjugate > x {
                (conjugate, size) = (self.pow(conjugate, self.q), size + 1);
            }
            (conjugate == x).then_some((x, size))
        })
    }

    pub fn integer(&self, value: &BigInt) -> Log {
        self.integers[value.mod_floor(&self.p.into()).to_usize().unwrap_or(0)]
    }

    /// The image of a constant whose denominator is prime to p.
    pub fn constant(&self, constant: &Constant) -> Log {
        self.div(
            self.evaluate(&constant.numerator, self.generator),
            self.integer(&constant.denominator),
        )
    }

    fn evaluate(&self, coefficients: &[BigInt], x: Log) -> Log {
        coefficients.iter().rev().fold(ZERO, |value, c| {
            self.add(self.mul(value, x), self.integer(c))
        })
    }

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
    pub fn neg(&self, a: Log) -> Log {
        self.mul(a, self.integers[self.p as usize - 1])
    }

    #[inline]
    pub fn pow(&self, a: Log, exponent: u32) -> Log {
        if a == ZERO {
            return if exponent == 0 { 0 } else { ZERO };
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

/// The numbers of 1, g, …, g^(p^m − 2), for a primitive root g of the field with p^m elements.
fn powers_of_a_primitive_root(p: u32, m: usize) -> Vec<u32> {
    let (size, wide_p) = (p.pow(m as u32), u64::from(p));
    let tail_of = |number: u32| {
        (0..m as u32)
            .map(|i| u64::from(number / p.pow(i) % p))
            .collect::<Vec<_>>()
    };
    let tail = (1..size)
        .map(tail_of)
        .find(|tail| is_primitive(tail, wide_p))
        .expect("every finite field has a primitive root");
    let mut powers = Vec::with_capacity(size as usize - 1);
    if p == 2 {
        let modulus = (0..)
            .zip(&tail)
            .fold(size, |bits, (i, &c)| bits | (c as u32) << i);
        powers.extend(
            std::iter::successors(Some(1), |&x| Some((x << 1).min(x << 1 ^ modulus)))
                .take(size as usize - 1),
        );
        return powers;
    }
    // With g^m = Σ tail[i]·g^i, the coefficient of g^(m−1) in g^k obeys that recurrence. Runs of m of them are
    // linear coordinates of g^k, and 1 has the coordinates 0, …, 0, 1.
    let taps: Vec<(usize, u64)> = tail
        .iter()
        .copied()
        .enumerate()
        .filter(|&(_, c)| c != 0)
        .collect();
    let (mut window, mut number) = (vec![0; 2 * m], 1);
    (window[m - 1], window[2 * m - 1]) = (1, 1);
    for start in (0..m).cycle().take(size as usize - 1) {
        powers.push(number);
        let next = taps
            .iter()
            .map(|&(i, c)| c * window[start + i])
            .sum::<u64>()
            % wide_p;
        number = (number - window[start] as u32 * (size / p)) * p + next as u32;
        (window[start], window[start + m]) = (next, next);
    }
    powers
}

/// Whether g has order p^m − 1 in F_p\[g\]/(g^m − Σ tail\[i\]·g^i).
fn is_primitive(tail: &[u64], p: u64) -> bool {
    let (m, order) = (tail.len(), p.pow(tail.len() as u32) - 1);
    let power_is_one = |exponent: u64| {
        let mut power = vec![1];
        for bit in (0..=exponent.ilog2()).rev() {
            let (shift, mut square) = ((exponent >> bit & 1) as usize, vec![0; 2 * m]);
            for (i, a) in power.iter().enumerate() {
                square[i + shift..]
                    .iter_mut()
                    .zip(&power)
                    .for_each(|(sum, b)| *sum += a * b);
            }
            for top in (m..2 * m).rev() {
                let c = square[top] % p;
                square[top - m..]
                    .iter_mut()
                    .zip(tail)
                    .for_each(|(sum, t)| *sum += c * t);
            }
            power = square[..m].iter().map(|c| c % p).collect();
        }
        power[0] == 1 && power[1..].iter().all(|&c| c == 0)
    };
    let (mut rest, mut primes) = (order, Vec::new());
    for divisor in (2..).take_while(|d| d * d <= order) {
        if rest.is_multiple_of(divisor) {
            primes.push(divisor);
            while rest.is_multiple_of(divisor) {
                rest /= divisor;
            }
        }
    }
    primes.extend((rest > 1).then_some(rest));
    tail[0] != 0
        && power_is_one(order)
        && !primes.into_iter().any(|prime| power_is_one(order / prime))
}
