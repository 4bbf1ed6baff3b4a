//! The solutions of any equations.

mod system;

pub use system::System;
