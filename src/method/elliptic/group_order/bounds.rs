//! Where the order of the group lies, and when points determine it.

use num_bigint::BigInt;

use super::search::Candidates;

/// Over any larger field, the points of a curve and its twist leave one candidate (Cremona and Sutherland).
pub const LARGEST_AMBIGUOUS_FIELD: u32 = 49;
/// The table of baby steps has about q^(1/4) entries, whose numbers must fit beside their hashes.
pub const LARGEST_FIELD_BITS: u64 = 84;
/// Points that may be tried before the search is taken to be faulty.
pub const MOST_POINTS: usize = 400;
/// Fresh points that check the answer.
pub const CHECKING_POINTS: usize = 4;

/// The integers within 2√q of q + 1, for a field of at most `LARGEST_FIELD_BITS`.
pub fn hasse_interval(q: &BigInt) -> Candidates {
    let radius = (q * 4u32).sqrt();
    Candidates {
        first: q + 1u32 - &radius,
        step: 1.into(),
        count: u64::try_from(radius * 2u32 + 1u32).expect("the field is small enough"),
    }
}
