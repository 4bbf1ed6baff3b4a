//! Long runs of products modulo one monic polynomial, whose spectra are kept.

use num_bigint::BigUint;

use super::Poly;
use crate::arith::{LinearMap, Spectrum, Transform};

/// Up to this many words in the modulus, a table of the high powers of x beats transforms (measured).
const TABLE_WORDS: usize = 260;
/// Up to this length of quotient, long division beats both (measured).
const SHORT_QUOTIENT: usize = 3;

/// The polynomials modulo m, which is monic of degree n ≥ 1.
pub struct QuotientRing {
    modulus: Poly,
    reducer: Reducer,
}

enum Reducer {
    /// From the coefficients of x^n, …, x^(2n−1) to their remainder.
    Table(LinearMap),
    /// Barrett's two products: by ⌊x^(2n−1)/m⌋, and by m − x^n.
    Spectra { reciprocal: Factor, tail: Factor },
}

/// A fixed factor, transformed.
struct Factor {
    transform: Transform,
    spectrum: Spectrum,
}

impl Factor {
    fn new(poly: &Poly, len: usize, terms: usize) -> Option<Self> {
        let transform = Transform::new(poly.ring(), len, terms)?;
        Some(Self {
            spectrum: transform.forward(poly.words()),
            transform,
        })
    }

    fn times(&self, other: &[u32], range: std::ops::Range<usize>) -> Vec<u32> {
        let other = self.transform.forward(other);
        self.transform
            .sum_of_products([(&self.spectrum, &other)], range)
    }
}

impl QuotientRing {
    pub fn new(modulus: &Poly) -> Self {
        let reducer = Reducer::spectra(modulus).unwrap_or_else(|| Reducer::table(modulus));
        Self {
            modulus: modulus.clone(),
            reducer,
        }
    }

    pub fn modulus(&self) -> &Poly {
        &self.modulus
    }

    pub fn reduce(&self, dividend: &Poly) -> Poly {
        let ring = dividend.ring();
        let n = self.modulus.degree();
        if dividend.len() <= n {
            return dividend.clone();
        }
        if dividend.len() <= n + SHORT_QUOTIENT || dividend.len() > 2 * n {
            return dividend.remainder(&self.modulus);
        }
        let width = ring.width();
        let mut low = dividend.padded(2 * n);
        let high = low.split_off(n * width);
        match &self.reducer {
            Reducer::Table(table) => ring.add_assign(&mut low, &table.apply(&high)),
            Reducer::Spectra { reciprocal, tail } => {
                let quotient = reciprocal.times(&high, n - 1..2 * n - 1);
                ring.sub_assign(&mut low, &tail.times(&quotient, 0..n));
                // What wrapped around is known, since above x^n the product is the dividend less the quotient.
                let wrapped = (tail.transform.capacity() - n).min(n) * width;
                ring.add_assign(&mut low, &high[wrapped..]);
                ring.sub_assign(&mut low, &quotient[wrapped..]);
            }
        }
        Poly::new(ring, low)
    }

    pub fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.reduce(&(a * b))
    }

    pub fn pow(&self, base: &Poly, exponent: &BigUint) -> Poly {
        let mut power = Poly::one(base.ring());
        for bit in (0..exponent.bits()).rev() {
            power = self.mul(&power, &power);
            if exponent.bit(bit) {
                power = self.mul(&power, base);
            }
        }
        power
    }

    pub fn power_of_x(&self, exponent: &BigUint) -> Poly {
        let mut power = Poly::one(self.modulus.ring());
        for bit in (0..exponent.bits()).rev() {
            let square = &power * &power;
            power = self.reduce(&square.shifted(exponent.bit(bit).into()));
        }
        power
    }

    /// The map that puts `image` for x, on arrays of n coefficients.
    pub fn substitution(&self, image: &Poly) -> LinearMap {
        let ring = self.modulus.ring();
        let n = self.modulus.degree();
        let powers = std::iter::successors(Some(Poly::one(ring)), |row| Some(self.mul(row, image)));
        let rows: Vec<u32> = powers.take(n).flat_map(|row| row.padded(n)).collect();
        LinearMap::new(ring, &rows, n)
    }
}

impl Reducer {
    fn table(modulus: &Poly) -> Self {
        let ring = modulus.ring();
        let n = modulus.degree();
        let mut power = Poly::monomial(ring, n - 1);
        let mut rows = Vec::new();
        for _ in 0..n {
            power = power.shifted(1);
            power -= &modulus.scale(&power.coefficient(n));
            rows.extend(power.padded(n));
        }
        Self::Table(LinearMap::new(ring, &rows, n))
    }

    fn spectra(modulus: &Poly) -> Option<Self> {
        if modulus.words().len() <= TABLE_WORDS {
            return None;
        }
        let n = modulus.degree();
        let reciprocal = modulus.reversed(n + 1).inverse_series(n)?.reversed(n);
        // Over an extension a coefficient takes several slots, and does not wrap around whole.
        let tail_len = match modulus.ring().degree() {
            1 => n,
            _ => 2 * n,
        };
        Some(Self::Spectra {
            reciprocal: Factor::new(&reciprocal, 2 * n, n)?,
            tail: Factor::new(&modulus.slice(0..n), tail_len, n)?,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Divisor;
    use crate::arith::{Field, Ring, sample_fields};

    #[test]
    fn powers_agree_with_plain_division() {
        let mut rng = fastrand::Rng::with_seed(1);
        let exponent = BigUint::from(1_000_003u32);
        let large = Field::prime((1u128 << 127) - 1);
        for field in sample_fields().iter().chain([&large]) {
            let ring = Ring::new(field, 1);
            for n in [1, 2, 7, 64, 75] {
                let modulus =
                    Poly::new(&ring, ring.random(&mut rng, n)) + &Poly::monomial(&ring, n);
                let base = Poly::new(&ring, ring.random(&mut rng, n));
                let quotient_ring = QuotientRing::new(&modulus);
                let divisor = Divisor::new(&modulus);
                assert_eq!(
                    quotient_ring.pow(&base, &exponent),
                    divisor.pow(&base, &exponent)
                );
                let x = Poly::monomial(&ring, 1);
                assert_eq!(
                    quotient_ring.power_of_x(&exponent),
                    divisor.pow(&x, &exponent)
                );
            }
        }
    }
}
