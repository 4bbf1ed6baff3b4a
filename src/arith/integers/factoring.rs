//! The factors of an integer, as far as a bounded effort goes: trial division, then Pollard's rho in Brent's form.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::primality::{is_prime, perfect_power, small_primes};

const TRIAL_BOUND: u32 = 1000;
/// The steps of rho that split every integer of one word, with much to spare.
const WORD_STEPS: u64 = 1 << 22;
/// The steps that a longer integer gets with slight effort.
const FEW_STEPS: u64 = 1 << 9;
/// With moderate effort, the most steps times the square of the bits.
const MOST_WORK: u64 = 1 << 32;
/// The differences that share one gcd.
const STEPS_PER_GCD: u64 = 128;

/// How hard to try on an integer of more than one word.
#[derive(Clone, Copy, Debug)]
pub enum Effort {
    Slight,
    /// For b bits, b²/4 steps: a few hundredths of the time of counting the points of an elliptic curve.
    Moderate,
}

#[derive(Clone, Debug)]
pub struct Factors {
    /// Each prime that was found, with its whole exponent.
    pub primes: BTreeMap<BigUint, u32>,
    /// 1, or a composite that is prime to them all.
    pub rest: BigUint,
    effort: Effort,
}

impl Factors {
    /// For a positive integer.
    pub fn of(n: &BigUint, effort: Effort) -> Self {
        let mut factors = Self {
            primes: BTreeMap::new(),
            rest: n.clone(),
            effort,
        };
        for prime in small_primes().take_while(|&prime| prime < TRIAL_BOUND) {
            if factors.rest < (prime * prime).into() {
                break;
            }
            if (&factors.rest % prime).is_zero() {
                factors.take_out(prime.into());
            }
        }
        factors.split(&factors.rest.clone());
        factors
    }

    /// The integer itself.
    pub fn product(&self) -> BigUint {
        let powers = self.primes.iter().map(|(prime, &e)| prime.pow(e));
        powers.product::<BigUint>() * &self.rest
    }

    pub fn is_complete(&self) -> bool {
        self.rest.is_one()
    }

    /// Takes the primes of `multiple` out of the rest, as far as they are found.
    pub fn split(&mut self, multiple: &BigUint) {
        let divisor = multiple.gcd(&self.rest);
        if divisor.is_one() {
            return;
        }
        if is_prime(&divisor) {
            self.take_out(divisor);
        } else if let (root, 2..) = perfect_power(&divisor) {
            self.split(&root);
        } else if let Some(part) = proper_divisor(&divisor, self.effort) {
            self.split(&part);
            self.split(&(divisor / part));
        }
        if is_prime(&self.rest) {
            self.take_out(self.rest.clone());
        }
    }

    fn take_out(&mut self, prime: BigUint) {
        let mut exponent = 0;
        while self.rest.is_multiple_of(&prime) {
            self.rest /= &prime;
            exponent += 1;
        }
        self.primes.insert(prime, exponent);
    }

    /// The order of an element that the factored integer kills, if `kills` says which integers do and that settles it.
    pub fn least_killer(&self, kills: impl Fn(&BigUint) -> bool) -> Option<BigUint> {
        let mut order = self.product() / &self.rest;
        if !self.is_complete() && !kills(&order) {
            return None;
        }
        for (prime, &exponent) in &self.primes {
            for _ in 0..exponent {
                if !kills(&(&order / prime)) {
                    break;
                }
                order /= prime;
            }
        }
        Some(order)
    }
}

/// For a composite.
fn proper_divisor(n: &BigUint, effort: Effort) -> Option<BigUint> {
    if let Some(word) = n.to_u64() {
        let word = u128::from(word);
        return rho(&word, WORD_STEPS, |a, b| a * b % word).map(Into::into);
    }
    let steps = match effort {
        Effort::Slight => FEW_STEPS,
        Effort::Moderate => (n.bits().pow(2) / 4).min(MOST_WORK / n.bits().pow(2)),
    };
    rho(n, steps, |a, b| a * b % n)
}

/// Walks x → x² + c until two values agree modulo a factor of `n`. `mul` is the product modulo `n`.
fn rho<T>(n: &T, mut steps: u64, mul: impl Fn(&T, &T) -> T) -> Option<T>
where
    T: Integer + Clone + From<u64>,
{
    let mut steps_per_gcd = STEPS_PER_GCD;
    for c in 1.. {
        let mut x = T::from(2);
        let mut landmark = x.clone();
        let mut product = T::one();
        for step in 1u64.. {
            steps = steps.checked_sub(1)?;
            x = mul(&x, &x) + T::from(c);
            let distance = (&x).max(&landmark).clone() - (&x).min(&landmark).clone();
            product = mul(&product, &distance);
            if step.is_power_of_two() {
                landmark = x.clone();
            }
            if step % steps_per_gcd == 0 {
                let divisor = product.gcd(n);
                if divisor == *n {
                    break;
                }
                if !divisor.is_one() {
                    return Some(divisor);
                }
            }
        }
        // All the factors came at once.
        steps_per_gcd = 1;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_is_always_factored() {
        let mut rng = fastrand::Rng::with_seed(1);
        let hard = [
            1,
            1009 * 1013,
            1009 * 1009 * 1013,
            4_294_967_291 * 4_294_967_279,
        ];
        for n in (0..200).map(|i| rng.u64(1..) >> (i % 50) | 1).chain(hard) {
            let factors = Factors::of(&n.into(), Effort::Slight);
            let product: BigUint = factors.primes.iter().map(|(p, &e)| p.pow(e)).product();
            assert_eq!(product, n.into());
            assert!(factors.primes.keys().all(is_prime));
        }
    }

    #[test]
    fn what_is_out_of_reach_is_left() {
        let hard = BigUint::from((1u128 << 89) - 1) * ((1u128 << 107) - 1);
        let factors = Factors::of(&(&hard * 12u32 * 1_000_003u32), Effort::Moderate);
        let found = [(2u32, 2), (3, 1), (1_000_003, 1)].map(|(p, e)| (p.into(), e));
        assert_eq!(factors.primes, found.into());
        assert_eq!(factors.rest, hard);
    }
}
