//! The bad fibres: their types, conductors and root numbers.

use super::{Model, clusters, unsupported};
use crate::algebra::{Poly, ResidueField};
use crate::arith::Ring;
use crate::error::Result;

#[derive(Clone, Debug)]
pub struct Place {
    /// The monic irreducible polynomial; `None` at infinity.
    pub prime: Option<Poly>,
    /// The order of the discriminant of f.
    pub order: usize,
    /// Whether the twist D is ramified here.
    pub twisted: bool,
    /// The number of double roots of f here, or `None` if it has a worse one.
    pub nodes: Option<usize>,
    /// The dimensions of the parts of weight 1 and 0 in the cohomology that extends over the place.
    pub invariants: [usize; 2],
    /// The exponent of the conductor.
    pub conductor: usize,
    /// Kodaira's symbol in genus 1, and otherwise a few words.
    pub kind: String,
    /// The local factor of the sign, where it is known.
    pub root_number: Option<i8>,
}

/// The finite places where the model is singular.
pub fn finite(model: &Model, parameter: &str) -> Result<Vec<Place>> {
    let Model {
        twist,
        monic: f,
        discriminant,
    } = model;
    let place = |(prime, multiplicity): (Poly, usize)| {
        let twisted = twist.remainder(&prime).is_zero();
        let order = multiplicity - usize::from(twisted);
        if model.is_short_weierstrass() {
            let nodes =
                (order == 0 || !f.row(1).remainder(&prime).is_zero()).then_some(order.min(1));
            let tangents = prime.resultant(&(f.row(0) * &f.row(1) * twist).scale_int(-2));
            return Ok(Place::elliptic(
                twist.ring(),
                Some(prime),
                (order, twisted, nodes),
                &tangents,
            ));
        }
        let nodes = if order <= 1 {
            Some(order)
        } else {
            double_roots(&ResidueField::new(&prime).reduce_all(f.rows()))
        };
        let name = prime.format(parameter) + " = 0";
        Place::general(model, Some(prime), (order, twisted, nodes), &name)
    };
    if model.genus() == 0 {
        Ok(Vec::new())
    } else {
        (discriminant * twist)
            .factor()
            .into_iter()
            .map(place)
            .collect()
    }
}

/// The place at infinity, for the model in which x is divided by the least power of t that makes it integral there.
pub fn at_infinity(model: &Model) -> Result<Place> {
    let (ring, degree, [u, v]) = (model.twist.ring(), model.degree(), model.weights().of_x);
    let order = u.div_ceil(v) * degree * (degree - 1) - model.discriminant.degree();
    let (twisted, form) = (
        (model.twist.degree() + degree * u.div_ceil(v)) % 2 == 1,
        model.leading_form(),
    );
    let fibre = (order, twisted, double_roots(&form).filter(|_| v == 1));
    if !model.is_short_weierstrass() {
        return Place::general(model, None, fibre, "infinity");
    }
    let tangents = ring.mul(
        &ring.mul(&form.coefficient(0), &form.coefficient(1)),
        &model.twist.leading(),
    );
    Ok(Place::elliptic(
        ring,
        None,
        fibre,
        &ring.mul_int(&tangents, -2),
    ))
}

/// The number of double roots, or `None` if there is a worse one.
pub(super) fn double_roots(poly: &Poly) -> Option<usize> {
    poly.squarefree_parts()
        .iter()
        .map(|(part, e)| (*e <= 2).then(|| part.degree() * (e - 1)))
        .sum()
}

/// The `order`, `twisted` and `nodes` of a place.
type Fibre = (usize, bool, Option<usize>);

impl Place {
    pub fn degree(&self) -> usize {
        self.prime.as_ref().map_or(1, Poly::degree)
    }

    /// For y² = D·(x³ + ax + b), minimal up to a twist, with p > 3. The root numbers are Rohrlich's.
    ///
    /// `tangents` is the norm to F_q of −2ab·D, a square if the tangents at a node are rational.
    fn elliptic(
        ring: &Ring,
        prime: Option<Poly>,
        (order, twisted, nodes): Fibre,
        tangents: &[u32],
    ) -> Self {
        let degree = prime.as_ref().map_or(1, Poly::degree);
        let symbol = |value: i64| quadratic_character(ring, &ring.int(value)).pow(degree as u32);
        let (kind, invariants, root_number) = match (nodes, twisted, order) {
            (Some(0), false, _) => ("I0".into(), [2, 0], 1),
            (Some(_), false, _) => (
                format!("I{order}"),
                [0, 1],
                -quadratic_character(ring, tangents),
            ),
            (Some(_), true, _) => (format!("I{order}*"), [0, 0], symbol(-1)),
            (None, false, 2) => ("II".into(), [0, 0], symbol(-1)),
            (None, true, 2) => ("IV*".into(), [0, 0], symbol(-3)),
            (None, false, 3) => ("III".into(), [0, 0], symbol(-2)),
            (None, true, 3) => ("III*".into(), [0, 0], symbol(-2)),
            (None, false, _) => ("IV".into(), [0, 0], symbol(-3)),
            (None, true, _) => ("II*".into(), [0, 0], symbol(-1)),
        };
        let conductor = 2 - invariants[0] - invariants[1];
        Self {
            prime,
            order,
            twisted,
            nodes,
            invariants,
            conductor,
            kind,
            root_number: Some(root_number),
        }
    }

    /// In any genus, if the place is tame.
    fn general(
        model: &Model,
        prime: Option<Poly>,
        (order, twisted, nodes): Fibre,
        name: &str,
    ) -> Result<Self> {
        let genus = model.genus();
        let invariants @ [abelian, toric] = match (nodes, twisted) {
            _ if genus == 0 => [0, 0],
            (Some(_), true) => [0, 0],
            (Some(nodes), false) if nodes <= genus => [2 * (genus - nodes), nodes],
            _ => {
                let pieces = clusters::invariants(&model.right_side(), prime.as_ref()).ok_or_else(|| {
                    unsupported(format!(
                        "The roots in x are wildly ramified at {name}, where the conductor is then not known. Choose a prime above {}.",
                        model.degree()
                    ))
                })?;
                clusters::dimensions(&pieces, prime.as_ref().map_or(1, Poly::degree))
            }
        };
        let kind = match (genus, nodes) {
            (1, Some(_)) => format!("I{order}{}", if twisted { "*" } else { "" }),
            (1, None) => if toric > 0 {
                "multiplicative"
            } else {
                "additive"
            }
            .into(),
            _ => format!("abelian rank {}, toric rank {toric}", abelian / 2),
        };
        let conductor = 2 * genus - abelian - toric;
        Ok(Self {
            prime,
            order,
            twisted,
            nodes,
            invariants,
            conductor,
            kind,
            root_number: None,
        })
    }
}

pub(super) fn quadratic_character(ring: &Ring, x: &[u32]) -> i8 {
    if ring.is_one(&ring.pow(x, &(ring.field().order() >> 1))) {
        1
    } else {
        -1
    }
}
