//! The word primes of the transforms, and their tables of roots.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::kernel::{Twiddles, WordPrime};

/// Lengths up to this share their primes, and so their tables, when there are enough such primes.
const SHARED_LEN: usize = 1 << 20;

static TABLES: Mutex<BTreeMap<u32, Arc<Twiddles>>> = Mutex::new(BTreeMap::new());

/// Tables for transforms of length `len` modulo primes whose product is at least 2^`bits`, if there are so many.
pub fn transform_tables(len: usize, bits: f64) -> Option<Vec<Arc<Twiddles>>> {
    let primes = largest_primes(len.max(SHARED_LEN), bits).or_else(|| largest_primes(len, bits))?;
    let mut tables = TABLES.lock().unwrap_or_else(PoisonError::into_inner);
    let table = |prime: WordPrime| {
        if tables
            .get(&prime.p)
            .is_none_or(|table| table.longest() < len)
        {
            tables.insert(prime.p, Arc::new(Twiddles::new(prime, len)));
        }
        tables[&prime.p].clone()
    };
    Some(primes.into_iter().map(table).collect())
}

/// The fewest primes between 2^28 and 2^30 that are 1 modulo `step`, with product at least 2^`bits`.
fn largest_primes(step: usize, mut bits: f64) -> Option<Vec<WordPrime>> {
    let candidates = ((1usize << 28).div_ceil(step)..(1 << 30) / step)
        .rev()
        .map(|k| WordPrime::new((k * step + 1) as u32));
    let mut chosen = Vec::new();
    for prime in candidates.filter(|&candidate| is_prime(candidate)) {
        chosen.push(prime);
        bits -= f64::from(prime.p).log2();
        if bits <= 0.0 {
            return Some(chosen);
        }
    }
    None
}

/// The strong test to the bases 2, 7 and 61, which is exact below 2^32 (Jaeschke).
fn is_prime(candidate: WordPrime) -> bool {
    let last = candidate.p - 1;
    [2, 7, 61].into_iter().all(|base| {
        let first = candidate.pow(base, last >> last.trailing_zeros());
        let squares = std::iter::successors(Some(first), |&x| Some(candidate.mul(x, x)));
        first == 1
            || squares
                .take(last.trailing_zeros() as usize)
                .any(|x| x == last)
    })
}
