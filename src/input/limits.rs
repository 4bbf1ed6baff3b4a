//! The limits on a request. `docs/input.md` states them.

/// Characters in any one field of a request.
pub const TEXT_LENGTH: usize = 500_000;
/// Brackets and exponents within one another.
pub const NESTING: usize = 100;
/// Decimal digits of a typed number.
pub const DIGITS: usize = 10_000;
/// Statements and clauses of one text, and mentions of its field.
pub const CLAUSES: usize = 32;
pub const VARIABLES: usize = 32;
/// Total degree.
pub const DEGREE: u32 = 5000;
/// Terms after expansion.
pub const TERMS: usize = 100_000;
/// Bits of a coefficient after expansion.
pub const COEFFICIENT_BITS: u64 = 32_768;
/// Bits of an exponent of a constant.
pub const EXPONENT_BITS: u64 = 4096;
/// The work of expansion, in estimated nanoseconds.
pub const EXPANSION_WORK: f64 = 1e9;
/// p is below 2 to this power.
pub const PRIME_BITS: u64 = 80;
/// n.
pub const EXTENSION_DEGREE: usize = 1000;
/// Bits of q up to which a modulus is searched for, when none is typed or tabulated.
pub const MODULUS_SEARCH_BITS: u64 = 2048;
/// p-adic digits.
pub const PRECISION: u32 = 10_000;
