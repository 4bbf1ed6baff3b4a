//! Where the order of the group lies, and when points determine it.

use num_bigint::BigInt;

use super::search::Candidates;

/// The table of baby steps has about q^(1/4) entries, whose numbers must fit beside their hashes.
pub const LARGEST_FIELD_BITS: u64 = 84;

/// The traces, which are at most 2√q in size, for a field of at most `LARGEST_FIELD_BITS`.
pub fn hasse_interval(q: &BigInt) -> Candidates {
    let radius = (q * 4u32).sqrt();
    Candidates {
        first: -&radius,
        step: 1.into(),
        count: u64::try_from(radius * 2u32 + 1u32).expect("the field is small enough"),
    }
}
