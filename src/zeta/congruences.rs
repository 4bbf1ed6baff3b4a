//! The characteristic polynomial of the q-power Frobenius, with the precision of each coefficient.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use super::shape::coefficient_digits;
use super::{FrobeniusMatrix, WeilShape};
use crate::algebra::{Matrix, Poly};
use crate::arith::{Ring, log2};
use crate::error::{Error, Result};

/// Bits of the characteristic polynomial that are computed beyond need, as a check.
const SPARE_BITS: f64 = 40.0;

/// An integer known modulo a power of p.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Congruence {
    pub residue: BigUint,
    pub modulus: BigUint,
}

impl Congruence {
    pub fn holds_for(&self, value: &BigInt) -> bool {
        let difference = value - BigInt::from(self.residue.clone());
        difference.is_multiple_of(&self.modulus.clone().into())
    }
}

/// What the matrix proves of a_1, …, a_b in det(1 − T·Frob_q).
pub fn congruences(frobenius: &FrobeniusMatrix, shape: &WeilShape) -> Result<Vec<Congruence>> {
    let degree = frobenius.scaled.rows();
    let n = shape.field.degree();
    if degree == 0 {
        return Ok(Vec::new());
    }
    let Some(matrix) = frobenius.on_stable_lattice() else {
        let nothing = Congruence {
            residue: BigUint::ZERO,
            modulus: 1u32.into(),
        };
        return Ok(vec![nothing; degree]);
    };
    let useful = useful_digits(shape, degree);
    let precision = matrix.ring().precision().min(useful);
    let matrix = matrix.convert(&matrix.ring().with_precision(precision));

    let blocks = diagonal_blocks(&matrix);
    let mut valuations: Vec<u32> = blocks
        .iter()
        .flat_map(Matrix::elementary_valuations)
        .collect();
    valuations.sort_unstable();
    let digits: Vec<u32> = coefficient_digits(&valuations, precision, n)
        .map(|d| d.min(useful))
        .collect();

    let ring = matrix.ring().with_precision(digits[degree - 1]);
    let polynomial = characteristic_polynomial_of_norm(&ring, &blocks);
    (1..)
        .zip(digits)
        .map(|(k, digits)| congruence(&ring, &polynomial.coefficient(degree - k), digits))
        .collect()
}

/// The digits of a coefficient past which no more are computed: those that fix the polynomial, and some to spare.
fn useful_digits(shape: &WeilShape, degree: usize) -> u32 {
    let needed = match shape.sign {
        Some(_) => shape.digits_needed((degree / 2).max(1)),
        // The valuation of the determinant, which holds the sign.
        None => (shape.field.degree() * degree * shape.weight() / 2) as u32,
    };
    needed + (SPARE_BITS / log2(&shape.field.p)).ceil() as u32
}

/// det(T − F·σ(F)·…·σ^(n−1)(F)) over `ring`, for the matrix F with these blocks on its diagonal.
fn characteristic_polynomial_of_norm(ring: &Ring, blocks: &[Matrix]) -> Poly {
    let blocks: Vec<Matrix> = blocks.iter().map(|block| block.convert(ring)).collect();
    let factors: Vec<Poly> = Matrix::norms(ring, &blocks)
        .iter()
        .flat_map(diagonal_blocks)
        .map(|block| block.characteristic_polynomial())
        .collect();
    Poly::product(ring, &factors)
}

/// An element of Z_q modulo p^`digits`, where it must lie in Z_p.
fn congruence(ring: &Ring, element: &[u32], digits: u32) -> Result<Congruence> {
    let modulus = ring.p().pow(digits);
    let mut coordinates = ring.coordinates(element).into_iter().map(|c| c % &modulus);
    let residue = coordinates.next().unwrap_or_default();
    if coordinates.any(|c| !c.is_zero()) {
        return Err(Error::internal(
            "the characteristic polynomial of Frobenius does not lie over Z_p",
        ));
    }
    Ok(Congruence { residue, modulus })
}

/// The smallest blocks on the diagonal that a reordering of the basis can give.
fn diagonal_blocks(matrix: &Matrix) -> Vec<Matrix> {
    let ring = matrix.ring();
    let linked = |i, j| !ring.is_zero(&matrix[(i, j)]) || !ring.is_zero(&matrix[(j, i)]);
    let mut blocks = Vec::new();
    let mut left: Vec<usize> = (0..matrix.rows()).collect();
    while let Some(first) = left.pop() {
        let mut members = vec![first];
        let mut visited = 0;
        while let Some(&i) = members.get(visited) {
            members.extend(left.extract_if(.., |&mut j| linked(i, j)));
            visited += 1;
        }
        blocks.push(Matrix::from_fn(
            ring,
            members.len(),
            members.len(),
            |i, j| &matrix[(members[i], members[j])],
        ));
    }
    blocks
}
