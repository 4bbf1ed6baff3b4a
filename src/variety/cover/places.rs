//! How the points of a cyclic cover differ from those of its plane model.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::CyclicCover;
use crate::algebra::{Divisor, Poly};
use crate::variety::euler_factor;
use crate::variety::plane::degrees_at_infinity;

impl CyclicCover {
    /// h(T), with Z(plane curve) = h(T)·Z(smooth curve) for the closure of the equation in the projective plane.
    ///
    /// The two curves agree above each x where f is a unit and A is not zero, and where the cover is totally ramified
    /// and the plane curve has a point.
    pub fn singular_factor(&self) -> Vec<BigInt> {
        let (field, r) = (&self.field, self.degree);
        let [a, b, _] = self.coefficients(field);
        let mut suspect: Vec<Poly> = self
            .reduction
            .parts
            .iter()
            .filter(|(_, e)| e.gcd(&(r as i64)) > 1)
            .map(|(f, _)| f.clone())
            .collect();
        suspect.push(a.clone());
        let x = Poly::monomial(field, 1);
        let at_infinity = self.order_at_infinity().unsigned_abs() as usize;
        let mut smooth = kummer_degrees(
            &Poly::constant(field, &self.reduction.constant),
            r.gcd(&at_infinity),
            &x,
        );
        let mut plane = degrees_at_infinity(&self.equation, field);
        for (point, _) in Poly::product(field, &suspect).factor() {
            let (unit, order) = self.local_unit(&point);
            smooth.extend(kummer_degrees(&unit, r.gcd(&order), &point));
            plane.extend(
                [&a, &b]
                    .iter()
                    .any(|c| !c.remainder(&point).is_zero())
                    .then_some(point.degree()),
            );
        }
        euler_factor(&smooth, &plane)
    }

    /// The irreducible polynomials in x that may have a singular point of the affine curve above them.
    pub fn singular_fibres(&self) -> Vec<Poly> {
        let repeated = self
            .reduction
            .parts
            .iter()
            .filter(|&&(_, e)| e > 1 && self.degree > 1);
        repeated
            .flat_map(|(f, _)| f.factor())
            .map(|(prime, _)| prime)
            .collect()
    }

    /// u modulo `point`, and |e|, where f = u·`point`^e, with u changed by an r-th power.
    fn local_unit(&self, point: &Poly) -> (Poly, usize) {
        let (divisor, mut order) = (Divisor::new(point), 0);
        let mut unit = Poly::constant(&self.field, &self.reduction.constant);
        for (f, e) in &self.reduction.parts {
            let cofactor = f
                .exact_quotient(point)
                .inspect(|_| order = e.unsigned_abs() as usize);
            let exponent = BigUint::from(e.rem_euclid(self.degree as i64) as u64);
            unit = divisor.mul(
                &unit,
                &divisor.pow(cofactor.as_ref().unwrap_or(f), &exponent),
            );
        }
        (unit, order)
    }
}

/// The degrees over F_q of the solutions of z^t = `unit` above the closed point `point`.
///
/// A field of Q elements has g = gcd(t, Q − 1) solutions if `unit`^((Q − 1)/g) = 1, and otherwise none.
fn kummer_degrees(unit: &Poly, t: usize, point: &Poly) -> Vec<usize> {
    let (divisor, size) = (
        Divisor::new(point),
        point.ring().field().order().pow(point.degree() as u32),
    );
    let (mut degrees, mut power) = (Vec::<usize>::new(), BigUint::from(1u32));
    let (units, bound) = (&size - 1u32, (&size - 1u32) * t);
    for m in 1..=t {
        if degrees.iter().sum::<usize>() == t {
            break;
        }
        // Q^m modulo t·(Q − 1) determines the exponent modulo Q − 1.
        power = power * &size % &bound + &bound;
        let count = (&power - 1u32).gcd(&t.into());
        if divisor
            .pow(unit, &((&power - 1u32) / &count % &units))
            .is_one()
        {
            let known: usize = degrees
                .iter()
                .filter(|&&degree| m.is_multiple_of(degree))
                .sum();
            degrees.extend(vec![m; (usize::try_from(count).unwrap_or(t) - known) / m]);
        }
    }
    degrees
        .into_iter()
        .map(|degree| degree * point.degree())
        .collect()
}
