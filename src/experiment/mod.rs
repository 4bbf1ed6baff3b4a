//! Many computations of one kind: over primes, over the fibres of a family, over random curves.

mod ranks;
mod sample;
mod sato_tate;
mod sweep;

pub use ranks::{lauder_curve, lauder_ranks};
pub use sample::Sample;
pub use sato_tate::sato_tate_density;
pub use sweep::Sweep;
