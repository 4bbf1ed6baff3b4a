//! Which primes may be used, and how many are needed.
//!
//! None of this bears on the answer: the search goes through every trace within Hasse's bound that the residues allow.

use super::estimate;
use super::matching::Search;
use super::residues::Residues;
use crate::arith::integers::small_primes;
use crate::arith::{Field, log2};
use crate::method::elliptic::abscissas::INDEX_BITS;
use crate::method::shared::Obstacle;

/// The numbers of the baby steps must fit in their table, with room for an uneven division.
pub const LARGEST_SEARCH_BITS: f64 = 2.0 * (INDEX_BITS - 2) as f64;
/// The largest field. The coefficients of η take memory as the fourth power of this.
const LARGEST_FIELD_BITS: u64 = 1100;
/// Measured: the bits of the trace that the search settles for each bit of its size, with Atkin's residues.
const SEARCH_LEVERAGE: f64 = 1.3;
/// Primes are made ready for this many standard deviations of bad luck.
const CAUTION: f64 = 0.6;

/// The primes of the first round.
pub fn first_primes(field: &Field) -> Result<Vec<u32>, Obstacle> {
    if field.order().bits() > LARGEST_FIELD_BITS {
        return Err(format!(
            "the field is too large for it, past 2^{LARGEST_FIELD_BITS}"
        ));
    }
    let primes = likely_to_suffice(field, 0, |l| {
        hasse_bits(field) - SEARCH_LEVERAGE * affordable_bits(field, l)
    });
    match primes.last() {
        Some(&l) if is_usable(field, l) => Ok(primes),
        _ => Err("the characteristic is too small for the modular equations that it needs".into()),
    }
}

/// The primes of another round, after `last`.
pub fn further_primes(field: &Field, known: &[Residues], last: u32) -> Vec<u32> {
    let bits = Search::new(field, known).bits();
    let mut primes = likely_to_suffice(field, last, |l| bits - affordable_bits(field, l));
    primes.retain(|&l| is_usable(field, l));
    primes
}

/// Whether the search is now cheaper than another prime.
pub fn suffice(field: &Field, known: &[Residues]) -> bool {
    let largest = known.iter().map(|residues| residues.l).max().unwrap_or(0);
    Search::new(field, known).bits() <= affordable_bits(field, largest)
}

/// log₂ of the length of Hasse's interval, 4√q.
pub fn hasse_bits(field: &Field) -> f64 {
    2.0 + field.degree() as f64 * log2(&field.p) / 2.0
}

/// The formulas for the isogeny divide by the integers up to ℓ + 2.
fn is_usable(field: &Field, l: u32) -> bool {
    field.p > (l + 2).into()
}

/// The size of a search that is left to points once the primes have reached ℓ. It is at most half of the work in bits,
/// so that the primes have their share in a small field too.
fn affordable_bits(field: &Field, l: u32) -> f64 {
    let limit = LARGEST_SEARCH_BITS.min(hasse_bits(field) / 2.0);
    estimate::search_bits_worth_a_prime(field, l).min(limit)
}

/// The primes after `last`, until they should give the bits that are `needed` at ℓ. Half of all primes are Elkies's.
fn likely_to_suffice(field: &Field, last: u32, needed: impl Fn(u32) -> f64) -> Vec<u32> {
    let mut primes = Vec::new();
    let mut mean = 0.0;
    let mut variance = 0.0;
    for l in small_primes().filter(|&l| l > last) {
        primes.push(l);
        let half = f64::from(l).log2() / 2.0;
        mean += half;
        variance += half * half;
        if mean - CAUTION * f64::sqrt(variance) >= needed(l) || !is_usable(field, l) {
            break;
        }
    }
    primes
}
