//! How the points of a cyclic cover differ from those of its plane model.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::CyclicCover;
use crate::algebra::{Divisor, Poly};
use crate::variety::euler_factor::euler_factor;
use crate::variety::plane::degrees_at_infinity;

impl CyclicCover {
    /// h(T), with Z(plane curve) = h(T)·Z(smooth curve) for the closure of the equation in the projective plane.
    ///
    /// The two curves agree above each x where f is a unit and A is not zero, and where the cover is totally ramified
    /// and the plane curve has a point.
    pub fn singular_factor(&self) -> Vec<BigInt> {
        let field = &self.field;
        let r = self.degree;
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
            let vanishes = |c: &Poly| c.remainder(&point).is_zero();
            if !vanishes(&a) || !vanishes(&b) {
                plane.push(point.degree());
            }
        }
        euler_factor(&smooth, &plane)
    }

    /// The irreducible polynomials in x that may have a singular point of the affine curve above them.
    pub fn singular_fibres(&self) -> Vec<Poly> {
        let mut fibres = Vec::new();
        for (f, e) in &self.reduction.parts {
            if *e > 1 && self.degree > 1 {
                fibres.extend(f.factor().into_iter().map(|(prime, _)| prime));
            }
        }
        fibres
    }

    /// u modulo `point`, and |e|, where f = u·`point`^e, with u changed by an r-th power.
    fn local_unit(&self, point: &Poly) -> (Poly, usize) {
        let divisor = Divisor::new(point);
        let mut order = 0;
        let mut unit = Poly::constant(&self.field, &self.reduction.constant);
        for (f, e) in &self.reduction.parts {
            let cofactor = f.exact_quotient(point);
            if cofactor.is_some() {
                order = e.unsigned_abs() as usize;
            }
            let exponent = BigUint::from(e.rem_euclid(self.degree as i64) as u64);
            let power = divisor.pow(cofactor.as_ref().unwrap_or(f), &exponent);
            unit = divisor.mul(&unit, &power);
        }
        (unit, order)
    }
}

/// The degrees over F_q of the solutions of z^t = `unit` above the closed point `point`.
///
/// A field of Q elements has g = gcd(t, Q − 1) solutions if `unit`^((Q − 1)/g) = 1, and otherwise none.
fn kummer_degrees(unit: &Poly, t: usize, point: &Poly) -> Vec<usize> {
    let divisor = Divisor::new(point);
    let size = point.ring().field().order().pow(point.degree() as u32);
    let units = &size - 1u32;
    // Q^m modulo t·(Q − 1) determines the exponent modulo Q − 1.
    let period = &units * t;
    let mut size_of_extension = BigUint::from(1u32);
    let mut degrees = Vec::<usize>::new();
    for m in 1..=t {
        if degrees.iter().sum::<usize>() == t {
            break;
        }
        size_of_extension = size_of_extension * &size % &period + &period;
        let units_of_extension = &size_of_extension - 1u32;
        let solutions = units_of_extension.gcd(&t.into());
        let exponent = units_of_extension / &solutions % &units;
        if divisor.pow(unit, &exponent).is_one() {
            let in_subfields: usize = degrees.iter().filter(|&&d| m.is_multiple_of(d)).sum();
            let new_solutions = usize::try_from(solutions).unwrap_or(t) - in_subfields;
            degrees.extend(vec![m; new_solutions / m]);
        }
    }
    degrees
        .into_iter()
        .map(|degree| degree * point.degree())
        .collect()
}
