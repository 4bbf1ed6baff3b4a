//! The coefficients of the powers of η that the modular equations need, for many ℓ in one pass.
//!
//! With A = ∏(1 − zⁿ)², the function η(τ/ℓ)^(2k) is Σ c(n)·z^((k + 12n)/12ℓ), for the coefficients c(n) of A^k. The sum
//! over τ, τ + 12, …, τ + 12(ℓ − 1) keeps the terms with k + 12n = ℓm. Over η^(2k), those with m ≤ k are the polar part.

use std::collections::BTreeMap;

use crate::algebra::Poly;
use crate::arith::{Ring, Spectrum, Transform};
use crate::method::elliptic::modular_forms::{eta_squared, reciprocal};

pub struct EtaPowers {
    /// For each ℓ, the polar parts for k = ℓ + 1 down to 1.
    polar_parts: BTreeMap<u32, Vec<PolarPart>>,
}

/// z^(−`order`/12)·`series`, up to the constant term.
pub struct PolarPart {
    pub order: usize,
    pub series: Poly,
}

impl EtaPowers {
    /// Over F_p, for rising primes. The powers are taken from the top down, since the lower ones may be shorter.
    pub fn new(ring: &Ring, primes: &[u32]) -> Self {
        let largest = primes.last().map_or(0, |&l| l as usize);
        let len = |k: usize| k * largest / 12 + 1;
        let top = largest + 1;
        let base = eta_squared(ring, len(top));
        let mut divider = Multiplier::new(reciprocal(&base, len(top)));
        let mut power = base.pow_series(top, len(top));
        let mut inverse_powers = inverse_powers(&divider.factor, top);

        let mut polar_parts = BTreeMap::<u32, Vec<PolarPart>>::new();
        for k in (1..=top).rev() {
            let inverse_power = inverse_powers.pop().expect("there is one for each k");
            for &l in primes.iter().filter(|&&l| l >= 5 && k <= l as usize + 1) {
                let part = polar_part(&power, &inverse_power, k, l as usize);
                polar_parts.entry(l).or_default().push(part);
            }
            power = divider.times(&power, len(k - 1));
        }
        Self { polar_parts }
    }

    /// Those of Σ (η((τ + 12b)/ℓ)/η(τ))^(2k)/ℓ over b modulo ℓ, for k = 1, …, ℓ + 1.
    pub fn polar_parts(&self, l: u32) -> impl Iterator<Item = &PolarPart> {
        self.polar_parts[&l].iter().rev()
    }
}

/// The first terms of A^(−k), for k = 1, …, `top`.
fn inverse_powers(inverse: &Poly, top: usize) -> Vec<Poly> {
    let len = top / 12 + 1;
    let first = inverse.slice(0..len);
    let powers = std::iter::successors(Some(first.clone()), |power| {
        Some(power.mul_low(&first, len))
    });
    powers.take(top).collect()
}

/// From A^k and A^(−k).
fn polar_part(power: &Poly, inverse_power: &Poly, k: usize, l: usize) -> PolarPart {
    let ring = power.ring();
    let mut kept = (1..=k)
        .filter(|m| l * m >= k && (l * m - k).is_multiple_of(12))
        .peekable();
    let order = kept.peek().map_or(0, |least| k - least);
    let terms = Poly::from_coefficients(ring, kept.map(|m| power.coefficient((l * m - k) / 12)));
    PolarPart {
        order,
        series: terms.mul_low(inverse_power, order / 12 + 1),
    }
}

/// Products by one series, to lengths that fall. Its spectrum is kept until a shorter transform will do.
struct Multiplier {
    factor: Poly,
    transformed: Option<(Transform, Spectrum)>,
}

impl Multiplier {
    fn new(factor: Poly) -> Self {
        Self {
            factor,
            transformed: None,
        }
    }

    fn times(&mut self, series: &Poly, len: usize) -> Poly {
        let ring = series.ring();
        self.transformed
            .take_if(|(transform, _)| transform.capacity() >= 4 * len);
        if self.transformed.is_none() {
            self.transformed = Transform::new(ring, 2 * len, len).map(|transform| {
                let spectrum = transform.forward(&self.factor.padded(len));
                (transform, spectrum)
            });
        }
        let Some((transform, spectrum)) = &self.transformed else {
            return series.mul_low(&self.factor, len);
        };
        let other = transform.forward(&series.padded(len));
        Poly::new(
            ring,
            transform.sum_of_products([(spectrum, &other)], 0..len),
        )
    }
}
