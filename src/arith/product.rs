//! Products of arrays of elements: by a scalar, as vectors, as polynomials, as matrices.

use std::borrow::Cow;
use std::iter::once;
use std::ops::Range;

use super::kernel::{RightFactor, Shape};
use super::{Element, LinearMap, Ring, pieces};

/// Up to this many elements, a loop of single products beats a kernel's set-up (measured).
const FEW_ELEMENTS: usize = 4;

impl Ring {
    /// Each element of `array` times `factor`. For a factor in Z/p^N, call this on `base()`.
    pub fn scale(&self, array: &[u32], factor: &[u32]) -> Vec<u32> {
        let width = self.width();
        let limbs = self.limbs();
        if self.is_zero(&factor[limbs..]) {
            self.scale_by_residue(array, &factor[..limbs])
        } else if array.len() <= FEW_ELEMENTS * width {
            array
                .chunks_exact(width)
                .flat_map(|x| self.mul(x, factor))
                .collect()
        } else {
            LinearMap::new(self, factor, 1).apply(array)
        }
    }

    #[inline]
    fn scale_by_residue(&self, array: &[u32], factor: &[u32]) -> Vec<u32> {
        let modulus = self.modulus();
        let limbs = self.limbs();
        if array.len() > FEW_ELEMENTS * limbs {
            let shape = Shape {
                rows: 1,
                inner: 1,
                columns: array.len() / limbs,
            };
            return modulus.matrix_product(shape, factor, RightFactor::Plain(array));
        }
        let mut result = vec![0; array.len()];
        for (target, x) in result
            .chunks_exact_mut(limbs)
            .zip(array.chunks_exact(limbs))
        {
            modulus.dot(once((x, factor)), target);
        }
        result
    }

    /// Adds `factor`·`array` to the start of `target`.
    pub fn add_scaled(&self, target: &mut [u32], array: &[u32], factor: &[u32]) {
        if !self.is_zero(factor) {
            self.add_assign(target, &self.scale(array, factor));
        }
    }

    /// Cuts `array` into as many runs as there are `factors`, and multiplies each by its own, an element of `base()`.
    pub fn scale_runs(&self, array: &[u32], factors: &[u32]) -> Vec<u32> {
        if array.is_empty() {
            return Vec::new();
        }
        let shape = Shape {
            rows: 1,
            inner: 1,
            columns: array.len() / factors.len(),
        };
        self.modulus()
            .matrix_product(shape, factors, RightFactor::Plain(array))
    }

    /// The products x_i·y_i, for arrays of one length.
    pub fn pointwise(&self, x: &[u32], y: &[u32]) -> Vec<u32> {
        if self.degree() == 1 {
            return self.modulus().pointwise(x, y);
        }
        x.chunks_exact(self.width())
            .zip(y.chunks_exact(self.width()))
            .flat_map(|(x, y)| self.mul(x, y))
            .collect()
    }

    /// 1, x_0, x_0·x_1, … up to the product of the whole array, as an array.
    pub fn running_products(&self, array: &[u32]) -> Vec<u32> {
        let width = self.width();
        if array.is_empty() {
            return self.one().into_vec();
        }
        let padded = [array, &self.one()].concat();
        let [even, odd] =
            [0, 1].map(|i| pieces(&padded, 2 * width, i * width..(i + 1) * width, width));
        // The products of an even number of terms come from those of the pairs; the others take one more term.
        let whole_pairs = array.len() / (2 * width);
        let pairs = self.pointwise(&even, &odd);
        let coarse = self.running_products(&pairs[..whole_pairs * width]);
        let mut products = pieces(&coarse, width, 0..width, 2 * width);
        let between = self.pointwise(&even, &coarse[..even.len()]);
        for (pair, product) in products
            .chunks_exact_mut(2 * width)
            .zip(between.chunks_exact(width))
        {
            pair[width..].copy_from_slice(product);
        }
        products.truncate(array.len() + width);
        products
    }

    /// Σ x_i·y_i, as far as both arrays go.
    pub fn dot(&self, x: &[u32], y: &[u32]) -> Element {
        let width = self.width();
        let pairs = x.chunks_exact(width).zip(y.chunks_exact(width));
        let count = pairs.len();
        let mut sum = self.zero();
        if self.degree() == 1 {
            self.modulus().dot(pairs, &mut sum);
        } else if count > self.degree().max(FEW_ELEMENTS) {
            sum = self.long_dot(&x[..count * width], &y[..count * width]);
        } else {
            for (x, y) in pairs {
                self.add_assign(&mut sum, &self.mul(x, y));
            }
        }
        sum
    }

    /// Row u of one matrix product is the sum of the y_i times the coefficient of a^u in x_i.
    fn long_dot(&self, x: &[u32], y: &[u32]) -> Element {
        let n = self.degree();
        let limbs = self.limbs();
        let width = self.width();
        let count = x.len() / width;
        let planes: Vec<_> = (0..n)
            .map(|u| pieces(x, width, u * limbs..(u + 1) * limbs, limbs))
            .collect();
        let rows = self
            .base()
            .matrix_product((n, count, n), &planes.concat(), y);
        let mut slot = vec![0; self.slot() * limbs];
        for (u, row) in rows.chunks_exact(width).enumerate() {
            self.add_assign(&mut slot[u * limbs..], row);
        }
        self.contract(slot).into()
    }

    /// All `len(a) + len(b) − 1` coefficients of the product of two polynomials.
    pub fn convolve(&self, a: &[u32], b: &[u32]) -> Vec<u32> {
        if a.is_empty() || b.is_empty() {
            return Vec::new();
        }
        self.convolve_range(a, b, 0..(a.len() + b.len()) / self.width() - 1)
    }

    /// The coefficients of `a`·`b` with index in `range`. A middle range costs less than the whole product.
    pub fn convolve_range(&self, a: &[u32], b: &[u32], range: Range<usize>) -> Vec<u32> {
        let [a, b] = [a, b].map(|factor| &factor[..factor.len().min(range.end * self.width())]);
        let residues = range.start * self.slot()..range.end * self.slot();
        let spread_a = self.spread(a);
        // A square keeps one factor, so that it is transformed once.
        let product = if std::ptr::eq(a, b) {
            self.modulus().convolve(&spread_a, &spread_a, residues)
        } else {
            self.modulus()
                .convolve(&spread_a, &self.spread(b), residues)
        };
        self.contract(product)
    }

    /// The product of a `rows` × `inner` matrix and an `inner` × `columns` one, each stored row by row.
    ///
    /// If the factors hold several such matrices one after another, so does the result.
    pub fn matrix_product(
        &self,
        (rows, inner, columns): (usize, usize, usize),
        left: &[u32],
        right: &[u32],
    ) -> Vec<u32> {
        if rows * inner * columns == 0 {
            return vec![0; rows * columns * self.width()];
        }
        if self.degree() == 1 {
            let shape = Shape {
                rows,
                inner,
                columns,
            };
            return self
                .modulus()
                .matrix_product(shape, left, RightFactor::Plain(right));
        }
        let pairs = left
            .chunks_exact(rows * inner * self.width())
            .zip(right.chunks_exact(inner * columns * self.width()));
        pairs
            .flat_map(|(left, right)| LinearMap::new(self, right, columns).apply(left))
            .collect()
    }

    /// The residues that hold one coefficient of a product under Kronecker's substitution.
    pub(super) fn slot(&self) -> usize {
        2 * self.degree() - 1
    }

    /// Kronecker's substitution: a polynomial over Z_q as one over Z/p^N.
    pub(super) fn spread<'a>(&self, polynomial: &'a [u32]) -> Cow<'a, [u32]> {
        if self.degree() == 1 {
            return Cow::Borrowed(polynomial);
        }
        let mut spread = pieces(
            polynomial,
            self.width(),
            0..self.width(),
            self.slot() * self.limbs(),
        );
        spread.truncate(spread.len().saturating_sub(self.width() - self.limbs()));
        Cow::Owned(spread)
    }

    /// Back from whole slots of a product.
    pub(super) fn contract(&self, slots: Vec<u32>) -> Vec<u32> {
        match self.extension() {
            Some(extension) => extension.reduce(self.modulus(), &slots),
            None => slots,
        }
    }
}
