//! The digits and the lengths of series that the residues need (section 7; step 1 of Algorithm 8.1), and their cost.

use super::local_lift::growth;
use super::model::Model;
use super::series::Window;
use crate::arith::{Field, floor_log};
use crate::method::shared::Cost;
use crate::method::shared::cost::RingCosts;

/// Orders of poles are per unit of multiplicity in the divisor H.
pub struct Bounds {
    /// The digits that the integrals lose.
    pub shift: u32,
    pub working: u32,
    /// κ.
    pub growth: u64,
    /// The image under Frobenius of a monomial form has weight at least −1 less this.
    depth: u64,
    /// The pole of the integral of a monomial form.
    pole: u64,
}

impl Bounds {
    /// For `digits` digits of the cup products, where no missing point has multiplicity above `scale`.
    pub fn new(model: &Model, excess: usize, scale: usize, p: u64, digits: u32) -> Self {
        let depth = p.saturating_mul((excess + model.degree + model.nonspecial()) as u64);
        let (growth, pole) = (growth(model, excess, p), model.nonspecial() as u64 + 1);
        let mut bounds = Self {
            shift: 0,
            working: digits,
            growth,
            depth,
            pole,
        };
        while floor_log(bounds.reach(scale), p) > bounds.shift {
            (bounds.shift, bounds.working) = (bounds.shift + 1, bounds.working + 1);
        }
        bounds
    }

    /// The last term of an integral that matters: each κ further, a digit is gained and at most one is lost.
    fn reach(&self, scale: usize) -> u64 {
        self.growth
            .saturating_mul(self.working.into())
            .saturating_add(self.depth)
            .saturating_mul(scale as u64)
    }

    /// The order of the pole of an integral, and the last exponent of it to keep.
    pub fn integral_range(&self, scale: usize) -> [i64; 2] {
        [self.pole as i64 * scale as i64, self.reach(scale) as i64]
    }

    /// The window in which the images have all their digits as far up as the integrals have poles.
    pub fn window(&self, scale: usize) -> Window {
        let [pole, last] = self.integral_range(scale);
        Window {
            growth: self.growth as i64 * scale as i64,
            span: last + pole + 2,
        }
    }

    /// As if the missing points were one, with all their terms.
    pub fn cost(&self, model: &Model, field: &Field) -> Cost {
        let (costs, forms) = (
            RingCosts::new(field, self.working),
            model.numerators().len() as f64,
        );
        let len = self.reach(model.missing_degree()) as f64;
        let (x_degree, y_degree) = (
            model.degree / model.weights[0],
            model.degree / model.weights[1],
        );
        let products =
            (5 * x_degree + 6 * y_degree + 16) as f64 + 1.5 * forms + field.p.bits() as f64;
        let residues = costs.matrix_product(forms, len, forms).seconds;
        (costs.product(3.0 * len) * products
            + Cost::seconds(residues + 2e-9 * forms.powi(3) + 1e-3))
        .holding((2.0 * x_degree as f64 + forms + 24.0) * len * costs.element_bytes())
    }
}
