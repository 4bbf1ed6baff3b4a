//! The characteristic polynomial of the q-power Frobenius, with the precision of each coefficient.

use num_bigint::BigUint;
use num_traits::Zero;

use super::shape::coefficient_digits;
use super::{FrobeniusMatrix, WeilShape};
use crate::algebra::{Matrix, Poly};
use crate::arith::log2;
use crate::error::{Error, Result};

/// Bits of the characteristic polynomial that are computed beyond need, as a check.
const SPARE_BITS: f64 = 40.0;

/// An integer known modulo a power of p.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Congruence {
    pub residue: BigUint,
    pub modulus: BigUint,
}

/// What the matrix proves of a_1, …, a_b in det(1 − T·Frob_q).
pub fn congruences(frobenius: &FrobeniusMatrix, shape: &WeilShape) -> Result<Vec<Congruence>> {
    let (degree, n, p) = (
        frobenius.scaled.rows(),
        shape.field.degree(),
        &shape.field.p,
    );
    let Some(matrix) = frobenius.on_stable_lattice().filter(|_| degree > 0) else {
        return Ok(vec![
            Congruence {
                residue: BigUint::ZERO,
                modulus: 1u32.into()
            };
            degree
        ]);
    };
    let useful = match shape.sign {
        Some(_) => shape.digits_needed((degree / 2).max(1)),
        None => (n * degree * shape.weight() / 2) as u32,
    } + (SPARE_BITS / log2(p)).ceil() as u32;
    let matrix = matrix.convert(
        &matrix
            .ring()
            .with_precision(matrix.ring().precision().min(useful)),
    );

    let blocks = diagonal_blocks(&matrix);
    let mut valuations: Vec<u32> = blocks
        .iter()
        .flat_map(Matrix::elementary_valuations)
        .collect();
    valuations.sort_unstable();
    let digits: Vec<u32> = coefficient_digits(&valuations, matrix.ring().precision(), n)
        .map(|d| d.min(useful))
        .collect();

    let ring = matrix.ring().with_precision(digits[degree - 1]);
    let norms = Matrix::norms(
        &ring,
        &blocks
            .iter()
            .map(|block| block.convert(&ring))
            .collect::<Vec<_>>(),
    );
    let factors = norms.iter().flat_map(diagonal_blocks);
    let polynomial = Poly::product(
        &ring,
        &factors
            .map(|block| block.characteristic_polynomial())
            .collect::<Vec<_>>(),
    );
    let congruence = |(k, digits): (usize, u32)| {
        let modulus = p.pow(digits);
        let mut coordinates = ring
            .coordinates(&polynomial.coefficient(degree - k))
            .into_iter()
            .map(|c| c % &modulus);
        let residue = coordinates.next().unwrap_or_default();
        if coordinates.any(|c| !c.is_zero()) {
            return Err(Error::internal(
                "the characteristic polynomial of Frobenius does not lie over Z_p",
            ));
        }
        Ok(Congruence { residue, modulus })
    };
    (1..).zip(digits).map(congruence).collect()
}

/// The smallest blocks on the diagonal that a reordering of the basis can give.
fn diagonal_blocks(matrix: &Matrix) -> Vec<Matrix> {
    let (ring, mut blocks) = (matrix.ring(), Vec::new());
    let mut left: Vec<usize> = (0..matrix.rows()).collect();
    while let Some(first) = left.pop() {
        let (mut members, mut visited) = (vec![first], 0);
        while let Some(&i) = members.get(visited) {
            members.extend(left.extract_if(.., |&mut j| {
                !ring.is_zero(&matrix[(i, j)]) || !ring.is_zero(&matrix[(j, i)])
            }));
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
