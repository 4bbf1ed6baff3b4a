//! From the count on the torus to that of the smooth curve (Kyng).

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::bounds::{Bounds, weil_radius};
use crate::algebra::Bivariate;
use crate::arith::Ring;
use crate::error::{Error, Result};
use crate::variety::Curve;
use crate::zeta::WeilShape;

/// These charts have each side of the coordinate triangle once as y = 0, and each vertex once as the origin.
const CYCLIC_CHARTS: [[usize; 3]; 3] = [[0, 1, 2], [1, 2, 0], [2, 0, 1]];

/// The r-th power sum of the smooth curve's L-polynomial, from the count on the torus modulo p^λ.
pub fn power_sum(
    curve: &Curve,
    shape: &WeilShape,
    bounds: Bounds,
    on_torus: BigUint,
) -> Result<BigInt> {
    let r = bounds.extension;
    let congruent = curve.power_sum(r, points_off_torus(curve, r)) - BigInt::from(on_torus);
    let modulus = BigInt::from(curve.field.p.pow(bounds.digits));
    let radius = weil_radius(shape, r);
    let sum = (congruent + &radius).mod_floor(&modulus) - &radius;
    if sum > radius {
        return Err(Error::internal(
            "a count by the trace formula is outside Weil's interval",
        ));
    }
    Ok(sum)
}

/// The points over F_(q^r) of the plane curve with a coordinate 0.
fn points_off_torus(curve: &Curve, r: usize) -> u128 {
    let field = Ring::new(&curve.field, 1);
    let mut count = 0;
    for chart in CYCLIC_CHARTS {
        let on_side = Bivariate::from_exact(&field, &curve.projective.select(&chart)).row(0);
        if on_side.order() != Some(0) {
            count += 1;
        }
        let off_origin = on_side.slice(on_side.order().unwrap_or(0)..on_side.len());
        let degrees = off_origin.root_degrees().into_iter();
        count += degrees
            .filter(|&degree| r.is_multiple_of(degree))
            .sum::<usize>();
    }
    count as u128
}
