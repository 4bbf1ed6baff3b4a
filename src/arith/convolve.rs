//! Products of polynomials over Z/M: the choice between the schoolbook and transforms, and of the transform's length.

use std::ops::Range;

use super::kernel::ResidueSystem;
use super::modulus::Modulus;

/// The schoolbook product beats transforms while the short factor has up to this many words, or this many terms (measured).
const SCHOOLBOOK_WORDS: usize = 160;
const SCHOOLBOOK_TERMS: usize = 12;
/// The work around a transform, counted in its levels.
const OVERHEAD_LEVELS: u32 = 4;

impl Modulus {
    /// The coefficients of `a`·`b` with index in `range`.
    pub fn convolve(&self, a: &[u32], b: &[u32], range: Range<usize>) -> Vec<u32> {
        let limbs = self.limbs();
        let [a, b] = [a, b].map(|factor| &factor[..factor.len().min(range.end * limbs)]);
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let short_len = short.len() / limbs;
        let long_len = long.len() / limbs;
        if short_len == 0 || range.is_empty() || range.start + 1 >= short_len + long_len {
            return vec![0; range.len() * limbs];
        }
        if short_len.min(range.len()) <= (SCHOOLBOOK_WORDS / limbs).max(SCHOOLBOOK_TERMS) {
            return self.schoolbook(short, long, range);
        }
        let product_len = short_len + long_len - 1;
        let nonzero = range.start..range.end.min(product_len);
        let len = cheapest_length(short_len, product_len, &nonzero);
        let mut target = match len.and_then(|len| self.system(len, short_len)) {
            Some(system) => self.convolve_in_windows(&system, short, long, nonzero),
            None => self.convolve_in_halves(short, long, range.clone()),
        };
        target.resize(range.len() * limbs, 0);
        target
    }

    /// Overlap-save: each window of `long` gives the coefficients that the wrap-around does not reach.
    fn convolve_in_windows(
        &self,
        system: &ResidueSystem,
        short: &[u32],
        long: &[u32],
        range: Range<usize>,
    ) -> Vec<u32> {
        let limbs = self.limbs();
        let overlap = short.len() / limbs - 1;
        let long_len = long.len() / limbs;
        let fixed = self.forward(system, short);
        let mut target = Vec::new();
        let mut start = range.start;
        while start < range.end {
            let offset = start.saturating_sub(overlap);
            let wraps_harmlessly = long_len + overlap <= start + system.len;
            let clean = if wraps_harmlessly {
                system.len
            } else {
                system.len + (start - offset) - overlap
            };
            let end = range.end.min(offset + clean);
            let window = &long[offset * limbs..long_len.min(end) * limbs];
            let wanted = start - offset..end - offset;
            let is_square = std::ptr::eq(window, short);
            let part = if is_square {
                self.inverse(system, &[(&fixed, &fixed)], wanted)
            } else {
                self.inverse(system, &[(&fixed, &self.forward(system, window))], wanted)
            };
            if target.is_empty() {
                target = part
            } else {
                target.extend(part)
            }
            start = end;
        }
        target
    }

    /// For products too long for the primes at hand.
    fn convolve_in_halves(&self, short: &[u32], long: &[u32], range: Range<usize>) -> Vec<u32> {
        let limbs = self.limbs();
        let half = long.len() / limbs / 2;
        let mut target = self.convolve(short, &long[..half * limbs], range.clone());
        let start = range.start.max(half);
        let high = self.convolve(short, &long[half * limbs..], start - half..range.end - half);
        self.add_assign(&mut target[(start - range.start) * limbs..], &high);
        target
    }
}

/// The cheapest transform length for `convolve_in_windows`: one transform of the short factor, and two for each window.
fn cheapest_length(short_len: usize, product_len: usize, range: &Range<usize>) -> Option<usize> {
    let whole = range.end.max(product_len - range.start).next_power_of_two();
    let cost = |&len: &usize| {
        let windows = if len == whole {
            1
        } else {
            range.len().div_ceil(len + 1 - short_len)
        };
        (2 * windows as u64 + 1) * len as u64 * u64::from(len.ilog2() + OVERHEAD_LEVELS)
    };
    std::iter::successors(Some(whole), |len| Some(len / 2))
        .take_while(|&len| len >= short_len)
        .min_by_key(cost)
}
