//! The methods for cyclic covers of the line, and the cohomology of Y^r = c·∏ f_e^e that they share.
//!
//! The automorphism Y → ζY cuts H¹ into blocks j = 1, …, r − 1, and Frobenius sends block j to block pj mod r.
//! Block j consists of forms A(x)·dx/(s^m·w). Here w = Y^j/∏ f_e^⌊je/r⌋ is a constant times ∏ f_e^(α_e), with
//! α_e the fractional part of je/r, and s is the product of the f_e with α_e ≠ 0.

pub mod denef_vercauteren;
pub mod harvey;
pub mod kedlaya;
pub mod superelliptic;

mod assembly;
pub mod blocks;
pub mod dense;
mod eigenspace;
mod reduction;
mod steps;
