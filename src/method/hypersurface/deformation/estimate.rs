//! The cost of a deformation, before the degrees of its denominators are known.

use super::structure::{Solution, blocks};
use super::{Route, diagonal};
use crate::algebra::monomials::monomial_count;
use crate::method::shared::cost::{Cost, RingCosts};

/// Past this degree a plane curve's basis is too long to list while planning.
pub const LARGEST_PLANE_DEGREE: usize = 46;
/// The most memory that is spent on keeping a family's solution.
const KEPT_BYTES: f64 = 3e8;

pub struct Estimate {
    pub cost: Cost,
    /// The expected length of the numerator of Frobenius.
    pub terms: usize,
    /// The share of the time that passes before the equation is solved.
    pub connection_share: f64,
    /// Whether the numerator is found, rather than its value at one fibre.
    pub solves_all_fibres: bool,
    pub keeps_solution: bool,
}

impl Estimate {
    pub fn new(route: &Route) -> Self {
        let Route {
            pencil, bounds, p, ..
        } = route;
        let (variables, degree, field) =
            (pencil.variables(), f64::from(pencil.degree), &pencil.field);
        let sizes: Vec<usize> = blocks(pencil).members.iter().map(Vec::len).collect();
        let rank = sizes.iter().sum::<usize>() as f64;
        let fibre = RingCosts::new(route.field, bounds.digits + bounds.shift);
        let finish = Cost::seconds(3e-4 + 2e-7 * rank * rank)
            .holding(3.0 * rank * rank * fibre.element_bytes())
            + sizes
                .iter()
                .map(|&size| fibre.characteristic_polynomial(size as f64))
                .sum();

        // The symmetries permute the singular points of a fibre, and so divide the degree of the discriminant.
        let symmetries = pencil.grading().order();
        let top = variables as f64 * (degree - 1.0).powi(variables as i32 - 1) / symmetries
            + degree / 2.0;
        let (reach, terms) = (2 * top as usize, bounds.terms(top as usize, top as usize));
        let budget = bounds.budget(terms.min(1e9) as usize);
        let each = |cost: &dyn Fn(usize) -> Cost| {
            sizes.iter().map(|&size| cost(size)).sum::<Cost>() * (terms / 1e9).max(1.0)
        };
        let result_bytes = RingCosts::new(field, budget.digits).element_bytes()
            * terms
            * sizes.iter().map(|size| size * size).sum::<usize>() as f64;
        let all_fibres =
            each(&|size| budget.polynomial_cost(field, size, reach)).holding(result_bytes);
        let keeps_solution = route.at.is_some() && all_fibres.bytes <= KEPT_BYTES;
        let solves_all_fibres = keeps_solution || route.point_field() != field;

        let costs = RingCosts::new(field, budget.working);
        let class = (monomial_count(variables, pencil.saturation_degree()) / symmetries).max(1.0);
        let forms =
            1.5 * monomial_count(
                variables,
                pencil.numerator_degree(pencil.orders().end() + 1),
            ) / symmetries;
        let sources =
            (pencil.direction.terms.len() as f64).min(monomial_count(variables, pencil.degree - 1));
        let row = |&size: &usize| {
            costs.matrix_product(3.0, sources, size as f64) * (forms * reach as f64)
        };
        let connection = (costs.matrix_product(class * class, 1.0, class) * (3.0 * symmetries)
            + sizes.iter().map(row).sum()
            + diagonal::cost(pencil, *p, budget.working))
        .holding(4.0 * class * class * costs.element_bytes());
        let evaluation = Cost::seconds(result_bytes * route.point_field().degree() as f64 * 5e-10);
        let cost = finish
            + match (pencil.direction.is_zero(), solves_all_fibres) {
                (true, _) => diagonal::cost(pencil, *p, bounds.digits),
                _ if route.at.is_some() && Solution::kept(pencil, bounds.digits).is_some() => {
                    evaluation
                }
                (_, true) => connection + all_fibres + evaluation,
                (_, false) => connection + each(&|size| budget.value_cost(field, size, reach)),
            };
        let connection_share = (connection.seconds / cost.seconds).min(0.9);
        Self {
            cost,
            terms: budget.terms,
            connection_share,
            solves_all_fibres,
            keeps_solution,
        }
    }
}
