//! The invariant factors of the group, put together from its Sylow subgroups.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

use super::law::Group;
use super::sylow::Sylow;
use crate::arith::integers::Factors;

/// The primes whose Sylow subgroup may not be cyclic; `None` if some may lie in the part of the order that is not factored.
///
/// At such a prime Frobenius has the eigenvalue 1 twice, so the prime divides L′(1). That finds more of the `factors`.
pub fn doubtful_primes(l_polynomial: &[BigInt], factors: &mut Factors) -> Option<Vec<BigUint>> {
    let slope: BigInt = (0u32..).zip(l_polynomial).map(|(i, c)| c * i).sum();
    let slope = slope.magnitude();
    factors.split(slope);
    if !factors.rest.gcd(slope).is_one() {
        return None;
    }
    let primes = factors.primes.iter();
    let doubtful = primes.filter(|&(prime, &exponent)| exponent > 1 && slope.is_multiple_of(prime));
    Some(doubtful.map(|(prime, _)| prime.clone()).collect())
}

pub struct Structure<M> {
    /// Each divides the next, and none is 1.
    pub invariant_factors: Vec<BigUint>,
    /// One for each, of that order if every prime was examined.
    pub generators: Vec<M>,
}

impl<M: Clone> Structure<M> {
    /// For a group whose Sylow subgroups are cyclic at all but the `examined` primes; `None` if one is out of reach.
    pub fn of<G: Group<Member = M>>(
        group: &G,
        factors: &Factors,
        examined: &[BigUint],
    ) -> Option<Self> {
        let order = factors.product();
        // The largest factor comes first, and loses what the others gain.
        let mut invariant_factors = vec![order.clone()];
        let mut generators = vec![group.zero()];
        for prime in examined {
            let basis = Sylow::basis(group, &order, prime, factors.primes[prime])?;
            for (place, generator) in basis.iter().enumerate() {
                if place == generators.len() {
                    invariant_factors.push(BigUint::one());
                    generators.push(group.zero());
                }
                let power = prime.pow(generator.height);
                invariant_factors[0] /= &power;
                invariant_factors[place] *= power;
                generators[place] = group.sum(&generators[place], &generator.member);
            }
        }
        if order.is_one() {
            invariant_factors.clear();
            generators.clear();
        }
        invariant_factors.reverse();
        generators.reverse();
        Some(Self {
            invariant_factors,
            generators,
        })
    }
}
