//! Polynomials written in base s, with the most significant digit first, so that truncation drops the deepest poles.

use crate::algebra::{Poly, Radix, power_by_squaring};
use crate::arith::{LinearMap, Ring, newton_precisions, pieces};

/// Arithmetic on arrays of digits A_0, A_1, … of degree below d = deg s, which stand for Σ A_m/s^m.
pub struct DigitSeries {
    ring: Ring,
    degree: usize,
    radix: Radix,
    /// From x^d, …, x^(2d−2) to the quotient by s, in d places, and then the remainder.
    carry: LinearMap,
}

impl DigitSeries {
    /// `base` is monic of degree d ≥ 2, and `longest` is the most digits that `expand` will need.
    pub fn new(base: &Poly, longest: usize) -> Self {
        let (ring, d) = (base.ring(), base.degree());
        let next = |(quotient, remainder): &(Poly, Poly)| {
            let (overflow, remainder) = remainder.shifted(1).div_rem(base);
            Some((quotient.shifted(1) + &overflow, remainder))
        };
        let divisions =
            std::iter::successors(Some(Poly::monomial(ring, d).div_rem(base)), next).take(d - 1);
        let rows: Vec<u32> = divisions
            .flat_map(|(quotient, remainder)| [quotient.padded(d), remainder.padded(d)].concat())
            .collect();
        Self {
            ring: ring.clone(),
            degree: d,
            radix: Radix::new(base, longest),
            carry: LinearMap::new(ring, &rows, 2 * d),
        }
    }

    /// The words of one digit.
    pub fn digit_words(&self) -> usize {
        self.degree * self.ring.width()
    }

    /// The series of `poly`/s^`order`, where `poly` has degree below (`order` + 1)·d.
    pub fn expand(&self, poly: &Poly, order: usize) -> Vec<u32> {
        self.radix
            .digits(poly, order + 1)
            .rchunks(self.digit_words())
            .flatten()
            .copied()
            .collect()
    }

    /// The first `len` digits of a·b/s, whose leading digit takes the carry out of the product of the leading digits.
    pub fn mul_lowered(&self, a: &[u32], b: &[u32], len: usize) -> Vec<u32> {
        let (digit, width, slot) = (self.digit_words(), self.ring.width(), 2 * self.degree - 1);
        let spread = |series: &[u32]| {
            let mut spread = pieces(
                &series[..series.len().min(len * digit)],
                digit,
                0..digit,
                slot * width,
            );
            spread.truncate(spread.len() + digit - slot * width);
            spread
        };
        let (spread_a, spread_b) = (spread(a), (!std::ptr::eq(a, b)).then(|| spread(b)));
        let slots = len.min((a.len() + b.len()) / digit - 1);
        let raw = self.ring.convolve_range(
            &spread_a,
            spread_b.as_ref().unwrap_or(&spread_a),
            0..slots * slot,
        );
        drop((spread_a, spread_b));
        let mut product = vec![0; (slots + 1) * digit];
        let carries = self.carry.apply(&pieces(
            &raw,
            slot * width,
            digit..slot * width,
            slot * width - digit,
        ));
        for (m, (raw, carries)) in raw
            .chunks_exact(slot * width)
            .zip(carries.chunks_exact(2 * digit))
            .enumerate()
        {
            product[(m + 1) * digit..][..digit].copy_from_slice(&raw[..digit]);
            self.ring.add_assign(&mut product[m * digit..], carries);
        }
        product.truncate(len * digit);
        product
    }

    /// The first `len` digits of a·b, where the leading digit of one of them is a constant.
    pub fn mul(&self, a: &[u32], b: &[u32], len: usize) -> Vec<u32> {
        self.mul_lowered(a, b, len + 1)
            .split_off(self.digit_words())
    }

    /// A positive power of a series with a constant leading digit, to `len` digits.
    pub fn pow(&self, series: &[u32], exponent: u64, len: usize) -> Vec<u32> {
        power_by_squaring(&series.to_vec(), exponent as usize, |a, b| {
            self.mul(a, b, len)
        })
        .expect("the exponent is positive")
    }

    /// The digits that a series has modulo p^`precision`, if its m-th digit has valuation at least m/p.
    ///
    /// Such series form a ring, since carries only lower m.
    pub fn len_modulo(p: u64, precision: u32) -> usize {
        (p * u64::from(precision - 1) + 1) as usize
    }

    /// `series`^(−1/r) for such a series, with leading digit 1 and p ∤ r, by Newton's iteration.
    pub fn inverse_root(&self, series: &[u32], r: u64, p: u64) -> Vec<u32> {
        let ring = &self.ring;
        let minus_reciprocal = ring
            .inverse(&ring.int(-(r as i64)))
            .expect("r is prime to p");
        let improve = |root: Vec<u32>, precision| {
            let len = Self::len_modulo(p, precision);
            let mut excess = self.mul(&self.pow(&root, r, len), series, len);
            ring.sub_assign(&mut excess, &ring.one());
            let mut better = ring.scale(&self.mul(&root, &excess, len), &minus_reciprocal);
            ring.add_assign(&mut better, &root);
            better
        };
        newton_precisions(ring.precision())
            .into_iter()
            .fold(Poly::one(ring).padded(self.degree), improve)
    }
}
