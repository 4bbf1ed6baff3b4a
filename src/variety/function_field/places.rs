//! The bad fibres: their types, conductors and root numbers.

use super::{Model, unsupported};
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
    /// Whether f has a root of multiplicity 3 or more here.
    pub cuspidal: bool,
    /// The exponent of the conductor.
    pub conductor: usize,
    /// Kodaira's symbol in genus 1, and otherwise a few words.
    pub kind: String,
    /// The local factor of the sign, where it is known.
    pub root_number: Option<i8>,
}

impl Place {
    pub fn degree(&self) -> usize {
        self.prime.as_ref().map_or(1, Poly::degree)
    }

    /// For y² = D·(x³ + ax + b), minimal up to a twist, with p > 3. The root numbers are Rohrlich's.
    ///
    /// `node` is the norm to F_q of −2ab·D, a square if the tangents at a node are rational.
    pub(super) fn elliptic(
        ring: &Ring,
        prime: Option<Poly>,
        order: usize,
        twisted: bool,
        cuspidal: bool,
        node: &[u32],
    ) -> Self {
        let degree = prime.as_ref().map_or(1, Poly::degree);
        let symbol = |value: i64| quadratic_character(ring, &ring.int(value)).pow(degree as u32);
        let (kind, conductor, root_number) = match (cuspidal, twisted, order) {
            (false, false, 0) => ("I0".into(), 0, 1),
            (false, false, _) => (format!("I{order}"), 1, -quadratic_character(ring, node)),
            (false, true, _) => (format!("I{order}*"), 2, symbol(-1)),
            (true, false, 2) => ("II".into(), 2, symbol(-1)),
            (true, true, 2) => ("IV*".into(), 2, symbol(-3)),
            (true, false, 3) => ("III".into(), 2, symbol(-2)),
            (true, true, 3) => ("III*".into(), 2, symbol(-2)),
            (true, false, _) => ("IV".into(), 2, symbol(-3)),
            (true, true, _) => ("II*".into(), 2, symbol(-1)),
        };
        Self { prime, order, twisted, cuspidal, conductor, kind, root_number: Some(root_number) }
    }

    /// For a fibre whose f has `defect` fewer distinct roots than its degree, in any genus.
    pub(super) fn general(
        model: &Model,
        prime: Option<Poly>,
        order: usize,
        twisted: bool,
        cuspidal: bool,
        defect: usize,
    ) -> Self {
        let kind = match (model.genus(), twisted) {
            (1, _) => format!("I{order}{}", if twisted { "*" } else { "" }),
            (_, true) => "additive".into(),
            _ if cuspidal => "cuspidal".into(),
            _ if defect == 1 => "1 node".into(),
            _ => format!("{defect} nodes"),
        };
        let conductor = if twisted { 2 * model.genus() } else { defect };
        Self { prime, order, twisted, cuspidal, conductor, kind, root_number: None }
    }
}

fn quadratic_character(ring: &Ring, x: &[u32]) -> i8 {
    if ring.is_one(&ring.pow(x, &(ring.field().order() >> 1))) { 1 } else { -1 }
}

pub fn finite(model: &Model, parameter: &str) -> Result<Vec<Place>> {
    if model.genus() == 0 {
        return Ok(Vec::new());
    }
    let (ring, twist, f) = (model.twist.ring(), &model.twist, &model.monic);
    let place = |(prime, multiplicity): (Poly, usize)| {
        let twisted = twist.remainder(&prime).is_zero();
        let order = multiplicity - usize::from(twisted);
        if model.is_short_weierstrass() {
            let cuspidal = order > 0 && f.row(1).remainder(&prime).is_zero();
            let node = prime.resultant(&(f.row(0) * &f.row(1) * twist).scale_int(-2));
            return Ok(Place::elliptic(ring, Some(prime), order, twisted, cuspidal, &node));
        }
        let (defect, cuspidal) = if order <= 1 {
            (order, false)
        } else {
            singularities(model, &prime, twisted).map_err(|fault| {
                unsupported(format!(
                    "Its fibre at {} = 0 {fault}, and its factor of the L-function is not known here.",
                    prime.format(parameter)
                ))
            })?
        };
        Ok(Place::general(model, Some(prime), order, twisted, cuspidal, defect))
    };
    (&model.discriminant * twist).factor().into_iter().map(place).collect()
}

/// The defect of f at a place, and whether it has a cusp, if H¹ of the fibre is the part that extends over the place.
///
/// That is so at nodes, and at worse points where the surface is smooth.
fn singularities(model: &Model, prime: &Poly, twisted: bool) -> std::result::Result<(usize, bool), &'static str> {
    let residues = ResidueField::new(prime);
    let parts = residues.reduce_all(model.monic.rows()).squarefree_parts();
    let slope = residues.reduce_all(model.monic.derivative_in_x().rows());
    refuse_square(&parts)?;
    for (part, multiplicity) in parts.iter().filter(|(_, multiplicity)| *multiplicity > 2) {
        if residues.ring.is_zero(&residues.ring.int(*multiplicity as i64)) {
            return Err("is wildly ramified");
        }
        if twisted || !part.gcd(&slope).is_one() {
            return Err("has a singularity worse than a node");
        }
    }
    Ok((parts.iter().map(|(part, e)| part.degree() * (e - 1)).sum(), parts.iter().any(|(_, e)| *e > 2)))
}

/// For the square-free parts of the right side of a fibre.
pub(super) fn refuse_square(parts: &[(Poly, usize)]) -> std::result::Result<(), &'static str> {
    if !parts.is_empty() && parts.iter().all(|(_, e)| e % 2 == 0) { Err("has two components") } else { Ok(()) }
}
