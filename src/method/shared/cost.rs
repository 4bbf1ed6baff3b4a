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
/// Seconds to reduce a residue inside a kernel, beside its limb products: once, and for each limb.
const FOLD: f64 = 0.5e-9;
const FOLD_PER_LIMB: f64 = 0.6e-9;
/// Seconds to lay out one word of a matrix for a kernel.
const LAYOUT_PER_WORD: f64 = 0.5e-9;
/// Seconds for a product of elements outside the kernels: once, for each pair of limbs, and for each limb.
const SCALAR_CALL: f64 = 8e-9;
const SCALAR_LIMB_PRODUCT: f64 = 1.5e-9;
const SCALAR_PER_LIMB: f64 = 6e-9;

const LIMB_BITS: f64 = 28.0;
const WORD_BYTES: f64 = 4.0;
const VECTOR_LANES: f64 = 8.0;
/// The bits of each prime of a transform, and the bits that a long sum adds to a product of residues.
const TRANSFORM_PRIME_BITS: f64 = 29.7;
const SUM_BITS: f64 = 14.0;
/// The base 2 logarithm of the length of the shortest transform.
const LEAST_TRANSFORM_LOG: f64 = 5.0;
/// An element of more limbs than this is reduced by polynomial products, and not by a matrix.
const WIDE_ELEMENT_LIMBS: f64 = 640.0;
/// Past this many limb products for each limb, transforms take over the reduction of an element.
const MOST_REDUCTION_PRODUCTS: f64 = 1500.0;
/// Up to this degree, or this many limbs in an element, a matrix over Z_q is expanded to one over Z_p.
const EXPANDED_DEGREE: f64 = 4.0;
const EXPANDED_LIMBS: f64 = 64.0;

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
    pub const fn seconds(seconds: f64) -> Self {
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

    pub fn fits_in_memory(self) -> bool {
        self.bytes <= MEMORY_BUDGET_BYTES
    }
}

/// The costs of the basic operations in Z_q/p^N.
#[derive(Clone, Copy, Debug)]
pub struct RingCosts {
    /// The degree of F_q over F_p.
    n: f64,
    /// The limbs of a residue modulo p^N.
    limbs: f64,
    /// The primes that a transform needs.
    primes: f64,
    /// The limb products for each limb that is reduced modulo the generator's minimal polynomial.
    reduction: f64,
}

impl RingCosts {
    pub fn new(field: &Field, precision: u32) -> Self {
        let n = field.degree() as f64;
        let bits = log2(&field.p) * f64::from(precision);
        let limbs = ((bits + 1.0) / LIMB_BITS).ceil();
        let reduction_terms = if n * limbs > WIDE_ELEMENT_LIMBS {
            (2.0 * tail_len(field)).min(n)
        } else {
            n
        };
        Self {
            n,
            limbs,
            primes: ((2.0 * bits + SUM_BITS) / TRANSFORM_PRIME_BITS).ceil(),
            reduction: (reduction_terms * limbs).min(MOST_REDUCTION_PRODUCTS),
        }
    }

    pub fn element_bytes(self) -> f64 {
        WORD_BYTES * self.n * self.limbs
    }

    /// Seconds for one reduction of a residue inside a kernel.
    fn fold(self) -> f64 {
        FOLD + FOLD_PER_LIMB * self.limbs + 1.5 * LIMB_PRODUCT * self.limbs * self.limbs
    }

    /// One transform, forward or back, of `len` coefficients.
    pub fn transform(self, len: f64) -> Cost {
        let slots = len * (2.0 * self.n - 1.0);
        let size = slots.log2().ceil().max(LEAST_TRANSFORM_LOG).exp2();
        let butterflies = size * self.primes * (size.log2() / 2.0 + 2.0) * BUTTERFLY;
        let conversion =
            slots * (self.primes * (self.limbs + 4.0) * LIMB_PRODUCT + self.fold() / 2.0);
        let extension = len * (self.n - 1.0) * self.limbs * LIMB_PRODUCT * self.reduction / 2.0;
        let spectrum_bytes = WORD_BYTES * size * self.primes;
        let table_bytes = 3.0 * WORD_BYTES * self.limbs * self.primes;
        Cost::seconds(CALL + butterflies + conversion + extension)
            .holding(spectrum_bytes + table_bytes)
    }

    /// A product of polynomials that has `len` coefficients: two transforms forward, and one back.
    pub fn product(self, len: f64) -> Cost {
        let transform = self.transform(len);
        let spectra_bytes = 3.5 * transform.bytes;
        let operand_bytes = 4.0 * len * self.element_bytes();
        (transform * 3.0).holding(spectra_bytes + operand_bytes)
    }

    /// A prepared `inner` × `columns` matrix, applied to `rows` vectors in one call.
    pub fn matrix_product(self, rows: f64, inner: f64, columns: f64) -> Cost {
        if self.n <= EXPANDED_DEGREE || self.n * self.limbs <= EXPANDED_LIMBS {
            let dot_product = inner * self.n * self.limbs * self.limbs * LIMB_PRODUCT + self.fold();
            let one_row = (columns * self.n).max(VECTOR_LANES) * dot_product;
            let entry_words = self.n * self.n * self.limbs;
            return Cost {
                seconds: CALL + rows * one_row,
                bytes: 2.0 * WORD_BYTES * inner * columns * entry_words,
            };
        }
        let transform = self.transform(1.0);
        let transforms = (inner + columns) * transform.seconds;
        let pointwise = inner * columns * transform.bytes / 2.0 * LIMB_PRODUCT;
        Cost {
            seconds: rows * (transforms + pointwise),
            bytes: inner * columns * transform.bytes,
        }
    }

    /// One of many products of square matrices, none of them prepared.
    pub fn square_product(self, size: f64) -> Cost {
        let product = self.matrix_product(size, size, size).seconds - CALL;
        let expansion = if self.n > 1.0 {
            self.n * (4.0 * CALL + size * size * self.n * self.fold())
        } else {
            0.0
        };
        let words = size * size * self.n * self.n * self.limbs;
        Cost::seconds(product + expansion + LAYOUT_PER_WORD * words)
    }

    /// One product of elements, on its own.
    pub fn single_product(self) -> Cost {
        let schoolbook = SCALAR_CALL
            + SCALAR_LIMB_PRODUCT * self.n * self.n * self.limbs * self.limbs
            + SCALAR_PER_LIMB * self.n * self.limbs;
        let by_transforms = 3.0 * self.transform(1.0).seconds;
        Cost::seconds(schoolbook.min(by_transforms))
    }

    /// From a matrix of this size to the characteristic polynomial of its norm, with σ for this ring.
    pub fn characteristic_polynomial(self, size: f64) -> Cost {
        let twists = 2.0 * self.n.log2();
        let products_for_sigma = twists * 3.0 * (self.n * size * size).sqrt() + 8.0 * self.n.sqrt();
        let sigma = self.single_product() * products_for_sigma;
        let substitution =
            Cost::seconds(twists * size * size * (self.n * self.limbs).powi(2) * LIMB_PRODUCT);
        let norm = self.matrix_product(size, size, size) * twists;
        let elimination = self.matrix_product(size * size, 1.0, size) * 2.0;
        sigma + substitution + norm + elimination
    }
}

/// The length of the generator's minimal polynomial without its leading term. It is short for a sparse modulus.
fn tail_len(field: &Field) -> f64 {
    let tail = &field.modulus[..field.degree()];
    let top = tail.iter().rposition(|c| c.bits() > 0).unwrap_or(0);
    top as f64 + 1.0
}
