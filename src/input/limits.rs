//! The limits on a request. `docs/input.md` states them.

/// Characters in any one field of a request.
pub const TEXT_LENGTH: usize = 500_000;
/// Brackets, exponents and methods within one another.
pub const NESTING: usize = 100;
/// Decimal digits of a typed number.
pub const DIGITS: usize = 10_000;
/// Statements and clauses of one text.
pub const STATEMENTS: usize = 200;
/// Distinct names of one statement that are looked for among later definitions.
pub const NAMES: usize = 64;
/// Distinct things said of the field of one value.
pub const FIELD_MENTIONS: usize = 32;
/// Numbers, names and operations of a formula, with its definitions written out.
pub const FORMULA_SIZE: usize = 1_000_000;
/// The levels of such a formula. A bracket takes up to four.
pub const FORMULA_DEPTH: usize = 5 * NESTING;
/// The sizes of the arguments of all the calls in a text, added up.
pub const SCRIPT_WORK: usize = 4 * FORMULA_SIZE;
/// Entries of a range, and coefficients of a list.
pub const LIST_LENGTH: usize = 10_000;
pub const EQUATIONS: usize = 200;
pub const VARIABLES: usize = 32;
/// Total degree.
pub const DEGREE: u32 = 5000;
/// Terms after expansion.
pub const TERMS: usize = 100_000;
/// Bits of a coefficient after expansion.
pub const COEFFICIENT_BITS: u64 = 32_768;
/// Bits of an exponent, or of another number that must be whole.
pub const WHOLE_NUMBER_BITS: u64 = 4096;
/// The work of expansion, in estimated nanoseconds.
pub const EXPANSION_WORK: f64 = 1e9;
/// p is below 2 to this power.
pub const PRIME_BITS: u64 = 1024;
/// For a p of more bits than the first, q has at most the second, so that its modulus can be tested.
pub const LONG_PRIME_BITS: u64 = 80;
pub const LONG_PRIME_FIELD_BITS: u64 = 16_384;
/// n.
pub const EXTENSION_DEGREE: usize = 1000;
/// Bits of q up to which a modulus is searched for, when none is typed or tabulated.
pub const MODULUS_SEARCH_BITS: u64 = 2048;
/// p-adic digits.
pub const PRECISION: u32 = 10_000;
/// The extensions over which solutions are counted.
pub const EXTENSIONS: u32 = 1000;
