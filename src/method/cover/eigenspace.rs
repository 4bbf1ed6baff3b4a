//! A block's polynomials over Z_q.

use super::Block;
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
    constant: Element,
}

impl Eigenspace {
    pub fn new(ring: &Ring, lift: &Factored, block: &Block) -> Self {
        let factors: Vec<Poly> = block
            .branches
            .iter()
            .map(|branch| lift.parts[branch.part].0.clone())
            .collect();
        let radical = Poly::product(ring, &factors);
        let cofactors = factors.iter().map(|f| radical.quotient(f)).collect();
        Self {
            block: block.clone(),
            ring: ring.clone(),
            factors,
            cofactors,
            radical,
            constant: lift.constant.clone(),
        }
    }

    /// `numerator`/r.
    pub fn fraction(&self, numerator: i64) -> Element {
        let ring = &self.ring;
        ring.mul(
            &ring.int(numerator),
            &ring
                .inverse(&ring.int(self.block.r as i64))
                .expect("r is prime to p"),
        )
    }

    /// The α_e.
    pub fn exponents(&self) -> Vec<Element> {
        self.block
            .branches
            .iter()
            .map(|branch| self.fraction(branch.exponent as i64))
            .collect()
    }

    /// s times the logarithmic derivative of ∏ f_e^(β_e).
    pub fn log_derivative(&self, exponents: &[Element]) -> Poly {
        let terms = self.factors.iter().zip(&self.cofactors).zip(exponents);
        terms.fold(Poly::zero(&self.ring), |sum, ((f, cofactor), beta)| {
            sum + &(f.derivative() * cofactor).scale(beta)
        })
    }

    /// κ = c^(−⌊pj/r⌋)·(σ(c)/c^p)^(−j/r), so that Frobenius sends 1/w to κ·∏ (f^σ(x^p)/f^p)^(−α)·f^(−⌊pα⌋)/w'.
    pub fn frobenius_constant(&self) -> Element {
        let (ring, &Block { j, r, p, .. }) = (&self.ring, &self.block);
        if ring.is_one(&self.constant) {
            return ring.one();
        }
        let inverse = ring
            .inverse(&self.constant)
            .expect("the constant is a unit");
        let ratio = ring.pow(
            &ring.mul(
                &ring.frobenius(&self.constant),
                &ring.pow(&inverse, ring.p()),
            ),
            &j.into(),
        );
        let improve = |root: Element, _| {
            let defect = ring.sub(&ring.one(), &ring.mul(&ratio, &ring.pow(&root, &r.into())));
            ring.add(
                &root,
                &ring.mul(&ring.mul(&root, &defect), &self.fraction(1)),
            )
        };
        let root = newton_precisions(ring.precision())
            .into_iter()
            .fold(ring.one(), improve);
        ring.mul(
            &root,
            &ring.pow(
                &inverse,
                &(u128::from(p) * u128::from(j) / u128::from(r)).into(),
            ),
        )
    }

    /// The residues ρ_i at infinity of the x^i·dx/w for i < d − 1, as an array, where the logarithmic form has 1.
    pub fn residues(&self) -> Option<Vec<u32>> {
        let (first, count) = (self.block.logarithmic_form()?, self.block.degree() - 1);
        let len = count - first;
        let powers = self
            .factors
            .iter()
            .zip(&self.block.branches)
            .map(|(f, branch)| {
                f.reversed(f.len())
                    .pow_series(branch.exponent as usize, len)
            });
        let product = powers.fold(Poly::one(&self.ring), |product, power| {
            product.mul_low(&power, len)
        });
        Some(
            product
                .inverse_root_series(self.block.r as usize, len)
                .shifted(first)
                .padded(count),
        )
    }
}
