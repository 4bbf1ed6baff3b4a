//! Frobenius on the diagonal fibre (Pancratz and Tuitman, section 4).

use super::bounds::gamma_terms;
use super::pencil::Pencil;
use crate::algebra::Matrix;
use crate::algebra::monomials::{Classes, Monomial};
use crate::arith::{Element, Ring, split_valuation};

/// Integers that are multiplied together in one array.
const RUN: usize = 4096;
/// An array of up to this many elements is multiplied up one by one.
const SHORT_ARRAY: usize = 8;

/// Frobenius takes the basis form with numerator x^u to a multiple of the one with this numerator.
pub fn image(pencil: &Pencil, p: u64, u: &[u32]) -> Monomial {
    let d = u64::from(pencil.degree);
    u.iter()
        .map(|&u| (p * u64::from(u + 1) % d) as u32 - 1)
        .collect()
}

/// Φ₀ in the pencil's basis, modulo p^`digits`.
pub fn matrix(pencil: &Pencil, p: u64, digits: u32) -> Matrix {
    let ring = Ring::new(&pencil.field, digits);
    let basis = pencil.basis();
    let mut matrix = Matrix::zero(&ring, basis.len(), basis.len());
    for (j, entry) in frobenius(pencil, p, &ring, &basis).iter().enumerate() {
        let image = image(pencil, p, &basis[j]);
        let i = basis
            .iter()
            .position(|u| *u == image)
            .expect("Frobenius permutes the basis");
        matrix.set(i, j, entry);
    }
    matrix
}

/// p^`shift`·Φ₀ from each class of the basis to the class of its image.
pub fn blocks(pencil: &Pencil, p: u64, ring: &Ring, classes: &Classes, shift: u32) -> Vec<Matrix> {
    let mut entries = frobenius(pencil, p, ring, &classes.members.concat()).into_iter();
    let mut blocks = Vec::new();
    for members in &classes.members {
        let mut block = Matrix::zero(ring, members.len(), members.len());
        for (j, (u, entry)) in members.iter().zip(entries.by_ref()).enumerate() {
            let (_, i) = classes.places[&image(pencil, p, u)];
            block.set(i, j, &ring.times_p_power(&entry, shift));
        }
        blocks.push(block);
    }
    blocks
}

/// The multiple of its `image` that each form goes to (Theorem 4.3, whose factorials are part of the basis here).
pub fn frobenius(pencil: &Pencil, p: u64, ring: &Ring, basis: &[Monomial]) -> Vec<Element> {
    let n = pencil.variables() as u32 - 1;
    let sums = fermat_sums(ring.base(), p, pencil.degree.into());
    let factors: Vec<Vec<Element>> = pencil
        .diagonal
        .iter()
        .map(|a| variable_factors(ring, p, &a.to_ring(ring), &sums))
        .collect();
    let entry = |u: &Monomial| {
        let image_order = pencil.order_of(&image(pencil, p, u));
        let mut unit = ring.int(if image_order.is_multiple_of(2) { 1 } else { -1 });
        for (&exponent, factors) in u.iter().zip(&factors) {
            unit = ring.mul(&unit, &factors[exponent as usize]);
        }
        ring.times_p_power(&unit, n - pencil.order_of(u)).into()
    };
    basis.iter().map(entry).collect()
}

/// The factor of a variable with the coefficient `a`, for each of its exponents in a numerator.
///
/// Scaling the variable by a d-th root of `a` leads back to Fermat's hypersurface, which has the `sums`.
fn variable_factors(ring: &Ring, p: u64, a: &[u32], sums: &[Element]) -> Vec<Element> {
    let d = sums.len() as u64 + 1;
    let root = ring.principal_root(&ring.frobenius_defect(a), d as u32);
    let factor = |(e, sum): (u64, &Element)| {
        let scaling = ring.mul(
            &ring.pow(a, &(p * e / d).into()),
            &ring.pow(&root, &e.into()),
        );
        ring.inverse(&ring.mul(&scaling, &ring.embed(sum)))
            .expect("it is a unit")
    };
    (1..d).zip(sums).map(factor).collect()
}

/// The sums of Definition 4.1 with a_i = 1, for u_i + 1 = e from 1 to d − 1. They are values of Γ_p, so units.
///
/// With m = ⌊pe/d⌋ and w_l the reciprocal of the product of the integers prime to p up to m + pl,
/// a sum is Σ_r (e/d)_r/r!·Σ_l C(r, l)·w_l, in which nothing has a denominator.
fn fermat_sums(ring: &Ring, p: u64, d: u64) -> Vec<Element> {
    let factorials = factorials(ring, p, d, gamma_terms(p, ring.precision()));
    let sum = |(e, factorials): (u64, Vec<u32>)| {
        let w = ring.inverses(&factorials).expect("they are units");
        fermat_sum(ring, p, e, d, w)
    };
    (1..d).zip(factorials).map(sum).collect()
}

/// For each e, the array of the 1/w_l for l < `terms`.
fn factorials(ring: &Ring, p: u64, d: u64, terms: usize) -> Vec<Vec<u32>> {
    let mut factorials = vec![Vec::new(); d as usize - 1];
    let mut product = ring.one();
    let mut next = 1;
    for l in 0..terms as u64 {
        // No other multiple of p is in reach.
        let is_prime_to_p = |&k: &u64| k != p * l && k + p != p * l;
        for (e, factorials) in (1..d).zip(&mut factorials) {
            let end = p * l + p * e / d + 1;
            for first in (next..end).step_by(RUN) {
                let run = (first..end.min(first + RUN as u64)).filter(is_prime_to_p);
                let factors = run.flat_map(|k| ring.int(k as i64)).collect();
                product = ring.mul(&product, &array_product(ring, factors));
            }
            next = next.max(end);
            factorials.extend_from_slice(&product);
        }
    }
    factorials
}

/// Σ_r (e/d)_r/r!·Σ_l C(r, l)·w_l, from the array of the w_l.
fn fermat_sum(ring: &Ring, p: u64, e: u64, d: u64, w: Vec<u32>) -> Element {
    let width = ring.width();
    let terms = (w.len() / width) as u64;
    // Entry k is Σ_l C(r, l)·w_(k+l).
    let mut binomial_sums = w;
    // (e/d)_r/r! is p^`valuation`·`numerator`/`denominator`, and `sum` is over the same denominator.
    let mut valuation = 0;
    let mut numerator = ring.one();
    let mut denominator = ring.one();
    let mut sum = ring.zero();
    for r in 0..terms {
        let term = ring.mul(&numerator, &binomial_sums[..width]);
        ring.add_assign(&mut sum, &ring.times_p_power(&term, valuation));

        let (gained, rising_factor) = split_valuation((e + d * r) as i64, p);
        let (lost, divisor) = split_valuation((d * (r + 1)) as i64, p);
        valuation = valuation + gained - lost;
        numerator = ring.mul_int(&numerator, rising_factor);
        denominator = ring.mul_int(&denominator, divisor);
        sum = ring.mul_int(&sum, divisor);

        let mut next_sums = binomial_sums[width..].to_vec();
        ring.add_assign(
            &mut next_sums,
            &binomial_sums[..binomial_sums.len() - width],
        );
        binomial_sums = next_sums;
    }
    ring.mul(&sum, &ring.inverse(&denominator).expect("it is a unit"))
}

/// The product of the elements of an array, by halving it.
fn array_product(ring: &Ring, mut array: Vec<u32>) -> Element {
    let width = ring.width();
    while array.len() > SHORT_ARRAY * width {
        let half = array.len() / (2 * width) * width;
        let pairs = ring.pointwise(&array[..half], &array[half..2 * half]);
        array = [&pairs, &array[2 * half..]].concat();
    }
    array
        .chunks_exact(width)
        .fold(ring.one(), |product, x| ring.mul(&product, x))
}
