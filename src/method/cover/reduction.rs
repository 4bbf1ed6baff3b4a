//! Reduction of a form to the basis x^i·dx/w of its block, by subtracting exact forms.
//!
//! Each step is exact for a form that differs from the given one by a multiple of p^N, so the result is right modulo
//! p^(N − loss), for the loss in `dense/bounds.rs`. Each division by p is exact if the caller has scaled the form by
//! the shift there, and is checked.

use super::blocks::Branch;
use super::eigenspace::Eigenspace;
use crate::algebra::{Divisor, Poly};
use crate::arith::{Element, LinearMap, Ring};
use crate::error::Result;
use crate::method::shared::denominators::Denominators;
use crate::observer::Observer;

/// Steps between two reports of progress.
const STEPS_PER_REPORT: usize = 256;

pub struct Reduction {
    ring: Ring,
    degree: usize,
    /// From A to U and each V_e' − T_e of `lower_pole_order`, in d − 1 places each.
    pole_map: LinearMap,
    /// With several branches, from A to each V_e·s' modulo s.
    share_map: Option<LinearMap>,
    /// For each branch, m + α.
    pole_denominators: Vec<Denominators>,
    /// From c to c·s and c·x·u of `lower_degree`, without their leading terms.
    degree_map: LinearMap,
    /// k + d − δ.
    degree_denominators: Denominators,
}

impl Reduction {
    /// For poles up to s^`order`, and polynomials of degree up to `degree`.
    pub fn new(space: &Eigenspace, order: usize, degree: usize) -> Self {
        let ring = &space.ring;
        let block = &space.block;
        let s = &space.radical;
        let d = s.degree();
        let exponents = space.exponents();
        let connection = space.log_derivative(&exponents);
        let (pole_map, share_map) = pole_maps(space, &exponents, &connection);
        let u = s.derivative() - &connection;
        let degree_relation = [s.padded(d), u.shifted(1).padded(d)].concat();
        let pole_denominators =
            |branch: &Branch| Denominators::new(ring, branch.exponent, block.r, order);
        let degree_steps = (degree + 2).saturating_sub(d);
        Self {
            ring: ring.clone(),
            degree: d,
            pole_map,
            share_map,
            pole_denominators: block.branches.iter().map(pole_denominators).collect(),
            degree_map: LinearMap::new(ring, &degree_relation, 2 * d),
            degree_denominators: Denominators::new(
                ring,
                block.r * d as u64 - block.weight(),
                block.r,
                degree_steps,
            ),
        }
    }

    /// The coordinates of (`polynomial` + Σ A_m/s^m)·dx/w, where `poles` holds A_1, A_2, … in d places each.
    pub fn reduce(
        &self,
        polynomial: &Poly,
        poles: &mut [u32],
        observer: &mut Observer,
    ) -> Result<Vec<u32>> {
        let mut lowered = Vec::new();
        let digits = poles.chunks_exact_mut(self.degree * self.ring.width());
        let count = digits.len();
        for (m, digit) in digits.enumerate().rev() {
            self.ring.add_assign(digit, &lowered);
            lowered = self.lower_pole_order(digit, m)?;
            if m.is_multiple_of(STEPS_PER_REPORT) {
                observer.left(m, count);
            }
        }
        let mut coordinates = self.lower_degree(polynomial)?;
        self.ring.add_assign(&mut coordinates, &lowered);
        Ok(coordinates)
    }

    /// From A·dx/(s^(m+1)·w) to (U + Σ (V_e' − T_e)/(m + α_e))·dx/(s^m·w), by d(V_e/(s^m·w)).
    ///
    /// Here T_e = V_e·(s·w'/w − α_e·s')/s, which is zero when there is one branch, as in Kedlaya's section 3.
    pub fn lower_pole_order(&self, numerator: &[u32], m: usize) -> Result<Vec<u32>> {
        let len = (self.degree - 1) * self.ring.width();
        let mut image = self.pole_map.apply(numerator);
        let (lowered, corrections) = image.split_at_mut(len);
        for (e, correction) in corrections.chunks_exact_mut(len).enumerate() {
            let denominators = &self.pole_denominators[e];
            // V_e is divided by p before it is differentiated, so that what is subtracted stays an exact form.
            if denominators.has_p_part(m) {
                let mut share = self.share(numerator, e);
                denominators.divide_by_p_part(&mut share, m)?;
                correction.copy_from_slice(&self.pole_map.apply(&share)[(e + 1) * len..][..len]);
            }
            self.ring
                .add_assign(lowered, &denominators.divide_by_unit_part(correction, m));
        }
        image.truncate(len);
        Ok(image)
    }

    /// V_e·s' modulo s, for the `numerator` A.
    fn share(&self, numerator: &[u32], e: usize) -> Vec<u32> {
        match &self.share_map {
            Some(map) => map.apply(numerator)[e * numerator.len()..][..numerator.len()].to_vec(),
            None => numerator.to_vec(),
        }
    }

    /// Clears the terms from x^(d−1) up, by d(x^k·s/w) = x^(k−1)·(k·s + x·u)·dx/w with u = s' − s·w'/w.
    fn lower_degree(&self, polynomial: &Poly) -> Result<Vec<u32>> {
        let ring = &self.ring;
        let width = ring.width();
        let d = self.degree;
        // With a place for x^(−1), which the last relation leaves at zero.
        let mut words = polynomial.shifted(1).padded(d.max(polynomial.len() + 1));
        for k in (0..words.len() / width - d).rev() {
            let multiple = self
                .degree_denominators
                .divide(&mut words[(k + d) * width..], k)?;
            words.truncate((k + d) * width);
            let relation = self.degree_map.apply(&multiple);
            ring.sub_assign(
                &mut words[k * width..],
                &ring.mul_int(&relation[..d * width], k as i64),
            );
            ring.sub_assign(&mut words[k * width..], &relation[d * width..]);
        }
        Ok(words.split_off(width))
    }
}

/// The `pole_map` and the `share_map`, from the α_e and the `connection` s·w'/w.
///
/// A = U·s + Σ V_e·s', where V_e vanishes modulo s/f_e. The rows are those of A = 1, x, x², ….
fn pole_maps(
    space: &Eigenspace,
    exponents: &[Element],
    connection: &Poly,
) -> (LinearMap, Option<LinearMap>) {
    let ring = &space.ring;
    let s = &space.radical;
    let d = s.degree();
    let branches = exponents.len();
    let slope = s.derivative();
    let by_s = Divisor::new(s);
    let twists: Vec<Poly> = exponents
        .iter()
        .map(|alpha| connection - &slope.scale(alpha))
        .collect();
    let mut shares = Vec::new();
    for (f, cofactor) in space.factors.iter().zip(&space.cofactors) {
        let inverse = (cofactor * &slope)
            .inverse_modulo(f)
            .expect("s is square-free");
        shares.push(inverse * cofactor);
    }

    let mut pole_rows = Vec::new();
    let mut share_rows = Vec::new();
    for i in 0..d {
        let total = shares.iter().fold(Poly::zero(ring), |sum, v| sum + v);
        let (u, _) = by_s.div_rem(&(Poly::monomial(ring, i) - &(total * &slope)));
        pole_rows.extend(u.padded(d - 1));
        for (v, twist) in shares.iter_mut().zip(&twists) {
            let (t, _) = by_s.div_rem(&(&*v * twist));
            pole_rows.extend((v.derivative() - &t).padded(d - 1));
            if branches > 1 {
                share_rows.extend(by_s.mul(v, &slope).padded(d));
            }
            *v = v.shifted(1).remainder(s);
        }
    }
    let pole_map = LinearMap::new(ring, &pole_rows, (d - 1) * (branches + 1));
    let share_map = if branches > 1 {
        Some(LinearMap::new(ring, &share_rows, d * branches))
    } else {
        None
    };
    (pole_map, share_map)
}
