//! Estimates of time and memory, from the measured speed of the kernels on one native core.

use std::iter::Sum;
use std::ops::{Add, Mul};

use crate::arith::{Field, log2};

/// The most memory that a job may take.
pub const MEMORY_BUDGET_BYTES: f64 = 2e9;
/// Seconds for one product of limbs in a matrix product.
const LIMB_PRODUCT: f64 = 0.09e-9;
/// Seconds for one butterfly modulo one prime.
const BUTTERFLY: f64 = 0.17e-9;
/// Seconds for one call of a kernel.
const CALL: f64 = 90e-9;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cost {
    pub seconds: f64,
    pub bytes: f64,
}

/// One piece of work after another.
impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            seconds: self.seconds + other.seconds,
            bytes: self.bytes.max(other.bytes),
        }
    }
}

/// The same work so many times over.
impl Mul<f64> for Cost {
    type Output = Self;

    fn mul(self, times: f64) -> Self {
        Self {
            seconds: self.seconds * times,
            bytes: self.bytes,
        }
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::default(), Add::add)
    }
}

impl Cost {
    pub fn seconds(seconds: f64) -> Self {
        Self {
            seconds,
            bytes: 0.0,
        }
    }

    /// With this much more memory held all the while.
    pub fn holding(self, bytes: f64) -> Self {
        Self {
            bytes: self.bytes + bytes,
            ..self
        }
    }
}

/// The costs of the basic operations in Z_q/p^N.
#[derive(Clone, Copy, Debug)]
pub struct RingCosts {
    n: f64,
    limbs: f64,
    primes: f64,
    /// The limb products for each limb that is reduced modulo the generator's minimal polynomial.
    reduction: f64,
}

impl RingCosts {
    pub fn new(field: &Field, precision: u32) -> Self {
        let bits = log2(&field.p) * f64::from(precision);
        let (n, limbs) = (field.degree() as f64, ((bits + 1.0) / 28.0).ceil());
        // Wide elements are reduced by products with the terms below a^n, which are short for a sparse modulus.
        let tail = field.modulus[..field.degree()]
            .iter()
            .rposition(|c| c.bits() > 0)
            .map_or(1.0, |i| i as f64 + 1.0);
        let reduction = (if n * limbs > 640.0 {
            (2.0 * tail).min(n)
        } else {
            n
        } * limbs)
            .min(1500.0);
        Self {
            n,
            limbs,
            primes: ((2.0 * bits + 14.0) / 29.7).ceil(),
            reduction,
        }
    }

    pub fn element_bytes(self) -> f64 {
        4.0 * self.n * self.limbs
    }

    /// One reduction of a residue inside a kernel.
    fn fold(self) -> f64 {
        0.5e-9 + 0.6e-9 * self.limbs + 1.5 * LIMB_PRODUCT * self.limbs * self.limbs
    }

    /// One transform, forward or back, of `len` coefficients.
    pub fn transform(self, len: f64) -> Cost {
        let slots = len * (2.0 * self.n - 1.0);
        let size = slots.log2().ceil().max(5.0).exp2();
        let conversion =
            slots * (self.primes * (self.limbs + 4.0) * LIMB_PRODUCT + self.fold() / 2.0);
        let extension = len * (self.n - 1.0) * self.limbs * LIMB_PRODUCT * self.reduction / 2.0;
        let seconds = CALL
            + size * self.primes * (size.log2() / 2.0 + 2.0) * BUTTERFLY
            + conversion
            + extension;
        Cost {
            seconds,
            bytes: 4.0 * size * self.primes,
        }
        .holding(12.0 * self.limbs * self.primes)
    }

    /// A product of polynomials that has `len` coefficients.
    pub fn product(self, len: f64) -> Cost {
        let transform = self.transform(len);
        (transform * 3.0).holding(3.5 * transform.bytes + 4.0 * len * self.element_bytes())
    }

    /// A prepared `inner` × `columns` matrix, applied to `rows` vectors in one call.
    pub fn matrix_product(self, rows: f64, inner: f64, columns: f64) -> Cost {
        let entry_words = self.n * self.n * self.limbs;
        let expanded = (columns * self.n).max(8.0)
            * (inner * self.n * self.limbs * self.limbs * LIMB_PRODUCT + self.fold());
        if self.n <= 4.0 || self.n * self.limbs <= 64.0 {
            return Cost {
                seconds: CALL + rows * expanded,
                bytes: 8.0 * inner * columns * entry_words,
            };
        }
        let transform = self.transform(1.0);
        let seconds = rows
            * ((inner + columns) * transform.seconds
                + inner * columns * transform.bytes / 2.0 * LIMB_PRODUCT);
        Cost {
            seconds,
            bytes: inner * columns * transform.bytes,
        }
    }

    /// One of many products of square matrices, none of them prepared.
    pub fn square_product(self, size: f64) -> Cost {
        let preparation = if self.n > 1.0 {
            self.n * (4.0 * CALL + size * size * self.n * self.fold())
        } else {
            0.0
        };
        let entries = size * size * self.n * self.n * self.limbs;
        Cost::seconds(
            self.matrix_product(size, size, size).seconds - CALL + preparation + 0.5e-9 * entries,
        )
    }

    /// One product of elements, on its own.
    pub fn single_product(self) -> Cost {
        let scalar =
            8e-9 + 1.5e-9 * self.n * self.n * self.limbs * self.limbs + 6e-9 * self.n * self.limbs;
        Cost::seconds(scalar.min(3.0 * self.transform(1.0).seconds))
    }

    /// From a matrix of this size to the characteristic polynomial of its norm, with σ for this ring.
    pub fn characteristic_polynomial(self, size: f64) -> Cost {
        let twists = 2.0 * self.n.log2();
        let sigma = self.single_product()
            * (twists * 3.0 * (self.n * size * size).sqrt() + 8.0 * self.n.sqrt());
        let substitution =
            Cost::seconds(twists * size * size * (self.n * self.limbs).powi(2) * LIMB_PRODUCT);
        sigma
            + substitution
            + self.matrix_product(size, size, size) * twists
            + self.matrix_product(size * size, 1.0, size) * 2.0
    }
}
