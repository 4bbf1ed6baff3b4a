//! The solution of Φ_p(J, σJ) = 0, a block of digits at a time (Satoh, Skjernaa and Taguchi).
//!
//! By Kronecker's congruence, Φ_p ≡ (X^p − Y)(X − Y^p). So at (j, j^p) its slope in X is 0 modulo p, and its slope in Y
//! is a unit unless j is in F_(p²).

use super::bounds::block_digits;
use super::modular_polynomial::ModularPolynomial;
use crate::arith::{Element, LinearMap, Ring};
use crate::error::{Error, Result};
use crate::observer::Observer;

/// J and σJ.
pub struct Lift {
    pub j: Element,
    pub conjugate: Element,
}

/// From any lift `j` of the j-invariant.
pub fn canonical(
    ring: &Ring,
    phi: &ModularPolynomial,
    j: &[u32],
    observer: &mut Observer,
) -> Result<Lift> {
    let block = ring.with_precision(block_digits(ring.field()).min(ring.precision()));
    let inverse_frobenius = inverse_frobenius(&block);
    let mut lift = Lift {
        j: j.into(),
        conjugate: ring.frobenius(j).into(),
    };
    let mut digits = 1;
    while digits < ring.precision() {
        let mut error = phi.at(ring, &lift.conjugate).evaluate(&lift.j);
        if !ring.divide_by_p_power(&mut error, digits) {
            return Err(Error::internal("the canonical lift does not converge"));
        }
        let gain = digits.min(block.precision());
        let [x, y, error] =
            [&lift.j, &lift.conjugate, &error].map(|value| block.convert(ring, value).into());

        // The correction δ has error + Φ_X·δ + Φ_Y·σδ = 0. Each round gains a digit of it, since p divides Φ_X.
        let factor = block
            .inverse(&block.neg(&phi.slope(&block, &y, &x)))
            .expect("j is not in F_(p²)");
        let constant = block.mul(&factor, &error);
        let slope = block.mul(&factor, &phi.slope(&block, &x, &y));
        let mut correction = block.zero().into_vec();
        for _ in 0..gain {
            correction =
                inverse_frobenius.apply(&block.add(&constant, &block.mul(&slope, &correction)));
        }

        ring.add_assign(
            &mut lift.j,
            &ring.times_p_power(&ring.convert(&block, &correction), digits),
        );
        lift.conjugate = ring.frobenius(&lift.j).into();
        digits += gain;
        observer.done(digits as usize, ring.precision() as usize);
    }
    Ok(lift)
}

/// σ⁻¹ = σ^(n−1), as a matrix over Z/p^N.
fn inverse_frobenius(ring: &Ring) -> LinearMap {
    let n = ring.degree();
    let mut image = ring.generator().into_vec();
    for bit in (0..=(n - 1).ilog2()).rev() {
        image = ring.substitute(&image, &image);
        if (n - 1) >> bit & 1 == 1 {
            image = ring.frobenius(&image);
        }
    }
    LinearMap::new(ring.base(), &ring.powers(&image, n), n)
}
