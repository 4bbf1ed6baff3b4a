//! Frobenius on the diagonal fibre (Pancratz and Tuitman, section 4).

use super::pencil::Pencil;
use crate::algebra::monomials::Monomial;
use crate::arith::{Element, Ring, floor_log, split_valuation};
use crate::method::shared::cost::{Cost, RingCosts};

/// Integers that are multiplied together in one array.
const RUN: usize = 4096;

/// Frobenius takes the basis form with numerator x^u to a multiple of the one with this numerator.
pub fn image(pencil: &Pencil, p: u64, u: &[u32]) -> Monomial {
    u.iter()
        .map(|&u| (p * u64::from(u + 1) % u64::from(pencil.degree)) as u32 - 1)
        .collect()
}

/// The terms of the sum over r that give `digits` digits (Proposition 4.10).
fn terms_needed(p: u64, digits: u32) -> usize {
    let digits = u64::from(digits + floor_log(u64::from(digits) + 3, p) + 5);
    (digits + digits.div_ceil(p - 1)) as usize + 1
}

pub fn cost(pencil: &Pencil, p: u64, digits: u32) -> Cost {
    let (costs, terms) = (
        RingCosts::new(&crate::arith::Field::prime(p), digits),
        terms_needed(p, digits) as f64,
    );
    let factors =
        f64::from(pencil.degree) * pencil.variables() as f64 * 2.0 * f64::from(digits).log2();
    costs.single_product()
        * (terms * (0.3 * p as f64 + f64::from(pencil.degree) * (10.0 + terms / 20.0)))
        + RingCosts::new(&pencil.field, digits).single_product()
            * (factors + 60.0 * (p as f64).log2())
}

/// That multiple, for each numerator of `basis` (Theorem 4.3, whose factorials are part of the basis here).
pub fn frobenius(pencil: &Pencil, p: u64, ring: &Ring, basis: &[Monomial]) -> Vec<Element> {
    let (d, n) = (u64::from(pencil.degree), pencil.variables() as u32 - 1);
    let sums = fermat_sums(ring.base(), p, d);
    // Scaling x_i by a d-th root of a_i leads back to Fermat's hypersurface.
    let factors = |a: Element| -> Vec<Element> {
        let root = ring.principal_root(&ring.frobenius_defect(&a), pencil.degree);
        let factor = |e: u64| {
            ring.mul(
                &ring.pow(&a, &(p * e / d).into()),
                &ring.pow(&root, &e.into()),
            )
        };
        (1..d)
            .zip(&sums)
            .map(|(e, sum)| unit_inverse(ring, &ring.mul(&factor(e), &ring.embed(sum))))
            .collect()
    };
    let factors: Vec<Vec<Element>> = pencil
        .diagonal
        .iter()
        .map(|a| factors(a.to_ring(ring)))
        .collect();
    let entry = |u: &Monomial| {
        let sign = ring.int(if pencil.order_of(&image(pencil, p, u)) % 2 == 1 {
            -1
        } else {
            1
        });
        let unit = u.iter().zip(&factors).fold(sign, |product, (&u, factors)| {
            ring.mul(&product, &factors[u as usize])
        });
        ring.times_p_power(&unit, n - pencil.order_of(u)).into()
    };
    basis.iter().map(entry).collect()
}

fn unit_inverse(ring: &Ring, unit: &[u32]) -> Element {
    ring.inverse(unit).expect("it is a unit")
}

/// The sums of Definition 4.1 with a_i = 1, for u_i + 1 = e from 1 to d − 1. They are values of Γ_p, so units.
///
/// With m = ⌊pe/d⌋ and w_l the reciprocal of the product of the integers prime to p up to m + pl,
/// a sum is Σ_r (e/d)_r/r!·Σ_l C(r, l)·w_l, in which nothing has a denominator.
fn fermat_sums(ring: &Ring, p: u64, d: u64) -> Vec<Element> {
    let (terms, width) = (terms_needed(p, ring.precision()), ring.width());
    let (mut factorials, mut product, mut next) = (vec![Vec::new(); d as usize - 1], ring.one(), 1);
    for l in 0..terms as u64 {
        for (e, factorials) in (1..d).zip(&mut factorials) {
            let end = p * l + p * e / d + 1;
            for first in (next..end).step_by(RUN) {
                let run =
                    (first..end.min(first + RUN as u64)).filter(|&k| k != p * l && k + p != p * l);
                product = ring.mul(
                    &product,
                    &array_product(ring, run.flat_map(|k| ring.int(k as i64)).collect()),
                );
            }
            next = next.max(end);
            factorials.extend_from_slice(&product);
        }
    }
    let sum = |(e, factorials): (u64, Vec<u32>)| {
        let mut row = ring.inverses(&factorials).expect("they are units");
        let (mut sum, mut denominator, mut numerator, mut valuation) =
            (ring.zero(), ring.one(), ring.one(), 0);
        for r in 0..terms as u64 {
            ring.add_assign(
                &mut sum,
                &ring.times_p_power(&ring.mul(&numerator, &row[..width]), valuation),
            );
            let [above, below] =
                [e + d * r, d * (r + 1)].map(|factor| split_valuation(factor as i64, p));
            (numerator, valuation) = (
                ring.mul_int(&numerator, above.1),
                valuation + above.0 - below.0,
            );
            (sum, denominator) = (
                ring.mul_int(&sum, below.1),
                ring.mul_int(&denominator, below.1),
            );
            let mut sums = row[width..].to_vec();
            ring.add_assign(&mut sums, &row[..row.len() - width]);
            row = sums;
        }
        ring.mul(&sum, &unit_inverse(ring, &denominator))
    };
    (1..d).zip(factorials).map(sum).collect()
}

/// The product of the elements of an array.
fn array_product(ring: &Ring, mut array: Vec<u32>) -> Element {
    let width = ring.width();
    while array.len() > 8 * width {
        let half = array.len() / (2 * width) * width;
        array = [
            &ring.pointwise(&array[..half], &array[half..2 * half]),
            &array[2 * half..],
        ]
        .concat();
    }
    array
        .chunks_exact(width)
        .fold(ring.one(), |product, x| ring.mul(&product, x))
}
