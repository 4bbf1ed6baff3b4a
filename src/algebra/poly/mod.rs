//! Polynomials in one variable over a `Ring`, and power series as their truncations.

mod distinct_degree;
mod division;
mod factor;
mod gcd;
mod quotient_ring;
mod radix;
mod series;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::{AddAssign, Mul, Neg, Range, SubAssign};
use std::slice::ChunksExact;

pub use division::Divisor;
pub use factor::is_irreducible_modulus;
pub use quotient_ring::QuotientRing;
pub use radix::Radix;

use super::operators::{derive_operators, power_by_squaring};
use crate::arith::{Element, Ring, pieces};

/// From this length on, evaluation by blocks beats Horner's rule.
const LEAST_FOR_BLOCKS: usize = 64;

/// A polynomial: its coefficients as a flat array, constant term first, with no trailing zero.
#[derive(Clone)]
pub struct Poly {
    ring: Ring,
    words: Vec<u32>,
}

impl Poly {
    /// From an array of coefficients.
    pub fn new(ring: &Ring, words: impl Into<Vec<u32>>) -> Self {
        let mut poly = Self {
            ring: ring.clone(),
            words: words.into(),
        };
        debug_assert!(poly.words.len().is_multiple_of(ring.width()));
        poly.trim();
        poly
    }

    pub fn from_coefficients(ring: &Ring, coefficients: impl IntoIterator<Item = Element>) -> Self {
        Self::new(ring, coefficients.into_iter().flatten().collect::<Vec<_>>())
    }

    pub fn from_ints(ring: &Ring, coefficients: &[i64]) -> Self {
        Self::from_coefficients(ring, coefficients.iter().map(|&c| ring.int(c)))
    }

    pub fn zero(ring: &Ring) -> Self {
        Self::new(ring, Vec::new())
    }

    pub fn one(ring: &Ring) -> Self {
        Self::constant(ring, &ring.one())
    }

    pub fn constant(ring: &Ring, value: &[u32]) -> Self {
        Self::new(ring, value)
    }

    /// x^`exponent`.
    pub fn monomial(ring: &Ring, exponent: usize) -> Self {
        Self::one(ring).shifted(exponent)
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The array of coefficients.
    pub fn words(&self) -> &[u32] {
        &self.words
    }

    /// The array of the first `len` coefficients, zeros included.
    pub fn padded(&self, len: usize) -> Vec<u32> {
        let mut words = self.words[..self.words.len().min(len * self.ring.width())].to_vec();
        words.resize(len * self.ring.width(), 0);
        words
    }

    /// The degree plus one; 0 for zero.
    pub fn len(&self) -> usize {
        self.words.len() / self.ring.width()
    }

    /// The degree; 0 for zero too.
    pub fn degree(&self) -> usize {
        self.len().saturating_sub(1)
    }

    pub fn is_zero(&self) -> bool {
        self.words.is_empty()
    }

    pub fn is_one(&self) -> bool {
        self.len() == 1 && self.ring.is_one(&self.words)
    }

    pub fn coefficients(&self) -> ChunksExact<'_, u32> {
        self.words.chunks_exact(self.ring.width())
    }

    /// The coefficient of x^`index`, for any index.
    pub fn coefficient(&self, index: usize) -> Element {
        self.coefficients()
            .nth(index)
            .map_or_else(|| self.ring.zero(), Element::from_slice)
    }

    pub fn leading(&self) -> Element {
        self.coefficient(self.degree())
    }

    /// The exponent of the lowest term; `None` for zero.
    pub fn order(&self) -> Option<usize> {
        self.words
            .iter()
            .position(|&word| word != 0)
            .map(|i| i / self.ring.width())
    }

    /// The polynomial made of the coefficients with index in `range`.
    pub fn slice(&self, range: Range<usize>) -> Self {
        let [start, end] = [range.start, range.end.max(range.start)]
            .map(|i| i.min(self.len()) * self.ring.width());
        Self::new(&self.ring, &self.words[start..end])
    }

    /// Times x^`exponent`.
    pub fn shifted(&self, exponent: usize) -> Self {
        let mut words = vec![0; exponent * self.ring.width()];
        words.extend_from_slice(&self.words);
        Self::new(&self.ring, words)
    }

    /// The first `len` coefficients in the opposite order.
    pub fn reversed(&self, len: usize) -> Self {
        let mut words = self.padded(len);
        words.reverse();
        for coefficient in words.chunks_exact_mut(self.ring.width()) {
            coefficient.reverse();
        }
        Self::new(&self.ring, words)
    }

    /// With x^`exponent` for x.
    pub fn inflated(&self, exponent: usize) -> Self {
        let width = self.ring.width();
        Self::new(
            &self.ring,
            pieces(&self.words, width, 0..width, exponent * width),
        )
    }

    pub fn scale(&self, factor: &[u32]) -> Self {
        Self::new(&self.ring, self.ring.scale(&self.words, factor))
    }

    pub fn scale_int(&self, factor: i64) -> Self {
        self.scale(&self.ring.int(factor))
    }

    /// Divided by the leading coefficient, if that is a unit.
    pub fn monic(&self) -> Option<Self> {
        Some(self.scale(&self.ring.inverse(&self.leading())?))
    }

    pub fn derivative(&self) -> Self {
        let exponents: Vec<u32> = (1..self.len())
            .flat_map(|i| self.ring.base().int(i as i64))
            .collect();
        let without_constant = self.words.get(self.ring.width()..).unwrap_or(&[]);
        Self::new(
            &self.ring,
            self.ring.scale_runs(without_constant, &exponents),
        )
    }

    /// σ applied to the coefficients.
    pub fn frobenius(&self) -> Self {
        Self::new(&self.ring, self.ring.frobenius(&self.words))
    }

    /// Over the same Z_q at another precision: reduced, or lifted by least residues.
    pub fn convert(&self, ring: &Ring) -> Self {
        Self::new(ring, ring.convert(&self.ring, &self.words))
    }

    pub fn pow(&self, exponent: usize) -> Self {
        power_by_squaring(self, exponent, |a, b| a * b).unwrap_or_else(|| Self::one(&self.ring))
    }

    /// The product of any number of polynomials, by a balanced tree.
    pub fn product(ring: &Ring, factors: &[Self]) -> Self {
        match factors {
            [] => Self::one(ring),
            [only] => only.clone(),
            _ => {
                let (low, high) = factors.split_at(factors.len() / 2);
                Self::product(ring, low) * &Self::product(ring, high)
            }
        }
    }

    pub fn evaluate(&self, x: &[u32]) -> Element {
        let ring = &self.ring;
        let horner = |coefficients: &[u32], x: &[u32]| {
            coefficients
                .chunks_exact(ring.width())
                .rev()
                .fold(ring.zero(), |value, c| ring.add(&ring.mul(&value, x), c))
        };
        if self.len() < LEAST_FOR_BLOCKS {
            return horner(&self.words, x);
        }
        // Paterson and Stockmeyer: blocks by one matrix product, then Horner's rule over the blocks.
        let block = self.len().isqrt();
        let blocks = self.len().div_ceil(block);
        let powers = ring.powers(x, block + 1);
        let (babies, giant) = powers.split_at(block * ring.width());
        let values = ring.matrix_product((blocks, block, 1), &self.padded(blocks * block), babies);
        horner(&values, giant)
    }

    /// With `inner` for x.
    pub fn compose(&self, inner: &Self) -> Self {
        let digits = self.coefficients().map(|c| Self::constant(&self.ring, c));
        Radix::assemble(digits.collect(), inner)
    }

    /// In the notation of the report, highest term first.
    pub fn format(&self, variable: &str) -> String {
        let term = |(i, c): (usize, &[u32])| {
            let text = self.ring.format(c);
            let power = match i {
                1 => variable.into(),
                _ => format!("{variable}^{i}"),
            };
            match i {
                0 => text,
                _ if self.ring.is_one(c) => power,
                _ if text.contains('+') => format!("({text})*{power}"),
                _ => format!("{text}*{power}"),
            }
        };
        let terms: Vec<_> = self
            .coefficients()
            .enumerate()
            .rev()
            .filter(|(_, c)| !self.ring.is_zero(c))
            .map(term)
            .collect();
        if terms.is_empty() {
            "0".into()
        } else {
            terms.join(" + ")
        }
    }

    fn trim(&mut self) {
        let used = self
            .words
            .iter()
            .rposition(|&word| word != 0)
            .map_or(0, |i| i + 1);
        self.words
            .truncate(used.next_multiple_of(self.ring.width()));
    }

    fn combine(&mut self, other: &Self, operation: impl Fn(&Ring, &mut [u32], &[u32])) {
        debug_assert_eq!(self.ring.precision(), other.ring.precision());
        self.words
            .resize(self.words.len().max(other.words.len()), 0);
        operation(&self.ring, &mut self.words, &other.words);
        self.trim();
    }
}

impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words
    }
}

impl Eq for Poly {}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.format("x"))
    }
}

impl AddAssign<&Self> for Poly {
    fn add_assign(&mut self, other: &Self) {
        self.combine(other, Ring::add_assign);
    }
}

impl SubAssign<&Self> for Poly {
    fn sub_assign(&mut self, other: &Self) {
        self.combine(other, Ring::sub_assign);
    }
}

impl Mul for &Poly {
    type Output = Poly;

    fn mul(self, other: Self) -> Poly {
        debug_assert_eq!(self.ring.precision(), other.ring.precision());
        Poly::new(&self.ring, self.ring.convolve(&self.words, &other.words))
    }
}

impl Neg for &Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        Poly::zero(&self.ring) - self
    }
}

derive_operators!(Poly);
