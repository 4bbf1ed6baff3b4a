//! The cost of a deformation, before the degrees of its denominators are known, and the strategy that follows from it.

use super::bounds::gamma_terms;
use super::path::Path;
use super::pencil::Pencil;
use super::solution::Solution;
use crate::algebra::monomials::monomial_count;
use crate::arith::Field;
use crate::method::shared::connection::Budget;
use crate::method::shared::connection::estimate::{LONGEST_PRICED, polynomial_cost, value_cost};
use crate::method::shared::{Cost, RingCosts};
use crate::observer::Span;

/// Past this estimate nobody waits for the answer.
const HOPELESS_SECONDS: f64 = 1e5;
/// The most memory that is spent on keeping a family's solution.
const KEPT_BYTES: f64 = 3e8;
/// The most of the progress bar that passes before the equation is solved.
const MOST_CONNECTION_SHARE: f64 = 0.9;

/// Measured: the basis and the report, once and for each entry of the matrix.
const SETUP_SECONDS: f64 = 3e-4;
const ENTRY_SECONDS: f64 = 2e-7;
/// Measured: the evaluation of a numerator, for each of its bytes and each degree of the point's field.
const EVALUATION_SECONDS_PER_BYTE: f64 = 5e-10;
/// Measured, in products: one factor of a factorial; one term of a sum beside its row of Pascal's triangle.
const FACTORIAL_PRODUCTS: f64 = 0.3;
const TERM_PRODUCTS: f64 = 10.0;
/// Measured: so many sums take as long as a product.
const SUMS_PER_PRODUCT: f64 = 20.0;
/// Measured: the products of the powers of the diagonal coefficients, for each bit of p.
const POWER_PRODUCTS_PER_BIT: f64 = 60.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strategy {
    /// Only the value at the fibre is found, which takes little memory.
    OneFibre,
    /// The numerator of Frobenius is found, since the fibre is over a larger field than the pencil.
    AllFibres,
    /// It is found and kept, for further fibres of the typed family.
    AllFibresKept,
}

pub struct Estimate {
    pub cost: Cost,
    /// The expected length of the numerator of Frobenius.
    pub terms: usize,
    /// The span of all that follows the connection.
    pub solving: Span,
    pub strategy: Strategy,
}

impl Estimate {
    pub fn new(path: &Path) -> Self {
        let Path { pencil, bounds, .. } = path;
        let field = &pencil.field;
        let sizes: Vec<usize> = pencil.blocks().members.iter().map(Vec::len).collect();
        let discriminant_degree = expected_discriminant_degree(pencil);
        let reach = 2 * discriminant_degree;
        let terms = bounds.terms(discriminant_degree, discriminant_degree);
        let budget = bounds.budget(terms.min(LONGEST_PRICED) as usize);
        let on_all_blocks = |cost: fn(&Budget, &Field, usize, usize) -> Cost| {
            let priced: Cost = sizes
                .iter()
                .map(|&size| cost(&budget, field, size, reach))
                .sum();
            priced * (terms / LONGEST_PRICED).max(1.0)
        };

        let entries = sizes.iter().map(|size| size * size).sum::<usize>() as f64;
        let numerator_bytes =
            RingCosts::new(field, budget.digits).element_bytes() * terms * entries;
        let all_fibres = on_all_blocks(polynomial_cost).holding(numerator_bytes);
        let evaluation = Cost::seconds(
            numerator_bytes * path.point_field().degree() as f64 * EVALUATION_SECONDS_PER_BYTE,
        );
        let strategy = if path.at.is_some() && all_fibres.bytes <= KEPT_BYTES {
            Strategy::AllFibresKept
        } else if path.point_field() != field {
            Strategy::AllFibres
        } else {
            Strategy::OneFibre
        };

        let connection = connection_cost(path, &sizes, reach, budget.working);
        let matrix = if pencil.is_constant() {
            diagonal_cost(path, bounds.digits)
        } else if Solution::kept(path).is_some() {
            evaluation
        } else if strategy == Strategy::OneFibre {
            connection + on_all_blocks(value_cost)
        } else {
            connection + all_fibres + evaluation
        };
        let cost = zeta_cost(path, &sizes) + matrix;
        let connection_share = (connection.seconds / cost.seconds).min(MOST_CONNECTION_SHARE);
        Self {
            cost,
            terms: budget.terms,
            solving: Span::new(connection_share, 1.0),
            strategy,
        }
    }

    pub fn is_hopeless(&self) -> bool {
        self.cost.seconds > HOPELESS_SECONDS
    }
}

/// The symmetries permute the singular points of a fibre, and so divide the degree (n + 1)(d − 1)^n of the discriminant.
fn expected_discriminant_degree(pencil: &Pencil) -> usize {
    let d = f64::from(pencil.degree);
    let variables = pencil.variables();
    let generic = variables as f64 * (d - 1.0).powi(variables as i32 - 1);
    (generic / pencil.grading().order() + d / 2.0) as usize
}

/// Steps 1 and 2, for blocks of these sizes and a connection whose numerator has `reach` terms.
fn connection_cost(path: &Path, sizes: &[usize], reach: usize, digits: u32) -> Cost {
    let pencil = &path.pencil;
    let costs = RingCosts::new(&pencil.field, digits);
    let symmetries = pencil.grading().order();
    let monomials = |degree: u32| monomial_count(pencil.variables(), degree);

    let class = (monomials(pencil.saturation_degree()) / symmetries).max(1.0);
    let annihilators = costs.matrix_product(class * class, 1.0, class) * (3.0 * symmetries);

    let forms = 1.5 * monomials(pencil.numerator_degree(pencil.orders().end() + 1)) / symmetries;
    let sources = (pencil.direction.terms.len() as f64).min(monomials(pencil.degree - 1));
    let series =
        |&size: &usize| costs.matrix_product(3.0, sources, size as f64) * (forms * reach as f64);
    (annihilators + sizes.iter().map(series).sum() + diagonal_cost(path, digits))
        .holding(4.0 * class * class * costs.element_bytes())
}

fn diagonal_cost(path: &Path, digits: u32) -> Cost {
    let p = path.p as f64;
    let d = f64::from(path.pencil.degree);
    let terms = gamma_terms(path.p, digits) as f64;
    let for_sums =
        terms * (FACTORIAL_PRODUCTS * p + d * (TERM_PRODUCTS + terms / SUMS_PER_PRODUCT));
    let for_roots = d * path.pencil.variables() as f64 * 2.0 * f64::from(digits).log2();
    let for_scaling = for_roots + POWER_PRODUCTS_PER_BIT * p.log2();
    RingCosts::new(&Field::prime(path.p), digits).single_product() * for_sums
        + RingCosts::new(&path.pencil.field, digits).single_product() * for_scaling
}

/// From the matrix to the report.
fn zeta_cost(path: &Path, sizes: &[usize]) -> Cost {
    let costs = RingCosts::new(path.field, path.bounds.digits + path.bounds.shift);
    let rank = sizes.iter().sum::<usize>() as f64;
    let layout = Cost::seconds(SETUP_SECONDS + ENTRY_SECONDS * rank * rank)
        .holding(3.0 * rank * rank * costs.element_bytes());
    layout
        + sizes
            .iter()
            .map(|&size| costs.characteristic_polynomial(size as f64))
            .sum()
}
