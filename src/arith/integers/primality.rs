//! Primes and their powers.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::lucas::is_strong_lucas_probable_prime;

/// Up to this many bits, `is_prime` is a proof.
pub const PROVED_PRIME_BITS: u64 = 81;
/// No composite below 3.3·10²⁴ > 2⁸¹ is a strong probable prime to all these bases (Sorenson and Webster,
/// *Strong pseudoprimes to twelve prime bases*).
const BASES: [u32; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
/// The bound on the factors that a message shows.
const SMALL_FACTORS: u32 = 10_000;

/// Miller and Rabin's test, as far as it is a proof. Past that, Baillie and PSW's, which no composite is known to pass.
pub fn is_prime(n: &BigUint) -> bool {
    if let Some(&base) = BASES.iter().find(|&&base| (n % base).is_zero()) {
        return *n == base.into();
    }
    if n.bits() > PROVED_PRIME_BITS {
        return is_strong_probable_prime(n, 2) && is_strong_lucas_probable_prime(n);
    }
    match u32::try_from(n) {
        Ok(word) if word < SMALL_FACTORS.pow(2) => is_small_prime(word),
        _ => BASES.iter().all(|&base| is_strong_probable_prime(n, base)),
    }
}

/// 2, 3, 5, ….
pub fn small_primes() -> impl Iterator<Item = u32> {
    (2..).filter(|&n| is_small_prime(n))
}

fn is_small_prime(n: u32) -> bool {
    n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
}

/// With n − 1 = 2^s·d for odd d: whether base^d is 1, or one of its first s squares is −1.
fn is_strong_probable_prime(n: &BigUint, base: u32) -> bool {
    let minus_one = n - 1u32;
    let s = minus_one.trailing_zeros().unwrap_or(0);
    let odd_power = BigUint::from(base).modpow(&(&minus_one >> s), n);
    if odd_power.is_one() {
        return true;
    }
    let squares = std::iter::successors(Some(odd_power), |x| Some(x * x % n));
    squares.take(s as usize).any(|x| x == minus_one)
}

/// The least factor of `n` above 1, if it is small.
pub fn small_factor(n: &BigUint) -> Option<u32> {
    (2..SMALL_FACTORS).find(|&d| (n % d).is_zero())
}

/// The least r, and the k, with `q` = r^k. `q` is at least 2.
pub fn perfect_power(q: &BigUint) -> (BigUint, usize) {
    let mut root = q.clone();
    let mut exponent = 1;
    for k in small_primes() {
        if u64::from(k) >= root.bits() {
            break;
        }
        while let Some(smaller) = Some(root.nth_root(k)).filter(|r| r.pow(k) == root) {
            root = smaller;
            exponent *= k as usize;
        }
    }
    (root, exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in 0..5000u32 {
            assert_eq!(
                is_prime(&n.into()),
                n > 1 && (2..n).all(|d| n % d != 0),
                "{n}"
            );
        }
    }

    #[test]
    fn the_least_pseudoprime_to_twelve_bases_is_found_out() {
        assert!(!is_prime(&318_665_857_834_031_151_167_461u128.into()));
        assert!(is_prime(&((1u128 << 80) - 65).into()));
    }

    #[test]
    fn large_primes_are_told_from_strong_pseudoprimes() {
        // The least strong pseudoprime to all thirteen bases.
        assert!(!is_prime(&3_317_044_064_679_887_385_961_981u128.into()));
        // A composite 2^k − 1 with k prime is a strong pseudoprime to the base 2.
        let is_mersenne_exponent = |&k: &u32| is_prime(&((BigUint::one() << k) - 1u32));
        let exponents = small_primes()
            .skip_while(|&k| k < 82)
            .take_while(|&k| k < 620);
        let found: Vec<u32> = exponents.filter(is_mersenne_exponent).collect();
        assert_eq!(found, [89, 107, 127, 521, 607]);
    }

    #[test]
    fn powers_are_taken_apart() {
        assert_eq!(
            perfect_power(&BigUint::from(7u32).pow(360)),
            (7u32.into(), 360)
        );
        assert_eq!(perfect_power(&4u32.into()), (2u32.into(), 2));
        assert_eq!(perfect_power(&91u32.into()), (91u32.into(), 1));
    }
}
