//! Z_q/p^N and its elements. With N = 1 it is F_q, and with n = 1 it is Z/p^N.

use std::iter::once;
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};
use smallvec::smallvec;

use super::array::Element;
use super::extension::Extension;
use super::field::Field;
use super::kernel::Backend;
use super::limbs::{LIMB_BITS, LIMB_MASK, from_limbs};
use super::modulus::Modulus;

/// The limbs that hold any `u64`.
const WORD_LIMBS: usize = 3;

/// The context of all arithmetic. Cloning is cheap; making one takes microseconds to milliseconds.
#[derive(Clone, Debug)]
pub struct Ring(pub(super) Arc<Context>);

#[derive(Debug)]
pub(super) struct Context {
    field: Field,
    precision: u32,
    width: usize,
    backend: Backend,
    modulus: Arc<Modulus>,
    /// Present when n > 1.
    extension: Option<Extension>,
    base: OnceLock<Ring>,
    /// The image of the generator under σ.
    pub frobenius_image: OnceLock<Element>,
}

impl Ring {
    /// Z_q modulo p^`precision`, for `precision` ≥ 1.
    ///
    /// Only inverses and σ need the field's modulus to be irreducible.
    pub fn new(field: &Field, precision: u32) -> Self {
        Self::on_backend(field, precision, Backend::fastest())
    }

    pub(super) fn on_backend(field: &Field, precision: u32, backend: Backend) -> Self {
        let modulus = Arc::new(Modulus::new(field.p.pow(precision), backend));
        Self::over(modulus, field.clone(), precision, backend)
    }

    fn over(modulus: Arc<Modulus>, field: Field, precision: u32, backend: Backend) -> Self {
        let extension = match field.degree() {
            1 => None,
            _ => Some(Extension::new(&modulus, &field.modulus)),
        };
        let width = field.degree() * modulus.limbs();
        Self(Arc::new(Context {
            field,
            precision,
            width,
            backend,
            modulus,
            extension,
            base: OnceLock::new(),
            frobenius_image: OnceLock::new(),
        }))
    }

    /// The same Z_q modulo another power of p.
    pub fn with_precision(&self, precision: u32) -> Self {
        if precision == self.precision() {
            self.clone()
        } else {
            Self::on_backend(self.field(), precision, self.0.backend)
        }
    }

    /// Z/p^N. An element of this ring is an array of n elements of that one.
    pub fn base(&self) -> &Self {
        if self.degree() == 1 {
            return self;
        }
        self.0.base.get_or_init(|| {
            let field = Field::prime(self.p().clone());
            Self::over(
                self.0.modulus.clone(),
                field,
                self.precision(),
                self.0.backend,
            )
        })
    }

    pub fn field(&self) -> &Field {
        &self.0.field
    }

    pub fn p(&self) -> &BigUint {
        &self.0.field.p
    }

    /// n.
    #[inline]
    pub fn degree(&self) -> usize {
        self.0.field.degree()
    }

    /// N.
    pub fn precision(&self) -> u32 {
        self.0.precision
    }

    /// p^N.
    pub fn characteristic(&self) -> &BigUint {
        self.0.modulus.value()
    }

    /// The words of an element.
    #[inline]
    pub fn width(&self) -> usize {
        self.0.width
    }

    #[inline]
    pub(super) fn limbs(&self) -> usize {
        self.0.modulus.limbs()
    }

    #[inline]
    pub(super) fn modulus(&self) -> &Modulus {
        &self.0.modulus
    }

    #[inline]
    pub(super) fn extension(&self) -> Option<&Extension> {
        self.0.extension.as_ref()
    }

    #[inline]
    pub fn zero(&self) -> Element {
        smallvec![0; self.width()]
    }

    pub fn one(&self) -> Element {
        let mut one = self.zero();
        one[0] = 1;
        one
    }

    /// The class of a.
    pub fn generator(&self) -> Element {
        let mut generator = self.zero();
        if self.degree() > 1 {
            generator[self.limbs()] = 1;
        }
        generator
    }

    pub fn int(&self, value: i64) -> Element {
        let mut magnitude = value.unsigned_abs();
        if let Some(modulus) = self.characteristic().to_u64() {
            magnitude %= modulus;
        }
        let mut element = self.zero();
        for limb in element.iter_mut().take(self.limbs().min(WORD_LIMBS)) {
            *limb = magnitude as u32 & LIMB_MASK;
            magnitude >>= LIMB_BITS;
        }
        if value < 0 {
            self.neg(&element)
        } else {
            element
        }
    }

    pub fn big_int(&self, value: &BigInt) -> Element {
        self.element(std::slice::from_ref(value))
    }

    /// Σ `coordinates[i]`·a^i, for at most n coordinates.
    pub fn element(&self, coordinates: &[BigInt]) -> Element {
        let mut element = self.0.modulus.residues(coordinates);
        element.resize(self.width(), 0);
        Element::from_vec(element)
    }

    /// The least non-negative residues of the coefficients of 1, a, a², ….
    pub fn coordinates(&self, x: &[u32]) -> Vec<BigUint> {
        x.chunks(self.limbs()).map(from_limbs).collect()
    }

    /// An element of the base ring, as an element of this one.
    pub fn embed(&self, residue: &[u32]) -> Element {
        let mut element = self.zero();
        element[..residue.len()].copy_from_slice(residue);
        element
    }

    /// `count` elements, close to uniformly distributed.
    pub fn random(&self, rng: &mut fastrand::Rng, count: usize) -> Vec<u32> {
        let limbs = self.limbs() + 1;
        let integers: Vec<u32> = (0..count * self.degree() * limbs)
            .map(|_| rng.u32(..=LIMB_MASK))
            .collect();
        self.0.modulus.reduce(&integers, limbs)
    }

    /// Whether an element, or a whole array, is zero.
    #[inline]
    pub fn is_zero(&self, x: &[u32]) -> bool {
        x.iter().all(|&limb| limb == 0)
    }

    #[inline]
    pub fn is_one(&self, x: &[u32]) -> bool {
        x[0] == 1 && self.is_zero(&x[1..])
    }

    /// Adds an element or an array to the start of `target`.
    #[inline]
    pub fn add_assign(&self, target: &mut [u32], other: &[u32]) {
        self.0.modulus.add_assign(target, other);
    }

    /// Subtracts an element or an array from the start of `target`.
    #[inline]
    pub fn sub_assign(&self, target: &mut [u32], other: &[u32]) {
        self.0.modulus.sub_assign(target, other);
    }

    #[inline]
    pub fn add(&self, x: &[u32], y: &[u32]) -> Element {
        let mut sum = Element::from_slice(x);
        self.add_assign(&mut sum, y);
        sum
    }

    #[inline]
    pub fn sub(&self, x: &[u32], y: &[u32]) -> Element {
        let mut difference = Element::from_slice(x);
        self.sub_assign(&mut difference, y);
        difference
    }

    /// The negative of an element or an array.
    #[inline]
    pub fn neg(&self, x: &[u32]) -> Element {
        let mut negative: Element = smallvec![0; x.len()];
        self.sub_assign(&mut negative, x);
        negative
    }

    #[inline]
    pub fn mul(&self, x: &[u32], y: &[u32]) -> Element {
        debug_assert!(x.len() == self.width() && y.len() == self.width());
        match &self.0.extension {
            Some(extension) => extension.mul(&self.0.modulus, x, y),
            None => {
                let mut product = self.zero();
                self.0.modulus.dot(once((x, y)), &mut product);
                product
            }
        }
    }

    /// An element or an array, times an integer.
    pub fn mul_int(&self, x: &[u32], factor: i64) -> Element {
        Element::from_vec(self.base().scale(x, &self.base().int(factor)))
    }

    /// A sum of integers times products of elements.
    pub fn sum_of_terms(&self, terms: &[(i64, &[&Element])]) -> Element {
        let mut sum = self.zero();
        for (integer, factors) in terms {
            if factors.iter().any(|factor| self.is_zero(factor)) {
                continue;
            }
            let term = factors.iter().fold(self.int(*integer), |product, factor| {
                self.mul(&product, factor)
            });
            self.add_assign(&mut sum, &term);
        }
        sum
    }

    pub fn pow(&self, x: &[u32], exponent: &BigUint) -> Element {
        let mut power = self.one();
        for bit in (0..exponent.bits()).rev() {
            power = self.mul(&power, &power);
            if exponent.bit(bit) {
                power = self.mul(&power, x);
            }
        }
        power
    }

    /// 1, x, …, x^(`count` − 1), as an array.
    pub fn powers(&self, x: &[u32], count: usize) -> Vec<u32> {
        let words = count * self.width();
        let mut powers = self.one().into_vec();
        // Each round doubles the list, or completes it.
        while powers.len() < words {
            let step = self.mul(&powers[powers.len() - self.width()..], x);
            let wanted = powers.len().min(words - powers.len());
            let next = self.scale(&powers[..wanted], &step);
            powers.extend(next);
        }
        powers.truncate(words);
        powers
    }

    /// An element as the report writes it: a residue, or a polynomial in the generator.
    pub fn format(&self, x: &[u32]) -> String {
        let generator = &self.field().generator;
        let term = |(i, c): (usize, &BigUint)| match (i, c.is_one()) {
            (0, _) => c.to_string(),
            (1, true) => generator.clone(),
            (1, false) => format!("{c}*{generator}"),
            (_, true) => format!("{generator}^{i}"),
            (_, false) => format!("{c}*{generator}^{i}"),
        };
        let terms: Vec<_> = self
            .coordinates(x)
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, c)| !c.is_zero())
            .map(term)
            .collect();
        if terms.is_empty() {
            "0".into()
        } else {
            terms.join(" + ")
        }
    }
}
