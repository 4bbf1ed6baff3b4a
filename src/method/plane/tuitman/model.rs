//! The lifted cover: its integral basis, its branch locus and its connection (sections 2 and 4.1).
//!
//! The coordinate is moved so that infinity is not a branch point. What is verified here is Assumption 1 modulo p^N:
//! a flat lift of the maximal order, étale away from a smooth divisor r, whose connection has simple poles.

use super::bounds::Shape;
use crate::algebra::order::{LiftFault, Order};
use crate::algebra::{Bivariate, Matrix, Poly, PolyMatrix};
use crate::arith::{Element, Ring, pieces};
use crate::error;
use crate::method::shared::connection::Connection;
use crate::observer::Observer;
use crate::variety::Normalisation;

/// Values of x that are tried for the one to move to infinity.
const ORIGINS: i64 = 64;

/// The part of Assumption 1 that fails.
#[derive(Clone, Copy, Debug)]
pub enum Obstacle {
    Inseparable,
    Wild,
    AllBranched,
    Lift(LiftFault),
}

impl Obstacle {
    pub fn text(self) -> &'static str {
        match self {
            Self::Inseparable => "the map to the line is inseparable",
            Self::Wild => "the map to the line is wildly ramified",
            Self::AllBranched => "every rational point of the line is a branch point",
            Self::Lift(LiftFault::RootsMeet) => {
                "distinct roots of the lift's discriminant meet modulo p"
            }
            Self::Lift(LiftFault::GenusDrops) => "the lift is less singular than the curve",
            Self::Lift(LiftFault::WeightsJump) => {
                "the lift's integral basis has other degrees than the curve's"
            }
        }
    }
}

/// A tame cover over F_q.
pub struct Reduction {
    smooth: Normalisation,
    /// The value of x that goes to infinity, by x → 1/(x − origin); `None` if infinity is not a branch point.
    pub origin: Option<Element>,
    pub shape: Shape,
}

impl Reduction {
    pub fn new(equation: &Bivariate, p: u64) -> Result<Self, Obstacle> {
        let (field, smooth) = (
            equation.ring(),
            Normalisation::new(equation).ok_or(Obstacle::Inseparable)?,
        );
        let (order, discriminant) = (&smooth.order, smooth.order.discriminant());
        // Dedekind: the different has exponent e − 1 exactly where the ramification is tame.
        let is_tame = |(point, multiplicity): &(_, usize)| {
            order.points_above(point) + multiplicity * point.degree()
                == order.rank() * point.degree()
        };
        if p <= order.rank() as u64 && !order.repeated_points(&discriminant).iter().all(is_tame) {
            return Err(Obstacle::Wild);
        }
        let mut rng = fastrand::Rng::with_seed(0);
        let mut origins = (0..ORIGINS).map(|k| {
            if k < 8 {
                field.int(k)
            } else {
                field.random(&mut rng, 1).into()
            }
        });
        let branched = discriminant.degree() < 2 * order.total_weight();
        let origin = branched
            .then(|| {
                origins
                    .find(|x| !field.is_zero(&discriminant.evaluate(x)))
                    .ok_or(Obstacle::AllBranched)
            })
            .transpose()?;
        let branch_points = discriminant.radical().degree() + usize::from(branched);
        let shape = Shape {
            p,
            genus: smooth.genus(),
            rank: order.rank(),
            branch_points,
            top_weight: order.weights.iter().copied().max().unwrap_or(0),
        };
        Ok(Self {
            smooth,
            origin,
            shape,
        })
    }

    /// The maximal order over Z_q. The weights can jump halfway, so the points are taken in several orders.
    fn lifted_order(&self, equation: &Bivariate) -> Result<Order, LiftFault> {
        let first = Order::of_equation(equation);
        let mut singular: Vec<_> = self
            .smooth
            .repeated
            .iter()
            .zip(&self.smooth.indices)
            .filter(|(_, index)| **index > 0)
            .collect();
        let discriminant = if singular.is_empty() {
            Poly::zero(equation.ring())
        } else {
            first.discriminant()
        };
        for _ in 0..singular.len().max(1) {
            match singular
                .iter()
                .try_fold(first.clone(), |order, (point, index)| {
                    order.lifted_maximal_at(&first, &discriminant, point, **index)
                }) {
                Err(LiftFault::WeightsJump) => singular.rotate_left(1),
                result => return result,
            }
        }
        Err(LiftFault::WeightsJump)
    }
}

pub struct Model {
    shape: Shape,
    pub weights: Vec<usize>,
    /// r, monic.
    pub branch_locus: Poly,
    /// M, with r·b_i′ = Σ M_ij·b_j: the paper's r·G⁰, transposed.
    pub connection: PolyMatrix,
    /// In t = 1/x and the basis at infinity; the rows of its transposed solution are the constant functions.
    at_infinity: Connection,
    /// The multiplication table of the étale algebra above infinity.
    pub fibre: Matrix,
}

/// What Frobenius is computed in: the span of the b_i, or its quotient by b_0 = 1, which is horizontal.
pub struct Bundle {
    /// 1 for the quotient, and otherwise 0.
    pub skipped: usize,
    pub weights: Vec<usize>,
    pub branch_locus: Poly,
    pub connection: PolyMatrix,
}

impl Model {
    pub fn new(equation: &Bivariate, reduction: &Reduction) -> Result<Self, Obstacle> {
        let mut order = reduction.lifted_order(equation).map_err(Obstacle::Lift)?;
        let field = order.ring().with_precision(1);
        if order.total_weight() != reduction.smooth.order.total_weight() {
            return Err(Obstacle::Lift(LiftFault::GenusDrops));
        }
        if let Some(origin) = &reduction.origin {
            order = order
                .translated(&order.ring().convert(&field, origin))
                .reversed();
        }

        let discriminant = order.discriminant();
        let parts = discriminant.convert(&field).squarefree_parts();
        let parts: Option<Vec<Poly>> = parts
            .iter()
            .map(|(part, multiplicity)| discriminant.lift_repeated_factor(part, *multiplicity))
            .collect();
        let meet = Obstacle::Lift(LiftFault::RootsMeet);
        let parts = parts.ok_or(meet)?;
        let ring = order.ring().with_precision(
            parts
                .iter()
                .map(|part| part.ring().precision())
                .min()
                .unwrap_or(1),
        );
        let branch_locus = Poly::product(
            &ring,
            &parts
                .iter()
                .map(|part| part.convert(&ring))
                .collect::<Vec<_>>(),
        );

        // The dual basis times r is integral: the different divides r. It is found as a series at infinity.
        let (order, rho) = (order.convert(&ring), branch_locus.degree());
        let (far_order, far_locus, weights) = (
            order.reversed(),
            branch_locus.reversed(rho + 1),
            order.weights.clone(),
        );
        let series = far_order.trace_form().inverse_series(rho + 1).ok_or(meet)?;
        let len = |j: usize, l: usize| (rho + 1).saturating_sub(weights[j] + weights[l]);
        let far_dual = PolyMatrix::from_fn(&ring, order.rank(), order.rank(), |j, l| {
            series[(j, l)].mul_low(&far_locus, len(j, l))
        });
        let dual = PolyMatrix::from_fn(&ring, order.rank(), order.rank(), |j, l| {
            far_dual[(j, l)].reversed(len(j, l))
        });
        if &dual * &order.trace_form()
            != PolyMatrix::identity(&ring, order.rank()).map(|one| one * &branch_locus)
        {
            return Err(meet);
        }
        let at_infinity = Connection {
            numerator: connection(&far_order, &far_dual).transposed(),
            denominator: far_locus,
        };
        let shape = Shape {
            top_weight: weights.iter().copied().max().unwrap_or(0),
            ..reduction.shape
        };
        Ok(Self {
            shape,
            connection: connection(&order, &dual),
            weights,
            branch_locus,
            at_infinity,
            fibre: far_order.table.coefficient(0),
        })
    }

    pub fn ring(&self) -> &Ring {
        self.branch_locus.ring()
    }

    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The first `len` terms of B/r̃ over `ring`, where row i of B expands b_i/x^(δ_i) in the algebra above infinity,
    /// and r̃ = r/x^ρ. They are right but for the last ⌊log_p(len)⌋ digits.
    pub fn expansions(&self, ring: &Ring, len: usize) -> error::Result<PolyMatrix> {
        let connection = self.connection_at_infinity(ring, 0).dual();
        let (rank, mut words) = (self.shape.rank, Vec::new());
        let silent = &mut |_| {};
        connection
            .twisted(&-&connection.denominator.derivative())
            .solve(0, len, &mut Observer::new(silent), |_, term| {
                words.extend(term)
            })?;
        let entry = |k: usize| {
            pieces(
                &words,
                rank * rank * ring.width(),
                k * ring.width()..(k + 1) * ring.width(),
                ring.width(),
            )
        };
        Ok(PolyMatrix::from_fn(ring, rank, rank, |i, j| {
            Poly::new(ring, entry(j * rank + i))
        }))
    }

    pub fn connection_at_infinity(&self, ring: &Ring, skipped: usize) -> Connection {
        Connection {
            numerator: without_first(&self.at_infinity.numerator, skipped, ring),
            denominator: self.at_infinity.denominator.convert(ring),
        }
    }

    pub fn bundle(&self, ring: &Ring, skipped: usize) -> Bundle {
        Bundle {
            skipped,
            weights: self.weights[skipped..].to_vec(),
            branch_locus: self.branch_locus.convert(ring),
            connection: without_first(&self.connection, skipped, ring),
        }
    }
}

/// A square matrix less its first `count` rows and columns, over `ring`.
fn without_first(matrix: &PolyMatrix, count: usize, ring: &Ring) -> PolyMatrix {
    matrix
        .block(count..matrix.rows(), count..matrix.columns())
        .convert(ring)
}

/// The rows r·b_i′, from the rows r·b_j^∨ of the dual basis.
///
/// Differentiating b_i·b_j = Σ c_ijk·b_k, multiplying by b_j^∨ and summing over j leaves b_i′ = Σ c_ijk′·b_k·b_j^∨.
fn connection(order: &Order, dual: &PolyMatrix) -> PolyMatrix {
    let table = order.table.reshaped(order.rank());
    table.map(Poly::derivative) * &(dual * &table).reshaped(order.rank().pow(2))
}
