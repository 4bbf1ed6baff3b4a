//! Newton's identities: between an L-polynomial, its power sums and the point counts.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::WeilShape;

/// s_1, …, s_`count`: the power sums of the inverse roots of a polynomial with constant term 1.
pub fn power_sums(polynomial: &[BigInt], count: usize) -> Vec<BigInt> {
    let mut sums = Vec::<BigInt>::with_capacity(count);
    for k in 1..=count {
        let earlier: BigInt = sums
            .iter()
            .rev()
            .zip(&polynomial[1..])
            .map(|(s, a)| s * a)
            .sum();
        sums.push(-earlier - polynomial.get(k).map_or(BigInt::ZERO, |a| a * k));
    }
    sums
}

/// a_0, …, a_k from s_1, …, s_k, or `None` if they are not integers.
pub fn from_power_sums(sums: &[BigInt]) -> Option<Vec<BigInt>> {
    let mut polynomial = vec![BigInt::one()];
    for k in 1..=sums.len() {
        let sum: BigInt = sums
            .iter()
            .zip(polynomial.iter().rev())
            .map(|(s, a)| s * a)
            .sum();
        let (quotient, remainder) = sum.div_rem(&k.into());
        if !remainder.is_zero() {
            return None;
        }
        polynomial.push(-quotient);
    }
    Some(polynomial)
}

/// The first coefficients a_0, …, a_(k−1) of an L-polynomial, and what they say of a_k.
///
/// Newton's identity is k·a_k = c − s_k, for the centre c = −Σ s_i·a_(k−i) over 0 < i < k.
pub struct Prefix {
    coefficients: Vec<BigInt>,
    /// s_1, …, s_(k−1).
    sums: Vec<BigInt>,
}

impl Prefix {
    /// The constant term alone.
    pub fn new() -> Self {
        Self {
            coefficients: vec![BigInt::one()],
            sums: Vec::new(),
        }
    }

    pub fn coefficients(&self) -> &[BigInt] {
        &self.coefficients
    }

    /// k.
    pub fn next_index(&self) -> usize {
        self.coefficients.len()
    }

    pub fn centre(&self) -> BigInt {
        let earlier = self.coefficients[1..].iter().rev();
        -self
            .sums
            .iter()
            .zip(earlier)
            .map(|(s, a)| s * a)
            .sum::<BigInt>()
    }

    /// The least and the greatest a_k for which |s_k| ≤ `radius`.
    pub fn range(&self, centre: &BigInt, radius: &BigInt) -> (BigInt, BigInt) {
        let k = BigInt::from(self.next_index());
        (
            (centre - radius).div_ceil(&k),
            (centre + radius).div_floor(&k),
        )
    }

    pub fn push(&mut self, centre: &BigInt, coefficient: BigInt) {
        self.sums.push(centre - &coefficient * self.next_index());
        self.coefficients.push(coefficient);
    }

    pub fn pop(&mut self) {
        self.sums.pop();
        self.coefficients.pop();
    }
}

/// The polynomial whose inverse roots are the `degree`-th powers of these.
pub fn base_change(polynomial: &[BigInt], degree: usize) -> Vec<BigInt> {
    let sums = power_sums(polynomial, degree * (polynomial.len() - 1));
    let sums: Vec<_> = sums.into_iter().skip(degree - 1).step_by(degree).collect();
    from_power_sums(&sums).expect("powers of algebraic integers are algebraic integers")
}

/// The points over F_q, …, F_(q^`count`) of a smooth curve or hypersurface with this primitive middle cohomology.
pub fn point_counts(shape: &WeilShape, polynomial: &[BigInt], count: usize) -> Vec<BigInt> {
    let q = BigInt::from(shape.field.order());
    let points = |(k, sum): (u32, BigInt)| {
        let projective_space: BigInt = (0..=shape.weight() as u32).map(|i| q.pow(i * k)).sum();
        if shape.weight() % 2 == 1 {
            projective_space - sum
        } else {
            projective_space + sum
        }
    };
    (1..)
        .zip(power_sums(polynomial, count))
        .map(points)
        .collect()
}
