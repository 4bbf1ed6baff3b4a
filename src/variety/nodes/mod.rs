//! The nodes of a plane curve, and a lift to Z_q that keeps them (Burko, section 4.2).

mod node;
mod search;

use num_bigint::BigInt;

pub use node::Node;

use super::Curve;
use super::euler_factor::euler_factor;
use crate::algebra::Matrix;
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::algebra::monomials::monomials;
use crate::arith::{Ring, newton_precisions};

/// The nodes of a curve, right modulo p, and the factor that they put into its zeta function.
pub struct Nodes {
    pub points: Vec<Node>,
    /// h(T): the product of 1 − T^r for r conjugate nodes with rational tangents, and otherwise of 1 + T^r
    /// (Proposition 4.2.6).
    pub factor: Vec<BigInt>,
}

impl Nodes {
    /// The nodes, or a singular point that is not one.
    pub fn find(curve: &Curve, ring: &Ring) -> Result<Self, Box<Node>> {
        let mut points = Vec::new();
        let mut places = Vec::new();
        for point in search::singular_points(curve, ring) {
            match point.rational_tangents(&curve.projective) {
                None => return Err(Box::new(point)),
                Some(0) => places.push(2 * point.degree()),
                Some(_) => places.extend([point.degree(); 2]),
            }
            points.push(point);
        }
        let degrees: Vec<usize> = points.iter().map(Node::degree).collect();
        let factor = euler_factor(&places, &degrees);
        Ok(Self { points, factor })
    }
}

/// The form, modulo p^N, of a lift of the curve to Z_q that has a node above each node; `None` for a worse singularity.
///
/// Nodes impose independent conditions on the forms of degree d, so Newton's iteration can cancel the m critical
/// values by moving m coefficients: those with the highest powers of z that will do. The others stay as typed, and
/// more digits never change the earlier ones.
pub fn equisingular_lift(curve: &Curve, ring: &Ring) -> Option<ExactPolynomial> {
    let mut nodes = Nodes::find(curve, ring).ok()?.points;
    let mut lift = curve.projective.clone();
    let mut movable = monomials(3, lift.degree(), lift.degree());
    movable.sort_by_key(|monomial| (monomial[0] + monomial[1], monomial[1]));
    for step in 0..=newton_precisions(ring.precision()).len() {
        let mut values = Matrix::zero(ring, movable.len(), 0);
        let mut defects = Matrix::zero(ring, 1, 0);
        for node in &mut nodes {
            if step > 0 {
                node.approach_critical_point(&lift)?;
            }
            values = values.beside(&node.conditions(&node.taylor_terms(movable.iter(), [0, 0])));
            defects = defects.beside(&node.conditions(&node.value_of(&lift)));
        }
        let change = values.transposed().solve(&defects.transposed())?;
        for (i, monomial) in movable.iter().enumerate() {
            if ring.is_zero(change.row(i)) {
                continue;
            }
            let old = lift
                .terms
                .remove(monomial)
                .map_or_else(|| ring.zero(), |c| c.to_ring(ring));
            let new = ring.sub(&old, change.row(i));
            lift.add_term(monomial.clone(), Constant::from_ring(ring, &new));
        }
    }
    Some(lift)
}
