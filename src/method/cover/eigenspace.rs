//! A block's polynomials over Z_q.

use super::blocks::Block;
use crate::algebra::Poly;
use crate::arith::{Element, Ring, newton_precisions};
use crate::variety::Factored;

pub struct Eigenspace {
    pub block: Block,
    pub ring: Ring,
    /// The f_e of the block's branches.
    pub factors: Vec<Poly>,
    /// Each s/f_e.
    pub cofactors: Vec<Poly>,
    /// s.
    pub radical: Poly,
    /// If there is a logarithmic form, the residues ρ_i at infinity of the x^i·dx/w for i < d − 1, over its own.
    pub residues: Option<Vec<u32>>,
    /// c.
    constant: Element,
}

impl Eigenspace {
    pub fn new(ring: &Ring, lift: &Factored, block: &Block) -> Self {
        let mut factors = Vec::new();
        for branch in &block.branches {
            let (f, _) = &lift.parts[branch.part];
            factors.push(f.clone());
        }
        let radical = Poly::product(ring, &factors);
        Self {
            block: block.clone(),
            ring: ring.clone(),
            cofactors: factors.iter().map(|f| radical.quotient(f)).collect(),
            residues: residues_at_infinity(ring, block, &factors),
            factors,
            radical,
            constant: lift.constant.clone(),
        }
    }

    /// `numerator`/r.
    pub fn fraction(&self, numerator: i64) -> Element {
        let ring = &self.ring;
        let reciprocal = ring
            .inverse(&ring.int(self.block.r as i64))
            .expect("r is prime to p");
        ring.mul(&ring.int(numerator), &reciprocal)
    }

    /// The α_e.
    pub fn exponents(&self) -> Vec<Element> {
        let branches = self.block.branches.iter();
        branches
            .map(|branch| self.fraction(branch.exponent as i64))
            .collect()
    }

    /// s times the logarithmic derivative of ∏ f_e^(β_e).
    pub fn log_derivative(&self, exponents: &[Element]) -> Poly {
        let mut sum = Poly::zero(&self.ring);
        for ((f, cofactor), beta) in self.factors.iter().zip(&self.cofactors).zip(exponents) {
            sum += &(f.derivative() * cofactor).scale(beta);
        }
        sum
    }

    /// κ = c^(−⌊pj/r⌋)·(σ(c)/c^p)^(−j/r), so that Frobenius sends 1/w to κ·∏ (f^σ(x^p)/f^p)^(−α)·f^(−⌊pα⌋)/w'.
    pub fn frobenius_constant(&self) -> Element {
        let ring = &self.ring;
        if ring.is_one(&self.constant) {
            return ring.one();
        }
        let Block { j, r, p, .. } = self.block;
        let inverse = ring
            .inverse(&self.constant)
            .expect("the constant is a unit");
        let ratio = ring.mul(
            &ring.frobenius(&self.constant),
            &ring.pow(&inverse, ring.p()),
        );
        let root = self.inverse_root(&ring.pow(&ratio, &j.into()));
        let carry = u128::from(p) * u128::from(j) / u128::from(r);
        ring.mul(&root, &ring.pow(&inverse, &carry.into()))
    }

    /// `unit`^(−1/r) by Newton's iteration, where `unit` is 1 modulo p.
    fn inverse_root(&self, unit: &[u32]) -> Element {
        let ring = &self.ring;
        let reciprocal = self.fraction(1);
        let mut root = ring.one();
        for _ in newton_precisions(ring.precision()) {
            let power = ring.pow(&root, &self.block.r.into());
            let defect = ring.sub(&ring.one(), &ring.mul(unit, &power));
            root = ring.add(&root, &ring.mul(&ring.mul(&root, &defect), &reciprocal));
        }
        root
    }
}

/// They are the coefficients of x^δ/w, as a series in 1/x.
fn residues_at_infinity(ring: &Ring, block: &Block, factors: &[Poly]) -> Option<Vec<u32>> {
    let first = block.logarithmic_form()?;
    let count = block.degree() - 1;
    let len = count - first;
    let mut w_to_r = Poly::one(ring);
    for (f, branch) in factors.iter().zip(&block.branches) {
        let power = f
            .reversed(f.len())
            .pow_series(branch.exponent as usize, len);
        w_to_r = w_to_r.mul_low(&power, len);
    }
    let series = w_to_r.inverse_root_series(block.r as usize, len);
    Some(series.shifted(first).padded(count))
}
