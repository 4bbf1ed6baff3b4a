//! Many computations of one kind.

mod ranks;

pub use ranks::{lauder_curve, lauder_ranks};
