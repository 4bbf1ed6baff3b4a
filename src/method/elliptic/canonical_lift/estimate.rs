//! The cost of the canonical lift, in products in Z_q.

use super::bounds::{block_digits, working_digits};
use crate::arith::Field;
use crate::method::elliptic::trace;
use crate::method::shared::{Cost, RingCosts};
use crate::observer::Span;

pub const LIFT: Span = Span::new(0.0, 0.35);
pub const BEFORE_CHECKS: f64 = 0.6;

/// Measured: σ, over √n.
const PRODUCTS_PER_ROOT: f64 = 3.0;
/// Measured: the uses of σ in the norm and in finding σ itself, for each bit of n.
const SUBSTITUTIONS_PER_BIT: f64 = 3.0;
/// Measured: the modular polynomial, in products of residues, over p⁴.
const MODULAR_POLYNOMIAL: f64 = 20.0;

pub fn cost(field: &Field, p: u32) -> Cost {
    let n = field.degree() as f64;
    let p = f64::from(p);
    let digits = working_digits(field);
    let costs = RingCosts::new(field, digits);
    let substitution = PRODUCTS_PER_ROOT * n.sqrt();
    let steps = f64::from(digits / block_digits(field)) + f64::from(block_digits(field)).log2();
    let products =
        steps * (substitution + 3.0 * p) + SUBSTITUTIONS_PER_BIT * n.log2() * substitution;
    let lift = (costs.single_product() * products)
        .holding((n + 4.0 * substitution) * costs.element_bytes());
    let residue_product = RingCosts::new(&Field::prime(field.p.clone()), digits).single_product();
    residue_product * (MODULAR_POLYNOMIAL * p.powi(4)) + lift + trace::cost(field, 2)
}
